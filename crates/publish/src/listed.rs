//! A photo as Flickr lists it, read in Vitrine's terms.

use std::collections::BTreeSet;

use vitrine_flickr::calls;
use vitrine_rules::{DateTaken, Licence, Photo, Place, PlaceContext};

use crate::marker::Marker;

/// Every file is sent under this name, which Flickr gives to a photo that has no title.
pub(crate) const FILE_STEM: &str = "photo";

pub(crate) fn marker_of(photo: &calls::Photo) -> Option<Marker> {
    photo
        .machine_tags
        .iter()
        .chain(&photo.tags)
        .find_map(|tag| Marker::from_tag(tag))
}

/// A listed photo in the rules' terms.
pub(crate) fn as_photo(listed: &calls::Photo) -> Photo {
    let date_taken = listed.date_taken.as_ref().and_then(|date| {
        Some(DateTaken {
            text: date.date.clone(),
            granularity: date.granularity.code().try_into().ok()?,
        })
    });
    let place = listed.location.as_ref().map(|at| Place {
        latitude: at.latitude,
        longitude: at.longitude,
        accuracy: 16,
        context: PlaceContext::Unknown,
    });
    let tags: BTreeSet<String> = listed
        .machine_tags
        .iter()
        .chain(&listed.tags)
        .cloned()
        .collect();
    Photo {
        title: listed.title.clone(),
        description: listed.description.clone(),
        tags: tags.into_iter().collect(),
        date_taken,
        place,
        licence: listed
            .license
            .and_then(|id| Licence::from_id(id.0.try_into().ok()?)),
        album: None,
    }
}
