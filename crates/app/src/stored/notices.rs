//! What has gone wrong with the page as a whole, and stays on show until it is dealt with.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::preset::PresetError;
use crate::base::{Context, Failure};
use crate::command::Slot;
use crate::platform::{DatabaseError, Platform};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Notice {
    Preset(PresetError),
    Unreadable(Slot, Failure),
    /// The value that this tab keeps for itself.
    OwnUnreadable(Slot, Failure),
    NotPutAside,
    KeysUnsaved,
    AddressUnsaved,
    AuthorUnsaved,
    /// The headings of new columns that may be withheld ones, renamed.
    ColumnsKeptBack(Vec<String>),
    ExportUnnoted(DatabaseError),
    /// What an earlier release stored could not be moved into the journal.
    NotMigrated(DatabaseError),
}

pub(crate) struct Notices<P> {
    context: Rc<Context<P>>,
    /// Each with the number by which it is dismissed.
    shown: RefCell<Vec<(u32, Notice)>>,
    added: Cell<u32>,
}

impl<P: Platform> Notices<P> {
    pub(crate) fn new(context: &Rc<Context<P>>) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            shown: RefCell::default(),
            added: Cell::default(),
        })
    }

    pub(crate) fn all(&self) -> Vec<(u32, Notice)> {
        self.shown.borrow().clone()
    }

    pub(crate) fn add(&self, notice: Notice) {
        if self
            .shown
            .borrow()
            .iter()
            .all(|(_, other)| *other != notice)
        {
            self.added.update(|added| added + 1);
            self.shown.borrow_mut().push((self.added.get(), notice));
            self.context.changed();
        }
    }

    pub(crate) fn dismiss(&self, is_done: impl Fn(u32, &Notice) -> bool) {
        self.shown
            .borrow_mut()
            .retain(|(number, notice)| !is_done(*number, notice));
    }
}
