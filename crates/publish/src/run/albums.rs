//! Adds photos to albums in the order of the job, which is what keeps them in source order.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use vitrine_flickr::calls::{
    AddPhoto, Album, CreateAlbum, GetAlbumPhotos, GetAlbums, ReorderPhotos,
};
use vitrine_flickr::{AlbumId, ErrorKind, PhotoId};

use super::Run;
use super::filling::{Filled, Filling};
use super::steps::StepError;
use crate::ledger::{Entry, NamedAlbum, Step, Upload};
use crate::session::{Attempts, Listing};
use crate::survey::NOT_FOUND;
use crate::{AlbumChoice, CallError, Host, Marker, StopReason};

const ALREADY_IN_ALBUM: u32 = 3;
const MAX_CREATE_ATTEMPTS: u32 = 3;

/// What this run has learnt about albums.
#[derive(Default)]
struct KnownAlbums {
    listed: Option<Listing<Album>>,
    named: HashMap<String, Result<AlbumId, String>>,
    /// The position in the job of the last photo that each album holds.
    last: HashMap<AlbumId, usize>,
    /// By title, those that this run has made and nobody else is known to have touched.
    filling: HashMap<String, Filling>,
}

impl<H: Host> Run<'_, H> {
    pub(super) async fn album_worker(&self) -> Result<(), StopReason> {
        let mut known_albums = KnownAlbums::default();
        for (at, marker) in self.markers.iter().enumerate() {
            known_albums.last.extend(
                self.read_entry(*marker, |entry| entry.albums.clone())
                    .into_iter()
                    .flatten()
                    .map(|album| (album, at)),
            );
        }
        self.fill_albums(&mut known_albums).await?;
        // An unconfirmed photo may have been listed after the first pass went by it.
        self.session
            .wait_until(|| self.uploads_finished.get().then_some(()))
            .await?;
        self.fill_albums(&mut known_albums).await?;
        self.put_in_order().await
    }

    async fn fill_albums(&self, known_albums: &mut KnownAlbums) -> Result<(), StopReason> {
        for (at, &marker) in self.markers.iter().enumerate() {
            let awaits_upload = || {
                let awaits_upload = self.read_entry(marker, |entry| {
                    matches!(entry.upload, Upload::Waiting { .. } | Upload::Sent(_))
                        && entry.steps.iter().any(is_album)
                });
                awaits_upload == Some(true) && !self.uploads_finished.get()
            };
            self.session
                .wait_until(|| (!awaits_upload()).then_some(()))
                .await?;
            let steps = self.read_entry(marker, |entry| {
                (
                    entry.id().cloned(),
                    Vec::from_iter(entry.steps.iter().filter(|step| is_album(step)).cloned()),
                )
            });
            if let Some((Some(photo), steps)) = steps
                && let [Step::Album(AlbumChoice::Named(title))] = &steps[..]
                && let Some(filling) = known_albums.filling.get_mut(title)
            {
                filling.waiting.push((at, photo));
                if filling.is_due() {
                    self.add_waiting(known_albums, title).await?;
                }
            } else {
                self.add_alone(known_albums, at).await?;
            }
        }
        for title in Vec::from_iter(known_albums.filling.keys().cloned()) {
            self.add_waiting(known_albums, &title).await?;
        }
        known_albums.filling.clear();
        Ok(())
    }

    /// If they cannot be added together, the album takes its photos one by one from then on.
    async fn add_waiting(
        &self,
        known_albums: &mut KnownAlbums,
        title: &str,
    ) -> Result<(), StopReason> {
        let Some(mut filling) = known_albums.filling.remove(title) else {
            return Ok(());
        };
        let (session, step) = (
            self.session,
            Step::Album(AlbumChoice::Named(title.to_owned())),
        );
        let change_all = |photos: &[(usize, PhotoId)], change: &dyn Fn(&mut Entry)| {
            let mut ledger = session.ledger.borrow_mut();
            Vec::from_iter(
                photos
                    .iter()
                    .filter_map(|(at, _)| ledger.change(self.markers[*at], change)),
            )
        };
        match self.fill(&filling).await? {
            Filled::Whole => {
                let rows = change_all(&filling.waiting, &|entry| {
                    entry.albums.push(filling.album.clone());
                    entry.finish_step(&step, Ok(()));
                });
                known_albums.last.extend(
                    filling
                        .waiting
                        .last()
                        .map(|(at, _)| (filling.album.clone(), *at)),
                );
                filling.held.append(&mut filling.waiting);
                known_albums.filling.insert(title.to_owned(), filling);
                return session.store(rows).await;
            }
            Filled::Short => {
                session
                    .store(change_all(&filling.held, &|entry| {
                        entry.add_step(step.clone())
                    }))
                    .await?;
                filling.waiting.splice(..0, filling.held);
            }
            Filled::Not => {}
        }
        for (at, _) in filling.waiting {
            self.add_alone(known_albums, at).await?;
        }
        Ok(())
    }

    /// Takes the album steps of the photo at this position in the job.
    async fn add_alone(&self, known_albums: &mut KnownAlbums, at: usize) -> Result<(), StopReason> {
        let marker = self.markers[at];
        while let Some((photo, step)) = self.next_step(marker, |_, step| is_album(step)) {
            let Step::Album(choice) = &step else { break };
            let added =
                StepError::split_stop(self.add_to_album(known_albums, choice, (at, photo)).await)?;
            // A photo that was already in the album has an unknown position, so it is moved too.
            let is_late = added.as_ref().is_ok_and(|(album, was_in)| {
                let last = known_albums.last.get(album).copied();
                known_albums
                    .last
                    .insert(album.clone(), at.max(last.unwrap_or(0)));
                last.is_some_and(|last| last > at || *was_in)
            });
            let added = added.map(|(album, _)| album);
            if let AlbumChoice::Named(title) = choice
                && !known_albums.filling.contains_key(title)
            {
                self.session
                    .savings
                    .borrow_mut()
                    .slow_albums
                    .insert(title.clone());
            }
            let note = |entry: &mut Entry| {
                entry.albums.extend(added.clone());
                entry
                    .steps
                    .extend(added.clone().ok().filter(|_| is_late).map(Step::Order));
                entry.finish_step(&step, added.map(drop));
            };
            self.session.update_entry(marker, note).await?;
        }
        Ok(())
    }

    /// Gives the album, and whether the photo was in it already.
    async fn add_to_album(
        &self,
        known_albums: &mut KnownAlbums,
        choice: &AlbumChoice,
        (at, photo): (usize, PhotoId),
    ) -> Result<(AlbumId, bool), StepError> {
        let mut may_be_deleted = true;
        loop {
            let (album, holds_photo) = match choice {
                AlbumChoice::Existing(album) => (album.clone(), false),
                AlbumChoice::Named(title) => match known_albums.named.get(title) {
                    Some(known) => (known.clone().map_err(StepError::Refused)?, false),
                    None => {
                        let found = StepError::split_stop(
                            self.find_or_create(known_albums, title, (at, &photo)).await,
                        )?;
                        known_albums
                            .named
                            .insert(title.clone(), found.clone().map(|(album, _)| album));
                        found.map_err(StepError::Refused)?
                    }
                },
            };
            if holds_photo {
                return Ok((album, true));
            }
            match (
                self.call_idempotent(
                    &AddPhoto {
                        album: album.clone(),
                        photo: photo.clone(),
                    },
                    &[],
                )
                .await,
                choice,
            ) {
                (Err(CallError::Failed(error)), AlbumChoice::Named(title))
                    if error.code() == Some(NOT_FOUND) && may_be_deleted =>
                {
                    (may_be_deleted, known_albums.listed) = (false, None);
                    known_albums.named.remove(title);
                    self.note_album(title, NamedAlbum::Absent).await?;
                }
                (Err(CallError::Failed(error)), _) if error.code() == Some(ALREADY_IN_ALBUM) => {
                    return Ok((album, true));
                }
                (added, _) => return Ok(added.map(|()| (album, false))?),
            }
        }
    }

    /// The album with this title, and whether `photo` is its cover.
    async fn find_or_create(
        &self,
        known_albums: &mut KnownAlbums,
        title: &str,
        (at, photo): (usize, &PhotoId),
    ) -> Result<(AlbumId, bool), StepError> {
        let session = self.session;
        let (mut requested_at, mut creations, mut attempts) =
            (session.host.now(), 0, Attempts::default());
        loop {
            let (known, began) = (session.ledger().album(title), session.host.now());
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
                self.note_album(
                    title,
                    NamedAlbum::Made {
                        id: id.clone(),
                        job: self.started,
                    },
                )
                .await?;
                return Ok((id, cover.as_ref() == Some(photo)));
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
                return Err(StepError::Refused(
                    "Flickr did not confirm that the album was made. Retry later.".into(),
                ));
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
                    description: String::new(),
                    primary: photo.clone(),
                })
                .await
            {
                Ok(id) => {
                    self.note_album(
                        title,
                        NamedAlbum::Made {
                            id: id.clone(),
                            job: self.started,
                        },
                    )
                    .await?;
                    let filling = Filling {
                        album: id.clone(),
                        held: vec![(at, photo.clone())],
                        waiting: Vec::new(),
                    };
                    known_albums.filling.insert(title.to_owned(), filling);
                    return Ok((id, true));
                }
                Err(error) if error.kind() == ErrorKind::OutcomeUnknown => {
                    (requested_at, creations) = (session.host.now(), creations + 1)
                }
                Err(error) => {
                    self.note_album(title, NamedAlbum::Absent).await?;
                    session.wait_to_retry(error, &mut attempts).await?;
                }
            }
        }
    }

    fn find_album(
        &self,
        listed: &[Album],
        title: &str,
        known: &NamedAlbum,
    ) -> Option<(AlbumId, Option<PhotoId>)> {
        let has_title = |album: &&Album| album.title.trim() == title.trim();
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

    async fn note_album(&self, title: &str, album: NamedAlbum) -> Result<(), StopReason> {
        let row = self.session.ledger.borrow_mut().set_album(title, album);
        self.session.store(vec![row]).await
    }

    async fn put_in_order(&self) -> Result<(), StopReason> {
        let mut late: Vec<(AlbumId, Vec<(Marker, PhotoId)>)> = Vec::new();
        for &marker in &self.markers {
            if let Some((photo, Step::Order(album))) =
                self.next_step(marker, |_, step| matches!(step, Step::Order(_)))
            {
                match late.iter_mut().find(|(other, _)| *other == album) {
                    Some((_, photos)) => photos.push((marker, photo)),
                    None => late.push((album, vec![(marker, photo)])),
                }
            }
        }
        for (album, photos) in late {
            let ids = photos.iter().map(|(_, photo)| photo).collect();
            let outcome =
                StepError::split_stop(self.reorder(&album, &ids).await.map_err(StepError::from))?;
            for (marker, _) in &photos {
                self.session
                    .update_entry(*marker, |entry| {
                        entry.finish_step(&Step::Order(album.clone()), outcome.clone())
                    })
                    .await?;
            }
        }
        Ok(())
    }

    /// Moves only the late photos, each before the one that follows it, so an order made by hand stays.
    async fn reorder(&self, album: &AlbumId, late: &HashSet<&PhotoId>) -> Result<(), CallError> {
        let listed = self
            .session
            .all_pages(|page| GetAlbumPhotos {
                page,
                ..GetAlbumPhotos::new(album.clone())
            })
            .await?;
        let held: Vec<PhotoId> = listed.into_iter().map(|photo| photo.id).collect();
        let members: HashSet<&PhotoId> = held.iter().collect();
        let (mut before, mut run): (HashMap<PhotoId, Vec<PhotoId>>, _) =
            (HashMap::new(), Vec::new());
        let in_job = self
            .markers
            .iter()
            .filter_map(|marker| self.read_entry(*marker, |entry| entry.id().cloned())?);
        for photo in in_job.filter(|photo| members.contains(photo)) {
            if late.contains(&photo) {
                run.push(photo);
            } else if !run.is_empty() {
                before.insert(photo, std::mem::take(&mut run));
            }
        }
        let staying = held.iter().filter(|photo| !late.contains(photo));
        let placed = staying.flat_map(|photo| {
            before
                .remove(photo)
                .into_iter()
                .flatten()
                .chain([photo.clone()])
        });
        let photos: Vec<PhotoId> = placed.chain(run).collect();
        if photos == held {
            Ok(())
        } else {
            self.call_idempotent(
                &ReorderPhotos {
                    album: album.clone(),
                    photos,
                },
                &[],
            )
            .await
        }
    }
}

fn is_album(step: &Step) -> bool {
    matches!(step, Step::Album(_))
}
