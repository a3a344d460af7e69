//! The settings as JSON, read key by key so that an error can name the key.

use std::ops::RangeInclusive;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

const VERSION: u64 = 1;
/// About a million corrections, and as much as a page can hold in its memory while it reads them.
pub(super) const MAX_BYTES: usize = 400 << 20;

pub(super) type Document = Map<String, Value>;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum SettingsError {
    #[error("It is empty. Check that the file was saved completely.")]
    Empty,
    #[error("It is larger than {} MB, far more than settings need. Check that it is the right file.", MAX_BYTES >> 20)]
    TooLarge,
    #[error("It is not valid JSON ({0}). Mend it there, or export the settings again.")]
    Syntax(String),
    #[error(
        "It does not hold Vitrine's settings, which are a JSON object with \"version\": 1. Check that it is the right file."
    )]
    NotSettings,
    #[error(
        "It was written by a newer Vitrine (format {0}). Use that release, or update this one."
    )]
    Newer(u64),
    #[error("Its \"{key}\" cannot be used: {reason}. Correct or remove it.")]
    Key { key: &'static str, reason: String },
}

/// Every key but `version`.
pub(super) fn parse(text: &str) -> Result<Document, SettingsError> {
    if text.len() > MAX_BYTES {
        return Err(SettingsError::TooLarge);
    }
    let text = text.trim_start_matches('\u{feff}');
    if text.trim().is_empty() {
        return Err(SettingsError::Empty);
    }
    let value =
        serde_json::from_str(text).map_err(|error| SettingsError::Syntax(error.to_string()))?;
    let Value::Object(mut document) = value else {
        return Err(SettingsError::NotSettings);
    };
    // Ledger exports have a version too.
    let version = document
        .remove("version")
        .filter(|_| !document.contains_key("format"));
    match version.ok_or(SettingsError::NotSettings)?.as_u64() {
        Some(VERSION) => Ok(document),
        Some(newer) if newer > VERSION => Err(SettingsError::Newer(newer)),
        _ => Err(SettingsError::Key {
            key: "version",
            reason: "it must be 1, with no quotes or point".into(),
        }),
    }
}

pub(super) fn write(mut document: Document) -> String {
    document.insert("version".into(), VERSION.into());
    format!("{:#}\n", Value::Object(document))
}

/// Removes and reads a key. An absent or null one gives the default.
pub(super) fn take<T: DeserializeOwned + Default>(
    document: &mut Document,
    key: &'static str,
) -> Result<T, SettingsError> {
    match document.remove(key) {
        None | Some(Value::Null) => Ok(T::default()),
        Some(value) => serde_json::from_value(value).map_err(|error| SettingsError::Key {
            key,
            reason: ["u8", "u32", "u64", "usize"]
                .iter()
                .fold(error.to_string(), |reason, name| {
                    reason.replace(&format!("expected {name}"), "expected a whole number")
                }),
        }),
    }
}

/// Writes a key, unless it has its default value.
pub(super) fn put<T: Serialize + Default + PartialEq>(
    document: &mut Document,
    key: &str,
    value: &T,
) {
    if *value != T::default() {
        document.insert(key.into(), serde_json::to_value(value).unwrap_or_default());
    }
}

pub(super) fn within(
    key: &'static str,
    value: u32,
    range: RangeInclusive<u32>,
) -> Result<(), SettingsError> {
    let reason = || {
        format!(
            "{value} is not between {} and {}",
            range.start(),
            range.end()
        )
    };
    range
        .contains(&value)
        .then_some(())
        .ok_or_else(|| SettingsError::Key {
            key,
            reason: reason(),
        })
}
