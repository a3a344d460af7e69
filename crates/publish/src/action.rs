//! Says in words what a difference would do to a photo, so that a review can count photos by action.

use std::collections::BTreeMap;

use crate::difference::{Difference, Field, comparable_text};

/// Text before a colon is taken for a line's label only if it has at most so many characters.
const LONGEST_LABEL: usize = 40;

impl Difference {
    /// Phrases such as "Remove the Creator line from", each of which a count of photos completes.
    pub fn actions(&self) -> Vec<String> {
        let field = self.field.label().to_lowercase();
        let (had, gets) = (!self.on_flickr.is_empty(), !self.wanted.is_empty());
        match self.field {
            Field::Tags => {
                let actions = [(had, "Remove tags from"), (gets, "Add tags to")];
                actions
                    .into_iter()
                    .filter(|(applies, _)| *applies)
                    .map(|(_, action)| action.into())
                    .collect()
            }
            Field::Licence => vec![format!("Set the licence “{}” on", self.wanted)],
            Field::Description if had && gets => line_actions(&self.on_flickr, &self.wanted),
            _ => vec![action(&field, had, gets)],
        }
    }
}

fn action(subject: &str, had: bool, gets: bool) -> String {
    match (had, gets) {
        (_, false) => format!("Remove the {subject} from"),
        (false, true) => format!("Add the {subject} to"),
        (true, true) => format!("Change the {subject} of"),
    }
}

fn line_actions(before: &str, after: &str) -> Vec<String> {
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
    let actions: Vec<String> = changed
        .map(|(label, [before, after])| match label.as_str() {
            "" => action("description", true, true),
            _ => action(
                &format!("{label} line"),
                !before.is_empty(),
                !after.is_empty(),
            ),
        })
        .collect();
    if actions.is_empty() {
        return vec!["Reorder the description of".into()];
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
