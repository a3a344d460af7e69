//! Takes in a settings file or a config.php, holding back whatever could redirect or leak keys.

use vitrine_rules::{Imported, Remark, Secrets};

use super::document::{self, MAX_BYTES};
use super::{Settings, SettingsError};

/// What a file gives.
#[derive(Debug, Clone, Default)]
pub struct Import {
    pub settings: Settings,
    /// A relay that the file names. It would see Flickr's tokens, so it is set only with consent.
    pub relay: Option<String>,
    /// The keys found in a config.php, which go to the key store and never into the settings.
    pub secrets: Secrets,
    /// What a config.php's lines became.
    pub report: Vec<Remark>,
    /// What a settings file held that was not taken.
    pub left_out: Vec<String>,
    /// The aliases whose rules were replaced or removed.
    pub replaced: Vec<String>,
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
        let now = &import.settings.rules.collections;
        let lost = self
            .rules
            .collections
            .iter()
            .filter(|(alias, rules)| now.get(*alias) != Some(rules));
        import.replaced = lost.map(|(alias, _)| alias.clone()).collect();
        import
    }

    fn with_document(&self, text: &str) -> Result<Import, SettingsError> {
        let mut document = document::parse(text)?;
        let mut left_out = Vec::new();
        document.retain(|key, _| {
            let lower = key.to_ascii_lowercase();
            let is_secret = ["secret", "token", "password", "key"].iter().any(|word| lower.contains(word));
            if is_secret {
                left_out.push(format!("“{key}” was left out, since settings never hold keys."));
            } else if matches!(key.as_str(), "flickr" | "practice") {
                left_out.push(format!("“{key}” was left out: only this site's own vitrine.json can say where Flickr is."));
            } else {
                return true;
            }
            false
        });
        // A file of rules alone leaves the way to the repository, and work done by hand, as they are.
        for (key, value) in self.to_document() {
            if [
                "repository",
                "images",
                "overrides",
                "chosen_pages",
                "columns",
                "language",
            ]
            .contains(&key.as_str())
            {
                document.entry(key).or_insert(value);
            }
        }
        let mut settings = Self::from_document(document)?;
        // The file's corrections are added to the user's own, and take the place only of those to the same values.
        for (item, own) in &self.overrides {
            let merged = settings
                .overrides
                .entry(item.clone())
                .or_insert_with(|| own.clone());
            for (field, correction) in &own.corrections {
                let imported = merged
                    .corrections
                    .entry(field.clone())
                    .or_insert_with(|| correction.clone());
                if imported.value == correction.value && imported.was.is_none() {
                    imported.clone_from(correction);
                }
            }
        }
        let named = std::mem::replace(&mut settings.relay, self.relay.clone());
        let relay = Some(named).filter(|named| !named.is_empty() && *named != self.relay);
        Ok(Import {
            settings,
            relay,
            left_out,
            ..Import::default()
        })
    }

    fn with_config(&self, config: Imported) -> Import {
        let mut settings = Self {
            rules: config.rules,
            covers: config.covers,
            ..self.clone()
        };
        for (alias, rules) in &self.rules.collections {
            settings
                .rules
                .collections
                .entry(alias.clone())
                .or_insert_with(|| rules.clone());
        }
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
            settings,
            secrets: config.secrets,
            report: config.report,
            ..Import::default()
        }
    }
}
