//! What the user has typed for one record, value by value, in place of what the rules make.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::text::repeats;

/// One of a photo's values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Field {
    /// With the line that it is taken from.
    #[default]
    Title,
    /// A line of the description, by its label. A label that is empty or repeated is numbered.
    Line(String),
    /// All lines at once, as HTML.
    Description,
    /// With any line that has the same template.
    Date,
    Place,
    /// By its name.
    Licence,
    /// Parted by semicolons.
    Tags,
    Album,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Correction {
    pub value: String,
    /// What the rules gave when it was made. It is left out of exported settings, which may be put on a server.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub was: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Override {
    /// The title alone, as the first release stored it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// HTML.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// Every tag but the marker, as the first release stored them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tags: Option<Vec<String>>,
    /// By [`Field::key`].
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub corrections: BTreeMap<String, Correction>,
    /// The record's, for the cataloguer.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub identifier: String,
}

/// A value as the user can edit it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub field: Field,
    pub by_rules: String,
    pub corrected: Option<String>,
    /// The rules no longer give what they gave when it was corrected.
    pub is_outdated: bool,
}

impl Field {
    /// It is stored, and cannot change.
    pub fn key(&self) -> String {
        match self {
            Self::Line(label) => format!("line:{label}"),
            other => other.label().to_lowercase(),
        }
    }

    pub fn label(&self) -> &str {
        match self {
            Self::Title => "Title",
            Self::Line(label) => label,
            Self::Description => "Whole description",
            Self::Date => "Date",
            Self::Place => "Place",
            Self::Licence => "Licence",
            Self::Tags => "Tags",
            Self::Album => "Album",
        }
    }
}

impl Value {
    pub fn text(&self) -> &str {
        self.corrected.as_deref().unwrap_or(&self.by_rules)
    }
}

impl Override {
    pub fn is_empty(&self) -> bool {
        self.title.is_none()
            && self.description.is_none()
            && self.tags.is_none()
            && self.corrections.is_empty()
    }

    /// Makes `text` the value. If the rules give just that, they are followed again.
    pub fn correct(&mut self, value: &Value, text: &str) {
        self.revert(&value.field);
        let text = text.trim();
        match value.field {
            _ if text == value.by_rules => {}
            Field::Description => self.description = Some(text.to_owned()),
            _ => {
                let correction = Correction {
                    value: text.to_owned(),
                    was: Some(value.by_rules.clone()),
                };
                self.corrections.insert(value.field.key(), correction);
            }
        }
    }

    pub fn revert(&mut self, field: &Field) {
        self.corrections.remove(&field.key());
        match field {
            Field::Title => self.title = None,
            Field::Description => self.description = None,
            Field::Tags => self.tags = None,
            _ => {}
        }
    }

    pub(crate) fn get(&self, field: &Field) -> Option<&str> {
        if self.corrections.is_empty() {
            return None;
        }
        self.corrections
            .get(&field.key())
            .map(|correction| correction.value.as_str())
    }

    /// Like [`Self::get`], or else the value in the first release's form.
    pub(crate) fn in_any_form(&self, field: &Field) -> Option<String> {
        self.get(field).map(str::to_owned).or_else(|| match field {
            Field::Title => self.title.clone(),
            Field::Description => self.description.clone(),
            Field::Tags => self.tags.as_ref().map(|tags| tags.join("; ")),
            _ => None,
        })
    }

    pub(crate) fn own_tags(&self) -> Option<Vec<String>> {
        let listed = |list: &str| list.lines().flat_map(repeats).map(str::to_owned).collect();
        self.get(&Field::Tags)
            .map(listed)
            .or_else(|| self.tags.clone())
    }
}
