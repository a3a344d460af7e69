//! Taking an action back, and erasing what it said. Both add entries, and both need the history to have been read.

use std::collections::HashSet;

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
}

impl Journal {
    /// Gives each subject of `undone` what it had before. A choice between two values goes back to their conflict.
    pub fn undo(&self, undone: Id, mut action: Action) -> Undoing {
        let mut entries = Vec::new();
        let (mut taken_back, mut overtaken, mut unknown) = (0, 0, 0);
        for own in self.by_subject(undone) {
            let (subject, standing) = (&own[0].subject, self.standing(&own));
            if standing.is_empty() {
                overtaken += 1;
                continue;
            }
            let Some(mut before) = self.values_before(&own) else {
                unknown += 1;
                continue;
            };
            // Where the action only contradicted another, the other's value is what there was before.
            let rival = self
                .in_force(subject)
                .find(|entry| !standing.contains(&entry.id));
            if let Some(rival) = rival.filter(|_| before == [&Value::Undecided]) {
                before = vec![&rival.value];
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
            taken_back += 1;
        }
        action.undoes = Some(undone);
        Undoing {
            packet: Packet::of_action(action, entries),
            undone: taken_back,
            overtaken,
            unknown,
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

    /// Whether [`Self::erasable`] would give any.
    pub fn can_erase(&self, action: Id) -> bool {
        self.no_longer_so(action).next().is_some()
    }

    /// Blanks the values of these entries in every copy that it reaches. It cannot be undone.
    pub fn erase(&self, ids: &[Id], action: Action) -> Packet {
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
        entries.sort_by_key(|entry| (&entry.subject, entry.id));
        entries
            .chunk_by(|a, b| a.subject == b.subject)
            .map(<[_]>::to_vec)
            .collect()
    }

    /// The entries in force that say what `own` said. After a later action and its undoing, that is another entry.
    fn standing(&self, own: &[&Entry]) -> Vec<Id> {
        let in_force = self.in_force(&own[0].subject);
        let says_the_same = |entry: &&Entry| {
            own.iter().any(|own| {
                own.id == entry.id || own.value == entry.value && own.value != Value::Erased
            })
        };
        in_force
            .filter(says_the_same)
            .map(|entry| entry.id)
            .collect()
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
