//! Moves photos that came late to their places in an album.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::calls::{GetAlbumPhotos, ReorderPhotos};
use vitrine_flickr::{AlbumId, PhotoId};

use super::Run;
use super::steps::StepError;
use crate::ledger::Step;
use crate::{CallError, Host, Marker, StopReason};

impl<H: Host> Run<'_, H> {
    pub(super) async fn put_in_order(&self) -> Result<(), StopReason> {
        let mut late: Vec<(AlbumId, Vec<(Marker, PhotoId)>)> = Vec::new();
        for &marker in &self.markers {
            let Some((Some(photo), steps)) = self.read_entry(marker, |entry| {
                (entry.id().cloned(), entry.work.steps.clone())
            }) else {
                continue;
            };
            for step in steps {
                let (Step::Order(album), photo) = (step, photo.clone()) else {
                    continue;
                };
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
