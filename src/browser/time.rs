//! The clock, timers that keep their pace in a hidden tab, and sharing the thread with the user.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::Duration;

use futures_channel::oneshot;
use js_sys::Date;
use leptos::prelude::{set_timeout, window};
use wasm_bindgen::prelude::*;
use web_sys::{MessageChannel, Worker};

use super::js;

/// Long work gives way this often, in milliseconds, so that typing stays smooth.
const SLICE: f64 = 10.0;

thread_local! {
    /// Sleepers, and the time that each is due.
    static SLEEPERS: RefCell<Vec<(u64, oneshot::Sender<()>)>> = RefCell::default();
    static WORKER: Option<Worker> = timer_worker();
    static WAITING: RefCell<VecDeque<oneshot::Sender<()>>> = RefCell::default();
    static CHANNEL: Option<MessageChannel> = task_channel();
}

/// Milliseconds since 1970.
pub fn now() -> u64 {
    Date::now() as u64
}

/// Today as (year, month, day), where the user is.
pub fn today() -> (u16, u8, u8) {
    let date = Date::new_0();
    (
        date.get_full_year() as u16,
        date.get_month() as u8 + 1,
        date.get_date() as u8,
    )
}

/// A moment as the user would write it, with its day unless that is today.
pub fn clock_time(at: u64) -> String {
    let date = Date::new(&(at as f64).into());
    let options = js::object("timeStyle", "short");
    if date.to_date_string() != Date::new_0().to_date_string() {
        let _ = js_sys::Reflect::set(&options, &"dateStyle".into(), &"medium".into());
    }
    date.to_locale_string("default", &options).into()
}

/// Waits on the worker's timer and on the page's own, in case the worker could not be loaded.
pub async fn sleep(duration: Duration) {
    let (wake, woken) = oneshot::channel();
    let due = now() + duration.as_millis() as u64;
    SLEEPERS.with_borrow_mut(|sleepers| sleepers.push((due, wake)));
    WORKER.with(|worker| {
        worker
            .as_ref()
            .map(|worker| worker.post_message(&(duration.as_millis() as f64 + 1.0).into()))
    });
    set_timeout(move || wake_until(due), duration);
    let _ = woken.await;
}

fn wake_until(time: u64) {
    let is_over = |(due, wake): &(u64, oneshot::Sender<()>)| *due <= time || wake.is_canceled();
    let (over, rest): (Vec<_>, Vec<_>) = SLEEPERS.take().into_iter().partition(is_over);
    SLEEPERS.set(rest);
    over.into_iter().for_each(|(_, wake)| _ = wake.send(()));
}

fn timer_worker() -> Option<Worker> {
    let worker = Worker::new("timer.js").ok()?;
    worker.set_onmessage(Some(
        Closure::<dyn Fn()>::new(|| wake_until(now()))
            .into_js_value()
            .unchecked_ref(),
    ));
    Some(worker)
}

/// Lets the browser paint and handle input. Unlike a timer, a message is not delayed.
pub async fn give_way() {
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
        _ = WAITING
            .with_borrow_mut(VecDeque::pop_front)
            .map(|wake| wake.send(()))
    };
    channel.port1().set_onmessage(Some(
        Closure::<dyn Fn()>::new(wake_one)
            .into_js_value()
            .unchecked_ref(),
    ));
    Some(channel)
}

/// Cuts a long loop into slices.
pub struct Slices {
    clock: Option<web_sys::Performance>,
    started: f64,
}

impl Slices {
    pub fn new() -> Self {
        let clock = window().performance();
        Self {
            started: clock.as_ref().map_or(0.0, web_sys::Performance::now),
            clock,
        }
    }

    /// Gives way if this slice is used up.
    pub async fn pause(&mut self) {
        if let Some(clock) = self
            .clock
            .as_ref()
            .filter(|clock| clock.now() - self.started > SLICE)
        {
            give_way().await;
            self.started = clock.now();
        }
    }
}
