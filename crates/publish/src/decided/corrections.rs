//! Corrections as entries of the journal: one for each value of each record.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vitrine_journal::{Id, Value};
use vitrine_rules::{Correction, Digest, Field, Override};
use vitrine_sort::Arrange;

use super::in_force::{Decision, InForce};
use super::photos::OfPhoto;
use super::records::{ChosenPages, RecordNote};
use super::topic::{Kind, Topic};

/// The fields of [`Override::title`] and [`Override::tags`]. The latter's text has a tag on each line.
pub const TITLE_ALONE: &str = "title-alone";
pub const ALL_TAGS: &str = "all-tags";

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct StoredCorrection {
    pub text: String,
    /// What a line was called.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub label: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replaced: Option<Vec<Digest>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub may_show: Vec<Digest>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub taken_out: Vec<Digest>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub workbook: Option<String>,
    #[serde(default)]
    pub of: RecordNote,
}

/// Stands for a record's corrections as they were at one time.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CorrectionsDigest {
    /// Its [`super::record_key`].
    pub record: String,
    /// `None` if it had none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub digest: Option<Id>,
}

/// It changes whenever a text that the record with this key is corrected to does.
pub fn corrections_digest(in_force: &InForce, record: &str) -> CorrectionsDigest {
    let mut parts = Vec::new();
    for (field, values) in in_force.corrections_by_field(record) {
        parts.push(field);
        parts.extend(
            values
                .iter()
                .map(|value| text_of(value).unwrap_or_default()),
        );
    }
    CorrectionsDigest {
        record: record.to_owned(),
        digest: (!parts.is_empty()).then(|| Id::of_content(parts.iter().map(String::as_str))),
    }
}

impl CorrectionsDigest {
    /// Whether the record's corrections have changed since.
    pub fn is_outdated(&self, in_force: &InForce) -> bool {
        corrections_digest(in_force, &self.record) != *self
    }
}

impl Topic {
    /// Whether two values come to the same, although one may know more of its record than the other.
    pub fn agrees(&self, a: &Value, b: &Value) -> bool {
        let numbers = |value: &Value| value.read::<ChosenPages>().map(|chosen| chosen.numbers);
        let json = Value::read::<serde_json::Value>;
        let of_photo = |value: &Value| {
            value
                .read::<OfPhoto<serde_json::Value>>()
                .map(|of| of.decided)
        };
        a == b
            || match self {
                Self::Photo(..) | Self::Match(_) => {
                    of_photo(a).is_some_and(|own| Some(own) == of_photo(b))
                }
                Self::Correction { .. } => text_of(a).is_some_and(|text| Some(text) == text_of(b)),
                Self::Pages { .. } => numbers(a).is_some_and(|own| Some(own) == numbers(b)),
                // A file of settings has an object's keys in another order.
                _ => json(a).is_some_and(|own| Some(own) == json(b)),
            }
    }
}

impl InForce {
    /// The values of a topic that differ in earnest. Of those that agree, the one that says most stands for all.
    pub fn rivals(&self, topic: &Topic) -> Vec<Value> {
        let (mut values, mut rivals) = (self.values(topic), Vec::new());
        values.arrange_by_key(|value| match value {
            Value::Json(json) => std::cmp::Reverse(json.len()),
            _ => std::cmp::Reverse(0),
        });
        for value in values {
            if !rivals.iter().any(|other| topic.agrees(other, &value)) {
                rivals.push(value);
            }
        }
        rivals
    }

    /// What has been typed for the record with this key, if anything has.
    pub fn edits(&self, record: &str) -> Option<Override> {
        let mut edits = Override::default();
        for (key, values) in self.corrections_by_field(record) {
            let stored = values.iter().find_map(Value::read::<StoredCorrection>);
            edits.is_disputed |= values.len() > 1 || stored.is_none();
            let Some(StoredCorrection {
                text,
                label,
                replaced,
                may_show,
                taken_out,
                workbook,
                ..
            }) = stored
            else {
                continue;
            };
            match (key.as_str(), Field::from_key_on(&key)) {
                (TITLE_ALONE, _) => edits.title = Some(text),
                (ALL_TAGS, _) => edits.tags = Some(text.lines().map(str::to_owned).collect()),
                (_, Some((page, field))) => {
                    let correction = Correction {
                        text,
                        label,
                        replaced,
                        may_show,
                        taken_out,
                        workbook,
                        followed_from: None,
                    };
                    let own = page.map_or(&mut edits.corrections, |page| {
                        edits.pages.entry(page).or_default()
                    });
                    own.insert(field, correction);
                }
                // A later release has corrected a value that this one does not know.
                (_, None) => edits.is_disputed = true,
            }
        }
        Some(edits).filter(|edits| !edits.is_empty())
    }

    /// The decisions that turn a record's corrections, as they were shown in `before`, into those of `after`.
    pub fn corrections_between(
        &self,
        record: &str,
        of: &RecordNote,
        before: &Override,
        after: &Override,
    ) -> Vec<Decision> {
        let (before, mut after, followed) =
            (by_key(before, of), by_key(after, of), &before.corrections);
        let mut changed: BTreeMap<String, Option<StoredCorrection>> = BTreeMap::new();
        for (key, old) in before {
            let new = after.remove(&key);
            if new.as_ref() != Some(&old) {
                let former = Field::from_key(&key)
                    .and_then(|field| followed.get(&field)?.followed_from.clone());
                changed.extend(former.map(|former| (former.key(), None)));
                changed.insert(key, new);
            }
        }
        changed.extend(after.into_iter().map(|(key, new)| (key, Some(new))));
        let decision = |(field, new)| {
            self.decision(
                Topic::Correction {
                    record: record.to_owned(),
                    field,
                },
                new,
            )
        };
        changed.into_iter().map(decision).collect()
    }

    /// The key of each corrected value, with its rivals.
    pub fn corrections_by_field(&self, record: &str) -> Vec<(String, Vec<Value>)> {
        let with_values = |topic: Topic| match (self.rivals(&topic), topic) {
            (values, Topic::Correction { field, .. }) if values != [Value::Undecided] => {
                Some((field, values))
            }
            _ => None,
        };
        self.topics(Kind::Correction, &[record])
            .into_iter()
            .filter_map(with_values)
            .collect()
    }

    /// What the decisions about the record with this key say of it, if any is in force.
    pub fn record_note(&self, record: &str) -> Option<RecordNote> {
        let corrections = self
            .corrections_by_field(record)
            .into_iter()
            .flat_map(|(_, values)| values);
        let pages = self.read::<ChosenPages>(&Topic::Pages {
            record: record.to_owned(),
        });
        let notes = corrections.filter_map(|value| Some(value.read::<StoredCorrection>()?.of));
        notes
            .chain(pages.map(|pages| pages.of))
            .max_by_key(|note| (note.sheet.len(), note.identifier.len()))
    }

    /// The decisions that give the record with the key `to` those corrections and chosen pages of `from` that it has
    /// none of its own for. `of` is what they are to say of it, if that differs.
    pub fn copied(&self, from: &str, to: &str, of: Option<&RecordNote>) -> Vec<Decision> {
        let mut decisions = Vec::new();
        let note = |own: RecordNote| of.cloned().unwrap_or(own);
        for (field, values) in self.corrections_by_field(from) {
            let topic = Topic::Correction {
                record: to.to_owned(),
                field,
            };
            // A conflict is copied as one.
            for correction in values.iter().map(Value::read::<StoredCorrection>) {
                let correction = correction.map(|own| StoredCorrection {
                    of: note(own.of.clone()),
                    ..own
                });
                decisions.push((topic.clone(), Value::of(&correction)));
            }
        }
        for chosen in self
            .read_all::<ChosenPages>(&Topic::Pages {
                record: from.to_owned(),
            })
            .into_iter()
            .flatten()
        {
            let chosen = ChosenPages {
                of: note(chosen.of),
                numbers: chosen.numbers,
            };
            decisions.push((
                Topic::Pages {
                    record: to.to_owned(),
                },
                Value::of(&chosen),
            ));
        }
        decisions.retain(|(topic, _)| self.values(topic) == [Value::Undecided]);
        decisions
    }

    /// Whether the two records have a value that is corrected in both, to different texts.
    pub(crate) fn corrections_disagree(&self, one: &str, other: &str) -> bool {
        let texts = |values: &[Value]| Vec::from_iter(values.iter().map(text_of));
        let others = self.corrections_by_field(other);
        self.corrections_by_field(one)
            .iter()
            .any(|(field, values)| {
                others
                    .iter()
                    .any(|(same, rivals)| same == field && texts(values) != texts(rivals))
            })
    }

    /// The keys of the records that have ever had a decision of this kind, in order.
    pub fn records_with(&self, kind: Kind) -> Vec<String> {
        let subjects = self.subjects(kind, &[]);
        let mut records = Vec::from_iter(
            subjects
                .iter()
                .filter_map(|subject| Some(subject.parts().nth(1)?.into_owned())),
        );
        records.dedup();
        records
    }
}

pub(super) fn text_of(value: &Value) -> Option<String> {
    value
        .read::<StoredCorrection>()
        .map(|correction| correction.text)
}

fn by_key(edits: &Override, of: &RecordNote) -> BTreeMap<String, StoredCorrection> {
    let plain = |text| StoredCorrection {
        text,
        of: of.clone(),
        ..StoredCorrection::default()
    };
    let of_pages = edits
        .pages
        .iter()
        .map(|(page, corrections)| (Some(*page), corrections));
    let all = [(None, &edits.corrections)]
        .into_iter()
        .chain(of_pages)
        .flat_map(|(page, corrections)| corrections.iter().map(move |one| (page, one)));
    let corrections = all.map(|(page, (field, correction))| {
        let stored = StoredCorrection {
            label: if field.is_line() {
                correction.label.clone()
            } else {
                String::new()
            },
            replaced: correction.replaced.clone(),
            may_show: correction.may_show.clone(),
            taken_out: correction.taken_out.clone(),
            workbook: correction.workbook.clone(),
            ..plain(correction.text.clone())
        };
        (field.key_on(page), stored)
    });
    let title = edits
        .title
        .clone()
        .map(|title| (TITLE_ALONE.to_owned(), plain(title)));
    let tags = edits
        .tags
        .as_ref()
        .map(|tags| (ALL_TAGS.to_owned(), plain(tags.join("\n"))));
    corrections.chain(title).chain(tags).collect()
}
