//! What a run holds while it lasts: the right to publish, a lit screen, and a warning before leaving.

use std::cell::Cell;
use std::rc::Rc;

use futures_channel::oneshot;
use futures_util::future::{Either, select};
use js_sys::{Function, Promise};
use leptos::ev;
use leptos::leptos_dom::helpers::WindowListenerHandle;
use leptos::prelude::{document, window, window_event_listener, window_event_listener_untyped};
use vitrine_app::platform::LockError;
use wasm_bindgen::prelude::*;

use super::js;

/// A right that one tab has at a time. The browser frees it if the tab dies.
pub struct Lock {
    release: Function,
}

impl Lock {
    /// Unless it `waits`, it fails if another tab has the right.
    pub(super) async fn acquire(name: &str, waits: bool) -> Result<Self, LockError> {
        let mut release = JsValue::UNDEFINED.unchecked_into::<Function>();
        let held = Promise::new(&mut |resolve, _| release = resolve);
        let (tell, told) = oneshot::channel();
        let on_grant = Closure::once_into_js(move |lock: JsValue| {
            let _ = tell.send(!lock.is_null());
            held
        });
        let arguments = [&name.into(), &js::object("ifAvailable", !waits), &on_grant];
        let request = js::call(
            &js::get(&window().navigator(), "locks"),
            "request",
            &arguments,
        )
        .map_err(|_| LockError::Unsupported)?;
        let lock = Self { release };
        // The request ends before the callback runs only when the browser refuses locks altogether.
        match select(told, std::pin::pin!(js::settled(request))).await {
            Either::Left((Ok(true), _)) => Ok(lock),
            Either::Left((Ok(false), _)) => Err(LockError::Taken),
            _ => Err(LockError::Unsupported),
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = self.release.call0(&JsValue::NULL);
    }
}

/// Keeps the screen awake and warns before the tab is closed, until dropped.
pub struct StayAwake {
    listeners: Vec<WindowListenerHandle>,
    wake_lock: Rc<Cell<JsValue>>,
}

impl StayAwake {
    pub(super) fn begin() -> Self {
        // Asks the browser not to clear the ledger when the disk is low.
        let _ = js::call(&js::get(&window().navigator(), "storage"), "persist", &[]);
        let wake_lock = Rc::new(Cell::new(request_wake_lock()));
        let held = wake_lock.clone();
        // The browser takes the wake lock back whenever the tab is hidden.
        let on_return = move |_| {
            if !document().hidden() {
                held.set(request_wake_lock());
            }
        };
        let listeners = vec![
            window_event_listener(ev::beforeunload, |event| event.prevent_default()),
            window_event_listener_untyped("visibilitychange", on_return),
        ];
        Self {
            listeners,
            wake_lock,
        }
    }
}

impl Drop for StayAwake {
    fn drop(&mut self) {
        for listener in self.listeners.drain(..) {
            listener.remove();
        }
        let wake_lock = self.wake_lock.take();
        leptos::task::spawn_local(async move {
            let _ = js::settled(wake_lock)
                .await
                .and_then(|lock| js::call(&lock, "release", &[]));
        });
    }
}

/// A promise of the lock, or of nothing if it is refused.
fn request_wake_lock() -> JsValue {
    let request = js::call(
        &js::get(&window().navigator(), "wakeLock"),
        "request",
        &[&"screen".into()],
    );
    request
        .and_then(|promise| {
            js::call(
                &promise,
                "catch",
                &[&Closure::once_into_js(|_: JsValue| ())],
            )
        })
        .unwrap_or_default()
}
