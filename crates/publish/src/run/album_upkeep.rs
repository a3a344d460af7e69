//! What is done to albums once the job's photos are in them: leaving one, and its cover and description.

use vitrine_flickr::calls::{Album, DescribeAlbum, GetAlbums, RemovePhoto, SetAlbumCover};
use vitrine_flickr::{AlbumId, PhotoId};

use super::Run;
use super::steps::StepError;
use crate::ledger::{AlbumChoice, Entry, NamedAlbum, Step};
use crate::{Host, Marker, Reason, StopReason};

/// `removePhoto`'s codes for an album that has gone, and for a photo that is not in it.
const NOT_THERE: [u32; 2] = [1, 3];

impl<H: Host> Run<'_, H> {
    pub(super) async fn keep_albums_up(&self) -> Result<(), StopReason> {
        let is_upkeep = |_: &Entry, step: &Step| {
            matches!(
                step,
                Step::LeaveAlbum(_) | Step::Cover(_) | Step::Describe(..)
            )
        };
        let mut albums = None;
        for &marker in &self.markers {
            while let Some((photo, step)) = self.next_step(marker, is_upkeep) {
                let outcome = StepError::split_stop(
                    self.take_album_step((marker, photo), &step, &mut albums)
                        .await,
                )?;
                let note = |entry: &mut Entry| {
                    if let (Step::LeaveAlbum(_), Ok(Some(album))) = (&step, &outcome) {
                        entry.facts.albums.retain(|other| other != album);
                    }
                    entry.finish_step(&step, outcome.map(drop));
                };
                self.session.update_entry(marker, note).await?;
            }
        }
        Ok(())
    }

    /// Gives the album, unless it has gone. `albums` are the account's, once they have been read.
    async fn take_album_step(
        &self,
        (marker, photo): (Marker, PhotoId),
        step: &Step,
        albums: &mut Option<Vec<Album>>,
    ) -> Result<Option<AlbumId>, StepError> {
        let (Step::LeaveAlbum(choice) | Step::Cover(choice) | Step::Describe(choice, _)) = step
        else {
            return Ok(None);
        };
        let albums = match albums {
            Some(albums) => albums,
            None => albums.insert(
                self.session
                    .all_pages(|page| GetAlbums {
                        page,
                        ..GetAlbums::default()
                    })
                    .await?,
            ),
        };
        let known = match choice {
            AlbumChoice::Existing(id) => Some(id.clone()),
            AlbumChoice::Named(title) => match self.session.ledger().album(title) {
                NamedAlbum::Made { id, .. } => Some(id),
                _ => albums
                    .iter()
                    .find(|album| choice.names(album))
                    .map(|album| album.id.clone()),
            },
        };
        let Some(album) = known else { return Ok(None) };
        let was_not_taken = |entry: &Entry| {
            entry
                .work
                .refused
                .iter()
                .any(|(step, _)| matches!(step, Step::Album(_)))
        };
        match (step, albums.iter().find(|listed| listed.id == album)) {
            (Step::LeaveAlbum(_), _) if self.read_entry(marker, was_not_taken) == Some(true) => {
                return Err(StepError::Refused(Reason::NotMoved));
            }
            (Step::LeaveAlbum(_), _) => {
                self.call_idempotent(
                    &RemovePhoto {
                        album: album.clone(),
                        photo,
                    },
                    &NOT_THERE,
                )
                .await?
            }
            (Step::Describe(_, description), Some(listed)) => {
                let call = DescribeAlbum {
                    album: album.clone(),
                    title: listed.title.clone(),
                    description: description.clone(),
                };
                self.call_idempotent(&call, &[]).await?;
            }
            (Step::Describe(..), None) => return Err(StepError::Refused(Reason::AlbumUnconfirmed)),
            _ => {
                self.call_idempotent(
                    &SetAlbumCover {
                        album: album.clone(),
                        photo,
                    },
                    &[],
                )
                .await?
            }
        }
        Ok(Some(album))
    }
}
