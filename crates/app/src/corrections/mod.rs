//! Corrections to records' values: one at a time, to a selection, by find and replace, and from a sheet.

mod cells;
mod file;
mod import;
mod preview_file;
mod replace;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_journal::Id;
use vitrine_publish::Mapper;
use vitrine_publish::decided::{Decision, Deed, record_key};
use vitrine_rules::{Digest, Field, Misfit, Override, Value};

pub(crate) use self::import::{CellFault, Remark};
pub(crate) use self::preview_file::PreviewFile;
use self::replace::Replacements;
pub(crate) use self::replace::Search;

use crate::base::{Context, Failure, Follower, Slices, Task};
use crate::list::OpenList;
use crate::platform::{DatabaseError, Platform};
use crate::rules::{Mapping, Shown};
use crate::stored::{SettingsStore, replaced_texts};

/// A page holds its journal in memory.
const MAX_AT_ONCE: usize = 500_000;

/// A record, one of its values, and the text that this is to have.
type Change = (Record, Value, String);

pub(crate) struct Corrections<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    shown: Rc<Shown<P>>,
    /// What came of the last change to many records.
    outcome: RefCell<Vec<Report>>,
    /// Its action, while that is the last and can be undone.
    made: Cell<Option<Id>>,
    replacements: RefCell<Replacements>,
    task: Task,
}

/// What came of a change to many records.
#[derive(Clone)]
pub(crate) enum Report {
    Corrected { values: usize, records: usize },
    Dropped { records: usize },
    Remark(Remark),
    ReplacedTextsUnkept(DatabaseError),
    Refused(Failure),
    NotImported(Failure),
}

/// The report on a change goes once that is no longer the one that Undo takes back.
impl<P: Platform> Follower for Corrections<P> {
    type Inputs = Option<Id>;

    fn inputs(&self) -> Option<Id> {
        self.settings.decided().latest()
    }

    fn follow(self: &Rc<Self>, _: Option<Id>, latest: Option<Id>) {
        if self.made.get().is_some_and(|made| Some(made) != latest) {
            self.forget_outcome();
        }
    }
}

impl<P: Platform> Corrections<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        list: &Rc<OpenList<P>>,
        mapping: &Rc<Mapping<P>>,
        shown: &Rc<Shown<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            settings: settings.clone(),
            list: list.clone(),
            mapping: mapping.clone(),
            shown: shown.clone(),
            outcome: RefCell::default(),
            made: Cell::default(),
            replacements: RefCell::default(),
            task: Task::default(),
        })
    }

    pub(crate) fn outcome(&self) -> Vec<Report> {
        self.outcome.borrow().clone()
    }

    pub(crate) fn can_undo(&self) -> bool {
        self.made.get().is_some()
    }

    /// The way to undo a change stays while the user looks at what it did.
    pub(crate) fn leave_screen(&self) {
        if !self.can_undo() {
            self.forget_outcome();
        }
    }

    fn forget_outcome(&self) {
        self.outcome.take();
        self.made.take();
    }

    /// Corrects the previewed record. With `None` it follows the rules again.
    pub(crate) fn correct(self: &Rc<Self>, field: Field, text: Option<&str>) {
        let record = self.list.read().current_record().cloned();
        let Some(value) = record.and_then(|record| self.mapping.mapper().value(&record, field))
        else {
            return;
        };
        self.edit_previewed(|edits| match text {
            Some(text) => edits.correct(&value, text),
            None => edits.revert(&value.field),
        });
        self.keep_replaced(Vec::from_iter(text.map(|_| value.by_rules)));
    }

    /// Corrects any record of the open list.
    pub(crate) fn correct_record(self: &Rc<Self>, record: &Record, value: Value, text: &str) {
        let decisions = self.decisions(&self.mapping.mapper(), record, |edits| {
            edits.correct(&value, text)
        });
        self.settings
            .decided()
            .decide(Deed::Correct, self.list.read().title(), decisions);
        self.keep_replaced(vec![value.by_rules]);
    }

    /// Agrees that the previewed record's other values go on showing a text that a correction takes out.
    pub(crate) fn let_stay(&self, text: Digest) {
        self.edit_previewed(|edits| {
            let of_lines = edits
                .corrections
                .iter_mut()
                .filter(|(field, _)| field.is_line() || **field == Field::TITLE);
            of_lines.for_each(|(_, correction)| correction.may_show.push(text));
        });
    }

    pub(crate) fn drop_stray(&self, line: &Field) {
        self.edit_previewed(|edits| edits.revert(line));
    }

    /// Drops the correction of a line that has gone from each record of the list that has one.
    pub(crate) fn drop_strays(self: &Rc<Self>, line: Field) {
        let this = self.clone();
        self.task.start(&self.context, async move {
            let (mapper, records) = (this.mapping.mapper(), this.list.read().records().to_vec());
            let (mut decisions, mut slices) = (Vec::new(), Slices::new(&this.context.platform));
            let is_it =
                |misfit: &Misfit| matches!(misfit, Misfit::Stray { field, .. } if *field == line);
            for record in records {
                if mapper.misfits(&record, None).iter().any(is_it) {
                    decisions.extend(this.decisions(&mapper, &record, |edits| edits.revert(&line)));
                }
                slices.pause().await;
            }
            let report = Report::Dropped {
                records: decisions.len(),
            };
            this.conclude(None, decisions, vec![report]);
        });
    }

    fn edit_previewed(&self, change: impl FnOnce(&mut Override)) {
        let list = self.list.read();
        if let Some(record) = list.current_record() {
            let decisions = self.decisions(&self.mapping.mapper(), record, change);
            self.settings
                .decided()
                .decide(Deed::Correct, list.title(), decisions);
        }
    }

    fn decisions(
        &self,
        mapper: &Mapper,
        record: &Record,
        change: impl FnOnce(&mut Override),
    ) -> Vec<Decision> {
        let before = mapper.applied_edits(record).unwrap_or_default();
        let mut after = before.clone();
        change(&mut after);
        mapper.note_taken_out(record, &before, &mut after);
        let (in_force, note) = (
            self.settings.decided().in_force(),
            self.list.read().note_of(record),
        );
        in_force.corrections_between(&record_key(record), &note, &before, &after)
    }

    fn keep_replaced(self: &Rc<Self>, texts: Vec<String>) {
        let this = self.clone();
        self.context.spawn(async move {
            if let Err(error) = replaced_texts::keep(&this.context, texts).await {
                this.outcome
                    .borrow_mut()
                    .push(Report::ReplacedTextsUnkept(error));
                this.context.changed();
            }
        });
    }

    /// Gives each selected record this text. Tags are added to those that it has.
    pub(crate) fn correct_selected(self: &Rc<Self>, field: Field, text: String) {
        let this = self.clone();
        self.task.start(&self.context, async move {
            let new_text = |value: &Value| match value.field {
                _ if value.field != field => None,
                Field::TAGS if !value.text().is_empty() => {
                    Some(format!("{}; {text}", value.text())).filter(|_| !text.trim().is_empty())
                }
                _ => Some(text.clone()),
            };
            match this.changes(this.shown.chosen(false), &new_text).await {
                Ok(changes) => this.apply(changes, None, Vec::new()).await,
                Err(reason) => this.refuse(Report::Refused(reason)),
            }
        });
    }

    /// What `new_text` would change in these records. It stops once those are too many to make.
    async fn changes(
        &self,
        records: Vec<Record>,
        new_text: &dyn Fn(&Value) -> Option<String>,
    ) -> Result<Vec<Change>, Failure> {
        let records = self.list.with_details(records).await?;
        let (mapper, mut slices, mut changes) = (
            self.mapping.mapper(),
            Slices::new(&self.context.platform),
            Vec::new(),
        );
        for record in records {
            for value in mapper.values(&record) {
                if let Some(text) = new_text(&value).filter(|text| text.trim() != value.text()) {
                    changes.push((record.clone(), value, text));
                }
            }
            if changes.len() > MAX_AT_ONCE {
                break;
            }
            slices.pause().await;
        }
        Ok(changes)
    }

    fn refuse(&self, report: Report) {
        self.forget_outcome();
        self.outcome.replace(vec![report]);
        self.context.changed();
    }

    /// Makes all the changes as one, or none of them. `file` is where they are from, and `remarks` follow the report.
    async fn apply(
        self: &Rc<Self>,
        changes: Vec<Change>,
        file: Option<&str>,
        remarks: Vec<Report>,
    ) {
        if changes.len() > MAX_AT_ONCE {
            return self.refuse(Report::Refused(Failure::TooManyCorrections {
                limit: MAX_AT_ONCE,
            }));
        }
        let (mapper, mut decisions, mut slices) = (
            self.mapping.mapper(),
            Vec::new(),
            Slices::new(&self.context.platform),
        );
        for of_record in by_record(&changes) {
            decisions.extend(self.decisions(&mapper, &of_record[0].0, |edits| {
                of_record
                    .iter()
                    .for_each(|(_, value, text)| edits.correct(value, text))
            }));
            slices.pause().await;
        }
        let report = Report::Corrected {
            values: changes.len(),
            records: records_in(&changes),
        };
        let messages = [report].into_iter().chain(remarks).collect();
        self.conclude(file, decisions, messages);
        self.keep_replaced(
            changes
                .into_iter()
                .map(|(_, value, _)| value.by_rules)
                .collect(),
        );
    }

    fn conclude(&self, file: Option<&str>, decisions: Vec<Decision>, messages: Vec<Report>) {
        self.made.set(self.settings.decided().decide(
            Deed::Correct,
            file.unwrap_or(self.list.read().title()),
            decisions,
        ));
        self.outcome.replace(messages);
        self.context.changed();
    }
}

fn by_record(changes: &[Change]) -> impl Iterator<Item = &[Change]> {
    changes.chunk_by(|(a, ..), (b, ..)| a.identifier() == b.identifier())
}

fn records_in(changes: &[Change]) -> usize {
    by_record(changes).count()
}
