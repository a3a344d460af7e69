//! Versioned values in local storage. What cannot be read is left there and reported.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use super::notices::{Notice, Notices, Remedy};
use crate::base::Context;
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

    /// Follows "Your stored".
    fn name(self) -> &'static str {
        match self {
            Self::Settings => "settings",
            Self::Keys => "keys",
            Self::Budget => "count of this hour's calls to Flickr",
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
    pub(crate) fn read<T>(
        &self,
        slot: Slot,
        parse: impl Fn(&str) -> Result<T, String>,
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
        stored(Area::Session)
            .and_then(Result::ok)
            .or(lasting.and_then(Result::ok))
    }

    /// Tells whether the value was kept.
    #[must_use]
    pub(crate) fn write(&self, slot: Slot, text: &str) -> bool {
        let platform = &self.context.platform;
        if self.is_unreadable(slot) {
            return platform.set_item(Area::Session, slot.key(), text);
        }
        platform.remove_item(Area::Session, slot.key());
        platform.set_item(Area::Local, slot.key(), text)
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
        if platform.set_item(
            Area::Local,
            &format!("{}.kept.{}", slot.key(), platform.now().0),
            &old,
        ) {
            platform.remove_item(Area::Local, slot.key());
            self.unreadable.borrow_mut().remove(&slot);
        }
        self.notices
            .dismiss(|notice| notice.remedy == Some(Remedy::PutAside(slot)));
    }

    fn is_unreadable(&self, slot: Slot) -> bool {
        self.unreadable.borrow().contains(&slot)
    }

    fn report(&self, slot: Slot, reason: &str) {
        if self.unreadable.borrow_mut().insert(slot) {
            let text = format!(
                "Your stored {} could not be read and will be left untouched. {reason} \
                 Until then, changes last only for this tab.",
                slot.name()
            );
            self.notices.push(Notice {
                text,
                remedy: Some(Remedy::PutAside(slot)),
            });
        }
    }
}
