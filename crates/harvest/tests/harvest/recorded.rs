//! Replies recorded from real servers, in `../shared/data` beside the checkout. Ignored without it.

use std::path::PathBuf;

use futures_executor::block_on;
use vitrine_harvest::*;

use crate::script::*;

fn data() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data")
}

#[test_with::path(../shared/data)]
#[test]
fn every_oai_reply_gives_its_counts_or_its_error() {
    let data = data();
    let sources = std::fs::read_to_string(data.join("SOURCES.tsv")).unwrap();
    let rows: Vec<Vec<_>> = sources
        .lines()
        .filter(|row| row.starts_with("oai/"))
        .map(|row| row.split('\t').collect())
        .collect();
    assert_eq!(
        rows.len(),
        std::fs::read_dir(data.join("oai")).unwrap().count()
    );
    for row in rows {
        let bytes = std::fs::read(data.join(row[0])).unwrap();
        let document = read_document(&bytes, None, &Encodings).expect(row[0]);
        let Batch { records, deleted } = &document.batch;
        let entries = records.len() + deleted.len() + document.headers.len() + document.sets.len();
        assert_eq!(
            [entries.to_string(), deleted.len().to_string()],
            row[6..8],
            "{}",
            row[0]
        );
        let code = document.error.map(|error| match error {
            Error::Oai { code, .. } => format!("{code})"),
            error => panic!("{}: {error}", row[0]),
        });
        assert_eq!(
            code.as_deref(),
            row[5].split_once("(error ").map(|(_, code)| code),
            "{}",
            row[0]
        );
        assert!(
            records.iter().all(|record| record.title().is_some()),
            "{}",
            row[0]
        );

        let resaved = String::from_utf8(bytes)
            .unwrap()
            .replace("\r\n", "\n")
            .replace('\n', "\r\n");
        let resaved: Vec<u8> = [0xfeff]
            .into_iter()
            .chain(resaved.encode_utf16())
            .flat_map(u16::to_le_bytes)
            .collect();
        assert_eq!(
            read_document(&resaved, None, &Encodings).unwrap().batch,
            document.batch,
            "{}",
            row[0]
        );
    }
}

#[test_with::path(../shared/data)]
#[test]
fn every_compound_object_gives_its_pages() {
    let data = data();
    for (name, pages, pictures) in [
        ("document_audio_pdf", 2, 0),
        ("document_images", 8, 8),
        ("document_pdf", 6, 0),
        ("single_page_object", 1, 1),
        ("error_not_compound", 0, 1),
    ] {
        let reply = std::fs::read(data.join(format!("contentdm/compound_{name}.json"))).unwrap();
        let (web, site) = repository(move |url| {
            if url.contains("Compound") {
                ok(reply.clone())
            } else {
                ok(r#"[{"alias":"/docks"}]"#)
            }
        });
        let parts = block_on(
            Images::new(Some(site.clone()), ImageOptions::default()).parts(
                &web,
                &site.item("docks", 1),
                2500,
            ),
        );
        assert_eq!(
            parts.iter().filter(|part| part.page.is_some()).count(),
            pages,
            "{name}"
        );
        assert_eq!(
            parts.iter().filter(|part| part.source.is_ok()).count(),
            pictures,
            "{name}"
        );
    }
}
