//! What a review asks Flickr: the account's photos, which count for more than what the ledger remembers, and its limits.

use std::collections::HashSet;
use std::time::Duration;

use vitrine_flickr::calls::{GetUploadStatus, UploadStatus};
use vitrine_flickr::{PhotoId, Visibility};

use crate::clock::{FlickrTime, LocalTime, Moment};
use crate::savings::Savings;
use crate::{AccountLicences, CallError, Candidate, Holdings, Host, Session, Shortfall, Snapshot};

const MOST_UNLISTED: usize = 200;
const SURELY_WITHIN_THE_HOUR: usize = 100;
pub(crate) const FREE_NON_PUBLIC: usize = 50;
/// A photo that the survey missed is taken to be listed within this time of its upload.
const LISTED_WITHIN: Duration = Duration::from_secs(3_600);

#[derive(Debug, Default)]
pub struct Survey {
    pub(crate) account: Holdings,
    pub(crate) savings: Savings,
    pub(crate) made: Option<Moment>,
    /// Every photo uploaded before this has been seen.
    pub(crate) complete_until: FlickrTime,
    status: Option<UploadStatus>,
    licences: AccountLicences,
}

/// How many more a free account can take, if that is too few.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LackOfRoom {
    Photos(usize),
    NonPublicPhotos(usize),
}

impl<H: Host> Session<H> {
    pub async fn survey(
        &self,
        snapshot: &Snapshot,
        candidates: &[Candidate],
    ) -> Result<Survey, CallError> {
        let made = snapshot.began;
        let status = self.call_optional(&GetUploadStatus).await?;
        let items: HashSet<u64> = candidates
            .iter()
            .map(|candidate| candidate.marker.item)
            .collect();
        let account = self
            // With no candidates, any photo may be what the review is about.
            .holdings_with(
                snapshot,
                |marker| items.is_empty() || items.contains(&marker.item),
                if items.is_empty() {
                    MOST_UNLISTED
                } else {
                    usize::MAX
                },
            )
            .await?;
        // Only the estimate depends on it here, and only a job that could use up the hour has one.
        if candidates.len() > SURELY_WITHIN_THE_HOUR
            && candidates
                .iter()
                .any(|candidate| candidate.mapped.photo.place.is_some())
        {
            self.ask_about_places().await?;
        }
        let mut licences = AccountLicences::default();
        if !candidates.is_empty() {
            licences = self.licences(&Vec::from_iter(account.all())).await?;
        }
        Ok(Survey {
            complete_until: account.newest_upload() - LISTED_WITHIN,
            savings: self.savings.borrow().clone(),
            account,
            made,
            status,
            licences,
        })
    }
}

impl Survey {
    /// An empty survey, for pictures that did not exist before this time, and so need no search.
    pub fn empty_before(time: LocalTime) -> Self {
        // The time is this computer's, which may be up to an hour away from Flickr's.
        Self {
            complete_until: FlickrTime(time.seconds()) - LISTED_WITHIN * 2,
            ..Self::default()
        }
    }

    /// Set if Flickr left photos out, any of which could be a candidate's.
    pub fn shortfall(&self) -> Option<Shortfall> {
        self.account.shortfall
    }

    pub fn account(&self) -> &Holdings {
        &self.account
    }

    /// `None` if Flickr did not say.
    pub fn is_pro(&self) -> Option<bool> {
        self.status.as_ref().map(|status| status.is_pro)
    }

    pub fn licences(&self) -> &AccountLicences {
        &self.licences
    }

    /// The address of a small copy of one of the account's photos.
    pub fn thumbnail(&self, photo: &PhotoId) -> Option<&str> {
        self.account.photo(photo)?.thumbnail.as_deref()
    }

    /// Why the account cannot take `count` more photos.
    pub fn lack_of_room(&self, count: usize, visibility: Visibility) -> Option<LackOfRoom> {
        let status = self.status.as_ref().filter(|status| !status.is_pro)?;
        let held = status
            .upload_count
            .map_or_else(|| self.account.all().count(), |count| count as usize);
        let room = (status.upload_limit.unwrap_or(1_000) as usize).saturating_sub(held);
        let hidden = self
            .account
            .all()
            .filter(|photo| photo.visibility != Some(Visibility::Public));
        let hidden_room = FREE_NON_PUBLIC.saturating_sub(hidden.count());
        if count > room {
            Some(LackOfRoom::Photos(room))
        } else {
            (visibility != Visibility::Public && count > hidden_room)
                .then_some(LackOfRoom::NonPublicPhotos(hidden_room))
        }
    }
}
