//! The files that hold words of Vitrine's own, which the parts cannot write.

use vitrine_publish::LocalTime;

use super::App;
use crate::audience::Reach;
use crate::platform::Platform;
use crate::wording::{account_files, report_csv, span_report};

impl<P: Platform> App<P> {
    /// Of the batch on show, or of the earlier one that was started then.
    pub(super) fn download_report(&self, earlier: Option<LocalTime>) {
        let (Some(session), Ok(endpoints), Ok(account)) = (
            self.publisher.session(),
            self.settings.endpoints(),
            self.sessions.account(),
        ) else {
            return;
        };
        let ledger = session.ledger();
        let rows = match earlier.and_then(|started| ledger.earlier_job(started)) {
            Some(earlier) => earlier.report.clone(),
            None => ledger.report().collect(),
        };
        self.context.download_csv(
            "vitrine-report.csv",
            report_csv(&rows, &endpoints, &account.id),
        );
    }

    pub(super) fn download_numbers(&self) {
        let (summary, connection) = (self.numbers.summary(), self.repository.connection());
        self.catalogue
            .download("vitrine-numbers.csv", Reach::WhatIsKnown, move |sheet| {
                account_files::numbers(sheet, &summary, connection.as_deref())
            });
    }

    pub(super) fn download_links(&self) {
        self.catalogue
            .download("vitrine-links.csv", Reach::EveryPage, account_files::links);
    }

    pub(super) fn download_contributions(&self) {
        let (photos, marks) = (self.news.photos().clone(), self.news.marks());
        self.catalogue.download(
            "vitrine-contributions.csv",
            Reach::WhatIsKnown,
            move |sheet| account_files::contributions(sheet, &photos, &marks),
        );
    }

    pub(super) fn download_span_report(&self) {
        if let Some(Ok(report)) = self.reports.report() {
            let photo_page = |photo: &_| self.sessions.photo_page(photo).unwrap_or_default();
            self.context.download_csv(
                "vitrine-span-report.csv",
                span_report::csv(&report, &photo_page),
            );
        }
    }
}
