//! The browser as the harvest crate wants it: text, images and encodings.

use std::time::Duration;

use gloo_net::http::Request;
use leptos::prelude::window;
use vitrine_app::platform::SendError;
use vitrine_harvest::{
    Decoder, Download, HEAD_BYTES, MAX_IMAGE_BYTES, MAX_REPLY_BYTES, NoReply, Reply, Web,
};
use web_sys::{Blob, RequestMode, TextDecoder};

use super::http::{fetch, fetch_blob, fetch_start};
use super::turns::in_turn;
use super::{Browser, js, time};

const ROOM_AHEAD: usize = 8 << 20;
const PROBE_TIMEOUT: Duration = Duration::from_secs(10);
const HEAD_TIMEOUT: Duration = Duration::from_secs(30);

impl Web for Browser {
    type Blob = Blob;

    async fn get(&self, url: &str, timeout: Duration) -> Result<Reply, NoReply> {
        let fetched = in_turn(
            url,
            fetch(Request::get(url), None, timeout, MAX_REPLY_BYTES),
        )
        .await
        .map_err(no_reply)?;
        // The allocator asks the browser for 64 KB at a time, which takes a tenth of a harvest.
        // This asks for more at once.
        drop(std::hint::black_box(Vec::<u8>::with_capacity(ROOM_AHEAD)));
        Ok(Reply {
            status: fetched.response.status(),
            content_type: fetched.header("Content-Type"),
            retry_after: fetched.header("Retry-After"),
            body: fetched.bytes(MAX_REPLY_BYTES),
        })
    }

    async fn download(&self, url: &str, timeout: Duration) -> Result<Download<Blob>, NoReply> {
        let fetched = in_turn(url, fetch_blob(Request::get(url), timeout, MAX_IMAGE_BYTES))
            .await
            .map_err(no_reply)?;
        let whole = fetched.blob.ok_or(NoReply::Unreadable)?;
        // With no real media type, so that the repository's bytes can never run as a page of this origin.
        let blob = whole.slice_with_f64_and_f64_and_content_type(
            0.0,
            whole.size(),
            "application/octet-stream",
        );
        Ok(Download {
            status: fetched.response.status(),
            head: self.start_of(&whole).await.ok_or(NoReply::Unreadable)?,
            blob: blob.map_err(|_| NoReply::Unreadable)?,
        })
    }

    async fn start_of(&self, file: &Blob) -> Option<Vec<u8>> {
        let start = file.slice_with_f64_and_f64(0.0, HEAD_BYTES as f64).ok()?;
        let start = js_sys::Uint8Array::new(&js::settled(start.array_buffer().into()).await.ok()?);
        let bytes = start.to_vec();
        js::release(&start);
        Some(bytes)
    }

    async fn answers(&self, url: &str) -> bool {
        let request = Request::get(url).mode(RequestMode::NoCors);
        in_turn(url, fetch(request, None, PROBE_TIMEOUT, MAX_REPLY_BYTES))
            .await
            .is_ok()
    }

    async fn head(&self, url: &str) -> Option<Vec<u8>> {
        let fetched = in_turn(
            url,
            fetch_start(Request::get(url), HEAD_TIMEOUT, HEAD_BYTES),
        )
        .await
        .ok()?;
        fetched.response.ok().then(|| fetched.bytes(HEAD_BYTES))
    }

    async fn sleep(&self, duration: Duration) {
        time::sleep(duration).await;
    }

    fn is_https(&self) -> bool {
        window()
            .location()
            .protocol()
            .is_ok_and(|protocol| protocol == "https:")
    }
}

impl Decoder for Browser {
    fn decode(&self, label: &str, bytes: &[u8]) -> Option<String> {
        TextDecoder::new_with_label(label)
            .ok()?
            .decode_with_u8_array(bytes)
            .ok()
    }
}

fn no_reply(error: SendError) -> NoReply {
    match error {
        SendError::Unreadable => NoReply::Unreadable,
        SendError::TimedOut => NoReply::TimedOut,
        SendError::TooLarge => NoReply::TooLarge,
        SendError::Relay { kind, .. } if kind == "timeout" => NoReply::TimedOut,
        SendError::Relay { message, .. } => NoReply::Relay(message),
    }
}
