//! Untidy XML gives the right values, and says what was repaired.

use vitrine_harvest::*;

use crate::script::*;

fn read(bytes: impl AsRef<[u8]>) -> Result<Document, Error> {
    read_document(bytes.as_ref(), None, &Encodings)
}

fn titled(title: &str) -> String {
    oai(&format!(
        "<ListRecords>{}</ListRecords>",
        record_xml(1, &format!("<dc:title>{title}</dc:title>"))
    ))
}

#[track_caller]
fn check(bytes: impl AsRef<[u8]>, title: &str, notes: &[Note]) {
    let document = read(bytes).unwrap();
    assert_eq!(document.error, None);
    assert_eq!(document.batch.records[0].title(), Some(title));
    assert_eq!(Vec::from_iter(document.notes), notes);
}

fn fields(metadata: &str) -> Vec<String> {
    let xml = format!(
        "<dump><record><header><identifier>x</identifier></header><metadata>{metadata}</metadata></record></dump>"
    );
    read(xml).unwrap().batch.records[0]
        .fields()
        .map(|(name, value)| format!("{name}={value}"))
        .collect()
}

#[test]
fn values() {
    check(
        titled(" Quay &amp; &#x27;crane&#39; &lt;br&gt; "),
        "Quay & 'crane' <br>",
        &[],
    );
    check(titled("<![CDATA[a <b> & c]]> d"), "a <b> & c d", &[]);
    check(
        titled("one\r\ntwo\rthree&#13;&#10;four"),
        "one\ntwo\nthree\nfour",
        &[],
    );
    check(
        titled("The <i>Heron</i><br/>at sea"),
        "The Heron\nat sea",
        &[],
    );
    check(
        titled("Caf&eacute;&nbsp;&mdash; &Omega;&yuml; &#147;x&#148;"),
        "Café\u{a0}— Ωÿ “x”",
        &[Note::HtmlEntities],
    );
    check(
        titled("B&O; Smith & Sons &"),
        "B&O; Smith & Sons &",
        &[Note::BareSigns],
    );
    check(
        titled("width < 5, <1900>"),
        "width < 5, <1900>",
        &[Note::BareSigns],
    );
    check(
        titled("by <unknown> hand<br>two"),
        "by <unknown> hand\ntwo",
        &[Note::BareSigns],
    );
    check(
        titled("a\u{b}b\u{1f}c&#x1e;d\0"),
        "a\nbcd",
        &[Note::ControlCharacters],
    );
}

#[test]
fn surroundings() {
    let notice = "<br />\n<b>Notice</b>: Undefined index in <b>oai.php</b><br />\n";
    check(format!("\n\n{}\n", titled("a")), "a", &[]);
    check(
        format!("{notice}{}", titled("a")),
        "a",
        &[Note::SurroundingText],
    );
    check(
        format!("Warning: x{}{notice}", titled("a")),
        "a",
        &[Note::SurroundingText],
    );
    check(
        titled("a").replace("<metadata>", "<metadata><?xml version=\"1.0\"?>"),
        "a",
        &[Note::RepeatedDeclaration],
    );
    assert_eq!(
        read(page(&[1], "t") + "\n" + &page(&[2, -3], ""))
            .unwrap()
            .batch
            .records
            .len(),
        2
    );
}

#[test]
fn encodings() {
    let xml = titled("Café – 港");
    let wide = xml.encode_utf16();
    check([b"\xef\xbb\xbf", xml.as_bytes()].concat(), "Café – 港", &[]);
    check(
        [0xfeff]
            .into_iter()
            .chain(wide.clone())
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
        "Café – 港",
        &[],
    );
    check(
        wide.flat_map(u16::to_be_bytes).collect::<Vec<_>>(),
        "Café – 港",
        &[],
    );
    let wrong = Note::Encoding(EncodingNote::ReallyUtf8 {
        declared: "iso-8859-1".into(),
    });
    check(xml.replace("UTF-8", "ISO-8859-1"), "Café – 港", &[wrong]);
    check(
        encoding_rs::SHIFT_JIS
            .encode(&titled("港の写真").replace("UTF-8", "Shift_JIS"))
            .0,
        "港の写真",
        &[],
    );
    check(
        encoding_rs::WINDOWS_1252.encode(&titled("Café – x")).0,
        "Café – x",
        &[Note::Encoding(EncodingNote::Guessed)],
    );

    let russian = titled("Гавань");
    let russian = encoding_rs::WINDOWS_1251.encode(&russian).0;
    let served =
        read_document(&russian, Some("text/xml; charset=windows-1251"), &Encodings).unwrap();
    assert_eq!(served.batch.records[0].title(), Some("Гавань"));
    assert_eq!(
        read(b"<?xml version='1.0' encoding='ebcdic'?>\xff").unwrap_err(),
        Error::Encoding(UnknownEncoding("ebcdic".into()))
    );
}

#[test]
fn a_field_is_known_by_its_namespace() {
    let metadata = r#"<q:qualifieddc xmlns:q="urn:q" xmlns:x="http://purl.org/dc/elements/1.1/" xmlns:dc="http://purl.org/dc/terms/">
        <x:title>A</x:title><dc:created>1900</dc:created><x:subject/><date xmlns="http://purl.org/dc/elements/1.1/">1901</date>
        <dc:license rdf:resource="http://licence.test/?a&amp;b"/></q:qualifieddc>"#;
    assert_eq!(
        fields(metadata),
        [
            "dc:title=A",
            "dcterms:created=1900",
            "dc:date=1901",
            "dcterms:license=http://licence.test/?a&b"
        ]
    );
    let prefixed = r#"<o:OAI-PMH xmlns:o="urn:o"><o:record><o:header><o:identifier>x</o:identifier></o:header><o:metadata><dc><dc:title>a</dc:title></dc></o:metadata></o:record></o:OAI-PMH>"#;
    check(prefixed, "a", &[]);
    check(
        "<all><record><dc:title>a</dc:title><dc:identifier>x</dc:identifier></record></all>",
        "a",
        &[],
    );
}

#[test]
fn nested_formats_are_named_by_path() {
    let mods = r#"<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>A</title><subTitle>B</subTitle></titleInfo><abstract>C</abstract></mods>"#;
    assert_eq!(
        fields(mods),
        [
            "mods:titleInfo/title=A",
            "mods:titleInfo/subTitle=B",
            "mods:abstract=C",
            "item:title=A: B"
        ]
    );
    let marc = r#"<record xmlns="http://www.loc.gov/MARC21/slim"><datafield tag="245"><subfield code="a">A</subfield></datafield></record>"#;
    assert_eq!(fields(marc), ["marc:245/a=A", "item:title=A"]);
    let xoai = r#"<metadata xmlns="http://www.lyncode.com/xoai"><element name="dc"><element name="date"><element name="issued"><element name="none"><field name="value">1900</field></element></element></element></element></metadata>"#;
    assert_eq!(fields(xoai), ["xoai:dc/date/issued=1900"]);
}

#[test]
fn entities_are_never_expanded() {
    let doctype =
        r#"?><!DOCTYPE x [<!ENTITY a "ha"><!ENTITY b "&a;&a;"><!ENTITY f SYSTEM "notes.txt">]>"#;
    check(
        titled("&b;&f;").replacen("?>", doctype, 1),
        "&b;&f;",
        &[Note::BareSigns, Note::OwnEntities],
    );
}

#[test]
fn refusals() {
    assert_eq!(read(" \n").unwrap_err(), Error::NotOai("it is empty"));
    assert_eq!(
        read("title,date").unwrap_err(),
        Error::NotOai("it is not XML")
    );
    assert_eq!(
        read("<!DOCTYPE html><html><p>Hello").unwrap_err(),
        Error::NotOai("it is a web page")
    );
    assert_eq!(
        read("<rss><item/></rss>").unwrap_err(),
        Error::NotOai("it holds no OAI records")
    );
    assert_eq!(read("<a>".repeat(101)).unwrap_err(), Error::TooDeep(100));
    assert_eq!(
        read(vec![0; MAX_REPLY_BYTES + 1]).unwrap_err(),
        Error::TooLarge
    );
}

#[test]
fn saved_files_are_read_in_page_order_and_one_bad_file_spoils_nothing() {
    let files = [
        ("page10.xml", page(&[3], "")),
        ("notes.txt", "hello".into()),
        ("page2.xml", page(&[2], "t")),
        ("sets.xml", oai("<ListSets/>")),
    ];
    let saved = read_saved(
        files
            .map(|(name, text)| (name.to_owned(), text.into_bytes()))
            .into(),
        &Encodings,
    );
    assert_eq!(
        saved
            .batches
            .iter()
            .map(|batch| batch.records[0].title().unwrap())
            .collect::<Vec<_>>(),
        ["Item 2", "Item 3"]
    );
    assert_eq!(
        saved.failures,
        [
            ("notes.txt".into(), Error::NotOai("it is not XML")),
            ("sets.xml".into(), Error::NoRecords)
        ]
    );
    assert!(saved.notes.is_empty());
    let partial = read_saved(
        vec![("a.xml".into(), page(&[1], "more").into())],
        &Encodings,
    );
    assert!(partial.notes.contains(&Note::MorePages));
}

#[test]
fn text_that_looks_like_a_tag_is_kept() {
    for title in [
        "see <http://library.test/>",
        "if a<b then",
        "by <don't know>",
        "ask <desk@library.test>",
        "x<y",
        "<1900/>",
    ] {
        check(titled(title), title, &[Note::BareSigns]);
    }
    let unclosed = read(titled(&"<!--".repeat(200_000))).unwrap();
    assert_eq!(unclosed.error, Some(Error::CutOff(1)));
}

#[test]
fn a_dump_with_no_root_that_is_cut_in_a_record_says_so() {
    let dump = record_xml(1, "") + "<record id=\"2\"><header><identifier>oai:lib";
    assert_eq!(read(dump).unwrap().error, Some(Error::CutOff(1)));
}

#[test]
fn saved_pages_say_whether_they_are_the_whole_list() {
    let notes = |pages: &[&str]| {
        let files = (0..)
            .zip(pages)
            .map(|(n, page)| (format!("{n}.xml"), page.as_bytes().to_vec()));
        Vec::from_iter(read_saved(files.collect(), &Encodings).notes)
    };
    let first = page(&[1], "t").replace(
        "<resumptionToken>",
        "<resumptionToken completeListSize=\"3\">",
    );
    let last = page(&[3], "").replace("<resumptionToken></resumptionToken>", "");
    let middle = page(&[-2], "u");
    assert_eq!(notes(&[&first, &middle, &last]), []);
    assert_eq!(notes(&[&(page(&[1], "t") + &last)]), []);
    assert_eq!(notes(&[&first, &last]), [Note::MissingPages(3)]);
    assert_eq!(notes(&[&first, &middle]), [Note::MorePages]);
}
