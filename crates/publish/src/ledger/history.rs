//! The jobs before the present one. Starting a job discards no other.

use std::collections::HashSet;

use serde::{Deserialize, Deserializer, Serialize};
use vitrine_flickr::PhotoId;

use super::{BATCH_PREFIX, Job, Ledger, Line, Row, json};
use crate::clock::LocalTime;
use crate::marker::Marker;
use crate::reason::Reason;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct EarlierJob {
    /// It has no lines once a later job has acted on any of its photos.
    pub job: Job,
    /// How it stood when it was put away.
    pub tally: Tally,
    pub remaining: usize,
    /// Its report then, less the photos that it skipped.
    pub report: Vec<ReportRow>,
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
    pub unknown: usize,
}

/// One line of the CSV report.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ReportRow {
    pub item: String,
    pub title: String,
    pub photo: Option<PhotoId>,
    pub outcome: Outcome,
    #[serde(rename = "reason", deserialize_with = "reasons_or_sentence")]
    pub reasons: Vec<Reason>,
    pub duplicates: Vec<PhotoId>,
    /// The photo that the job hid or deleted, and when Flickr confirmed that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub taken_down: Option<(PhotoId, LocalTime)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    Waiting,
    /// Being uploaded, or being looked for on Flickr.
    Sent,
    /// On Flickr, with steps still to take.
    Finishing,
    Published,
    Updated,
    Deleted,
    Skipped,
    Failed,
    Unconfirmed,
    /// Its row in the ledger is damaged, and Flickr's list has not yet shown it.
    Unknown,
}

impl Outcome {
    /// As it is stored, and as the CSV report has it.
    pub fn key(self) -> &'static str {
        match self {
            Self::Waiting => "waiting",
            Self::Sent => "sent",
            Self::Finishing => "finishing",
            Self::Published => "published",
            Self::Updated => "updated",
            Self::Deleted => "deleted",
            Self::Skipped => "skipped",
            Self::Failed => "failed",
            Self::Unconfirmed => "unconfirmed",
            Self::Unknown => "unknown",
        }
    }
}

/// Format 1 stored one text.
fn reasons_or_sentence<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Reason>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Stored {
        Sentence(String),
        Reasons(Vec<Reason>),
    }
    Ok(match Stored::deserialize(from)? {
        Stored::Sentence(text) if text.is_empty() => Vec::new(),
        Stored::Sentence(text) => vec![Reason::Quoted(text)],
        Stored::Reasons(reasons) => reasons,
    })
}

impl EarlierJob {
    /// A job takes whatever steps its photos have. So once another job has given one of them steps, going back
    /// to this one could undo what the user chose later, or take a step that she agreed to only there.
    pub fn can_reopen(&self) -> bool {
        !self.job.lines.is_empty()
    }

    /// All of it that another browser may have: nothing can be done with it but to read it.
    pub(super) fn report_only(&self) -> Self {
        let mut copy = self.clone();
        copy.job.lines.clear();
        copy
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

    /// The key of a job that is started now.
    pub(crate) fn next_start(&self, now: LocalTime) -> LocalTime {
        let taken = self
            .earlier
            .keys()
            .copied()
            .chain(self.job.as_ref().map(|job| job.started));
        taken
            .map(|started| LocalTime(started.0.saturating_add(1)))
            .fold(now, LocalTime::max)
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
