//! What an entry says of its subject.

use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub enum Value {
    /// Nothing is decided, as after the undoing of a first decision.
    #[default]
    Undecided,
    /// The JSON stays as it was written, so that a kind that this release does not know is passed on whole.
    Json(Arc<str>),
    /// Something was decided, and what it was is no longer known.
    Erased,
}

impl Value {
    /// `None`, and whatever else is `null` in JSON, is [`Self::Undecided`].
    pub fn of(value: &impl Serialize) -> Self {
        Self::from_json(&serde_json::to_string(value).expect("a decision has only text keys"))
    }

    /// `None` unless it is a `T`.
    pub fn read<T: DeserializeOwned>(&self) -> Option<T> {
        match self {
            Self::Json(json) => serde_json::from_str(json).ok(),
            Self::Undecided | Self::Erased => None,
        }
    }

    pub(crate) fn from_json(json: &str) -> Self {
        match json {
            "null" => Self::Undecided,
            json => Self::Json(json.into()),
        }
    }

    pub(crate) fn as_json(&self) -> &str {
        match self {
            Self::Json(json) => json,
            Self::Undecided | Self::Erased => "null",
        }
    }
}
