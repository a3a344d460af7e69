//! A photo's values one by one, as they can be corrected.

use super::compile::CompiledRuleSet;
use super::title_description::{self, write_line};
use super::{Mapping, UNCORRECTED, date_place_licence};
use crate::fields::Record;
use crate::markup::drop_bad_links;
use crate::text::{one_line, quoted, repeats};
use crate::{
    Correction, Field, Fields, Licence, Override, Problem, ProblemKind, Value, editable_text,
};

impl Mapping {
    /// Each value once, the empty ones too. There are none if no rule-set takes the record.
    pub fn values(&self, fields: &(impl Fields + ?Sized), edits: &Override) -> Vec<Value> {
        let record = self.names.read(fields);
        let rules = self
            .select(&record)
            .map(|(index, _)| &self.rule_sets[index]);
        let value = |rules, field| self.value(rules, &record, edits, field);
        rules
            .into_iter()
            .flat_map(|rules| fields_of(rules, edits).map(move |field| value(rules, field)))
            .collect()
    }

    /// The corrections as they apply under these rules. One of a line follows that line to a new label, and one of the
    /// tags adds and removes the same tags as it did when it was made.
    pub fn brought_up_to_date(
        &self,
        fields: &(impl Fields + ?Sized),
        edits: &Override,
    ) -> Override {
        let (mut edits, values) = (edits.clone(), self.values(fields, &UNCORRECTED));
        for Value {
            field, by_rules, ..
        } in &values
        {
            let (key, corrections) = (field.key(), &mut edits.corrections);
            let is_its_own = |(other, correction): &(&String, &Correction)| {
                other.starts_with("line:")
                    && correction.was.as_ref() == Some(by_rules)
                    && !by_rules.is_empty()
                    && values.iter().all(|value| value.field.key() != **other)
            };
            if matches!(field, Field::Line(_))
                && !corrections.contains_key(&key)
                && let Some(former) = corrections
                    .iter()
                    .find(is_its_own)
                    .map(|(former, _)| former.clone())
                && let Some(correction) = corrections.remove(&former)
            {
                corrections.insert(key, correction);
            } else if *field == Field::Tags
                && let Some(Correction {
                    value,
                    was: Some(was),
                }) = corrections.get_mut(&key)
                && was != by_rules
            {
                let has = |list: &str, tag: &str| repeats(list).any(|other| other == tag);
                let kept = repeats(value).filter(|tag| has(by_rules, tag) || !has(was, tag));
                let new = repeats(by_rules).filter(|tag| !has(was, tag) && !has(value, tag));
                *value = Vec::from_iter(kept.chain(new)).join("; ");
                by_rules.clone_into(was);
            }
        }
        edits
    }

    /// One value, even if the description is overridden as a whole.
    pub fn value_of(
        &self,
        fields: &(impl Fields + ?Sized),
        edits: &Override,
        field: Field,
    ) -> Option<Value> {
        let record = self.names.read(fields);
        Some(self.value(
            &self.rule_sets[self.select(&record)?.0],
            &record,
            edits,
            field,
        ))
    }

    /// The lines of the description that the rules and corrections make, each with what comes before its value.
    pub fn lines(
        &self,
        fields: &(impl Fields + ?Sized),
        edits: &Override,
    ) -> Vec<(Field, String, String)> {
        let record = self.names.read(fields);
        let rules = self
            .select(&record)
            .map(|(index, _)| &self.rule_sets[index]);
        let lines = rules
            .into_iter()
            .flat_map(|rules| rules.lines.iter().map(move |line| (rules, line)));
        let written = lines.map(|(rules, line)| {
            let mut html = String::new();
            write_line(line, &record, edits.get(&line.field), &mut html);
            drop_bad_links(&mut html, rules.has_mailto);
            (line.field.clone(), line.pattern_pieces[0].clone(), html)
        });
        written.collect()
    }

    pub(super) fn note_outdated(
        &self,
        rules: &CompiledRuleSet,
        record: &Record<'_>,
        edits: &Override,
        problems: &mut Vec<Problem>,
    ) {
        // A correction is made to a record as a whole, whose values need not be those of a page.
        if edits.corrections.is_empty() || record.values(&self.shared.page_number).next().is_some()
        {
            return;
        }
        for field in fields_of(rules, edits).filter(|field| edits.get(field).is_some()) {
            let value = self.value(rules, record, edits, field);
            if value.is_outdated {
                let now = if value.by_rules.is_empty() {
                    "nothing".into()
                } else {
                    quoted(&value.by_rules)
                };
                let message = format!(
                    "{}: the catalogue now gives {now}. Your correction still applies: keep it or undo it.",
                    value.field.label()
                );
                problems.push(Problem::new(ProblemKind::OutdatedCorrection, message));
            }
        }
    }

    fn value(
        &self,
        rules: &CompiledRuleSet,
        record: &Record<'_>,
        edits: &Override,
        field: Field,
    ) -> Value {
        let (shared, unheard) = (&self.shared, &mut Vec::new());
        let by_rules = match &field {
            Field::Title => title_description::title(rules, shared, record, None),
            Field::Description => title_description::description(rules, record, edits),
            Field::Line(_) => {
                let html = rules
                    .lines
                    .iter()
                    .find(|line| line.field == field)
                    .and_then(|line| line.value.text(record));
                editable_text(&html.unwrap_or_default())
            }
            Field::Date => rules.date.text(record).unwrap_or_default(),
            Field::Place => {
                let place = date_place_licence::place(rules, record, None, unheard);
                place
                    .map(|place| format!("{}, {}", place.latitude, place.longitude))
                    .unwrap_or_default()
            }
            Field::Licence => {
                date_place_licence::licence(rules, shared, record, &UNCORRECTED, false, unheard)
                    .map_or("", Licence::name)
                    .to_owned()
            }
            Field::Tags => self
                .tags(rules, record, None, &UNCORRECTED)
                .finish(unheard)
                .join("; "),
            Field::Album => one_line(&rules.album.text(record).unwrap_or_default()),
        };
        let by_rules = by_rules.trim().to_owned();
        Value {
            corrected: edits.in_any_form(&field),
            is_outdated: edits
                .corrections
                .get(&field.key())
                .is_some_and(|correction| {
                    correction.was.as_ref().is_some_and(|was| *was != by_rules)
                }),
            by_rules,
            field,
        }
    }
}

fn fields_of(rules: &CompiledRuleSet, edits: &Override) -> impl Iterator<Item = Field> + use<> {
    let lines = rules
        .lines
        .iter()
        .map(|line| line.field.clone())
        .filter(|field| matches!(field, Field::Line(_)));
    let description = if edits.description.is_some() {
        vec![Field::Description]
    } else {
        lines.collect()
    };
    [Field::Title, Field::Date]
        .into_iter()
        .chain(description)
        .chain([Field::Place, Field::Licence, Field::Tags, Field::Album])
}
