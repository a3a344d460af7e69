//! Sends a record's picture in place of its photo's. Doing that twice does no harm.

use std::time::Duration;

use vitrine_flickr::{ErrorKind, PhotoId};

use super::Run;
use super::steps::StepError;
use crate::listed::FILE_STEM;
use crate::session::Attempts;
use crate::{Host, Marker, Reason};

const FIRST_LOOK_AFTER: Duration = Duration::from_secs(2);
/// Lower codes are the method's own, such as that the account is not Pro.
const FIRST_GENERAL_CODE: u32 = 95;

impl<H: Host> Run<'_, H> {
    pub(super) async fn replace(&self, marker: Marker, photo: PhotoId) -> Result<(), StepError> {
        let session = self.session;
        let picture = self.fetch(marker).await?.map_err(StepError::Refused)?;
        let doubt = picture
            .suspicion
            .map(Reason::Suspect)
            .or_else(|| self.same_picture_as_another(marker, &picture))
            .filter(|_| {
                self.read_entry(marker, |entry| entry.work.accepts_any_picture) != Some(true)
            });
        if let Some(reason) = doubt.or_else(|| self.objection(marker, self.visibility_of(marker))) {
            return Err(StepError::Refused(reason));
        }
        let (name, mut attempts) = (
            format!("{FILE_STEM}.{}", picture.extension),
            Attempts::default(),
        );
        loop {
            session.reserve_call().await?;
            match session
                .client
                .replace(&photo, picture.file.clone(), &name)
                .await
            {
                Ok(_) => break,
                Err(error) if error.code().is_some() && error.code() < Some(FIRST_GENERAL_CODE) => {
                    return Err(StepError::Refused(Reason::quoting(&error.cause())));
                }
                Err(error) if error.kind() == ErrorKind::OutcomeUnknown => {
                    break self.confirm_replacement(marker, &photo).await?;
                }
                Err(error) if self.took_too_long(&error).await => {
                    return Err(StepError::Refused(Reason::TooSlow));
                }
                Err(error) => session.wait_to_retry(error, &mut attempts).await?,
            }
        }
        let note = |entry: &mut crate::ledger::Entry| {
            (entry.facts.fingerprint, entry.facts.sent_from) = (Some(picture.fingerprint), None)
        };
        Ok(session.update_entry(marker, note).await?)
    }

    /// Flickr gives a picture that is replaced a new address.
    async fn confirm_replacement(&self, marker: Marker, photo: &PhotoId) -> Result<(), StepError> {
        let before = self
            .read_entry(marker, |entry| entry.work.reviewed_picture.clone())
            .flatten();
        let (until, mut pause) = (self.session.now() + self.waiting_time, FIRST_LOOK_AFTER);
        while before.is_some() && self.session.now() < until {
            self.session.sleep(pause.min(self.waiting_time)).await?;
            if self
                .changed(photo, FIRST_LOOK_AFTER / 2)
                .await?
                .is_some_and(|now| now.thumbnail.is_some() && now.thumbnail != before)
            {
                return Ok(());
            }
            pause *= 2;
        }
        Err(StepError::Refused(Reason::ReplacementUnconfirmed))
    }
}
