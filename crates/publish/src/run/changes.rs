//! Keeps an eye on what changes on Flickr while a job runs, by one list for all of its photos.

use std::collections::HashMap;
use std::time::Duration;

use vitrine_flickr::PhotoId;

use super::Run;
use super::steps::StepError;
use crate::clock::Moment;
use crate::difference::stands;
use crate::field::Edit;
use crate::{CallError, Held, Host, Marker, Purpose, Reason};

/// An edit is made only if the list is no older than this.
const FRESH_FOR: Duration = Duration::from_secs(10);

/// The photos that have changed since the job's review.
#[derive(Default)]
pub(super) struct Changes {
    photos: HashMap<PhotoId, Held>,
    /// By Flickr's clock, the latest change that has been seen.
    known_until: Option<u64>,
    read_at: Option<Moment>,
    is_being_read: bool,
}

impl<H: Host> Run<'_, H> {
    /// Refuses if someone has edited on Flickr, since the review, a field that this edit would overwrite.
    pub(super) async fn check_unedited(
        &self,
        marker: Marker,
        photo: &PhotoId,
        edit: &Edit,
    ) -> Result<(), StepError> {
        let (reviewed, was_undated) = self
            .read_entry(marker, |entry| {
                (entry.work.reviewed.clone(), entry.work.was_undated)
            })
            .unwrap_or_default();
        for edit in edit
            .by_field()
            .iter()
            .filter(|edit| !matches!(edit, Edit::Tags { .. }))
        {
            let before = reviewed
                .iter()
                .find(|before| before.field() == edit.field());
            if before.is_none() && !(was_undated && matches!(edit, Edit::Date(_))) {
                continue;
            }
            if let Some(now) = self
                .changed(photo, FRESH_FOR)
                .await?
                .as_ref()
                .map(Held::as_photo)
                && stands(edit, &now) == Some(false)
                && before.map_or(now.date_taken.is_some(), |before| {
                    stands(before, &now) == Some(false)
                })
            {
                return Err(StepError::Refused(Reason::EditedSince));
            }
        }
        Ok(())
    }

    /// Only a job that shows photos and does nothing else to them can tell, since its own edits count too.
    pub(super) async fn has_changed_since_review(
        &self,
        photo: &PhotoId,
    ) -> Result<bool, StepError> {
        let Some(known_until) = self
            .job
            .changes_known_until
            .filter(|_| self.job.purpose == Purpose::Visibility)
        else {
            return Ok(false);
        };
        Ok(self
            .changed(photo, FRESH_FOR)
            .await?
            .is_some_and(|now| now.updated > Some(known_until)))
    }

    /// The photo as it is now, if it has changed since the review.
    pub(super) async fn changed(
        &self,
        photo: &PhotoId,
        most_age: Duration,
    ) -> Result<Option<Held>, StepError> {
        let (session, host) = (self.session, &self.session.host);
        session
            .wait_until(|| (!self.changes.borrow().is_being_read).then_some(()))
            .await?;
        if self
            .changes
            .borrow()
            .read_at
            .is_none_or(|at| host.moment().at_most_since(at) > most_age)
        {
            self.changes.borrow_mut().is_being_read = true;
            let since = self
                .changes
                .borrow()
                .known_until
                .or(self.job.changes_known_until);
            // A second may hold several changes.
            let listing = session
                .list_account(Some(since.unwrap_or(0).saturating_sub(1).max(1)))
                .await;
            self.changes.borrow_mut().is_being_read = false;
            session.notify();
            let listed = match listing {
                Err(CallError::Stopped(reason)) => return Err(reason.into()),
                Ok(listing) if listing.shortfall.is_none() => listing.items,
                _ => return Err(StepError::Refused(Reason::EditsUnknown)),
            };
            let changes = &mut *self.changes.borrow_mut();
            changes.read_at = Some(host.moment());
            changes.known_until = listed
                .iter()
                .map(|held| held.updated)
                .fold(since, Option::max);
            changes
                .photos
                .extend(listed.into_iter().map(|held| (held.photo.id.clone(), held)));
        }
        Ok(self.changes.borrow().photos.get(photo).cloned())
    }
}
