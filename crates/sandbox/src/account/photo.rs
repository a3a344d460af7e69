//! One photo on the practice Flickr.

use std::time::Instant;

use axum::body::Bytes;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{NSID, text, traces::Traces};
use crate::picture::Reprint;

pub const MAX_TAGS: usize = 75;

#[derive(Default, Serialize)]
pub struct Photo {
    pub id: String,
    pub title: String,
    /// The description as it was sent; replies give `text::description_html` of it.
    pub description: String,
    #[serde(skip)]
    pub tags: Vec<Tag>,
    pub is_public: bool,
    pub is_friend: bool,
    pub is_family: bool,
    pub safety_level: u8,
    pub content_type: u8,
    pub hidden: u8,
    pub date_taken: Option<String>,
    pub date_granularity: u8,
    #[serde(skip)]
    pub place: Option<Place>,
    pub license: u8,
    pub groups: Vec<String>,
    pub date_upload: i64,
    pub last_update: i64,
    /// Each gives its pictures new addresses.
    pub replacements: u32,
    /// `None` for a seeded photo, which is listed at once.
    #[serde(skip)]
    pub arrived: Option<Instant>,
    #[serde(flatten)]
    pub file: File,
    #[serde(flatten)]
    pub traces: Traces,
    #[serde(skip)]
    pub painted: Option<Painted>,
}

/// The picture of a seeded photo.
#[derive(Deserialize)]
pub struct Painted {
    /// As `alias/pointer`. One that the repository lacks gives a picture that it lacks too.
    pub item: String,
    #[serde(flatten)]
    pub reprint: Reprint,
}

#[derive(Default, Serialize)]
pub struct File {
    pub file_name: String,
    pub format: FileFormat,
    pub width: usize,
    pub height: usize,
    pub bytes: usize,
    /// Its EXIF holds a place.
    pub has_place: bool,
    /// The repository item whose picture this is, if the file still says so.
    pub source: Option<String>,
    #[serde(skip)]
    pub checksum: u64,
    #[serde(skip)]
    pub kept: Option<Bytes>,
}

#[derive(Clone, Copy, Default, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum FileFormat {
    /// A seeded photo has no file.
    #[default]
    #[serde(rename = "")]
    Absent,
    Jpg,
    Png,
    Gif,
    Tif,
}

pub struct Tag {
    pub raw: String,
    pub normal: String,
    pub author: &'static str,
}

#[derive(Clone, Copy)]
pub struct Place {
    pub latitude: f64,
    pub longitude: f64,
    pub accuracy: u8,
    pub context: u8,
}

impl Photo {
    pub fn new(id: String, now: i64) -> Self {
        // The account's default is public, so that a client which says nothing is caught.
        Self {
            id,
            is_public: true,
            safety_level: 1,
            content_type: 1,
            hidden: 1,
            date_upload: now,
            last_update: now,
            ..Self::default()
        }
    }

    pub fn set_title(&mut self, title: &str) {
        self.title = title.chars().take(255).collect();
    }

    /// Adds the tags that are new, and returns how many tags there are.
    pub fn add_tags(&mut self, raw_tags: Vec<String>, author: &'static str) -> usize {
        for raw in raw_tags {
            let normal = text::normal_tag(&raw);
            if !normal.is_empty() && self.tags.iter().all(|tag| tag.normal != normal) {
                self.tags.push(Tag {
                    raw,
                    normal,
                    author,
                });
            }
        }
        self.tags.len()
    }

    pub fn tag_id(&self, tag: &Tag) -> String {
        format!(
            "10000000-{}-{}",
            self.id,
            crate::picture::checksum(tag.normal.as_bytes()) % 1_000_000_000
        )
    }

    /// Without a date of its own, a photo was taken when it was uploaded.
    pub fn taken(&self) -> String {
        let uploaded = jiff::Timestamp::from_second(self.date_upload).unwrap_or_default();
        self.date_taken
            .clone()
            .unwrap_or_else(|| uploaded.strftime("%F %T").to_string())
    }

    pub fn privacy(&self) -> &'static str {
        match (self.is_public, self.is_friend, self.is_family) {
            (true, _, _) => "public",
            (_, true, true) => "friends and family",
            (_, true, _) => "friends",
            (_, _, true) => "family",
            _ => "private",
        }
    }

    pub fn page_path(&self) -> String {
        format!("/photos/{NSID}/{}/", self.id)
    }

    /// The photo as the control API shows it.
    pub fn report(&self) -> Value {
        let mut report = json!(self);
        let derived = json!({
            "privacy": self.privacy(),
            "description_html": text::description_html(&self.description),
            "raw_tags": self.tags.iter().map(|tag| &tag.raw).collect::<Vec<_>>(),
            "tags": self.tags.iter().map(|tag| &tag.normal).collect::<Vec<_>>(),
            "latitude": self.place.map(|place| place.latitude),
            "longitude": self.place.map(|place| place.longitude),
            "accuracy": self.place.map(|place| place.accuracy),
            "context": self.place.map(|place| place.context),
        });
        crate::switches::merge(&mut report, derived);
        report
    }
}
