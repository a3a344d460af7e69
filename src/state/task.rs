//! Background work of which only the latest matters.

use futures_util::future::{AbortHandle, abortable};
use leptos::prelude::*;
use leptos::task::spawn_local;

#[derive(Clone, Copy, Default)]
pub struct Task(StoredValue<Option<AbortHandle>>);

impl Task {
    /// Starts `work` in place of whatever was running.
    pub fn start(self, work: impl Future<Output = ()> + 'static) {
        self.start_boxed(Box::pin(work));
    }

    /// Dropping the work aborts its requests.
    pub fn cancel(self) {
        if let Some(Some(running)) = self.0.try_update_value(Option::take) {
            running.abort();
        }
    }

    /// A task that ends with the component that is being built.
    pub fn scoped() -> Self {
        let task = Self::default();
        on_cleanup(move || task.cancel());
        task
    }

    fn start_boxed(self, work: std::pin::Pin<Box<dyn Future<Output = ()>>>) {
        self.cancel();
        let (work, handle) = abortable(work);
        self.0.set_value(Some(handle));
        spawn_local(async move { _ = work.await });
    }
}
