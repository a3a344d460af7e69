//! The files that hold words of Vitrine's own, which the parts cannot write.

use vitrine_publish::LocalTime;

use super::App;
use crate::platform::Platform;
use crate::wording::{numbers_csv, report_csv};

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
        if let (Some(holdings), Some(session)) =
            (self.account_list.known(), self.publisher.session())
        {
            let summary = self.numbers.summary();
            let ranked = summary
                .ranking
                .iter()
                .filter_map(|(at, provenance)| Some((holdings.at(*at)?, provenance)));
            let photo_page = |photo: &_| self.sessions.photo_page(photo).unwrap_or_default();
            let csv = numbers_csv(
                ranked,
                &session.ledger(),
                self.repository.connection().as_deref(),
                &photo_page,
            );
            self.context.download_csv("vitrine-numbers.csv", csv);
        }
    }
}
