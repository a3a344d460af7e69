//! The rules as they are stored in the settings document and edited in the app.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{ContentKind, DateOrder, Filter, LicenceRule, NamedPlace, PlaceContext, Safety};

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
    /// By their keys, the texts that take the place of [`crate::ADDED_WORDS`].
    #[serde(skip_serializing_if = "is_default")]
    pub words: BTreeMap<String, String>,
    /// The licence for each rights statement that frees a work and names none.
    #[serde(skip_serializing_if = "is_default")]
    pub licences: BTreeMap<String, LicenceRule>,
    /// By the name of a place, and then by collection, since every town has a Main Street.
    #[serde(skip_serializing_if = "is_default")]
    pub places: BTreeMap<String, BTreeMap<String, NamedPlace>>,
}

impl Rules {
    /// Whether any filter is on a field of a compound object's pages.
    pub fn filter_pages(&self) -> bool {
        self.collections
            .values()
            .flatten()
            .flat_map(|rules| &rules.filters)
            .any(Filter::is_on_pages)
    }

    /// Takes over the words, licences and places of `earlier` of which these rules say nothing.
    pub fn keep_answers_of(&mut self, earlier: &Self) {
        self.words = earlier
            .words
            .clone()
            .into_iter()
            .chain(std::mem::take(&mut self.words))
            .collect();
        self.licences = earlier
            .licences
            .clone()
            .into_iter()
            .chain(std::mem::take(&mut self.licences))
            .collect();
        for (name, places) in &earlier.places {
            let own = self.places.entry(name.clone()).or_default();
            *own = places
                .clone()
                .into_iter()
                .chain(std::mem::take(own))
                .collect();
        }
    }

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
    /// The names of places, if they are not in the usual fields.
    #[serde(skip_serializing_if = "is_default")]
    pub place_names: String,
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
    /// Each part of `Docks--History.` is a tag of its own.
    #[serde(skip_serializing_if = "is_default")]
    pub split_subjects: bool,
    /// Each item of what this template gives names a further album.
    #[serde(skip_serializing_if = "is_default")]
    pub albums_by: String,
    #[serde(skip_serializing_if = "is_default")]
    pub albums_by_decade: bool,
    /// Adds the machine tag `dc:identifier=` with the item's page.
    #[serde(skip_serializing_if = "is_default")]
    pub identifier_tag: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub album: String,
    #[serde(skip_serializing_if = "is_default")]
    pub safety: Option<Safety>,
    #[serde(skip_serializing_if = "is_default")]
    pub content_type: Option<ContentKind>,
    /// Keys that this version does not know, kept as they came.
    #[serde(flatten)]
    pub other: Map<String, Value>,
}

impl RuleSet {
    /// What each line is called. A label that is empty or repeated is numbered.
    pub fn line_labels(&self) -> Vec<String> {
        let label = |(at, line): (usize, &Line)| {
            let own = line.label.trim();
            let name = if own.is_empty() { "Text" } else { own };
            match self.lines[..at]
                .iter()
                .filter(|other| other.label.trim() == own)
                .count()
            {
                0 => name.to_owned(),
                earlier => format!("{name} {}", earlier + 1),
            }
        };
        self.lines.iter().enumerate().map(label).collect()
    }

    /// The id of each line. One that has none of its own goes by its label, so every browser gives it the same.
    pub fn line_ids(&self) -> Vec<String> {
        let mut ids: Vec<String> = Vec::new();
        for (line, label) in self.lines.iter().zip(self.line_labels()) {
            let is_anothers =
                |id: &String| line.id.is_empty() && self.lines.iter().any(|other| other.id == *id);
            let mut id = if line.id.is_empty() {
                label
            } else {
                line.id.clone()
            };
            while ids.contains(&id) || is_anothers(&id) {
                id.push('+');
            }
            ids.push(id);
        }
        ids
    }

    /// Makes a change through which each line keeps its id, whatever becomes of its label and its position.
    /// A line that is added or copied gets an id from `new_id`.
    pub fn keeping_line_ids(
        &mut self,
        mut new_id: impl FnMut() -> String,
        change: impl FnOnce(&mut Self),
    ) {
        for (at, id) in self.line_ids().into_iter().enumerate() {
            self.lines[at].id = id;
        }
        change(self);
        let mut seen = Vec::new();
        for (at, label) in self.line_labels().into_iter().enumerate() {
            let id = &mut self.lines[at].id;
            if id.is_empty() || seen.contains(id) {
                *id = new_id();
            }
            seen.push(id.clone());
            if *id == label {
                id.clear();
            }
        }
    }
}

/// One labelled line of the description.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Line {
    /// Corrections name the line by this. While it is empty, the label is the id: see [`RuleSet::line_ids`].
    #[serde(skip_serializing_if = "is_default")]
    pub id: String,
    pub label: String,
    pub template: String,
}

impl Line {
    pub fn new(label: impl Into<String>, template: impl Into<String>) -> Self {
        Self {
            id: String::new(),
            label: label.into(),
            template: template.into(),
        }
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
