//! Browsers have stored batches, so their form can never change.

use vitrine_record::{Batch, Record, UnreadableBatch};

#[test]
fn version_1_of_the_cache_opens() {
    let stored =
        b"vitrine-batch 1\n+a\x1f2020-01-01\x1fdocks\x1fdc:title\x1fCaf\xc3\xa9\x1f\x1e-b\x1e";
    let batch = Batch {
        records: vec![Record::new(
            "a",
            "2020-01-01",
            "docks",
            [("dc:title", "Café")],
        )],
        deleted: vec!["b".into()],
    };
    assert_eq!(Batch::decode(stored), Ok(batch.clone()));
    assert_eq!(batch.encode(), stored);
    assert_eq!(Batch::decode(&stored[..30]), Err(UnreadableBatch));
    assert_eq!(Batch::decode(b"vitrine-batch 2\n"), Err(UnreadableBatch));
}
