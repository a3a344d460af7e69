//! How the ledger's job stands, photo by photo, for the page and for the CSV report.

use std::fmt;

use vitrine_harvest::ImageSource;

use crate::ledger::{
    EarlierJob, Entry, Ledger, Line, Outcome, Purpose, ReportRow, Row, Tally, Upload,
};
use crate::marker::Marker;
use crate::reason::Reason;

#[derive(Debug, Clone, PartialEq)]
pub struct ReportLine {
    pub row: ReportRow,
    pub marker: Option<Marker>,
    pub source: Option<ImageSource>,
    pub can_retry: bool,
    /// The job is an update, and makes this photo private.
    pub is_hidden_by_update: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Progress {
    pub tally: Tally,
    pub total: usize,
    /// Photos on which there is work to do, and the calls that it takes.
    pub remaining: usize,
    /// Of those photos, the ones that have been sent.
    pub under_way: usize,
    /// Photos that are on Flickr, but lack a step or have a duplicate.
    pub warnings: usize,
    /// Of those, the ones that have a duplicate.
    pub doubled: usize,
    /// Of the photos that failed, those whose picture may be the wrong one.
    pub doubted: usize,
    pub can_retry: bool,
    pub has_takedowns: bool,
    /// The lines that failed, are unconfirmed or unknown, or have a warning or a duplicate.
    pub attention: Vec<usize>,
}

impl Ledger {
    pub fn progress(&self) -> Progress {
        let mut progress = Progress::default();
        for (at, line) in self.lines().iter().enumerate() {
            let entry = line.marker().and_then(|marker| self.entry(marker));
            let outcome = outcome(line, entry, self.purpose());
            let tally = &mut progress.tally;
            *match outcome {
                Outcome::Waiting | Outcome::Sent | Outcome::Finishing => &mut progress.remaining,
                Outcome::Published => &mut tally.published,
                Outcome::Updated => &mut tally.updated,
                Outcome::Deleted => &mut tally.deleted,
                Outcome::Skipped => &mut tally.skipped,
                Outcome::Failed => &mut tally.failed,
                Outcome::Unconfirmed => &mut tally.unconfirmed,
                Outcome::Unknown => &mut tally.unknown,
            } += 1;
            let is_hidden = |marker| self.job().is_some_and(|job| job.hides.contains(&marker));
            progress.tally.hidden +=
                usize::from(outcome == Outcome::Updated && line.marker().is_some_and(is_hidden));
            progress.total += 1;
            let began = self.job().map(|job| job.time());
            progress.has_takedowns |= entry
                .is_some_and(|entry| entry.facts.taken_down.as_ref().map(|(_, at)| *at) >= began);
            let is_doubted = |entry: &Entry| matches!(&entry.upload, Upload::Failed(reason) if reason.doubts_the_picture() && !reason.is_about_access());
            progress.doubted +=
                usize::from(outcome == Outcome::Failed && entry.is_some_and(is_doubted));
            progress.under_way +=
                usize::from(matches!(outcome, Outcome::Sent | Outcome::Finishing));
            progress.can_retry |= entry.is_some_and(|entry| {
                can_retry(entry) && entry.upload != Upload::Failed(Reason::IsRestricted)
            });
            let is_failed_or_unconfirmed = matches!(
                outcome,
                Outcome::Failed | Outcome::Unconfirmed | Outcome::Unknown
            );
            let is_kept_hidden = matches!(line, Line::Change(_)) && entry.is_some_and(stays_hidden);
            let is_restricted =
                entry.is_some_and(|entry| entry.upload == Upload::Failed(Reason::IsRestricted));
            let has_warning = !is_failed_or_unconfirmed
                && !is_restricted
                && entry
                    .is_some_and(|entry| can_retry(entry) || !entry.facts.duplicates.is_empty());
            progress.warnings += usize::from(has_warning);
            progress.doubled += usize::from(
                has_warning && entry.is_some_and(|entry| !entry.facts.duplicates.is_empty()),
            );
            if is_failed_or_unconfirmed || has_warning || is_kept_hidden || is_restricted {
                progress.attention.push(at);
            }
        }
        progress
    }

    pub fn report_line(&self, at: usize) -> Option<ReportLine> {
        let line = self.lines().get(at)?;
        let entry = line.marker().and_then(|marker| self.entry(marker));
        let outcome = outcome(line, entry, self.purpose());
        let (item, title, reasons) = match (line, entry) {
            (
                Line::LeftOut {
                    item,
                    title,
                    reason,
                    ..
                },
                _,
            ) => (item.clone(), title.clone(), vec![reason.clone()]),
            (_, Some(entry)) => (
                entry.origin.item.clone(),
                entry.facts.photo.title.clone(),
                self.reasons(entry, outcome),
            ),
            (_, None) => (String::new(), String::new(), vec![Reason::RowDamaged]),
        };
        let duplicates = entry
            .map(|entry| entry.facts.duplicates.clone())
            .unwrap_or_default();
        let photo = entry.and_then(Entry::id).cloned();
        let began = self.job()?.time();
        let taken_down = entry
            .and_then(|entry| entry.facts.taken_down.clone())
            .filter(|(_, at)| *at >= began);
        Some(ReportLine {
            row: ReportRow {
                item,
                title,
                photo,
                outcome,
                reasons,
                duplicates,
                taken_down,
            },
            marker: line.marker(),
            source: entry.and_then(|entry| entry.origin.source.clone()),
            can_retry: entry.is_some_and(can_retry),
            is_hidden_by_update: self
                .job()
                .zip(line.marker())
                .is_some_and(|(job, marker)| job.hides.contains(&marker)),
        })
    }

    pub fn report(&self) -> impl Iterator<Item = ReportRow> {
        (0..)
            .map_while(|at| self.report_line(at))
            .map(|line| line.row)
    }

    /// Moves the job into the history, with its report as it stands. The caller then sets another.
    pub(crate) fn put_job_away(&mut self) -> Option<Row> {
        let (
            job,
            Progress {
                tally, remaining, ..
            },
        ) = (self.job()?.clone(), self.progress());
        let report = self
            .report()
            .filter(|row| {
                row.outcome != Outcome::Skipped
                    || row.taken_down.is_some()
                    || row.reasons.contains(&Reason::IsRestricted)
            })
            .collect();
        Some(self.put_away(EarlierJob {
            job,
            tally,
            remaining,
            report,
        }))
    }

    fn purpose(&self) -> Purpose {
        self.job().map(|job| job.purpose).unwrap_or_default()
    }

    fn lines(&self) -> &[Line] {
        self.job().map_or(&[], |job| &job.lines)
    }

    fn reasons(&self, entry: &Entry, outcome: Outcome) -> Vec<Reason> {
        if outcome == Outcome::Skipped && stays_hidden(entry) {
            return vec![Reason::HiddenSince];
        }
        let main = match &entry.upload {
            Upload::Failed(reason) => Some(reason.clone()),
            Upload::Unconfirmed(_) => Some(Reason::Unconfirmed),
            Upload::Gone => Some(Reason::DeletedOnFlickr),
            _ if outcome != Outcome::Skipped => None,
            Upload::Deleted => Some(Reason::DeletedEarlier),
            _ if self.purpose() == Purpose::Publish => Some(Reason::AlreadyOnFlickr),
            _ if self.purpose() == Purpose::Visibility && entry.hider().is_some() => {
                Some(Reason::KeptHidden)
            }
            _ => Some(Reason::LeftAsItIs),
        };
        let small = entry
            .facts
            .small_size
            .filter(|_| outcome == Outcome::Published);
        let upload_error = entry
            .work
            .upload_error
            .clone()
            .filter(|_| outcome == Outcome::Unconfirmed);
        let refused = entry.work.refused.iter();
        main.into_iter()
            .chain(small.map(|(width, height)| Reason::Small { width, height }))
            .chain(upload_error.map(Reason::Quoted))
            .chain(
                refused.flat_map(|(step, reason)| [Reason::NotDone(step.task()), reason.clone()]),
            )
            .collect()
    }
}

fn outcome(line: &Line, entry: Option<&Entry>, purpose: Purpose) -> Outcome {
    let entry = match (line, entry) {
        (Line::LeftOut { failed: false, .. }, _) => return Outcome::Skipped,
        (Line::LeftOut { .. }, _) => return Outcome::Failed,
        (_, Some(entry)) => entry,
        (_, None) => return Outcome::Unknown,
    };
    match (line, &entry.upload) {
        (_, Upload::Stored(_)) if !entry.work.steps.is_empty() => Outcome::Finishing,
        (Line::Upload(_), Upload::Waiting { .. }) => Outcome::Waiting,
        (Line::Upload(_), Upload::Sent(_)) => Outcome::Sent,
        (Line::Upload(_), Upload::Stored(_)) if !entry.facts.published_elsewhere => {
            Outcome::Published
        }
        (Line::Upload(_), Upload::Failed(Reason::IsRestricted)) => Outcome::Skipped,
        (Line::Upload(_), Upload::Failed(_)) => Outcome::Failed,
        (_, Upload::Unconfirmed(_) | Upload::Sent(_)) => Outcome::Unconfirmed,
        (Line::Change(_), Upload::Deleted) => Outcome::Deleted,
        (Line::Change(_), _) if stays_hidden(entry) => Outcome::Skipped,
        (Line::Change(_), _)
            if entry
                .work
                .refused
                .iter()
                .any(|(step, _)| purpose.depends_on(step)) =>
        {
            Outcome::Failed
        }
        (Line::Change(_), _) => Outcome::Updated,
        _ => Outcome::Skipped,
    }
}

fn can_retry(entry: &Entry) -> bool {
    matches!(entry.upload, Upload::Failed(_))
        || !entry.work.refused.is_empty() && !stays_hidden(entry)
}

/// It was to be shown, and rightly was not. That is no failure.
fn stays_hidden(entry: &Entry) -> bool {
    entry
        .work
        .refused
        .iter()
        .any(|(step, reason)| step.concerns_visibility() && *reason == Reason::HiddenSince)
}

/// The counts of a job that publishes. Scripts read them, so their form is fixed.
impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            published,
            skipped,
            failed,
            unconfirmed,
            ..
        } = self;
        write!(
            f,
            "{published} published, {skipped} skipped, {failed} failed, {unconfirmed} unconfirmed"
        )
    }
}
