//! What became of each photo of a batch, on screen and as a CSV file.

use vitrine_flickr::{Endpoints, PhotoId, UserId, Visibility};
use vitrine_publish::{Job, Outcome, Purpose, ReportLine, ReportRow};
use vitrine_rules::Csv;

use super::reasons;

/// What the job did to the photo of this line, in the words of the job's kind.
pub(crate) fn outcome_label(job: &Job, line: &ReportLine) -> &'static str {
    match (job.purpose, job.options.visibility) {
        _ if job.only_matches && line.row.outcome == Outcome::Skipped => "Matched",
        _ if line.row.outcome != Outcome::Updated => label(line.row.outcome),
        (Purpose::Publish, _) => "Added to the album",
        (Purpose::Update, _) if line.is_hidden_by_update => "Made private",
        (Purpose::Update | Purpose::Delete, _) => "Changed",
        (Purpose::Visibility, Visibility::Private) => "Made private",
        (Purpose::Visibility, Visibility::Public) => "Made public",
        (Purpose::Visibility, _) => "Privacy changed",
        (Purpose::Disown, _) => "Marker removed",
        (Purpose::Undo, _) => "Put back",
        (Purpose::Replace, _) => "Replaced",
    }
}

pub(crate) fn report_csv(rows: &[ReportRow], endpoints: &Endpoints, owner: &UserId) -> String {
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
        csv.row(&[
            &row.item,
            &row.title,
            &row.photo.as_ref().map(link).unwrap_or_default(),
            row.outcome.key(),
            &reasons(&row.reasons),
            &Vec::from_iter(row.duplicates.iter().map(link)).join(" "),
        ]);
    }
    csv.finish()
}

fn label(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Waiting => "Waiting",
        Outcome::Sent => "Sent",
        Outcome::Finishing => "Finishing",
        Outcome::Published => "Published",
        Outcome::Updated => "Updated",
        Outcome::Deleted => "Deleted",
        Outcome::Skipped => "Skipped",
        Outcome::Failed => "Failed",
        Outcome::Unconfirmed => "Unconfirmed",
        Outcome::Unknown => "Unknown",
    }
}
