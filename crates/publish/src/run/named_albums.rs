//! Finds the album with a title, or makes it exactly once.

use std::time::Duration;

use vitrine_flickr::calls::{Album, CreateAlbum, GetAlbums};
use vitrine_flickr::{AlbumId, ErrorKind, PhotoId};

use super::Run;
use super::albums::KnownAlbums;
use super::filling::Filling;
use super::steps::StepError;
use crate::ledger::{AlbumChoice, NamedAlbum};
use crate::session::Attempts;
use crate::{CallError, Host, Reason, StopReason};

const MAX_CREATE_ATTEMPTS: u32 = 3;

impl<H: Host> Run<'_, H> {
    /// The album with this title, and whether it was made with `photo` as its cover.
    pub(super) async fn find_or_create(
        &self,
        known_albums: &mut KnownAlbums,
        title: &str,
        (at, photo): (usize, &PhotoId),
    ) -> Result<(AlbumId, bool), StepError> {
        let session = self.session;
        let (mut requested_at, mut creations, mut attempts) =
            (session.now(), 0, Attempts::default());
        loop {
            let (known, began) = (session.ledger().album(title), session.now());
            let is_requested = matches!(known, NamedAlbum::Requested { .. });
            if is_requested || known_albums.listed.is_none() {
                known_albums.listed = Some(
                    session
                        .listing(|page| GetAlbums {
                            page,
                            ..GetAlbums::default()
                        })
                        .await?,
                );
            }
            if let Some((id, cover)) = self.find_album(
                known_albums
                    .listed
                    .as_ref()
                    .map_or(&[], |listing| &listing.items),
                title,
                &known,
            ) {
                self.note_made(title, &id).await?;
                return Ok((id, is_requested && cover.as_ref() == Some(photo)));
            }
            // The album may be among those that were not listed, and making it again would give it a twin.
            if let Some(shortfall) = known_albums
                .listed
                .as_ref()
                .and_then(|listing| listing.shortfall)
            {
                return Err(CallError::ShortList(shortfall).into());
            }
            if is_requested && began < requested_at + self.waiting_time {
                let waited = began.since(requested_at);
                session
                    .sleep(waited.clamp(Duration::from_secs(1), Duration::from_secs(20)))
                    .await?;
                continue;
            } else if creations == MAX_CREATE_ATTEMPTS {
                return Err(StepError::Refused(Reason::AlbumUnconfirmed));
            }
            session.reserve_call().await?;
            self.note_album(
                title,
                NamedAlbum::Requested {
                    cover: photo.clone(),
                },
            )
            .await?;
            match session
                .client
                .call(&CreateAlbum {
                    title: title.to_owned(),
                    description: self.description_of(title, at),
                    primary: photo.clone(),
                })
                .await
            {
                Ok(id) => {
                    self.note_made(title, &id).await?;
                    let filling = Filling {
                        album: id.clone(),
                        held: vec![(at, photo.clone())],
                        waiting: Vec::new(),
                    };
                    known_albums.filling.insert(title.to_owned(), filling);
                    return Ok((id, true));
                }
                Err(error) if error.kind() == ErrorKind::OutcomeUnknown => {
                    (requested_at, creations) = (session.now(), creations + 1)
                }
                Err(error) => {
                    self.note_album(title, NamedAlbum::Absent).await?;
                    session.wait_to_retry(error, &mut attempts).await?;
                }
            }
        }
    }

    /// Only the batch's own album has one.
    fn description_of(&self, title: &str, at: usize) -> String {
        let options = self.options_of(self.markers[at]);
        match &options.album {
            Some(AlbumChoice::Named(own)) if own == title => options.album_description.clone(),
            _ => String::new(),
        }
    }

    fn find_album(
        &self,
        listed: &[Album],
        title: &str,
        known: &NamedAlbum,
    ) -> Option<(AlbumId, Option<PhotoId>)> {
        let choice = AlbumChoice::Named(title.to_owned());
        let has_title = |album: &&Album| choice.names(album);
        let album = match known {
            // An album that was renamed since an earlier job is no longer the album for its old title.
            NamedAlbum::Made { id, job } => match listed.iter().find(|album| album.id == *id) {
                Some(album) => Some(album).filter(|album| *job == self.started || has_title(album)),
                None if *job == self.started || !listed.iter().any(|album| has_title(&album)) => {
                    return Some((id.clone(), None));
                }
                None => None,
            },
            NamedAlbum::Requested { cover } => listed
                .iter()
                .find(|album| album.primary.as_ref() == Some(cover)),
            NamedAlbum::Absent => None,
        };
        album
            .or_else(|| listed.iter().find(has_title))
            .map(|album| (album.id.clone(), album.primary.clone()))
    }

    async fn note_made(&self, title: &str, id: &AlbumId) -> Result<(), StopReason> {
        let (id, job) = (id.clone(), self.started);
        self.note_album(title, NamedAlbum::Made { id, job }).await
    }

    pub(super) async fn note_album(
        &self,
        title: &str,
        album: NamedAlbum,
    ) -> Result<(), StopReason> {
        let row = self.session.ledger.borrow_mut().set_album(title, album);
        self.session.store(vec![row]).await
    }
}
