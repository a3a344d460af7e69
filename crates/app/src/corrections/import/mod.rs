//! Imports corrections from the workbook, the preview's CSV, or any sheet with `identifier` and some of their columns.

mod dates;
mod description;
mod exact;
mod guessed;
mod rows;

use std::cell::Ref;
use std::collections::HashSet;
use std::rc::Rc;

use vitrine_harvest::{Column, Record, SheetCells};
use vitrine_journal::Id;
use vitrine_publish::{Mapper, PageOf};
use vitrine_rules::{Field, Never, Refusal, Value};

use self::guessed::Guesses;
use self::rows::{Row, Target};
use super::excel::ERRORS;
use super::exported::Exported;
use super::workbook::{Downloaded, IDENTIFIER};
use super::{Change, Corrections, Report};
use crate::base::{Failure, Slices, files};
use crate::platform::{ChosenFile, Platform};

/// The headings may stand below a title or a few notes.
const FIRST_ROWS: usize = 20;

/// What an import did, and what it left. Rows are numbered as in the file.
#[derive(Default)]
pub(crate) struct ImportReport {
    pub(crate) file: String,
    pub(crate) rows: usize,
    pub(crate) changes: Vec<(usize, Change)>,
    pub(crate) questions: Vec<(usize, Change, Doubt)>,
    pub(crate) omissions: Vec<(usize, Omission)>,
    pub(crate) remarks: Vec<Remark>,
    workbook: Option<String>,
    not_as_downloaded: usize,
    /// The report holds while that list is open, and its first action has not been undone.
    list: u32,
    action: Option<Id>,
}

/// Why it cannot be told whether a cell is meant as a correction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// The cell is as in an earlier download, or as it was before a correction.
    StaleOrPutBack,
    /// The value has a correction that whoever edited the cell may not have seen.
    CorrectedMeanwhile,
    DayOrMonth,
    YearAsDate,
    LostLetters,
    LineRemoved,
    WholeDescription,
    /// The identifier may be another record's.
    OtherRecord,
    /// It takes away “never”, a safety level or a content warning, as a column that was cleared by mistake would.
    LiftsCaution,
    /// The workbook was downloaded with one of those, which this browser lacks.
    CautionIsMissing,
    /// The cell under Publish has other words than “never” and “yes”.
    MayMeanNever,
}

/// Why a row or a cell was passed over.
#[derive(Clone)]
pub(crate) enum Omission {
    NoIdentifier,
    Unknown(String),
    Repeated(String),
    NoSuchPage(String),
    PagesUnlisted(String),
    NoDetails,
    LeftOut,
    TooManyCells,
    Unfit(Refusal),
    /// Each with the column's heading.
    NoSuchLine(String),
    TooLong(String),
    FormulaError(String),
    /// The description has lost a line that only repeats this value.
    LineOfOwnValue(String),
}

#[derive(Clone)]
pub(crate) enum Remark {
    UnusedColumns(Vec<String>),
    RepeatedColumns(Vec<String>),
    /// So many cells that nobody edited differ from values that have no correction here.
    NotAsDownloaded(usize),
    /// The reader's note that it had to guess.
    Encoding(String),
}

/// What one cell says.
enum Reading {
    Edited(Field, String, Option<Doubt>),
    Omitted(Omission),
    /// It was not edited, and yet the value is another here.
    NotAsDownloaded,
}

/// A record or a page, as it is now.
struct Present<'a> {
    mapper: &'a Mapper,
    record: &'a Record,
    page: Option<&'a PageOf>,
}

impl Present<'_> {
    fn values(&self) -> Vec<Value> {
        self.mapper.values_on(self.record, self.page)
    }

    fn value(&self, field: &Field) -> Option<Value> {
        self.mapper.value_on(self.record, self.page, field.clone())
    }
}

impl<P: Platform> Corrections<P> {
    pub(crate) fn import(self: &Rc<Self>, file: ChosenFile<P::Blob>) {
        self.import.take();
        self.in_turn(async move |this| match this.read(&file).await {
            Ok(mut report) => {
                let changes =
                    Vec::from_iter(report.changes.iter().map(|(_, change)| change.clone()));
                this.apply_imported(changes, &report.file, report.workbook.clone())
                    .await;
                (report.list, report.action) = (this.list.read().editions.origin, this.made.get());
                this.import.replace(Some(report));
            }
            Err(reason) => this.report(Report::NotImported(reason)),
        });
    }

    pub(crate) fn import_report(&self) -> Option<Ref<'_, ImportReport>> {
        let holds = |report: &&ImportReport| {
            report.list == self.list.read().editions.origin
                && report
                    .action
                    .is_none_or(|action| self.settings.decided().is_recent(action))
        };
        Ref::filter_map(self.import.borrow(), |report| report.as_ref().filter(holds)).ok()
    }

    pub(crate) fn close_import(&self) {
        self.import.take();
    }

    pub(crate) fn answer_import(self: &Rc<Self>, only: Option<usize>, takes: bool) {
        let mut import = self.import.borrow_mut();
        let Some(report) = import.as_mut() else {
            return;
        };
        let asked = only.map_or(0..report.questions.len(), |at| at..at + 1);
        if asked.end > report.questions.len() {
            return;
        }
        let (mapper, mut taken) = (self.mapping.mapper(), Vec::new());
        for (row, change, _) in Vec::from_iter(report.questions.drain(asked).filter(|_| takes)) {
            match mapper.value_on(
                &change.record,
                change.page.as_ref(),
                change.value.field.clone(),
            ) {
                // It has been corrected while the question stood.
                Some(value) if value.corrected != change.value.corrected => report
                    .questions
                    .push((row, Change { value, ..change }, Doubt::CorrectedMeanwhile)),
                _ => taken.push((row, change)),
            }
        }
        report.changes.extend(taken.iter().cloned());
        let (file, workbook) = (report.file.clone(), report.workbook.clone());
        if takes {
            self.in_turn(async move |this| {
                this.apply_imported(
                    taken.into_iter().map(|(_, change)| change).collect(),
                    &file,
                    workbook,
                )
                .await
            });
        }
    }

    async fn apply_imported(
        self: &Rc<Self>,
        mut changes: Vec<Change>,
        file: &str,
        workbook: Option<String>,
    ) {
        // A sorted sheet may have a record's pages far from it.
        vitrine_sort::Arrange::arrange_by(&mut changes[..], |a, b| {
            (a.record.identifier(), a.page.is_some())
                .cmp(&(b.record.identifier(), b.page.is_some()))
        });
        self.apply(&changes, Some(file), &|correction| {
            correction.workbook.clone_from(&workbook)
        })
        .await;
    }

    async fn read(&self, file: &ChosenFile<P::Blob>) -> Result<ImportReport, Failure> {
        let (platform, name) = (&self.context.platform, file.name.clone());
        files::check_size(file, vitrine_harvest::MAX_REPLY_BYTES)?;
        let cells = platform
            .read_cells(&file.blob)
            .await
            .map_err(|reason| Failure::Quoted(reason).in_file(&name))?;
        let downloaded =
            Downloaded::read(&cells.unseen).map_err(|failure| failure.in_file(&name))?;
        let (headings, rows) =
            split(&cells).ok_or(Failure::NoIdentifierColumn { name: name.clone() })?;
        self.list.loaded().await;
        let title = self.list.read().title().to_owned();
        let exported = Exported::recall(platform, &title)
            .await
            .map_err(Failure::ExportsUnreadable)?;
        let targets = self.targets(&rows, downloaded.as_ref()).await;
        if targets
            .iter()
            .all(|target| matches!(target, Err(Omission::Unknown(_) | Omission::NoIdentifier)))
        {
            return Err(Failure::NoKnownIdentifier { name });
        }
        let (mapper, mut slices) = (self.mapping.mapper(), Slices::new(platform));
        let guesses = Guesses::new(&mapper, exported, &cells, &rows, &targets);
        let workbook = downloaded.as_ref().map(|downloaded| downloaded.id.clone());
        let mut report = ImportReport {
            file: name,
            rows: rows.len(),
            workbook,
            ..ImportReport::default()
        };
        let mut labels = Vec::new();
        for (row, target) in rows.iter().zip(targets) {
            match target {
                Ok(Some(target)) => {
                    let present = Present {
                        mapper: &mapper,
                        record: &target.record,
                        page: target.page.as_ref(),
                    };
                    let values = present.values();
                    let own = downloaded
                        .as_ref()
                        .and_then(|all| Some((all, all.rows.get(row.identifier())?)));
                    let readings = match own {
                        _ if values.is_empty() => vec![Reading::Omitted(Omission::LeftOut)],
                        Some((all, own)) => exact::readings(row, (all, own), &present, &values),
                        None => guesses.readings(row, &present, &values),
                    };
                    labels.extend(Vec::from_iter(
                        values
                            .into_iter()
                            .map(|value| value.label)
                            .filter(|label| !labels.contains(label)),
                    ));
                    readings
                        .into_iter()
                        .for_each(|reading| report.take(row.number, reading, &present, &target));
                }
                Ok(None) => {}
                Err(omission) => report.omissions.push((row.number, omission)),
            }
            slices.pause().await;
        }
        report.drop_needless();
        let of_workbook = downloaded
            .iter()
            .flat_map(|all| &all.columns)
            .map(|(heading, _)| heading.clone());
        report.remarks = headings.remarks(&Vec::from_iter(of_workbook.chain(labels)));
        report.remarks.extend(
            (report.not_as_downloaded > 0)
                .then_some(Remark::NotAsDownloaded(report.not_as_downloaded)),
        );
        report.remarks.extend(
            cells
                .encoding_note
                .clone()
                .filter(|_| !report.changes.is_empty())
                .map(Remark::Encoding),
        );
        Ok(report)
    }
}

impl ImportReport {
    /// A page needs its object's text as its own only if the object's changes, or if the text guards the picture.
    fn drop_needless(&mut self) {
        let all = self
            .changes
            .iter()
            .map(|(_, change)| change)
            .chain(self.questions.iter().map(|(_, change, _)| change));
        let key = |change: &Change| {
            (
                change.record.identifier().to_owned(),
                change.value.field.clone(),
            )
        };
        let changed = HashSet::<_>::from_iter(all.filter(|change| change.page.is_none()).map(key));
        let is_needed = |change: &Change| {
            !change.insists
                || matches!(change.value.field, Field::Publish | Field::SAFETY)
                || changed.contains(&key(change))
        };
        self.changes.retain(|(_, change)| is_needed(change));
        self.questions.retain(|(_, change, _)| is_needed(change));
    }

    fn take(&mut self, row: usize, reading: Reading, present: &Present, target: &Target) {
        let (field, text, doubt) = match reading {
            Reading::Edited(field, text, doubt) => (field, text, doubt),
            Reading::Omitted(omission) => return self.omissions.push((row, omission)),
            Reading::NotAsDownloaded => return self.not_as_downloaded += 1,
        };
        if ERRORS.contains(&text.trim()) {
            return self
                .omissions
                .push((row, Omission::FormulaError(field.label().to_owned())));
        }
        let (text, doubt) = match present.mapper.checked_text(present.record, &field, &text) {
            Ok(text) => (text, doubt),
            Err(Refusal::Publish(_)) => (Never { reason: text }.text(), Some(Doubt::MayMeanNever)),
            Err(refusal) => return self.omissions.push((row, Omission::Unfit(refusal))),
        };
        let Some(value) = present.value(&field) else {
            return;
        };
        // In a page's row, a cell that is emptied gives the page its object's value again, if it had none of its own.
        let inherits = text.is_empty()
            && present.page.is_some()
            && present
                .mapper
                .value(present.record, field)
                .is_some_and(|whole| whole.text() == value.by_rules);
        let text = if inherits {
            value.by_rules.clone()
        } else {
            text
        };
        let is_same = text == value.text();
        let insists = is_same
            && !inherits
            && !text.is_empty()
            && present.page.is_some()
            && value.corrected.is_none();
        if is_same && !insists {
            return;
        }
        let lifts = text.is_empty() && Field::CAUTIONS.contains(&value.field);
        let doubt = doubt
            .or(target.is_doubtful.then_some(Doubt::OtherRecord))
            .or(lifts.then_some(Doubt::LiftsCaution));
        let change = Change {
            record: present.record.clone(),
            page: present.page.cloned(),
            value,
            text,
            insists,
        };
        match doubt {
            Some(doubt) => self.questions.push((row, change, doubt)),
            None => self.changes.push((row, change)),
        }
    }
}

/// The headings, and the rows below them.
fn split(cells: &SheetCells) -> Option<(Rc<rows::Headings>, Vec<Row<'_>>)> {
    let identifier = Column::field_for(IDENTIFIER);
    let has_identifier = |(_, cells): &(usize, Vec<String>)| {
        cells
            .iter()
            .any(|cell| Column::field_for(cell) == identifier)
    };
    let at = cells
        .rows
        .iter()
        .take(FIRST_ROWS)
        .position(has_identifier)?;
    let headings = Rc::new(rows::Headings::new(&cells.rows[at].1));
    let below = cells.rows[at + 1..]
        .iter()
        .filter(|(_, cells)| cells.iter().any(|cell| !cell.trim().is_empty()));
    Some((
        headings.clone(),
        below
            .map(|(number, cells)| Row::new(*number, cells, &headings))
            .collect(),
    ))
}
