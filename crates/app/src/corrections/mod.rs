//! Corrections to records' values: one at a time, to a selection, by find and replace, by merging, and from a sheet.

mod bulk;
mod excel;
mod exported;
mod file;
mod import;
mod kept;
mod merge;
mod preview_file;
mod replace;
mod workbook;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_journal::Id;
use vitrine_publish::Mapper;
use vitrine_publish::decided::{Decision, Deed, record_key};
use vitrine_rules::{Digest, Field, Override, Refusal, Value};

pub(crate) use self::bulk::Change;
use self::bulk::{is_own_to_page, records_in};
pub(crate) use self::import::{Doubt, ImportReport, Omission, Remark};
pub(crate) use self::merge::Clusters;
pub(crate) use self::preview_file::PreviewFile;
use self::replace::Replacements;
pub(crate) use self::replace::Search;

use crate::base::{Context, Failure, Follower, Task};
use crate::list::OpenList;
use crate::platform::{DatabaseError, Platform};
use crate::rules::{Mapping, Preview, Shown};
use crate::stored::{SettingsStore, replaced_texts};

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
    /// The list for which the change that has the turn was asked.
    list_of_turn: Cell<u32>,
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
            list_of_turn: Cell::default(),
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
}
