//! Takes the steps that concern one photo alone: date, place, licence, text, tags, privacy and groups.

use vitrine_flickr::calls::{self, GeoContext, Granularity};
use vitrine_flickr::{Call, LicenseId, PhotoId, Request, Visibility, normalize_tag};
use vitrine_rules::PlaceContext;

use super::Run;
use crate::ledger::{Entry, Step};
use crate::survey::NOT_FOUND;
use crate::{CallError, Host, Marker, StopReason};

/// `removeLocation`'s code for a photo that is not on the map.
const NO_LOCATION: u32 = 2;
/// `setLocation`'s code for an account that has not chosen who may see its map.
const NO_GEO_PRIVACY: u32 = 7;
/// `pools.add`'s codes for a photo that is in the pool already, or waits for a moderator.
const IN_POOL_OR_QUEUED: [u32; 3] = [3, 6, 7];

/// Why a step was not taken.
pub(super) enum StepError {
    Stopped(StopReason),
    Refused(String),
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
                let outcome = StepError::split_stop(self.take_step(marker, photo, &step).await)?;
                self.session
                    .update_entry(marker, |entry| entry.finish_step(&step, outcome))
                    .await?;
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
                entry.steps.iter().find(|step| test(entry, step))?.clone(),
            ))
        })?
    }

    /// Makes a call for which the codes in `already_done` mean that nothing was left to do.
    pub(super) async fn call_idempotent(
        &self,
        call: &impl Call<Output = ()>,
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
            Step::Date(date) => {
                let granularity =
                    Granularity::from_code(date.granularity.code()).unwrap_or(Granularity::Circa);
                self.call_idempotent(
                    &calls::SetDates {
                        photo,
                        date_taken: date.text,
                        granularity,
                    },
                    &[],
                )
                .await
            }
            Step::Place(Some(place)) => {
                let context = match place.context {
                    PlaceContext::Unknown => GeoContext::Undefined,
                    PlaceContext::Indoors => GeoContext::Indoors,
                    PlaceContext::Outdoors => GeoContext::Outdoors,
                };
                let (latitude, longitude, accuracy) =
                    (place.latitude, place.longitude, place.accuracy);
                self.call_idempotent(
                    &calls::SetLocation {
                        photo,
                        latitude,
                        longitude,
                        accuracy,
                        context,
                    },
                    &[],
                )
                .await
            }
            Step::Place(None) => {
                self.call_idempotent(&calls::RemoveLocation { photo }, &[NO_LOCATION])
                    .await
            }
            Step::Licence(licence) => {
                self.call_idempotent(
                    &calls::SetLicense {
                        photo,
                        license: LicenseId(licence.id().into()),
                    },
                    &[],
                )
                .await
            }
            Step::Group(_)
                if self.read_entry(marker, |entry| entry.visibility)
                    != Some(Visibility::Public) =>
            {
                return Err(StepError::Refused("The photo is not public.".into()));
            }
            Step::Group(group) => {
                self.call_idempotent(&calls::AddToGroup { group, photo }, &IN_POOL_OR_QUEUED)
                    .await
            }
            // Only the field that changes is sent, so that an edit made to the other on Flickr stays.
            Step::Text { title, description } => {
                let request = Request::write("flickr.photos.setMeta").param("photo_id", photo);
                self.session
                    .call(
                        &request
                            .optional("title", title)
                            .optional("description", description),
                    )
                    .await
                    .map(drop)
            }
            Step::Tags { add, remove } => self.retag(photo, add, &remove).await,
            Step::Visibility(visibility) => {
                // A step that lets fewer people see the photo is never held up.
                let is_public =
                    self.read_entry(marker, |entry| entry.visibility) == Some(Visibility::Public);
                if !is_public && let Some(reason) = self.restriction(marker, visibility).await? {
                    return Err(StepError::Refused(reason));
                }
                self.set_visibility(marker, photo, visibility).await
            }
            Step::Delete => return self.delete_every_copy(marker, photo).await,
            Step::Disown => self.retag(photo, Vec::new(), &[marker.tag()]).await,
            Step::Album(_) | Step::Order(_) => Ok(()),
        };
        result.map_err(|call_error| match (step, &call_error) {
            (Step::Place(_), CallError::Failed(error)) if error.code() == Some(NO_GEO_PRIVACY) => {
                StepError::Refused("First choose who may see your photos on the map, at flickr.com/account/geo/privacy/, then retry.".into())
            }
            _ => call_error.into(),
        })
    }

    /// Hiding an item reaches its duplicates too.
    async fn set_visibility(
        &self,
        marker: Marker,
        photo: PhotoId,
        visibility: Visibility,
    ) -> Result<(), CallError> {
        let duplicates = self
            .read_entry(marker, |entry| entry.duplicates.clone())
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
                if unwanted.contains(&tag.normalized)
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
        let duplicates = self.read_entry(marker, |entry| entry.duplicates.clone());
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
            return Err(StepError::Refused(
                "It does not carry Vitrine's marker tag. If it should go, delete it on Flickr."
                    .into(),
            ));
        }
        Ok(self
            .call_idempotent(&calls::DeletePhoto { photo }, &[NOT_FOUND])
            .await?)
    }
}

impl StepError {
    /// Separates a stop, which ends the worker, from a refusal, which the ledger records.
    pub(super) fn split_stop<T>(result: Result<T, Self>) -> Result<Result<T, String>, StopReason> {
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
            error => Self::Refused(error.to_string()),
        }
    }
}
