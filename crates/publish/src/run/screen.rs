//! Holds back a picture that has come, if it may not be the item's.

use std::collections::HashMap;

use vitrine_harvest::Suspicion;
use vitrine_picture::Fingerprint;

use super::Run;
use super::upload::File;
use crate::ledger::Upload;
use crate::{Host, Ledger, Marker, PhotoFile, Reason, Session, StopReason};

impl<H: Host> Run<'_, H> {
    /// Why the file must not be sent for this photo. If there is no reason, no other photo gets it from now on.
    pub(super) fn screen(&self, marker: Marker, file: &PhotoFile<File<H>>) -> Option<Reason> {
        let (accepts_any, is_released) = self.read_entry(marker, |entry| {
            (
                entry.work.accepts_any_picture,
                entry.is_released_for(self.visibility_of(marker)),
            )
        })?;

        if let Some(suspicion) = file
            .suspicion
            .filter(|suspicion| !accepts_any && (*suspicion != Suspicion::Guarded || !is_released))
        {
            return Some(Reason::Suspect(suspicion));
        }
        if let Some(reason) = self
            .same_picture_as_another(marker, file)
            .filter(|_| !accepts_any)
        {
            return Some(reason);
        }
        // It is stored with the intent to upload.
        let note = |entry: &mut crate::ledger::Entry| {
            entry.facts.fingerprint = Some(file.fingerprint.clone())
        };
        self.session.ledger.borrow_mut().change(marker, note);
        None
    }

    pub(super) fn same_picture_as_another(
        &self,
        marker: Marker,
        file: &PhotoFile<File<H>>,
    ) -> Option<Reason> {
        let first = *self
            .pictures_sent
            .borrow_mut()
            .entry(file.fingerprint.clone())
            .or_insert(marker);
        self.read_entry(first, |entry| {
            Reason::SamePictureAs(entry.facts.photo.title.clone())
        })
        .filter(|_| first != marker)
    }
}

impl<H: Host> Session<H> {
    /// The user has looked, and wants the doubted picture of this photo sent, or that of each.
    /// One that is not open to all is sent only if she names it.
    pub async fn accept_picture(&self, only: Option<Marker>) -> Result<(), StopReason> {
        let is_meant = |reason: &Reason| {
            reason.doubts_the_picture() && (only.is_some() || !reason.is_about_access())
        };
        self.update_job_entries(only, |entry| {
            if matches!(&entry.upload, Upload::Failed(reason) if is_meant(reason)) {
                (entry.upload, entry.work.accepts_any_picture) =
                    (Upload::Waiting { attempts: 0 }, true);
            }
            if let Some((replacement, _)) = entry
                .work
                .refused
                .iter()
                .find(|(_, reason)| is_meant(reason))
            {
                entry.add_step(replacement.clone());
                entry.work.accepts_any_picture = true;
            }
        })
        .await
    }
}

/// The pictures that are on Flickr, or may be.
pub(super) fn pictures_sent(ledger: &Ledger) -> HashMap<Fingerprint, Marker> {
    let sent = ledger
        .entries()
        .filter(|entry| entry.id().is_some() || entry.doubt().is_some());
    sent.filter_map(|entry| Some((entry.facts.fingerprint.clone()?, entry.marker)))
        .collect()
}
