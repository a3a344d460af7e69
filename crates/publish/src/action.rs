//! What a difference would do to a photo, so that a review can count photos by action.

use std::collections::BTreeMap;

use vitrine_rules::PhotoField;

use crate::difference::{Difference, comparable_text};

/// Text before a colon is taken for a line's label only if it has at most so many characters.
const LONGEST_LABEL: usize = 40;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Add(Part),
    Change(Part),
    Remove(Part),
    /// The description keeps its lines, in another order.
    Reorder,
    /// With the licence's name.
    SetLicence(&'static str),
    /// A safety level or a content type, with its word.
    Set(PhotoField, String),
}

/// What of a photo an action concerns.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Field(PhotoField),
    /// The line of the description that has this label.
    Line(String),
}

impl Difference {
    pub fn actions(&self) -> Vec<Action> {
        let (had, gets) = (!self.on_flickr.is_empty(), !self.wanted.is_empty());
        let part = Part::Field(self.field);
        if let Some(licence) = self.licence() {
            vec![Action::SetLicence(licence.name())]
        } else if matches!(self.field, PhotoField::Safety | PhotoField::ContentType) {
            vec![Action::Set(self.field, self.wanted.clone())]
        } else if !had || !gets {
            vec![action(part, had, gets)]
        } else if self.field == PhotoField::Tags {
            vec![Action::Remove(part.clone()), Action::Add(part)]
        } else if self.field == PhotoField::Description {
            line_actions(&self.on_flickr, &self.wanted)
        } else {
            vec![Action::Change(part)]
        }
    }
}

fn action(part: Part, had: bool, gets: bool) -> Action {
    match (had, gets) {
        (_, false) => Action::Remove(part),
        (false, true) => Action::Add(part),
        (true, true) => Action::Change(part),
    }
}

fn line_actions(before: &str, after: &str) -> Vec<Action> {
    let mut lines: BTreeMap<String, [String; 2]> = BTreeMap::new();
    for (side, description) in [before, after].into_iter().enumerate() {
        // A line with no label continues the one before it.
        let mut label = String::new();
        for line in description.lines().map(comparable_text) {
            label = label_of(&line).unwrap_or(label);
            lines.entry(label.clone()).or_default()[side].push_str(&line);
        }
    }
    let changed = lines
        .into_iter()
        .filter(|(_, [before, after])| before != after);
    let actions: Vec<Action> = changed
        .map(|(label, [before, after])| match label.as_str() {
            "" => Action::Change(Part::Field(PhotoField::Description)),
            _ => action(Part::Line(label), !before.is_empty(), !after.is_empty()),
        })
        .collect();
    if actions.is_empty() {
        return vec![Action::Reorder];
    }
    actions
}

fn label_of(line: &str) -> Option<String> {
    let plain: String = line
        .chars()
        .filter(|character| !character.is_control())
        .collect();
    let (label, _) = plain.split_once(": ")?;
    (label.chars().count() <= LONGEST_LABEL).then(|| label.trim().to_owned())
}
