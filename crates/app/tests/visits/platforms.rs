//! Each platform's sheet, with no column chosen, however it was saved.

use encoding_rs::{MACINTOSH, WINDOWS_1252};
use serde_json::Value;
use vitrine_app::Command;

use crate::not_public::open;

/// Each paragraph is a sheet that says the same of one photo. Cells are parted by `¦`, and DATE stands for 14 June
/// 1932.
const SHEETS: &str = include_str!("../fixtures/platforms.txt");

fn preview(bytes: Vec<u8>) -> Vec<Value> {
    let (_world, visit) = open("");
    visit.choose_bytes("sheet.csv", bytes);
    visit.preview_file()
}

/// The description as lines with no markup.
pub fn lines(photo: &Value) -> String {
    let pieces = photo["description"]
        .as_str()
        .unwrap()
        .split(['<', '>'])
        .step_by(2);
    String::from_iter(pieces)
        .replace("\n\n", "\n")
        .replace("&#39;", "'")
}

#[test]
fn each_platforms_sheet_reads_the_same_however_it_is_saved() {
    type Encode = fn(&str) -> Vec<u8>;
    let encodings: [Encode; 4] = [
        |text| text.into(),
        |text| WINDOWS_1252.encode(text).0.into(),
        |text| MACINTOSH.encode(text).0.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    let separators = [",", ";", "\t", ", "];
    let ends = ["\n", "\r\n", "\r", "\n\n"];
    let dates = [
        "1932-06-14",
        "14.06.1932",
        "June 14, 1932",
        "6/14/1932 0:00",
    ];
    for ((header, row), (first, second)) in SHEETS
        .split("\n\n")
        .map(|sheet| sheet.trim_end().rsplit_once('\n').unwrap())
        .flat_map(|sheet| (0..16).map(move |at| (sheet, (at % 4, at / 4))))
    {
        // Every pair of two kinds of difference comes up.
        let (separator, end, date) = (
            separators[first],
            ends[(first + second) % 4],
            dates[(first + 2 * second + second / 2) % 4],
        );
        let row = row
            .replace("PICTURE", "https://library.test/7.jpg")
            .replace("LICENCE", "https://creativecommons.org/licenses/by/4.0/")
            .replace("DATE", date);
        let quoted = |cell: &str| {
            if cell.contains([',', ';']) {
                format!("\"{cell}\"")
            } else {
                cell.to_owned()
            }
        };
        let line = |line: &str| Vec::from_iter(line.split('¦').map(quoted)).join(separator) + end;
        let text = String::from_iter(header.lines().chain([row.as_str()]).map(line));
        let [photo] = &preview(encodings[second](&text))[..] else {
            panic!("{text}")
        };
        let expected = format!(
            "Title: Café près du quai\nCreator: Lind, Zoé\nDate: {date}\nDescription: Élèves à table.\nSubjects: \
             Cafés; Quays\nRights: CC BY 4.0"
        );
        assert_eq!(lines(photo), expected, "{text}");
        let values = ["identifier", "date_taken", "licence", "images", "problems"]
            .map(|key| photo[key].to_string());
        let expected = r#""7" "1932-06-14 00:00:00" "CC BY 4.0" ["https://library.test/7.jpg"] []"#;
        assert_eq!(values.join(" "), expected, "{text}");
    }
}

fn photo_of(headings: &str, cells: &str) -> Value {
    preview(format!("Title,File,{headings}\nWeir,https://library.test/1.jpg,{cells}").into())
        .remove(0)
}

#[test]
fn the_date_is_the_works_and_no_surer_than_the_cataloguers_words() {
    for (headings, cells, date) in [
        ("Date,Year", "Michaelmas 1923,1923", "1923-01-01 6"),
        ("Date,Year", "Harvest home 1923,1923", "1923-01-01 8"),
        ("Date,Year", "before 1930,1930", ""),
        ("Date,Year", "early 20th century,1910", ""),
        ("Date,Year", "4/5/1932,1932", "1932-01-01 6"),
        ("Date,Year", ",1932", "1932-01-01 6"),
        ("Date begin,Date end", "1920,1924", "1920-01-01 8"),
        ("Date begin,Date end", ",1924", ""),
        ("Date,Date qualifier", "1920,inferred", "1920-01-01 8"),
        ("Date,Digitisation date", "2016-02-12,2016-02-12 10:15", ""),
        (
            "Date taken,Date digital",
            "2016-02-12,2016-02-12",
            "2016-02-12 0",
        ),
        ("Date taken", "2007-07-20 16:45:10", "2007-07-20 0"),
        ("Creation_Date,Publication_Date", "-,2018-04-10", ""),
        (
            "Creation_Date,Publication_Date",
            "-,1918-04-10",
            "1918-04-10 0",
        ),
        ("date_created,date_modified", "2014-04-01,2015-01-02", ""),
        (
            "Publication/creation",
            "\"Leeds : Arden, [1951]\"",
            "1951-01-01 6",
        ),
    ] {
        let photo = photo_of(headings, cells);
        let found = photo["date_taken"]
            .as_str()
            .map(|taken| format!("{} {}", &taken[..10], photo["date_granularity"]));
        assert_eq!(found.unwrap_or_default(), date, "{headings}: {cells}");
    }
}

#[test]
fn a_filled_cell_that_cannot_be_read_is_a_problem_of_its_record() {
    for (headings, cells, kind) in [
        ("Latitude,Longitude", "5.29E+01,0.31", "bad_place"),
        ("Latitude,Longitude", "５２.９,0.31", "bad_place"),
        (
            "geolocation:latitude,geolocation:longitude",
            "52.9,",
            "bad_place",
        ),
        ("Coordinates", "TF 6100 2000", "bad_place"),
        ("Description", "#REF!", "unread_cell"),
        ("Creator", "12|40", "unread_cell"),
        (
            "Creator",
            "http://id.loc.gov/authorities/names/n1",
            "unread_cell",
        ),
        ("Link", "library.test/item/1", "unread_cell"),
    ] {
        let photo = photo_of(headings, cells);
        assert_eq!(photo["problems"][0]["kind"], kind, "{cells}");
        assert_eq!(lines(&photo), "Title: Weir", "{cells}");
    }
}

#[test]
fn what_is_not_published_is_named_above_the_list_and_in_the_summary() {
    let (_world, visit) =
        open("Title,File,Box,Empty,Publisher\nWeir,https://library.test/1.jpg,4,,Arden");
    assert_eq!(
        visit.sheet().unwrap().unpublished.unwrap(),
        "Columns that are not published: Box, Publisher."
    );
    visit.press(Command::ChooseRole(
        "column:box".into(),
        vitrine_harvest::Role::Line,
    ));
    visit.press(Command::SelectAll);
    visit.ask_for(Command::ReviewPublish);
    assert!(
        visit
            .findings()
            .contains("Columns that are not published: Publisher.")
    );
}

#[test]
fn a_chosen_encoding_holds_whenever_the_file_is_opened() {
    let (_world, mut visit) = open("");
    let file = || {
        WINDOWS_1252
            .encode("Title,File\nCrème brûlée,a.jpg")
            .0
            .into_owned()
    };
    visit.choose_bytes("sheet.csv", file());
    assert_eq!(
        visit.sheet().unwrap().reading.unwrap().chosen,
        "windows-1252"
    );
    visit.press(Command::ReadAs("windows-1250".into()));
    assert_eq!(visit.titles(), "Crčme brűlée");
    assert!(visit.sheet_question().is_none());
    visit.reload();
    visit.choose_bytes("sheet.csv", file());
    assert_eq!(visit.titles(), "Crčme brűlée");
    visit.reload();
    visit.press(Command::ReadAs("windows-1252".into()));
    assert!(
        visit
            .connection()
            .file_error
            .unwrap()
            .contains("Open the file again")
    );
    visit.choose_bytes("sheet.csv", file());
    assert_eq!(visit.titles(), "Crème brûlée");
}

#[test]
fn records_with_no_envelope_open_as_saved_records_do() {
    let marc = |number, title| {
        format!(
            "<record><leader>00000nkm</leader><controlfield tag='001'>{number}</controlfield><datafield tag='245'>\
             <subfield code='a'>{title}.</subfield></datafield>\
         <datafield tag='856'><subfield code='u'>https://library.test/{title}.jpg</subfield></datafield></record>"
        )
    };
    let mods = |number, title| {
        format!(
            "<mods xmlns='http://www.loc.gov/mods/v3'><titleInfo><title>{title}</title></titleInfo><identifier>\
             {number}</identifier>\
         <location><url access='raw object'>https://library.test/{title}.jpg</url></location></mods>"
        )
    };
    let dublin_core = |number, title| {
        format!(
            "<item xmlns:t='http://purl.org/dc/terms/'><t:title>{title}</t:title><t:identifier>{number}</t:identifier>\
         <t:identifier>https://library.test/{title}.jpg</t:identifier></item>"
        )
    };
    let formats: [fn(u8, &'static str) -> String; 3] = [marc, mods, dublin_core];
    for record in formats {
        let (world, visit) = open(&format!(
            "<all>{}{}{}</all>",
            record(1, "Weir"),
            record(2, "Lock"),
            record(1, "Mill")
        ));
        assert_eq!(visit.list().status, "Loaded 3 records");
        assert!(
            visit
                .list()
                .notes
                .concat()
                .contains("identifier of an earlier one")
        );
        assert_eq!(
            crate::not_public::published(&world, &visit),
            ["Lock", "Weir"]
        );
        visit.choose_bytes("one.xml", record(3, "Ford").into());
        assert_eq!(visit.titles(), "Ford");
    }
}

#[test]
fn a_number_that_few_rows_have_is_no_identifier() {
    let photos = preview("Title,number,File\nWeir,10,1.jpg\nLock,,2.jpg\nMill,,3.jpg".into());
    assert_eq!(photos[0]["identifier"], "1.jpg");
}

#[test]
fn a_manifests_day_for_sorting_stands_in_for_words_that_cannot_be_read() {
    let manifest = serde_json::json!({
        "@context": "http://iiif.io/api/presentation/2/context.json",
        "@id": "https://library.test/manifest", "@type": "sc:Manifest", "label": "The Courier",
        "navDate": "1891-07-20T00:00:00Z",
        "metadata": [{"label": "Date", "value": "Printed at the fair of 1891"}],
        "sequences": [{"canvases": [{"@id": "c", "images": [{"resource": {"@id": "https://library.test/1.jpg"}}]}]}],
    });
    let photo = &preview(manifest.to_string().into())[0];
    assert_eq!(
        (
            &photo["date_taken"].as_str().unwrap()[..4],
            &photo["date_granularity"]
        ),
        ("1891", &8.into())
    );
}
