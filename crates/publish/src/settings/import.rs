//! Takes in a settings file or a config.php, holding back whatever could redirect or leak keys.

use vitrine_rules::{Imported, Remark, Secrets};

use super::document::{self, MAX_BYTES};
use super::{Contents, Handwork, Settings, SettingsError};
use crate::decided::{InForce, Topic};

/// What a file gives.
#[derive(Debug, Clone, Default)]
pub struct Import {
    pub settings: Settings,
    pub handwork: Handwork,
    /// A relay that the file names. It would see Flickr's tokens, so it is set only with consent.
    pub relay: Option<String>,
    /// The keys found in a config.php, which go to the key store and never into the settings.
    pub secrets: Secrets,
    /// What a config.php's lines became.
    pub report: Vec<Remark>,
    /// What a settings file held that was not taken.
    pub left_out: Vec<LeftOut>,
    /// The settings and the rules that were set, and that the file replaces or removes.
    pub replaced: Vec<Topic>,
    /// The standard tags that a config.php adds to the user's own.
    pub added_tags: Vec<String>,
}

/// A top-level key that no imported file may set.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum LeftOut {
    Secret(String),
    PlaceOfFlickr(String),
}

impl Settings {
    pub const MAX_FILE_BYTES: usize = MAX_BYTES;

    /// Whether `text` is to be read by [`vitrine_rules::import_config`], and then given to [`Settings::import_config`].
    pub fn is_config(text: &str) -> bool {
        let text = text.trim_start_matches('\u{feff}');
        let is_json = text.trim_start().starts_with(['{', '[']) || text.trim().is_empty();
        let is_php = [
            "<?php",
            "<?PHP",
            "<?\n",
            "<?\r",
            "<? ",
            "define",
            "$manipulate_data",
        ]
        .iter()
        .any(|sign| text.contains(sign));
        !is_json && is_php
    }

    /// These settings after importing the JSON `text`.
    pub fn import(&self, text: &str) -> Result<Import, SettingsError> {
        let text = text.trim_start_matches('\u{feff}');
        if !text.trim_start().starts_with(['{', '['])
            && !text.trim().is_empty()
            && !text.contains("\"version\"")
        {
            return Err(SettingsError::NotSettings);
        }
        Ok(self.noting_replaced(self.with_document(text)?))
    }

    pub fn import_config(&self, config: Imported) -> Import {
        self.noting_replaced(self.with_config(config))
    }

    fn noting_replaced(&self, mut import: Import) -> Import {
        let own = Vec::from_iter(self.decisions().into_iter().map(|(topic, _)| topic));
        let changed = self.decisions_towards(&import.settings, &InForce::default());
        let is_added_to = |topic: &Topic| {
            !import.added_tags.is_empty() && *topic == Topic::Setting(vec!["tags".into()])
        };
        import.replaced = changed
            .into_iter()
            .map(|(topic, _)| topic)
            .filter(|topic| own.contains(topic) && !is_added_to(topic))
            .collect();
        import
    }

    fn with_document(&self, text: &str) -> Result<Import, SettingsError> {
        let mut document = document::parse(text)?;
        let mut left_out = Vec::new();
        document.retain(|key, _| {
            let lower = key.to_ascii_lowercase();
            let is_secret = ["secret", "token", "password", "key"]
                .iter()
                .any(|word| lower.contains(word));
            if is_secret {
                left_out.push(LeftOut::Secret(key.clone()));
            } else if matches!(key.as_str(), "flickr" | "practice") {
                left_out.push(LeftOut::PlaceOfFlickr(key.clone()));
            } else {
                return true;
            }
            false
        });
        // A file of rules alone leaves the way to the repository as it is.
        for (key, value) in self.to_document() {
            if ["repository", "images", "language"].contains(&key.as_str()) {
                document.entry(key).or_insert(value);
            }
        }
        let Contents {
            mut settings,
            handwork,
        } = Contents::from_document(document)?;
        settings.rules.keep_answers_of(&self.rules);
        if settings.columns.is_empty() {
            settings.columns.clone_from(&self.columns);
        }
        let named = std::mem::replace(&mut settings.relay, self.relay.clone());
        let relay = Some(named).filter(|named| !named.is_empty() && *named != self.relay);
        Ok(Import {
            settings,
            handwork,
            relay,
            left_out,
            ..Import::default()
        })
    }

    fn with_config(&self, config: Imported) -> Import {
        // The old tool knew nothing of what was set here, so its file only adds to that.
        let mut settings = self.clone();
        let rules = &mut settings.rules;
        let added_tags = add_missing(&mut rules.tags, config.rules.tags);
        add_missing(&mut rules.stop_words, config.rules.stop_words);
        rules.line_pattern = config.rules.line_pattern.or(rules.line_pattern.take());
        rules.collections.extend(config.rules.collections);
        settings.covers.extend(config.covers);
        if let Some(url) = config.repository_url {
            settings.repository.url = url;
            settings.repository.metadata_prefix = config.metadata_prefix;
        }
        // The limit is the smaller of width and height, so that no side is ever larger than the library allowed.
        let size = config.max_width.into_iter().chain(config.max_height).min();
        let size = size.map(|size| size.clamp(*Self::SIZES.start(), *Self::SIZES.end()));
        settings.images.max_size = size.or(self.images.max_size);
        settings.images.image_url = config.image_url;
        settings.images.thumbnail_url = config.thumbnail_url;
        Import {
            added_tags: if self.rules.tags.is_empty() {
                Vec::new()
            } else {
                added_tags
            },
            settings,
            secrets: config.secrets,
            report: config.report,
            ..Import::default()
        }
    }
}

/// Gives those that `own` lacked.
fn add_missing(own: &mut Vec<String>, mut others: Vec<String>) -> Vec<String> {
    others.retain(|other| !own.contains(other));
    own.extend(others.clone());
    others
}
