//! `fetch` with a time-out and a size limit, sending no cookies.

use std::pin::pin;
use std::time::Duration;

use futures_util::future::{Either, select};
use gloo_net::http::{Request, RequestBuilder, Response};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    AbortController, Blob, ReadableStreamDefaultReader, RequestCache, RequestCredentials,
};

use super::{js, time};

/// The header with which the relay marks a reply as its own.
const RELAY_ERROR: &str = "Vitrine-Relay-Error";

/// In bytes a second: the slowest line on which a picture is given time to travel.
pub(super) const SLOWEST_LINE: u64 = 20_000;
const USUAL_IMAGE: u64 = 5_000_000;

pub(super) enum Failure {
    Unreadable,
    TimedOut,
    TooLarge,
    Relay { kind: String, message: String },
}

/// A reply, its body still in the browser's hands.
pub(super) struct Fetched {
    pub(super) response: Response,
    chunks: Array,
    /// The body, if it was asked for as a blob.
    pub(super) blob: Option<Blob>,
    size: usize,
}

impl Fetched {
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

/// Aborts its request when dropped, so that a cancelled harvest stops asking.
struct Abort(AbortController);

impl Drop for Abort {
    fn drop(&mut self) {
        self.0.abort();
    }
}

/// Sends a request, giving up when nothing has arrived for `patience`.
pub(super) async fn fetch(
    request: RequestBuilder,
    body: Option<JsValue>,
    patience: Duration,
    limit: usize,
) -> Result<Fetched, Failure> {
    exchange(request, body, patience, limit, false).await
}

/// Has the browser stream the body into its blob store. Blobs that a page puts together itself pile up
/// there in a long run, until uploads fail without leaving the computer.
pub(super) async fn fetch_blob(
    request: RequestBuilder,
    patience: Duration,
    limit: usize,
) -> Result<Fetched, Failure> {
    exchange(request, None, patience, limit, true).await
}

async fn exchange(
    request: RequestBuilder,
    body: Option<JsValue>,
    patience: Duration,
    limit: usize,
    as_blob: bool,
) -> Result<Fetched, Failure> {
    let abort = Abort(AbortController::new().map_err(|_| Failure::Unreadable)?);
    let request = request
        .credentials(RequestCredentials::Omit)
        .cache(RequestCache::NoStore)
        .abort_signal(Some(&abort.0.signal()));
    let request = match body {
        Some(body) => request.body(body),
        None => request.build(),
    };
    let progress = std::cell::Cell::new(time::now());
    let transfer = async {
        let response = request
            .map_err(|_| Failure::Unreadable)?
            .send()
            .await
            .map_err(|_| Failure::Unreadable)?;
        let mut fetched = Fetched {
            response,
            chunks: Array::new(),
            blob: None,
            size: 0,
        };
        let announced = fetched
            .header("Content-Length")
            .and_then(|length| length.parse().ok())
            .unwrap_or(0_u64);
        if as_blob && announced <= limit as u64 && fetched.header(RELAY_ERROR).is_none() {
            // Its progress cannot be watched, so it is given the time that a slow line would need.
            let expected = if announced > 0 {
                announced
            } else {
                USUAL_IMAGE
            };
            progress.set(time::now() + expected * 1_000 / SLOWEST_LINE);
            let reply = web_sys::Response::from(fetched.response);
            let blob: Blob = js::settled(reply.blob().map_or(JsValue::NULL, JsValue::from))
                .await
                .and_then(JsCast::dyn_into)
                .map_err(|_| Failure::Unreadable)?;
            return if blob.size() > limit as f64 {
                Err(Failure::TooLarge)
            } else {
                Ok(Fetched {
                    response: reply.into(),
                    chunks: Array::new(),
                    blob: Some(blob),
                    size: 0,
                })
            };
        }
        let Some(stream) = fetched.response.body() else {
            return Ok(fetched);
        };
        let reader: ReadableStreamDefaultReader = stream.get_reader().unchecked_into();
        loop {
            if announced.max(fetched.size as u64) > limit as u64 {
                return Err(Failure::TooLarge);
            }
            let step = js::settled(reader.read().into())
                .await
                .map_err(|_| Failure::Unreadable)?;
            let Ok(chunk) = js::get(&step, "value").dyn_into::<Uint8Array>() else {
                return Ok(fetched);
            };
            fetched.size += chunk.length() as usize;
            fetched.chunks.push(&chunk);
            progress.set(time::now());
        }
    };
    let stalled = async {
        while let left @ 1.. =
            (progress.get() + patience.as_millis() as u64).saturating_sub(time::now())
        {
            time::sleep(Duration::from_millis(left)).await;
        }
    };
    let fetched = match select(pin!(transfer), pin!(stalled)).await {
        Either::Left((fetched, _)) => fetched?,
        Either::Right(_) => return Err(Failure::TimedOut),
    };
    match fetched.header(RELAY_ERROR) {
        Some(kind) => Err(Failure::Relay {
            kind,
            message: String::from_utf8_lossy(&fetched.bytes(400))
                .trim()
                .to_owned(),
        }),
        None => Ok(fetched),
    }
}

/// A file that lies beside index.html, or `None` if there is none.
pub async fn site_file(name: &str) -> Result<Option<Vec<u8>>, String> {
    // An intranet may want its own sign-in cookie even for this, so it does not go through `fetch`.
    let reply = Request::get(name)
        .cache(RequestCache::NoCache)
        .send()
        .await
        .map_err(|_| "the server did not answer")?;
    let is_page = reply
        .headers()
        .get("Content-Type")
        .is_some_and(|kind| kind.starts_with("text/html"));
    match reply.status() {
        // Some hosts answer every unknown address with the front page.
        200 if !is_page => reply
            .binary()
            .await
            .map(Some)
            .map_err(|_| "it broke off".into()),
        200 | 400..=499 => Ok(None),
        status => Err(format!("the server answered {status}")),
    }
}
