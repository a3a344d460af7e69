//! Fills an album that this run has made, many photos to a call.
//!
//! `photosets.editPhotos` replaces an album's photos. So it is sent only straight after Flickr has shown the album to be
//! exactly as this run left it, and it is never sent twice.
//!
//! At any doubt the run adds photos one by one from then on. Flickr has no conditional write, so a photo that someone
//! adds in the moment between that list and the call would drop out of the album.

use vitrine_flickr::calls::{AlbumMembers, GetAlbumMembers, ReplaceAlbumPhotos};
use vitrine_flickr::{AlbumId, ErrorKind, PhotoId};

use super::Run;
use crate::savings::PHOTOS_PER_FILLING;
use crate::{CallError, Host, StopReason};

/// No more than so many photos are added more cheaply one by one.
const CALLS_PER_FILLING: usize = 3;

/// Each photo is given with its position in the job.
pub(super) struct Filling {
    pub(super) album: AlbumId,
    /// In the album's order. The first is its cover.
    pub(super) held: Vec<(usize, PhotoId)>,
    pub(super) waiting: Vec<(usize, PhotoId)>,
}

pub(super) enum Filled {
    Whole,
    /// The waiting photos must be added one by one.
    Not,
    /// Flickr shows fewer photos than it was sent, so any may be missing.
    Short,
}

impl Filling {
    /// A larger album takes more calls to check, so more photos wait for it.
    pub(super) fn is_due(&self) -> bool {
        self.waiting.len() >= PHOTOS_PER_FILLING.max(self.held.len() / 10)
    }
}

impl<H: Host> Run<'_, H> {
    pub(super) async fn fill(&self, filling: &Filling) -> Result<Filled, StopReason> {
        match self.try_to_fill(filling).await {
            Err(CallError::Stopped(reason)) => Err(reason),
            outcome => Ok(outcome.unwrap_or(Filled::Not)),
        }
    }

    async fn try_to_fill(&self, filling: &Filling) -> Result<Filled, CallError> {
        let (
            session,
            Filling {
                album,
                held,
                waiting,
            },
        ) = (self.session, filling);
        let Some((_, cover)) = held.first().filter(|_| waiting.len() > CALLS_PER_FILLING) else {
            return Ok(Filled::Not);
        };
        // The budget may take an hour to have room, which must not come between the check and the change.
        session.reserve_call().await?;
        if !self.is_as_left(filling).await? {
            return Ok(Filled::Not);
        }
        let photos = Vec::from_iter(held.iter().chain(waiting).map(|(_, photo)| photo.clone()));
        let request = ReplaceAlbumPhotos {
            album: album.clone(),
            primary: cover.clone(),
            photos,
        };
        if let Err(error) = session.client.call(&request).await {
            // If it arrived late, it would take out the photos that were added meanwhile.
            if error.kind() == ErrorKind::OutcomeUnknown {
                session.sleep(self.waiting_time).await?;
            }
            return Ok(Filled::Not);
        }
        let AlbumMembers { page, .. } = session
            .call(&GetAlbumMembers {
                album: album.clone(),
                page: 1,
            })
            .await?;
        Ok(if (page.total as usize) < request.photos.len() {
            Filled::Short
        } else {
            Filled::Whole
        })
    }

    /// Whether the album has the photos, the order and the cover that this run gave it, and no others.
    async fn is_as_left(&self, Filling { album, held, .. }: &Filling) -> Result<bool, CallError> {
        let (mut members, mut next) = (Vec::new(), Some(1));
        while let Some(number) = next {
            let members_of = GetAlbumMembers {
                album: album.clone(),
                page: number,
            };
            let AlbumMembers {
                page,
                primary: cover,
                ..
            } = self.session.call(&members_of).await?;
            if page.total as usize != held.len()
                || cover.as_ref() != held.first().map(|(_, photo)| photo)
                || page.items.is_empty()
            {
                return Ok(false);
            }
            next = page.next_page();
            members.extend(page.items);
        }
        Ok(members.iter().eq(held.iter().map(|(_, photo)| photo)))
    }
}
