//! Adds photos to albums in the order of the job, which is what keeps them in source order.

use std::collections::HashMap;

use vitrine_flickr::calls::{AddPhoto, Album};
use vitrine_flickr::{AlbumId, PhotoId};

use super::Run;
use super::filling::{Filled, Filling};
use super::steps::StepError;
use crate::ledger::{Entry, Line, NamedAlbum, Step, Upload};
use crate::listed::NOT_FOUND;
use crate::session::Listing;
use crate::{AlbumChoice, CallError, Host, Reason, StopReason};

const ALREADY_IN_ALBUM: u32 = 3;

#[derive(Clone, Copy, PartialEq)]
enum Joined {
    Now,
    AsItsCover,
    Earlier,
}

/// What this run has learnt about albums.
#[derive(Default)]
pub(super) struct KnownAlbums {
    pub(super) listed: Option<Listing<Album>>,
    named: HashMap<String, Result<AlbumId, Reason>>,
    /// The position in the job of the last photo that each album holds.
    last: HashMap<AlbumId, usize>,
    /// By title, those that this run has made and nobody else is known to have touched.
    pub(super) filling: HashMap<String, Filling>,
}

impl<H: Host> Run<'_, H> {
    pub(super) async fn album_worker(&self) -> Result<(), StopReason> {
        let mut known_albums = KnownAlbums::default();
        for (at, marker) in self.markers.iter().enumerate() {
            known_albums.last.extend(
                self.read_entry(*marker, |entry| {
                    [&entry.facts.albums[..], &entry.facts.found_in].concat()
                })
                .into_iter()
                .flatten()
                .map(|album| (album, at)),
            );
        }
        // Two runs that start together would each make the album.
        let may_begin = || self.turns.borrow().leads() || self.uploads_finished.get();
        self.session
            .wait_until(|| may_begin().then_some(()))
            .await?;
        self.fill_albums(&mut known_albums).await?;
        // An unconfirmed photo may have been listed after the first pass went by it.
        self.session
            .wait_until(|| self.uploads_finished.get().then_some(()))
            .await?;
        self.fill_albums(&mut known_albums).await?;
        // An album that had to be made again takes its earlier photos once more.
        self.fill_albums(&mut known_albums).await?;
        self.put_in_order().await?;
        self.keep_albums_up().await
    }

    async fn fill_albums(&self, known_albums: &mut KnownAlbums) -> Result<(), StopReason> {
        for (at, &marker) in self.markers.iter().enumerate() {
            let awaits_upload = || {
                let awaits_upload = self.read_entry(marker, |entry| {
                    matches!(entry.upload, Upload::Waiting { .. } | Upload::Sent(_))
                        && entry.work.steps.iter().any(is_album)
                });
                awaits_upload == Some(true) && !self.uploads_finished.get()
            };
            self.session
                .wait_until(|| (!awaits_upload()).then_some(()))
                .await?;
            let steps = self.read_entry(marker, |entry| {
                (
                    entry.id().cloned(),
                    Vec::from_iter(
                        entry
                            .work
                            .steps
                            .iter()
                            .filter(|step| is_album(step))
                            .cloned(),
                    ),
                )
            });
            let Some((Some(photo), steps)) = steps else {
                continue;
            };
            for step in steps {
                if let Step::Album(AlbumChoice::Named(title)) = &step
                    && let Some(filling) = known_albums.filling.get_mut(title)
                {
                    filling.waiting.push((at, photo.clone()));
                    if filling.is_due() {
                        self.add_waiting(known_albums, title).await?;
                    }
                } else {
                    self.add_alone(known_albums, at, &step).await?;
                }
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
                    entry.facts.albums.push(filling.album.clone());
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
            self.add_alone(known_albums, at, &step).await?;
        }
        Ok(())
    }

    /// Takes this step of the photo at this position in the job, if that is still to do.
    async fn add_alone(
        &self,
        known_albums: &mut KnownAlbums,
        at: usize,
        step: &Step,
    ) -> Result<(), StopReason> {
        let marker = self.markers[at];
        if let (Some((photo, step)), Step::Album(choice)) =
            (self.next_step(marker, |_, own| own == step), step)
        {
            let added =
                StepError::split_stop(self.add_to_album(known_albums, choice, (at, photo)).await)?;
            // A photo that was already in the album has an unknown position, so it is moved too.
            let is_late = added.as_ref().is_ok_and(|(album, was_in)| {
                let last = known_albums.last.get(album).copied();
                known_albums
                    .last
                    .insert(album.clone(), at.max(last.unwrap_or(0)));
                last.is_some_and(|last| last > at || *was_in != Joined::Now)
            });
            // A photo that this job has uploaded can be in an album only through a call whose reply was lost.
            let was_there = matches!(added, Ok((_, Joined::Earlier)))
                && !matches!(self.job.lines[self.lines[at]], Line::Upload(_));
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
                let albums = if was_there {
                    &mut entry.facts.found_in
                } else {
                    &mut entry.facts.albums
                };
                albums.extend(added.clone().ok().filter(|album| !albums.contains(album)));
                entry
                    .work
                    .steps
                    .extend(added.clone().ok().filter(|_| is_late).map(Step::Order));
                entry.finish_step(&step, added.map(drop));
            };
            self.session.update_entry(marker, note).await?;
        }
        Ok(())
    }

    async fn add_to_album(
        &self,
        known_albums: &mut KnownAlbums,
        choice: &AlbumChoice,
        (at, photo): (usize, PhotoId),
    ) -> Result<(AlbumId, Joined), StepError> {
        // A title that a rule made may hold what has been taken out since.
        let is_by_rule = matches!(choice, AlbumChoice::Named(_))
            && self.options_of(self.markers[at]).album.as_ref() != Some(choice);
        if is_by_rule && self.is_corrected_since(self.markers[at]) {
            return Err(StepError::Refused(Reason::CorrectedSince));
        }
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
                return Ok((album, Joined::AsItsCover));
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
                    self.note_deleted(title, &album).await?;
                }
                (Err(CallError::Failed(error)), _) if error.code() == Some(ALREADY_IN_ALBUM) => {
                    return Ok((album, Joined::Earlier));
                }
                (added, _) => return Ok(added.map(|()| (album, Joined::Now))?),
            }
        }
    }

    /// The job's photos that were in it go into the album that takes its place.
    async fn note_deleted(&self, title: &str, album: &AlbumId) -> Result<(), StopReason> {
        let rows = {
            let mut ledger = self.session.ledger.borrow_mut();
            let step = Step::Album(AlbumChoice::Named(title.to_owned()));
            let join_again = |entry: &mut Entry| {
                entry.facts.albums.retain(|other| other != album);
                entry.add_step(step.clone());
            };
            let was_in = Vec::from_iter(self.markers.iter().filter(|marker| {
                ledger
                    .entry(**marker)
                    .is_some_and(|entry| entry.facts.albums.contains(album))
            }));
            let mut rows = Vec::from_iter(
                was_in
                    .iter()
                    .filter_map(|marker| ledger.change(**marker, join_again)),
            );
            if let Some(mut job) = ledger.job().cloned().filter(|_| !was_in.is_empty()) {
                job.remade_albums.insert(title.to_owned());
                rows.push(ledger.set_job(job));
            }
            rows.push(ledger.set_album(title, NamedAlbum::Absent));
            rows
        };
        self.session.store(rows).await
    }
}

fn is_album(step: &Step) -> bool {
    matches!(step, Step::Album(_))
}
