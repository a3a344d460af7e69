//! A spreadsheet or an export, as its reader hands it over.

use serde::{Deserialize, Serialize};

use crate::columns::Column;
use crate::field;
use crate::record::Record;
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
    /// How the file was read, if there is a choice.
    #[serde(skip_serializing_if = "ReadAs::is_empty")]
    pub read_as: ReadAs,
    /// The names of a workbook's sheets, if it has several; or the encodings that a text could be in.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub alternatives: Vec<String>,
}

/// Which of a workbook's sheets is read, or in which encoding a text is. `None` leaves it to a guess.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadAs {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub worksheet: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
}

impl ReadAs {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

impl Table {
    /// The field of a row that says why its cells cannot be trusted.
    pub const FAULT: &str = field::FAULT;
    /// The field of a page's title, where the file marks its pages.
    pub const PAGE_TITLE: &str = "page:title";

    /// Begins a further field of a row, for a cell that format 1 read otherwise. It goes on with the column's field.
    /// Its value is `=` and that reading, which may be empty.
    /// The headings of the columns that mark rows which their author has set apart. Fields are made from them and are
    /// stored, so they cannot be reworded.
    pub const SET_APART: [&str; 3] = [
        "Hidden in the workbook",
        "Begins with a hash sign",
        "Below a line that closes it",
    ];
    const FORMERLY: &str = "vitrine:formerly:";

    /// The field and the value by which a row keeps what format 1 read in the column with this field.
    pub fn former_cell(field: &str, text: &str) -> (String, String) {
        ([Self::FORMERLY, field].concat(), ["=", text].concat())
    }

    /// The row as format 1 read it, from which photos on Flickr may have their markers. `None` if that is the same.
    pub fn former_row(row: &Record) -> Option<Record> {
        if !row.packed().contains(Self::FORMERLY) {
            return None;
        }
        let cells = row
            .fields()
            .filter(|(field, _)| !field.starts_with(Self::FORMERLY));
        let cells = cells.map(|(field, cell)| {
            let former = row
                .fields()
                .find(|(other, _)| other.strip_prefix(Self::FORMERLY) == Some(field));
            (
                field,
                former
                    .and_then(|(_, text)| text.strip_prefix('='))
                    .unwrap_or(cell),
            )
        });
        Some(Record::new(row.identifier(), "", row.set(), cells))
    }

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
