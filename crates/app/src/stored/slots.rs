//! Versioned values in local storage. What cannot be read is left there and reported.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use serde::de::DeserializeOwned;

use super::notices::{Notice, Notices};
use super::versioned;
use crate::base::{Context, Failure};
use crate::command::Slot;
use crate::platform::{Area, Platform};

/// The key in session storage of a sign-in that is under way.
pub(crate) const SIGN_IN_KEY: &str = "vitrine.sign-in";

impl Slot {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Settings => "vitrine.settings",
            Self::Keys => "vitrine.keys",
            Self::Budget => "vitrine.budget",
        }
    }
}

pub(crate) struct Slots<P> {
    context: Rc<Context<P>>,
    notices: Rc<Notices<P>>,
    /// Changes to these go to this tab's own storage, so that the unreadable value is not overwritten.
    unreadable: RefCell<HashSet<Slot>>,
}

impl<P: Platform> Slots<P> {
    pub(crate) fn new(context: &Rc<Context<P>>, notices: &Rc<Notices<P>>) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            notices: notices.clone(),
            unreadable: RefCell::default(),
        })
    }

    /// This tab's own value, or else the lasting one.
    pub(crate) fn read<T: DeserializeOwned>(&self, slot: Slot) -> Option<T> {
        self.read_with(slot, |text| {
            versioned::decode(text).map_err(Failure::Stored)
        })
    }

    pub(crate) fn read_with<T>(
        &self,
        slot: Slot,
        parse: impl Fn(&str) -> Result<T, Failure>,
    ) -> Option<T> {
        let stored = |area| {
            self.context
                .platform
                .item(area, slot.key())
                .map(|text| parse(&text))
        };
        let lasting = stored(Area::Local);
        if let Some(Err(reason)) = &lasting {
            self.report(slot, reason);
        }
        let own = stored(Area::Session);
        if let Some(Err(reason)) = &own {
            self.notices
                .add(Notice::OwnUnreadable(slot, reason.clone()));
        }
        own.and_then(Result::ok).or(lasting.and_then(Result::ok))
    }

    /// Tells whether the value was kept.
    #[must_use]
    pub(crate) fn write(&self, slot: Slot, text: &str) -> bool {
        let platform = &self.context.platform;
        if self.is_unreadable(slot) {
            return platform.set_item(Area::Session, slot.key(), text);
        }
        // This tab's own value is the only one until the lasting one is written.
        let is_kept = platform.set_item(Area::Local, slot.key(), text);
        if is_kept {
            platform.remove_item(Area::Session, slot.key());
        }
        is_kept
    }

    #[must_use]
    pub(crate) fn write_for_this_tab(&self, slot: Slot, text: &str) -> bool {
        if !self.is_unreadable(slot) {
            self.context.platform.remove_item(Area::Local, slot.key());
        }
        self.context
            .platform
            .set_item(Area::Session, slot.key(), text)
    }

    /// Removes the value and every copy that was put aside.
    pub(crate) fn erase(&self, slot: Slot) {
        let platform = &self.context.platform;
        self.unreadable.borrow_mut().remove(&slot);
        platform.remove_item(Area::Session, slot.key());
        for key in platform.item_keys(Area::Local) {
            if key.starts_with(slot.key()) {
                platform.remove_item(Area::Local, &key);
            }
        }
    }

    /// Moves an unreadable value to a key of its own, so that the slot can be used again.
    pub(crate) fn put_aside(&self, slot: Slot) {
        let platform = &self.context.platform;
        let old = platform.item(Area::Local, slot.key()).unwrap_or_default();
        if !platform.set_item(
            Area::Local,
            &format!("{}.kept.{}", slot.key(), platform.now().0),
            &old,
        ) {
            return self.notices.add(Notice::NotPutAside);
        }
        platform.remove_item(Area::Local, slot.key());
        self.unreadable.borrow_mut().remove(&slot);
        self.notices
            .dismiss(|_, notice| matches!(notice, Notice::Unreadable(other, _) if *other == slot));
    }

    fn is_unreadable(&self, slot: Slot) -> bool {
        self.unreadable.borrow().contains(&slot)
    }

    fn report(&self, slot: Slot, reason: &Failure) {
        if self.unreadable.borrow_mut().insert(slot) {
            self.notices.add(Notice::Unreadable(slot, reason.clone()));
        }
    }
}
