//! Corrections to many records at once.

use vitrine_rules::Field;

use crate::App;
use crate::base::message::{Control, Message};
use crate::base::words::{count, title_or_untitled};
use crate::command::Command;
use crate::platform::Platform;
use crate::review::{ReviewedPhoto, text_change};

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
            messages: self.corrections.outcome(),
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
            .map(|value| value.field)
            .filter(|field| *field != Field::Description);
        let replacements = self.corrections.replacements();
        CorrectionsState {
            fields: fields
                .map(|field| {
                    (
                        field.clone(),
                        if field == Field::Tags {
                            "Tags to add"
                        } else {
                            field.label()
                        }
                        .to_owned(),
                    )
                })
                .collect(),
            selected: count(self.shown.selected(), "record"),
            found: replacements.summary.clone()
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
                    changes: vec![text_change(value.field.label(), value.text(), text)],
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
