//! Fills and edits the account from the control API, as people on flickr.com would.

use serde::Deserialize;
use serde_json::{Value, json};

use super::{
    Account, Album, Collection, Group, NSID, SECONDS_PER_DAY,
    photo::{Painted, Photo},
    traces::{Comment, VISITOR},
};
use crate::control_error::ControlError;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Seed {
    photos: Vec<PhotoEdit>,
    albums: Vec<AlbumSeed>,
    collections: Vec<CollectionSeed>,
    groups: Vec<Group>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PhotoEdit {
    title: Option<String>,
    description: Option<String>,
    tags: Option<Vec<String>>,
    visitor_tag: Option<String>,
    comment: Option<String>,
    reply: Option<String>,
    picture: Option<Painted>,
    note: Option<String>,
    views: Option<u64>,
    favourites: Option<u64>,
    is_public: Option<bool>,
    is_friend: Option<bool>,
    is_family: Option<bool>,
    license: Option<u8>,
    date_taken: Option<String>,
    date_upload: Option<i64>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct AlbumSeed {
    title: String,
    description: String,
    photos: Vec<Member>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Member {
    Id(String),
    New(Box<PhotoEdit>),
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct CollectionSeed {
    title: String,
    albums: Vec<AlbumSeed>,
    collections: Vec<CollectionSeed>,
}

/// Years of uploads by hand, some of which show records of the invented collections.
const PAST: &str = include_str!("../../collections/past.json");

impl Account {
    pub fn give_a_past(&mut self, now: i64) -> Result<(), ControlError> {
        self.seed(serde_json::from_str(PAST)?, now).map(drop)
    }

    /// Adds to the account, and returns the ids of all that is new.
    pub fn seed(&mut self, seed: Seed, now: i64) -> Result<Value, ControlError> {
        let before = (self.photos.len(), self.albums.len(), self.groups.len());
        for photo in seed.photos {
            self.seed_photo(photo, now);
        }
        for album in seed.albums {
            self.seed_album(album, now)?;
        }
        for collection in seed.collections {
            let collection = self.seed_collection(collection, now)?;
            self.collections.push(collection);
        }
        for mut group in seed.groups {
            if group.id.is_empty() {
                group.id = format!("{}@N20", 3_000_001 + self.groups.len());
            }
            self.groups.push(group);
        }
        Ok(json!({
            "photos": self.photos[before.0..].iter().map(|photo| &photo.id).collect::<Vec<_>>(),
            "albums": self.albums[before.1..].iter().map(|album| &album.id).collect::<Vec<_>>(),
            "groups": self.groups[before.2..].iter().map(|group| &group.id).collect::<Vec<_>>(),
        }))
    }

    pub fn edit(&mut self, id: &str, edit: PhotoEdit, now: i64) -> Result<(), ControlError> {
        let photo = self
            .photos
            .iter_mut()
            .find(|photo| photo.id == id)
            .ok_or(ControlError::Missing("photo"))?;
        photo.last_update = now;
        edit.apply(photo);
        Ok(())
    }

    fn seed_photo(&mut self, edit: PhotoEdit, now: i64) -> String {
        let id = self.new_photo_id();
        let mut photo = Photo::new(
            id.clone(),
            edit.date_upload.unwrap_or(now - SECONDS_PER_DAY),
        );
        edit.apply(&mut photo);
        self.photos.push(photo);
        id
    }

    fn seed_album(&mut self, seed: AlbumSeed, now: i64) -> Result<String, ControlError> {
        let mut photos = Vec::new();
        for member in seed.photos {
            photos.push(match member {
                Member::Id(id) => self
                    .photo(&id)
                    .ok_or(ControlError::Missing("photo"))?
                    .id
                    .clone(),
                Member::New(edit) => self.seed_photo(*edit, now),
            });
        }
        let (id, primary) = (
            self.new_long_id(),
            photos.first().cloned().unwrap_or_default(),
        );
        let AlbumSeed {
            title, description, ..
        } = seed;
        self.albums.push(Album {
            id: id.clone(),
            title,
            description,
            primary,
            photos,
            created: now - SECONDS_PER_DAY,
        });
        Ok(id)
    }

    fn seed_collection(
        &mut self,
        seed: CollectionSeed,
        now: i64,
    ) -> Result<Collection, ControlError> {
        Ok(Collection {
            id: format!("10000000-{}", self.new_long_id()),
            title: seed.title,
            albums: seed
                .albums
                .into_iter()
                .map(|album| self.seed_album(album, now))
                .collect::<Result<_, _>>()?,
            collections: seed
                .collections
                .into_iter()
                .map(|nested| self.seed_collection(nested, now))
                .collect::<Result<_, _>>()?,
        })
    }
}

impl PhotoEdit {
    fn apply(self, photo: &mut Photo) {
        if let Some(title) = self.title {
            photo.set_title(&title);
        }
        if let Some(description) = self.description {
            photo.description = description;
        }
        if let Some(tags) = self.tags {
            photo.tags.retain(|tag| tag.author != NSID);
            photo.add_tags(tags, NSID);
        }
        photo.add_tags(self.visitor_tag.into_iter().collect(), VISITOR);
        let traces = &mut photo.traces;
        for (author, text) in [(VISITOR, self.comment), (NSID, self.reply)] {
            traces.comments.extend(text.map(|text| Comment {
                written: photo.last_update,
                author,
                text,
            }));
        }
        traces.notes.extend(self.note);
        traces.views = self.views.unwrap_or(traces.views);
        traces.favourites = self.favourites.unwrap_or(traces.favourites);
        photo.painted = self.picture.or(photo.painted.take());
        photo.is_public = self.is_public.unwrap_or(photo.is_public);
        photo.is_friend = self.is_friend.unwrap_or(photo.is_friend);
        photo.is_family = self.is_family.unwrap_or(photo.is_family);
        photo.license = self.license.unwrap_or(photo.license);
        photo.date_taken = self.date_taken.or(photo.date_taken.take());
        photo.date_upload = self.date_upload.unwrap_or(photo.date_upload);
    }
}
