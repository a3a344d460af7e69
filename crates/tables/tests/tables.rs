//! Files as people really save them.

#![expect(clippy::unwrap_used, reason = "a test may panic")]

use std::io::{Cursor, Write};

use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use vitrine_record::{ReadAs, Role, TableNote};
use vitrine_tables::{Error, read};

/// Each row's number and its values.
fn rows(file: impl AsRef<[u8]>) -> Vec<String> {
    let line = |row: &vitrine_record::Record| {
        format!(
            "{}: {}",
            row.identifier(),
            Vec::from_iter(row.described().map(|(_, value)| value)).join("|")
        )
    };
    read(file.as_ref()).unwrap().1.iter().map(line).collect()
}

fn guesses(file: &str) -> Vec<Role> {
    read(file.as_bytes())
        .unwrap()
        .0
        .columns
        .iter()
        .map(|column| column.guess)
        .collect()
}

#[test]
fn any_separator_and_line_end_is_read() {
    for separator in [",", ";", "\t", "|"] {
        for end in ["\n", "\r\n", "\r"] {
            let file =
                "Our photos\n\nTITLE,date\n\"Weir~ east\",1925\n,\n\nTitle,Date\nLock,1930\n";
            let file = file
                .replace(',', separator)
                .replace('~', ",")
                .replace('\n', end);
            assert_eq!(
                rows(&file),
                ["4: Weir, east|1925", "8: Lock|1930"],
                "{file:?}"
            );
        }
    }
    assert_eq!(rows("sep=;\nA;B\n1,5;2,5"), ["2: 1,5|2,5"]);
    assert_eq!(
        rows("Titel;Breitengrad\nWehr, alt, neu;48,1"),
        ["2: Wehr, alt, neu|48,1"]
    );
}

#[test]
fn quotation_marks_in_a_tab_delimited_export_are_text() {
    let file = "Title\tDate\n\"Old mill\t1925\n\"Osprey\" at anchor\t1926\n\"Gull\"\t1927\n\"A \"\"B\"\"\"\t1928";
    assert_eq!(
        rows(file),
        [
            "2: \"Old mill|1925",
            "3: \"Osprey\" at anchor|1926",
            "4: \"Gull\"|1927",
            "5: A \"B\"|1928"
        ]
    );
}

#[test]
fn common_encodings_are_told_apart() {
    let polish =
        "Zażółć gęślą jaźń, ulica Długa w Gdańsku, kościół świętego Józefa, łódź na Wiśle. "
            .repeat(3);
    let cases: [(&'static Encoding, &str); 4] = [
        (WINDOWS_1252, "Café près de l’église à Nîmes"),
        (MACINTOSH, "Café près de la fenêtre, Müller"),
        (WINDOWS_1251, "Старая мельница на берегу реки"),
        (WINDOWS_1250, polish.trim()),
    ];
    for (encoding, title) in cases {
        let file = format!("Title;Date\n{title};1925");
        assert_eq!(rows(encoding.encode(&file).0), [format!("2: {title}|1925")]);
        let notes = read(&encoding.encode(&file).0).unwrap().0.notes.0;
        assert!(matches!(&notes[..], [note] if note.is_about_encoding()));
        let wide = "\u{feff}"
            .encode_utf16()
            .chain(file.encode_utf16())
            .flat_map(u16::to_le_bytes);
        assert_eq!(rows(Vec::from_iter(wide)), rows(&file));
    }
}

#[test]
fn a_row_whose_cells_have_slipped_is_marked_and_an_open_quote_is_refused() {
    let (table, rows) = read(b"Title,Date\nWeir, east,1925\nLock,1930").unwrap();
    assert_eq!(table.notes.0, [TableNote::TooManyCells { row: 2 }]);
    assert!(!table.notes.0[0].is_about_encoding());
    assert_eq!(
        Vec::from_iter(rows.iter().map(|row| row.fault().is_some())),
        [true, false]
    );
    assert_eq!(
        read(b"Title,Date\nWeir,1925\n\"Lock,1930\nMill,1931\n").unwrap_err(),
        Error::OpenQuote(3)
    );
}

#[test]
fn columns_are_guessed_from_their_names() {
    use Role::*;
    for (file, expected) in [
        (
            "Titre,Date de prise de vue,Photographe,Droits,Fichier\na,b,c,d,e",
            &[Title, Date, Creator, Rights, Picture][..],
        ),
        (
            "Dublin Core:Title,dcterms:created,Subject (LCSH),Subject,Notes\na,2001,c,d,e",
            &[Title, Date, Subject, Subject, Unused],
        ),
        (
            "Title,Date created,Date digitised,Description (internal)\na,2014-04-01,2014,d",
            &[Title, Unused, Unused, Unused],
        ),
        ("Title,Date created\na,1925", &[Title, Date]),
        (
            "Name,identifier,objectid,URL,image_thumb\na,b,c,https://x.test/1.jpg,t.jpg",
            &[Title, Unused, Identifier, Picture, Unused],
        ),
    ] {
        assert_eq!(guesses(file), expected, "{file}");
    }
}

#[test]
fn a_wrong_kind_of_file_is_named() {
    for (file, kind) in [
        (&b"%PDF-1.4"[..], "a PDF"),
        (b"\xff\xd8\xff\xe0", "a picture"),
        (b"\xd0\xcf\x11\xe0", ".xls"),
        (b"PK\x03\x04word/document.xml", "word processor"),
        (b"<!DOCTYPE html><html>", "a web page"),
        (b"<ead><did/></ead>", "XML of a kind"),
        (b"{\"version\": 1}", "a settings file"),
        (b"<?php define('A', 1);", "config.php"),
        (b"Dear all\nthe scans are done", "plain text"),
        (b"", "empty"),
        (b"<metadata><record><title>A", "breaks off at line 1"),
    ] {
        let error = read(file).unwrap_err().to_string();
        assert!(error.contains(kind), "{error}");
    }
}

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn workbook(rows: &str) -> Vec<u8> {
    workbook_with(rows, "")
}

/// Its styles are: general, a day, a month, a year, a day with no year, four digits, three decimals and a time.
fn workbook_with(rows: &str, after_rows: &str) -> Vec<u8> {
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy"/><numFmt numFmtId="165" formatCode="0000"/><numFmt numFmtId="166" formatCode="0.000"/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="17"/><xf numFmtId="164"/><xf numFmtId="16"/><xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="20"/></cellXfs></styleSheet>"#;
    let header = r#"<row r="1"><c r="A1" t="inlineStr"><is><t>Date</t></is></c><c r="B1" t="inlineStr"><is><t>Title</t></is></c></row>"#;
    zipped(&[
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml").as_bytes()),
        ("xl/workbook.xml", br#"<workbook xmlns:r="r"><sheets><sheet name="Photos" sheetId="1" r:id="a"/></sheets></workbook>"#),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml").as_bytes()),
        ("xl/styles.xml", styles.as_bytes()),
        ("xl/worksheets/sheet1.xml", format!("<worksheet><sheetData>{header}{rows}</sheetData>{after_rows}</worksheet>").as_bytes()),
    ])
}

#[test]
fn a_workbooks_cell_is_as_exact_as_it_looks() {
    for (style, value, expected) in [
        (0, "1925", "1925"),
        (1, "1925", "1925"),
        (1, "11854", "1932-06-14"),
        (2, "11841", "1932-06"),
        (3, "11689", "1932"),
        (4, "45457", "14/6 (no year)"),
        (5, "12", "0012"),
        (6, "1985.01", "1985.010"),
        (6, "52.90125", "52.90125"),
        (1, "-4575", "1887-06-21"),
        (1, "11854.5", "1932-06-14 12:00:00"),
        (7, "0.5833333333333334", "14:00"),
        (0, "58.441200000000002", "58.4412"),
    ] {
        let file = workbook(&format!(
            r#"<row r="3"><c r="A3" s="{style}"><v>{value}</v></c></row>"#
        ));
        assert_eq!(rows(file), [format!("3: {expected}")]);
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let too_much = |file: &[u8]| matches!(read(file), Err(Error::TooMuch(_)));
    assert!(too_much(
        format!("Title,Date\n{}", "a,b\n".repeat(200_002)).as_bytes()
    ));
    assert!(too_much(format!("Title{}\na", ",x".repeat(600)).as_bytes()));
    assert!(too_much(&workbook(
        r#"<row r="2"><c r="XFD2"><v>1</v></c></row>"#
    )));
    assert!(too_much(
        format!("<metadata>{}", "<a>".repeat(200)).as_bytes()
    ));
    // The last size in the file is that of its last part, once unpacked.
    let mut large = workbook("");
    let entry = large
        .windows(4)
        .rposition(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    large[entry + 24..entry + 28].copy_from_slice(&(500_u32 << 20).to_le_bytes());
    assert!(too_much(&large));
}

#[test]
fn any_cells_come_back_from_a_file_that_quotes_them() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let separator = random.choice([",", ";", "\t"]).unwrap();
        let mut cell = || {
            format!(
                "x{}x",
                String::from_iter((0..4).map(|_| {
                    random
                        .choice(["a", "é", ",", ";", "\"", "\n", " ", "|"])
                        .unwrap()
                }))
            )
        };
        let cells = Vec::from_iter((0..3).map(|_| [cell(), cell()]));
        let line = |row: &[String; 2]| {
            row.clone()
                .map(|cell| format!("\"{}\"", cell.replace('"', "\"\"")))
                .join(separator)
                + "\r\n"
        };
        let file = format!(
            "\"Title\"{separator}\"Date\"\r\n{}",
            String::from_iter(cells.iter().map(line))
        );
        let expected = Vec::from_iter(
            cells
                .iter()
                .zip(2..)
                .map(|(row, number)| format!("{number}: {}", row.join("|"))),
        );
        assert_eq!(rows(&file), expected, "{file:?}");
    }
}

#[test]
fn a_damaged_file_gives_rows_or_an_error() {
    let mut random = fastrand::Rng::with_seed(2);
    let export = "<metadata><record><title>A &amp; B</title><cdmid>2</cdmid><structure><page><pageptr>1</pageptr></page></structure></record></metadata>";
    let files = [
        "Title;Date\r\n\"Café\";1925\r\n".into(),
        export.into(),
        workbook(r#"<row r="2"><c r="A2" s="1"><v>9</v></c></row>"#),
        ods(&[("Photos", &ods_row(&["Title", "Date"]).repeat(2))]),
        "Title, Date\n\"a, b\", \"c\"\n".into(),
    ];
    for _ in 0..3_000 {
        let mut file: Vec<u8> = random.choice(&files).unwrap().clone();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..file.len());
            file[at] = random.u8(..);
        }
        if let Ok((table, rows)) = read(&file) {
            let is_known = |name: &str| {
                name == "page:title" || table.fields().iter().any(|field| field == name)
            };
            assert!(
                !rows.is_empty()
                    && rows
                        .iter()
                        .flat_map(|row| row.described())
                        .all(|(name, _)| is_known(name))
            );
        }
    }
}

#[test]
fn a_column_with_no_heading_has_the_field_that_format_1_gave_it() {
    let (table, _) = read(b"Title,,Date\nWeir,B4,1925").unwrap();
    assert_eq!(table.fields()[1], "column:column-b");
}

#[test]
fn a_merged_value_holds_for_each_of_its_rows_and_a_hidden_row_is_marked() {
    let file = workbook_with(
        r#"<row r="2"><c r="A2"><v>1929</v></c><c r="B2"><v>1</v></c></row>
           <row r="3" hidden="1"><c r="B3"><v>2</v></c></row>
           <row r="4" hidden="0"><c r="B4"><v>3</v></c></row>"#,
        r#"<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="A9:A99999999"/></mergeCells>"#,
    );
    let (_, rows) = vitrine_tables::read(&file).unwrap();
    let column = |field| Vec::from_iter(rows.iter().map(|row| row.first(&[field])));
    assert_eq!(column("column:date"), [Some("1929"), Some("1929"), None]);
    assert_eq!(
        column("column:hidden-in-the-workbook"),
        [None, Some("yes"), None]
    );
}

#[test]
fn a_hidden_column_is_not_published_and_a_row_of_no_height_is_hidden() {
    let file = workbook_with(
        r#"<row r="2" ht="0"><c r="A2"><v>1929</v></c><c r="B2"><v>1</v></c></row>"#,
        r#"<cols><col min="1" max="1" hidden="1"/><col min="2" max="2" width="9"/></cols>"#,
    );
    let uses = Vec::from_iter(
        read(&file)
            .unwrap()
            .0
            .columns
            .into_iter()
            .map(|column| column.guess),
    );
    assert_eq!(uses, [Role::Unused, Role::Title, Role::Restricted]);
}

#[test]
fn a_link_in_a_formula_is_followed_and_kept_apart_from_its_text() {
    let file = workbook(
        r#"<row r="2"><c r="A2"><v>1929</v></c><c r="B2" t="str"><f>HYPERLINK("https://library.test/"&amp;A2,"Weir")</f><v>Weir</v></c></row>"#,
    );
    assert_eq!(rows(&file), ["2: 1929|Weir|https://library.test/1929"]);
    assert_eq!(read(&file).unwrap().0.columns[2].guess, Role::Unused);
}

fn ods(sheets: &[(&str, &str)]) -> Vec<u8> {
    let sheets = String::from_iter(
        sheets
            .iter()
            .map(|(name, rows)| format!("<table name='{name}'>{rows}</table>")),
    );
    let kind = "application/vnd.oasis.opendocument.spreadsheet";
    zipped(&[
        (kind, b""),
        ("content.xml", format!("<body>{sheets}</body>").as_bytes()),
    ])
}

fn ods_row(texts: &[&str]) -> String {
    let cells = String::from_iter(
        texts
            .iter()
            .map(|text| format!("<table-cell><p>{text}</p></table-cell>")),
    );
    format!("<table-row>{cells}<table-cell number-columns-repeated='16000'/></table-row>")
}

#[test]
fn an_ods_cell_is_what_it_shows_less_its_comment() {
    let sheet = ods_row(&["Title", "Date", "Image"])
        + "<table-row><table-cell><annotation><p>STAFF</p></annotation><p>Weir<s c='2'/>&amp; lock</p></table-cell>\
           <table-cell date-value='1932-05-04' number-rows-spanned='2'><p>04/05/32</p></table-cell>\
           <table-cell><p><a href='https://library.test/1.jpg'>Open</a></p></table-cell></table-row>\
           <table-row visibility='filter'><table-cell><p>Mill</p></table-cell><covered-table-cell/></table-row>\
           <table-row number-rows-repeated='1000000'><table-cell/></table-row>";
    assert_eq!(
        rows(ods(&[("Photos", &sheet)])),
        [
            "2: Weir  & lock|1932-05-04|https://library.test/1.jpg",
            "3: Mill|1932-05-04|yes"
        ]
    );
    let endless = ods_row(&["Title"]).replace(
        "<table-row",
        "<table-row number-rows-repeated='99999999999'",
    );
    assert!(matches!(
        read(&ods(&[("Photos", &endless)])),
        Err(Error::TooMuch(_))
    ));
}

#[test]
fn the_sheet_that_lists_pictures_is_read_unless_another_is_wished_for() {
    let help =
        ods_row(&["Field", "Description", "Format"]) + &ods_row(&["Title", "A few words", "Text"]);
    let photos = ods_row(&["Title", "File"]) + &ods_row(&["Weir", "1.jpg"]);
    let file = ods(&[("Help", &help), ("Photos", &photos)]);
    for (wish, expected) in [
        (None, "Photos"),
        (Some("Help"), "Help"),
        (Some("Gone"), "Photos"),
    ] {
        let wish = ReadAs {
            worksheet: wish.map(str::to_owned),
            encoding: None,
        };
        let (table, _) = vitrine_tables::read_as(&file, &wish).unwrap();
        assert_eq!(table.read_as.worksheet.unwrap(), expected);
        assert_eq!(table.alternatives, ["Help", "Photos"]);
    }
}

#[test]
fn a_few_words_are_enough_to_tell_an_encoding() {
    let western = [
        "Smørrebrød på Ærø",
        "São João",
        "L’été à Nîmes – “Noël”",
        "Mañana ¿qué?",
        "Größe 5 × 7, © Müller",
        "Cafè, città",
        "Åland",
        "50° N",
        "£5",
    ];
    let cases = western
        .map(|title| (WINDOWS_1252, title))
        .into_iter()
        .chain([
            (WINDOWS_1250, "Łódź o świcie"),
            (WINDOWS_1250, "Příbram, náměstí"),
        ]);
    for (encoding, title) in cases {
        assert_eq!(
            rows(encoding.encode(&format!("Title;Date\n{title};1")).0),
            [format!("2: {title}|1")]
        );
    }
    assert_eq!(
        rows(b"Title;Date\nM\x81hle, F\x88te;1"),
        ["2: Mühle, Fête|1"]
    );
}

#[test]
fn a_heading_has_a_use_only_if_all_its_words_and_its_values_fit() {
    for (heading, value, role) in [
        ("Title (English)", "Weir", Role::Title),
        ("Series title", "Rivers", Role::Unused),
        ("Datering van de foto", "ca. 1905", Role::Date),
        ("Date acquired", "1905", Role::Unused),
        ("Creator dates", "1850-1920", Role::Unused),
        ("Date made", "yes", Role::Unused),
        ("Name.photographer", "Lind", Role::Creator),
        ("Conditions of use", "Ask", Role::Rights),
        ("Use", "Fishing", Role::Unused),
        ("Staff description", "Torn", Role::Unused),
        (
            "Digital object link",
            "https://library.test/item/1",
            Role::Link,
        ),
        (
            "Digital object link",
            "https://library.test/1.jpg",
            Role::Picture,
        ),
    ] {
        assert_eq!(
            guesses(&format!("ID,Title,{heading}\n1,Weir,{value}"))[2],
            role,
            "{heading}"
        );
    }
    assert_eq!(
        guesses("Media,Object file name\nOil,a.jpg\nOil,b.jpg"),
        [Role::Unused, Role::Picture]
    );
}
