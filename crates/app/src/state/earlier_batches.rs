//! The batches before the one on show.

use std::collections::HashSet;

use vitrine_journal::Value;
use vitrine_publish::decided::Topic;
use vitrine_publish::{BatchNote, Purpose};

use super::batch::{heading, in_words};
use crate::App;
use crate::base::message::Control;
use crate::command::Command;
use crate::platform::Platform;
use crate::wording::{count, figure};

const MOST_OF_COLLEAGUES: usize = 50;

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
        let receipt = earlier
            .report
            .iter()
            .any(|row| row.taken_down.is_some())
            .then(|| Control::button("Save its receipt", Command::DownloadReceipt(Some(started))));
        let undo = self
            .can_undo(&job.id)
            .then(|| Control::button("Undo it…", Command::ReviewUndo(job.id.clone())));
        Some(EarlierBatch {
            heading: heading(job),
            summary,
            controls: [reopen, Some(download), receipt, undo]
                .into_iter()
                .flatten()
                .collect(),
        })
    }

    /// Whether the journal has what the batch with this id changed.
    pub(super) fn can_undo(&self, batch: &str) -> bool {
        let topic = Topic::Batch {
            account: self.sessions.account_id(),
            id: batch.to_owned(),
        };
        self.settings
            .decided()
            .in_force()
            .read::<BatchNote>(&topic)
            .is_some()
    }

    /// The latest of the batches that only the journal knows of, since they were run in other browsers.
    pub fn colleagues_batches(&self) -> Vec<EarlierBatch> {
        let Some(session) = self.publisher.session() else {
            return Vec::new();
        };
        let ledger = session.ledger();
        let own = HashSet::<_>::from_iter(
            ledger
                .earlier_jobs()
                .map(|earlier| &earlier.job)
                .chain(ledger.job())
                .map(|job| &job.id),
        );
        let batches = self
            .settings
            .decided()
            .in_force()
            .batches(&self.sessions.account_id())
            .into_iter()
            .filter(|(id, _)| !own.contains(id));
        let describe = |(id, note): (String, BatchNote)| {
            let kind = match note.purpose {
                Purpose::Publish => "An upload",
                Purpose::Update => "An update",
                Purpose::Visibility => "A change of privacy",
                Purpose::Delete => "A deletion",
                Purpose::Disown => "An undoing of adoptions",
                Purpose::Undo => "An undo",
                Purpose::Replace => "A replacement",
            };
            let when = self
                .when_and_who(&Topic::Batch {
                    account: self.sessions.account_id(),
                    id: id.clone(),
                })
                .unwrap_or_default();
            let has_receipt = self
                .settings
                .decided()
                .in_force()
                .values(&Topic::Receipt { batch: id.clone() })
                != [Value::Undecided];
            let receipt = has_receipt.then(|| {
                Control::button(
                    "Save its receipt",
                    Command::DownloadReceipt(Some(note.started)),
                )
            });
            EarlierBatch {
                summary: format!("{when}: {kind} of {}", count(note.photos, "photo")),
                heading: note.title,
                controls: [Control::button("Undo it…", Command::ReviewUndo(id))]
                    .into_iter()
                    .chain(receipt)
                    .collect(),
            }
        };
        batches.take(MOST_OF_COLLEAGUES).map(describe).collect()
    }
}
