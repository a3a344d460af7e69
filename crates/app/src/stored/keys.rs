//! The key store: the API key and secret, and the sign-in. Nothing here is ever exported.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vitrine_flickr::legacy::LegacyToken;
use vitrine_flickr::{Account, Consumer, Permission};

use super::{Notice, Notices, Slots, versioned};
use crate::base::Context;
use crate::command::Slot;
use crate::platform::Platform;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Keys {
    pub(crate) api_key: String,
    pub(crate) api_secret: String,
    pub(crate) account: Option<Account>,
    pub(crate) permission: Option<Permission>,
    /// From a config.php, until it is traded.
    pub(crate) old_token: Option<LegacyToken>,
    pub(crate) this_tab_only: bool,
    /// An earlier sign-in found that this browser may not read Flickr's last reply. Asking for that reply uses
    /// the approval up, so the user is to paste it instead.
    pub(crate) pastes_last_reply: bool,
}

impl Keys {
    pub(crate) fn consumer(&self) -> Consumer {
        Consumer::new(self.api_key.trim(), self.api_secret.trim())
    }
}

pub(crate) struct KeyStore<P> {
    context: Rc<Context<P>>,
    notices: Rc<Notices<P>>,
    slots: Rc<Slots<P>>,
    current: RefCell<Rc<Keys>>,
    account_edition: Cell<u32>,
}

impl<P: Platform> KeyStore<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        notices: &Rc<Notices<P>>,
        slots: &Rc<Slots<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            notices: notices.clone(),
            slots: slots.clone(),
            current: RefCell::default(),
            account_edition: Cell::default(),
        })
    }

    pub(crate) fn get(&self) -> Rc<Keys> {
        self.current.borrow().clone()
    }

    pub(crate) fn is_signed_in(&self) -> bool {
        self.current.borrow().account.is_some()
    }

    /// The account's id as decisions name it. It is empty while nobody is signed in.
    pub(crate) fn account_id(&self) -> String {
        let keys = self.current.borrow();
        let id = keys.account.as_ref().map(|account| account.id.to_string());
        id.unwrap_or_default()
    }

    /// Rises with each signing in or out since the page was loaded.
    pub(crate) fn account_edition(&self) -> u32 {
        self.account_edition.get()
    }

    pub(crate) fn load(&self) {
        self.current.replace(Rc::new(self.stored()));
    }

    /// Takes up what another tab has stored.
    pub(crate) fn reread(&self) {
        self.show(self.stored());
    }

    pub(crate) fn edit(&self, change: impl FnOnce(&mut Keys)) {
        let mut keys = Keys::clone(&self.get());
        change(&mut keys);
        let text = versioned::encode(&keys);
        let is_saved = if keys.this_tab_only {
            self.slots.write_for_this_tab(Slot::Keys, &text)
        } else {
            self.slots.write(Slot::Keys, &text)
        };
        if !is_saved {
            self.notices.add(Notice::KeysUnsaved);
        }
        self.show(keys);
    }

    pub(crate) fn forget(&self) {
        self.slots.erase(Slot::Keys);
        self.show(Keys::default());
    }

    fn stored(&self) -> Keys {
        self.slots.read(Slot::Keys).unwrap_or_default()
    }

    fn show(&self, keys: Keys) {
        if keys.account != self.get().account {
            self.account_edition.update(|edition| edition + 1);
        }
        self.current.replace(Rc::new(keys));
        self.context.changed();
    }
}
