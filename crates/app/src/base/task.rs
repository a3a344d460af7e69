//! Background work: tasks of which only the latest matters, and long loops that give way to the user.

use std::cell::Cell;
use std::time::Duration;

use futures_util::future::{AbortHandle, abortable};
use vitrine_publish::{Moment, SteadyTime};

use super::Context;
use crate::platform::Platform;

/// Long work gives way this often, so that typing stays smooth.
const SLICE: Duration = Duration::from_millis(10);

#[derive(Default)]
pub(crate) struct Task(Cell<Option<AbortHandle>>);

impl Task {
    /// Starts `work` in place of whatever was running.
    pub(crate) fn start<P: Platform>(
        &self,
        context: &Context<P>,
        work: impl Future<Output = ()> + 'static,
    ) {
        self.cancel();
        let (work, handle) = abortable(work);
        self.0.set(Some(handle));
        context.spawn(async move {
            let _ = work.await;
        });
    }

    /// The work is dropped, which aborts its requests.
    pub(crate) fn cancel(&self) {
        if let Some(running) = self.0.take() {
            running.abort();
        }
    }
}

/// Cuts a long loop into slices.
pub(crate) struct Slices<'a, P> {
    platform: &'a P,
    started: Duration,
}

impl<'a, P: Platform> Slices<'a, P> {
    pub(crate) fn new(platform: &'a P) -> Self {
        Self {
            platform,
            started: platform.elapsed(),
        }
    }

    /// Like [`Self::pause`], for steps that are quicker than a look at the clock.
    pub(crate) async fn pause_at(&mut self, step: usize) {
        if step.is_multiple_of(64) {
            self.pause().await;
        }
    }

    /// Gives way if this slice is used up.
    pub(crate) async fn pause(&mut self) {
        if self.platform.elapsed() >= self.started + SLICE {
            self.platform.give_way().await;
            self.started = self.platform.elapsed();
        }
    }
}

/// The present, by the computer's clock and by the one that cannot jump.
pub(crate) fn moment(platform: &impl Platform) -> Moment {
    Moment {
        local: platform.now(),
        steady: SteadyTime(platform.elapsed()),
    }
}
