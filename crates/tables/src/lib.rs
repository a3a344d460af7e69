//! Spreadsheets and CONTENTdm's exports in, rows out, as people really save them.
//!
//! Few visits need this, so the page runs it in a worker that it loads on first use.

mod delimited;
mod encoding;
mod error;
mod export_xml;
mod header;
mod kind;
mod workbook;

use vitrine_record::{Record, Table, TableNote, guess_columns};

pub use self::error::Error;

const MAX_ROWS: usize = 200_000;
const MAX_COLUMNS: usize = 500;
const MAX_CELLS: usize = 10_000_000;

/// A row of cells, and its number in the file from 1.
type Cells = (usize, Vec<String>);

/// A file's columns, and its rows in the form that [`Table`] describes.
pub fn read(bytes: &[u8]) -> Result<(Table, Vec<Record>), Error> {
    let mut notes = Vec::new();
    let (mut table, rows) = if kind::is_workbook(bytes)? {
        header::table(workbook::read(bytes, &mut notes)?)?
    } else {
        let text = encoding::decode(bytes, &mut notes)?;
        if kind::is_xml_export(&text)? {
            export_xml::read(&text)?
        } else {
            header::table(delimited::read(&text)?)?
        }
    };
    guess_columns(&mut table.columns, &rows);
    if table.marks_pages
        || table
            .fields()
            .iter()
            .any(|field| field == "column:contentdm-number")
    {
        notes.push(TableNote::MayHoldHiddenFields);
    }
    table.notes.0.extend(notes);
    Ok((table, rows))
}
