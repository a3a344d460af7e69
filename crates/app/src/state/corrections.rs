//! Corrections to many records at once.

use vitrine_rules::Field;

use crate::App;
use crate::base::message::{Control, Message};
use crate::command::Command;
use crate::platform::Platform;
use crate::wording::corrections::{report, search};
use crate::wording::review::{ReviewedPhoto, text_change};
use crate::wording::{count, title_or_untitled};

/// So many replacements are shown.
const EXAMPLES: usize = 50;

/// What came of the last change to many records.
#[derive(Clone, Default, PartialEq)]
pub struct CorrectionsOutcome {
    pub messages: Vec<Message>,
    pub controls: Vec<Control>,
}

#[derive(Clone, Default, PartialEq)]
pub struct CorrectionsState {
    /// The values that the selected records have, each with its label.
    pub fields: Vec<(Field, String)>,
    pub selected: String,
    pub found: String,
    pub can_replace: bool,
}

impl<P: Platform> App<P> {
    pub fn corrections_outcome(&self) -> CorrectionsOutcome {
        let undo = Control::button("Undo these corrections", Command::Undo);
        CorrectionsOutcome {
            messages: self.corrections.outcome().into_iter().map(report).collect(),
            controls: Vec::from_iter(self.corrections.can_undo().then_some(undo)),
        }
    }

    pub fn corrections(&self) -> CorrectionsState {
        let values = self
            .list
            .read()
            .current_record()
            .map(|record| self.mapping.mapper().values(record));
        let fields = values
            .into_iter()
            .flatten()
            .filter(|value| value.field != Field::DESCRIPTION);
        let replacements = self.corrections.replacements();
        CorrectionsState {
            fields: fields
                .map(|value| match value.field {
                    Field::TAGS => (Field::TAGS, "Tags to add".into()),
                    field => (field, value.label),
                })
                .collect(),
            selected: count(self.shown.selected(), "record"),
            found: search(&replacements.search)
                + if replacements.changes.len() > EXAMPLES {
                    " The first 50 changes are shown."
                } else {
                    ""
                },
            can_replace: !replacements.changes.is_empty(),
        }
    }

    /// What find and replace would do.
    pub fn replacements(&self) -> Vec<ReviewedPhoto> {
        let replacements = self.corrections.replacements();
        let example =
            |(record, value, text): &(vitrine_harvest::Record, vitrine_rules::Value, String)| {
                ReviewedPhoto {
                    title: title_or_untitled(record.title().unwrap_or_default()),
                    changes: vec![text_change(&value.label, value.text(), text)],
                    ..ReviewedPhoto::default()
                }
            };
        replacements
            .changes
            .iter()
            .take(EXAMPLES)
            .map(example)
            .collect()
    }
}
