//! The jobs before the present one. Starting a job discards no other.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use vitrine_flickr::PhotoId;

use super::{BATCH_PREFIX, Job, Ledger, Line, Row, json};
use crate::clock::LocalTime;
use crate::marker::Marker;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct EarlierJob {
    /// It has no lines once a later job has acted on any of its photos.
    pub job: Job,
    /// How it stood when it was put away.
    pub tally: Tally,
    pub remaining: usize,
    /// Its report then, less the photos that it skipped.
    pub(crate) report: Vec<ReportRow>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Tally {
    pub published: usize,
    pub skipped: usize,
    pub failed: usize,
    pub unconfirmed: usize,
    pub updated: usize,
    /// Of those that were updated, the ones that an update made private.
    pub hidden: usize,
    pub deleted: usize,
}

/// One line of the CSV report.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReportRow {
    pub(crate) item: String,
    pub(crate) title: String,
    pub(crate) photo: Option<PhotoId>,
    pub(crate) outcome: String,
    pub(crate) reason: String,
    pub(crate) duplicates: Vec<PhotoId>,
}

impl EarlierJob {
    /// A job takes whatever steps its photos have. So once another job has given one of them steps, going back
    /// to this one could undo what the user chose later, or take a step that she agreed to only there.
    pub fn can_reopen(&self) -> bool {
        !self.job.lines.is_empty()
    }

    fn row(&self) -> Row {
        (format!("{BATCH_PREFIX}{}", self.job.started.0), json(self))
    }
}

impl Ledger {
    /// The newest first. A job that was reopened keeps its row, and is left out here while it is the present one.
    pub fn earlier_jobs(&self) -> impl Iterator<Item = &EarlierJob> {
        let present = self.job.as_ref().map(|job| job.started);
        self.earlier
            .values()
            .rev()
            .filter(move |earlier| Some(earlier.job.started) != present)
    }

    pub fn earlier_job(&self, started: LocalTime) -> Option<&EarlierJob> {
        self.earlier_jobs()
            .find(|earlier| earlier.job.started == started)
    }

    pub(crate) fn put_away(&mut self, earlier: EarlierJob) -> Row {
        let row = earlier.row();
        self.earlier.insert(earlier.job.started, earlier);
        row
    }

    /// Keeps only the reports of the earlier jobs that have any of these photos.
    pub(crate) fn close_earlier_jobs_with(&mut self, photos: &HashSet<Marker>) -> Vec<Row> {
        let mut rows = Vec::new();
        for earlier in self.earlier.values_mut() {
            if earlier
                .job
                .lines
                .iter()
                .filter_map(Line::marker)
                .any(|marker| photos.contains(&marker))
            {
                earlier.job.lines.clear();
                rows.push(earlier.row());
            }
        }
        rows
    }
}
