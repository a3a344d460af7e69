//! How decisions name a record, and which of a record's pages are published.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use vitrine_harvest::{Identity, Record};
use vitrine_rules::Digest;

use super::in_force::InForce;
use super::topic::{Kind, Topic};

/// Names a record whichever route it came by, as `site/key`.
pub fn record_key(record: &Record) -> String {
    let Identity { site, key } = Identity::of(record);
    format!("{site}/{key}")
}

/// Stands for the sheet with this id wherever a collection is named: in its rules, its places and its choices.
pub fn sheet_key(id: &str) -> String {
    format!("sheet:{id}")
}

/// What a decision keeps of its record, beside the key.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct RecordNote {
    /// For the cataloguer.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub identifier: String,
    /// The id of a row's sheet, and the digest of its title. They find the row again when its key has changed.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub sheet: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<Digest>,
}

/// The numbers, from 1, of the pages that were ticked by hand.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChosenPages {
    pub numbers: Vec<usize>,
    #[serde(default)]
    pub of: RecordNote,
}

impl RecordNote {
    pub fn of(record: &Record, sheet: Option<&str>) -> Self {
        Self {
            identifier: record.identifier().to_owned(),
            sheet: sheet.unwrap_or_default().to_owned(),
            title: sheet.and(record.title()).map(Digest::of),
        }
    }
}

impl Topic {
    pub fn of_statement(statement: &str) -> Self {
        Self::Statement(Digest::of(statement).to_string())
    }
}

impl InForce {
    /// The fields and values of this sheet that hold no row back. In a conflict, a value still does.
    pub fn opened_values(&self, sheet: &str) -> BTreeSet<(String, String)> {
        let opened = |topic| match (self.read_all(&topic) == [Some(true)], topic) {
            (true, Topic::AccessValue { field, value, .. }) => Some((field, value)),
            _ => None,
        };
        self.topics(Kind::AccessValue, &[sheet])
            .into_iter()
            .filter_map(opened)
            .collect()
    }

    /// Whether it is agreed that this rights statement means free to use.
    pub(crate) fn is_said_to_be_free(&self, statement: &str) -> bool {
        self.read_all::<String>(&Topic::of_statement(statement))
            .iter()
            .all(Option::is_some)
    }
    /// Whether this page of the record with this key is to be published. `by_default` holds where none were ticked.
    /// In a conflict, a page needs everyone's tick.
    pub fn wants_page(&self, record: String, number: usize, by_default: bool) -> bool {
        self.values(&Topic::Pages { record }).iter().all(|value| {
            match value.read::<ChosenPages>() {
                Some(chosen) => chosen.numbers.contains(&number),
                None => by_default && *value == vitrine_journal::Value::Undecided,
            }
        })
    }
}
