//! Finds uploads by their markers, many to a call, and sends again those that are shown to be lost.

use std::pin::pin;
use std::time::Duration;

use futures_util::future::select;
use vitrine_flickr::calls::GetPhotos;

use super::{MAX_UPLOADS, Run};
use crate::clock::{FlickrTime, LocalTime};
use crate::ledger::Upload;
use crate::listed::marker_of;
use crate::{CallError, Host, StopReason};

/// One look serves this many uploads, which keeps it a small share of the hourly budget.
const BATCH: usize = 20;
/// The time between looks while uploads go on, and at most while they wait for one.
const WHILE_BUSY: Duration = Duration::from_secs(30);
const WHILE_STUCK: Duration = Duration::from_secs(15);
const SHORTEST_PAUSE: Duration = Duration::from_secs(1);

impl<H: Host> Run<'_, H> {
    pub(super) async fn confirm_lane(&self) -> Result<(), StopReason> {
        let session = self.session;
        let mut pause = Duration::ZERO;
        loop {
            let floor = || self.tracker.borrow().floor();
            session
                .until(|| (floor().is_some() || !self.has_uploads()).then_some(()))
                .await?;
            if floor().is_none() {
                self.settled.set(true);
                session.notify();
                return Ok(());
            }
            let is_due = session.until(|| {
                (self.is_stuck() || self.tracker.borrow().fresh() >= BATCH).then_some(())
            });
            select(
                pin!(is_due),
                pin!(session.host.sleep(WHILE_BUSY.min(self.waiting_time))),
            )
            .await;
            let is_repeat = self.is_stuck() && self.tracker.borrow().fresh() == 0;
            pause = if is_repeat {
                (pause * 2).clamp(
                    SHORTEST_PAUSE,
                    (self.waiting_time / 4).clamp(SHORTEST_PAUSE, WHILE_STUCK),
                )
            } else {
                Duration::ZERO
            };
            if is_repeat {
                session.rest(pause).await?;
            }
            let began = session.host.now();
            self.look(floor().unwrap_or_default()).await?;
            self.judge(began).await?;
        }
    }

    /// Lists everything uploaded since `floor`, and tells the ledger of each marker in it.
    pub(super) async fn look(&self, floor: FlickrTime) -> Result<(), StopReason> {
        let session = self.session;
        self.tracker.borrow_mut().looking();
        let min_upload_date = Some(floor.0).filter(|floor| *floor > 0);
        let photos = match session
            .all(|page| GetPhotos {
                page,
                min_upload_date,
                ..GetPhotos::default()
            })
            .await
        {
            Ok(photos) => photos,
            Err(CallError::Stopped(halt)) => return Err(halt),
            Err(CallError::Failed(error)) => return Err(session.stop(StopReason::Outage(error))),
        };
        let mut rows = Vec::new();
        for photo in photos.iter().rev() {
            let marker = marker_of(photo);
            self.tracker.borrow_mut().seen(
                marker,
                photo.uploaded.map(FlickrTime),
                session.host.now(),
            );
            let Some(marker) = marker else { continue };
            // Of a photo known to be deleted, a list can only be out of date.
            let state = self.read(marker, |entry| {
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
                        .change(marker, |entry| _ = entry.listed_as(photo)),
                );
                if !was_stored && self.positions.contains_key(&marker) {
                    self.to_finish.borrow_mut().push_back(marker);
                }
            }
        }
        session.store(rows).await?;
        session.notify();
        Ok(())
    }

    async fn judge(&self, began: LocalTime) -> Result<(), StopReason> {
        let stuck = self.is_stuck();
        let verdict = self
            .tracker
            .borrow_mut()
            .judge(began, self.waiting_time, stuck);
        let has_ceased = !verdict.unconfirmed.is_empty() && self.has_uploads();
        let (again, given_up): (Vec<_>, Vec<_>) = verdict
            .lost
            .into_iter()
            .partition(|(_, doubt)| doubt.attempts < MAX_UPLOADS);
        let unconfirmed = verdict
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
        // At the front, since the album waits for them.
        again
            .iter()
            .rev()
            .for_each(|(marker, _)| self.to_upload.borrow_mut().push_front(*marker));
        if has_ceased {
            self.session.stop(StopReason::NotAppearing);
        }
        self.session.store(rows).await
    }

    fn has_uploads(&self) -> bool {
        self.in_hand.get() > 0 || !self.to_upload.borrow().is_empty()
    }

    fn is_stuck(&self) -> bool {
        self.sending.get() == 0 && !(self.has_uploads() && self.tracker.borrow().has_room(0))
    }
}
