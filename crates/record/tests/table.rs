//! A table on its way from the worker to the page, and into storage.

use vitrine_record::{Table, TableNote, TableNotes};
use vitrine_text::EncodingNote;

fn table(notes: Vec<TableNote>) -> Table {
    Table {
        notes: TableNotes(notes),
        ..Table::default()
    }
}

#[test]
fn notes_reach_the_page_with_their_kinds() {
    let notes = vec![
        TableNote::Encoding(EncodingNote::Guessed),
        TableNote::UnknownHeader { row: 2 },
        TableNote::MayHoldHiddenFields,
    ];
    let received: Table = serde_json::from_str(&table(notes.clone()).to_message()).unwrap();
    assert_eq!(received.notes.0, notes);
}

#[test]
fn notes_are_stored_as_format_1_has_them() {
    let table = table(vec![TableNote::UnknownHeader { row: 2 }]);
    let stored = r#"{"columns":[],"notes":["Row 2 was taken for the header, though none of its names is known. Say below what each column is."],"marks_pages":false}"#;
    assert_eq!(serde_json::to_string(&table).unwrap(), stored);
    assert_eq!(serde_json::from_str::<Table>(stored).unwrap(), table);
}
