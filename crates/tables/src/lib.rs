//! Spreadsheets and CONTENTdm's exports in, rows out, as people really save them.
//!
//! Few visits need this, so the page runs it in a worker that it loads on first use.

mod cells;
mod delimited;
mod encoding;
mod error;
mod export_xml;
mod format_1;
mod grid;
mod header;
mod kind;
mod ods;
mod set_apart;
mod workbook;
mod xlsx;
mod xml;

use vitrine_record::{ReadAs, Record, Table, TableNote, guess_columns};

pub use self::cells::{read_cells, write_cells};
pub use self::error::Error;
use self::grid::Grid;
use self::kind::Container;

const MAX_ROWS: usize = 200_000;
const MAX_COLUMNS: usize = 500;
const MAX_CELLS: usize = 10_000_000;

/// A row of cells, and its number in the file from 1.
type Cells = (usize, Vec<String>);

/// A file's columns, and its rows in the form that [`Table`] describes.
pub fn read(bytes: &[u8]) -> Result<(Table, Vec<Record>), Error> {
    read_as(bytes, &ReadAs::default())
}

/// The same, from the sheet or in the encoding that the user has chosen, if the file has that.
pub fn read_as(bytes: &[u8], wish: &ReadAs) -> Result<(Table, Vec<Record>), Error> {
    let mut table = Table::default();
    let mut grid = match kind::container(bytes)? {
        Container::Xlsx => workbook::read(&mut xlsx::Book::open(bytes)?, wish, &mut table)?,
        Container::Ods => workbook::read(&mut ods::Book::open(bytes)?, wish, &mut table)?,
        Container::Text => {
            let text = encoding::decode(bytes, wish, &mut table)?;
            if kind::is_xml_export(&text)? {
                let mut rows;
                (table.columns, rows) = export_xml::read(&text)?;
                table.marks_pages = true;
                describe(&mut table, &mut rows);
                return Ok((table, rows));
            }
            let mut grid = Grid::of(delimited::read(&text)?);
            if table.read_as.encoding.is_some() {
                format_1::note_misread_letters(bytes, &text, &mut grid);
            }
            grid
        }
    };
    let mut rows = grid.records(&mut table)?;
    describe(&mut table, &mut rows);
    set_apart::mark_hidden(&mut table, &mut rows, &grid.hidden);
    set_apart::leave_out_hidden(&mut table, &grid.hidden_columns);
    Ok((table, rows))
}

fn describe(table: &mut Table, rows: &mut Vec<Record>) {
    guess_columns(&mut table.columns, rows);
    set_apart::mark_below_dividers(table, rows);
    set_apart::take_remarks(table, rows);
    if table.marks_pages
        || table
            .fields()
            .iter()
            .any(|field| field == "column:contentdm-number")
    {
        table.notes.0.push(TableNote::MayHoldHiddenFields);
    }
}
