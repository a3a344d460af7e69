//! Reads a row of a sheet that has no digests. A cell that differs from the record may have been edited, rewritten by
//! Excel, or be out of date. Where that cannot be told, the reading says so.

use std::collections::HashSet;

use vitrine_harvest::SheetCells;
use vitrine_publish::Mapper;
use vitrine_rules::{DateOrder, Field, Value};

use super::rows::{Found, Row};
use super::{Doubt, Present, Reading, dates, description};
use crate::corrections::excel::{is_same, unguarded, with_lost_letters};
use crate::corrections::exported::{COLUMNS, Exported, cells_of};
use crate::corrections::workbook::OF_LINE;

/// What holds for the whole sheet.
pub(super) struct Guesses {
    pub(super) exported: Exported,
    /// It is the preview's own file, in which an empty cell is one that someone emptied.
    is_preview: bool,
    date_order: Option<DateOrder>,
    /// The letters beyond ASCII that the file has, if its encoding may lack others.
    letters: Option<HashSet<char>>,
}

/// A cell's text, if it differs from the present one in earnest.
pub(super) type Edited = Option<(String, Option<Doubt>)>;

impl Guesses {
    pub(super) fn new(
        mapper: &Mapper,
        exported: Exported,
        cells: &SheetCells,
        rows: &[Row],
        targets: &[Found],
    ) -> Self {
        let letters = cells
            .rows
            .iter()
            .flat_map(|(_, cells)| cells)
            .flat_map(|cell| cell.chars());
        Self {
            exported,
            is_preview: rows
                .first()
                .is_some_and(|row| row.cell("problems").is_some()),
            date_order: dates::order(mapper, rows, targets),
            letters: cells
                .may_lack_letters
                .then(|| letters.filter(|letter| !letter.is_ascii()).collect()),
        }
    }

    /// `values` are those of `present`.
    pub(super) fn readings(&self, row: &Row, present: &Present, values: &[Value]) -> Vec<Reading> {
        let mut readings = self.of_preview(row, present);
        for value in values {
            let as_line = row
                .cell(&[&value.label, OF_LINE].concat())
                .filter(|_| value.field.is_line());
            let is_anothers = value.field.is_line()
                && Field::fixed().any(|other| other.label().eq_ignore_ascii_case(&value.label));
            let is_read = |cell: &&str| match value.field {
                _ if !COLUMNS
                    .iter()
                    .any(|column| column.eq_ignore_ascii_case(&value.label)) =>
                {
                    false
                }
                Field::Line(_) => self.is_preview || description::has_labels(cell, present),
                _ => self.is_preview,
            };
            let cell = as_line.or(row
                .cell(&value.label)
                .filter(|cell| !is_anothers && !is_read(cell)));
            let Some(cell) = cell.filter(|cell| !cell.is_empty()).map(unguarded) else {
                continue;
            };
            let edited = match value.field {
                Field::DATE => dates::edited(&cell, value.text(), self.date_order),

                _ => self.edited(&cell, value.text()),
            };
            if let Some((text, doubt)) = edited {
                let is_put_back = value.corrected.is_some() && is_same(&value.by_rules, &text);
                // A cell of its own counts for more than a line of the description.
                readings.retain(
                    |other| !matches!(other, Reading::Edited(field, ..) if *field == value.field),
                );
                readings.push(Reading::Edited(
                    value.field.clone(),
                    text,
                    doubt.or(is_put_back.then_some(Doubt::StaleOrPutBack)),
                ));
            }
        }
        readings
    }

    pub(super) fn edited(&self, cell: &str, now: &str) -> Edited {
        if is_same(now, cell) {
            return None;
        }
        let restored = self
            .letters
            .as_ref()
            .map(|letters| with_lost_letters(now, cell, letters));
        let (text, is_certain) = restored.unwrap_or((cell.to_owned(), true));
        (!is_same(now, &text)).then_some((text, (!is_certain).then_some(Doubt::LostLetters)))
    }

    /// Whether a cell of the preview's file that differs from the value may only be older. `name` is its column's or
    /// its line's.
    pub(super) fn staleness(
        &self,
        present: &Present,
        field: &Field,
        name: &str,
        [cell, now]: [&str; 2],
    ) -> Option<Doubt> {
        let identifier = present.record.identifier();
        let is_corrected = || {
            present
                .value(field)
                .is_some_and(|value| value.corrected.is_some())
        };
        if self.exported.had(identifier, name, cell, now) {
            return Some(Doubt::StaleOrPutBack);
        }
        (!self.exported.has(identifier, name, now) && is_corrected())
            .then_some(Doubt::CorrectedMeanwhile)
    }

    /// The columns of the preview's file. Another sheet may have some of them too.
    fn of_preview(&self, row: &Row, present: &Present) -> Vec<Reading> {
        let Some(now) = present
            .mapper
            .photo(present.record, present.page)
            .map(|mapped| cells_of(&mapped.photo))
        else {
            return Vec::new();
        };
        let cells = COLUMNS.map(|column| {
            row.cell(column)
                .filter(|cell| self.is_preview || !cell.is_empty())
                .map(unguarded)
        });
        let edited = |at: usize, field: &Field| -> Edited {
            let cell = cells[at].as_deref()?;
            let (text, doubt) = match *field {
                Field::DATE if COLUMNS[at] == dates::COLUMN => {
                    dates::edited(cell, &now[at], self.date_order)
                }
                _ => self.edited(cell, &now[at]),
            }?;
            let staleness = self
                .staleness(present, field, COLUMNS[at], [cell, &now[at]])
                .filter(|_| self.is_preview);
            Some((text, staleness.or(doubt)))
        };
        // Two cells make one value: each is as it was edited, or else as it is.
        let pair = |at: usize, field: Field| {
            let [first, second] = [at, at + 1].map(|at| edited(at, &field));
            let doubt = [&first, &second]
                .into_iter()
                .find_map(|cell| cell.as_ref()?.1);
            let [first, second] = [first, second].map(|cell| cell.map(|(text, _)| text));
            (first.is_some() || second.is_some()).then_some((first, second, doubt))
        };
        let mut own = Vec::new();
        for (at, field) in [
            (0, Field::TITLE),
            (2, Field::TAGS),
            (7, Field::LICENCE),
            (8, Field::ALBUM),
        ] {
            own.extend(
                edited(at, &field)
                    .filter(|_| self.is_preview)
                    .map(|(text, doubt)| (field, text, doubt)),
            );
        }
        if let Some((date, granularity, doubt)) = pair(3, Field::DATE) {
            own.push((
                Field::DATE,
                dates::with_granularity([date, granularity], [&now[3], &now[4]]),
                doubt,
            ));
        }
        if let Some((latitude, longitude, doubt)) = pair(5, Field::PLACE) {
            let both = [(latitude, &now[5]), (longitude, &now[6])]
                .map(|(cell, now)| cell.as_ref().unwrap_or(now).replace(',', "."));
            own.push((
                Field::PLACE,
                if both == ["", ""] {
                    String::new()
                } else {
                    both.join(", ")
                },
                doubt,
            ));
        }
        let is_html = cells[1]
            .as_deref()
            .is_some_and(|cell| self.is_preview || description::has_labels(cell, present));
        let mut readings = match edited(1, &Field::DESCRIPTION).filter(|_| is_html) {
            Some((html, doubt)) => description::readings(self, present, &html, doubt),
            None => Vec::new(),
        };
        for (field, text, doubt) in own {
            readings
                .retain(|other| !matches!(other, Reading::Edited(other, ..) if *other == field));
            readings.push(Reading::Edited(field, text, doubt));
        }
        readings
    }
}
