//! Uploads a picture, once the ledger holds the intent.

use vitrine_flickr::calls::TestLogin;
use vitrine_flickr::{self as flickr, ErrorKind, PhotoId};

use super::{CONCURRENT_FETCHES, CONCURRENT_UPLOADS, Run};
use crate::field::{flickr_content_type, flickr_safety};
use crate::ledger::{Doubt, Entry, Upload};
use crate::listed::FILE_STEM;
use crate::session::{Attempts, growing_pause};
use crate::{CallError, Host, Marker, PhotoFile, Reason, Server, StopReason, is_small};

/// The upload's code for an account that has reached its limit.
const ACCOUNT_FULL: u32 = 6;

pub(super) type File<H> = <H as flickr::Transport>::File;

impl<H: Host> Run<'_, H> {
    pub(super) async fn upload_worker(&self) -> Result<(), StopReason> {
        let next = || match self.fetching.get() {
            _ if self.uploads_finished.get() => Some(None),
            ..CONCURRENT_FETCHES => self.to_upload.borrow_mut().pop_front().map(Some),
            _ => None,
        };
        while let Some(marker) = self.session.wait_until(next).await? {
            self.adjust_count(&self.in_progress, 1);
            let outcome = self.upload(marker).await;
            self.adjust_count(&self.in_progress, -1);
            outcome?;
        }
        Ok(())
    }

    async fn upload(&self, marker: Marker) -> Result<(), StopReason> {
        let session = self.session;
        self.adjust_count(&self.fetching, 1);
        let image = self.fetch(marker).await;
        self.adjust_count(&self.fetching, -1);
        let PhotoFile {
            file,
            extension,
            size,
            ..
        } = match image?.and_then(|image| self.screen(marker, &image).map_or(Ok(image), Err)) {
            Ok(image) => image,
            Err(reason) => return self.fail(marker, reason).await,
        };
        // It is stored with the intent to upload.
        let small = Some(size)
            .filter(|size| is_small(*size) && size.0.max(size.1) < self.job.options.size_limit);
        session
            .ledger
            .borrow_mut()
            .change(marker, |entry| entry.facts.small_size = small);
        let (mut attempts, position) = (
            Attempts::default(),
            self.positions.get(&marker).copied().unwrap_or(0),
        );
        let has_turn = || {
            let has_room = self.sending.get() < CONCURRENT_UPLOADS
                && self.tracker.borrow().has_room(self.sending.get());
            has_room
                && !self.holds_last_upload()
                && self.ready.borrow().iter().min() == Some(&position)
        };
        let mut was_too_slow = false;
        loop {
            self.ready.borrow_mut().push(position);
            session.wait_until(|| has_turn().then_some(())).await?;
            self.ready.borrow_mut().retain(|other| *other != position);
            self.adjust_count(&self.sending, 1);
            let sent = self.send(marker, file.clone(), extension).await;
            self.adjust_count(&self.sending, -1);
            let Some(error) = sent? else { return Ok(()) };
            if self.took_too_long(&error).await {
                if std::mem::replace(&mut was_too_slow, true) {
                    return self.fail(marker, Reason::TooSlow).await;
                }
                continue;
            }
            match session.wait_to_retry(error, &mut attempts).await {
                Ok(()) => {}
                Err(CallError::Stopped(reason)) => return Err(reason),
                Err(error) => return self.fail(marker, Reason::quoting(&error)).await,
            }
        }
    }

    /// Flickr looks at the time of the signature only once the whole file has arrived. So the clock may well be right.
    pub(super) async fn took_too_long(&self, error: &flickr::Error) -> bool {
        error.kind() == ErrorKind::ClockRefused && self.session.call(&TestLogin).await.is_ok()
    }

    /// Sends the photo once. An error is given back only if Flickr certainly did not store it.
    async fn send(
        &self,
        marker: Marker,
        file: File<H>,
        extension: &str,
    ) -> Result<Option<flickr::Error>, StopReason> {
        let session = self.session;
        self.wait_after_errors().await?;
        session.reserve_call().await?;
        self.wait_for_turn().await?;
        if let Some(reason) = self.objection(marker, self.visibility_of(marker)) {
            return self.fail(marker, reason).await.map(|()| None);
        }
        // A list may have shown in the meantime that Flickr has the photo.
        let Some((Upload::Waiting { attempts }, upload)) = self.read_entry(marker, |entry| {
            (entry.upload.clone(), self.upload_details(entry))
        }) else {
            return Ok(None);
        };
        let doubt = Doubt {
            attempts: attempts.saturating_add(1),
            after: self.tracker.borrow().after(),
        };
        let unsent = move |entry: &mut Entry| {
            if entry.doubt().is_some() {
                entry.upload = Upload::Waiting { attempts };
            }
        };
        self.turns.borrow_mut().begin_upload(marker, session.now());
        if let Err(reason) = session
            .update_entry(marker, |entry| entry.upload = Upload::Sent(doubt))
            .await
        {
            session.ledger.borrow_mut().change(marker, unsent);
            return Err(reason);
        }
        let number = self
            .tracker
            .borrow_mut()
            .begin_upload(marker, doubt, session.now());
        let reply = session
            .client
            .upload(&upload, file, &format!("{FILE_STEM}.{extension}"))
            .await;
        match &reply {
            Err(error) if !matches!(error.kind(), ErrorKind::OutcomeUnknown) => {
                self.turns.borrow_mut().cancel_upload(marker)
            }
            _ => self
                .turns
                .borrow_mut()
                .end_upload(marker, reply.clone().ok(), session.now()),
        }
        match reply {
            Ok(id) => {
                self.tracker.borrow_mut().note_sending_works();
                self.note_stored(marker, id).await.map(|()| None)
            }
            Err(error) if error.kind() == ErrorKind::OutcomeUnknown => self
                .note_doubt(marker, doubt, number, &error)
                .await
                .map(|()| None),
            Err(error) => {
                if error.kind() == ErrorKind::Refused {
                    self.tracker.borrow_mut().note_sending_works();
                }
                session
                    .update_entry(marker, unsent)
                    .await
                    .map(|()| Some(error))
            }
        }
    }

    /// Each upload into an outage leaves one more photo in doubt. So they come ever more seldom, and after
    /// three errors, or as the last, none is sent while Flickr's upload server fails a request that holds no photo.
    async fn wait_after_errors(&self) -> Result<(), StopReason> {
        let errors = self.tracker.borrow().errors_in_a_row();
        for failures in errors.checked_sub(1).into_iter().flat_map(|first| first..) {
            self.session
                .wait_for(Server::Flickr, growing_pause(failures))
                .await?;
            let is_last = self.in_progress.get() + self.to_upload.borrow().len() == 1;
            if errors < 3 && !is_last || !self.session.is_upload_server_down().await? {
                break;
            }
        }
        Ok(())
    }

    async fn note_doubt(
        &self,
        marker: Marker,
        doubt: Doubt,
        number: u64,
        error: &flickr::Error,
    ) -> Result<(), StopReason> {
        let session = self.session;
        session.back_off(error, 1);
        // A list may have shown the photo already.
        if self.read_entry(marker, Entry::doubt).flatten().is_none() {
            return Ok(());
        }
        self.tracker
            .borrow_mut()
            .add_pending(marker, doubt, number, session.now());
        let answer = error.status().map(|_| error.cause().to_string());
        if answer.is_some() {
            self.tracker.borrow_mut().note_error_reply(marker);
        }
        if error.code() == Some(ACCOUNT_FULL) {
            session.stop(StopReason::AccountFull);
        }
        session
            .update_entry(marker, |entry| entry.work.upload_error = answer)
            .await
    }

    async fn note_stored(&self, marker: Marker, id: PhotoId) -> Result<(), StopReason> {
        let note = |entry: &mut Entry| match entry.id() {
            None => {
                entry.upload = Upload::Stored(id);
                let savings = self.session.savings.borrow();
                if entry
                    .work
                    .steps
                    .iter()
                    .any(|step| savings.may_spare(entry, step))
                {
                    self.awaiting_look.borrow_mut().push((marker, 0));
                }
                self.awaiting_steps.borrow_mut().push_back(marker);
            }
            Some(known) if *known != id && !entry.facts.duplicates.contains(&id) => {
                entry.facts.duplicates.push(id)
            }
            Some(_) => {}
        };
        self.session.update_entry(marker, note).await
    }

    async fn fail(&self, marker: Marker, reason: Reason) -> Result<(), StopReason> {
        let fail = |entry: &mut Entry| {
            if let Upload::Waiting { .. } = entry.upload {
                entry.upload = Upload::Failed(reason);
            }
        };
        self.session.update_entry(marker, fail).await
    }

    fn upload_details(&self, entry: &Entry) -> flickr::Upload {
        let (photo, options) = (entry.intended(), self.options_of(entry.marker));
        flickr::Upload {
            title: photo.title,
            description: photo.description,
            tags: photo.tags,
            // The visibility is the one confirmed for this job, whatever an imported entry says.
            visibility: options.visibility,
            safety: Some(photo.safety.map_or(options.safety, flickr_safety)),
            content_type: Some(
                photo
                    .content_type
                    .map_or(options.content_type, flickr_content_type),
            ),
            hidden: Some(options.hidden),
        }
    }
}
