//! Sheets that are read better than format 1 read them keep their photos and their corrections.

use std::io::Write;

use encoding_rs::{WINDOWS_1250, WINDOWS_1252};
use serde_json::json;
use vitrine_app::{Command, FileUse};
use vitrine_harvest::Identity;
use vitrine_publish::Marker;

use crate::not_public::{open, published};
use crate::tab::colleague;

const BULKRAX: &str = "source_identifier,title_1,remote_files\nw-1,Mill,https://library.test/1.jpg";

#[test]
fn an_identifier_that_format_1_did_not_find_names_the_row_and_changes_no_marker() {
    let (world, visit) = open(BULKRAX);
    assert_eq!(visit.preview_file()[0]["identifier"], "w-1");
    published(&world, &visit);
    let by_picture = Identity {
        site: "row:/library.test/1".into(),
        key: "row:/library.test/1".into(),
    };
    assert!(
        world.flickr.borrow().photos[0]
            .tags
            .contains(&Marker::of(&by_picture).tag())
    );

    visit.import_file(
        "old.csv",
        "identifier,title\nhttps://library.test/1.jpg,Post mill",
    );
    assert_eq!(visit.preview_file()[0]["title"], "Post mill");
}

#[test]
fn such_a_row_keeps_its_photo_when_its_picture_moves() {
    let (world, visit) = open(BULKRAX);
    published(&world, &visit);
    visit.choose_file(
        FileUse::Records,
        "sheet.csv",
        &BULKRAX.replace("1.jpg", "new/one.jpg"),
    );
    visit.press(Command::SelectAll);
    assert!(visit.ask_for(Command::ReviewPublish).can_start);
    visit.press(Command::Start);
    let moved = Identity {
        site: "row:/library.test/new/one".into(),
        key: "row:/library.test/new/one".into(),
    };
    assert_eq!(world.photos(), ["Mill"]);
    assert!(
        world.flickr.borrow().photos[0]
            .tags
            .contains(&Marker::of(&moved).tag())
    );
}

#[test]
fn a_row_whose_identifier_was_misread_is_known_again_in_any_browser_with_no_question() {
    let file = WINDOWS_1250
        .encode("id,Title,File\nŘeřicha-1,Přístaviště v Dolní Lhotě,https://library.test/1.jpg")
        .0;
    let (world, earlier) = open(&WINDOWS_1252.decode(&file).0);
    published(&world, &earlier);

    let visit = colleague(&world);
    visit.choose_bytes("sheet.csv", file.to_vec());
    let overrides = json!({"row:/library.test/1/row:/øeøicha-1": {"corrections": {"title": {"value": "The landing"}}}});
    visit.choose_file(
        FileUse::Settings,
        "old.json",
        &json!({"version": 1, "overrides": overrides}).to_string(),
    );
    assert_eq!(visit.preview_file()[0]["title"], "The landing");
    assert_eq!(visit.moved_rows().count, 0);
    assert_eq!(published(&world, &visit).len(), 1);
    let now = Identity {
        site: "row:/library.test/1".into(),
        key: "row:/řeřicha-1".into(),
    };
    assert!(
        world.flickr.borrow().photos[0]
            .tags
            .contains(&Marker::of(&now).tag())
    );
}

#[test]
fn a_row_that_is_now_taken_for_a_page_keeps_its_correction() {
    let (world, visit) = open(
        "Item ARK,Parent ARK,Title,File\na,,Card,\nb,a,Front,https://library.test/1.jpg\nc,a,Back,\
         https://library.test/2.jpg",
    );
    let corrections = json!({"title": {"value": "A message"}});
    let overrides =
        json!({"row:/library.test/2/row:/library.test/2": {"corrections": corrections}});
    visit.choose_file(
        FileUse::Settings,
        "old.json",
        &json!({"version": 1, "overrides": overrides}).to_string(),
    );
    assert_eq!(published(&world, &visit), ["A message", "Card: Front"]);
}

#[test]
fn a_correction_follows_a_row_whose_pictures_are_found_at_last_or_which_becomes_a_page() {
    for (sheet, key) in [
        (
            "id,Title,File location\n\
             a,Patient,https://library.test/a-path-that-is-longer-than-a-sample/and-longer-still/until-its-end/1.jpg",
            "row:/a/row:/a",
        ),
        (
            "id,Parent ID ARK,Title,File\nc,,Card,\na,c,Patient,https://library.test/1.jpg|https://library.test/2.jpg",
            "row:/library.test/1/row:/a",
        ),
    ] {
        let (world, visit) = open("");
        let overrides = json!({key: {"corrections": {"title": {"value": "Ward"}}}});
        visit.choose_file(
            FileUse::Settings,
            "old.json",
            &json!({"version": 1, "overrides": overrides}).to_string(),
        );
        visit.choose_file(FileUse::Records, "sheet.csv", sheet);
        let titles = published(&world, &visit).concat();
        assert!(
            titles.contains("Ward") && !titles.contains("Patient"),
            "{key}: {titles}"
        );
    }
}

#[test]
fn a_row_keeps_its_photo_when_its_hyperlink_turns_out_to_lead_to_contentdm() {
    let (world, earlier) = open("id,Title,File,Link\n1,Weir,https://library.test/1.jpg,Catalogue");
    published(&world, &earlier);
    let link = "<a href='https://library.test/cdm/ref/collection/quays/id/1'>Catalogue</a>";
    let row = |cells: [&str; 4]| {
        let cells = cells.map(|text| format!("<table-cell><p>{text}</p></table-cell>"));
        format!("<table-row>{}</table-row>", cells.concat())
    };
    let rows = [
        ["id", "Title", "File", "Link"],
        ["1", "Weir", "https://library.test/1.jpg", link],
    ]
    .map(row);
    let mut book = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in [
        (
            "application/vnd.oasis.opendocument.spreadsheet",
            String::new(),
        ),
        (
            "content.xml",
            format!(
                "<body><table name='Photos'>{}</table></body>",
                rows.concat()
            ),
        ),
    ] {
        book.start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        book.write_all(content.as_bytes()).unwrap();
    }
    let visit = colleague(&world);
    visit.choose_bytes("sheet.ods", book.finish().unwrap().into_inner());
    assert!(
        visit.preview_file()[0]["link"]
            .to_string()
            .contains("/cdm/")
    );
    visit.press(Command::SelectAll);
    visit.ask_for(Command::ReviewPublish);
    assert!(
        visit.findings().contains("1 photo is on Flickr"),
        "{}",
        visit.findings()
    );
}
