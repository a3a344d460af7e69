//! The kinds of problem that a record has, kept by aspect so that a key has only what it changed checked again.

use vitrine_harvest::Record;
use vitrine_publish::Mapper;
use vitrine_rules::{Aspect, Problem, ProblemKind};

/// A set of kinds of problem, a bit for each.
type Kinds = u32;

const _: () = assert!(ProblemKind::ALL.len() <= Kinds::BITS as usize);

#[derive(Clone, Copy, Default)]
pub(crate) struct RecordProblems {
    by_aspect: [Kinds; Aspect::ALL.len()],
    /// Its fault, or its want of a picture.
    own: Kinds,
    all: Kinds,
    was_corrected: bool,
}

/// What has changed since every record was last checked.
#[derive(Clone, Default)]
pub(super) struct Stale {
    pub(super) aspects: Vec<Aspect>,
    pub(super) own: bool,
}

impl Stale {
    pub(super) fn everything() -> Self {
        Self {
            aspects: Aspect::ALL.into(),
            own: true,
        }
    }

    pub(super) fn add(&mut self, aspects: &[Aspect]) {
        self.aspects = Aspect::ALL
            .into_iter()
            .filter(|aspect| self.aspects.contains(aspect) || aspects.contains(aspect))
            .collect();
    }
}

impl RecordProblems {
    /// `own` gives the record's problem that no rule has a part in.
    pub(super) fn renewed(
        mut self,
        mapper: &Mapper,
        record: &Record,
        stale: &Stale,
        own: &dyn Fn() -> Option<Problem>,
    ) -> Self {
        let is_corrected = mapper.edits(record).is_some();
        let aspects = if is_corrected || self.was_corrected {
            &Aspect::ALL
        } else {
            &stale.aspects[..]
        };
        if !record.is_outline() {
            mapper.check(record, aspects, &mut |aspect, problems| {
                self.by_aspect[aspect as usize] = kinds(problems)
            });
        }
        if stale.own {
            self.own = kinds(own().as_slice());
        }
        self.all = self
            .by_aspect
            .iter()
            .fold(self.own, |all, kinds| all | kinds);
        Self {
            was_corrected: is_corrected,
            ..self
        }
    }

    pub(crate) fn contains(&self, kind: ProblemKind) -> bool {
        self.all & 1 << kind as u32 != 0
    }

    /// How many of these records have each kind, for the kinds that any has.
    pub(super) fn count<'a>(records: impl Iterator<Item = &'a Self>) -> Vec<(ProblemKind, usize)> {
        let mut counts = Vec::from_iter(ProblemKind::ALL.iter().map(|kind| (*kind, 0)));
        for record in records.filter(|record| record.all != 0) {
            counts
                .iter_mut()
                .for_each(|(kind, count)| *count += usize::from(record.contains(*kind)));
        }
        counts.retain(|(_, count)| *count > 0);
        counts
    }
}

fn kinds(problems: &[Problem]) -> Kinds {
    problems
        .iter()
        .fold(0, |kinds, problem| kinds | 1 << problem.kind as u32)
}
