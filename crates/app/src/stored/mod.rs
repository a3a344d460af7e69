//! The settings and the keys, and how they are kept in the browser.

mod keys;
mod notices;
mod preset;
mod settings;
mod slots;
pub(crate) mod versioned;

pub(crate) use self::keys::{KeyStore, Keys};
pub(crate) use self::notices::Notices;
pub use self::notices::{Notice, Remedy};
pub(crate) use self::settings::SettingsStore;
pub(crate) use self::slots::{SIGN_IN_KEY, Slots};
