//! Exports the settings, imports a settings file or a config.php, and undoes that.

use std::cell::RefCell;
use std::rc::Rc;

use vitrine_flickr::legacy::LegacyToken;
use vitrine_publish::{Import, Settings};
use vitrine_rules::Secrets;

use super::Preferences;
use crate::base::{Context, files};
use crate::platform::{ChosenFile, Platform};
use crate::stored::{KeyStore, Keys, SettingsStore};

pub(crate) struct SettingsFile<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    keys: Rc<KeyStore<P>>,
    preferences: Rc<Preferences<P>>,
    outcome: RefCell<Option<Result<Rc<Imported>, String>>>,
}

/// An import that has taken effect.
pub(crate) struct Imported {
    pub(crate) file_name: String,
    pub(crate) import: Import,
    /// A sentence, if the file's encoding had to be guessed.
    pub(crate) encoding_guess: Option<String>,
    settings_before: Rc<Settings>,
    /// Set if the file's keys were taken.
    keys_before: Option<Rc<Keys>>,
}

impl Imported {
    pub(crate) fn has_ignored_keys(&self) -> bool {
        self.keys_before.is_none() && self.import.secrets != Secrets::default()
    }
}

impl<P: Platform> SettingsFile<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        keys: &Rc<KeyStore<P>>,
        preferences: &Rc<Preferences<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            settings: settings.clone(),
            keys: keys.clone(),
            preferences: preferences.clone(),
            outcome: RefCell::default(),
        })
    }

    pub(crate) fn outcome(&self) -> Option<Result<Rc<Imported>, String>> {
        self.outcome.borrow().clone()
    }

    pub(crate) fn forget_outcome(&self) {
        self.outcome.take();
    }

    pub(crate) fn export(&self) {
        self.context
            .download_json("vitrine.json", self.settings.get().export_for_others());
    }

    pub(crate) async fn import(&self, file: &ChosenFile<P::Blob>) {
        let bytes = files::read(&self.context.platform, file, Settings::MAX_FILE_BYTES).await;
        self.report(async { self.try_import(&file.name, &bytes?).await }.await);
    }

    /// For settings that were part of the file `name`.
    pub(crate) async fn import_text(&self, name: &str, text: &str) {
        self.report(self.try_import(name, text.as_bytes()).await);
    }

    fn report(&self, outcome: Result<Imported, String>) {
        self.outcome.replace(Some(outcome.map(Rc::new)));
        self.context.changed();
    }

    pub(crate) fn undo(&self) {
        let Some(Ok(imported)) = self.outcome.take() else {
            return;
        };
        self.preferences.replace(&imported.settings_before);
        if let Some(before) = &imported.keys_before {
            self.keys.edit(|keys| keys.clone_from(before));
        }
    }

    /// The relay that the file names, until the user has agreed to it. It would see her Flickr tokens.
    pub(crate) fn offered_relay(&self) -> Option<String> {
        let relay = self.outcome()?.ok()?.import.relay.clone();
        relay.filter(|relay| *relay != self.settings.get().relay)
    }

    pub(crate) fn use_offered_relay(&self) {
        if let Some(relay) = self.offered_relay() {
            self.preferences.use_relay(&relay);
        }
    }

    async fn try_import(&self, name: &str, bytes: &[u8]) -> Result<Imported, String> {
        let refuse = |reason: String| {
            format!("“{name}” was not imported, and your settings are as they were. {reason}")
        };
        let (text, encoding_guess) =
            files::text_of(bytes, &self.context.platform).map_err(refuse)?;
        let config = match Settings::is_config(&text) {
            true => Some(
                self.context
                    .platform
                    .read_config(&text)
                    .await
                    .map_err(refuse)?,
            ),
            false => None,
        };
        let settings_before = self.settings.get();
        let import = match config {
            Some(config) => settings_before.import_config(config),
            None => settings_before
                .import(&text)
                .map_err(|error| refuse(error.to_string()))?,
        };
        self.preferences.replace(&import.settings);
        let keys_before = self.take_secrets(&import.secrets);
        Ok(Imported {
            file_name: name.to_owned(),
            import,
            encoding_guess,
            settings_before,
            keys_before,
        })
    }

    /// Gives the keys as they were, if the file's were taken. A working sign-in is never replaced.
    fn take_secrets(&self, secrets: &Secrets) -> Option<Rc<Keys>> {
        if self.keys.is_signed_in() || *secrets == Secrets::default() {
            return None;
        }
        let before = self.keys.get();
        self.keys.edit(|keys| {
            if let Some(key) = &secrets.api_key {
                key.expose().clone_into(&mut keys.api_key);
            }
            if let Some(secret) = &secrets.api_secret {
                secret.expose().clone_into(&mut keys.api_secret);
            }
            keys.old_token = secrets
                .token
                .as_ref()
                .map(|token| LegacyToken(token.expose().to_owned()));
        });
        Some(before)
    }
}
