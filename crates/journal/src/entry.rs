//! One decision, and the action that it is part of.

use serde::{Deserialize, Serialize};

use crate::id::Id;
use crate::subject::Subject;
use crate::value::Value;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    pub id: Id,
    pub action: Id,
    pub subject: Subject,
    pub value: Value,
    /// The entries that were in force on its subject, as far as its author knew.
    pub replaces: Vec<Id>,
}

/// What someone did at one time. Its entries are listed and undone together.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Action {
    pub id: Id,
    pub kind: String,
    /// Milliseconds since 1970 by its author's clock. It is only for display.
    #[serde(default)]
    pub time: u64,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub author: String,
    /// The name of the collection or the file that it concerned.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub about: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub undoes: Option<Id>,
}

impl Entry {
    /// The id of a decision that was made where no journal was kept.
    pub(crate) fn derived_id(subject: &Subject, value: &Value) -> Id {
        Id::of_content([subject.as_str(), value.as_json()])
    }
}

impl Action {
    pub fn new(id: Id, kind: &str) -> Self {
        Self {
            id,
            kind: kind.to_owned(),
            time: 0,
            author: String::new(),
            about: String::new(),
            undoes: None,
        }
    }
}
