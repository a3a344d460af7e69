//! The report on a span of days.

use super::on_flickr::{NumbersRow, in_figures, on_flickr};
use crate::App;
use crate::base::message::Link;
use crate::platform::Platform;
use crate::wording::{span_report, title_or_untitled};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct SpanReportState {
    pub heading: String,
    pub account: String,
    /// Each figure's name, its value, and how it is to be understood.
    pub figures: Vec<[String; 3]>,
    pub most_seen_heading: String,
    pub most_seen: Vec<NumbersRow>,
    pub beginning: String,
}

impl<P: Platform> App<P> {
    /// `None` until one is asked for. An error is a sentence.
    pub fn span_report(&self) -> Option<Result<SpanReportState, String>> {
        let report = match self.reports.report()? {
            Ok(report) => report,
            Err(failure) => return Some(Err(failure.to_string())),
        };
        let figure = |(name, number, remark): (&str, Option<i64>, String)| {
            let sign = if number.is_some_and(i64::is_negative) {
                "−"
            } else {
                ""
            };
            [
                name.to_owned(),
                format!("{sign}{}", in_figures(number.map(i64::unsigned_abs))),
                remark,
            ]
        };
        let most_seen = report.most_seen.iter().map(|(held, views)| NumbersRow {
            name: Link {
                label: title_or_untitled(&held.photo.title),
                url: self.sessions.photo_page(&held.photo.id).unwrap_or_default(),
            },
            about: if held.is_public() { "" } else { "Not public" }.into(),
            thumbnail: held.thumbnail.clone().map(on_flickr),
            numbers: vec![in_figures(Some(*views))],
        });
        Some(Ok(SpanReportState {
            heading: span_report::heading(report.span),
            account: self
                .sessions
                .account()
                .map(|account| account.username)
                .unwrap_or_default(),
            figures: span_report::figures(&report)
                .into_iter()
                .map(figure)
                .collect(),
            most_seen_heading: span_report::most_seen_heading(&report),
            most_seen: most_seen.collect(),
            beginning: span_report::beginning(&report),
        }))
    }
}
