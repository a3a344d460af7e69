//! Structs as JSON objects with a `version`.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use vitrine_journal::FormatError;

const VERSION: u64 = 1;

pub(crate) fn encode(value: &impl Serialize) -> String {
    let mut value = serde_json::to_value(value).unwrap_or_default();
    if let Value::Object(keys) = &mut value {
        keys.insert("version".into(), VERSION.into());
    }
    value.to_string()
}

/// A failure quotes nothing, since the text may hold keys.
pub(crate) fn decode<T: DeserializeOwned>(text: &str) -> Result<T, FormatError> {
    let value: Value = serde_json::from_str(text).map_err(|_| FormatError::Damaged)?;
    match value["version"].as_u64() {
        Some(VERSION) => serde_json::from_value(value).map_err(|_| FormatError::Damaged),
        Some(2..) => Err(FormatError::Newer),
        _ => Err(FormatError::Damaged),
    }
}
