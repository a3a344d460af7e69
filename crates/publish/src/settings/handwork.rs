//! The keys of the settings document that hold work on single records and sheets. The journal keeps that work as
//! many small decisions, and this is the way between the two forms.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use vitrine_harvest::Role;
use vitrine_journal::Value;
use vitrine_rules::{Correction, Digest, Field, Rules};
use vitrine_sort::Arrange;

use super::document::{self, Document, SettingsError, take};
use crate::decided::{
    ALL_TAGS, ChosenPages, Decision, InForce, Kind, RecordNote, SheetPart, StoredCorrection,
    TITLE_ALONE, Topic,
};

/// What a document holds beside the settings.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Handwork {
    pub decisions: Vec<Decision>,
    /// The catalogue's texts that its corrections replace, where it gives them. They never enter the journal.
    pub replaced_texts: Vec<String>,
}

/// One record's entry under `overrides`.
#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct RecordEntry {
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tags: Option<Vec<String>>,
    /// A line is named by its label here.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    corrections: BTreeMap<String, CorrectionEntry>,
    #[serde(skip_serializing_if = "String::is_empty")]
    identifier: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    sheet: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    title_digest: Option<Digest>,
    /// By the key of a value that is in conflict, its other texts. `None` stands for following the rules.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    rivals: BTreeMap<String, Vec<Option<String>>>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct CorrectionEntry {
    value: String,
    /// Earlier releases kept the replaced text itself.
    #[serde(skip_serializing)]
    was: Option<String>,
    /// The line's id, where that is not its label.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<String>,
    /// What the line of a page was called. The key has only its id.
    #[serde(skip_serializing_if = "String::is_empty")]
    label: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    replaced: Option<Vec<Digest>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    may_show: Vec<Digest>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    taken_out: Vec<Digest>,
}

/// An entry under `columns` that belongs to one sheet.
#[derive(Serialize, Deserialize)]
struct SheetColumns {
    sheet: String,
    #[serde(default)]
    of: Vec<String>,
    roles: BTreeMap<String, Role>,
}

/// Under `sheets`: by each sheet's id, its parts by their names.
type Sheets = BTreeMap<String, BTreeMap<String, Json>>;

/// The keys as they came, before the rules are known that say which line a label means.
pub(super) struct HandworkKeys {
    overrides: BTreeMap<String, RecordEntry>,
    chosen_pages: BTreeMap<String, Vec<usize>>,
    sheets: Sheets,
    columns: Vec<SheetColumns>,
}

impl HandworkKeys {
    pub(super) fn take(document: &mut Document) -> Result<Self, SettingsError> {
        let mut of_sheets = Document::new();
        if let Some(Json::Array(columns)) = document.get_mut("columns") {
            let own = Vec::from_iter(columns.extract_if(.., |entry| entry.get("sheet").is_some()));
            of_sheets.insert("columns".into(), own.into());
        }
        Ok(Self {
            overrides: take(document, "overrides")?,
            chosen_pages: take(document, "chosen_pages")?,
            sheets: take(document, "sheets")?,
            columns: take(&mut of_sheets, "columns")?,
        })
    }

    pub(super) fn under(self, rules: &Rules) -> Handwork {
        let (mut handwork, lines) = (Handwork::default(), labels_and_ids(rules));
        for (record, entry) in self.overrides {
            handwork.add_record(&record, entry, &lines);
        }
        for (record, numbers) in self.chosen_pages {
            let chosen = ChosenPages {
                numbers,
                of: RecordNote::default(),
            };
            handwork
                .decisions
                .push((Topic::Pages { record }, Value::of(&chosen)));
        }
        for (sheet, parts) in self.sheets {
            let decision = |(part, value): (String, Json)| {
                Some((
                    Topic::Sheet {
                        sheet: sheet.clone(),
                        part: part.parse().ok()?,
                    },
                    Value::of(&value),
                ))
            };
            handwork
                .decisions
                .extend(parts.into_iter().filter_map(decision));
        }
        for SheetColumns { sheet, roles, .. } in self.columns {
            let decision = |(field, role)| {
                (
                    Topic::Column {
                        sheet: sheet.clone(),
                        field,
                    },
                    Value::of(&role),
                )
            };
            handwork.decisions.extend(roles.into_iter().map(decision));
        }
        handwork
    }
}

impl Handwork {
    fn add_record(&mut self, record: &str, entry: RecordEntry, lines: &[(String, String)]) {
        let of = RecordNote {
            identifier: entry.identifier,
            sheet: entry.sheet,
            title: entry.title_digest,
        };
        let plain = |text| StoredCorrection {
            text,
            of: of.clone(),
            ..StoredCorrection::default()
        };
        let wholes = [
            (TITLE_ALONE.to_owned(), entry.title),
            (Field::DESCRIPTION.key(), entry.description),
            (ALL_TAGS.to_owned(), entry.tags.map(|tags| tags.join("\n"))),
        ];
        let mut stored = Vec::from_iter(
            wholes
                .into_iter()
                .filter_map(|(key, text)| Some((key, plain(text?)))),
        );
        for (key, correction) in entry.corrections {
            let (key, label) = match Field::from_key(&key) {
                Some(Field::Line(label)) => {
                    let id = correction
                        .line
                        .unwrap_or_else(|| id_for(&label, lines).to_owned());
                    (Field::Line(id).key(), label)
                }
                _ => (key, correction.label),
            };
            let replaced = correction
                .replaced
                .or(correction.was.as_deref().map(Correction::digests_of));
            stored.push((
                key,
                StoredCorrection {
                    label,
                    replaced,
                    may_show: correction.may_show,
                    taken_out: correction.taken_out,
                    ..plain(correction.value)
                },
            ));
            self.replaced_texts.extend(correction.was);
        }
        for (field, first) in stored {
            let rivals = entry.rivals.get(&field).into_iter().flatten();
            let rivals = rivals.map(|text| {
                text.clone().map(|text| StoredCorrection {
                    text,
                    ..first.clone()
                })
            });
            for correction in rivals.chain([Some(first.clone())]) {
                let topic = Topic::Correction {
                    record: record.to_owned(),
                    field: field.clone(),
                };
                self.decisions.push((topic, Value::of(&correction)));
            }
        }
    }
}

pub(super) fn put(document: &mut Document, in_force: &InForce, rules: &Rules) {
    let lines = labels_and_ids(rules);
    let overrides = in_force
        .records_with(Kind::Correction)
        .into_iter()
        .map(|record| {
            let entry = record_entry(in_force, &record, &lines);
            (record, entry)
        });
    let overrides =
        BTreeMap::from_iter(overrides.filter(|(_, entry)| *entry != RecordEntry::default()));
    document::put(document, "overrides", &overrides);

    let chosen = in_force
        .records_with(Kind::Pages)
        .into_iter()
        .filter_map(|record| {
            let ChosenPages { mut numbers, .. } = in_force.read(&Topic::Pages {
                record: record.clone(),
            })?;
            numbers.retain(|number| in_force.wants_page(record.clone(), *number, true));
            Some((record, numbers))
        });
    document::put(document, "chosen_pages", &BTreeMap::from_iter(chosen));

    let mut sheets = Sheets::new();
    for topic in in_force.topics(Kind::Sheet, &[]) {
        if let (Some(value), Topic::Sheet { sheet, part }) = (in_force.read(&topic), topic) {
            sheets
                .entry(sheet)
                .or_default()
                .insert(<&str>::from(part).to_owned(), value);
        }
    }
    put_columns(document, in_force, &sheets);
    document::put(document, "sheets", &sheets);
}

fn put_columns(document: &mut Document, in_force: &InForce, sheets: &Sheets) {
    let mut roles: BTreeMap<String, BTreeMap<String, Role>> = BTreeMap::new();
    for topic in in_force.topics(Kind::Column, &[]) {
        // As in the list, a column is not published while colleagues disagree about it.
        let role = match in_force.read_all(&topic)[..] {
            [only] => only,
            _ => Some(Role::Unused),
        };
        if let (Some(role), Topic::Column { sheet, field }) = (role, topic) {
            roles.entry(sheet).or_default().insert(field, role);
        }
    }
    for (sheet, roles) in roles {
        // A IIIF server goes by its name, and has no columns of its own.
        let columns = sheets
            .get(&sheet)
            .and_then(|parts| parts.get(<&str>::from(SheetPart::Looks))?.get("columns"));
        let of = columns
            .and_then(|columns| Vec::deserialize(columns).ok())
            .unwrap_or_else(|| vec![sheet.clone()]);
        if let Json::Array(columns) = document
            .entry("columns")
            .or_insert_with(|| Json::Array(Vec::new()))
        {
            columns.extend(serde_json::to_value(SheetColumns { sheet, of, roles }));
        }
    }
}

fn record_entry(in_force: &InForce, record: &str, lines: &[(String, String)]) -> RecordEntry {
    let mut entry = RecordEntry::default();
    for (key, values) in in_force.corrections_by_field(record) {
        let mut all = Vec::from_iter(values.iter().map(Value::read::<StoredCorrection>));
        let Some(first) = all
            .iter()
            .position(Option::is_some)
            .and_then(|at| all.remove(at))
        else {
            continue;
        };
        if !all.is_empty() {
            entry.rivals.insert(
                key.clone(),
                all.into_iter().map(|rival| Some(rival?.text)).collect(),
            );
        }
        let StoredCorrection {
            text,
            label,
            replaced,
            may_show,
            taken_out,
            of,
            workbook: _,
        } = first;
        if !of.identifier.is_empty() {
            (entry.identifier, entry.sheet, entry.title_digest) =
                (of.identifier, of.sheet, of.title);
        }
        let mut correction = CorrectionEntry {
            value: text,
            replaced,
            may_show,
            taken_out,
            ..CorrectionEntry::default()
        };
        match (key.as_str(), Field::from_key(&key)) {
            (TITLE_ALONE, _) => entry.title = Some(correction.value),
            (ALL_TAGS, _) => {
                entry.tags = Some(correction.value.lines().map(str::to_owned).collect())
            }
            (_, Some(Field::DESCRIPTION)) => entry.description = Some(correction.value),
            (_, Some(Field::Line(id))) => {
                let mut label = label_for(&id, &label, lines).to_owned();
                // A line that has gone may have had the label that another has now.
                while entry
                    .corrections
                    .contains_key(&Field::Line(label.clone()).key())
                {
                    label.push('+');
                }
                correction.line = Some(id).filter(|id| *id != label || id != id_for(&label, lines));
                entry
                    .corrections
                    .insert(Field::Line(label).key(), correction);
            }
            _ => {
                _ = entry.corrections.insert(
                    key,
                    CorrectionEntry {
                        label,
                        ..correction
                    },
                )
            }
        }
    }
    entry
}

fn labels_and_ids(rules: &Rules) -> Vec<(String, String)> {
    let rule_sets = rules.collections.values().flatten();
    let mut lines = Vec::from_iter(
        rule_sets.flat_map(|rules| rules.line_labels().into_iter().zip(rules.line_ids())),
    );
    lines.arrange();
    lines.dedup();
    lines
}

/// The line that a document means by a label alone: the one that goes by it, or else the only one that has it.
fn id_for<'a>(label: &'a str, lines: &'a [(String, String)]) -> &'a str {
    match Vec::from_iter(lines.iter().filter(|(other, _)| other == label))[..] {
        [(_, only)] if lines.iter().all(|(_, id)| id != label) => only,
        _ => label,
    }
}

/// What the line is called now, which is `earlier` unless the rules say otherwise.
fn label_for<'a>(id: &str, earlier: &'a str, lines: &'a [(String, String)]) -> &'a str {
    let mut labels = lines
        .iter()
        .filter(|(_, other)| other == id)
        .map(|(label, _)| label.as_str());
    labels
        .clone()
        .find(|label| *label == earlier)
        .or(labels.next())
        .unwrap_or(earlier)
}
