//! The batches before the one on show.

use super::batch::{heading, in_words};
use crate::App;
use crate::base::message::Control;
use crate::command::Command;
use crate::platform::Platform;
use crate::wording::figure;

#[derive(Clone, Default, PartialEq)]
pub struct EarlierBatch {
    pub heading: String,
    /// When it was started, and how it stood when the next began.
    pub summary: String,
    pub controls: Vec<Control>,
}

impl<P: Platform> App<P> {
    pub fn earlier_batch_count(&self) -> usize {
        self.publisher
            .session()
            .map_or(0, |session| session.ledger().earlier_jobs().count())
    }

    /// The newest is at 0.
    pub fn earlier_batch(&self, at: usize) -> Option<EarlierBatch> {
        let session = self.publisher.session()?;
        let ledger = session.ledger();
        let earlier = ledger.earlier_jobs().nth(at)?;
        let (job, started) = (&earlier.job, earlier.job.started);
        let mut summary = format!(
            "{}: {}",
            self.context.platform.clock_time(job.time()),
            in_words(earlier.tally, job)
        );
        if earlier.remaining > 0 {
            summary += &format!(", {} still to go", figure(earlier.remaining));
        }
        let reopen = earlier
            .can_reopen()
            .then(|| Control::button("Reopen", Command::Reopen(started)));
        let download = Control::button("Save its report", Command::DownloadEarlierReport(started));
        Some(EarlierBatch {
            heading: heading(job),
            summary,
            controls: reopen.into_iter().chain([download]).collect(),
        })
    }
}
