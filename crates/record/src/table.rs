//! A spreadsheet or an export, as its reader hands it over.

use serde::{Deserialize, Serialize};

use crate::columns::Column;
use crate::field;
use crate::table_note::TableNotes;

/// What is known of a table apart from its rows.
///
/// A row is a record with a field for each filled column. Its identifier is its number in the file.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Table {
    pub columns: Vec<Column>,
    pub notes: TableNotes,
    /// The file says which rows are pages: such a row's set is its parent's number.
    pub marks_pages: bool,
}

impl Table {
    /// The field of a row that says why its cells cannot be trusted.
    pub const FAULT: &str = field::FAULT;
    /// The field of a page's title, where the file marks its pages.
    pub const PAGE_TITLE: &str = "page:title";

    /// The JSON that the reader's worker sends to the page. Unlike the stored form, it keeps each note's kind.
    pub fn to_message(&self) -> String {
        let mut message = serde_json::json!(self);
        message["notes"] = serde_json::json!(self.notes.0);
        message.to_string()
    }

    pub fn fields(&self) -> Vec<String> {
        self.columns
            .iter()
            .map(|column| column.field.clone())
            .collect()
    }
}
