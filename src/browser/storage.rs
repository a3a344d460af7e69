//! Local and session storage.

use leptos::prelude::{window, window_event_listener};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    /// Stays, and is shared by every tab.
    Local,
    /// Ends with the tab.
    Session,
}

impl Storage {
    pub fn get(self, key: &str) -> Option<String> {
        self.area()?.get_item(key).ok()?
    }

    /// Tells whether the value was stored.
    #[must_use]
    pub fn set(self, key: &str, value: &str) -> bool {
        self.area()
            .is_some_and(|area| area.set_item(key, value).is_ok())
    }

    pub fn remove(self, key: &str) {
        self.area().map(|area| area.remove_item(key));
    }

    pub fn keys(self) -> Vec<String> {
        self.area().map_or_else(Vec::new, |area| {
            (0..).map_while(|at| area.key(at).ok()?).collect()
        })
    }

    fn area(self) -> Option<web_sys::Storage> {
        match self {
            Self::Local => window().local_storage().ok()?,
            Self::Session => window().session_storage().ok()?,
        }
    }
}

/// Calls `changed` when another tab changes `key` in local storage.
pub fn on_change_elsewhere(key: &'static str, changed: impl Fn() + 'static) {
    window_event_listener(leptos::ev::storage, move |event| {
        if event.key().is_none_or(|changed| changed == key) {
            changed();
        }
    });
}
