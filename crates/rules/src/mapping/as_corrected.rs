//! A record as its corrections leave it. What is taken out of one value must leave everything else that is made from
//! the same field: tags, the title, the album's name and the credit in the file.

use std::borrow::Cow;

use super::compile::{CompiledRuleSet, SharedRules};
use crate::correction::{Field, Override};
use crate::digest::{Words, parts};
use crate::fields::{FieldId, Record};
use crate::html::editable_text;
use crate::plain::plain;
use crate::template::Template;

pub(super) struct AsCorrected<'a>(Vec<(FieldId, Cow<'a, str>)>);

/// Where in the record a value comes from.
pub(super) struct Origin {
    /// The fields that each of its placeholders reads.
    pub sources: Vec<Vec<FieldId>>,
    /// What the rules make of them.
    pub text: String,
}

impl<'a> AsCorrected<'a> {
    /// `None` if no correction reaches the record's fields. The one of `except` is left out.
    pub fn new(
        (rules, shared): (&CompiledRuleSet, &SharedRules),
        record: &Record<'a>,
        edits: &Override,
        except: Option<&Field>,
    ) -> Option<Self> {
        let mut corrected = None;
        for (field, correction) in edits
            .corrections
            .iter()
            .filter(|(field, _)| Some(*field) != except)
        {
            // Of a text that several fields make, nothing tells which field a changed word belongs to.
            if let Some(Origin { sources, text }) = Origin::of(field, (rules, shared), record)
                && let [fields] = &sources[..]
            {
                corrected
                    .get_or_insert_with(|| {
                        Self(record.all().map(|(id, value)| (id, value.into())).collect())
                    })
                    .replace(fields, &text, &correction.text);
            }
        }
        corrected
    }

    pub fn record(&self) -> Record<'_> {
        self.0
            .iter()
            .map(|(id, value)| (*id, value.as_ref()))
            .collect()
    }

    /// Takes out of `fields` the parts that `before` shows and `after` does not, and puts in those that are new.
    fn replace(&mut self, fields: &[FieldId], before: &str, after: &str) {
        let (shown, still_shown) = (
            Words::of(before),
            Vec::from_iter(parts(after).map(Words::of)),
        );
        let of_record = self.0.iter().filter(|(id, _)| fields.contains(id));
        let old = Vec::from_iter(of_record.flat_map(|(_, value)| parts(value)).map(words_of));
        let is_taken_out = |part: &Words| shown.include(part) && !still_shown.contains(part);
        let new = Vec::from_iter(parts(after).filter(|part| !old.contains(&Words::of(part))));
        // Only its capitals or its punctuation have changed.
        let respelt = |part: &str| {
            let (text, words) = (plain(part), words_of(part));
            parts(after)
                .find(|other| Words::of(other) == words)
                .filter(|_| parts(after).all(|other| other != text))
        };
        let mut given_new = Vec::new();
        for (id, value) in self.0.iter_mut().filter(|(id, _)| fields.contains(id)) {
            if parts(value).any(|part| is_taken_out(&words_of(part)) || respelt(part).is_some()) {
                let mut kept = Vec::new();
                for part in parts(value) {
                    if !is_taken_out(&words_of(part)) {
                        kept.push(respelt(part).unwrap_or(part));
                    } else if !given_new.contains(id) {
                        given_new.push(*id);
                        kept.extend(&new);
                    }
                }
                *value = kept.join("; ").into();
            }
        }
        if given_new.is_empty() && !new.is_empty() {
            let filled = self
                .0
                .iter()
                .map(|(id, _)| id)
                .find(|id| fields.contains(id));
            self.0.extend(
                filled
                    .or(fields.first())
                    .copied()
                    .map(|id| (id, new.join("; ").into())),
            );
        }
    }
}

impl Origin {
    /// `None` for a value that no one template makes.
    pub fn of(
        field: &Field,
        (rules, shared): (&CompiledRuleSet, &SharedRules),
        record: &Record<'_>,
    ) -> Option<Self> {
        let of_plain = |template: &Template| {
            Some(Self {
                sources: template.sources(),
                text: template.text(record)?,
            })
        };
        match field {
            Field::Line(_) => {
                let template = &rules.lines.iter().find(|line| line.field == *field)?.value;
                let text = editable_text(&template.text(record).unwrap_or_default());
                Some(Self {
                    sources: template.sources(),
                    text,
                })
            }
            &Field::TITLE => of_plain(&rules.title).or_else(|| match &rules.title_lines[..] {
                [] => of_plain(&shared.title),
                [only] => of_plain(only).or_else(|| of_plain(&shared.title)),
                _ => None,
            }),
            &Field::DATE => of_plain(&rules.date),
            &Field::PLACE => of_plain(&rules.geo),
            Field::Photo(_) | Field::Warning | Field::Publish | Field::Turn => None,
        }
    }
}

/// The words of a part of a record's value, which may hold markup.
pub(super) fn words_of(part: &str) -> Words {
    Words::of(&plain(part))
}
