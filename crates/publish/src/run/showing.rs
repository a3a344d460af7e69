//! Looks at Flickr before a step lets more people see a photo, since someone may have hidden it after the review.

use std::collections::HashMap;
use std::time::Duration;

use vitrine_flickr::calls::{GetInfo, MAX_PER_PAGE, Photo};
use vitrine_flickr::{PhotoId, Visibility};

use super::Run;
use super::steps::StepError;
use crate::clock::{FlickrTime, Moment};
use crate::decided::PhotoDecisions;
use crate::hiding::{Hider, widens};
use crate::ledger::Step;
use crate::listed::as_listed;
use crate::{CallError, Hold, Host, Marker, Reason, StopReason};

/// A long run reads the list again after this time, and after a minute more for each page that it takes.
const FRESH_FOR: Duration = Duration::from_secs(300);
const LONGER_FOR_A_PAGE: Duration = Duration::from_secs(60);
/// In between, it asks this often what has changed, which takes one call.
const CHANGES_EVERY: Duration = Duration::from_secs(5);
/// Flickr refuses a signed call from a clock that is further off than this.
const CLOCK_ERROR: Duration = Duration::from_secs(3_600);

/// What Flickr's list last showed of the account's photos.
#[derive(Default)]
pub(super) struct Sightings {
    /// `None` if the list could not be read whole.
    photos: Option<HashMap<PhotoId, Sighting>>,
    read_at: Option<Moment>,
    changes_read_at: Option<Moment>,
    /// By Flickr's clock, the latest change that has been seen.
    last_change: Option<u64>,
    is_being_read: bool,
}

#[derive(Clone, Copy)]
struct Sighting {
    visibility: Visibility,
    hider: Option<Hider>,
}

impl Sighting {
    fn of(photo: &Photo) -> Self {
        Self {
            visibility: photo.visibility.unwrap_or(Visibility::Private),
            hider: Hider::of(photo),
        }
    }
}

impl Sightings {
    /// This run has just changed who can see the photo.
    pub(super) fn note(&mut self, photo: &PhotoId, visibility: Visibility) {
        if let Some(photos) = &mut self.photos {
            photos.insert(
                photo.clone(),
                Sighting {
                    visibility,
                    hider: None,
                },
            );
        }
    }

    fn are_changes_due(&self, now: Moment) -> bool {
        self.photos.is_some()
            && self
                .changes_read_at
                .is_some_and(|at| now.at_most_since(at) > CHANGES_EVERY)
    }

    fn is_fresh(&self, now: Moment) -> bool {
        let pages = self.photos.as_ref().map_or(0, HashMap::len) as u32 / MAX_PER_PAGE;
        self.read_at
            .is_some_and(|at| now.at_most_since(at) < FRESH_FOR + LONGER_FOR_A_PAGE * pages)
    }
}

impl<H: Host> Run<'_, H> {
    /// Refuses if the photo must not be given this visibility. A step that only hides it is never held up.
    pub(super) async fn check_showing(
        &self,
        marker: Marker,
        photo: &PhotoId,
        to: Visibility,
    ) -> Result<(), StepError> {
        let known = self.read_entry(marker, |entry| {
            (entry.facts.visibility, entry.hider_overruled())
        });
        let (Some((recorded, overruled)), false) = (known, to == Visibility::Private) else {
            return Ok(());
        };
        if let Some(reason) = self
            .objection(marker, to)
            .filter(|reason| *reason == Reason::HiddenSince || widens(recorded, to))
        {
            return Err(StepError::Refused(reason));
        }
        let seen = match self.sighting(photo).await {
            Err(StepError::Refused(_)) if !widens(recorded, to) => return Ok(()),
            seen => seen?,
        };
        if !widens(seen.visibility, to) {
            return Ok(());
        } else if seen.hider > overruled {
            self.session
                .update_entry(marker, |entry| {
                    (entry.facts.visibility, entry.facts.marked_hidden) =
                        (seen.visibility, seen.hider)
                })
                .await?;
            return Err(StepError::Refused(Reason::HiddenSince));
        } else if seen.hider == Some(Hider::Person) && self.has_changed_since_review(photo).await? {
            // The tag that she overruled looks just like that of a colleague who has hidden it again.
            return Err(StepError::Refused(Reason::HiddenSince));
        }
        self.restriction(marker, to)
            .await?
            .map_or(Ok(()), |reason| Err(StepError::Refused(reason)))
    }

    /// What has been decided since the review that speaks against sending the photo, or giving it this visibility.
    pub(super) fn objection(&self, marker: Marker, visibility: Visibility) -> Option<Reason> {
        let in_force = self.session.host.in_force();
        let decisions = PhotoDecisions::of(marker, in_force);
        let is_withheld = self.read_entry(marker, |entry| entry.is_withheld(in_force));
        let is_unticked = self.read_entry(marker, |entry| entry.is_unticked(in_force));

        (decisions
            .hides_from(visibility)
            .then_some(Reason::HiddenSince))
        .or(decisions.is_deleted.then_some(Reason::DeletedEarlier))
        .or((is_withheld == Some(true)).then_some(Reason::Held(Hold::Never)))
        .or((is_unticked == Some(true)).then_some(Reason::Held(Hold::Unticked)))
        .or(self
            .is_corrected_since(marker)
            .then_some(Reason::CorrectedSince))
    }

    pub(super) fn is_corrected_since(&self, marker: Marker) -> bool {
        let reviewed = self
            .read_entry(marker, |entry| entry.origin.corrections.clone())
            .flatten();
        reviewed.is_some_and(|reviewed| reviewed.is_outdated(self.session.host.in_force()))
    }

    /// A group's members can see whatever is in its pool, so only a public photo may go there.
    pub(super) async fn check_public(
        &self,
        marker: Marker,
        photo: &PhotoId,
    ) -> Result<(), StepError> {
        let is_new = self.turns.borrow().sent().contains_key(&marker);
        let is_public = self.read_entry(marker, |entry| entry.facts.visibility)
            == Some(Visibility::Public)
            && (is_new || self.sighting(photo).await?.visibility == Visibility::Public);
        is_public
            .then_some(())
            .ok_or(StepError::Refused(Reason::NotPublic))
    }

    async fn sighting(&self, photo: &PhotoId) -> Result<Sighting, StepError> {
        let session = self.session;
        session
            .wait_until(|| (!self.sightings.borrow().is_being_read).then_some(()))
            .await?;
        if !self.sightings.borrow().is_fresh(session.host.moment()) {
            self.sightings.borrow_mut().is_being_read = true;
            let photos = self.read_sightings().await?;
            let now = Some(session.host.moment());
            self.sightings.replace(Sightings {
                photos,
                read_at: now,
                changes_read_at: now,
                ..Sightings::default()
            });
            session.notify();
        } else if self
            .sightings
            .borrow()
            .are_changes_due(session.host.moment())
        {
            self.sightings.borrow_mut().is_being_read = true;
            let read = self.read_changes().await;
            self.sightings.borrow_mut().is_being_read = false;
            session.notify();
            read?;
        }
        let listed = self
            .sightings
            .borrow()
            .photos
            .as_ref()
            .map(|photos| photos.get(photo).copied());
        match listed.ok_or(StepError::Refused(Reason::HidingUnknown))? {
            Some(sighting) => Ok(sighting),
            // Flickr lists a new photo late.
            None => Ok(Sighting::of(&as_listed(
                session
                    .call(&GetInfo {
                        photo: photo.clone(),
                    })
                    .await?,
            ))),
        }
    }

    async fn read_changes(&self) -> Result<(), StepError> {
        let (host, last_change) = (&self.session.host, self.sightings.borrow().last_change);
        let long_ago = host
            .moment()
            .local
            .seconds()
            .saturating_sub(2 * CLOCK_ERROR.as_secs());
        let listing = match self
            .session
            .list_account(Some(last_change.unwrap_or(long_ago)))
            .await
        {
            Err(CallError::Stopped(reason)) => return Err(reason.into()),
            Ok(listing) if listing.shortfall.is_none() => listing,
            _ => return Err(StepError::Refused(Reason::HidingUnknown)),
        };
        let sightings = &mut *self.sightings.borrow_mut();
        sightings.changes_read_at = Some(host.moment());
        for held in listing.items {
            // A second may hold several changes.
            sightings.last_change = sightings
                .last_change
                .max(held.updated.map(|at| at.saturating_sub(1)));
            if let Some(photos) = &mut sightings.photos {
                photos.insert(held.photo.id.clone(), Sighting::of(&held.photo));
            }
        }
        Ok(())
    }

    /// The photos of a batch that has just been published are the newest, so the rest is read only if need be.
    async fn read_sightings(&self) -> Result<Option<HashMap<PhotoId, Sighting>>, StopReason> {
        let shows = |step: &Step| matches!(step, Step::Visibility(_) | Step::Group(_));
        let sought = Vec::from_iter(
            self.markers
                .iter()
                .filter_map(|marker| self.next_step(*marker, |_, step| shows(step))),
        );
        let mut since = self.surveyed_until;
        loop {
            let photos: HashMap<_, _> = match self.list_since(since).await {
                Err(CallError::Stopped(reason)) => return Err(reason),
                Ok(listing) if listing.shortfall.is_none() => listing
                    .items
                    .iter()
                    .map(|photo| (photo.id.clone(), Sighting::of(photo)))
                    .collect(),
                _ => return Ok(None),
            };
            if since == FlickrTime::default()
                || sought.iter().all(|(photo, _)| photos.contains_key(photo))
            {
                return Ok(Some(photos));
            }
            since = FlickrTime::default();
        }
    }
}
