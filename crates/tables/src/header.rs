//! Finds the row of column names, and makes records of the rows below it.

use vitrine_record::{Column, Record, Table, TableNote, guess_by_name};

use crate::{Cells, Error};

/// The header is among so many rows, since a title and remarks may stand above it.
const FIRST_ROWS: usize = 30;

pub(crate) fn known_names(cells: &[String]) -> usize {
    cells
        .iter()
        .filter(|cell| cell.len() < 60 && guess_by_name(cell, std::iter::empty()).is_some())
        .count()
}

pub(crate) fn table(rows: Vec<Cells>) -> Result<(Table, Vec<Record>), Error> {
    let at = position(&rows).ok_or(Error::NoRows)?;
    let (header, below) = (&rows[at].1, &rows[at + 1..]);
    let known = known_names(header);
    if header.len() < 2 && known == 0 {
        return Err(Error::NoColumns);
    }
    let mut table = Table::default();
    for (at, name) in header.iter().enumerate() {
        add_column(
            &mut table.columns,
            if name.chars().any(char::is_alphanumeric) {
                name.clone()
            } else {
                letters(at)
            }
            .as_str(),
        );
    }
    let is_header = |cells: &[String]| {
        cells.len() >= header.len().min(2)
            && cells
                .iter()
                .zip(header)
                .all(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    let mut shifted = Vec::new();
    let mut records = Vec::new();
    for (number, cells) in below.iter().filter(|(_, cells)| !is_header(cells)) {
        // A separator inside a value has pushed the later values into the wrong columns.
        let fault = cells
            .iter()
            .skip(header.len())
            .any(|cell| !cell.is_empty())
            .then_some(TableNote::TooManyCells { row: *number });
        shifted.extend(fault.clone());
        let fault = fault.map(|fault| fault.to_string());
        let fields = table
            .columns
            .iter()
            .zip(cells)
            .map(|(column, cell)| (column.field.as_str(), cell.as_str()));
        records.push(Record::new(
            &number.to_string(),
            "",
            "",
            fields.chain(fault.as_deref().map(|fault| (Table::FAULT, fault))),
        ));
    }
    // Spreadsheet programs save columns that were only ever formatted.
    let mut positions = 0..;
    table.columns.retain(|_| {
        positions.next().is_some_and(|at| {
            !header[at].is_empty()
                || below
                    .iter()
                    .any(|(_, cells)| cells.get(at).is_some_and(|cell| !cell.is_empty()))
        })
    });
    table.notes.0.extend(shifted.into_iter().take(3));
    if known == 0 {
        table
            .notes
            .0
            .push(TableNote::UnknownHeader { row: rows[at].0 });
    }
    if records.is_empty() {
        Err(Error::NoRows)
    } else {
        Ok((table, records))
    }
}

/// Adds a column, numbered if there is one of that name already.
pub(crate) fn add_column(columns: &mut Vec<Column>, name: &str) {
    let name = Vec::from_iter(name.split_whitespace()).join(" ");
    let mut labels = [name.clone()]
        .into_iter()
        .chain((2..).map(|number| format!("{name} ({number})")));
    let is_free = |label: &String| {
        let field = Column::field_for(label);
        !columns.iter().any(|column| column.field == field)
    };
    let label = labels.find(is_free).unwrap_or_default();
    columns.push(Column {
        field: Column::field_for(&label),
        label,
        ..Column::default()
    });
}

/// The first row with the most known names; or, where names are unknown, the first that is not nearly empty.
fn position(rows: &[Cells]) -> Option<usize> {
    let first = &rows[..rows.len().min(FIRST_ROWS)];
    let filled = |(_, cells): &Cells| cells.iter().filter(|cell| !cell.is_empty()).count();
    let widest = first.iter().map(filled).max()?;
    let first_wide = first.iter().position(|row| filled(row) * 2 > widest)?;
    let most = first.iter().map(|(_, cells)| known_names(cells)).max()?;
    // Values such as "Image" and "Photo" are known names too, but in few of a row's cells.
    let is_named = |(at, row): &(usize, &Cells)| {
        known_names(&row.1) == most
            && most >= 2
            && (*at <= first_wide
                || most > known_names(&first[first_wide].1) + 1 && most * 2 >= filled(row))
    };
    Some(
        first
            .iter()
            .enumerate()
            .find(is_named)
            .map_or(first_wide, |(at, _)| at),
    )
}

/// The heading of a column that has none. Its field is made from this and is stored, so it cannot be reworded.
fn letters(at: usize) -> String {
    let letter = |at: usize| char::from(b'A' + (at % 26) as u8);
    format!(
        "Column {}{}",
        String::from_iter((at / 26).checked_sub(1).map(letter)),
        letter(at)
    )
}
