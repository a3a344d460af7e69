//! `fetch` with a time-out and a size limit, sending no cookies.

use std::cell::Cell;
use std::pin::pin;
use std::time::Duration;

use futures_util::future::{Either, select};
use gloo_net::http::{RequestBuilder, Response};
use js_sys::{Array, Uint8Array};
use vitrine_app::platform::SendError;

use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    AbortController, Blob, ReadableStreamDefaultReader, RequestCache, RequestCredentials,
};

use super::{js, time};

/// The header with which the relay marks a reply as its own.
const RELAY_ERROR: &str = "Vitrine-Relay-Error";

/// In bytes a second: the slowest line on which a picture is given time to travel.
const SLOWEST_LINE: u64 = 20_000;
const USUAL_IMAGE: u64 = 5_000_000;

/// A reply, its body still in the browser's hands.
pub(super) struct Fetched {
    pub(super) response: Response,
    chunks: Array,
    /// The body, if it was asked for as a blob.
    pub(super) blob: Option<Blob>,
    size: usize,
}

impl Fetched {
    fn new(response: Response) -> Self {
        Self {
            response,
            chunks: Array::new(),
            blob: None,
            size: 0,
        }
    }

    async fn read_blob(self, limit: usize) -> Result<Self, SendError> {
        let response = web_sys::Response::from(self.response);
        let promise = response.blob().map_err(|_| SendError::Unreadable)?;
        let blob: Blob = js::settled(promise.into())
            .await
            .and_then(JsCast::dyn_into)
            .map_err(|_| SendError::Unreadable)?;
        if blob.size() > limit as f64 {
            return Err(SendError::TooLarge);
        }
        Ok(Self {
            blob: Some(blob),
            ..Self::new(response.into())
        })
    }

    /// Stops at the end of the body, or once it has more than `limit`.
    async fn read_chunks(
        mut self,
        limit: usize,
        last_progress: &Cell<Duration>,
    ) -> Result<Self, SendError> {
        let Some(stream) = self.response.body() else {
            return Ok(self);
        };
        let reader: ReadableStreamDefaultReader = stream.get_reader().unchecked_into();
        while self.size <= limit {
            let step = js::settled(reader.read().into())
                .await
                .map_err(|_| SendError::Unreadable)?;
            let Ok(chunk) = js::get(&step, "value").dyn_into::<Uint8Array>() else {
                return Ok(self);
            };
            self.size += chunk.length() as usize;
            self.chunks.push(&chunk);
            last_progress.set(time::elapsed());
        }
        Ok(self)
    }

    pub(super) fn header(&self, name: &str) -> Option<String> {
        self.response.headers().get(name)
    }

    /// Moves the body, or as much of its start as `limit` allows, into the program's memory.
    pub(super) fn bytes(&self, limit: usize) -> Vec<u8> {
        let mut bytes = vec![0; self.size.min(limit)];
        let mut rest = bytes.as_mut_slice();
        for chunk in self.chunks.iter().map(JsCast::unchecked_into::<Uint8Array>) {
            let (target, after) = rest.split_at_mut(rest.len().min(chunk.length() as usize));
            chunk.subarray(0, target.len() as u32).copy_to(target);
            js::release(&chunk);
            rest = after;
        }
        bytes
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Bytes,
    Blob,
    Start,
}

/// Aborts its request when dropped, so that a cancelled harvest stops asking.
struct Abort(Option<AbortController>);

impl Drop for Abort {
    fn drop(&mut self) {
        if let Some(controller) = &self.0 {
            controller.abort();
        }
    }
}

/// Sends a request, giving up when nothing has arrived for `timeout`.
pub(super) async fn fetch(
    request: RequestBuilder,
    body: Option<JsValue>,
    timeout: Duration,
    limit: usize,
) -> Result<Fetched, SendError> {
    let fetched = exchange(request, body, timeout, limit, Wanted::Bytes).await?;
    if fetched.size > limit {
        Err(SendError::TooLarge)
    } else {
        Ok(fetched)
    }
}

/// Reads about `limit` bytes of the reply, and abandons the rest.
pub(super) async fn fetch_start(
    request: RequestBuilder,
    timeout: Duration,
    limit: usize,
) -> Result<Fetched, SendError> {
    exchange(request, None, timeout, limit, Wanted::Start).await
}

/// Has the browser stream the body into its blob store. Blobs that a page puts together itself pile up
/// there in a long run, until uploads fail without leaving the computer.
pub(super) async fn fetch_blob(
    request: RequestBuilder,
    timeout: Duration,
    limit: usize,
) -> Result<Fetched, SendError> {
    exchange(request, None, timeout, limit, Wanted::Blob).await
}

async fn exchange(
    request: RequestBuilder,
    body: Option<JsValue>,
    timeout: Duration,
    limit: usize,
    wanted: Wanted,
) -> Result<Fetched, SendError> {
    let mut abort = Abort(AbortController::new().ok());
    let request = request
        .credentials(RequestCredentials::Omit)
        .cache(RequestCache::NoStore)
        .abort_signal(abort.0.as_ref().map(AbortController::signal).as_ref());
    let request = match body {
        Some(body) => request.body(body),
        None => request.build(),
    };
    let request = request.map_err(|_| SendError::Unreadable)?;
    let last_progress = Cell::new(time::elapsed());
    let transfer = async {
        let response = request.send().await.map_err(|_| SendError::Unreadable)?;
        let fetched = Fetched::new(response);
        let announced = fetched
            .header("Content-Length")
            .and_then(|length| length.parse().ok())
            .unwrap_or(0_u64);
        if announced > limit as u64 && wanted != Wanted::Start {
            Err(SendError::TooLarge)
        } else if wanted == Wanted::Blob && fetched.header(RELAY_ERROR).is_none() {
            // A blob's progress cannot be watched, so it is given the time that a slow line would need.
            last_progress.set(
                time::elapsed()
                    + time_on_slowest_line(if announced > 0 {
                        announced
                    } else {
                        USUAL_IMAGE
                    }),
            );
            fetched.read_blob(limit).await
        } else {
            fetched.read_chunks(limit, &last_progress).await
        }
    };
    let stalled = async {
        while last_progress.get() + timeout > time::elapsed() {
            time::sleep_at_least((last_progress.get() + timeout).saturating_sub(time::elapsed()))
                .await;
        }
    };
    let fetched = match select(pin!(transfer), pin!(stalled)).await {
        Either::Left((fetched, _)) => fetched?,
        Either::Right(_) => return Err(SendError::TimedOut),
    };
    // Aborting a request that has ended only costs time.
    abort.0.take_if(|_| fetched.size <= limit);
    match fetched.header(RELAY_ERROR) {
        Some(kind) => {
            let message = String::from_utf8_lossy(&fetched.bytes(400))
                .trim()
                .to_owned();
            Err(SendError::Relay { kind, message })
        }
        None => Ok(fetched),
    }
}

pub(super) fn time_on_slowest_line(bytes: u64) -> Duration {
    Duration::from_millis(bytes * 1_000 / SLOWEST_LINE)
}
