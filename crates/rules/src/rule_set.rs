//! The rules as they are stored in the settings document and edited in the app.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{DateOrder, Filter, LicenceRule, PlaceContext};

/// How a description line is written unless [`Rules::line_pattern`] says otherwise.
pub const DEFAULT_LINE_PATTERN: &str = "<b>%key%</b>: %value%\n\n";

/// Every rule. The keys are top-level keys of the settings document, whose version covers them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Rules {
    /// The standard tags, put on every photo.
    #[serde(skip_serializing_if = "is_default")]
    pub tags: Vec<String>,
    /// Text taken out of subjects before they become tags.
    #[serde(skip_serializing_if = "is_default")]
    pub stop_words: Vec<String>,
    /// Takes the place of [`DEFAULT_LINE_PATTERN`].
    #[serde(skip_serializing_if = "is_default")]
    pub line_pattern: Option<String>,
    /// Rule-sets by collection alias; `"*"` serves collections that have none.
    #[serde(skip_serializing_if = "is_default")]
    pub collections: BTreeMap<String, Vec<RuleSet>>,
}

impl Rules {
    /// The collection's own rule-sets, else those under `"*"`, else the default. Never empty.
    pub fn for_collection(&self, alias: &str) -> &[RuleSet] {
        static STANDARD: LazyLock<[RuleSet; 1]> = LazyLock::new(|| [RuleSet::standard()]);
        [alias, "*"]
            .iter()
            .filter_map(|key| self.collections.get(*key))
            .find(|rule_sets| !rule_sets.is_empty())
            .map_or_else(|| STANDARD.as_slice(), Vec::as_slice)
    }
}

/// Which records to take and what to make of them. An empty template is not set.
///
/// `RuleSet::default()` is blank; [`RuleSet::standard`] is what a collection with no rules gets.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RuleSet {
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    #[serde(skip_serializing_if = "is_default")]
    pub filters: Vec<Filter>,
    /// One matching filter is enough.
    #[serde(skip_serializing_if = "is_default")]
    pub match_any: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub lines: Vec<Line>,
    #[serde(skip_serializing_if = "is_default")]
    pub date: String,
    #[serde(skip_serializing_if = "is_default")]
    pub date_order: Option<DateOrder>,
    /// Both coordinates. Where it gives nothing, `latitude` and `longitude` are tried.
    #[serde(skip_serializing_if = "is_default")]
    pub geo: String,
    #[serde(skip_serializing_if = "is_default")]
    pub latitude: String,
    #[serde(skip_serializing_if = "is_default")]
    pub longitude: String,
    /// From 1 (world) to 16 (street, the default).
    #[serde(skip_serializing_if = "is_default")]
    pub accuracy: Option<u8>,
    #[serde(skip_serializing_if = "is_default")]
    pub context: PlaceContext,
    #[serde(skip_serializing_if = "is_default")]
    pub licence: LicenceRule,
    /// Templates whose text is split into tags at `;`.
    #[serde(skip_serializing_if = "is_default")]
    pub tags: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub subjects_as_tags: bool,
    /// Adds the machine tag `dc:identifier=` with the item's page.
    #[serde(skip_serializing_if = "is_default")]
    pub identifier_tag: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub album: String,
    /// Keys that this version does not know, kept as they came.
    #[serde(flatten)]
    pub other: Map<String, Value>,
}

/// One labelled line of the description.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Line {
    pub label: String,
    pub template: String,
}

impl Line {
    pub fn new(label: impl Into<String>, template: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            template: template.into(),
        }
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
