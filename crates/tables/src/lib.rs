//! Spreadsheets and CONTENTdm's exports in, rows out, as people really save them.
//!
//! Few visits need this, so the page runs it in a worker that it loads on first use.

mod delimited;
mod encoding;
mod error;
mod export_xml;
mod header;
mod kind;
mod layout;
mod set_apart;
mod workbook;

use std::collections::HashSet;

use vitrine_record::{Record, Table, TableNote, guess_columns};

pub use self::error::Error;

const MAX_ROWS: usize = 200_000;
const MAX_COLUMNS: usize = 500;
const MAX_CELLS: usize = 10_000_000;

/// A row of cells, and its number in the file from 1.
type Cells = (usize, Vec<String>);

/// A file's columns, and its rows in the form that [`Table`] describes.
pub fn read(bytes: &[u8]) -> Result<(Table, Vec<Record>), Error> {
    let (mut notes, mut hidden) = (Vec::new(), HashSet::new());
    let (mut table, mut rows) = if kind::is_workbook(bytes)? {
        let (mut rows, layout) = workbook::read(bytes, &mut notes)?;
        layout.spread_merged(&mut rows);
        hidden = layout.hidden;
        header::table(rows)?
    } else {
        let text = encoding::decode(bytes, &mut notes)?;
        if kind::is_xml_export(&text)? {
            export_xml::read(&text)?
        } else {
            header::table(delimited::read(&text)?)?
        }
    };
    guess_columns(&mut table.columns, &rows);
    set_apart::take_remarks(&mut table, &mut rows);
    set_apart::mark_hidden(&mut table, &mut rows, &hidden);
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
