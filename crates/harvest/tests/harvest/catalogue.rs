//! Merging, caching and searching records.

use vitrine_harvest::*;

fn record(identifier: &str, title: &str) -> Record {
    Record::new(identifier, "2020-01-01", "docks", [("dc:title", title)])
}

#[test]
fn batches_merge_by_identifier() {
    let mut catalogue = Catalogue::default();
    catalogue.apply(Batch {
        records: vec![record("a", "A"), record("b", "B"), record("c", "C")],
        deleted: vec![],
    });
    assert_eq!(catalogue.revision(), 0);
    catalogue.apply(Batch {
        records: vec![record("b", "B2"), record("d", "D")],
        deleted: vec!["a".into(), "z".into()],
    });
    assert_eq!(
        catalogue.records(),
        [record("b", "B2"), record("c", "C"), record("d", "D")]
    );
    assert_eq!(
        (catalogue.position("d"), catalogue.position("a")),
        (Some(2), None)
    );
    assert_ne!(catalogue.revision(), 0);
}

#[test]
fn version_1_of_the_cache_opens() {
    let stored =
        b"vitrine-batch 1\n+a\x1f2020-01-01\x1fdocks\x1fdc:title\x1fCaf\xc3\xa9\x1f\x1e-b\x1e";
    let batch = Batch {
        records: vec![record("a", "Café")],
        deleted: vec!["b".into()],
    };
    assert_eq!(Batch::decode(stored), Ok(batch.clone()));
    assert_eq!(batch.encode(), stored);
    assert_eq!(Batch::decode(&stored[..30]), Err(Error::Cache));
    assert_eq!(Batch::decode(b"vitrine-batch 2\n"), Err(Error::Cache));
}

#[test]
fn search_ignores_case_accents_and_word_order() {
    let mut index = SearchIndex::default();
    let titles = [
        "Café on the quay",
        "North QUAY, crane",
        "横浜港の写真",
        "Cafe\u{301} Łódź",
    ];
    for title in titles.iter().chain(&[""; 300]).chain(&["last quay"]) {
        index.add(&record("", title));
    }
    let find = |query| {
        Vec::from_iter(
            index
                .find(query)
                .iter()
                .enumerate()
                .filter(|(_, found)| **found)
                .map(|(at, _)| at),
        )
    };
    assert_eq!(find("quay"), [0, 1, 304]);
    assert_eq!(find("CAFÉ"), [0, 3]);
    assert_eq!(find("ran nor"), [1]);
    assert_eq!(find("港"), [2]);
    assert_eq!(find("lodz"), [3]);
    assert_eq!(find("quaycrane"), [0; 0]);
}
