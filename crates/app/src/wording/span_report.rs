//! The report on a span of days, on screen and as a CSV file.

use vitrine_flickr::PhotoId;
use vitrine_rules::Csv;

use super::{count, counted, figure, title_or_untitled};
use crate::audience::{Span, SpanReport};

pub(crate) fn heading(Span { from, to }: Span) -> String {
    match (from, to) {
        (Some(from), Some(to)) => format!("On Flickr from {from} to {to}"),
        (Some(from), None) => format!("On Flickr since {from}"),
        (None, Some(to)) => format!("On Flickr until {to}"),
        (None, None) => "On Flickr so far".into(),
    }
}

/// Each figure's name, its value if that is known, and how it is to be understood.
pub(crate) fn figures(report: &SpanReport) -> Vec<(&'static str, Option<i64>, String)> {
    let (uploads, public) = report.uploads;
    let short = if report.is_short {
        " Flickr left some photos out of its list."
    } else {
        ""
    };
    let gained = |measure: usize| {
        let [first, last] = report
            .readings?
            .map(|(_, visit)| visit.counts.measures()[measure]);
        Some(i64::try_from(last?).ok()? - i64::try_from(first?).ok()?)
    };
    let between = match report.readings {
        Some([(first, _), (last, end)]) => {
            let scope = if end.counts.unmarked.is_none() {
                ", on Vitrine's photos"
            } else {
                ""
            };
            format!("Between the readings of {first} and {last}{scope}.")
        }
        None => "This needs readings on two days, the later within these dates.".into(),
    };
    let [comments, tags, notes] = report.contributions;
    let mut kinds = format!(
        "{}, {} and {}.",
        count(comments, "comment"),
        count(tags, "tag"),
        count(notes, "note")
    );
    if tags + notes > 0 {
        kinds += " Tags and notes count from the day on which Vitrine found them.";
    }
    if report.unasked > 0 {
        kinds += &format!(
            " There may be more: {} yet to be looked at for news.",
            counted(report.unasked, "photo", "has", "have")
        );
    }
    vec![
        (
            "Photos uploaded",
            uploads.try_into().ok(),
            format!(
                "{} public now. Deleted photos are not counted.{short}",
                figure(public)
            ),
        ),
        ("Views gained", gained(0), between.clone()),
        ("Favourites gained", gained(1), between),
        (
            "Contributions",
            (comments + tags + notes).try_into().ok(),
            kinds,
        ),
    ]
}

pub(crate) fn most_seen_heading(report: &SpanReport) -> String {
    match report.readings.filter(|_| report.are_views_gained) {
        Some([(first, _), (last, _)]) => format!("Most seen from {first} to {last}"),
        None => "Most seen, in all the time since their upload".into(),
    }
}

pub(crate) fn beginning(report: &SpanReport) -> String {
    match report.record_begins {
        Some(day) => format!(
            "The record of views begins on {day}, when Vitrine first read them. Flickr gives no earlier ones."
        ),
        None => "There is no record of views yet.".into(),
    }
}

pub(crate) fn csv(report: &SpanReport, photo_page: &dyn Fn(&PhotoId) -> String) -> String {
    let mut csv = Csv::new(&[
        "from",
        "to",
        "measure",
        "number",
        "title",
        "flickr_link",
        "remark",
    ]);
    let [from, to] = [report.span.from, report.span.to]
        .map(|day| day.map(|day| day.to_string()).unwrap_or_default());
    for (name, number, remark) in figures(report) {
        csv.row(&[
            &from,
            &to,
            name,
            &number.map(|number| number.to_string()).unwrap_or_default(),
            "",
            "",
            &remark,
        ]);
    }
    for (held, views) in &report.most_seen {
        let (title, link) = (
            title_or_untitled(&held.photo.title),
            photo_page(&held.photo.id),
        );
        csv.row(&[
            &from,
            &to,
            "Most seen",
            &views.to_string(),
            &title,
            &link,
            &most_seen_heading(report),
        ]);
    }
    csv.row(&[&from, &to, "Record begins", "", "", "", &beginning(report)]);
    csv.finish()
}
