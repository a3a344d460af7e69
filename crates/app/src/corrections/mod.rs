//! Corrections to records' values: one at a time, to a selection, by find and replace, and from a sheet.

mod cells;
mod file;
mod import;
mod preview_file;
mod replace;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_rules::{Field, Licence, Value};

pub(crate) use self::preview_file::PreviewFile;
use self::replace::Replacements;
use crate::base::message::{Message, Tone};
use crate::base::words::count;
use crate::base::{Context, Slices, Task};
use crate::list::OpenList;
use crate::platform::Platform;
use crate::rules::{Mapping, Shown};
use crate::stored::SettingsStore;

/// The settings share a browser's five megabytes of local storage with little else.
const MAX_SETTINGS_BYTES: usize = 3_000_000;
/// No more than this many values would fit.
const MAX_AT_ONCE: usize = 20_000;
const TOO_MANY: &str = "Nothing was changed: that is more than the 3 MB of corrections, about 10,000, \
    that Vitrine keeps. \
                        Change a rule instead, or have the catalogue corrected.";

/// A record, one of its values, and the text that this is to have.
type Change = (Record, Value, String);

pub(crate) struct Corrections<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    shown: Rc<Shown<P>>,
    /// What came of the last change to many records.
    outcome: RefCell<Vec<Message>>,
    /// The edition of the settings that it made, while that is the last change and can be undone.
    made: Cell<Option<u32>>,
    replacements: RefCell<Replacements>,
    task: Task,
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

    pub(crate) fn follow(&self) {
        if self
            .made
            .get()
            .is_some_and(|made| made != self.settings.edition() || !self.settings.can_undo())
        {
            self.forget_outcome();
        }
    }

    pub(crate) fn outcome(&self) -> Vec<Message> {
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
    pub(crate) fn correct(&self, field: Field, text: Option<&str>) {
        let Some(record) = self.list.read().current_record().cloned() else {
            return;
        };
        let Some(value) = self.mapping.mapper().value(&record, field) else {
            return;
        };
        let mut edits = self
            .mapping
            .mapper()
            .applied_edits(&record)
            .unwrap_or_default();
        match text {
            Some(text) => edits.correct(&value, text),
            None => edits.revert(&value.field),
        }
        self.settings
            .edit(|settings| settings.set_edits(&record, edits));
    }

    /// Gives each selected record this text. Tags are added to those that it has.
    pub(crate) fn correct_selected(self: &Rc<Self>, field: Field, text: String) {
        let this = self.clone();
        self.task.start(&self.context, async move {
            let new_text = |value: &Value| match value.field {
                _ if value.field != field => None,
                Field::Tags if !value.text().is_empty() => {
                    Some(format!("{}; {text}", value.text())).filter(|_| !text.trim().is_empty())
                }
                _ => Some(text.clone()),
            };
            match this.changes(this.shown.chosen(false), &new_text).await {
                Ok(changes) => this.apply(changes, Vec::new()),
                Err(reason) => this.refuse(reason.into()),
            }
        });
    }

    /// What `new_text` would change in these records. It stops once those are too many to make.
    async fn changes(
        &self,
        records: Vec<Record>,
        new_text: &dyn Fn(&Value) -> Option<String>,
    ) -> Result<Vec<Change>, &'static str> {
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

    fn refuse(&self, reason: String) {
        self.forget_outcome();
        self.outcome
            .replace(vec![Message::new(Tone::Alert, reason)]);
        self.context.changed();
    }

    /// Makes all the changes as one, or none of them. `remarks` follow the report.
    fn apply(&self, changes: Vec<Change>, remarks: Vec<Message>) {
        let mut settings = Rc::unwrap_or_clone(self.settings.get());
        let mapper = self.mapping.mapper();
        for of_record in by_record(&changes[..changes.len().min(MAX_AT_ONCE)]) {
            let record = &of_record[0].0;
            let mut edits = mapper.applied_edits(record).unwrap_or_default();
            of_record
                .iter()
                .for_each(|(_, value, text)| edits.correct(value, text));
            settings.set_edits(record, edits);
        }
        self.forget_outcome();
        let report = if changes.len() > MAX_AT_ONCE || settings.export().len() > MAX_SETTINGS_BYTES
        {
            Message::new(Tone::Alert, TOO_MANY)
        } else if changes.is_empty() {
            Message::new(Tone::Note, "No value was changed.")
        } else {
            self.settings.edit(|old| *old = settings);
            self.made.set(Some(self.settings.edition()));
            let (values, records) = (
                count(changes.len(), "value"),
                count(records_in(&changes), "record"),
            );
            Message::new(
                Tone::Note,
                format!(
                    "Corrected {values} in {records}. “Update” takes corrections to photos that are on Flickr."
                ),
            )
        };
        self.outcome
            .replace([report].into_iter().chain(remarks).collect());
        self.context.changed();
    }
}

fn by_record(changes: &[Change]) -> impl Iterator<Item = &[Change]> {
    changes.chunk_by(|(a, ..), (b, ..)| a.identifier() == b.identifier())
}

fn records_in(changes: &[Change]) -> usize {
    by_record(changes).count()
}

/// The texts that a licence can be given, the first of which sets none.
pub fn licence_choices() -> Vec<(String, String)> {
    let named =
        Licence::all().map(|licence| (licence.name().to_owned(), licence.name().to_owned()));
    [(String::new(), "The account's default".into())]
        .into_iter()
        .chain(named)
        .collect()
}
