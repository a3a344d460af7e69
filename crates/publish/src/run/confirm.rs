//! Finds uploads by their markers, many to a call, and sends again those that are shown to be lost.

use std::pin::pin;
use std::time::Duration;

use futures_util::future::select;
use vitrine_flickr::calls::GetPhotos;

use super::{MAX_UPLOAD_ATTEMPTS, Run};
use crate::clock::{FlickrTime, LocalTime};
use crate::ledger::Upload;
use crate::listed::marker_of;
use crate::{CallError, Host, StopReason};

/// One list confirms this many uploads, which keeps listing a small share of the hourly budget.
const UPLOADS_PER_LIST: usize = 20;
/// The time between lists while uploads go on.
const LIST_INTERVAL: Duration = Duration::from_secs(30);
/// The longest time between lists while uploads wait for earlier ones to be listed.
const LIST_INTERVAL_WHILE_STUCK: Duration = Duration::from_secs(15);
const SHORTEST_PAUSE: Duration = Duration::from_secs(1);

impl<H: Host> Run<'_, H> {
    pub(super) async fn confirm_worker(&self) -> Result<(), StopReason> {
        let session = self.session;
        let mut pause = Duration::ZERO;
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
            let began = session.host.now();
            self.list_uploads_since(earliest_pending().unwrap_or_default())
                .await?;
            self.resolve_overdue(began).await?;
        }
    }

    /// Lists everything uploaded after `since`, and tells the ledger of each marker in it.
    pub(super) async fn list_uploads_since(&self, since: FlickrTime) -> Result<(), StopReason> {
        let session = self.session;
        self.tracker.borrow_mut().begin_list();
        let min_upload_date = Some(since.0).filter(|seconds| *seconds > 0);
        let photos = match session
            .all_pages(|page| GetPhotos {
                page,
                min_upload_date,
                ..GetPhotos::default()
            })
            .await
        {
            Ok(photos) => photos,
            Err(CallError::Stopped(reason)) => return Err(reason),
            Err(CallError::Failed(error)) => return Err(session.stop(StopReason::Outage(error))),
        };
        let mut rows = Vec::new();
        for photo in photos.iter().rev() {
            let marker = marker_of(photo);
            self.tracker.borrow_mut().note_listed(
                marker,
                photo.uploaded.map(FlickrTime),
                session.host.now(),
            );
            let Some(marker) = marker else { continue };
            // A list that shows a photo known to be deleted is out of date, so that photo is ignored.
            let state = self.read_entry(marker, |entry| {
                (
                    entry.id().is_some(),
                    matches!(entry.upload, Upload::Deleted | Upload::Gone),
                )
            });
            if let Some((was_stored, false)) = state {
                rows.extend(
                    session
                        .ledger
                        .borrow_mut()
                        .change(marker, |entry| _ = entry.note_listed(photo)),
                );
                if !was_stored && self.positions.contains_key(&marker) {
                    self.awaiting_steps.borrow_mut().push_back(marker);
                }
            }
        }
        session.store(rows).await?;
        session.notify();
        Ok(())
    }

    /// After a list that was begun at `began`, queues lost uploads again and marks others unconfirmed.
    async fn resolve_overdue(&self, began: LocalTime) -> Result<(), StopReason> {
        let stuck = self.is_stuck();
        let overdue = self
            .tracker
            .borrow_mut()
            .take_overdue(began, self.waiting_time, stuck);
        let stopped_appearing = !overdue.unconfirmed.is_empty() && self.has_uploads();
        let (again, given_up): (Vec<_>, Vec<_>) = overdue
            .lost
            .into_iter()
            .partition(|(_, doubt)| doubt.attempts < MAX_UPLOAD_ATTEMPTS);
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
        self.session.store(rows).await
    }

    fn has_uploads(&self) -> bool {
        self.in_progress.get() > 0 || !self.to_upload.borrow().is_empty()
    }

    /// Whether no upload is being sent and none can start.
    fn is_stuck(&self) -> bool {
        self.sending.get() == 0 && !(self.has_uploads() && self.tracker.borrow().has_room(0))
    }
}
