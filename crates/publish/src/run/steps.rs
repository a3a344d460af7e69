//! Takes the steps that concern one photo alone: date, place, licence, text, tags, privacy and groups.

use vitrine_flickr::calls::{self, GeoContext, Granularity};
use vitrine_flickr::{Call, LicenseId, PhotoId, Request, Visibility, normalize_tag};
use vitrine_rules::PlaceContext;

use super::Run;
use crate::ledger::Step;
use crate::survey::NOT_FOUND;
use crate::{CallError, Host, Marker, StopReason};

/// Why a step was not taken.
pub(super) enum StepError {
    Stopped(StopReason),
    Refused(String),
}

impl<H: Host> Run<'_, H> {
    pub(super) async fn step_lane(&self) -> Result<(), StopReason> {
        let next = || {
            self.to_finish
                .borrow_mut()
                .pop_front()
                .map(Some)
                .or(self.settled.get().then_some(None))
        };
        while let Some(marker) = self.session.until(next).await? {
            while let Some((photo, step)) = self.next_step(marker, |step| !step.concerns_albums()) {
                let outcome = StepError::reason(self.take(marker, photo, &step).await)?;
                self.session
                    .record(marker, |entry| entry.settle(&step, outcome))
                    .await?;
            }
        }
        Ok(())
    }

    pub(super) fn next_step(
        &self,
        marker: Marker,
        test: fn(&Step) -> bool,
    ) -> Option<(PhotoId, Step)> {
        self.read(marker, |entry| {
            Some((
                entry.id()?.clone(),
                entry.steps.iter().find(|step| test(step))?.clone(),
            ))
        })?
    }

    /// Makes a call for which the codes in `as_good` mean that nothing was left to do.
    pub(super) async fn change(
        &self,
        call: &impl Call<Output = ()>,
        as_good: &[u32],
    ) -> Result<(), CallError> {
        match self.session.call(&call.request()).await {
            Err(CallError::Failed(error))
                if error.code().is_some_and(|code| as_good.contains(&code)) =>
            {
                Ok(())
            }
            result => result.map(drop),
        }
    }

    async fn take(&self, marker: Marker, photo: PhotoId, step: &Step) -> Result<(), StepError> {
        let result = match step.clone() {
            Step::Date(date) => {
                let granularity =
                    Granularity::from_code(date.granularity.code()).unwrap_or(Granularity::Circa);
                self.change(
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
                self.change(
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
            Step::Place(None) => self.change(&calls::RemoveLocation { photo }, &[2]).await,
            Step::Licence(licence) => {
                self.change(
                    &calls::SetLicense {
                        photo,
                        license: LicenseId(licence.id().into()),
                    },
                    &[],
                )
                .await
            }
            Step::Group(_)
                if self.read(marker, |entry| entry.visibility) != Some(Visibility::Public) =>
            {
                return Err(StepError::Refused("The photo is not public.".into()));
            }
            Step::Group(group) => {
                self.change(&calls::AddToGroup { group, photo }, &[3, 6, 7])
                    .await
            }
            // Only the one that changes, so that an edit made to the other on Flickr stays.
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
            Step::Visibility(visibility) => self.set_visibility(marker, photo, visibility).await,
            Step::Delete => return self.delete(marker, photo).await,
            Step::Album(_) | Step::Order(_) => Ok(()),
        };
        result.map_err(|trouble| match (step, &trouble) {
            (Step::Place(_), CallError::Failed(error)) if error.code() == Some(7) => {
                StepError::Refused("First choose who may see your photos on the map, at flickr.com/account/geo/privacy/, then retry.".into())
            }
            _ => trouble.into(),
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
            .read(marker, |entry| entry.duplicates.clone())
            .filter(|_| visibility == Visibility::Private);
        for photo in duplicates.unwrap_or_default() {
            self.change(&calls::SetPerms { photo, visibility }, &[NOT_FOUND])
                .await?;
        }
        self.change(&calls::SetPerms { photo, visibility }, &[])
            .await
    }

    /// One by one, since replacing the whole list would take visitors' tags away too.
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
                    self.change(&calls::RemoveTag { tag: tag.id }, &[NOT_FOUND])
                        .await?;
                }
            }
        }
        if add.is_empty() {
            Ok(())
        } else {
            self.change(&calls::AddTags { photo, tags: add }, &[]).await
        }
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
                "It does not carry Vitrine's marker. If it should go, delete it on Flickr.".into(),
            ));
        }
        Ok(self
            .change(&calls::DeletePhoto { photo }, &[NOT_FOUND])
            .await?)
    }
}

impl StepError {
    /// Parts a halt, which ends the lane, from a refusal, which the ledger records.
    pub(super) fn reason<T>(result: Result<T, Self>) -> Result<Result<T, String>, StopReason> {
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(Self::Refused(reason)) => Ok(Err(reason)),
            Err(Self::Stopped(halt)) => Err(halt),
        }
    }
}

impl From<StopReason> for StepError {
    fn from(halt: StopReason) -> Self {
        Self::Stopped(halt)
    }
}

impl From<CallError> for StepError {
    fn from(trouble: CallError) -> Self {
        match trouble {
            CallError::Stopped(halt) => Self::Stopped(halt),
            CallError::Failed(error) => Self::Refused(error.to_string()),
        }
    }
}
