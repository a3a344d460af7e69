//! Makes a photo's tags, less any that a correction has taken out of a line.

use std::cell::LazyCell;

use super::compile::CompiledRuleSet;
use super::{Mapping, title_description};
use crate::correction::{Field, Override};
use crate::digest::Words;
use crate::fields::{FieldId, Record};
use crate::html::description_text;
use crate::plain::plain;
use crate::tags::{Tags, subdivisions, with_subdivisions};
use crate::text::{self, one_line, repeats};

/// A record as it came, and as its corrections leave it.
type Both<'a> = (&'a Record<'a>, &'a Record<'a>);

impl Mapping {
    pub(super) fn tags(
        &self,
        rules: &CompiledRuleSet,
        records: Both,
        marker: Option<&str>,
        edits: &Override,
    ) -> Tags {
        let Some(by_hand) = edits.own_tags() else {
            return self.tags_by_rules(rules, records, marker, edits);
        };
        let mut tags = Tags::new(marker);
        by_hand.iter().for_each(|tag| tags.add(tag));
        // Unless it is known what the list replaced, a tag that the rules gave cannot be told from one that was typed.
        if edits
            .corrections
            .get(&Field::TAGS)
            .is_none_or(|correction| correction.replaced.is_none())
        {
            self.drop_withheld(&mut tags, rules, records, edits);
        }
        tags
    }

    pub(super) fn tags_by_rules(
        &self,
        rules: &CompiledRuleSet,
        records @ (_, record): Both,
        marker: Option<&str>,
        edits: &Override,
    ) -> Tags {
        let shared = &self.shared;
        let mut tags = Tags::new(marker);
        shared.tags.iter().for_each(|tag| tags.add(tag));
        if rules.identifier_tag
            && let Some(link) = shared.link.text(record)
        {
            tags.add(&["dc:identifier=", &link].concat());
        }
        for list in rules
            .tags
            .iter()
            .filter_map(|template| template.text(record))
        {
            tags.add_list(&list, &shared.stop_words);
        }
        if rules.subjects_as_tags {
            // A description that was written anew as a whole says of no line what it has lost.
            let rewritten = edits
                .get(&Field::DESCRIPTION)
                .map(|html| Words::of(&description_text(html)));
            let is_cut_out = |subject: &str| {
                rewritten
                    .as_ref()
                    .is_some_and(|shown| !shown.include(&Words::of(subject)))
            };
            for list in record.values(first_filled(&shared.subjects, record)) {
                if !text::is_web_address(list) {
                    // Only a break that the markup makes parts two subjects.
                    let list = plain(&one_line(list)).replace('\n', ";");
                    if !rules.split_subjects {
                        tags.add_list(&list, &shared.stop_words);
                        continue;
                    }
                    for subject in repeats(&list)
                        .flat_map(subdivisions)
                        .filter(|subject| !is_cut_out(subject))
                    {
                        tags.add_list(subject, &shared.stop_words);
                    }
                }
            }
        }
        self.drop_withheld(&mut tags, rules, records, edits);
        tags
    }

    /// A record may hold one text in two fields, as a sheet's row does, so that a tag need not be made from the field
    /// of the line. It stays only if it is a standard tag, or the description still shows it.
    fn drop_withheld(
        &self,
        tags: &mut Tags,
        rules: &CompiledRuleSet,
        (original, corrected): Both,
        edits: &Override,
    ) {
        let shown = LazyCell::new(|| {
            Words::of(&description_text(&title_description::description(
                rules,
                (corrected, corrected),
                edits,
            )))
        });
        let taken_out = self.taken_out(rules, original, edits);
        for words in taken_out
            .iter()
            .flat_map(|part| with_subdivisions(&part.text))
            .map(Words::of)
        {
            tags.retain(|tag| {
                Words::of(tag) != words
                    || self.shared.tags.iter().any(|standard| standard == tag)
                    || shown.include(&words)
            });
        }
    }
}

fn first_filled<'a>(alternatives: &'a [Vec<FieldId>], record: &Record<'_>) -> &'a [FieldId] {
    alternatives
        .iter()
        .find(|fields| record.values(fields).next().is_some())
        .map_or(&[], Vec::as_slice)
}
