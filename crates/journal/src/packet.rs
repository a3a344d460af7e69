//! Some entries with their actions, as they are stored and passed on. docs/stored-formats.md has the form.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::entry::{Action, Entry};
use crate::id::Id;
use crate::subject::Subject;
use crate::value::Value;

pub(crate) const VERSION: u64 = 1;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Packet {
    pub(crate) actions: Vec<(Action, Vec<Entry>)>,
}

/// No error quotes the text, which may be one that was to be withheld.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum FormatError {
    #[error("it is damaged or cut short")]
    Damaged,
    #[error("it was written by a newer Vitrine")]
    Newer,
}

#[derive(Deserialize)]
struct Head {
    version: u64,
}

#[derive(Serialize, Deserialize)]
struct StoredPacket {
    version: u64,
    actions: Vec<StoredAction>,
}

#[derive(Serialize, Deserialize)]
struct StoredAction {
    action: Action,
    entries: Vec<StoredEntry>,
}

#[derive(Serialize, Deserialize)]
struct StoredEntry {
    id: Id,
    subject: Subject,
    value: Box<RawValue>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    replaces: Vec<Id>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    erased: bool,
}

impl Packet {
    /// Decisions that were made where no journal was kept. Their ids derive from their content, so taking them
    /// in twice adds nothing. They replace no entry, since their authors saw none.
    pub fn derived(action: Action, decisions: impl IntoIterator<Item = (Subject, Value)>) -> Self {
        let entry = |(subject, value): (Subject, Value)| Entry {
            id: Entry::derived_id(&subject, &value),
            action: action.id,
            subject,
            value,
            replaces: Vec::new(),
        };
        let entries = decisions.into_iter().map(entry).collect();
        Self::of_action(action, entries)
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.actions.iter().flat_map(|(_, entries)| entries)
    }

    pub fn is_empty(&self) -> bool {
        self.entries().next().is_none()
    }

    /// JSON on one line.
    pub fn encode(&self) -> String {
        let stored = |entry: &Entry| StoredEntry {
            id: entry.id,
            subject: entry.subject.clone(),
            // Outside its strings, which escape them, JSON has line ends only as white space.
            value: RawValue::from_string(entry.value.as_json().replace(['\n', '\r'], " "))
                .expect("a value is JSON"),
            replaces: entry.replaces.clone(),
            erased: entry.value == Value::Erased,
        };
        let actions = self.actions.iter().map(|(action, entries)| StoredAction {
            action: action.clone(),
            entries: entries.iter().map(stored).collect(),
        });
        let packet = StoredPacket {
            version: VERSION,
            actions: actions.collect(),
        };
        serde_json::to_string(&packet).expect("a packet has only text keys")
    }

    pub fn decode(text: &str) -> Result<Self, FormatError> {
        let packet = match serde_json::from_str::<StoredPacket>(text) {
            Ok(packet) if packet.version == VERSION => packet,
            _ => return Err(error_in(text)),
        };
        let read = |StoredAction { action, entries }| {
            let entries = entries.into_iter().map(|entry| Entry {
                id: entry.id,
                action: action.id,
                subject: entry.subject,
                value: if entry.erased {
                    Value::Erased
                } else {
                    Value::from_json(entry.value.get())
                },
                replaces: entry.replaces,
            });
            let entries = entries.collect();
            (action, entries)
        };
        Ok(Self {
            actions: packet.actions.into_iter().map(read).collect(),
        })
    }

    pub(crate) fn of_action(action: Action, entries: Vec<Entry>) -> Self {
        Self {
            actions: vec![(action, entries)],
        }
    }
}

/// Why this JSON object, which should have a `version`, cannot be read.
pub(crate) fn error_in(text: &str) -> FormatError {
    match serde_json::from_str(text) {
        Ok(Head { version }) if version > VERSION => FormatError::Newer,
        _ => FormatError::Damaged,
    }
}
