//! The set of entries, and which of them are in force.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use serde::{Deserialize, Serialize};
use vitrine_sort::Arrange;

use crate::entry::{Action, Entry};
use crate::id::Id;
use crate::packet::Packet;
use crate::subject::Subject;
use crate::value::Value;

/// The kind of the entries that blank others. The value of such an entry is their ids.
pub(crate) const ERASE: &str = "erase";

#[derive(Debug, Default)]
pub struct Journal {
    entries: HashMap<Id, Entry>,
    actions: HashMap<Id, (Action, Vec<Id>)>,
    /// The entries that nothing replaces, in the order of their ids.
    in_force: BTreeMap<Subject, Vec<Id>>,
    /// The subjects on which several are in force.
    contested: BTreeSet<Subject>,
    /// It may name entries that have yet to arrive, and so may `erased`.
    replaced: HashSet<Id>,
    erased: HashSet<Id>,
    /// Replaced entries that are stored, and have not been read.
    unread: HashSet<Id>,
    editions: HashMap<String, u32>,
}

/// All that a journal must know of its history in order to merge, if it has read only the entries in force.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Past {
    replaced: Vec<Id>,
    /// Those that are replaced, and have never arrived.
    awaited: Vec<Id>,
}

impl Journal {
    /// Begins a journal to which the entries that were in force beside this past are then to be merged.
    pub fn after(past: Past) -> Self {
        Self {
            replaced: past.replaced.iter().copied().chain(past.awaited).collect(),
            unread: past.replaced.into_iter().collect(),
            ..Self::default()
        }
    }

    pub fn past(&self) -> Past {
        let (replaced, awaited) = self.replaced.iter().partition(|id| self.has(**id));
        Past { replaced, awaited }
    }

    /// Adds the packet's entries, and gives those that were not known.
    pub fn merge(&mut self, packet: Packet) -> Vec<Id> {
        let mut added = Vec::new();
        for (action, entries) in packet.actions {
            for entry in entries {
                if entry.value == Value::Erased {
                    self.blank(entry.id);
                }
                if self.entries.contains_key(&entry.id) {
                    continue;
                }
                if !self.unread.remove(&entry.id) {
                    added.push(entry.id);
                }
                let (_, of_action) = self
                    .actions
                    .entry(action.id)
                    .or_insert_with(|| (action.clone(), Vec::new()));
                of_action.push(entry.id);
                self.insert(entry);
            }
        }
        added
    }

    /// The entries that would give these subjects these values. They take effect once they are merged.
    /// A value that is in force already, and alone, needs none.
    pub fn draft(
        &self,
        action: Action,
        decisions: impl IntoIterator<Item = (Subject, Value)>,
    ) -> Packet {
        let is_change = |(subject, value): &(Subject, Value)| self.values(subject) != [value];
        self.draft_all(action, decisions.into_iter().filter(is_change))
    }

    pub(crate) fn draft_all(
        &self,
        action: Action,
        decisions: impl Iterator<Item = (Subject, Value)>,
    ) -> Packet {
        let entries = decisions.enumerate().map(|(at, (subject, value))| Entry {
            id: action.id.after(at + 1),
            action: action.id,
            replaces: self.in_force.get(&subject).cloned().unwrap_or_default(),
            subject,
            value,
        });
        let entries = entries.collect();
        Packet::of_action(action, entries)
    }

    /// The distinct values in force, of which there is always one. More than one is a conflict.
    /// Every browser has them in the same order.
    pub fn values(&self, subject: &Subject) -> Vec<&Value> {
        let mut values = Vec::new();
        for entry in self.in_force(subject) {
            if !values.contains(&&entry.value) {
                values.push(&entry.value);
            }
        }
        if values.is_empty() {
            values.push(&Value::Undecided);
        }
        values
    }

    pub fn in_force<'a>(&'a self, subject: &Subject) -> impl Iterator<Item = &'a Entry> + use<'a> {
        let ids = self.in_force.get(subject).into_iter().flatten();
        ids.filter_map(|id| self.entry(*id))
    }

    pub fn all_in_force(&self) -> impl Iterator<Item = Id> {
        self.in_force.values().flatten().copied()
    }

    /// Every entry that has been read, action by action from the earliest.
    pub fn all(&self) -> Vec<Id> {
        let actions = self.actions().into_iter().rev();
        actions
            .flat_map(|action| self.entries_of(action.id))
            .map(|entry| entry.id)
            .collect()
    }

    /// The subjects that begin with the parts of `parent` and have entries, in order.
    pub fn subjects_under<'a>(
        &'a self,
        parent: &Subject,
    ) -> impl Iterator<Item = &'a Subject> + use<'a> {
        self.in_force
            .range(parent.descendants())
            .map(|(subject, _)| subject)
    }

    /// The subjects with entries that did not see each other. Their values may agree.
    pub fn contested(&self) -> impl Iterator<Item = &Subject> {
        self.contested.iter()
    }

    /// Rises whenever what is in force on a subject of this kind may have changed.
    pub fn edition(&self, kind: &str) -> u32 {
        self.editions.get(kind).copied().unwrap_or(0)
    }

    pub fn entry(&self, id: Id) -> Option<&Entry> {
        self.entries.get(&id)
    }

    pub fn has_erased(&self, subject: &Subject, value: &Value) -> bool {
        !self.erased.is_empty() && self.erased.contains(&Entry::derived_id(subject, value))
    }

    pub fn is_replaced(&self, id: Id) -> bool {
        self.replaced.contains(&id)
    }

    pub fn action(&self, id: Id) -> Option<&Action> {
        self.actions.get(&id).map(|(action, _)| action)
    }

    /// The actions of the entries that have been read, the latest first.
    pub fn actions(&self) -> Vec<&Action> {
        let mut actions = Vec::from_iter(self.actions.values().map(|(action, _)| action));
        actions.arrange_by_key(|action| std::cmp::Reverse((action.time, action.id)));
        actions
    }

    pub fn entries_of(&self, action: Id) -> impl Iterator<Item = &Entry> {
        let ids = self
            .actions
            .get(&action)
            .into_iter()
            .flat_map(|(_, ids)| ids);
        ids.filter_map(|id| self.entry(*id))
    }

    /// How many entries have been read.
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// How many entries are to be blank. When it rises, stored copies must be written anew.
    pub fn erasures(&self) -> usize {
        self.erased.len()
    }

    /// These entries as they are now, to be stored or passed on.
    pub fn packet(&self, ids: impl IntoIterator<Item = Id>) -> Packet {
        let mut by_action: BTreeMap<Id, Vec<Entry>> = BTreeMap::new();
        for entry in ids.into_iter().filter_map(|id| self.entry(id)) {
            by_action
                .entry(entry.action)
                .or_default()
                .push(entry.clone());
        }
        let with_action = |(id, entries)| Some((self.action(id)?.clone(), entries));
        Packet {
            actions: by_action.into_iter().filter_map(with_action).collect(),
        }
    }

    /// Blanks what has been erased in a stored copy, and tells whether it held any such value.
    pub fn scrub(&self, packet: &mut Packet) -> bool {
        let mut has_changed = false;
        for entry in packet.actions.iter_mut().flat_map(|(_, entries)| entries) {
            if self.erased.contains(&entry.id) && can_be_blanked(entry) {
                entry.value = Value::Erased;
                has_changed = true;
            }
        }
        has_changed
    }

    /// Whether the entry has arrived, even if it has not been read.
    pub fn has(&self, id: Id) -> bool {
        self.entries.contains_key(&id) || self.unread.contains(&id)
    }

    fn insert(&mut self, mut entry: Entry) {
        if self.erased.contains(&entry.id) && can_be_blanked(&entry) {
            entry.value = Value::Erased;
        }
        let (id, subject, replaces) = (entry.id, entry.subject.clone(), entry.replaces.clone());
        let erases: Option<Vec<Id>> = (subject.kind() == ERASE)
            .then(|| entry.value.read())
            .flatten();
        self.entries.insert(id, entry);
        if !self.replaced.contains(&id) {
            self.change_in_force(subject, |ids| {
                ids.insert(ids.partition_point(|other| *other < id), id)
            });
        }
        for earlier in replaces {
            if self.replaced.insert(earlier)
                && let Some(subject) = self.entry(earlier).map(|entry| entry.subject.clone())
            {
                self.change_in_force(subject, |ids| ids.retain(|id| *id != earlier));
            }
        }
        for id in erases.into_iter().flatten() {
            self.blank(id);
        }
    }

    fn blank(&mut self, id: Id) {
        self.erased.insert(id);
        if let Some(entry) = self
            .entries
            .get_mut(&id)
            .filter(|entry| can_be_blanked(entry))
        {
            entry.value = Value::Erased;
            let subject = entry.subject.clone();
            self.change_in_force(subject, |_| {});
        }
    }

    fn change_in_force(&mut self, subject: Subject, change: impl FnOnce(&mut Vec<Id>)) {
        // Not `entry`, which would copy the kind for every entry.
        match self.editions.get_mut(subject.kind()) {
            Some(edition) => *edition = edition.wrapping_add(1),
            None => _ = self.editions.insert(subject.kind().to_owned(), 1),
        }
        let ids = self.in_force.entry(subject.clone()).or_default();
        change(ids);
        if ids.len() > 1 {
            self.contested.insert(subject);
        } else {
            self.contested.remove(&subject);
        }
    }
}

/// An erasure holds only ids, and must go on working in every copy.
fn can_be_blanked(entry: &Entry) -> bool {
    entry.value != Value::Erased && entry.subject.kind() != ERASE
}
