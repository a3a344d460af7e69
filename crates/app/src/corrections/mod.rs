//! Corrections to records' values: one at a time, to a selection, by find and replace, by merging, and from a sheet.

mod excel;
mod exported;
mod file;
mod import;
mod merge;
mod preview_file;
mod replace;
mod workbook;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_journal::Id;
use vitrine_publish::decided::{Decision, Deed, record_key};
use vitrine_publish::{Mapper, PageOf};
use vitrine_rules::{Correction, Digest, Field, Misfit, Override, Refusal, Value};

pub(crate) use self::import::{Doubt, ImportReport, Omission, Remark};
pub(crate) use self::merge::Clusters;
pub(crate) use self::preview_file::PreviewFile;
use self::replace::Replacements;
pub(crate) use self::replace::Search;

use crate::base::{Context, Failure, Follower, Slices, Task};
use crate::list::OpenList;
use crate::platform::{DatabaseError, Platform};
use crate::rules::{Mapping, Preview, Shown};
use crate::stored::{SettingsStore, replaced_texts};

/// A page holds its journal in memory.
const MAX_AT_ONCE: usize = 500_000;

/// A value of a record or of one of its pages, and the text that this is to have.
#[derive(Clone)]
pub(crate) struct Change {
    pub(crate) record: Record,
    pub(crate) page: Option<PageOf>,
    pub(crate) value: Value,
    pub(crate) text: String,
}

/// Gives the text that a value of this record is to have, if it is to change.
type NewText<'a> = &'a dyn Fn(&Record, &Value) -> Option<String>;

/// A change to many records has this while it is worked out. Others wait, so that they are made in order.
struct Turn<'a, P: Platform>(&'a Corrections<P>);

impl<P: Platform> Drop for Turn<'_, P> {
    fn drop(&mut self) {
        self.0.turns_ended.update(|ended| ended + 1);
        self.0.context.changed();
    }
}

pub(crate) struct Corrections<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    shown: Rc<Shown<P>>,
    preview: Rc<Preview<P>>,
    /// What came of the last change to many records.
    outcome: RefCell<Vec<Report>>,
    /// Its action, while that is the last and can be undone.
    made: Cell<Option<Id>>,
    replacements: RefCell<Replacements>,
    clusters: RefCell<Clusters>,
    import: RefCell<Option<ImportReport>>,
    turns_taken: Cell<u32>,
    turns_ended: Cell<u32>,
    /// Looks for replacements or for clusters. It changes nothing, so a later search may end it.
    looking: Task,
}

/// What came of a change to many records.
#[derive(Clone)]
pub(crate) enum Report {
    Corrected {
        values: usize,
        records: usize,
    },
    Dropped {
        records: usize,
    },
    /// So many records have a merged value in a field that none of their lines shows.
    NotShown {
        records: usize,
    },
    /// The pages of so many compound objects could not be listed.
    PagesUnlisted {
        records: usize,
    },
    Workbook {
        records: usize,
        pages: usize,
    },
    Unfit(Refusal),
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
        preview: &Rc<Preview<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            settings: settings.clone(),
            list: list.clone(),
            mapping: mapping.clone(),
            shown: shown.clone(),
            preview: preview.clone(),
            clusters: RefCell::default(),
            import: RefCell::default(),
            turns_taken: Cell::default(),
            turns_ended: Cell::default(),
            outcome: RefCell::default(),
            made: Cell::default(),
            replacements: RefCell::default(),
            looking: Task::default(),
        })
    }

    pub(crate) fn outcome(&self) -> Vec<Report> {
        self.outcome.borrow().clone()
    }

    pub(crate) fn is_working(&self) -> bool {
        self.turns_taken.get() != self.turns_ended.get()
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

    /// Corrects the previewed record, or only its page on show. With `None` it follows the rules again.
    pub(crate) fn correct(self: &Rc<Self>, field: Field, text: Option<&str>, of_page: bool) {
        let (mapper, page) = (
            self.mapping.mapper(),
            self.preview.page().filter(|_| of_page),
        );
        let record = self
            .list
            .read()
            .current_record()
            .cloned()
            .filter(|_| page.is_some() == of_page);
        let Some((value, record)) = record
            .and_then(|record| Some((mapper.value_on(&record, page.as_ref(), field)?, record)))
        else {
            return;
        };
        // One that cannot be read is kept as it was typed, and the preview says what is wrong with it.
        let text = text.map(|text| {
            mapper
                .checked_text(&record, &value.field, text)
                .unwrap_or_else(|_| text.to_owned())
        });
        self.edit_previewed(|edits| {
            edits.change_on(page.map(|page| page.id), |edits| match &text {
                Some(text) => edits.correct(&value, text),
                None => edits.revert(&value.field),
            })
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
            let of_pages = edits.pages.values_mut().flatten();
            let of_lines = edits
                .corrections
                .iter_mut()
                .chain(of_pages)
                .filter(|(field, _)| field.is_line() || **field == Field::TITLE);
            of_lines.for_each(|(_, correction)| correction.may_show.push(text));
        });
    }

    pub(crate) fn drop_stray(&self, line: &Field) {
        let page = self.preview.page().map(|page| page.id);
        self.edit_previewed(|edits| {
            [None, page]
                .into_iter()
                .for_each(|page| edits.change_on(page, |edits| edits.revert(line)))
        });
    }

    pub(crate) fn drop_stray_pages(&self) {
        let stray = self.preview.stray_pages();
        self.edit_previewed(|edits| edits.pages.retain(|page, _| !stray.contains(page)));
    }

    /// Drops the correction of a line that has gone from each record of the list that has one.
    pub(crate) fn drop_strays(self: &Rc<Self>, line: Field) {
        self.in_turn(async move |this| {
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
        let records = self.shown.chosen(false);
        self.in_turn(async move |this| {
            let (mapper, refusal) = (this.mapping.mapper(), RefCell::new(None));
            let new_text = |record: &Record, value: &Value| match value.field {
                _ if value.field != field => None,
                Field::TAGS if !value.text().is_empty() => {
                    Some(format!("{}; {text}", value.text())).filter(|_| !text.trim().is_empty())
                }
                _ => mapper
                    .checked_text(record, &field, &text)
                    .map_err(|own| refusal.replace(Some(own)))
                    .ok(),
            };
            match (
                this.changes(records, &new_text, false).await,
                refusal.take(),
            ) {
                (Err(reason), _) => this.refuse(Report::Refused(reason)),
                (_, Some(refusal)) => this.refuse(Report::Unfit(refusal)),
                (Ok((changes, _)), None) => this.apply(&changes, None, &|_| {}).await,
            }
        });
    }

    /// Does the work once all that was asked for earlier is done. Nothing cancels it.
    fn in_turn(self: &Rc<Self>, work: impl AsyncFnOnce(&Rc<Self>) + 'static) {
        let (this, number) = (
            self.clone(),
            self.turns_taken.replace(self.turns_taken.get() + 1),
        );
        self.context.spawn(async move {
            this.context
                .until(|| this.turns_ended.get() == number)
                .await;
            let _turn = Turn(&this);
            work(&this).await;
        });
    }

    /// What `new_text` would change in these records, and how many of them have pages that could not be listed.
    /// It stops once those are too many to make.
    async fn changes(
        &self,
        records: Vec<Record>,
        new_text: NewText<'_>,
        in_pages_too: bool,
    ) -> Result<(Vec<Change>, usize), Failure> {
        let records = self.list.with_details(records).await?;
        let compounds = self.mapping.compounds();
        if in_pages_too {
            compounds.sorted().await;
        }
        let (pages, unlisted) = compounds
            .pages_of(if in_pages_too { &records } else { &[] })
            .await;
        let (mapper, mut slices, mut changes) = (
            self.mapping.mapper(),
            Slices::new(&self.context.platform),
            Vec::new(),
        );
        for record in records {
            let change = |page: Option<&PageOf>, value: Value| {
                let text = new_text(&record, &value).filter(|text| text.trim() != value.text())?;
                Some(Change {
                    record: record.clone(),
                    page: page.cloned(),
                    value,
                    text,
                })
            };
            let whole = mapper.values(&record);
            changes.extend(whole.iter().filter_map(|value| change(None, value.clone())));
            for page in pages
                .get(record.identifier())
                .into_iter()
                .flat_map(|pages| pages.iter())
            {
                // A page's title follows its object's, unless the change is in its own part.
                let own_part = Value {
                    by_rules: page.title.clone(),
                    corrected: None,
                    ..whole.first().cloned().unwrap_or_default()
                };
                let is_own = |value: &Value| match value.field {
                    Field::TITLE => {
                        value.corrected.is_some() || new_text(&record, &own_part).is_some()
                    }
                    _ => is_pages_own(value, &whole),
                };
                let own = mapper
                    .values_on(&record, Some(page))
                    .into_iter()
                    .filter(is_own);
                changes.extend(own.filter_map(|value| change(Some(page), value)));
                slices.pause().await;
            }
            if changes.len() > MAX_AT_ONCE {
                break;
            }
            slices.pause().await;
        }
        Ok((changes, unlisted.len()))
    }

    fn refuse(&self, report: Report) {
        self.forget_outcome();
        self.outcome.replace(vec![report]);
        self.context.changed();
    }

    /// Makes all the changes as one, or none of them. `file` is where they are from, and `complete` adds to each correction.
    async fn apply(
        self: &Rc<Self>,
        changes: &[Change],
        file: Option<&str>,
        complete: &dyn Fn(&mut Correction),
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
        for of_record in by_record(changes) {
            decisions.extend(self.decisions(&mapper, &of_record[0].record, |edits| {
                for Change {
                    page, value, text, ..
                } in of_record
                {
                    edits.change_on(page.as_ref().map(|page| page.id), |edits| {
                        edits.correct(value, text);
                        edits.corrections.get_mut(&value.field).map(complete);
                    });
                }
            }));
            slices.pause().await;
        }
        let report = Report::Corrected {
            values: changes.len(),
            records: records_in(changes),
        };
        self.conclude(file, decisions, vec![report]);
        self.keep_replaced(
            changes
                .iter()
                .map(|change| change.value.by_rules.clone())
                .collect(),
        );
    }

    fn add_report(&self, report: Report) {
        self.outcome.borrow_mut().push(report);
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
    changes.chunk_by(|a, b| a.record.identifier() == b.record.identifier())
}

fn records_in(changes: &[Change]) -> usize {
    by_record(changes).count()
}

/// Whether a page has this value for itself, and not from its object, whose values are `whole`.
fn is_pages_own(value: &Value, whole: &[Value]) -> bool {
    value.corrected.is_some()
        || whole
            .iter()
            .all(|other| other.field != value.field || other.text() != value.text())
}
