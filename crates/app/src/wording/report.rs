//! What became of each photo of a batch, and how the photos are doing, on screen and as CSV files.

use vitrine_flickr::{Endpoints, PhotoId, UserId, Visibility};
use vitrine_harvest::Connection;
use vitrine_publish::{Held, Job, Ledger, Outcome, Purpose, ReportLine, ReportRow};
use vitrine_rules::{Csv, Day};

use super::{AUDIENCES, collection_title, reasons};
use crate::list::Provenance;

/// What the job did to the photo of this line, in the words of the job's kind.
pub(crate) fn outcome_label(job: &Job, line: &ReportLine) -> &'static str {
    match (job.purpose, job.options.visibility) {
        _ if line.row.outcome != Outcome::Updated => label(line.row.outcome),
        (Purpose::Publish, _) => "Added to the album",
        (Purpose::Update, _) if line.is_hidden_by_update => "Made private",
        (Purpose::Update | Purpose::Delete, _) => "Changed",
        (Purpose::Visibility, Visibility::Private) => "Made private",
        (Purpose::Visibility, Visibility::Public) => "Made public",
        (Purpose::Visibility, _) => "Privacy changed",
        (Purpose::Disown, _) => "Marker removed",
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

pub(crate) fn numbers_csv<'a>(
    photos: impl Iterator<Item = (&'a Held, &'a Provenance)>,
    ledger: &Ledger,
    connection: Option<&Connection>,
    photo_page: &dyn Fn(&PhotoId) -> String,
) -> String {
    let mut csv = Csv::new(&[
        "collection",
        "title",
        "identifier",
        "catalogue_link",
        "flickr_link",
        "seen_by",
        "uploaded",
        "views",
        "favourites",
        "comments",
    ]);
    let plain = |number: Option<u64>| number.map(|number| number.to_string()).unwrap_or_default();
    for (held, provenance) in photos {
        let ((identifier, link), photo) = (held.item(ledger), &held.photo);
        let seen_by = AUDIENCES
            .iter()
            .find(|(visibility, _)| Some(*visibility) == photo.visibility);
        csv.row(&[
            &collection_title(provenance, connection),
            &photo.title,
            &identifier,
            &link,
            &photo_page(&photo.id),
            seen_by.map_or("", |(_, label)| label),
            &photo
                .uploaded
                .map(|time| Day::in_utc(time).to_string())
                .unwrap_or_default(),
            &plain(held.views),
            &plain(held.favourites),
            &plain(held.comments),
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
