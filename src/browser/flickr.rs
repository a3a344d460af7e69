//! The browser as the Flickr client wants it: simple requests, sent once, directly or through the relay.

use std::cell::Cell;
use std::time::Duration;

use gloo_net::http::Request;
use vitrine_flickr::{
    Body, HttpMethod, HttpRequest, HttpResponse, Stamp, Transport, TransportError,
};
use vitrine_harvest::relayed;
use wasm_bindgen::JsValue;
use web_sys::{Blob, FormData};

use super::http::{Failure, SLOWEST_LINE, fetch};
use super::{page, time};

/// Five hundred photos with long descriptions come to a few megabytes.
const MAX_REPLY: usize = 50 << 20;
const LEAST_UPLOAD_TIME: Duration = Duration::from_secs(90);

pub struct FlickrLink {
    relay: Option<String>,
    /// The relay makes every reply readable, so it is used for as long as it works.
    via_relay: Cell<bool>,
    upload_reply_was_read: Cell<bool>,
}

impl FlickrLink {
    pub fn new(relay: Option<String>) -> Self {
        Self {
            via_relay: Cell::new(relay.is_some()),
            relay,
            upload_reply_was_read: Cell::new(false),
        }
    }

    pub fn uses_relay(&self) -> bool {
        self.via_relay.get()
    }

    pub fn has_read_an_upload_reply(&self) -> bool {
        self.upload_reply_was_read.get()
    }

    /// A plain GET, for the steps of signing in.
    pub async fn get(&self, url: String) -> Result<HttpResponse, TransportError> {
        self.send(HttpRequest {
            method: HttpMethod::Get,
            url,
            body: Body::Empty,
            timeout: Duration::from_secs(20),
        })
        .await
    }
}

pub fn stamp() -> Stamp {
    Stamp::from_random(page::random(), time::now() / 1_000)
}

impl Transport for FlickrLink {
    type File = Blob;

    async fn send(&self, request: HttpRequest<Blob>) -> Result<HttpResponse, TransportError> {
        let is_upload = matches!(request.body, Body::Multipart { .. });
        let relay = self.relay.as_deref().filter(|_| self.via_relay.get());
        let mut reply = send_to(
            &relay.map_or_else(|| request.url.clone(), |relay| relayed(relay, &request.url)),
            &request,
        )
        .await;
        match &reply {
            Err(Failure::Relay { kind, .. }) if kind == "not-allowed" => {
                self.via_relay.set(false);
                reply = send_to(&request.url, &request).await;
            }
            // Without the relay an upload's reply is expected to be unreadable, which says nothing of the route.
            Err(Failure::Unreadable) if !is_upload => {
                self.via_relay.set(self.relay.is_some() && relay.is_none())
            }
            _ => {}
        }
        self.upload_reply_was_read
            .update(|was_read| was_read || is_upload && reply.is_ok());
        reply.map_err(|failure| match failure {
            Failure::Relay { kind, message } if kind == "unreachable" => {
                TransportError::NotSent(message)
            }
            Failure::Relay { message, .. } => TransportError::NoReply(message),
            Failure::TimedOut => TransportError::TimedOut,
            Failure::TooLarge => TransportError::NoReply("it was too long".into()),
            Failure::Unreadable => TransportError::NoReply(
                "the connection failed, or the browser withheld the reply".into(),
            ),
        })
    }
}

async fn send_to(url: &str, request: &HttpRequest<Blob>) -> Result<HttpResponse, Failure> {
    let builder = match request.method {
        HttpMethod::Get => Request::get(url),
        HttpMethod::Post => Request::post(url),
    };
    let (builder, body, patience) = match &request.body {
        Body::Empty => (builder, None, request.timeout),
        Body::Form(form) => (
            builder.header("Content-Type", "application/x-www-form-urlencoded"),
            Some(form.into()),
            request.timeout,
        ),
        Body::Multipart {
            fields,
            file,
            file_name,
        } => {
            // A page cannot watch an upload's progress without a preflight, which Flickr fails.
            let patience =
                LEAST_UPLOAD_TIME + Duration::from_secs(file.size() as u64 / SLOWEST_LINE);
            (
                builder,
                Some(multipart(fields, file, file_name).map_err(|_| Failure::Unreadable)?),
                patience,
            )
        }
    };
    let fetched = fetch(builder, body, patience, MAX_REPLY).await?;
    Ok(HttpResponse {
        status: fetched.response.status(),
        body: String::from_utf8_lossy(&fetched.bytes(MAX_REPLY)).into_owned(),
        retry_after: fetched.header("Retry-After"),
        date: fetched.header("Date"),
    })
}

fn multipart(
    fields: &[(String, String)],
    file: &Blob,
    file_name: &str,
) -> Result<JsValue, JsValue> {
    let form = FormData::new()?;
    fields
        .iter()
        .try_for_each(|(name, value)| form.append_with_str(name, value))?;
    let kind = match file_name.rsplit('.').next() {
        Some("jpg") | None => "jpeg",
        Some("tif") => "tiff",
        Some(other) => other,
    };
    let typed =
        file.slice_with_f64_and_f64_and_content_type(0.0, file.size(), &format!("image/{kind}"))?;
    form.append_with_blob_and_filename("photo", &typed, file_name)?;
    Ok(form.into())
}
