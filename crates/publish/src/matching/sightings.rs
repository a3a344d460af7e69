//! How pictures compared with the account's photos. The journal stores it, so that every browser holds the same back.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::Photo;
use vitrine_picture::Closeness;

use crate::Marker;
use crate::decided::{InForce, Kind, Topic};

/// What was seen of one picture.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Sighting {
    /// `None` stands for a photo that could not be read.
    pub photos: Vec<(PhotoId, Option<Closeness>)>,
    /// Of the photos that were uploaded up to this time, by Flickr's clock, those that only share a common title or
    /// number with it are unlike it, unless they are named above. There can be too many to name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rest_differ_until: Option<u64>,
}

#[derive(Debug, Clone, Default)]
pub struct Sightings(HashMap<Marker, Sighting>);

impl Sightings {
    /// Where two browsers saw differently, what holds more back counts.
    pub fn in_force(in_force: &InForce) -> Self {
        let joined = |mut all: Sighting, other: Sighting| {
            all.photos.extend(other.photos);
            Sighting {
                rest_differ_until: all.rest_differ_until.min(other.rest_differ_until),
                ..all
            }
        };
        let of_picture = |topic: Topic| match topic {
            Topic::Sighting(picture) => Some((
                picture,
                in_force
                    .read_all(&topic)
                    .into_iter()
                    .flatten()
                    .reduce(joined)?,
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

    pub fn of(&self, picture: Marker) -> &Sighting {
        static UNSEEN: Sighting = Sighting {
            photos: Vec::new(),
            rest_differ_until: None,
        };
        self.0.get(&picture).unwrap_or(&UNSEEN)
    }
}

impl Sighting {
    pub(crate) fn closeness(&self, photo: &PhotoId) -> Option<Closeness> {
        self.photos
            .iter()
            .filter(|(other, _)| other == photo)
            .filter_map(|(_, closeness)| *closeness)
            .max()
    }

    /// The photos that it brings up by itself, whatever their text.
    pub(crate) fn lookalikes(&self) -> impl Iterator<Item = &PhotoId> {
        self.photos
            .iter()
            .filter(|(_, closeness)| *closeness >= Some(Closeness::Alike))
            .map(|(photo, _)| photo)
    }

    pub(crate) fn clears(&self, photo: &Photo, has_strong_text: bool) -> bool {
        if self.photos.iter().any(|(other, _)| *other == photo.id) {
            return self.closeness(&photo.id) == Some(Closeness::Different);
        }
        !has_strong_text
            && photo
                .uploaded
                .zip(self.rest_differ_until)
                .is_some_and(|(uploaded, until)| uploaded <= until)
    }
}
