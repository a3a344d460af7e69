//! The settings and the keys, and how they are kept in the browser.

mod keys;
mod notices;
mod settings;
mod slots;
pub(crate) mod versioned;

pub(crate) use self::keys::{KeyStore, Keys};
pub use self::notices::Notice;
pub(crate) use self::notices::Notices;
pub(crate) use self::settings::SettingsStore;
pub(crate) use self::slots::{SIGN_IN_KEY, Slots};
