//! Seeded property tests of the readers. Set `VITRINE_FUZZ_ROUNDS` to search for longer.

use fastrand::Rng;
use futures_executor::block_on;
use vitrine_harvest::*;

use crate::script::*;

const PIECES: [&str; 31] = [
    "'",
    "<a b",
    "<http://a/>",
    "<",
    ">",
    "&",
    ";",
    "&#",
    "&#x1f;",
    "&eacute;",
    "<![CDATA[",
    "]]>",
    "<!--",
    "-->",
    "<?xml ",
    "?>",
    "<!DOCTYPE ",
    "<record>",
    "</record>",
    "<metadata>",
    "<b>",
    "</",
    "/>",
    "é",
    "港",
    "\r",
    "\u{1e}",
    "\u{feff}",
    "\"",
    " xmlns:",
    "</OAI-PMH>",
];

fn rounds() -> u64 {
    std::env::var("VITRINE_FUZZ_ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap())
}

fn noise(rng: &mut Rng) -> String {
    (0..rng.usize(..8))
        .map(|_| PIECES[rng.usize(..PIECES.len())])
        .collect()
}

#[test]
fn damaged_xml_never_panics_and_what_is_read_can_be_cached() {
    for seed in 0..rounds() {
        let rng = &mut Rng::with_seed(seed);
        let mut bytes = page(&[1, -2, 3], "t").into_bytes();
        for _ in 0..rng.usize(1..5) {
            let at = if rng.u8(..8) == 0 {
                0
            } else {
                rng.usize(..=bytes.len())
            };
            let end = (at + rng.usize(..12)).min(bytes.len());
            let filling = if rng.u8(..6) == 0 {
                vec![rng.u8(..)]
            } else {
                noise(rng).into_bytes()
            };
            bytes.splice(at..end, filling);
        }
        if let Ok(document) = read_document(&bytes, None, &Encodings) {
            assert_eq!(
                Batch::decode(&document.batch.encode()).as_ref(),
                Ok(&document.batch),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn escaped_text_comes_back_as_it_was() {
    for seed in 0..rounds() {
        let title = format!(
            "a{}z",
            noise(&mut Rng::with_seed(seed)).replace(['\r', '\u{1e}'], "")
        );
        let escaped = title.replace('&', "&amp;").replace('<', "&lt;");
        let document = read_document(
            oai(&record_xml(1, &format!("<dc:title>{escaped}</dc:title>"))).as_bytes(),
            None,
            &Encodings,
        )
        .unwrap();
        assert_eq!(document.batch.records[0].title(), Some(&*title));
    }
}

#[test]
fn a_reply_cut_anywhere_is_never_taken_for_whole() {
    let whole = page(&[1, -2, 3], "");
    for length in 0..whole.len() {
        let document = read_document(&whole.as_bytes()[..length], None, &Encodings);
        assert!(
            document.map_or(true, |document| document.error.is_some()),
            "cut at {length}"
        );
    }
}

#[test]
fn pasted_text_only_ever_leads_to_web_addresses() {
    let pieces = [
        "http://",
        "https://",
        "a.test",
        ":",
        "81",
        "/",
        "?",
        "=",
        "&",
        "é",
        " ",
        "@",
        "[",
        "::1]",
        "/u",
        ",",
        "/collection/",
        "%",
        "\\",
    ];
    for seed in 0..rounds() {
        let rng = &mut Rng::with_seed(seed);
        let pasted: String = (0..rng.usize(..7))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        let web = script(|_| Err(NoReply::Unreadable));
        assert!(block_on(connect(&web, &pasted, None)).is_err());
        assert!(
            web.asked.take().iter().all(|url| is_web_address(url)),
            "{pasted}"
        );
    }
}

/// A space in its tag takes a field the long way through the reader.
#[test]
fn the_short_cut_for_plain_fields_changes_nothing() {
    for seed in 0..rounds() {
        let rng = &mut Rng::with_seed(seed);
        let names = [
            "dc:title",
            "dc:date.issued",
            "dcterms:spatial",
            "dc:dc",
            "note",
        ];
        let values = ["", " a ", "é\r\n港", "a &amp; b", "<i>a</i>", "a > b"];
        let fields =
            Vec::from_iter((0..4).map(|_| (names[rng.usize(..5)], values[rng.usize(..6)])));
        let read = |space: &str| {
            let fields = fields
                .iter()
                .map(|(name, value)| format!("\n <{name}{space}>{value}</{name}>"));
            let xml = oai(&record_xml(1, &String::from_iter(fields)));
            read_document(xml.as_bytes(), None, &Encodings)
                .unwrap()
                .batch
        };
        assert_eq!(read(""), read(" "), "seed {seed}");
    }
}
