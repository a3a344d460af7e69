//! How pictures compared with the account's photos. The journal stores it, so that every browser holds the same back.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::Photo;
use vitrine_harvest::ImageSource;
use vitrine_picture::Closeness;
use vitrine_rules::Digest;

use crate::decided::{InForce, Kind, Topic};
use crate::{Candidate, Marker};

/// What was seen of one picture.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Sighting {
    /// See [`Sighting::edition_of`].
    pub edition: Option<Digest>,
    pub photos: Vec<Seen>,
    /// Of the photos that were uploaded up to this time, by Flickr's clock, those that only share a common title or
    /// number with it are unlike it, unless they are named above. There can be too many to name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rest_differ_until: Option<u64>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Seen {
    pub photo: PhotoId,
    /// `None` if it could not be read.
    pub closeness: Option<Closeness>,
    /// Of the address of its small copy, which changes when its picture is replaced.
    pub copy: Digest,
}

/// A picture has more than one if two browsers saw differently.
#[derive(Debug, Clone, Default)]
pub struct Sightings(HashMap<Marker, Vec<Sighting>>);

impl Sightings {
    pub fn in_force(in_force: &InForce) -> Self {
        let of_picture = |topic: Topic| match topic {
            Topic::Sighting(picture) => Some((
                picture,
                in_force.read_all(&topic).into_iter().flatten().collect(),
            )),
            _ => None,
        };
        Self(
            in_force
                .topics(Kind::Sighting, &[])
                .into_iter()
                .filter_map(of_picture)
                .collect(),
        )
    }

    /// What was seen of a picture that may have changed since, on either side, neither clears a photo nor makes it
    /// sure. It still holds the record back. `copy_of` gives the address of a photo's small copy.
    pub fn still_true_of<'a>(
        &self,
        candidate: &Candidate,
        copy_of: impl Fn(&PhotoId) -> Option<&'a str>,
    ) -> Sighting {
        let Some(all) = self.0.get(&candidate.marker) else {
            return Sighting::default();
        };
        let mut now = Sighting {
            edition: Some(Sighting::edition_of(candidate)),
            ..Sighting::default()
        };
        let until = all.iter().map(|sighting| {
            sighting
                .rest_differ_until
                .filter(|_| sighting.edition == now.edition)
        });
        now.rest_differ_until = until.min().flatten();
        for sighting in all {
            for mut seen in sighting.photos.iter().cloned() {
                if sighting.edition != now.edition
                    || copy_of(&seen.photo).map(Digest::of) != Some(seen.copy)
                {
                    seen.closeness =
                        (seen.closeness >= Some(Closeness::Alike)).then_some(Closeness::Alike);
                }
                now.photos.push(seen);
            }
        }
        now
    }
}

impl Sighting {
    /// Stands for what is known of which scan the record has, in a way that is alike in every browser.
    pub fn edition_of(candidate: &Candidate) -> Digest {
        let size = match candidate.source {
            Ok(ImageSource::File { size, .. }) => size,
            _ => 0,
        };
        Digest::of(&format!("{} {size}", candidate.record.datestamp()))
    }

    /// Of two findings, that counts which holds more back.
    pub(crate) fn closeness(&self, photo: &PhotoId) -> Option<Closeness> {
        self.photos
            .iter()
            .filter(|seen| seen.photo == *photo)
            .filter_map(|seen| seen.closeness)
            .max()
    }

    /// The photos that it brings up by itself, whatever their text.
    pub(crate) fn lookalikes(&self) -> impl Iterator<Item = &PhotoId> {
        self.photos
            .iter()
            .filter(|seen| seen.closeness >= Some(Closeness::Alike))
            .map(|seen| &seen.photo)
    }

    pub(crate) fn clears(&self, photo: &Photo, has_strong_text: bool) -> bool {
        if self.photos.iter().any(|seen| seen.photo == photo.id) {
            return self.closeness(&photo.id) == Some(Closeness::Different);
        }
        !has_strong_text
            && photo
                .uploaded
                .zip(self.rest_differ_until)
                .is_some_and(|(uploaded, until)| uploaded <= until)
    }
}
