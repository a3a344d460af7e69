//! The settings document: what it holds, and the site's preset that lies under the user's own.

mod document;
mod handwork;
mod import;
mod in_journal;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use vitrine_flickr::Endpoints;
use vitrine_harvest::{ColumnChoices, ImageOptions};
use vitrine_rules::Rules;

pub use self::document::SettingsError;
use self::document::{Document, take};
pub use self::handwork::Handwork;
use self::handwork::HandworkKeys;
pub use self::import::{Import, LeftOut};
pub use self::in_journal::OwnSettings;
use crate::decided::InForce;

/// Everything that a library sets. It never holds a secret.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Settings {
    pub repository: Repository,
    pub relay: String,
    pub images: ImageSettings,
    /// Seconds for which an upload may stay unlisted before it is taken for lost.
    pub waiting_time: Option<u32>,
    /// For collections that have no choice of their own.
    pub pages: Pages,
    /// The pointer of each collection's cover picture, by alias.
    pub covers: BTreeMap<String, u64>,
    pub rules: Rules,
    /// What columns are taken for in any sheet that has them, and has no choice of its own.
    pub columns: Vec<ColumnChoices>,
    /// The language to take from a IIIF manifest that has several.
    pub language: String,
    /// Keys that this version does not know, kept as they came.
    other: Map<String, Value>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Repository {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub url: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub metadata_prefix: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ImageSettings {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_size: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub template: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub image_url: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub accept_thumbnails: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub thumbnail_url: Option<String>,
}

/// Which pages of a compound object are published, unless some were ticked by hand.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Pages {
    #[default]
    All,
    First,
}

/// The site's own `vitrine.json`, the only place that may say where Flickr is.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Preset {
    pub contents: Contents,
    pub flickr: Endpoints,
    pub practice: Option<Practice>,
}

/// Marks the site as the practice one. Its keys open nothing but the sandbox.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
pub struct Practice {
    pub api_key: String,
    pub api_secret: String,
    pub gallery: String,
    /// The page on which the practice library offers its exports and sheets.
    pub files: String,
}

impl Preset {
    pub fn read(text: &str) -> Result<Self, SettingsError> {
        let mut document = document::parse(text)?;
        let flickr = take(&mut document, "flickr")?;
        let practice = take(&mut document, "practice")?;
        Ok(Self {
            flickr,
            practice,
            contents: Contents::from_document(document)?,
        })
    }
}

/// All that a settings document holds.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Contents {
    pub settings: Settings,
    pub handwork: Handwork,
}

impl Contents {
    fn from_document(mut document: Document) -> Result<Self, SettingsError> {
        let keys = HandworkKeys::take(&mut document)?;
        let settings = Settings::from_document(document)?;
        Ok(Self {
            handwork: keys.under(&settings.rules),
            settings,
        })
    }
}

impl Settings {
    pub const SIZES: std::ops::RangeInclusive<u32> = 100..=30_000;
    pub const WAITING_TIMES: std::ops::RangeInclusive<u32> = 1..=3_600;

    /// The whole document, as a file to keep or to put beside `index.html`.
    /// It has no text that a correction replaces, which may be just what must not be seen.
    pub fn export(&self, in_force: &InForce) -> String {
        let mut document = self.to_document();
        handwork::put(&mut document, in_force, &self.rules);
        document::write(document)
    }

    /// The longer side of an uploaded picture, in pixels.
    pub fn size_limit(&self) -> u32 {
        self.images.max_size.unwrap_or(2_500)
    }

    pub fn waiting_seconds(&self) -> u32 {
        self.waiting_time.unwrap_or(60)
    }

    pub fn image_options(&self, relay: Option<String>) -> ImageOptions {
        ImageOptions {
            relay,
            template: self.images.template.clone(),
            accepts_thumbnails: self.images.accept_thumbnails,
            image_endpoint: self.images.image_url.clone(),
            thumbnail_endpoint: self.images.thumbnail_url.clone(),
        }
    }

    fn from_document(mut document: Document) -> Result<Self, SettingsError> {
        let keys = &mut document;
        let settings = Self {
            repository: take(keys, "repository")?,
            relay: take(keys, "relay")?,
            images: take(keys, "images")?,
            waiting_time: take(keys, "waiting_time")?,
            pages: take(keys, "pages")?,

            covers: take(keys, "covers")?,
            columns: take(keys, "columns")?,
            language: take(keys, "language")?,
            rules: Rules {
                tags: take(keys, "tags")?,
                stop_words: take(keys, "stop_words")?,
                line_pattern: take(keys, "line_pattern")?,
                collections: take(keys, "collections")?,
                words: take(keys, "words")?,
                licences: take(keys, "licences")?,
                places: take(keys, "places")?,
            },
            other: document,
        };
        document::within("images.max_size", settings.size_limit(), Self::SIZES)?;
        document::within(
            "waiting_time",
            settings.waiting_seconds(),
            Self::WAITING_TIMES,
        )?;
        Ok(settings)
    }

    fn to_document(&self) -> Document {
        let mut document = self.other.clone();
        let keys = &mut document;
        document::put(keys, "repository", &self.repository);
        document::put(keys, "relay", &self.relay);
        document::put(keys, "images", &self.images);
        document::put(keys, "waiting_time", &self.waiting_time);
        document::put(keys, "pages", &self.pages);

        document::put(keys, "covers", &self.covers);
        document::put(keys, "columns", &self.columns);
        document::put(keys, "language", &self.language);
        document::put(keys, "tags", &self.rules.tags);
        document::put(keys, "stop_words", &self.rules.stop_words);
        document::put(keys, "line_pattern", &self.rules.line_pattern);
        document::put(keys, "collections", &self.rules.collections);
        document::put(keys, "words", &self.rules.words);
        document::put(keys, "licences", &self.rules.licences);
        document::put(keys, "places", &self.rules.places);
        document
    }
}
