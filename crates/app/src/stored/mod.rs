//! The journal, the settings and the keys, and how they are kept in the browser.

mod decided;
mod keys;
mod notices;
mod preset;
pub(crate) mod replaced_texts;
mod settings;
mod slots;
pub(crate) mod versioned;

pub(crate) use self::decided::{Decided, JOURNAL_PREFIX, NEWS_KEY, StorageTrouble, TeamTrouble};
pub(crate) use self::keys::{KeyStore, Keys};
pub(crate) use self::notices::{Notice, Notices};
pub(crate) use self::preset::PresetError;
pub(crate) use self::settings::SettingsStore;
pub(crate) use self::slots::{SIGN_IN_KEY, Slots};
