//! One versioned value in local storage. What cannot be read is left there and reported.

use std::cell::RefCell;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::app;
use crate::browser::storage::Storage;
use crate::browser::time;

const VERSION: u64 = 1;

thread_local! {
    /// Slots whose stored value is unreadable. They are kept in this tab's own storage instead.
    static UNREADABLE: RefCell<Vec<&'static str>> = RefCell::default();
}

#[derive(Clone, Copy)]
pub struct Slot {
    pub key: &'static str,
    /// Follows "Your stored".
    pub name: &'static str,
}

impl Slot {
    /// This tab's own value, or else the lasting one.
    pub fn read<T>(self, parse: impl Fn(&str) -> Result<T, String>) -> Option<T> {
        let lasting = Storage::Local
            .get(self.key)
            .and_then(|text| parse(&text).map_err(|reason| self.report(&reason)).ok());
        Storage::Session
            .get(self.key)
            .and_then(|text| parse(&text).ok())
            .or(lasting)
    }

    /// Tells whether the value was kept.
    #[must_use]
    pub fn write(self, text: &str) -> bool {
        if self.is_unreadable() {
            return Storage::Session.set(self.key, text);
        }
        Storage::Session.remove(self.key);
        Storage::Local.set(self.key, text)
    }

    #[must_use]
    pub fn write_for_this_tab(self, text: &str) -> bool {
        if !self.is_unreadable() {
            Storage::Local.remove(self.key);
        }
        Storage::Session.set(self.key, text)
    }

    /// Removes the value and every copy that was put aside.
    pub fn erase(self) {
        UNREADABLE.with_borrow_mut(|keys| keys.retain(|key| *key != self.key));
        Storage::Session.remove(self.key);
        Storage::Local
            .keys()
            .iter()
            .filter(|key| key.starts_with(self.key))
            .for_each(|key| Storage::Local.remove(key));
    }

    fn is_unreadable(self) -> bool {
        UNREADABLE.with_borrow(|keys| keys.contains(&self.key))
    }

    fn report(self, reason: &str) {
        if !self.is_unreadable() {
            UNREADABLE.with_borrow_mut(|keys| keys.push(self.key));
            let text = format!(
                "Your stored {} could not be read and will be left untouched. {reason} Until then, changes last only for this tab.",
                self.name
            );
            app()
                .notices
                .add_with(text, "Put it aside and go on", move || self.put_aside());
        }
    }

    fn put_aside(self) {
        let old = Storage::Local.get(self.key).unwrap_or_default();
        if Storage::Local.set(&format!("{}.kept.{}", self.key, time::now()), &old) {
            Storage::Local.remove(self.key);
            UNREADABLE.with_borrow_mut(|keys| keys.retain(|key| *key != self.key));
        }
    }
}

/// A struct as a JSON object with a `version`.
pub fn encode(value: &impl Serialize) -> String {
    let mut value = serde_json::to_value(value).unwrap_or_default();
    if let Value::Object(keys) = &mut value {
        keys.insert("version".into(), VERSION.into());
    }
    value.to_string()
}

/// The reason for a failure quotes nothing, since the text may hold keys.
pub fn decode<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    const DAMAGED: &str = "It is damaged.";
    let value: Value = serde_json::from_str(text).map_err(|_| DAMAGED)?;
    match value["version"].as_u64() {
        Some(VERSION) => serde_json::from_value(value).map_err(|_| DAMAGED.into()),
        Some(2..) => {
            Err("It was written by a newer Vitrine: use that release, or update this one.".into())
        }
        _ => Err(DAMAGED.into()),
    }
}
