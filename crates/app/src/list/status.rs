//! How far the open list has loaded, and whether it is all that its source holds.

use std::collections::{BTreeMap, BTreeSet};

use vitrine_harvest::{Completeness, Gap};

use super::details::AwaitedDetails;
use crate::base::Failure;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Status {
    pub(crate) phase: Phase,
    /// The length of the whole list, deleted records included, if the server says.
    pub(crate) total: Option<usize>,
    /// What was repaired on the way.
    pub(crate) notes: BTreeSet<String>,
    pub(crate) errors: Vec<Failure>,
    /// Why the browser keeps no copy of it.
    pub(crate) copy_failure: Option<Failure>,
    /// What the collection calls the fields of its records, by their names.
    pub(crate) labels: BTreeMap<String, String>,
    /// Set from when all records are listed until the source has no more details to give.
    pub(crate) awaited: Option<AwaitedDetails>,
    /// The list has begun with a copy that was whole when it was made.
    pub(super) is_copy_whole: bool,
    /// The list has begun with records from an earlier time, whether or not they were all.
    pub(super) has_older_records: bool,
    /// What the source said at the end of the list. `None` until then.
    completeness: Option<Completeness>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    #[default]
    Loaded,
    Loading,
    /// The cached copy is whole, and the source is being asked what has changed.
    Refreshing,
    /// The cached copy is on show while all records are fetched again.
    Replacing,
    /// The list broke off before its end, or ended before all had come.
    CutOff,
}

impl Status {
    pub(super) fn loading() -> Self {
        Self {
            phase: Phase::Loading,
            ..Self::default()
        }
    }

    pub(crate) fn is_loading(&self) -> bool {
        matches!(
            self.phase,
            Phase::Loading | Phase::Refreshing | Phase::Replacing
        )
    }

    pub(crate) fn is_listed(&self) -> bool {
        !self.is_loading() || self.awaited.is_some()
    }

    /// How many records of a list that is being loaded have only their titles.
    pub(crate) fn outlines(&self) -> Option<usize> {
        self.awaited
            .as_ref()
            .filter(|_| self.phase == Phase::Loading)
            .map(|awaited| awaited.identifiers.len())
    }

    /// Whether the source has just confirmed that these are all of its records.
    pub(crate) fn is_complete(&self) -> bool {
        self.completeness == Some(Completeness::Complete)
    }

    /// Whether the records are from an earlier time, because the source could not be asked for changes.
    pub(crate) fn is_outdated(&self) -> bool {
        match (self.phase, &self.completeness) {
            (
                Phase::Loaded,
                Some(Completeness::Incomplete(Gap::Failed(_) | Gap::Short | Gap::Stopped)),
            ) => true,
            (Phase::CutOff, Some(Completeness::Incomplete(Gap::Failed(_) | Gap::Stopped))) => {
                self.has_older_records
            }
            _ => false,
        }
    }

    pub(super) fn end(&mut self, completeness: Completeness) {
        let lacking = |cause| match self.is_copy_whole {
            true => (Phase::Loaded, Some(Failure::ListOutdated(Box::new(cause)))),
            false => (
                Phase::CutOff,
                Some(Failure::ListIncomplete(Box::new(cause))),
            ),
        };
        let (phase, error) = match &completeness {
            Completeness::Complete | Completeness::Incomplete(Gap::Excerpt) => {
                (Phase::Loaded, None)
            }
            Completeness::Incomplete(Gap::Failed(error)) => lacking(Failure::quoting(error)),
            Completeness::Incomplete(Gap::Stopped) => lacking(Failure::LoadingStopped),
            Completeness::Incomplete(Gap::Short) if self.phase == Phase::Replacing => {
                lacking(Failure::ListShort)
            }
            // What came has joined the copy, so that is no longer a list of any one day.
            Completeness::Incomplete(Gap::Short) => (
                Phase::CutOff,
                Some(Failure::ListIncomplete(Box::new(Failure::ListShort))),
            ),
            // The file's own error, with its name, is among the errors already.
            Completeness::Incomplete(Gap::CutOffFile) => (Phase::CutOff, None),
            Completeness::Incomplete(Gap::FilesGone) => (Phase::CutOff, Some(Failure::FilesGone)),
        };
        self.phase = phase;
        self.awaited = None;
        self.errors.extend(error);
        self.completeness = Some(completeness);
    }
}
