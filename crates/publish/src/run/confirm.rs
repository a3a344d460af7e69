//! Finds uploads by their markers, many to a call, and sends again those that are shown to be lost.

use std::pin::pin;
use std::time::Duration;

use futures_util::future::select;
use vitrine_flickr::Visibility;
use vitrine_flickr::calls::GetUploadStatus;

use super::{MAX_UPLOAD_ATTEMPTS, Run};
use crate::clock::{FlickrTime, SteadyTime};
use crate::ledger::Upload;
use crate::savings::UPLOADS_PER_LIST;
use crate::survey::FREE_NON_PUBLIC;
use crate::{Host, Marker, StopReason};

/// The time between lists while uploads go on.
pub(super) const LIST_INTERVAL: Duration = Duration::from_secs(30);
/// The longest time between lists while uploads wait for earlier ones to be listed.
const LIST_INTERVAL_WHILE_STUCK: Duration = Duration::from_secs(15);
const SHORTEST_PAUSE: Duration = Duration::from_secs(1);

impl<H: Host> Run<'_, H> {
    pub(super) async fn confirm_worker(&self) -> Result<(), StopReason> {
        let session = self.session;
        let (mut pause, mut troubles) = (Duration::ZERO, session.troubles.get());
        loop {
            let earliest_pending = || self.tracker.borrow().earliest_pending();
            session
                .wait_until(|| (earliest_pending().is_some() || !self.has_uploads()).then_some(()))
                .await?;
            if earliest_pending().is_none() {
                self.uploads_finished.set(true);
                session.notify();
                return Ok(());
            }
            let is_due = session.wait_until(|| {
                (self.is_stuck() || self.tracker.borrow().pending_since_list() >= UPLOADS_PER_LIST)
                    .then_some(())
            });
            select(
                pin!(is_due),
                pin!(session.host.sleep(LIST_INTERVAL.min(self.waiting_time))),
            )
            .await;
            let is_repeat = self.is_stuck() && self.tracker.borrow().pending_since_list() == 0;
            pause = if is_repeat {
                (pause * 2).clamp(
                    SHORTEST_PAUSE,
                    (self.waiting_time / 4).clamp(SHORTEST_PAUSE, LIST_INTERVAL_WHILE_STUCK),
                )
            } else {
                Duration::ZERO
            };
            if is_repeat {
                session.sleep(pause).await?;
            }
            // Another worker's list may have shown them meanwhile.
            let Some(since) = earliest_pending() else {
                continue;
            };
            let began = session.now();
            self.tracker.borrow_mut().begin_list();
            let shortfall = self.list_uploads_since(since).await?;
            self.tracker.borrow_mut().end_list();
            session.notify();
            if troubles != session.troubles.get() {
                troubles = session.troubles.get();
                self.tracker.borrow_mut().excuse_all(session.now());
            }
            self.resolve_overdue(began, shortfall.is_none()).await?;
        }
    }

    /// After a list that was begun at `began`, queues lost uploads again and marks others unconfirmed.
    /// Only a whole list can show that an upload was lost.
    async fn resolve_overdue(&self, began: SteadyTime, was_whole: bool) -> Result<(), StopReason> {
        // The last upload is held back only until this list, and may yet be evidence for the others.
        let stuck = || self.is_stuck() && !self.holds_last_upload();
        // A full account explains why they are not listed, as a later upload would. Flickr is asked first, since nothing may
        // come between taking the overdue uploads and noting them.
        let foreseen =
            self.tracker
                .borrow()
                .clone()
                .take_overdue(began, self.waiting_time, stuck());
        let is_full = match foreseen.unconfirmed.iter().chain(&foreseen.lost).next() {
            Some((marker, _)) if was_whole => self.is_account_full(*marker).await,
            _ => false,
        };
        let stuck = stuck();
        let mut overdue = self
            .tracker
            .borrow_mut()
            .take_overdue(began, self.waiting_time, stuck);
        if is_full {
            overdue.lost.append(&mut overdue.unconfirmed);
            self.session.stop(StopReason::AccountFull);
        }
        let stopped_appearing = !overdue.unconfirmed.is_empty() && self.has_uploads();
        let (again, given_up): (Vec<_>, Vec<_>) = overdue
            .lost
            .into_iter()
            .partition(|(_, doubt)| was_whole && doubt.attempts < MAX_UPLOAD_ATTEMPTS);
        let unconfirmed = overdue
            .unconfirmed
            .into_iter()
            .chain(given_up)
            .map(|(marker, doubt)| (marker, Upload::Unconfirmed(doubt)));
        let waiting = again.iter().map(|(marker, doubt)| {
            (
                *marker,
                Upload::Waiting {
                    attempts: doubt.attempts,
                },
            )
        });
        let change = |(marker, upload)| {
            self.session
                .ledger
                .borrow_mut()
                .change(marker, |entry| entry.upload = upload)
        };
        let rows = unconfirmed.chain(waiting).filter_map(change).collect();
        // Lost uploads go to the front of the queue, since the album is filled in order and waits for them.
        for (marker, _) in again.iter().rev() {
            self.to_upload.borrow_mut().push_front(*marker);
        }
        if stopped_appearing {
            self.session.stop(StopReason::NotAppearing);
        }
        self.session.notify();
        self.session.store(rows).await
    }

    /// Whether Flickr says that it has no room for this photo. Its refusal of the upload is seldom readable.
    async fn is_account_full(&self, marker: Marker) -> bool {
        let status = self.session.call(&GetUploadStatus).await;
        let Some(status) = status.ok().filter(|status| !status.is_pro) else {
            return false;
        };
        let Ok(listing) = self.list_since(FlickrTime::default()).await else {
            return false;
        };
        let held = status
            .upload_count
            .map_or(listing.items.len(), |count| count as usize);
        let out_of_sight = listing
            .items
            .iter()
            .filter(|photo| photo.visibility != Some(Visibility::Public));
        status
            .upload_limit
            .is_some_and(|limit| held >= limit as usize)
            || self.visibility_of(marker) != Visibility::Public
                && out_of_sight.count() >= FREE_NON_PUBLIC
    }

    pub(super) fn has_uploads(&self) -> bool {
        self.in_progress.get() > 0 || !self.to_upload.borrow().is_empty()
    }

    /// Whether no upload is being sent and none can start.
    fn is_stuck(&self) -> bool {
        let can_start =
            self.has_uploads() && self.tracker.borrow().has_room(0) && !self.holds_last_upload();
        self.sending.get() == 0 && !can_start
    }

    /// The last upload waits until Flickr has answered a list after all the others. If an outage has swallowed
    /// those, there is then a later upload to prove it.
    pub(super) fn holds_last_upload(&self) -> bool {
        let unsent = self.to_upload.borrow().len() + self.in_progress.get() - self.sending.get();
        unsent == 1
            && (self.sending.get() > 0 || !self.tracker.borrow().has_listed_since_last_doubt())
    }
}
