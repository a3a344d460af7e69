//! The clock, timers that keep their pace in a hidden tab, and sharing the thread with the user.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::Duration;

use futures_channel::oneshot;
use futures_util::future::LocalBoxFuture;
use js_sys::Date;
use leptos::prelude::set_timeout;
use vitrine_app::platform::Clock;
use vitrine_publish::LocalTime;
use vitrine_rules::Day;
use wasm_bindgen::prelude::*;
use web_sys::{MessageChannel, Worker};

use super::{Browser, js};

thread_local! {
    /// Sleepers, and when each is due by the clock that cannot jump.
    static SLEEPERS: RefCell<Vec<(Duration, oneshot::Sender<()>)>> = RefCell::default();
    static WORKER: Option<Worker> = timer_worker();
    static WAITING: RefCell<VecDeque<oneshot::Sender<()>>> = RefCell::default();
    static CHANNEL: Option<MessageChannel> = task_channel();
}

impl Clock for Browser {
    fn now(&self) -> LocalTime {
        LocalTime(Date::now() as u64)
    }

    fn elapsed(&self) -> Duration {
        elapsed()
    }

    fn today(&self) -> Option<Day> {
        local_day(&Date::new_0())
    }

    fn day_of(&self, at: LocalTime) -> Day {
        local_day(&Date::new(&(at.0 as f64).into())).unwrap_or_else(|| Day::in_utc(at.seconds()))
    }

    /// With its day, unless that is today.
    fn clock_time(&self, at: LocalTime) -> String {
        let date = Date::new(&(at.0 as f64).into());
        let options = js::object("timeStyle", "short");
        if date.to_date_string() != Date::new_0().to_date_string() {
            let _ = js_sys::Reflect::set(&options, &"dateStyle".into(), &"medium".into());
        }
        date.to_locale_string("default", &options).into()
    }

    async fn give_way(&self) {
        give_way().await;
    }

    fn spawn(&self, task: LocalBoxFuture<'static, ()>) {
        wasm_bindgen_futures::spawn_local(task);
    }
}

fn local_day(date: &Date) -> Option<Day> {
    Day::new(
        date.get_full_year().try_into().ok()?,
        date.get_month() as u8 + 1,
        date.get_date() as u8,
    )
}

pub(super) fn elapsed() -> Duration {
    let milliseconds = js::call(&js::get(&js_sys::global(), "performance"), "now", &[]);
    let milliseconds = milliseconds.ok().and_then(|time| time.as_f64());
    Duration::from_secs_f64(milliseconds.unwrap_or_default() / 1_000.0)
}

/// Waits on the worker's timer and on the page's own, in case the worker could not be loaded.
pub(super) async fn sleep(duration: Duration) {
    let (wake, woken) = oneshot::channel();
    let due = elapsed() + duration;
    SLEEPERS.with_borrow_mut(|sleepers| sleepers.push((due, wake)));
    WORKER.with(|worker| {
        worker
            .as_ref()
            .map(|worker| worker.post_message(&(duration.as_millis() as f64 + 1.0).into()))
    });
    set_timeout(move || wake_until(due), duration);
    let _ = woken.await;
}

/// For a time-out, which may come late in a hidden tab. It spares a message to the worker for every request.
pub(super) async fn sleep_at_least(duration: Duration) {
    let (wake, woken) = oneshot::channel();
    set_timeout(
        move || _ = wake.send(()),
        duration + Duration::from_millis(1),
    );
    let _ = woken.await;
}

fn wake_until(time: Duration) {
    let is_over =
        |(due, wake): &(Duration, oneshot::Sender<()>)| *due <= time || wake.is_canceled();
    let (over, rest): (Vec<_>, Vec<_>) = SLEEPERS.take().into_iter().partition(is_over);
    SLEEPERS.set(rest);
    for (_, wake) in over {
        let _ = wake.send(());
    }
}

fn timer_worker() -> Option<Worker> {
    let worker = Worker::new("timer.js").ok()?;
    worker.set_onmessage(Some(
        Closure::<dyn Fn()>::new(|| wake_until(elapsed()))
            .into_js_value()
            .unchecked_ref(),
    ));
    Some(worker)
}

/// Lets the browser paint and handle input. Unlike a timer, a message is not delayed.
pub(super) async fn give_way() {
    let (wake, woken) = oneshot::channel();
    if CHANNEL.with(|channel| {
        channel
            .as_ref()
            .is_some_and(|channel| channel.port2().post_message(&JsValue::NULL).is_ok())
    }) {
        WAITING.with_borrow_mut(|waiting| waiting.push_back(wake));
        let _ = woken.await;
    }
}

fn task_channel() -> Option<MessageChannel> {
    let channel = MessageChannel::new().ok()?;
    let wake_one = || {
        if let Some(wake) = WAITING.with_borrow_mut(VecDeque::pop_front) {
            let _ = wake.send(());
        }
    };
    channel.port1().set_onmessage(Some(
        Closure::<dyn Fn()>::new(wake_one)
            .into_js_value()
            .unchecked_ref(),
    ));
    Some(channel)
}
