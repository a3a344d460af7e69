//! Compares the pictures of new records with those of the account's photos, and the photos with each other.

mod sketches;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use vitrine_flickr::PhotoId;
use vitrine_harvest::Pictures;
use vitrine_picture::{Closeness, Hashes};
use vitrine_publish::{
    Candidate, Held, Marker, Planned, Search, Seen, Sighting, Sightings, Survey,
};
use vitrine_rules::Digest;
use vitrine_sort::Arrange;

use self::sketches::{Place, Sketches};
use crate::base::Slices;
use crate::platform::Platform;

/// A picture is laid over so many of the photos whose hashes are nearest to its own.
const NEAREST: usize = 4;
/// A picture's sighting names at most so many photos that could not be read.
const MOST_UNREAD: usize = 50;

#[derive(Clone, Copy)]
pub(crate) enum Phase {
    ReadingPhotos,
    ReadingRecords,
    Comparing,
    FindingTwins,
}

/// What came of it, beside the sightings.
#[derive(Default)]
pub(crate) struct Compared {
    pub(crate) unread_photos: usize,
    pub(crate) unread_records: usize,
    /// Photos that show one picture, the oldest first.
    pub(crate) twins: Vec<Vec<PhotoId>>,
}

/// A photo that could be read: its position among all, and its hashes.
type Hashed = (usize, Hashes);

pub(super) struct Comparing<'a, P: Platform> {
    platform: &'a P,
    survey: &'a Survey,
    sketches: Sketches<'a, P>,
    /// The oldest first.
    photos: Vec<&'a Held>,
    hashed: Vec<Hashed>,
    report: &'a dyn Fn(Phase, usize, usize),
    outcome: Compared,
}

impl<'a, P: Platform> Comparing<'a, P> {
    /// `report` is told the phase, how many of it are done, and how many there are.
    pub(super) async fn read_photos(
        platform: &'a P,
        pictures: Rc<dyn Pictures<P>>,
        survey: &'a Survey,
        report: &'a dyn Fn(Phase, usize, usize),
    ) -> Self {
        let (sketches, mut photos) = (
            Sketches::open(platform, pictures).await,
            Vec::from_iter(survey.account().shown()),
        );
        photos.reverse();
        photos.arrange_by_key(|held| held.photo.uploaded);
        let places = Vec::from_iter(photos.iter().map(|held| place_of(held)));
        let hashes = sketches
            .hash_all(&places, &|done| {
                report(Phase::ReadingPhotos, done, places.len())
            })
            .await;
        let hashed = Vec::from_iter(
            hashes
                .into_iter()
                .enumerate()
                .filter_map(|(at, hashes)| Some((at, hashes?))),
        );
        let outcome = Compared {
            unread_photos: photos.len() - hashed.len(),
            ..Compared::default()
        };
        Self {
            platform,
            survey,
            sketches,
            photos,
            hashed,
            report,
            outcome,
        }
    }

    /// What is seen of each of the `new` pictures among the `strangers`, where that is not what was seen before.
    pub(super) async fn sight(
        &mut self,
        new: &[&Candidate],
        strangers: &HashSet<&PhotoId>,
        search: &Search,
        earlier: &Sightings,
    ) -> Vec<(Marker, Sighting)> {
        let is_stranger = |(at, _): &&Hashed| strangers.contains(&self.photos[*at].photo.id);
        let hashed = Vec::from_iter(self.hashed.iter().filter(is_stranger).copied());
        if hashed.is_empty() {
            return Vec::new();
        }
        let by_id = HashMap::from_iter(
            hashed
                .iter()
                .map(|pair| (&self.photos[pair.0].photo.id, pair)),
        );
        let places = Vec::from_iter(new.iter().map(|candidate| {
            Some(Place::Repository(
                candidate.source.as_ref().ok()?,
                candidate.record.datestamp(),
            ))
        }));
        let report = |done| (self.report)(Phase::ReadingRecords, done, new.len());
        let hashes = self.sketches.hash_all(&places, &report).await;
        let (mut sightings, mut slices) = (Vec::new(), Slices::new(self.platform));
        for (at, candidate) in new.iter().enumerate() {
            (self.report)(Phase::Comparing, at, new.len());
            let Some(place) = places[at] else { continue };
            let before = &earlier.still_true_of(candidate, |photo| self.survey.thumbnail(photo));
            let seen = async {
                let by_text = Vec::from_iter(search.photos_for(candidate.marker));
                self.sight_one((place, hashes[at]?), (&hashed, &by_id), by_text, before)
                    .await
            };
            match seen.await {
                Some(mut sighting) if !(sighting.photos.is_empty() && before.photos.is_empty()) => {
                    sighting.edition = Some(Sighting::edition_of(candidate));
                    sightings.extend((sighting != *before).then_some((candidate.marker, sighting)));
                }
                Some(_) => {}
                None => self.outcome.unread_records += 1,
            }
            slices.pause().await;
        }
        sightings
    }

    /// `by_text` are the photos that its text brings up, each with whether the clue is a strong one.
    async fn sight_one(
        &self,
        (place, hashes): (Place<'_>, Hashes),
        (hashed, by_id): (&[Hashed], &HashMap<&PhotoId, &Hashed>),
        by_text: Vec<(&PhotoId, bool)>,
        before: &Sighting,
    ) -> Option<Sighting> {
        let sketch = self.sketches.sketch(place).await?;
        let (mut thorough, mut weak, mut seen) = (Vec::new(), Vec::new(), BTreeMap::new());
        for (id, is_strong) in by_text {
            match by_id.get(id) {
                Some((at, _)) if is_strong => thorough.push(*at),
                Some(pair) => weak.push(**pair),
                None => _ = seen.insert(id.clone(), None),
            }
        }
        let mut knows_the_rest = !weak.is_empty() && seen.len() <= MOST_UNREAD;
        if !knows_the_rest {
            seen.clear();
        }
        thorough.extend(nearest(&hashes, &weak, u32::MAX));
        for at in thorough
            .iter()
            .copied()
            .chain(nearest(&hashes, hashed, Hashes::NEAR))
        {
            let held = self.photos[at];
            if seen.contains_key(&held.photo.id) {
                continue;
            }
            let other = self.sketches.sketch(place_of(held)?).await;
            if thorough.contains(&at) {
                seen.insert(
                    held.photo.id.clone(),
                    other.map(|other| sketch.compare(&other)),
                );
            } else if let Some(closeness) = other.and_then(|other| sketch.resembles(&other)) {
                seen.insert(held.photo.id.clone(), Some(closeness));
            }
        }
        // The further ones are unlike it only if it has been told from one of the nearer.
        let is_told_apart =
            |at: &usize| seen.get(&self.photos[*at].photo.id) == Some(&Some(Closeness::Different));
        knows_the_rest &=
            nearest(&hashes, &weak, u32::MAX).iter().any(is_told_apart) && !sketch.is_blank();
        // What was seen before of a photo that cannot be read now still holds.
        let kept = before
            .photos
            .iter()
            .filter(|kept| kept.closeness.is_some() && !by_id.contains_key(&kept.photo));
        let mut photos = Vec::from_iter(kept.cloned());
        seen.retain(|photo, _| photos.iter().all(|kept| kept.photo != *photo));
        let copy = |photo: &PhotoId| Digest::of(self.survey.thumbnail(photo).unwrap_or_default());
        photos.extend(seen.into_iter().map(|(photo, closeness)| Seen {
            copy: copy(&photo),
            photo,
            closeness,
        }));
        let newest = self.photos.last().and_then(|held| held.photo.uploaded);
        Some(Sighting {
            edition: None,
            photos,
            rest_differ_until: newest.filter(|_| knows_the_rest),
        })
    }

    /// Photos are twins if they have one marker, or show one picture.
    pub(super) async fn find_twins(mut self) -> Compared {
        // For each photo, the position of the oldest of its twins, or its own.
        let (mut oldest, mut by_marker) = (Vec::new(), HashMap::new());
        for (at, held) in self.photos.iter().enumerate() {
            oldest.push(
                held.marker
                    .map_or(at, |marker| *by_marker.entry(marker).or_insert(at)),
            );
        }
        let mut slices = Slices::new(self.platform);
        for (done, (at, hashes)) in self.hashed.iter().enumerate() {
            (self.report)(Phase::FindingTwins, done, self.hashed.len());
            for other in nearest(hashes, &self.hashed[..done], Hashes::VERY_NEAR) {
                if oldest[*at] == *at && self.closeness(*at, other).await == Some(Closeness::Same) {
                    oldest[*at] = oldest[other];
                }
            }
            slices.pause().await;
        }
        let mut groups = BTreeMap::<usize, Vec<PhotoId>>::new();
        for (at, first) in oldest
            .into_iter()
            .enumerate()
            .filter(|(at, first)| at != first)
        {
            let id = |at: usize| self.photos[at].photo.id.clone();
            groups
                .entry(first)
                .or_insert_with(|| vec![id(first)])
                .push(id(at));
        }
        self.outcome.twins = groups.into_values().collect();
        self.outcome
    }

    async fn closeness(&self, one: usize, other: usize) -> Option<Closeness> {
        let sketch = self.sketches.sketch(place_of(self.photos[one])?).await?;
        sketch.resembles(&self.sketches.sketch(place_of(self.photos[other])?).await?)
    }
}

/// How each item's picture compares with that of its own photo. `None` where one of them cannot be read.
pub(super) async fn closeness_to_own<P: Platform>(
    platform: &P,
    pictures: Rc<dyn Pictures<P>>,
    items: &[&Planned],
    survey: &Survey,
    report: &dyn Fn(usize),
) -> Vec<Option<Closeness>> {
    let sketches = Sketches::open(platform, pictures).await;
    // A collection that is rebuilt may keep its datestamps, so the title tells whether a sketch is still true.
    let editions = Vec::from_iter(items.iter().map(|item| {
        let record = &item.candidate.record;
        format!(
            "{} {:?}",
            record.datestamp(),
            Digest::of(record.title().unwrap_or_default())
        )
    }));
    let places = Vec::from_iter(items.iter().zip(&editions).flat_map(|(item, edition)| {
        let on_flickr = item
            .on_flickr()
            .and_then(|(id, _)| survey.thumbnail(id))
            .map(Place::Flickr);
        [
            item.candidate
                .source
                .as_ref()
                .ok()
                .map(|source| Place::Repository(source, edition)),
            on_flickr,
        ]
    }));
    sketches.hash_all(&places, &|done| report(done / 2)).await;
    let (mut found, mut slices) = (Vec::new(), Slices::new(platform));
    for pair in places.chunks(2) {
        let compared = async {
            Some(
                sketches
                    .sketch(pair[0]?)
                    .await?
                    .compare(&sketches.sketch(pair[1]?).await?),
            )
        };
        found.push(compared.await);
        slices.pause().await;
    }
    found
}

fn place_of(held: &Held) -> Option<Place<'_>> {
    held.thumbnail.as_deref().map(Place::Flickr)
}

/// The positions of the few nearest that are within `reach`, the nearest first.
fn nearest(own: &Hashes, others: &[Hashed], reach: u32) -> Vec<usize> {
    let mut best = Vec::<(u32, usize)>::new();
    for (at, hashes) in others {
        let distance = own.distance(hashes);
        if distance <= reach
            && best
                .get(NEAREST - 1)
                .is_none_or(|(furthest, _)| distance < *furthest)
        {
            best.insert(
                best.partition_point(|(other, _)| *other <= distance),
                (distance, *at),
            );
            best.truncate(NEAREST);
        }
    }
    best.into_iter().map(|(_, at)| at).collect()
}
