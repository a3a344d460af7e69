//! What the practice account holds: photos, albums, collections and groups.

pub mod grants;
pub mod photo;
mod seeding;
pub mod text;
pub mod traces;

use std::time::Instant;

use serde::{Deserialize, Serialize};

use self::{grants::Grants, photo::Photo};

pub const SECONDS_PER_DAY: i64 = 86_400;
pub const NSID: &str = "10000001@N01";

#[derive(Default)]
pub struct Account {
    /// In upload order.
    pub photos: Vec<Photo>,
    /// The ids and checksums of deleted photos, which `dedup_check` still knows.
    pub deleted: Vec<(String, u64)>,
    pub albums: Vec<Album>,
    pub collections: Vec<Collection>,
    pub groups: Vec<Group>,
    pub tickets: Vec<Ticket>,
    pub grants: Grants,
    issued: u64,
}

#[derive(Serialize)]
pub struct Album {
    pub id: String,
    pub title: String,
    pub description: String,
    pub primary: String,
    pub photos: Vec<String>,
    pub created: i64,
}

#[derive(Serialize)]
pub struct Collection {
    pub id: String,
    pub title: String,
    pub albums: Vec<String>,
    pub collections: Vec<Collection>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    #[serde(default)]
    pub id: String,
    pub name: String,
    /// Photos wait in a queue instead of joining the pool.
    #[serde(default)]
    pub moderated: bool,
    pub limit: Option<usize>,
    #[serde(default)]
    pub queue: Vec<String>,
}

pub struct Ticket {
    pub id: String,
    pub photo: String,
    pub issued: Instant,
}

impl Account {
    pub fn new_photo_id(&mut self) -> String {
        self.issued += 1;
        (54_000_000_000 + self.issued).to_string()
    }

    /// An id as long as Flickr's album ids, which JavaScript's numbers cannot hold.
    pub fn new_long_id(&mut self) -> String {
        self.issued += 1;
        (72_177_720_300_000_000 + self.issued).to_string()
    }

    pub fn photo(&self, id: &str) -> Option<&Photo> {
        self.photos.iter().rfind(|photo| photo.id == id)
    }

    pub fn delete_photo(&mut self, id: &str) -> Option<()> {
        let photo = self
            .photos
            .remove(self.photos.iter().position(|photo| photo.id == id)?);
        self.albums.retain_mut(|album| album.remove_photo(id));
        self.deleted.push((photo.id, photo.file.checksum));
        Some(())
    }

    pub fn delete_album(&mut self, id: &str) -> Option<()> {
        self.albums
            .remove(self.albums.iter().position(|album| album.id == id)?);
        Some(())
    }
}

impl Album {
    /// Takes a photo out, and tells whether the album still exists: it ends with its last photo.
    pub fn remove_photo(&mut self, photo: &str) -> bool {
        let had_it = self.photos.iter().any(|id| id == photo);
        self.photos.retain(|id| id != photo);
        if self.primary == photo {
            self.primary = self.photos.first().cloned().unwrap_or_default();
        }
        !had_it || !self.photos.is_empty()
    }
}
