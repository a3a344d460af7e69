//! The editor of the rules.

use vitrine_publish::decided::Kind;
use vitrine_rules::{Filter, Part, RuleSet, TemplatePiece, Test, template_pieces};

use crate::App;
use crate::base::message::{TextEntry, TextFault};
use crate::command::{Preference, TextBox};
use crate::platform::Platform;
use crate::rules::Ownership;
use crate::wording::corrections::mistake;
use crate::wording::templates::chip_label;
use crate::wording::{count, counted, figure, labelled_field};

const ACCURACIES: [(u8, &str); 5] = [
    (16, "Street"),
    (11, "City"),
    (6, "Region"),
    (3, "Country"),
    (1, "World"),
];
const PAGE_FIELDS: [(&str, &str); 2] = [
    ("page:title", "The title of a compound object's page"),
    ("page:number", "Its number"),
];

#[derive(Debug, Clone, PartialEq)]
pub struct EditorState {
    pub heading: String,
    pub has_records: bool,
    /// Whose rules these are.
    pub whose: String,
    pub rule_sets: usize,
    pub left_out: String,
    pub can_undo: bool,
    pub can_share: bool,
    pub can_discard: bool,
    pub has_corrections: bool,
    /// The user has asked to see templates and HTML.
    pub shows_templates: bool,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct RuleSetState {
    pub heading: String,
    pub takes: String,
    pub needs_mending: bool,
    /// An earlier rule-set takes every record.
    pub is_unreachable: bool,
    pub can_delete: bool,
    /// The coordinates are given apart, so their boxes should not be folded away.
    pub uses_separate_coordinates: bool,
    pub accuracy: u8,
    pub accuracies: Vec<(u8, String)>,
    pub rules: RuleSet,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct FilterState {
    pub field: String,
    pub fields: Vec<(String, String)>,
    pub test: Test,
    pub tests: Vec<(Test, String)>,
    pub needs_text: bool,
}

/// The fields that can be put into a rule without typing.
#[derive(Debug, Clone, PartialEq)]
pub struct FieldsState {
    pub has_records: bool,
    pub fields: Vec<FieldOffer>,
    /// The placeholder for the address of the item's page.
    pub item_page: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct FieldOffer {
    pub name: String,
    pub label: String,
    /// How many records have it.
    pub filled: String,
    pub samples: String,
}

/// A piece of a template.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Chip {
    pub text: String,
    /// The name of the field that it reads. Words have none.
    pub label: String,
}

impl<P: Platform> App<P> {
    pub fn editor(&self) -> EditorState {
        let (list, ownership) = (self.list.read(), self.editor.ownership());
        let noun = if self.editor.is_of_sheet() {
            "sheet"
        } else {
            "collection"
        };
        let whose = match ownership {
            Ownership::Shared { .. } => {
                "These rules serve every collection that has none of its own.".into()
            }
            Ownership::Own => format!("This {noun} has rules of its own."),
            Ownership::Borrowed { from_shared } => {
                let kind = if from_shared { "shared" } else { "default" };
                format!("These are the {kind} rules. A change gives this {noun} its own.")
            }
        };
        let left_out = match self.shown.totals().left_out {
            0 => "A record gets the first rule-set whose filters match it.".into(),
            number => format!(
                "{} left out, because no rule-set's filters match.",
                counted(number, "record", "is", "are")
            ),
        };
        EditorState {
            heading: if list.title().is_empty() {
                "Rules".into()
            } else {
                format!("Rules for {}", list.title())
            },
            has_records: !list.records().is_empty(),
            whose,
            rule_sets: self.editor.rule_sets().len(),
            left_out,
            can_undo: self.settings.decided().latest().is_some(),
            shows_templates: self.navigation.is_on(Preference::Templates),
            has_corrections: self.settings.decided().in_force().has_any(Kind::Correction),
            can_share: ownership == Ownership::Own,
            can_discard: matches!(
                ownership,
                Ownership::Own | Ownership::Shared { are_stored: true }
            ),
        }
    }

    pub fn rule_set(&self, at: usize) -> Option<RuleSetState> {
        let rule_sets = self.editor.rule_sets();
        let rules = rule_sets.get(at)?.clone();
        let faults = self
            .editor
            .faults()
            .into_iter()
            .filter(|fault| fault.rule_set == Some(at));
        let faulty_parts: Vec<Part> = faults.map(|fault| fault.part).collect();
        let accuracy = rules.accuracy.unwrap_or(ACCURACIES[0].0);
        let mut accuracies = Vec::from(ACCURACIES.map(|(level, name)| (level, name.to_owned())));
        if ACCURACIES.iter().all(|(level, _)| *level != accuracy) {
            accuracies.push((accuracy, format!("Level {accuracy}")));
        }
        Some(RuleSetState {
            heading: if rules.name.is_empty() {
                format!("Rule-set {}", at + 1)
            } else {
                rules.name.clone()
            },
            takes: match self.list.read().status.outlines() {
                Some(_) => "its records are counted once their details have come".into(),
                None => format!("takes {}", count(self.editor.records_taken(at), "record")),
            },
            needs_mending: !faulty_parts.is_empty(),
            is_unreachable: rule_sets[..at]
                .iter()
                .any(|earlier| earlier.filters.is_empty()),
            can_delete: rule_sets.len() > 1,
            uses_separate_coordinates: !rules.latitude.is_empty()
                || !rules.place_names.is_empty()
                || faulty_parts
                    .iter()
                    .any(|part| matches!(part, Part::Latitude | Part::Longitude)),
            accuracy,
            accuracies,
            rules,
        })
    }

    pub fn filter(&self, rule_set: usize, at: usize) -> Option<FilterState> {
        let Filter { field, test, .. } = self
            .editor
            .rule_sets()
            .get(rule_set)?
            .filters
            .get(at)?
            .clone();
        // An imported filter that could not be read keeps its own entry until another is chosen.
        let tests = Test::CHOICES
            .into_iter()
            .chain((test == Test::NotUnderstood).then_some(test));
        let (counts, list) = (&self.analysis.results().fields, self.list.read());
        let present = counts.by_name.iter().map(|(name, own)| {
            let filled = format!("{} of {}", figure(own.filled), figure(counts.records));
            (
                name.clone(),
                labelled_field(name, list.status.labels.get(name), Some(filled)),
            )
        });
        let of_pages = PAGE_FIELDS.map(|(name, _)| (name.to_owned(), self.field_label(name)));
        let absent = counts
            .absent(&field)
            .into_iter()
            .filter(|name| of_pages.iter().all(|(other, _)| other != name))
            .map(|name| (name.to_owned(), name.to_owned()));
        Some(FilterState {
            fields: present.chain(of_pages.clone()).chain(absent).collect(),
            field,
            test,
            tests: tests.map(|test| (test, test.label().to_owned())).collect(),
            needs_text: test != Test::IsMissing,
        })
    }

    pub fn text_box(&self, text_box: TextBox) -> TextEntry {
        let entry = self.text_boxes.entry(text_box);
        TextEntry {
            fault: entry
                .fault
                .map(|(range, own)| TextFault::at(&entry.value, range, mistake(own))),
            value: entry.value,
        }
    }

    /// The template as words and fields by turns. `None` if it is to be shown as text.
    pub fn chips(&self, text_box: TextBox) -> Option<Vec<Chip>> {
        let entry = self.text_box(text_box);
        let pieces = template_pieces(&entry.value)
            .filter(|_| !self.navigation.is_on(Preference::Templates) && entry.fault.is_none())?;
        let chip = |piece: TemplatePiece| Chip {
            label: chip_label(&piece, &|name| self.field_label(name)),
            text: piece.text,
        };
        Some(pieces.into_iter().map(chip).collect())
    }

    /// What the collection calls the field, or else its name as words.
    pub(super) fn field_label(&self, name: &str) -> String {
        self.list
            .read()
            .status
            .labels
            .get(name)
            .cloned()
            .unwrap_or_else(|| {
                let local = name.strip_prefix("page:").map_or_else(
                    || name.rsplit(':').next().unwrap_or(name).to_owned(),
                    |local| format!("page's {local}"),
                );
                let mut label = String::new();
                for character in local.chars() {
                    match character {
                        _ if label.is_empty() => label.extend(character.to_uppercase()),
                        '/' | '.' | '-' | '_' => label.push(' '),
                        'A'..='Z' => label.extend([' ', character.to_ascii_lowercase()]),
                        _ => label.push(character),
                    }
                }
                label
            })
    }

    pub fn fields(&self) -> FieldsState {
        let counts = &self.analysis.results().fields;
        let own = counts.by_name.iter().map(|(name, field)| FieldOffer {
            name: name.clone(),
            label: self.field_label(name),
            filled: format!("in {} of {}", figure(field.filled), figure(counts.records)),
            samples: field.samples.join(" · "),
        });
        let of_pages = PAGE_FIELDS.map(|(name, about)| FieldOffer {
            name: name.into(),
            label: self.field_label(name),
            filled: String::new(),
            samples: about.into(),
        });
        FieldsState {
            has_records: !counts.by_name.is_empty(),
            fields: own.chain(of_pages).collect(),
            item_page: RuleSet::item_page_for(&|name| counts.by_name.contains_key(name)),
        }
    }
}
