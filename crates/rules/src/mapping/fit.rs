//! Whether a record's corrections still do what they were made for. One that does not holds the record back.

use vitrine_sort::Arrange;

use super::Mapping;
use super::as_corrected::{Origin, words_of};
use super::compile::CompiledRuleSet;
use crate::cause::Cause;
use crate::correction::{Correction, Field, Override};
use crate::digest::{Digest, Words, parts};
use crate::fields::{Fields, Record};
use crate::html::description_text;
use crate::names::{Name, names_in};
use crate::photo::Photo;
use crate::plain::plain;
use crate::problem::Problem;
use crate::text::is_web_address;

/// A correction that someone should look at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Misfit {
    /// The rules no longer have its line.
    Stray {
        field: Field,
        label: String,
        text: String,
    },
    /// It takes out a text that another of the photo's values shows.
    StillShown {
        label: String,
        text: String,
        digest: Digest,
        /// It is a name that was singled out, or that value may be made from the same field.
        holds_back: bool,
    },
}

/// A part of the record that the correction of a line leaves out.
pub(super) struct TakenOut<'a> {
    correction: &'a Correction,
    pub text: String,
    pub words: Words,
    /// It has left everything else that is made from its field.
    is_followed_through: bool,
}

impl Misfit {
    pub(super) fn problem(&self) -> Problem {
        match self {
            Self::Stray { label, text, .. } => Cause::LineHasGone {
                label,
                correction: text,
            },
            Self::StillShown {
                label,
                text,
                holds_back,
                ..
            } => Cause::StillShown {
                label,
                text,
                holds_back: *holds_back,
            },
        }
        .into()
    }
}

impl Mapping {
    /// Notes in the correction of this line what it takes out, which is then known whatever becomes of the line.
    pub fn note_taken_out(
        &self,
        fields: &(impl Fields + ?Sized),
        line: &Field,
        correction: &mut Correction,
    ) {
        let (record, mut alone) = (self.names.read(fields), Override::default());
        alone.corrections.insert(line.clone(), correction.clone());
        let parts = self
            .rules_for(&record)
            .map(|rules| self.taken_out(rules, &record, &alone));
        let digests = parts.into_iter().flatten().map(|part| part.words.digest());
        let replaced = correction.replaced.as_deref().unwrap_or_default();
        correction.taken_out = digests
            .filter(|digest| !replaced.contains(digest))
            .collect();
    }
    /// `photo` is what the rules and these corrections make of the record.
    pub(super) fn misfits_of(
        &self,
        rules: &CompiledRuleSet,
        record: &Record<'_>,
        edits: &Override,
        photo: &Photo,
    ) -> Vec<Misfit> {
        let stray = strays(rules, edits).map(|(field, correction)| Misfit::Stray {
            field: field.clone(),
            label: correction.label.clone(),
            text: correction.text.clone(),
        });
        let description = description_text(&photo.description);
        let texts = [&photo.title, &description]
            .into_iter()
            .chain(&photo.tags)
            .chain(photo.albums());
        let shown = Vec::from_iter(texts.map(|text| Words::of(text)));
        let mut still_shown = self.names_still_shown(rules, record, edits, &shown);
        for part in self.taken_out(rules, record, edits) {
            let digest = part.words.digest();
            if shown.iter().any(|words| words.include(&part.words))
                && !part.correction.may_show.contains(&digest)
            {
                let label = part.correction.label.clone();
                still_shown.push(Misfit::StillShown {
                    label,
                    digest,
                    holds_back: !part.is_followed_through,
                    text: part.text,
                });
            }
        }
        // Of two findings about one text, the graver stays.
        let order = |misfit: &Misfit| match misfit {
            Misfit::StillShown {
                digest, holds_back, ..
            } => Some((*digest, !*holds_back)),
            Misfit::Stray { .. } => None,
        };
        still_shown.arrange_by_key(order);
        still_shown.dedup_by_key(|misfit| order(misfit).map(|(digest, _)| digest));
        stray.chain(still_shown).collect()
    }

    /// The names that a corrected title or line has lost, and that the photo shows from other fields.
    /// One that was singled out holds the record back. One that went with a text that was written anew does not.
    fn names_still_shown(
        &self,
        rules: &CompiledRuleSet,
        record: &Record<'_>,
        edits: &Override,
        shown: &[Words],
    ) -> Vec<Misfit> {
        let mut misfits = Vec::new();
        for (field, correction) in &edits.corrections {
            let origin = Origin::of(field, (rules, &self.shared), record);
            let Some(origin) = origin.filter(|_| field.is_line() || *field == Field::TITLE) else {
                continue;
            };
            let (before, after) = (plain(&origin.text), Words::of(&correction.text));
            // A creator is a name in any script, and with a single word too.
            let creators = self.shared.creators.sources().concat();
            let names = match &origin.sources[..] {
                [fields] if fields.iter().any(|id| creators.contains(id)) => {
                    parts(&before).map(|part| Name::new(part, true)).collect()
                }
                _ => names_in(&before),
            };
            for name in names {
                let digest = Digest::of(name.text);
                if !name.is_in(&after)
                    && shown.iter().any(|words| name.is_in(words))
                    && !correction.may_show.contains(&digest)
                {
                    let rest = Words::of(&before.replace(name.text, ""));
                    misfits.push(Misfit::StillShown {
                        label: if field.is_line() {
                            &correction.label
                        } else {
                            field.label()
                        }
                        .to_owned(),
                        text: name.text.to_owned(),
                        digest,
                        holds_back: name.stands_alone || rest.are_mostly_in(&after),
                    });
                }
            }
        }
        misfits
    }

    /// What the corrected lines show now or showed when they were corrected, and their corrections do not.
    pub(super) fn taken_out<'a>(
        &self,
        rules: &CompiledRuleSet,
        record: &Record<'_>,
        edits: &'a Override,
    ) -> Vec<TakenOut<'a>> {
        let of_lines = edits
            .corrections
            .iter()
            .filter(|(field, _)| field.is_line());
        let of_lines = of_lines.filter_map(|(field, correction)| {
            Some((
                correction,
                Some(Origin::of(field, (rules, &self.shared), record)?),
            ))
        });
        let mut taken_out: Vec<TakenOut> = Vec::new();
        for (correction, origin) in
            of_lines.chain(edits.set_aside.iter().map(|correction| (correction, None)))
        {
            let (after, before) = (
                Words::of(&correction.text),
                origin.as_ref().map(|origin| Words::of(&origin.text)),
            );
            let sources = origin.as_ref().map_or(&[][..], |origin| &origin.sources);
            let replaced = correction.replaced.as_deref().unwrap_or_default();
            for (id, part) in record
                .all()
                .flat_map(|(id, value)| parts(value).map(move |part| (id, part)))
            {
                let words = words_of(part);
                let is_in_line = before.as_ref().is_some_and(|before| before.include(&words));
                let is_its_own = is_in_line && sources.iter().any(|fields| fields.contains(&id));
                let has_moved = !is_in_line
                    && !words.is_empty()
                    && replaced
                        .iter()
                        .chain(&correction.taken_out)
                        .any(|digest| *digest == words.digest());
                // A link that the line has gained since the correction is nothing that this withholds.
                let is_new_link = is_web_address(part) && !replaced.contains(&words.digest());
                if (is_its_own && !is_new_link || has_moved)
                    && !after.include(&words)
                    && taken_out.iter().all(|other| other.words != words)
                {
                    let is_followed_through = is_its_own && sources.len() == 1;
                    taken_out.push(TakenOut {
                        correction,
                        text: plain(part).into_owned(),
                        words,
                        is_followed_through,
                    });
                }
            }
        }
        taken_out
    }
}

/// The corrections of lines that the rule-set lacks. Under a whole description, no line is on show.
pub(super) fn strays<'a>(
    rules: &'a CompiledRuleSet,
    edits: &'a Override,
) -> impl Iterator<Item = (&'a Field, &'a Correction)> {
    edits.corrections.iter().filter(|(field, _)| {
        field.is_line()
            && edits.get(&Field::DESCRIPTION).is_none()
            && rules.lines.iter().all(|line| line.field != **field)
    })
}
