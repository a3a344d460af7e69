//! A photo's values one by one, as they can be corrected.

use super::as_corrected::{AsCorrected, Origin};
use super::compile::CompiledRuleSet;
use super::fit::strays;
use super::title_description::{self, write_line};
use super::{Mapping, UNCORRECTED, date_place_licence, rating};
use crate::cause::Cause;
use crate::correction::{Correction, Field, Override, Value};
use crate::digest::{Digest, parts};
use crate::fields::{Fields, Record};
use crate::html::editable_text;
use crate::licence::Licence;
use crate::markup::drop_bad_links;
use crate::photo::PhotoField;
use crate::problem::Problem;
use crate::rating::{ContentKind, Safety};
use crate::text::one_line;

/// A line of the description, as the rules and corrections make it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WrittenLine {
    pub field: Field,
    pub label: String,
    /// The start of `html` that comes before the value.
    pub lead: String,
    pub html: String,
}

impl Mapping {
    /// Each value once, the empty ones too. There are none if no rule-set takes the record.
    pub fn values(&self, fields: &(impl Fields + ?Sized), edits: &Override) -> Vec<Value> {
        let record = self.names.read(fields);
        let value = |rules, field| self.value(rules, &record, edits, field);
        self.rules_for(&record)
            .into_iter()
            .flat_map(|rules| fields_of(rules, edits).map(move |field| value(rules, field)))
            .collect()
    }

    /// The corrections as they apply under these rules. One whose line has gone follows a line that gives just what
    /// that gave, and one of the tags adds and removes the same tags as it did when it was made.
    pub fn brought_up_to_date(
        &self,
        fields: &(impl Fields + ?Sized),
        mut edits: Override,
    ) -> Override {
        let record = self.names.read(fields);
        let Some(rules) = self.rules_for(&record) else {
            return edits;
        };
        for former in Vec::from_iter(strays(rules, &edits).map(|(field, _)| field.clone())) {
            let replaced = edits.corrections[&former]
                .replaced
                .clone()
                .filter(|parts| !parts.is_empty());
            let heir = fields_of(rules, &edits)
                .filter(Field::is_line)
                .find(|field| {
                    let text = self.by_rules(rules, &record, &UNCORRECTED, field);
                    edits.get(field).is_none() && replaced == Some(Correction::digests_of(&text))
                });
            if let Some(heir) = heir
                && let Some(mut correction) = edits.corrections.remove(&former)
            {
                correction.followed_from = Some(former);
                edits.corrections.insert(heir, correction);
            }
        }
        let by_rules = edits
            .get(&Field::TAGS)
            .map(|_| self.value(rules, &record, &edits, Field::TAGS).by_rules);
        if let Some(by_rules) = by_rules
            && let Some(Correction {
                text,
                replaced: Some(replaced),
                ..
            }) = edits.corrections.get_mut(&Field::TAGS)
            && let now = Correction::digests_of(&by_rules)
            && *replaced != now
        {
            let own = Correction::digests_of(text);
            let has = |digests: &[Digest], tag: &str| digests.contains(&Digest::of(tag));
            let kept = parts(text).filter(|tag| has(&now, tag) || !has(replaced, tag));
            let new = parts(&by_rules).filter(|tag| !has(replaced, tag) && !has(&own, tag));
            *text = Vec::from_iter(kept.chain(new)).join("; ");
            *replaced = now;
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
        Some(self.value(self.rules_for(&record)?, &record, edits, field))
    }

    pub fn lines(&self, fields: &(impl Fields + ?Sized), edits: &Override) -> Vec<WrittenLine> {
        let record = self.names.read(fields);
        let Some(rules) = self.rules_for(&record) else {
            return Vec::new();
        };
        self.with_corrected(rules, &record, edits, None, |corrected| {
            let warning = edits.get(&Field::Warning).map(|_| &self.shared.warning);
            let written = warning.into_iter().chain(&rules.lines).map(|line| {
                let mut html = String::new();
                write_line(
                    line,
                    (&record, corrected),
                    edits.get(&line.field),
                    &mut html,
                );
                drop_bad_links(&mut html, rules.has_mailto);
                WrittenLine {
                    field: line.field.clone(),
                    label: line.label.clone(),
                    lead: line.pattern_pieces[0].clone(),
                    html,
                }
            });
            written.collect()
        })
    }

    /// The record's fields as the corrections leave them, for those that a correction reaches. An empty list stands for a
    /// field that has been emptied.
    pub fn corrected_fields(
        &self,
        fields: &(impl Fields + ?Sized),
        edits: &Override,
    ) -> Vec<(String, Vec<String>)> {
        let record = self.names.read(fields);
        let corrected = self
            .rules_for(&record)
            .and_then(|rules| AsCorrected::new((rules, &self.shared), &record, edits, None));
        let Some(corrected) = corrected else {
            return Vec::new();
        };
        let corrected = corrected.record();
        let changed = self
            .names
            .all()
            .filter(|(id, _)| !record.values(&[*id]).eq(corrected.values(&[*id])));
        changed
            .map(|(id, name)| {
                (
                    name.to_owned(),
                    corrected.values(&[id]).map(str::to_owned).collect(),
                )
            })
            .collect()
    }

    /// Whether this value of the record is made from one of the fields with these names.
    pub fn is_made_from(
        &self,
        fields: &(impl Fields + ?Sized),
        value: &Field,
        names: &[&str],
    ) -> bool {
        let record = self.names.read(fields);
        let origin = self
            .rules_for(&record)
            .and_then(|rules| Origin::of(value, (rules, &self.shared), &record));
        let sources = origin
            .map(|origin| origin.sources.concat())
            .unwrap_or_default();
        names
            .iter()
            .filter_map(|name| self.names.find(name))
            .any(|id| sources.contains(&id))
    }

    /// Hands `work` the record as the corrections leave it, but for the one of `except`.
    pub(super) fn with_corrected<T>(
        &self,
        rules: &CompiledRuleSet,
        record: &Record<'_>,
        edits: &Override,
        except: Option<&Field>,
        work: impl FnOnce(&Record<'_>) -> T,
    ) -> T {
        match AsCorrected::new((rules, &self.shared), record, edits, except) {
            Some(corrected) => work(&corrected.record()),
            None => work(record),
        }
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
                let (label, now) = (&value.label, &value.by_rules);
                problems.push(Cause::Outdated { label, now }.into());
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
        let by_rules =
            self.with_corrected(
                rules,
                record,
                edits,
                Some(&field),
                |corrected| match field {
                    Field::TAGS => {
                        let tags = self.tags_by_rules(rules, (record, corrected), None, edits);
                        tags.finish(&mut Vec::new()).join("; ")
                    }
                    Field::LICENCE => self.by_rules(rules, record, edits, &field),
                    _ => self.by_rules(rules, corrected, edits, &field),
                },
            );
        // Another correction that has since reached this value is no change in the catalogue.
        // Nor is a position that has since been given to a name.
        let is_named = || {
            field == Field::PLACE
                && date_place_licence::place(rules, &self.shared, record, None, &mut Vec::new())
                    .is_none()
                && !by_rules.is_empty()
        };
        let differs = |replaced: &Vec<Digest>| {
            !is_named()
                && *replaced != Correction::digests_of(&by_rules)
                && *replaced
                    != Correction::digests_of(&self.by_rules(rules, record, &UNCORRECTED, &field))
        };
        let correction = edits.corrections.get(&field);
        Value {
            label: rules
                .lines
                .iter()
                .find(|line| line.field == field)
                .map_or(field.label(), |line| &line.label)
                .to_owned(),
            corrected: edits.in_any_form(&field),
            is_outdated: correction
                .and_then(|correction| correction.replaced.as_ref())
                .is_some_and(differs),
            by_rules,
            field,
        }
    }

    /// The value as text to edit. Of `edits`, only the lines count, and only for the whole description.
    fn by_rules(
        &self,
        rules: &CompiledRuleSet,
        record: &Record<'_>,
        edits: &Override,
        field: &Field,
    ) -> String {
        let (shared, unheard) = (&self.shared, &mut Vec::new());
        let text = match field {
            Field::Line(_) => {
                let line = rules.lines.iter().find(|line| line.field == *field);
                editable_text(
                    &line
                        .and_then(|line| line.value.text(record))
                        .unwrap_or_default(),
                )
            }
            Field::Photo(PhotoField::Title) => {
                title_description::title(rules, shared, record, &UNCORRECTED)
            }
            Field::Photo(PhotoField::Description) => {
                title_description::description(rules, (record, record), edits)
            }
            Field::Photo(PhotoField::Tags) => self
                .tags_by_rules(rules, (record, record), None, &UNCORRECTED)
                .finish(unheard)
                .join("; "),
            Field::Photo(PhotoField::Date) => rules.date.text(record).unwrap_or_default(),
            Field::Photo(PhotoField::Place) => self
                .place(rules, record, None, unheard)
                .map(|place| format!("{}, {}", place.latitude, place.longitude))
                .unwrap_or_default(),
            Field::Photo(PhotoField::Licence) => {
                date_place_licence::licence(rules, shared, record, &UNCORRECTED, false, unheard)
                    .map_or("", Licence::name)
                    .to_owned()
            }
            Field::Photo(PhotoField::Safety) => {
                rating::safety(rules, shared, record, None, unheard)
                    .map_or("", Safety::word)
                    .to_owned()
            }
            Field::Photo(PhotoField::ContentType) => {
                rating::content_type(rules, shared, record, None)
                    .map_or("", ContentKind::word)
                    .to_owned()
            }
            Field::Warning | Field::Publish => String::new(),
            Field::Turn => rating::turn(shared, record, None, unheard)
                .map(|turn| turn.to_string())
                .unwrap_or_default(),
            Field::Photo(PhotoField::Album) => {
                one_line(&rules.album.text(record).unwrap_or_default())
            }
        };
        text.trim().to_owned()
    }
}

/// The title and the date, then the description or else its lines, and then the rest.
fn fields_of(rules: &CompiledRuleSet, edits: &Override) -> impl Iterator<Item = Field> + use<> {
    let lines = rules
        .lines
        .iter()
        .map(|line| line.field.clone())
        .filter(Field::is_line);
    let description = match edits.get(&Field::DESCRIPTION) {
        Some(_) => vec![Field::DESCRIPTION],
        None => lines.collect(),
    };
    let rest = Field::fixed();
    [Field::TITLE, Field::DATE]
        .into_iter()
        .chain(description)
        .chain(
            rest.filter(|field| ![Field::TITLE, Field::DATE, Field::DESCRIPTION].contains(field)),
        )
}
