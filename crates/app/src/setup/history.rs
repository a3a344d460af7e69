//! History: every action in the journal, and undoing or erasing one.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use vitrine_journal::{Action, Id, Undoing};
use vitrine_publish::decided::{Deed, Kind};

use crate::base::{Cached, Context};
use crate::platform::{DatabaseError, Platform};
use crate::stored::Decided;

pub(crate) struct History<P: Platform> {
    context: Rc<Context<P>>,
    decided: Rc<Decided<P>>,
    /// Start-up reads only what is in force. The rest is read when History is first opened.
    is_read: Cell<bool>,
    /// By the number of entries.
    actions: Cached<usize, Rc<Vec<Action>>>,
    /// The action about whose erasure the user is being asked.
    asked_to_erase: Cell<Option<Id>>,
    outcome: RefCell<Option<HistoryOutcome>>,
}

/// The numbers count decisions.
#[derive(Clone)]
pub(crate) enum HistoryOutcome {
    Undone {
        undone: usize,
        overtaken: usize,
        unknown: usize,
        repeated: usize,
        concerns_photos: bool,
    },
    Erased(usize),
    Unreadable(DatabaseError),
}

impl<P: Platform> History<P> {
    pub(crate) fn new(context: &Rc<Context<P>>, decided: &Rc<Decided<P>>) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            decided: decided.clone(),
            is_read: Cell::default(),
            actions: Cached::default(),
            asked_to_erase: Cell::default(),
            outcome: RefCell::default(),
        })
    }

    pub(crate) fn read(self: &Rc<Self>) {
        let this = self.clone();
        self.context.spawn(async move {
            this.decided.catch_up().await;
            let error = this.decided.read_history().await.err();
            this.is_read.set(error.is_none());
            this.outcome.replace(error.map(HistoryOutcome::Unreadable));
            this.context.changed();
        });
    }

    /// The latest first. `None` until they have been read.
    pub(crate) fn actions(&self) -> Option<Rc<Vec<Action>>> {
        let journal = self.decided.in_force().journal();
        let is_listed = |action: &&Action| {
            action.kind.parse() != Ok(Deed::Note)
                || self.decided.in_force().batch_noted_by(action.id).is_some()
        };
        let actions = || {
            Rc::new(
                journal
                    .actions()
                    .into_iter()
                    .filter(is_listed)
                    .cloned()
                    .collect(),
            )
        };
        self.is_read
            .get()
            .then(|| self.actions.get(journal.size(), actions))
    }

    pub(crate) fn outcome(&self) -> Option<HistoryOutcome> {
        self.outcome.borrow().clone()
    }

    pub(crate) fn forget_outcome(&self) {
        self.outcome.take();
        self.asked_to_erase.take();
    }

    pub(crate) fn undo(&self, action: Id) {
        self.forget_outcome();
        let concerns_photos = self
            .decided
            .in_force()
            .journal()
            .entries_of(action)
            .any(|entry| entry.subject.kind() == Kind::Photo.key());
        let undoing = self.decided.undo(action);
        let Undoing {
            undone,
            overtaken,
            unknown,
            repeated,
            ..
        } = undoing;
        self.outcome.replace(Some(HistoryOutcome::Undone {
            undone,
            overtaken,
            unknown,
            repeated,
            concerns_photos,
        }));
    }

    pub(crate) fn asked_to_erase(&self) -> Option<Id> {
        self.asked_to_erase.get()
    }

    pub(crate) fn ask_to_erase(&self, action: Option<Id>) {
        self.outcome.take();
        self.asked_to_erase.set(action);
    }

    pub(crate) fn erase(&self) {
        if let Some(action) = self.asked_to_erase.take() {
            self.outcome
                .replace(Some(HistoryOutcome::Erased(self.decided.erase(action))));
        }
    }
}
