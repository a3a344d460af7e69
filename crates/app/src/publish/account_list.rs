//! The account's photos as Flickr lists them now, read while a screen shows their states or their numbers.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use vitrine_publish::{Holdings, Moment};

use super::{Depth, Publisher, Reading, Sessions};
use crate::base::{Context, Failure, Follower, Navigation, Task, moment};
use crate::command::Screen;
use crate::platform::Platform;
use crate::stored::KeyStore;

/// Coming back to a screen after this long asks Flickr what has changed.
const FRESH_FOR: Duration = Duration::from_secs(600);

pub(crate) struct AccountList<P: Platform> {
    context: Rc<Context<P>>,
    navigation: Rc<Navigation<P>>,
    keys: Rc<KeyStore<P>>,
    sessions: Rc<Sessions<P>>,
    publisher: Rc<Publisher<P>>,
    holdings: RefCell<Reading<Rc<Holdings>>>,
    edition: Cell<u32>,
    /// When the last reading began, unless what it gave no longer holds.
    asked_at: Cell<Option<Moment>>,
    under_way: Cell<Option<Depth>>,
    reading: Task,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Inputs {
    account: u32,
    is_running: bool,
    /// The screen on show, if it is one that needs the list.
    screen: Option<Screen>,
}

impl<P: Platform> Follower for AccountList<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        Inputs {
            account: self.keys.account_edition(),
            is_running: self.publisher.is_running(),
            screen: [Screen::Collections, Screen::OnFlickr]
                .into_iter()
                .find(|screen| self.navigation.shows(*screen)),
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        if (now.account != before.account || now.is_running) && self.asked_at.take().is_some() {
            self.reading.cancel();
            self.set(Reading::Pending);
        }
        let has_failed = matches!(self.holdings(), Reading::Failed(_));
        let is_due = self.asked_at.get().is_none_or(|at| {
            has_failed || moment(&self.context.platform).at_most_since(at) > FRESH_FOR
        });
        if now.screen.is_some() && is_due {
            self.read(Depth::Changes);
        }
    }
}

impl<P: Platform> AccountList<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        navigation: &Rc<Navigation<P>>,
        keys: &Rc<KeyStore<P>>,
        sessions: &Rc<Sessions<P>>,
        publisher: &Rc<Publisher<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            navigation: navigation.clone(),
            keys: keys.clone(),
            sessions: sessions.clone(),
            publisher: publisher.clone(),
            holdings: RefCell::default(),
            edition: Cell::default(),
            asked_at: Cell::default(),
            under_way: Cell::default(),
            reading: Task::default(),
        })
    }

    pub(crate) fn holdings(&self) -> Reading<Rc<Holdings>> {
        self.holdings.borrow().clone()
    }

    /// `None` until they have been read.
    pub(crate) fn known(&self) -> Option<Rc<Holdings>> {
        match self.holdings() {
            Reading::Read(holdings) => Some(holdings),
            _ => None,
        }
    }

    pub(crate) fn edition(&self) -> u32 {
        self.edition.get()
    }

    pub(crate) fn is_reading(&self) -> bool {
        self.under_way.get().is_some()
    }

    pub(crate) fn read(self: &Rc<Self>, depth: Depth) {
        if !self.keys.is_signed_in()
            || self.publisher.is_running()
            || self.under_way.get() == Some(Depth::Everything)
        {
            return;
        }
        self.under_way.set(Some(depth));
        self.asked_at.set(Some(moment(&self.context.platform)));
        let this = self.clone();
        self.reading.start(&self.context, async move {
            let read = async {
                let session = this.sessions.open().await?;
                this.sessions
                    .holdings(&session, depth)
                    .await
                    .map_err(Failure::quoting)
            };
            this.set(
                read.await
                    .map(Rc::new)
                    .map_or_else(Reading::Failed, Reading::Read),
            );
        });
    }

    fn set(&self, holdings: Reading<Rc<Holdings>>) {
        self.under_way.take();
        self.holdings.replace(holdings);
        self.edition.update(|edition| edition + 1);
        self.context.changed();
    }
}
