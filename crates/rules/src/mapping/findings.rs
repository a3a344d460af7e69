//! The kinds of problem that a record has, kept in parts so that a change to the rules has only some checked again.

use std::num::NonZeroU16;
use std::ops::BitOr;

use super::title_description::{LONG_DESCRIPTION, write_line};
use super::{Context, Mapped, Mapping};
use crate::fields::Record;
use crate::text::garbled;
use crate::{Fields, Line, ProblemKind, RuleSet, Rules};

/// The last of so many stands for all later lines too.
const LINES: usize = 12;
const _: () = assert!(ProblemKind::ALL.len() <= u32::BITS as usize);

/// A part of a photo that is made apart from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aspect {
    /// Mistakes in the rules, and corrections that are out of date.
    Rules,
    /// With the album's.
    Title,
    Description,
    Tags,
    Date,
    Place,
    Licence,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Findings {
    /// A bit for each kind.
    by_aspect: [u32; Aspect::ALL.len()],
    /// The length of each line, or the most there can be if it is garbled. A description can be amiss only if their
    /// sum is large, and is not put together otherwise.
    line_weights: [u16; LINES],
    was_corrected: bool,
    /// Of the date taken.
    year: Option<NonZeroU16>,
}

/// What has to be checked again: a bit for each aspect, and for each line.
#[derive(Clone, Copy, Debug, Default)]
pub struct Changes {
    aspects: u8,
    lines: u16,
}

impl Findings {
    pub fn year(&self) -> Option<u16> {
        self.year.map(NonZeroU16::get)
    }

    /// With no `aspect`, `mapped` is the whole photo.
    fn note(&mut self, aspect: Option<Aspect>, mapped: Option<Mapped>) {
        if aspect.is_none_or(|aspect| aspect == Aspect::Date) {
            self.year = mapped.as_ref().and_then(|mapped| {
                mapped
                    .photo
                    .date_taken
                    .as_ref()?
                    .text
                    .get(..4)?
                    .parse()
                    .ok()
            });
        }
        self.by_aspect[aspect.unwrap_or(Aspect::Rules) as usize] = kinds_in(mapped);
    }

    /// A bit for each kind, by its number.
    pub fn kinds(&self) -> u32 {
        self.by_aspect.iter().fold(0, BitOr::bitor)
    }
}

impl Changes {
    pub const ALL: Self = Self {
        aspects: u8::MAX,
        lines: u16::MAX,
    };

    pub fn between(old: &Rules, new: &Rules) -> Self {
        let mut changes = Self::default();
        changes.add_if(true, Aspect::Rules);
        changes.add_if(
            old.tags != new.tags || old.stop_words != new.stop_words,
            Aspect::Tags,
        );
        changes.add_if(
            old.line_pattern != new.line_pattern || old.words != new.words,
            Aspect::Description,
        );
        changes.add_if(old.places != new.places, Aspect::Place);
        changes.add_if(old.licences != new.licences, Aspect::Licence);
        for alias in old.collections.keys().chain(new.collections.keys()) {
            let (old, new) = (old.for_collection(alias), new.for_collection(alias));
            if old.len() != new.len() {
                return Self::ALL;
            }
            for (old, new) in old.iter().zip(new) {
                Aspect::ALL.into_iter().for_each(|aspect| {
                    changes.add_if(aspect.inputs(old) != aspect.inputs(new), aspect)
                });
                let (old, new) = (written_lines(old), written_lines(new));
                for at in (0..old.len().max(new.len())).filter(|at| old.get(*at) != new.get(*at)) {
                    changes.lines |= 1 << at.min(LINES - 1);
                }
            }
        }
        changes
    }

    fn add_if(&mut self, holds: bool, aspect: Aspect) {
        self.aspects |= u8::from(holds) << aspect as u8;
    }

    fn has(self, aspect: Aspect) -> bool {
        self.aspects & 1 << aspect as u8 != 0
    }
}

impl BitOr for Changes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            aspects: self.aspects | other.aspects,
            lines: self.lines | other.lines,
        }
    }
}

impl Mapping {
    /// Brings `findings` up to date with the `changes` since they were made. Their kinds are then those of [`Self::map`].
    pub fn check(
        &self,
        fields: &(impl Fields + ?Sized),
        context: &Context<'_>,
        changes: Changes,
        findings: &mut Findings,
    ) {
        self.check_record(&self.names.read(fields), context, changes, findings);
    }

    fn check_record(
        &self,
        record: &Record<'_>,
        context: &Context<'_>,
        mut changes: Changes,
        findings: &mut Findings,
    ) {
        // A correction reaches from one part of a photo into the others, so a corrected record is checked whole.
        if context.edits.is_some() {
            *findings = Findings {
                was_corrected: true,
                ..Findings::default()
            };
            findings.note(None, self.map_record(record, context, None));
            return;
        }
        if std::mem::take(&mut findings.was_corrected) {
            changes = Changes::ALL;
        }
        let stale_lines = if changes.has(Aspect::Description) {
            u16::MAX
        } else {
            changes.lines
        };
        if stale_lines != 0 {
            self.weigh_lines(record, stale_lines, &mut findings.line_weights);
            let weight: usize = findings
                .line_weights
                .iter()
                .map(|weight| usize::from(*weight))
                .sum();
            let may_be_amiss =
                weight > LONG_DESCRIPTION || record.may_have(&self.shared.credit_fields);
            findings.by_aspect[Aspect::Description as usize] = 0;
            changes.aspects &= !(1 << Aspect::Description as u8);
            changes.add_if(may_be_amiss, Aspect::Description);
        }
        for aspect in Aspect::ALL
            .into_iter()
            .filter(|aspect| changes.has(*aspect))
        {
            findings.note(Some(aspect), self.map_record(record, context, Some(aspect)));
        }
    }

    fn weigh_lines(&self, record: &Record<'_>, stale: u16, weights: &mut [u16; LINES]) {
        let lines = self
            .select(record)
            .map_or(&[][..], |(index, _)| &self.rule_sets[index].lines);
        let mut html = String::with_capacity(record.length() + 100);
        for (at, weight) in weights
            .iter_mut()
            .enumerate()
            .filter(|(at, _)| stale & 1 << at != 0)
        {
            html.clear();
            for line in lines
                .iter()
                .skip(at)
                .take(if at + 1 < LINES { 1 } else { usize::MAX })
            {
                write_line(line, (record, record), None, &mut html);
            }
            *weight = u16::try_from(html.len())
                .ok()
                .filter(|_| garbled(&html).is_none())
                .unwrap_or(u16::MAX);
        }
    }
}

fn kinds_in(mapped: Option<Mapped>) -> u32 {
    let problems = mapped.iter().flat_map(|mapped| &mapped.problems);
    problems.fold(0, |kinds, problem| kinds | 1 << problem.kind as u32)
}

/// Those that are compiled.
fn written_lines(rule_set: &RuleSet) -> Vec<&Line> {
    rule_set
        .lines
        .iter()
        .filter(|line| !line.template.trim().is_empty())
        .collect()
}

impl Aspect {
    const ALL: [Self; 7] = [
        Self::Rules,
        Self::Title,
        Self::Description,
        Self::Tags,
        Self::Date,
        Self::Place,
        Self::Licence,
    ];

    /// The rule-set less what only other aspects read. Whatever is not named here counts for all.
    fn inputs(self, rule_set: &RuleSet) -> RuleSet {
        let mut inputs = rule_set.clone();
        inputs.name.clear();
        if self != Self::Title {
            inputs.title.clear();
            inputs.album.clear();
        }
        inputs
            .lines
            .retain(|line| self == Self::Title && line.label.contains("Title"));
        if self != Self::Tags {
            (inputs.tags, inputs.subjects_as_tags, inputs.identifier_tag) = Default::default();
        }
        if self != Self::Date {
            inputs.date.clear();
        }
        if self != Self::Place {
            (inputs.geo, inputs.latitude, inputs.longitude) = Default::default();
        }
        if self != Self::Licence {
            inputs.licence = Default::default();
        }
        inputs
    }
}
