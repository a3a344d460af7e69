//! What holds now: the journal, with the site's preset under it and what is being typed over it.

use std::cell::{Ref, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use serde::Serialize;
use serde::de::DeserializeOwned;
use vitrine_journal::{Action, Id, Journal, Packet, Subject, Value};
use vitrine_rules::{Field, PageId};

use super::topic::{Kind, Topic};
use crate::marker::SiteHash;

/// A topic, and the value that it is to have.
pub type Decision = (Topic, Value);

/// Takes a value of the preset away. [`Value::Undecided`] would leave it to the preset.
const NONE: &str = r#"{"none":true}"#;

/// Its copies all show the same journal, as that is at each moment.
#[derive(Clone, Default)]
pub struct InForce(Rc<Layers>);

#[derive(Default)]
struct Layers {
    /// It is never stored or shared, so a new preset reaches everyone who has not decided otherwise.
    preset: RefCell<Journal>,
    journal: RefCell<Journal>,
    /// The entries that the text being typed will become.
    draft: RefCell<Packet>,
    /// Made when it is first needed after a change. No draft is a correction.
    cautions: RefCell<Option<Rc<Cautions>>>,
}

/// Where corrections that guard a picture have ever been made: by their records, and a page's by the page as well.
pub(super) type Cautions = HashMap<(SiteHash, PageId), Vec<Caution>>;

#[derive(Clone)]
pub(crate) struct Caution {
    /// Its [`super::record_key`].
    pub(crate) record: String,
    pub(crate) field: Field,
    pub(super) page: Option<PageId>,
}

impl std::fmt::Debug for InForce {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("InForce").finish_non_exhaustive()
    }
}

impl InForce {
    /// These decisions alone, as if a file had brought them.
    pub fn of(decisions: Vec<Decision>) -> Self {
        let in_force = Self::default();
        in_force.set_preset(decisions);
        in_force
    }

    pub fn set_preset(&self, decisions: Vec<Decision>) {
        let decisions = decisions
            .into_iter()
            .map(|(topic, value)| (topic.subject(), value));
        self.0.cautions.take();
        let preset = &mut *self.0.preset.borrow_mut();
        *preset = Journal::default();
        preset.merge(Packet::derived(
            Action::new(Id::of_content([]), ""),
            decisions,
        ));
    }

    /// Gives the draft that there was.
    pub fn set_draft(&self, draft: Packet) -> Packet {
        self.0.draft.replace(draft)
    }

    pub fn draft(&self) -> Ref<'_, Packet> {
        self.0.draft.borrow()
    }

    pub fn journal(&self) -> Ref<'_, Journal> {
        self.0.journal.borrow()
    }

    pub fn change_journal<T>(&self, change: impl FnOnce(&mut Journal) -> T) -> T {
        self.0.cautions.take();
        change(&mut self.0.journal.borrow_mut())
    }

    pub(super) fn derived_cautions(&self, derive: fn(&Self) -> Cautions) -> Rc<Cautions> {
        self.0
            .cautions
            .borrow_mut()
            .get_or_insert_with(|| Rc::new(derive(self)))
            .clone()
    }

    /// There is always one, and more than one is a conflict.
    pub fn values(&self, topic: &Topic) -> Vec<Value> {
        self.values_of(&topic.subject())
    }

    /// What each value in force reads as. `None` stands for one that is undecided or cannot be read.
    pub fn read_all<T: DeserializeOwned>(&self, topic: &Topic) -> Vec<Option<T>> {
        self.values(topic).iter().map(Value::read).collect()
    }

    /// In a conflict, every browser takes the same value. That does only for topics on which none is the safer.
    pub fn read<T: DeserializeOwned>(&self, topic: &Topic) -> Option<T> {
        self.values(topic).iter().find_map(Value::read)
    }

    /// The decision that gives the topic this value, or with `None` takes its value away.
    pub fn decision<T: Serialize>(&self, topic: Topic, value: Option<T>) -> Decision {
        let value = match value {
            Some(value) => Value::of(&value),
            None if self
                .0
                .preset
                .borrow()
                .in_force(&topic.subject())
                .next()
                .is_some() =>
            {
                Value::Json(NONE.into())
            }
            None => Value::Undecided,
        };
        (topic, value)
    }

    /// The topics of this kind that go on with these parts and have ever been decided, in order.
    pub fn topics(&self, kind: Kind, parts: &[&str]) -> Vec<Topic> {
        self.subjects(kind, parts)
            .iter()
            .filter_map(Topic::of)
            .collect()
    }

    pub fn has_any(&self, kind: Kind) -> bool {
        let parent = kind.with(&[]);
        [self.journal(), self.0.preset.borrow()]
            .iter()
            .any(|layer| layer.subjects_under(&parent).next().is_some())
    }

    pub(super) fn subjects(&self, kind: Kind, parts: &[&str]) -> Vec<Subject> {
        let parent = kind.with(parts);
        let mut subjects = Vec::from_iter(self.journal().subjects_under(&parent).cloned());
        let (preset, draft) = (self.0.preset.borrow(), self.draft());
        let drafted = draft
            .entries()
            .map(|entry| &entry.subject)
            .filter(|subject| subject.is_under(&parent));
        let others = BTreeSet::from_iter(preset.subjects_under(&parent).chain(drafted));
        if !others.is_empty() {
            subjects.extend(others.into_iter().cloned());
            subjects.sort();
            subjects.dedup();
        }
        subjects
    }

    pub(super) fn values_of(&self, subject: &Subject) -> Vec<Value> {
        let (draft, journal, preset) = (self.draft(), self.journal(), self.0.preset.borrow());
        let own = match draft.entries().find(|entry| entry.subject == *subject) {
            Some(entry) => vec![&entry.value],
            None => journal.values(subject),
        };
        let mut values = Vec::new();
        for value in own {
            let meant = match value {
                Value::Undecided => preset.values(subject),
                Value::Json(json) if &**json == NONE => vec![&Value::Undecided],
                value => vec![value],
            };
            for value in meant {
                if !values.contains(value) {
                    values.push(value.clone());
                }
            }
        }
        values
    }
}
