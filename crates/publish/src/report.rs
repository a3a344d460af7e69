//! How the ledger's job stands, photo by photo, for the page and for the CSV report.

use std::fmt;

use vitrine_flickr::{Endpoints, PhotoId, UserId, Visibility};
use vitrine_harvest::ImageSource;
use vitrine_rules::Csv;

use crate::ledger::{EarlierJob, Entry, Line, ReportRow, Row, Tally, Upload};
use crate::{Ledger, Marker, Purpose};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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
}

#[derive(Debug, Clone, PartialEq)]
pub struct ReportLine {
    pub marker: Option<Marker>,
    pub item: String,
    pub title: String,
    pub source: Option<ImageSource>,
    pub photo: Option<PhotoId>,
    pub outcome: Outcome,
    pub reason: String,
    pub duplicates: Vec<PhotoId>,
    pub can_retry: bool,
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
    pub can_retry: bool,
    /// The lines that failed, are unconfirmed, or have a warning or a duplicate.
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
            } += 1;
            let is_hidden = |marker| self.job().is_some_and(|job| job.hides.contains(&marker));
            progress.tally.hidden +=
                usize::from(outcome == Outcome::Updated && line.marker().is_some_and(is_hidden));
            progress.total += 1;
            progress.under_way +=
                usize::from(matches!(outcome, Outcome::Sent | Outcome::Finishing));
            progress.can_retry |= entry.is_some_and(can_retry);
            let is_failed_or_unconfirmed =
                matches!(outcome, Outcome::Failed | Outcome::Unconfirmed);
            let has_warning = !is_failed_or_unconfirmed
                && entry.is_some_and(|entry| can_retry(entry) || !entry.duplicates.is_empty());
            progress.warnings += usize::from(has_warning);
            if is_failed_or_unconfirmed || has_warning {
                progress.attention.push(at);
            }
        }
        progress
    }

    pub fn report_line(&self, at: usize) -> Option<ReportLine> {
        let line = self.lines().get(at)?;
        let entry = line.marker().and_then(|marker| self.entry(marker));
        let outcome = outcome(line, entry, self.purpose());
        let (item, title, reason) = match (line, entry) {
            (Line::LeftOut { item, title, reason, .. }, _) => (item.clone(), title.clone(), reason.clone()),
            (_, Some(entry)) => (entry.item.clone(), entry.photo.title.clone(), self.reason(entry, outcome)),
            (_, None) => (String::new(), String::new(), "This browser's note of it is damaged. Choose Publish again: Flickr is checked first.".into()),
        };
        Some(ReportLine {
            marker: line.marker(),
            item,
            title,
            source: entry.and_then(|entry| entry.source.clone()),
            photo: entry.and_then(Entry::id).cloned(),
            outcome,
            reason,
            duplicates: entry
                .map(|entry| entry.duplicates.clone())
                .unwrap_or_default(),
            can_retry: entry.is_some_and(can_retry),
        })
    }

    pub fn report_csv(&self, endpoints: &Endpoints, owner: &UserId) -> String {
        let lines = (0..).map_while(|at| self.report_line(at));
        csv(lines.map(ReportLine::into_row), endpoints, owner)
    }

    /// Moves the job into the history, with its report as it stands. The caller then sets another.
    pub(crate) fn put_job_away(&mut self) -> Option<Row> {
        let (
            job,
            Progress {
                tally, remaining, ..
            },
        ) = (self.job()?.clone(), self.progress());
        let lines = (0..).map_while(|at| self.report_line(at));
        let report = lines
            .filter(|line| line.outcome != Outcome::Skipped)
            .map(ReportLine::into_row)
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

    fn reason(&self, entry: &Entry, outcome: Outcome) -> String {
        let main = match (&entry.upload, self.job().map(|job| job.purpose)) {
            (Upload::Failed(reason), _) => reason,
            (Upload::Unconfirmed(_), _) => {
                "It was sent, but has not appeared on Flickr. Look at your photostream before you send it again."
            }
            (Upload::Gone, _) => "It was published before, and deleted on Flickr.",
            (Upload::Deleted, _) if outcome == Outcome::Skipped => {
                "It was published before, and then deleted."
            }
            (_, Some(Purpose::Publish)) if outcome == Outcome::Skipped => "Already on Flickr.",
            _ if outcome == Outcome::Skipped => "Left as it is.",
            _ => "",
        };
        let small = entry.small_size.filter(|_| outcome == Outcome::Published);
        let small = small.map(|(width, height)| format!("Small: {width} by {height} pixels."));
        let refusals = entry
            .refused
            .iter()
            .flat_map(|(step, reason)| [step.failure(), reason.as_str()]);
        let upload_error = entry
            .upload_error
            .as_deref()
            .filter(|_| outcome == Outcome::Unconfirmed);
        let parts: Vec<&str> = [main]
            .into_iter()
            .chain(small.as_deref())
            .chain(upload_error)
            .chain(refusals)
            .filter(|part| !part.is_empty())
            .collect();
        parts.join(" ")
    }
}

impl EarlierJob {
    pub fn report_csv(&self, endpoints: &Endpoints, owner: &UserId) -> String {
        csv(self.report.iter().cloned(), endpoints, owner)
    }
}

impl ReportLine {
    fn into_row(self) -> ReportRow {
        let Self {
            item,
            title,
            photo,
            outcome,
            reason,
            duplicates,
            ..
        } = self;
        ReportRow {
            item,
            title,
            photo,
            outcome: outcome.label().to_lowercase(),
            reason,
            duplicates,
        }
    }
}

fn csv(rows: impl Iterator<Item = ReportRow>, endpoints: &Endpoints, owner: &UserId) -> String {
    let mut csv = Csv::new(&[
        "item",
        "title",
        "flickr_link",
        "outcome",
        "reason",
        "duplicates",
    ]);
    let link = |photo: &PhotoId| endpoints.photo_page(owner, photo);
    for row in rows {
        let duplicates: Vec<_> = row.duplicates.iter().map(link).collect();
        let photo = row.photo.as_ref().map(link).unwrap_or_default();
        csv.row(&[
            &row.item,
            &row.title,
            &photo,
            &row.outcome,
            &row.reason,
            &duplicates.join(" "),
        ]);
    }
    csv.finish()
}

fn outcome(line: &Line, entry: Option<&Entry>, purpose: Purpose) -> Outcome {
    let entry = match (line, entry) {
        (Line::LeftOut { failed: false, .. }, _) => return Outcome::Skipped,
        (_, Some(entry)) => entry,
        (_, None) => return Outcome::Failed,
    };
    match (line, &entry.upload) {
        (_, Upload::Stored(_)) if !entry.steps.is_empty() => Outcome::Finishing,
        (Line::Upload(_), Upload::Waiting { .. }) => Outcome::Waiting,
        (Line::Upload(_), Upload::Sent(_)) => Outcome::Sent,
        (Line::Upload(_), Upload::Stored(_)) if !entry.published_elsewhere => Outcome::Published,
        (Line::Upload(_), Upload::Failed(_)) => Outcome::Failed,
        (_, Upload::Unconfirmed(_) | Upload::Sent(_)) => Outcome::Unconfirmed,
        (Line::Change(_), Upload::Deleted) => Outcome::Deleted,
        (Line::Change(_), _)
            if entry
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
    matches!(entry.upload, Upload::Failed(_)) || !entry.refused.is_empty()
}

impl Ledger {
    /// What the job did to the photo of this line, in the words of the job's kind.
    pub fn outcome_label(&self, line: &ReportLine) -> &'static str {
        let Some(job) = self.job().filter(|_| line.outcome == Outcome::Updated) else {
            return line.outcome.label();
        };
        match (job.purpose, job.options.visibility) {
            (Purpose::Publish, _) => "Added to the album",
            (Purpose::Update, _)
                if line
                    .marker
                    .is_some_and(|marker| job.hides.contains(&marker)) =>
            {
                "Made private"
            }
            (Purpose::Update | Purpose::Delete, _) => "Changed",
            (Purpose::Visibility, Visibility::Private) => "Made private",
            (Purpose::Visibility, Visibility::Public) => "Made public",
            (Purpose::Visibility, _) => "Privacy changed",
            (Purpose::Disown, _) => "Marker removed",
        }
    }
}

impl Outcome {
    pub fn label(self) -> &'static str {
        match self {
            Self::Waiting => "Waiting",
            Self::Sent => "Sent",
            Self::Finishing => "Finishing",
            Self::Published => "Published",
            Self::Updated => "Updated",
            Self::Deleted => "Deleted",
            Self::Skipped => "Skipped",
            Self::Failed => "Failed",
            Self::Unconfirmed => "Unconfirmed",
        }
    }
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
