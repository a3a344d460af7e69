//! Reads what has arrived on Flickr, and tells the ledger, the tracker and the watch for other runs.

use std::collections::HashSet;

use vitrine_flickr::ErrorKind;
use vitrine_flickr::calls::{GetPhotos, Photo};

use super::Run;
use crate::clock::FlickrTime;
use crate::ledger::{Entry, Row};
use crate::listed::marker_of;
use crate::session::Listing;
use crate::{CallError, Host, Marker, Shortfall, StopReason};

impl<H: Host> Run<'_, H> {
    /// Lists everything uploaded after `since`, and takes note of it.
    pub(super) async fn list_uploads_since(
        &self,
        since: FlickrTime,
    ) -> Result<Option<Shortfall>, StopReason> {
        self.turns.borrow_mut().begin_list(self.session.now());
        let Listing { items, shortfall } = self.list_for_certain(since).await?;
        self.note_uploads(&items).await?;
        Ok(shortfall)
    }

    /// `photos` are listed the newest first.
    pub(super) async fn note_uploads(&self, photos: &[Photo]) -> Result<(), StopReason> {
        let (session, now) = (self.session, self.session.now());
        let (mut rows, mut own_upload, mut by_others) = (Vec::new(), None, 0);
        for photo in photos.iter().rev() {
            let (marker, uploaded) = (marker_of(photo), photo.uploaded.map(FlickrTime));
            // Until its reply has come, this run's own photo cannot be told from another run's.
            if marker.is_some_and(|marker| self.turns.borrow().awaits_reply(marker, now)) {
                continue;
            }
            let ago = self.tracker.borrow_mut().note_listed(marker, uploaded, now);
            own_upload = uploaded.zip(ago).or(own_upload);
            let Some(marker) = marker else { continue };
            rows.extend(self.note_upload(marker, photo));
            let is_own = self.read_entry(marker, |entry| {
                entry.was_taken_down()
                    || entry.id() == Some(&photo.id) && !entry.facts.published_elsewhere
            });
            let is_in_job = self.positions.contains_key(&marker);
            let is_news =
                self.turns
                    .borrow_mut()
                    .note_listed(&photo.id, is_own == Some(true), is_in_job);
            by_others += usize::from(is_news);
        }
        self.turns.borrow_mut().end_list(by_others);
        session.store(rows).await?;
        if let Some((date, ago)) = own_upload {
            session.change_budget(|budget| budget.note_upload_date(date, ago))?;
        }
        session.notify();
        Ok(())
    }

    /// Makes new entries for the job's photos whose rows are damaged, as far as Flickr lists them.
    pub(super) async fn recover_damaged_rows(&self) -> Result<(), StopReason> {
        let is_lost = |marker: &&Marker| self.read_entry(**marker, |_| ()).is_none();
        let lost: HashSet<Marker> = self.markers.iter().filter(is_lost).copied().collect();
        if lost.is_empty() {
            return Ok(());
        }
        let listing = self.list_for_certain(FlickrTime::default()).await?;
        let rows = {
            let mut ledger = self.session.ledger.borrow_mut();
            let mut rows = ledger.header_rows();
            for photo in listing.items.iter().rev() {
                if let Some(marker) = marker_of(photo).filter(|marker| lost.contains(marker)) {
                    let mut entry = ledger
                        .entry(marker)
                        .cloned()
                        .unwrap_or_else(|| Entry::bare(marker));
                    entry.note_listed(photo);
                    rows.push(ledger.put(entry));
                }
            }
            rows
        };
        self.session.store(rows).await
    }

    fn note_upload(&self, marker: Marker, photo: &Photo) -> Option<Row> {
        // A list that shows a photo known to be deleted is out of date, so that photo is ignored.
        let was_stored = self.read_entry(marker, |entry| {
            (!entry.was_taken_down()).then(|| entry.id().is_some())
        })??;
        if !was_stored && self.positions.contains_key(&marker) {
            self.awaiting_steps.borrow_mut().push_back(marker);
        }
        self.session.ledger.borrow_mut().change(marker, |entry| {
            entry.note_listed(photo);
            if !was_stored {
                self.session.savings.borrow_mut().take_in(entry, photo);
            }
        })
    }

    /// The run cannot go on without the list, so it is never given up.
    async fn list_for_certain(&self, since: FlickrTime) -> Result<Listing<Photo>, StopReason> {
        loop {
            match self.list_since(since).await {
                Ok(listing) => return Ok(listing),
                Err(CallError::Stopped(reason)) => return Err(reason),
                Err(CallError::Failed(error)) if error.kind() == ErrorKind::Refused => {
                    return Err(self.session.stop(StopReason::NoList(error)));
                }
                Err(_) => {}
            }
        }
    }

    pub(super) async fn list_since(&self, since: FlickrTime) -> Result<Listing<Photo>, CallError> {
        let min_upload_date = Some(since.0).filter(|seconds| *seconds > 0);
        self.session
            .listing(|page| GetPhotos {
                page,
                min_upload_date,
                ..GetPhotos::default()
            })
            .await
    }
}
