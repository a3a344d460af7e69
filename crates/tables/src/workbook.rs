//! An xlsx workbook, with each cell as its author saw it.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader, SheetVisible, Xlsx, XlsxError};
use vitrine_record::TableNote;

use crate::layout::Layout;
use crate::{Cells, Error, header};

const MAX_UNPACKED: u64 = 400 << 20;
const MAX_SHEETS: usize = 50;
/// A year that is typed into a cell formatted for dates becomes one of these days, in 1904 or 1905.
const YEARS: std::ops::RangeInclusive<f64> = 1800.0..=2030.0;

/// The rows of the first visible sheet that has a header of known names, or else of the first that has any rows.
pub(crate) fn read(
    bytes: &[u8],
    notes: &mut Vec<TableNote>,
) -> Result<(Vec<Cells>, Layout), Error> {
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let visible = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible);
    let names = Vec::from_iter(visible.map(|sheet| sheet.name.clone()).take(MAX_SHEETS));
    let mut chosen = None;
    for name in &names {
        let mut years = 0;
        let rows = match rows_of(&mut workbook, name, &mut years) {
            // A chart has no cells.
            Err(Error::DamagedWorkbook) if names.len() > 1 => continue,
            rows => rows?,
        };
        let is_known = rows
            .iter()
            .take(30)
            .any(|(_, cells)| header::known_names(cells) >= 2);
        if rows.len() > 1 && (is_known || chosen.is_none()) {
            chosen = Some((name, rows, years));
            if is_known {
                break;
            }
        }
    }
    let (name, rows, years) = chosen.ok_or(Error::NoRows)?;
    if names.len() > 1 {
        notes.push(TableNote::OneOfSeveralSheets {
            name: name.to_string(),
            sheets: names.len(),
        });
    }
    if years > 0 {
        notes.push(TableNote::YearsShownAsDays { cells: years });
    }
    Ok((rows, Layout::read(bytes, name)?))
}

/// A small file can unpack to any size, whatever it claims.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Error> {
    let mut archive =
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| Error::DamagedWorkbook)?;
    let mut room = MAX_UNPACKED;
    for at in 0..archive.len() {
        let part = archive.by_index(at).map_err(|_| Error::DamagedWorkbook)?;
        let size = if part.size() > room {
            part.size()
        } else {
            io::copy(&mut part.take(room + 1), &mut io::sink())
                .map_err(|_| Error::DamagedWorkbook)?
        };
        room = room
            .checked_sub(size)
            .ok_or(Error::TooMuch("400 MB when it is unpacked"))?;
    }
    Ok(())
}

fn rows_of(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
    years: &mut usize,
) -> Result<Vec<Cells>, Error> {
    let mut reader = workbook.worksheet_cells_reader(sheet)?;
    let (mut rows, mut count): (Vec<Cells>, usize) = (Vec::new(), 0);
    while let Some((cell, style)) = reader.next_cell_with_style_id()? {
        let format = reader
            .styles()
            .get(style)
            .and_then(|style| style.number_format.as_ref());
        let text = shown(
            cell.get_value(),
            format.map_or("", |format| &format.format_code),
            years,
        );
        if text.is_empty() {
            continue;
        }
        let (row, column) = cell.get_position();
        let (number, column) = (row as usize + 1, column as usize);
        if rows.last().is_none_or(|(last, _)| *last != number) {
            rows.push((number, Vec::new()));
        }
        Error::unless_within_limits(rows.len() - 1, column + 1, count)?;
        if let Some((_, cells)) = rows.last_mut() {
            count += (column + 1).saturating_sub(cells.len());
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
    }
    // In a workbook no value can have slipped into the next column, so one beyond the header has a column too.
    let width = rows.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
    rows.iter_mut()
        .take(30)
        .for_each(|(_, cells)| cells.resize(width, String::new()));
    Ok(rows)
}

fn shown(value: &DataRef, format: &str, years: &mut usize) -> String {
    match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) => text.trim().to_owned(),
        DataRef::SharedString(text) => text.trim().to_owned(),
        DataRef::Int(number) => number_as(*number as f64, format),
        DataRef::Float(number) => number_as(*number, format),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(date)
            if date.as_f64().fract() == 0.0 && YEARS.contains(&date.as_f64()) =>
        {
            *years += 1;
            date.as_f64().to_string()
        }
        DataRef::DateTime(date) => date_as(date, format),
        DataRef::DurationIso(_) | DataRef::Error(_) | DataRef::Empty => String::new(),
    }
}

/// Excel keeps fifteen digits, and a format such as `0000` puts zeros before an identifier.
fn number_as(number: f64, format: &str) -> String {
    let width = if format.bytes().all(|byte| byte == b'0') {
        format.len()
    } else {
        0
    };
    format!(
        "{:0width$}",
        format!("{number:.14e}").parse().unwrap_or(number)
    )
}

/// With no more precision than the format shows: "June 1932" is stored as its first day.
fn date_as(date: &ExcelDateTime, format: &str) -> String {
    if !date.is_datetime() || !(1.0..3_000_000.0).contains(&date.as_f64()) {
        return date.as_f64().to_string();
    }
    let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
    // What is in brackets or quotation marks is a colour, a language or plain text.
    let codes = String::from_iter(format.split(['[', ']', '"']).step_by(2)).to_ascii_lowercase();
    match (
        codes.contains('y'),
        codes.contains('m'),
        codes.contains('d'),
    ) {
        (true, false, false) => year.to_string(),
        (true, true, false) => format!("{year}-{month:02}"),
        // Excel has added the year in which it was typed.
        (false, _, true) => format!("{day}/{month} (no year)"),
        _ if (hour, minute, second) != (0, 0, 0) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
        _ => format!("{year}-{month:02}-{day:02}"),
    }
}

impl From<XlsxError> for Error {
    fn from(_: XlsxError) -> Self {
        Self::DamagedWorkbook
    }
}
