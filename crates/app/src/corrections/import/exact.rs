//! Reads a row of the workbook, whose digests tell exactly which cells were edited.

use vitrine_harvest::SheetCells;
use vitrine_rules::{Field, Value};

use super::rows::Row;
use super::{Doubt, Omission, Present, Reading};
use crate::corrections::workbook::{Downloaded, DownloadedRow, cell_of};

/// `values` are those of `present`.
pub(super) fn readings(
    row: &Row,
    (workbook, downloaded): (&Downloaded, &DownloadedRow),
    present: &Present,
    values: &[Value],
) -> Vec<Reading> {
    let whole = present.page.map(|_| present.mapper.values(present.record));
    let mut edits = present
        .mapper
        .applied_edits(present.record)
        .unwrap_or_default();
    let corrections = present
        .page
        .map_or(Some(edits.corrections), |page| edits.pages.remove(&page.id))
        .unwrap_or_default();
    let is_from_here = |field: &Field| {
        corrections
            .get(field)
            .is_some_and(|own| own.workbook.as_ref() == Some(&workbook.id))
    };
    let cells = Vec::from_iter(
        workbook
            .columns
            .iter()
            .map(|(heading, _)| row.cell(heading)),
    );
    let is_anothers = workbook.is_more_like_another(downloaded, &cells);
    let reading = |(at, (heading, field)): (usize, &(String, Field))| {
        let cell = row.cell(heading)?;
        let (is_edited, value) = (
            !downloaded.had(at, cell),
            values.iter().find(|value| value.field == *field),
        );
        let doubt = match value {
            // She has typed back what she imported earlier, or this is a colleague's copy of the same workbook.
            Some(_) if !is_edited && is_from_here(field) => Some(Doubt::StaleOrPutBack),
            Some(value) if !is_edited && !downloaded.had(at, &cell_of(value, whole.as_deref())) => {
                match Field::CAUTIONS.contains(field) {
                    true if !cell.is_empty()
                        && (*field != Field::Publish || value.text().is_empty()) =>
                    {
                        Some(Doubt::CautionIsMissing)
                    }
                    _ => {
                        return value
                            .corrected
                            .is_none()
                            .then_some(Reading::NotAsDownloaded);
                    }
                }
            }
            _ if !is_edited => return None,
            None => return Some(Reading::Omitted(Omission::NoSuchLine(heading.clone()))),
            Some(value) if value.text().encode_utf16().count() > SheetCells::LONGEST_CELL => {
                return Some(Reading::Omitted(Omission::TooLong(heading.clone())));
            }
            Some(value) => {
                let is_unseen =
                    !downloaded.had(at, &cell_of(value, whole.as_deref())) && !is_from_here(field);
                (is_unseen && value.corrected.is_some()).then_some(Doubt::CorrectedMeanwhile)
            }
        };
        Some(Reading::Edited(
            field.clone(),
            cell.replace("\r\n", "\n"),
            is_anothers.then_some(Doubt::OtherRecord).or(doubt),
        ))
    };
    let mut readings = Vec::from_iter(workbook.columns.iter().enumerate().filter_map(reading));
    // A column that she has added, for a line that the rules have gained since.
    let is_new = |value: &&Value| {
        workbook
            .columns
            .iter()
            .all(|(heading, field)| *field != value.field && *heading != value.label)
    };
    for value in values.iter().filter(is_new) {
        let cell = row.cell(&value.label).filter(|cell| !cell.is_empty());
        readings
            .extend(cell.map(|cell| Reading::Edited(value.field.clone(), cell.to_owned(), None)));
    }
    readings
}
