//! What only a run can know, and colleagues need: which albums it really added to, and what it took down.

use serde::{Deserialize, Serialize};
use vitrine_journal::Value;

use crate::albums::KnownTitles;
use crate::decided::{Decision, InForce, Topic};
use crate::ledger::{AlbumChoice, Job, Ledger, NamedAlbum, Purpose, ReportRow, Step};

/// The proof of a takedown.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Receipt {
    pub purpose: Purpose,
    pub by: String,
    pub why: String,
    pub rows: Vec<ReportRow>,
}

impl Receipt {
    pub fn of(job: &Job, report: impl Iterator<Item = ReportRow>) -> Self {
        let rows = report.filter(|row| row.taken_down.is_some()).collect();
        Self {
            purpose: job.purpose,
            by: job.by.clone(),
            why: job.why.clone(),
            rows,
        }
    }
}

impl Ledger {
    /// For the journal, whenever a run of the job has ended.
    pub fn notes_after_run(&self, in_force: &InForce) -> Vec<Decision> {
        let Some(job) = self.job().filter(|job| !job.id.is_empty()) else {
            return Vec::new();
        };
        // A title may be just what was to be withheld.
        let receipt = Receipt::of(
            job,
            self.report().map(|row| ReportRow {
                title: String::new(),
                ..row
            }),
        );
        let receipt = (!receipt.rows.is_empty()).then(|| {
            (
                Topic::Receipt {
                    batch: job.id.clone(),
                },
                Value::of(&receipt),
            )
        });
        self.amended_changes(job, in_force)
            .into_iter()
            .chain(receipt)
            .collect()
    }

    fn amended_changes(&self, job: &Job, in_force: &InForce) -> Option<Decision> {
        let (noted, titles) = (in_force.reversals(&job.id)?, KnownTitles::of(self));
        let mut amended = noted.clone();
        for reversal in &mut amended {
            let Some(entry) = self.entry(reversal.marker) else {
                continue;
            };
            for change in &mut reversal.changes {
                let Step::Album(album) = &change.step else {
                    continue;
                };
                change.is_unmade = titles.may_have_found_in(entry, album)
                    || entry.open_steps().any(|step| *step == change.step);
                // Its id outlasts a renaming.
                if let AlbumChoice::Named(title) = album
                    && let NamedAlbum::Made { id, .. } = self.album(title)
                {
                    change.back = Some(Step::LeaveAlbum(AlbumChoice::Existing(id)));
                }
            }
        }
        (amended != noted).then(|| {
            (
                Topic::Changes {
                    batch: job.id.clone(),
                },
                Value::of(&amended),
            )
        })
    }
}
