//! A file's cells, and the records that its rows become.

mod links;

use std::collections::{BTreeMap, HashSet};
use std::ops::{Range, RangeInclusive};

use vitrine_record::{Record, Table, TableNote};

use crate::header::{self, Header};
use crate::{Cells, Error};

/// A cell's row, from 1, and its column, from 0.
pub(crate) type Position = (usize, usize);

#[derive(Default)]
pub(crate) struct Grid {
    /// Those that hold anything, in order.
    pub(crate) rows: Vec<Cells>,
    pub(crate) hidden: HashSet<usize>,
    pub(crate) hidden_columns: Vec<Range<usize>>,
    /// The addresses to which cells link.
    pub(crate) links: BTreeMap<Position, String>,
    /// What format 1 read, where that is something else.
    pub(crate) former: BTreeMap<Position, String>,
    /// How many cells `rows` has, empty ones too.
    cells: usize,
}

impl Grid {
    pub(crate) fn of(rows: Vec<Cells>) -> Self {
        Self {
            rows,
            ..Self::default()
        }
    }

    /// For a workbook's cells, which come row by row.
    pub(crate) fn put(&mut self, (number, column): Position, text: String) -> Result<(), Error> {
        if self.rows.last().is_none_or(|(last, _)| *last != number) {
            self.rows.push((number, Vec::new()));
        }
        Error::unless_within_limits(self.rows.len() - 1, column + 1, self.cells)?;
        if let Some((_, cells)) = self.rows.last_mut() {
            self.cells += (column + 1).saturating_sub(cells.len());
            *cell_mut(cells, column) = text;
        }
        Ok(())
    }

    pub(crate) fn get(&self, (number, column): Position) -> Option<&str> {
        let at = self
            .rows
            .binary_search_by_key(&number, |(number, _)| *number)
            .ok()?;
        Some(self.rows[at].1.get(column)?)
    }

    /// Gives the value of each merged cell, which is named by its first column and its rows, to all of those rows.
    pub(crate) fn spread(&mut self, merged: &[(usize, RangeInclusive<usize>)]) {
        // Only in a damaged file do merged cells overlap, and so cover more cells than there are.
        let mut room = crate::MAX_CELLS;
        for (column, numbers) in merged {
            let Some(value) = self.get((*numbers.start(), *column)).map(str::to_owned) else {
                continue;
            };
            let second = self
                .rows
                .partition_point(|(number, _)| number <= numbers.start());
            let below = self.rows[second..]
                .iter_mut()
                .take_while(|(number, _)| numbers.contains(number));
            for (number, cells) in below.take(room) {
                let former = std::mem::replace(cell_mut(cells, *column), value.clone());
                self.former.entry((*number, *column)).or_insert(former);
                room -= 1;
            }
        }
    }

    /// Gives `table` its columns, and makes records of the rows below the header.
    pub(crate) fn records(&mut self, table: &mut Table) -> Result<Vec<Record>, Error> {
        let mut header = Header::find(&self.rows)?;
        links::follow(self, &mut header);
        table.columns = header.columns();
        let below = Vec::from_iter(
            self.rows[header.end..]
                .iter()
                .filter(|(_, cells)| !header.is_repeated_in(cells)),
        );
        // A separator inside a value has pushed the later values into the wrong columns.
        let fault = |(number, cells): &Cells| {
            let has_slipped = cells
                .iter()
                .skip(header.names.len())
                .any(|cell| !cell.is_empty());
            has_slipped.then_some(TableNote::TooManyCells { row: *number })
        };
        let record = |row: &&Cells| {
            let (number, cells) = row;
            let former = self
                .former
                .range((*number, 0)..(*number, table.columns.len()));
            let former = former
                .map(|((_, column), text)| Table::former_cell(&table.columns[*column].field, text));
            let more = Vec::from_iter(
                former.chain(fault(row).map(|fault| (Table::FAULT.into(), fault.to_string()))),
            );
            let fields = table
                .columns
                .iter()
                .map(|column| &column.field)
                .zip(cells)
                .chain(more.iter().map(|(name, text)| (name, text)));
            Record::new(
                &number.to_string(),
                "",
                "",
                fields.map(|(name, text)| (name.as_str(), text.as_str())),
            )
        };
        let records = Vec::from_iter(below.iter().map(record));
        // Spreadsheet programs save columns that were only ever formatted.
        let is_used = |(at, name): (usize, &String)| {
            !name.is_empty()
                || below
                    .iter()
                    .any(|(_, cells)| cells.get(at).is_some_and(|cell| !cell.is_empty()))
        };
        let mut are_used = header.names.iter().enumerate().map(is_used);
        table.columns.retain(|_| are_used.next() == Some(true));
        let notes = &mut table.notes.0;
        notes.extend(below.iter().filter_map(|row| fault(row)).take(3));
        notes.extend(
            (header::known_names(&header.names) == 0)
                .then_some(TableNote::UnknownHeader { row: header.number }),
        );
        notes.extend((header.explanations > 0).then_some(TableNote::HeaderRows {
            rows: header.explanations,
        }));
        if records.is_empty() {
            Err(Error::NoRows)
        } else {
            Ok(records)
        }
    }
}

fn cell_mut(cells: &mut Vec<String>, column: usize) -> &mut String {
    cells.resize(cells.len().max(column + 1), String::new());
    &mut cells[column]
}
