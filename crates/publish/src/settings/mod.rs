//! The settings document: what it holds, and the site's preset that lies under the user's own.

mod document;
mod import;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use vitrine_flickr::Endpoints;
use vitrine_harvest::{ColumnChoices, Identity, ImageOptions, Record};
use vitrine_rules::{Override, Rules};

pub use self::document::SettingsError;
use self::document::{Document, take};
pub use self::import::Import;

/// Everything that a library sets. It never holds a secret.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Settings {
    pub repository: Repository,
    pub relay: String,
    pub images: ImageSettings,
    /// Seconds for which an upload may stay unlisted before it is taken for lost.
    pub waiting_time: Option<u32>,
    pub pages: Pages,
    /// Page numbers ticked by hand, by item.
    chosen_pages: BTreeMap<String, Vec<usize>>,
    pub(crate) overrides: BTreeMap<String, Override>,
    /// The pointer of each collection's cover picture, by alias.
    pub covers: BTreeMap<String, u64>,
    pub rules: Rules,
    /// What the user has said of the columns of her sheets.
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
    pub settings: Settings,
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
            settings: Settings::from_document(document)?,
        })
    }
}

impl Settings {
    pub const SIZES: std::ops::RangeInclusive<u32> = 100..=30_000;
    pub const WAITING_TIMES: std::ops::RangeInclusive<u32> = 1..=3_600;

    /// The user's stored settings, laid over the preset.
    pub fn read(stored: &str, preset: &Self) -> Result<Self, SettingsError> {
        let mut document = preset.to_document();
        document.extend(document::parse(stored)?);
        Self::from_document(document)
    }

    /// The text to store: only what differs from the preset,
    /// so that a new preset reaches staff who changed other things.
    pub fn stored(&self, preset: &Self) -> String {
        let (mut own, preset) = (self.to_document(), preset.to_document());
        for (key, value) in preset {
            match own.get(&key) {
                Some(same) if *same == value => own.remove(&key),
                Some(_) => None,
                None => own.insert(key, Value::Null),
            };
        }
        document::write(own)
    }

    /// The whole document, as a file to keep or to put beside `index.html`.
    pub fn export(&self) -> String {
        document::write(self.to_document())
    }

    /// The same, less the texts that corrections have replaced, which may be just what must not be seen.
    pub fn export_for_others(&self) -> String {
        let mut settings = self.clone();
        let corrections = settings
            .overrides
            .values_mut()
            .flat_map(|edits| edits.corrections.values_mut());
        corrections.for_each(|correction| correction.was = None);
        settings.export()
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

    pub fn edits(&self, record: &Record) -> Override {
        self.overrides
            .get(&item_key(record))
            .cloned()
            .unwrap_or_default()
    }

    pub fn set_edits(&mut self, record: &Record, mut edits: Override) {
        record.identifier().clone_into(&mut edits.identifier);
        if edits.is_empty() {
            self.overrides.remove(&item_key(record));
        } else {
            self.overrides.insert(item_key(record), edits);
        }
    }

    /// Every record's edits, by `site/key`.
    pub fn all_edits(&self) -> impl Iterator<Item = (&String, &Override)> {
        self.overrides.iter()
    }

    pub fn wants_page(&self, record: &Record, number: usize) -> bool {
        match self.chosen_pages.get(&item_key(record)) {
            Some(chosen) => chosen.contains(&number),
            None => self.pages == Pages::All || number == 1,
        }
    }

    /// With `None`, the record follows [`Settings::pages`] again.
    pub fn choose_pages(&mut self, record: &Record, numbers: Option<Vec<usize>>) {
        match numbers {
            Some(numbers) => self.chosen_pages.insert(item_key(record), numbers),
            None => self.chosen_pages.remove(&item_key(record)),
        };
    }

    fn from_document(mut document: Document) -> Result<Self, SettingsError> {
        let keys = &mut document;
        let settings = Self {
            repository: take(keys, "repository")?,
            relay: take(keys, "relay")?,
            images: take(keys, "images")?,
            waiting_time: take(keys, "waiting_time")?,
            pages: take(keys, "pages")?,
            chosen_pages: take(keys, "chosen_pages")?,
            overrides: take(keys, "overrides")?,
            covers: take(keys, "covers")?,
            columns: take(keys, "columns")?,
            language: take(keys, "language")?,
            rules: Rules {
                tags: take(keys, "tags")?,
                stop_words: take(keys, "stop_words")?,
                line_pattern: take(keys, "line_pattern")?,
                collections: take(keys, "collections")?,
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
        document::put(keys, "chosen_pages", &self.chosen_pages);
        document::put(keys, "overrides", &self.overrides);
        document::put(keys, "covers", &self.covers);
        document::put(keys, "columns", &self.columns);
        document::put(keys, "language", &self.language);
        document::put(keys, "tags", &self.rules.tags);
        document::put(keys, "stop_words", &self.rules.stop_words);
        document::put(keys, "line_pattern", &self.rules.line_pattern);
        document::put(keys, "collections", &self.rules.collections);
        document
    }
}

/// Names an item in the settings, whichever route its record came by.
pub(crate) fn item_key(record: &Record) -> String {
    let Identity { site, key } = Identity::of(record);
    format!("{site}/{key}")
}
