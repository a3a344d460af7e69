//! The key store: the API key and secret, and the sign-in. Nothing here is ever exported.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use vitrine_flickr::legacy::LegacyToken;
use vitrine_flickr::{Account, Consumer, Permission};

use super::app;
use super::slot::{self, Slot};
use crate::browser::storage;

const SLOT: Slot = Slot {
    key: "vitrine.keys",
    name: "keys",
};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Keys {
    pub api_key: String,
    pub api_secret: String,
    pub account: Option<Account>,
    pub permission: Option<Permission>,
    /// From a config.php, until it is traded.
    pub old_token: Option<LegacyToken>,
    pub this_tab_only: bool,
    /// Flickr's last reply could not be read, and asking for it uses the approval up.
    pub pastes_last_reply: bool,
}

impl Keys {
    pub fn consumer(&self) -> Consumer {
        Consumer::new(self.api_key.trim(), self.api_secret.trim())
    }
}

#[derive(Clone, Copy, Default)]
pub struct KeyStore(RwSignal<Keys>);

impl KeyStore {
    pub fn get(self) -> Keys {
        self.0.get()
    }

    pub fn now(self) -> Keys {
        self.0.get_untracked()
    }

    pub fn account(self) -> Option<Account> {
        self.0.read().account.clone()
    }

    pub fn edit(self, change: impl FnOnce(&mut Keys)) {
        let mut keys = self.now();
        change(&mut keys);
        let text = slot::encode(&keys);
        if !(if keys.this_tab_only {
            SLOT.write_for_this_tab(&text)
        } else {
            SLOT.write(&text)
        }) {
            app().notices.add("Your keys could not be saved, because the browser's storage is full or switched off. Allow this site to store data, then sign in again.");
        }
        self.show(keys);
    }

    pub fn forget(self) {
        SLOT.erase();
        app().signing_in.cancel();
        self.show(Keys::default());
    }

    pub(super) fn load(self) {
        self.0.set(SLOT.read(slot::decode).unwrap_or_default());
        storage::on_change_elsewhere(SLOT.key, move || {
            self.show(SLOT.read(slot::decode).unwrap_or_default())
        });
    }

    fn show(self, keys: Keys) {
        let is_other_sign_in = keys.account != self.now().account;
        self.0.set(keys);
        if is_other_sign_in {
            app().publisher.account_changed();
        }
    }
}
