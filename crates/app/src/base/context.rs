//! The platform, and the means by which a part says that it has changed.

use std::cell::{Cell, RefCell};

use futures_channel::oneshot;
use vitrine_journal::Id;

use crate::platform::{FocusTarget, Output, Platform};

pub(crate) struct Context<P> {
    pub(crate) platform: P,
    has_changed: Cell<bool>,
    waiting: RefCell<Vec<oneshot::Sender<()>>>,
}

impl<P: Platform> Context<P> {
    pub(crate) fn new(platform: P) -> Self {
        Self {
            platform,
            has_changed: Cell::default(),
            waiting: RefCell::default(),
        }
    }

    /// Has the other parts and the page catch up shortly. It runs none of their code, so it is safe to call
    /// while something is borrowed. Commands need not call it; background tasks must.
    pub(crate) fn changed(&self) {
        self.has_changed.set(true);
        for waiter in self.waiting.take() {
            let _ = waiter.send(());
        }
    }

    /// Returns once something has changed since the last return.
    pub(crate) async fn next_change(&self) {
        self.until(|| self.has_changed.take()).await;
    }

    /// Returns once `holds` does, asking again after every change.
    pub(crate) async fn until(&self, holds: impl Fn() -> bool) {
        while !holds() {
            let (waiter, changed) = oneshot::channel();
            self.waiting.borrow_mut().push(waiter);
            let _ = changed.await;
        }
    }

    pub(crate) fn spawn(&self, task: impl Future<Output = ()> + 'static) {
        self.platform.spawn(Box::pin(task));
    }

    /// One that no other browser will make.
    pub(crate) fn new_id(&self) -> Id {
        let [a, b, c, d, e, f, g, h, ..] = self.platform.random();
        Id::random([a, b, c, d, e, f, g, h])
    }

    pub(crate) fn focus(&self, target: FocusTarget) {
        self.platform.emit(Output::Focus(target));
    }

    pub(crate) fn download(&self, name: &'static str, media_type: &'static str, bytes: Vec<u8>) {
        self.platform.emit(Output::Download {
            name,
            media_type,
            bytes,
        });
    }

    pub(crate) fn download_json(&self, name: &'static str, text: String) {
        self.download(name, "application/json", text.into());
    }

    pub(crate) fn download_csv(&self, name: &'static str, text: String) {
        self.download(name, "text/csv", text.into());
    }
}
