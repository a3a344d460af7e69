//! What is sent to Flickr for one record.

use serde::{Deserialize, Serialize};
use strum::VariantArray;

use crate::{ContentKind, DateTaken, Licence, Place, Safety};

/// A photo's metadata, exactly as it is sent. The ledger stores it under its own version.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Photo {
    /// Plain text of at most 255 characters.
    pub title: String,
    /// HTML, with LF line ends.
    pub description: String,
    /// At most 75, the marker first. A tag may hold spaces but never a double quote.
    pub tags: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date_taken: Option<DateTaken>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<Place>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub licence: Option<Licence>,
    /// The album that the rule-set names for this record.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub album: Option<String>,
    /// Where these two are not set, the batch's apply.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub safety: Option<Safety>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub content_type: Option<ContentKind>,
    /// The albums that it has by its decade, or by the values of a field.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub more_albums: Vec<String>,
    /// Degrees clockwise: 90, 180 or 270.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub turn: Option<u16>,
}

impl Photo {
    /// Every album that the rules name for it.
    pub fn albums(&self) -> impl Iterator<Item = &String> {
        self.album.iter().chain(&self.more_albums)
    }
}

/// The one list of a photo's fields. Whatever treats them one by one matches on it with no wildcard, so that the
/// compiler names each place that a new field needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, VariantArray)]
pub enum PhotoField {
    Title,
    Description,
    Tags,
    Date,
    Place,
    Licence,
    Album,
    Safety,
    ContentType,
}

impl PhotoField {
    pub const ALL: &[Self] = Self::VARIANTS;

    /// It is stored, and cannot change.
    pub fn key(self) -> &'static str {
        match self {
            Self::Title => "title",
            Self::Description => "description",
            Self::Tags => "tags",
            Self::Date => "date",
            Self::Place => "place",
            Self::Licence => "licence",
            Self::Album => "album",
            Self::Safety => "safety",
            Self::ContentType => "content-type",
        }
    }

    /// What it is called where it is corrected, also as a column of a sheet of corrections.
    pub fn label(self) -> &'static str {
        match self {
            Self::Title => "Title",
            Self::Description => "Whole description",
            Self::Tags => "Tags",
            Self::Date => "Date",
            Self::Place => "Place",
            Self::Licence => "Licence",
            Self::Album => "Album",
            Self::Safety => "Safety level",
            Self::ContentType => "Content type",
        }
    }
}

/// What is written into a photo's file beside its title. An empty text is not written.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Credit {
    pub creators: Vec<String>,
    pub rights: String,
    pub link: String,
}
