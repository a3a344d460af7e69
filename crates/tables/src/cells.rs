//! Writes the workbook of corrections, and reads any sheet of corrections as bare cells.

use rust_xlsxwriter::{
    DataValidation, Format, FormatAlign, Workbook as Writer, Worksheet, XlsxError,
};
use vitrine_record::{Column, ReadAs, SheetCells, Table};

use crate::kind::{self, Container};
use crate::workbook::Workbook;
use crate::{Error, delimited, encoding, ods, xlsx};

const SHEET: &str = "Records";
/// Workbooks are found by this name, so it cannot change.
const UNSEEN_SHEET: &str = "Vitrine";
const WIDTHS: std::ops::RangeInclusive<usize> = 14..=48;
/// So many rows decide how wide a column is.
const SAMPLED: usize = 200;

/// Every cell is text, and so is whatever is typed later: no program then makes a date or a number of it.
pub fn write_cells(cells: &SheetCells) -> Result<Vec<u8>, Error> {
    let mut book = Writer::new();
    let write = |book: &mut Writer| {
        write_records(book.add_worksheet().set_name(SHEET)?, cells)?;
        let unseen = book
            .add_worksheet()
            .set_name(UNSEEN_SHEET)?
            .set_very_hidden(true);
        for (row, texts) in (0..).zip(&cells.unseen) {
            unseen.write_row(row, 0, texts)?;
        }
        book.save_to_buffer()
    };
    write(&mut book).map_err(|error| Error::Unwritable(error.to_string()))
}

fn write_records(sheet: &mut Worksheet, cells: &SheetCells) -> Result<(), XlsxError> {
    let text = Format::new()
        .set_num_format("@")
        .set_align(FormatAlign::Top)
        .set_text_wrap();
    let heading = text.clone().set_bold().set_background_color(0xEBE7DE);
    for (row, (_, texts)) in (0..).zip(&cells.rows) {
        for (column, cell) in (0..).zip(texts).filter(|(_, cell)| !cell.is_empty()) {
            sheet.write_string_with_format(
                row,
                column,
                cell,
                if row == 0 { &heading } else { &text },
            )?;
        }
    }
    let last_row = cells.rows.len().saturating_sub(1) as u32;
    for (column, choices) in (0..).zip(&cells.choices) {
        let lengths = cells
            .rows
            .iter()
            .take(SAMPLED)
            .filter_map(|(_, texts)| texts.get(usize::from(column)));
        let width = lengths
            .map(|cell| cell.chars().count() + 4)
            .max()
            .unwrap_or(0);
        sheet.set_column_format(column, &text)?;
        sheet.set_column_width(column, width.clamp(*WIDTHS.start(), *WIDTHS.end()) as f64)?;
        if !choices.is_empty() && last_row > 0 {
            // The import says what is wrong with another value, and `never` may have a reason after it.
            let offer = DataValidation::new()
                .allow_list_strings(choices)?
                .show_error_message(false);
            sheet.add_data_validation(1, column, last_row, column, &offer)?;
        }
    }
    sheet.set_freeze_panes(1, 1)?.autofilter(
        0,
        0,
        last_row,
        cells.choices.len().saturating_sub(1) as u16,
    )?;
    Ok(())
}

/// Of a workbook, this reads the first sheet that has a column `identifier`.
pub fn read_cells(bytes: &[u8]) -> Result<SheetCells, Error> {
    match kind::container(bytes)? {
        Container::Xlsx => of_workbook(&mut xlsx::Book::open(bytes)?),
        Container::Ods => of_workbook(&mut ods::Book::open(bytes)?),
        Container::Text => {
            let mut table = Table::default();
            let text = encoding::decode(bytes, &ReadAs::default(), &mut table)?;
            kind::is_xml_export(&text)?;
            let is_utf_16 = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
            let note = table.notes.0.iter().find(|note| note.is_about_encoding());
            Ok(SheetCells {
                rows: delimited::read(&text)?,
                may_lack_letters: !is_utf_16
                    && (bytes.is_ascii() || str::from_utf8(bytes).is_err()),
                encoding_note: note.map(ToString::to_string),
                ..SheetCells::default()
            })
        }
    }
}

fn of_workbook(book: &mut impl Workbook) -> Result<SheetCells, Error> {
    let (names, mut cells) = (book.visible_sheets(), SheetCells::default());
    let identifier = Column::field_for("identifier");
    for name in names.iter().filter(|name| *name != UNSEEN_SHEET) {
        cells.rows = book.sheet(name, &mut Vec::new())?.rows;
        let mut first_cells = cells
            .rows
            .iter()
            .take(crate::header::FIRST_ROWS)
            .flat_map(|(_, cells)| cells);
        if first_cells.any(|cell| Column::field_for(cell) == identifier) {
            break;
        }
    }
    if book.has_sheet(UNSEEN_SHEET) {
        cells.unseen = book
            .sheet(UNSEEN_SHEET, &mut Vec::new())?
            .rows
            .into_iter()
            .map(|(_, cells)| cells)
            .collect();
    }
    Ok(cells)
}
