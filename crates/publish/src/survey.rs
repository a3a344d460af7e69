//! What the Flickr account holds now, which counts for more than what the ledger remembers.

use std::collections::HashMap;
use std::time::Duration;

use vitrine_flickr::calls::{
    GetInfo, GetPhotos, GetShownPhotos, GetUploadStatus, Photo, PhotoInfo, UploadStatus,
};
use vitrine_flickr::{ErrorKind, PhotoId, Visibility};
use vitrine_harvest::{Identity, Record};

use crate::clock::{FlickrTime, LocalTime};
use crate::listed::marker_of;
use crate::savings::Savings;
use crate::session::Listing;
use crate::{AccountLicences, CallError, Candidate, Host, Marker, Session, Shortfall};

/// Flickr's code for "no such photo".
pub(crate) const NOT_FOUND: u32 = 1;
const SURELY_WITHIN_THE_HOUR: usize = 100;
const FREE_NON_PUBLIC: usize = 50;
/// A photo that the survey missed is taken to be listed within this time of its upload.
const LISTED_WITHIN: Duration = Duration::from_secs(3_600);

#[derive(Debug, Default)]
pub struct Survey {
    pub(crate) savings: Savings,
    photos: HashMap<PhotoId, Photo>,
    /// Photos with a marker, by the item's hash, oldest first, whatever the site.
    marked: HashMap<u64, Vec<(Marker, PhotoId)>>,
    /// Unmarked photos, by the key of the one item that their description links to.
    linked: HashMap<String, Vec<(String, PhotoId)>>,
    status: Option<UploadStatus>,
    /// The date of the newest upload that is accounted for.
    newest: FlickrTime,
    shortfall: Option<Shortfall>,
    thumbnails: HashMap<PhotoId, String>,
    licences: AccountLicences,
}

impl<H: Host> Session<H> {
    /// Reads every photo of the account, 500 to a call.
    pub async fn survey(&self, candidates: &[Candidate]) -> Result<Survey, CallError> {
        let mut survey = Survey {
            status: self.call_optional(&GetUploadStatus).await?,
            ..Survey::default()
        };
        let Listing {
            items: photos,
            shortfall,
        } = self
            .listing(|page| {
                GetShownPhotos(GetPhotos {
                    page,
                    ..GetPhotos::default()
                })
            })
            .await?;
        survey.shortfall = shortfall;
        // Only the estimate depends on it here, and only a job that could use up the hour has one.
        if candidates.len() > SURELY_WITHIN_THE_HOUR
            && candidates
                .iter()
                .any(|candidate| candidate.mapped.photo.place.is_some())
        {
            self.ask_about_places().await?;
        }
        survey.savings = self.savings.borrow().clone();
        if !candidates.is_empty() {
            survey.licences = self
                .licences(&Vec::from_iter(photos.iter().map(|shown| &shown.photo)))
                .await?;
        }
        for shown in photos.into_iter().rev() {
            survey
                .thumbnails
                .extend(shown.thumbnail.map(|url| (shown.photo.id.clone(), url)));
            survey.add(shown.photo);
        }
        // A photo of ours that is not listed was either deleted or is too new. Only `getInfo` tells which.
        let items: std::collections::HashSet<u64> = candidates
            .iter()
            .map(|candidate| candidate.marker.item)
            .collect();
        let unlisted: Vec<PhotoId> = {
            let ledger = self.ledger();
            let ours = ledger
                .entries()
                .filter(|entry| items.contains(&entry.marker.item));
            ours.filter_map(|entry| entry.id())
                .filter(|id| survey.photo(id).is_none())
                .cloned()
                .collect()
        };
        for photo in unlisted {
            match self.call(&GetInfo { photo }).await {
                Ok(info) if info.owner.as_ref().is_none_or(|owner| *owner == self.owner) => {
                    survey.add(as_listed(info))
                }
                Ok(_) => {}
                Err(CallError::Failed(error)) if error.code() == Some(NOT_FOUND) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(survey)
    }

    /// Makes a call that the work can do without.
    pub async fn call_optional<C: vitrine_flickr::Call>(
        &self,
        call: &C,
    ) -> Result<Option<C::Output>, CallError> {
        match self.call(call).await {
            Err(CallError::Failed(error))
                if error.code().is_some() && error.kind() == ErrorKind::Refused =>
            {
                Ok(None)
            }
            result => result.map(Some),
        }
    }
}

impl Survey {
    /// An empty survey, for pictures that did not exist before this time, and so need no search.
    pub fn empty_before(time: LocalTime) -> Self {
        // The time is this computer's, which may be up to an hour away from Flickr's.
        Self {
            newest: FlickrTime(time.seconds()) - LISTED_WITHIN,
            ..Self::default()
        }
    }

    /// Set if Flickr left photos out, any of which could be a candidate's.
    pub fn shortfall(&self) -> Option<Shortfall> {
        self.shortfall
    }

    pub fn licences(&self) -> &AccountLicences {
        &self.licences
    }

    /// The address of a small copy of one of the account's photos.
    pub fn thumbnail(&self, photo: &PhotoId) -> Option<&str> {
        self.thumbnails.get(photo).map(String::as_str)
    }

    /// Why the account cannot take `count` more photos.
    pub fn lack_of_room(&self, count: usize, visibility: Visibility) -> Option<String> {
        let status = self.status.as_ref().filter(|status| !status.is_pro)?;
        let held = status
            .upload_count
            .map_or(self.photos.len(), |count| count as usize);
        let room = (status.upload_limit.unwrap_or(1_000) as usize).saturating_sub(held);
        let hidden = self
            .photos
            .values()
            .filter(|photo| photo.visibility != Some(Visibility::Public))
            .count();
        let hidden_room = FREE_NON_PUBLIC.saturating_sub(hidden);
        let (room, kind) = match visibility {
            _ if count > room => (room, "photos"),
            Visibility::Public => return None,
            _ if count > hidden_room => (hidden_room, "non-public photos"),
            _ => return None,
        };
        Some(format!(
            "This free Flickr account has room for {room} more {kind}, and this batch has {count}. Select fewer, or upgrade the account to Pro."
        ))
    }

    pub(crate) fn photo(&self, id: &PhotoId) -> Option<&Photo> {
        self.photos.get(id)
    }

    /// The photos whose markers name the same item, oldest first: its own, and those of namesakes on other sites.
    pub(crate) fn with_item_hash_of(
        &self,
        marker: Marker,
    ) -> impl Iterator<Item = (Marker, &Photo)> {
        let found = self.marked.get(&marker.item).into_iter().flatten();
        found.filter_map(|(marker, id)| Some((*marker, self.photo(id)?)))
    }

    pub(crate) fn marked_photos(&self) -> impl Iterator<Item = (Marker, &Photo)> {
        self.marked
            .values()
            .flatten()
            .filter_map(|(marker, id)| Some((*marker, self.photo(id)?)))
    }

    /// The unmarked photos that link to an item with this key, and the site that each link names.
    pub(crate) fn linking_to(&self, key: &str) -> impl Iterator<Item = (&str, &Photo)> {
        let found = self.linked.get(key).into_iter().flatten();
        found.filter_map(|(site, id)| Some((site.as_str(), self.photo(id)?)))
    }

    /// Every photo uploaded before this has been seen.
    pub(crate) fn complete_until(&self) -> FlickrTime {
        self.newest - LISTED_WITHIN
    }

    fn add(&mut self, photo: Photo) {
        if self.photos.contains_key(&photo.id) {
            return;
        }
        if let Some(marker) = marker_of(&photo) {
            self.marked
                .entry(marker.item)
                .or_default()
                .push((marker, photo.id.clone()));
        } else if let Some(Identity { site, key }) = linked_item(&photo.description) {
            self.linked
                .entry(key)
                .or_default()
                .push((site, photo.id.clone()));
        }
        self.newest = self.newest.max(FlickrTime(photo.uploaded.unwrap_or(0)));
        self.photos.insert(photo.id.clone(), photo);
    }
}

/// The CONTENTdm item that a description links to, if it links to exactly one.
pub(crate) fn linked_item(description: &str) -> Option<Identity> {
    let description = description.replace("&amp;", "&");
    let words = description
        .split(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '<' | '>' | '(' | ')'));
    let mut items = words
        .filter(|word| word.starts_with("http"))
        .filter_map(|link| {
            let record = Record::new(
                "",
                "",
                "",
                [("dc:identifier", link.trim_end_matches(['.', ';']))],
            );
            Some(Identity::of(&record)).filter(|identity| !identity.key.is_empty())
        });
    let first = items.next()?;
    items.all(|other| other.key == first.key).then_some(first)
}

fn as_listed(info: PhotoInfo) -> Photo {
    let (machine, plain): (Vec<_>, Vec<_>) =
        info.tags.into_iter().partition(|tag| tag.is_machine_tag);
    let [machine_tags, tags] =
        [machine, plain].map(|tags| tags.into_iter().map(|tag| tag.normalized).collect());
    Photo {
        id: info.id,
        title: info.title,
        description: info.description,
        tags,
        machine_tags,
        uploaded: info.uploaded,
        visibility: info.visibility,
        date_taken: info.date_taken,
        license: info.license,
        location: info.location,
    }
}
