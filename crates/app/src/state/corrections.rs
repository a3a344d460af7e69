//! Corrections to many records at once.

use vitrine_rules::Field;

use crate::App;
use crate::base::message::{Control, Message, TextFault};
use crate::command::Command;
use crate::corrections::Change;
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
    /// A change to many records is being worked out.
    pub is_working: bool,
}

#[derive(Clone, Default, PartialEq)]
pub struct CorrectionsState {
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
            is_working: self.corrections.is_working(),
        }
    }

    /// The values that the selected records have, each with its label. One record stands for each rule-set.
    pub fn editable_fields(&self) -> Vec<(Field, String)> {
        let (list, results, mapper) = (
            self.list.read(),
            self.analysis.results(),
            self.mapping.mapper(),
        );
        let (mut seen, mut fields) = (Vec::new(), Vec::<(Field, String)>::new());
        for (position, record) in list
            .selection
            .ticked()
            .filter_map(|at| Some((at, list.records().get(at)?)))
        {
            let rules = (
                mapper.rules_key(mapper.alias_of(record)),
                results.rule_sets.values.get(position),
            );
            if seen.contains(&rules) {
                continue;
            }
            seen.push(rules);
            for value in mapper.values_by_rules(record) {
                let label = match value.field {
                    Field::TAGS => "Tags to add".into(),
                    Field::Publish => "Never publish".into(),
                    _ => value.label,
                };
                fields.extend(
                    fields
                        .iter()
                        .all(|(field, _)| *field != value.field)
                        .then_some((value.field, label)),
                );
            }
        }
        fields
    }

    /// Why this text cannot be given to the selected records.
    pub fn fault_in_value(&self, field: &Field, text: &str) -> Option<TextFault> {
        let list = self.list.read();
        let refusal = self
            .mapping
            .mapper()
            .checked_text(list.ticked_records().next()?, field, text)
            .err()?;
        Some(TextFault {
            message: refusal.to_string(),
            excerpt: None,
        })
    }

    pub fn corrections(&self) -> CorrectionsState {
        let replacements = self.corrections.replacements();
        CorrectionsState {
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
        let example = |change| changed_photo(change, ["Now", "Will be"]);
        replacements
            .changes
            .iter()
            .take(EXAMPLES)
            .map(example)
            .collect()
    }
}

pub(super) fn changed_photo(
    Change {
        record,
        page,
        value,
        text,
        ..
    }: &Change,
    headings: [&'static str; 2],
) -> ReviewedPhoto {
    let title = title_or_untitled(record.title().unwrap_or_default());
    ReviewedPhoto {
        title: page.as_ref().map_or(title.clone(), |page| {
            format!("{title}, page {}", page.number)
        }),
        changes: vec![text_change(&value.label, headings, value.text(), text)],
        ..ReviewedPhoto::default()
    }
}
