//! Exports the settings, imports a settings file or a config.php, and undoes that.

use std::cell::RefCell;
use std::rc::Rc;

use vitrine_flickr::legacy::LegacyToken;
use vitrine_journal::Id;
use vitrine_publish::decided::{Decision, Deed};
use vitrine_publish::{Import, Settings};
use vitrine_rules::Secrets;

use super::Preferences;
use crate::base::{Context, Failure, files};
use crate::platform::{ChosenFile, Platform};
use crate::stored::{KeyStore, Keys, SettingsStore, replaced_texts};

pub(crate) struct SettingsFile<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    keys: Rc<KeyStore<P>>,
    preferences: Rc<Preferences<P>>,
    outcome: RefCell<Option<Result<Rc<Imported>, Failure>>>,
}

/// An import that has taken effect.
pub(crate) struct Imported {
    pub(crate) file_name: String,
    pub(crate) import: Import,
    /// The decoder's note, if the file's encoding had to be guessed.
    pub(crate) encoding_guess: Option<String>,
    /// How many decisions about single records and sheets it added, and how many it had that were known.
    pub(crate) added: usize,
    pub(crate) known: usize,
    /// Those that were undone, changed or erased here, which a second import does not bring back.
    pub(crate) overtaken: usize,
    action: Id,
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

    pub(crate) fn outcome(&self) -> Option<Result<Rc<Imported>, Failure>> {
        self.outcome.borrow().clone()
    }

    pub(crate) fn forget_outcome(&self) {
        self.outcome.take();
    }

    pub(crate) fn export(&self) {
        self.context.download_json(
            "vitrine.json",
            self.settings
                .get()
                .export(self.settings.decided().in_force()),
        );
    }

    pub(crate) async fn import(&self, file: &ChosenFile<P::Blob>) {
        let bytes = files::read(&self.context.platform, file, Settings::MAX_FILE_BYTES).await;
        let outcome = async { self.try_import(&file.name, &bytes?).await }.await;
        self.report(outcome.map_err(|cause| Failure::NotImported {
            name: file.name.clone(),
            cause: Box::new(cause),
        }));
    }

    fn report(&self, outcome: Result<Imported, Failure>) {
        self.outcome.replace(Some(outcome.map(Rc::new)));
        self.context.changed();
    }

    pub(crate) fn undo(&self) {
        let Some(Ok(imported)) = self.outcome.take() else {
            return;
        };
        self.settings.decided().undo(imported.action);
        // The address and the relay are this browser's own settings, and so are not in the journal.
        let mut settings = Settings::clone(&self.settings.get());
        settings
            .repository
            .url
            .clone_from(&imported.settings_before.repository.url);
        if imported.import.relay.as_ref() == Some(&settings.relay) {
            settings.relay.clone_from(&imported.settings_before.relay);
        }
        self.preferences.move_towards(&settings);
        if let Some(before) = &imported.keys_before {
            self.keys.edit(|keys| keys.clone_from(before));
        }
    }

    async fn try_import(&self, name: &str, bytes: &[u8]) -> Result<Imported, Failure> {
        let decided = self.settings.decided();
        let (text, encoding_guess) = files::text_of(bytes, &self.context.platform)?;
        let config = match Settings::is_config(&text) {
            true => Some(
                self.context
                    .platform
                    .read_config(&text)
                    .await
                    .map_err(Failure::Quoted)?,
            ),
            false => None,
        };
        decided.catch_up().await;
        decided
            .read_history()
            .await
            .map_err(Failure::JournalUnreadable)?;
        let settings_before = self.settings.get();
        let mut import = match config {
            Some(config) => settings_before.import_config(config),
            None => settings_before.import(&text).map_err(Failure::quoting)?,
        };
        let (handwork, own) = (
            std::mem::take(&mut import.handwork),
            self.preferences.move_towards(&import.settings),
        );
        let offered = handwork.decisions.clone();
        let (action, added) = decided
            .take_in((Deed::Import, name), handwork.decisions, own)
            .await
            .map_err(Failure::JournalUnreadable)?;
        decided.note_outcome(replaced_texts::keep(&self.context, handwork.replaced_texts).await);
        let in_force = decided.in_force();
        let holds = |(topic, value): &&Decision| {
            in_force
                .values(topic)
                .iter()
                .any(|own| topic.agrees(own, value))
        };
        let holding = offered.iter().filter(holds).count();
        let keys_before = self.take_secrets(&import.secrets);
        Ok(Imported {
            file_name: name.to_owned(),
            import,
            encoding_guess,
            added: added.len(),
            known: holding.saturating_sub(added.len()),
            overtaken: offered.len() - holding,
            action,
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
