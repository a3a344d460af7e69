//! Taking an action back, and erasing what it said. Both add entries, and both need the history to have been read.

use std::collections::{BTreeSet, HashSet};

use vitrine_sort::Arrange;

use crate::entry::{Action, Entry};
use crate::id::Id;
use crate::journal::{ERASE, Journal};
use crate::packet::Packet;
use crate::subject::Subject;
use crate::value::Value;

/// What undoing an action comes to. The numbers count subjects.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Undoing {
    pub packet: Packet,
    pub undone: usize,
    /// Something else has been decided since, and that stays.
    pub overtaken: usize,
    /// What stood there before was erased, or has not reached this browser.
    pub unknown: usize,
    /// Someone else has decided the same, and that stays.
    pub repeated: usize,
}

impl Journal {
    /// Gives each subject of `undone` what it had before. A choice between two values goes back to their conflict.
    pub fn undo(&self, undone: Id, mut action: Action) -> Undoing {
        let mut entries = Vec::new();
        let (mut taken_back, mut overtaken, mut unknown, mut repeated) = (0, 0, 0, 0);
        for own in self.by_subject(undone) {
            let (subject, mut standing) = (&own[0].subject, self.standing(&own));
            if standing.is_empty() {
                overtaken += 1;
                continue;
            }
            let Some(mut before) = self.values_before(&own) else {
                unknown += 1;
                continue;
            };
            // Where the action only stood beside another, the other's value is what there was before.
            let others = self
                .in_force(subject)
                .filter(|entry| !standing.contains(&entry.id));
            let others = Vec::from_iter(others);
            if let Some(other) = others.first().filter(|_| before == [&Value::Undecided]) {
                before = vec![&other.value];
                standing.push(other.id);
            }
            if others.iter().any(|other| other.value == own[0].value) {
                repeated += 1;
            } else {
                taken_back += 1;
            }
            for value in before {
                entries.push(Entry {
                    id: action.id.after(entries.len() + 1),
                    action: action.id,
                    subject: subject.clone(),
                    value: value.clone(),
                    replaces: standing.clone(),
                });
            }
        }
        action.undoes = Some(undone);
        Undoing {
            packet: Packet::of_action(action, entries),
            undone: taken_back,
            overtaken,
            unknown,
            repeated,
        }
    }

    /// Whether anything that the action decided is still so.
    pub fn stands(&self, action: Id) -> bool {
        self.decisions_of(action)
            .any(|entry| !self.standing(&[entry]).is_empty())
    }

    /// The entries of the action that hold a value which is no longer in force, and any other that repeats one.
    pub fn erasable(&self, action: Id) -> Vec<Id> {
        let over: HashSet<_> = self
            .no_longer_so(action)
            .map(|entry| (&entry.subject, &entry.value))
            .collect();
        let all = self.all().into_iter().filter_map(|id| self.entry(id));
        all.filter(|entry| over.contains(&(&entry.subject, &entry.value)))
            .map(|entry| entry.id)
            .collect()
    }

    /// Every entry that has ever held a value on a subject of the action, in force or not.
    pub fn all_on_subjects_of(&self, action: Id) -> Vec<Id> {
        let subjects: HashSet<_> = self
            .decisions_of(action)
            .map(|entry| &entry.subject)
            .collect();
        let all = self.all().into_iter().filter_map(|id| self.entry(id));
        all.filter(|entry| subjects.contains(&entry.subject))
            .map(|entry| entry.id)
            .collect()
    }

    /// Whether [`Self::erasable`] would give any.
    pub fn can_erase(&self, action: Id) -> bool {
        self.no_longer_so(action).next().is_some()
    }

    /// Blanks the values of these entries in every copy that it reaches. It cannot be undone.
    /// It also names the ids that they would get from a file of settings, so that no import brings them back.
    pub fn erase(&self, ids: &[Id], action: Action) -> Packet {
        let entries = ids.iter().filter_map(|id| self.entry(*id));
        let derived = entries.map(|entry| Entry::derived_id(&entry.subject, &entry.value));
        let ids = BTreeSet::from_iter(derived.chain(ids.iter().copied()));
        let subject = Subject::new([ERASE, &action.id.to_string()]);
        let erasure = Some((subject, Value::of(&ids))).filter(|_| !ids.is_empty());
        self.draft_all(action, erasure.into_iter())
    }

    fn no_longer_so(&self, action: Id) -> impl Iterator<Item = &Entry> {
        self.decisions_of(action).filter(|entry| {
            matches!(entry.value, Value::Json(_)) && self.standing(&[entry]).is_empty()
        })
    }

    fn decisions_of(&self, action: Id) -> impl Iterator<Item = &Entry> {
        self.entries_of(action)
            .filter(|entry| entry.subject.kind() != ERASE)
    }

    /// An action has several entries on one subject only if it brought a conflict back.
    fn by_subject(&self, action: Id) -> Vec<Vec<&Entry>> {
        let mut entries = Vec::from_iter(self.decisions_of(action));
        entries.arrange_by_key(|entry| (&entry.subject, entry.id));
        entries
            .chunk_by(|a, b| a.subject == b.subject)
            .map(<[_]>::to_vec)
            .collect()
    }

    /// The entries in force that say what `own` said. After a later action and its undoing, that is another entry.
    fn standing(&self, own: &[&Entry]) -> Vec<Id> {
        let in_force = self.in_force(&own[0].subject);
        let says_the_same = |entry: &&Entry| {
            let undone = self.action(entry.action).and_then(|action| action.undoes);
            own.iter().any(|own| {
                own.id == entry.id
                    || own.value == entry.value
                        && own.value != Value::Erased
                        && undone != Some(own.action)
                        && self.descends(entry, own.id)
            })
        };
        in_force
            .filter(says_the_same)
            .map(|entry| entry.id)
            .collect()
    }

    /// Whether the entry replaces `earlier`, or one that does, and so on.
    fn descends(&self, entry: &Entry, earlier: Id) -> bool {
        let (mut seen, mut next) = (HashSet::new(), entry.replaces.clone());
        while let Some(id) = next.pop() {
            if id == earlier {
                return true;
            } else if seen.insert(id) {
                next.extend(self.entry(id).into_iter().flat_map(|entry| &entry.replaces));
            }
        }
        false
    }

    fn values_before(&self, own: &[&Entry]) -> Option<Vec<&Value>> {
        let mut values = Vec::new();
        for id in own.iter().flat_map(|entry| &entry.replaces) {
            let value = Some(&self.entry(*id)?.value).filter(|value| **value != Value::Erased)?;
            if !values.contains(&value) {
                values.push(value);
            }
        }
        if values.is_empty() {
            values.push(&Value::Undecided);
        }
        Some(values)
    }
}
