//! Sees in a list what Flickr has made of new photos whose ids are known, so that only what is missing is sent.
//! The same list shows whether another browser is uploading too.

use std::pin::pin;

use futures_util::future::select;
use vitrine_flickr::calls::{GetPhotos, Photo};

use super::Run;
use super::confirm::LIST_INTERVAL;
use crate::savings::UPLOADS_PER_LIST;
use crate::{CallError, Host, StopReason};

/// A photo that so many lists lack has all its steps taken.
const MOST_LOOKS: u8 = 2;

impl<H: Host> Run<'_, H> {
    pub(super) async fn look_worker(&self) -> Result<(), StopReason> {
        let session = self.session;
        let is_list_due = || self.turns.borrow().is_list_due(self.has_uploads());
        let has_any = || !self.awaiting_look.borrow().is_empty() || is_list_due();
        let is_due = || {
            let fresh = self
                .awaiting_look
                .borrow()
                .iter()
                .filter(|(_, looks)| *looks == 0)
                .count();
            fresh >= UPLOADS_PER_LIST || !self.has_uploads() || is_list_due()
        };
        loop {
            session
                .wait_until(|| (has_any() || self.uploads_finished.get()).then_some(()))
                .await?;
            if !has_any() {
                return Ok(());
            }
            select(
                pin!(session.wait_until(|| is_due().then_some(()))),
                pin!(session.host.sleep(LIST_INTERVAL)),
            )
            .await;
            self.look().await?;
        }
    }

    /// One page of the newest photos is enough: whatever it lacks only costs calls.
    async fn look(&self) -> Result<(), StopReason> {
        let (session, sought) = (self.session, self.awaiting_look.borrow().len());
        let per_page = (sought + 4 * UPLOADS_PER_LIST).min(500) as u32;
        self.turns.borrow_mut().begin_list(session.now());
        let listed = match session
            .call(&GetPhotos {
                per_page,
                ..GetPhotos::default()
            })
            .await
        {
            Err(CallError::Stopped(reason)) => return Err(reason),
            page => page.map(|page| page.items).unwrap_or_default(),
        };
        let (mut rows, mut waiting) = (Vec::new(), Vec::new());
        for (at, (marker, looks)) in self.awaiting_look.take().into_iter().enumerate() {
            let id = self
                .read_entry(marker, |entry| entry.id().cloned())
                .flatten();
            let looks = looks + u8::from(at < sought);
            match listed.iter().find(|photo| Some(&photo.id) == id.as_ref()) {
                Some(photo) => rows.extend(session.ledger.borrow_mut().change(marker, |entry| {
                    session.savings.borrow_mut().take_in(entry, photo)
                })),
                None if looks == 0 || looks < MOST_LOOKS && self.has_uploads() => {
                    waiting.push((marker, looks));
                    continue;
                }
                None => {}
            }
            self.awaiting_steps.borrow_mut().push_back(marker);
        }
        self.awaiting_look.replace(waiting);
        session.notify();
        session.store(rows).await?;
        let is_new = |photo: &&Photo| {
            photo
                .uploaded
                .is_some_and(|date| date >= self.surveyed_until.0)
        };
        self.note_uploads(&Vec::from_iter(listed.iter().filter(is_new).cloned()))
            .await
    }
}
