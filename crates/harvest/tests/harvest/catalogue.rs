//! Merging and searching records.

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
