//! The kinds of problem that each record has: those that the rules find, and its own.

use vitrine_harvest::Record;
use vitrine_publish::Mapper;
use vitrine_rules::{Changes, Findings, Problem, ProblemKind, Severity};

#[derive(Clone, Copy, Default)]
pub(crate) struct RecordProblems {
    findings: Findings,
    /// Its fault, or its want of a picture.
    own: Option<ProblemKind>,
    /// A bit for each kind.
    kinds: u32,
}

/// How bad a record's worst problem is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gravity {
    #[default]
    None,
    Note,
    Warning,
    Error,
}

/// What has changed since every record was last checked.
#[derive(Clone, Copy, Default)]
pub(super) struct Stale {
    pub(super) rules: Changes,
    pub(super) own: bool,
}

impl Stale {
    pub(super) const ALL: Self = Self {
        rules: Changes::ALL,
        own: true,
    };
}

impl RecordProblems {
    /// `own` gives the record's problem that no rule has a part in.
    pub(super) fn renewed(
        mut self,
        mapper: &Mapper,
        record: &Record,
        stale: Stale,
        own: &dyn Fn() -> Option<Problem>,
    ) -> Self {
        if !record.is_outline() {
            mapper.check(record, stale.rules, &mut self.findings);
        }
        if stale.own {
            self.own = own().map(|problem| problem.kind);
        }
        Self {
            kinds: self.findings.kinds() | self.own.map_or(0, |kind| 1 << kind as u32),
            ..self
        }
    }

    pub(crate) fn year(&self) -> Option<u16> {
        self.findings.year()
    }

    pub(super) fn kinds(&self) -> u32 {
        self.kinds
    }

    pub(super) fn gravity(&self) -> Gravity {
        let kinds = ProblemKind::ALL
            .iter()
            .take_while(|_| self.kinds != 0)
            .filter(|kind| self.contains(**kind));
        let gravity = |kind: &ProblemKind| match kind.severity() {
            Severity::Note => Gravity::Note,
            Severity::Warning => Gravity::Warning,
            Severity::Error => Gravity::Error,
        };
        kinds.map(gravity).max().unwrap_or_default()
    }

    pub(crate) fn contains(&self, kind: ProblemKind) -> bool {
        self.kinds & 1 << kind as u32 != 0
    }

    /// How many of these records have each kind, for the kinds that any has.
    pub(super) fn count<'a>(records: impl Iterator<Item = &'a Self>) -> Vec<(ProblemKind, usize)> {
        let mut counts = Vec::from_iter(ProblemKind::ALL.iter().map(|kind| (*kind, 0)));
        for record in records.filter(|record| record.kinds != 0) {
            counts
                .iter_mut()
                .for_each(|(kind, count)| *count += usize::from(record.contains(*kind)));
        }
        counts.retain(|(_, count)| *count > 0);
        counts
    }
}
