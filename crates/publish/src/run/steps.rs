//! Takes the steps that concern one photo alone: date, place, licence, text, tags, privacy and groups.

use vitrine_flickr::{Call, PhotoId, Visibility, calls, normalize_tag};

use super::Run;
use crate::field::{Edit, Sending};
use crate::hiding::Hider;
use crate::ledger::{Entry, Step};
use crate::listed::NOT_FOUND;
use crate::{CallError, Host, Marker, Reason, StopReason};

/// `setLocation`'s code for an account that has not chosen who may see its map.
const NO_GEO_PRIVACY: u32 = 7;
/// `pools.add`'s codes for a photo that is in the pool already, or waits for a moderator.
const IN_POOL_OR_QUEUED: [u32; 3] = [3, 6, 7];

/// `pools.remove`'s codes for a group that has gone, and for a photo that is not in its pool.
const NOT_IN_POOL: [u32; 2] = [1, 2];

/// Why a step was not taken.
pub(super) enum StepError {
    Stopped(StopReason),
    Refused(Reason),
}

impl<H: Host> Run<'_, H> {
    pub(super) async fn step_worker(&self) -> Result<(), StopReason> {
        let next = || {
            self.awaiting_steps
                .borrow_mut()
                .pop_front()
                .map(Some)
                .or(
                    (self.uploads_finished.get() && self.awaiting_look.borrow().is_empty())
                        .then_some(None),
                )
        };
        while let Some(marker) = self.session.wait_until(next).await? {
            // A photo is queued again after its look, and may still be with another worker.
            if !self.taking_steps.borrow_mut().insert(marker) {
                continue;
            }
            let is_due = |entry: &Entry, step: &Step| {
                let awaits_look = self
                    .awaiting_look
                    .borrow()
                    .iter()
                    .any(|(other, _)| *other == marker);
                let waits = awaits_look && self.session.savings.borrow().may_spare(entry, step);
                !waits && !step.concerns_albums()
            };
            while let Some((photo, step)) = self.next_step(marker, is_due) {
                let outcome =
                    StepError::split_stop(self.take_step(marker, photo.clone(), &step).await)?;
                let note = |entry: &mut Entry| {
                    if outcome.is_ok()
                        && matches!(step, Step::Delete | Step::Visibility(Visibility::Private))
                    {
                        entry.facts.taken_down = Some((photo, self.session.host.moment().local));
                    }
                    entry.finish_step(&step, outcome)
                };
                self.session.update_entry(marker, note).await?;
            }
            self.taking_steps.borrow_mut().remove(&marker);
        }
        Ok(())
    }

    pub(super) fn next_step(
        &self,
        marker: Marker,
        test: impl Fn(&Entry, &Step) -> bool,
    ) -> Option<(PhotoId, Step)> {
        self.read_entry(marker, |entry| {
            Some((
                entry.id()?.clone(),
                entry
                    .work
                    .steps
                    .iter()
                    .find(|step| test(entry, step))?
                    .clone(),
            ))
        })?
    }

    /// Makes a call for which the codes in `already_done` mean that nothing was left to do.
    pub(super) async fn call_idempotent(
        &self,
        call: &impl Call,
        already_done: &[u32],
    ) -> Result<(), CallError> {
        match self.session.call(&call.request()).await {
            Err(CallError::Failed(error))
                if error
                    .code()
                    .is_some_and(|code| already_done.contains(&code)) =>
            {
                Ok(())
            }
            result => result.map(drop),
        }
    }

    async fn take_step(
        &self,
        marker: Marker,
        photo: PhotoId,
        step: &Step,
    ) -> Result<(), StepError> {
        let result = match step.clone() {
            Step::Edit(Edit::Text { .. } | Edit::Tags { .. } | Edit::Safety { .. })
                if !step.concerns_markers() && self.is_corrected_since(marker) =>
            {
                return Err(StepError::Refused(Reason::CorrectedSince));
            }
            Step::Edit(edit) => {
                self.check_unedited(marker, &photo, &edit).await?;
                match edit.sending(photo.clone()) {
                    Sending::Call(request, already_done) => {
                        self.call_idempotent(&request, already_done).await
                    }
                    Sending::TagByTag { add, remove } => self.retag(photo, add, &remove).await,
                }
            }
            Step::LeaveGroup(group) => {
                self.call_idempotent(&calls::RemoveFromGroup { group, photo }, &NOT_IN_POOL)
                    .await
            }
            Step::LeaveGroups => self.leave_groups(marker, photo).await,
            Step::Post(None)
                if self.read_entry(marker, |entry| entry.facts.visibility)
                    != Some(Visibility::Public) =>
            {
                return Err(StepError::Refused(Reason::NotPublic));
            }
            Step::Post(posted) => {
                // A second apart, so that they keep their order whichever call arrives first.
                let after_it =
                    self.markers.len() - self.positions.get(&marker).copied().unwrap_or(0);
                let posted =
                    posted.unwrap_or_else(|| self.began.seconds().saturating_sub(after_it as u64));
                self.call_idempotent(&calls::SetDatePosted { photo, posted }, &[])
                    .await
            }
            Step::Replace(_) => return self.replace(marker, photo).await,
            Step::Group(group) => {
                self.check_public(marker, &photo).await?;
                self.call_idempotent(&calls::AddToGroup { group, photo }, &IN_POOL_OR_QUEUED)
                    .await
            }
            Step::Visibility(visibility) => {
                self.check_showing(marker, &photo, visibility).await?;
                self.set_visibility(marker, photo.clone(), visibility)
                    .await?;
                self.sightings.borrow_mut().note(&photo, visibility);
                Ok(())
            }
            Step::MarkHidden(by) => self.mark_hidden(marker, photo, by).await,
            Step::UnmarkHidden(by) => return self.unmark_hidden(marker, photo, by).await,
            Step::Delete => return self.delete_every_copy(marker, photo).await,
            Step::Disown => self.retag(photo, Vec::new(), &[marker.tag()]).await,
            Step::Album(_)
            | Step::Order(_)
            | Step::LeaveAlbum(_)
            | Step::Cover(_)
            | Step::Describe(..) => Ok(()),
        };
        result.map_err(|call_error| match (step, &call_error) {
            (Step::Edit(Edit::Place(_)), CallError::Failed(error))
                if error.code() == Some(NO_GEO_PRIVACY) =>
            {
                StepError::Refused(Reason::NoGeoPrivacy)
            }
            _ => call_error.into(),
        })
    }

    async fn leave_groups(&self, marker: Marker, photo: PhotoId) -> Result<(), CallError> {
        let duplicates = self.read_entry(marker, |entry| entry.facts.duplicates.clone());
        for photo in duplicates.into_iter().flatten().chain([photo]) {
            for group in self
                .session
                .call(&calls::GetGroupsOfPhoto {
                    photo: photo.clone(),
                })
                .await?
            {
                self.call_idempotent(
                    &calls::RemoveFromGroup {
                        group,
                        photo: photo.clone(),
                    },
                    &NOT_IN_POOL,
                )
                .await?;
            }
        }
        Ok(())
    }

    /// Another browser may know the item by one of its duplicates, so they get the tag too.
    async fn mark_hidden(
        &self,
        marker: Marker,
        photo: PhotoId,
        by: Hider,
    ) -> Result<(), CallError> {
        let add = |photo| calls::AddTags {
            photo,
            tags: vec![by.tag()],
        };
        self.call_idempotent(&add(photo), &[]).await?;
        let duplicates = self.read_entry(marker, |entry| entry.facts.duplicates.clone());
        for photo in duplicates.unwrap_or_default() {
            self.call_idempotent(&add(photo), &[NOT_FOUND]).await?;
        }
        Ok(())
    }

    /// The tag stays if the photo was not shown, or has been hidden again since.
    async fn unmark_hidden(
        &self,
        marker: Marker,
        photo: PhotoId,
        by: Hider,
    ) -> Result<(), StepError> {
        let shown_to = self.read_entry(marker, |entry| {
            let was_refused = entry
                .work
                .refused
                .iter()
                .any(|(step, _)| step.concerns_visibility());
            (!was_refused).then_some(entry.facts.visibility)
        });
        let shown_to = shown_to
            .flatten()
            .ok_or(StepError::Refused(Reason::StillHidden))?;
        let info = self.session.call(&calls::GetInfo { photo }).await?;
        if info
            .visibility
            .is_some_and(|visibility| visibility != shown_to)
        {
            return Err(StepError::Refused(Reason::HiddenSince));
        }
        for tag in info.tags {
            if Hider::from_tag(&tag.normalized).is_some_and(|hider| hider <= by) {
                self.call_idempotent(&calls::RemoveTag { tag: tag.id }, &[NOT_FOUND])
                    .await?;
            }
        }
        Ok(())
    }

    /// Hiding an item reaches its duplicates too.
    async fn set_visibility(
        &self,
        marker: Marker,
        photo: PhotoId,
        visibility: Visibility,
    ) -> Result<(), CallError> {
        let duplicates = self
            .read_entry(marker, |entry| entry.facts.duplicates.clone())
            .filter(|_| visibility == Visibility::Private);
        for photo in duplicates.unwrap_or_default() {
            self.call_idempotent(&calls::SetPerms { photo, visibility }, &[NOT_FOUND])
                .await?;
        }
        self.call_idempotent(&calls::SetPerms { photo, visibility }, &[])
            .await
    }

    /// Removes tags one by one, since replacing the whole list would take visitors' tags away too.
    async fn retag(
        &self,
        photo: PhotoId,
        add: Vec<String>,
        remove: &[String],
    ) -> Result<(), CallError> {
        if !remove.is_empty() {
            let unwanted: Vec<String> = remove.iter().map(|tag| normalize_tag(tag)).collect();
            for tag in self
                .session
                .call(&calls::GetInfo {
                    photo: photo.clone(),
                })
                .await?
                .tags
            {
                if unwanted.contains(&normalize_tag(&tag.normalized))
                    && tag.author.is_none_or(|author| author == self.session.owner)
                {
                    self.call_idempotent(&calls::RemoveTag { tag: tag.id }, &[NOT_FOUND])
                        .await?;
                }
            }
        }
        if add.is_empty() {
            Ok(())
        } else {
            self.call_idempotent(&calls::AddTags { photo, tags: add }, &[])
                .await
        }
    }

    /// The entry's own photo goes last, so that the item counts as deleted only once no copy is left.
    async fn delete_every_copy(&self, marker: Marker, photo: PhotoId) -> Result<(), StepError> {
        let duplicates = self.read_entry(marker, |entry| entry.facts.duplicates.clone());
        for copy in duplicates.into_iter().flatten().chain([photo]) {
            self.delete(marker, copy).await?;
        }
        Ok(())
    }

    /// Deleting cannot be undone, so Flickr itself must say that the photo is this item of ours.
    async fn delete(&self, marker: Marker, photo: PhotoId) -> Result<(), StepError> {
        let info = match self
            .session
            .call(&calls::GetInfo {
                photo: photo.clone(),
            })
            .await
        {
            Err(CallError::Failed(error)) if error.code() == Some(NOT_FOUND) => return Ok(()),
            info => info?,
        };
        let is_own = |author: &Option<_>| {
            author
                .as_ref()
                .is_none_or(|author| *author == self.session.owner)
        };
        let marks_it = |tag: &calls::Tag| {
            is_own(&tag.author)
                && Marker::from_tag(&tag.normalized).is_some_and(|found| found.item == marker.item)
        };
        if !is_own(&info.owner) || !info.tags.iter().any(marks_it) {
            return Err(StepError::Refused(Reason::NoMarker));
        }
        Ok(self
            .call_idempotent(&calls::DeletePhoto { photo }, &[NOT_FOUND])
            .await?)
    }
}

impl StepError {
    /// Separates a stop, which ends the worker, from a refusal, which the ledger records.
    pub(super) fn split_stop<T>(result: Result<T, Self>) -> Result<Result<T, Reason>, StopReason> {
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(Self::Refused(reason)) => Ok(Err(reason)),
            Err(Self::Stopped(reason)) => Err(reason),
        }
    }
}

impl From<StopReason> for StepError {
    fn from(reason: StopReason) -> Self {
        Self::Stopped(reason)
    }
}

impl From<CallError> for StepError {
    fn from(error: CallError) -> Self {
        match error {
            CallError::Stopped(reason) => Self::Stopped(reason),
            error => Self::Refused(Reason::quoting(&error)),
        }
    }
}
