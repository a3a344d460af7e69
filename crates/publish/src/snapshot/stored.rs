//! The account's photos as the browser keeps them: see docs/stored-formats.md.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vitrine_flickr::calls::{DateTaken, Granularity, Location, Photo};
use vitrine_flickr::{LicenseId, PhotoId, Visibility};
use vitrine_rules::Safety;

use super::Snapshot;
use crate::held::Held;

#[derive(Serialize, Deserialize)]
struct StoredPhoto {
    id: PhotoId,
    title: String,
    description: String,
    tags: [Vec<String>; 2],
    visibility: Option<Visibility>,
    taken: Option<(String, u8)>,
    licence: Option<u16>,
    place: Option<[f64; 2]>,
    copies: [Option<String>; 2],
    /// When it was uploaded and last changed; its views, favourites and comments.
    numbers: [Option<u64>; 5],
    #[serde(default)]
    safety: Option<Safety>,
}

impl Snapshot {
    pub fn encode(photos: &[Rc<Held>]) -> String {
        serde_json::to_string(&Vec::from_iter(photos.iter().map(|held| stored(held))))
            .unwrap_or_default()
    }

    pub fn decode(text: &str) -> Option<Vec<Held>> {
        serde_json::from_str::<Vec<StoredPhoto>>(text)
            .ok()?
            .into_iter()
            .map(held)
            .collect()
    }
}

fn stored(held: &Held) -> StoredPhoto {
    let photo = held.photo.clone();
    StoredPhoto {
        id: photo.id,
        title: photo.title,
        description: photo.description,
        tags: [photo.tags, photo.machine_tags],
        visibility: photo.visibility,
        taken: photo
            .date_taken
            .map(|taken| (taken.date, taken.granularity.code())),
        licence: photo.license.map(|licence| licence.0),
        place: photo.location.map(|at| [at.latitude, at.longitude]),
        copies: [held.thumbnail.clone(), held.picture.clone()],
        safety: held.safety,
        numbers: [
            photo.uploaded,
            held.updated,
            held.views,
            held.favourites,
            held.comments,
        ],
    }
}

fn held(stored: StoredPhoto) -> Option<Held> {
    let ([tags, machine_tags], [thumbnail, picture]) = (stored.tags, stored.copies);
    let [uploaded, updated, views, favourites, comments] = stored.numbers;
    let date_taken = match stored.taken {
        Some((date, code)) => Some(DateTaken {
            date,
            granularity: Granularity::from_code(code)?,
        }),
        None => None,
    };
    let photo = Photo {
        id: stored.id,
        title: stored.title,
        description: stored.description,
        tags,
        machine_tags,
        uploaded,
        visibility: stored.visibility,
        date_taken,
        license: stored.licence.map(LicenseId),
        location: stored.place.map(|[latitude, longitude]| Location {
            latitude,
            longitude,
        }),
    };
    Some(Held {
        thumbnail,
        picture,
        updated,
        views,
        favourites,
        comments,
        safety: stored.safety,
        ..Held::uncounted(photo)
    })
}
