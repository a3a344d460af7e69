//! Messages that concern the whole page and stay until they are dealt with.

use std::cell::RefCell;
use std::rc::Rc;

use crate::base::Context;
use crate::base::message::Control;
use crate::command::{Command, Slot};
use crate::platform::Platform;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Notice {
    pub text: String,
    pub remedy: Option<Remedy>,
}

/// What the user can do about a notice, other than dismiss it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Remedy {
    PutAside(Slot),
    GoOnWithoutPreset,
}

impl Remedy {
    pub fn control(self) -> Control {
        match self {
            Self::PutAside(slot) => {
                Control::button("Put it aside and go on", Command::PutAside(slot))
            }
            Self::GoOnWithoutPreset => Control::button(
                "This site has none: go on without it",
                Command::GoOnWithoutPreset,
            ),
        }
    }
}

pub(crate) struct Notices<P> {
    context: Rc<Context<P>>,
    shown: RefCell<Vec<Notice>>,
}

impl<P: Platform> Notices<P> {
    pub(crate) fn new(context: &Rc<Context<P>>) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            shown: RefCell::default(),
        })
    }

    pub(crate) fn all(&self) -> Vec<Notice> {
        self.shown.borrow().clone()
    }

    pub(crate) fn add(&self, text: impl Into<String>) {
        self.push(Notice {
            text: text.into(),
            remedy: None,
        });
    }

    pub(crate) fn push(&self, notice: Notice) {
        if !self.shown.borrow().contains(&notice) {
            self.shown.borrow_mut().push(notice);
            self.context.changed();
        }
    }

    pub(crate) fn dismiss(&self, is_done: impl Fn(&Notice) -> bool) {
        self.shown.borrow_mut().retain(|notice| !is_done(notice));
    }
}
