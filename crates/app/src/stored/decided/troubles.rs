//! What is wrong with the journal's storage, and whether a decision may therefore be missing.

use vitrine_journal::FormatError;

use super::Decided;
use crate::platform::{DatabaseError, Platform};

/// Why the journal in this browser's storage is not what it should be.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum StorageTrouble {
    Unreadable(DatabaseError),
    Damaged {
        rows: usize,
        error: FormatError,
    },
    Unsaved {
        error: DatabaseError,
        outlasts_a_reload: bool,
    },
    Cleared,
    /// No decision is lost by it.
    NotNoted(DatabaseError),
}

impl<P: Platform> Decided<P> {
    /// Whether a decision, such as a colleague's to hide a photo, may be missing from what is in force.
    pub(crate) fn may_be_incomplete(&self) -> bool {
        let log = self.log.state();
        log.read_error.is_some()
            || !log.damaged.is_empty()
            || self.team.status().may_lack_decisions()
    }

    /// Whether that is so, and the user has not yet agreed to go on all the same. Nothing is then made more visible.
    pub(crate) fn awaits_consent(&self) -> bool {
        self.may_be_incomplete() && !self.accepts_gaps.get()
    }

    /// It holds until the page is reloaded, or the trouble ends.
    pub(crate) fn accept_gaps(&self) {
        self.accepts_gaps.set(self.may_be_incomplete());
    }

    pub(crate) fn storage_trouble(&self) -> Option<StorageTrouble> {
        let log = self.log.state();
        let unsaved = log.write_error.clone().filter(|_| !log.unsaved.is_empty());
        let damaged = log.damaged.values().next();
        (unsaved.map(|error| StorageTrouble::Unsaved {
            error,
            outlasts_a_reload: log.is_kept_for_the_tab,
        }))
        .or(log.read_error.clone().map(StorageTrouble::Unreadable))
        .or(log.was_cleared.then_some(StorageTrouble::Cleared))
        .or(damaged.map(|error| StorageTrouble::Damaged {
            rows: log.damaged.len(),
            error: *error,
        }))
        .or(log.note_error.clone().map(StorageTrouble::NotNoted))
    }

    /// For a write that holds no decision, so that its failure need not stop anything.
    pub(crate) fn note_outcome(&self, outcome: Result<(), DatabaseError>) {
        self.log.note_outcome(outcome);
    }

    /// Does what the notice of a [`StorageTrouble`] offers.
    pub(crate) async fn mend_storage(&self) {
        match self.storage_trouble() {
            Some(StorageTrouble::Cleared) => self.log.queue_everything(),
            Some(StorageTrouble::NotNoted(_)) => self.log.forget_note_error(),
            // If that fails, the notice stays.
            Some(StorageTrouble::Damaged { .. }) if self.log.put_damaged_aside().await.is_err() => {
                return;
            }
            _ => {}
        }
        self.catch_up().await;
    }
}
