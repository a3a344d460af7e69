//! HTTP for programs outside a browser, on reqwest.

use crate::{Body, HttpMethod, HttpRequest, HttpResponse, Transport, TransportError};
use reqwest::header::{CONTENT_TYPE, DATE, RETRY_AFTER};
use reqwest::multipart::{Form, Part};
use std::time::Duration;

/// A [`Transport`] that needs a Tokio runtime. A file is its bytes.
///
/// It follows no redirect and repeats nothing, and takes a proxy from `HTTPS_PROXY` and its kin.
#[derive(Clone, Debug)]
pub struct NativeTransport(reqwest::Client);

/// The largest reply that is read: many times a page of 500 photos with long descriptions.
const MAX_REPLY_BYTES: usize = 64 << 20;

impl NativeTransport {
    pub fn new() -> Result<Self, TransportError> {
        reqwest::Client::builder()
            .user_agent(concat!("vitrine-flickr/", env!("CARGO_PKG_VERSION")))
            .redirect(reqwest::redirect::Policy::none())
            .retry(reqwest::retry::never())
            // Shorter than a call's time-out, so that an unreachable server is known as "not sent".
            .connect_timeout(Duration::from_secs(20))
            .build()
            .map(Self)
            .map_err(classify)
    }

    /// A plain GET, such as of a URL from [`SignIn`](crate::SignIn). It allows 60 s.
    pub async fn get(&self, url: &str) -> Result<HttpResponse, TransportError> {
        self.send(HttpRequest {
            method: HttpMethod::Get,
            url: url.to_owned(),
            body: Body::Empty,
            timeout: Duration::from_secs(60),
        })
        .await
    }
}

impl Transport for NativeTransport {
    type File = Vec<u8>;

    async fn send(&self, request: HttpRequest<Vec<u8>>) -> Result<HttpResponse, TransportError> {
        let head = match request.method {
            HttpMethod::Get => self.0.get(request.url),
            HttpMethod::Post => self.0.post(request.url),
        };
        let whole = match request.body {
            Body::Empty => head,
            Body::Form(form) => head
                .header(CONTENT_TYPE, "application/x-www-form-urlencoded")
                .body(form),
            Body::Multipart {
                fields,
                file,
                file_name,
            } => {
                let add = |form: Form, (name, value)| form.text(name, value);
                let form = fields.into_iter().fold(Form::new(), add);
                let photo = Part::bytes(file).file_name(file_name);
                // A browser sends this media type too for a file of unknown type.
                let photo = photo.mime_str("application/octet-stream");
                head.multipart(form.part("photo", photo.map_err(classify)?))
            }
        };
        let sent = whole.timeout(request.timeout).send();
        read(sent.await.map_err(classify)?).await
    }
}

async fn read(mut reply: reqwest::Response) -> Result<HttpResponse, TransportError> {
    let mut body = Vec::new();
    while let Some(chunk) = reply.chunk().await.map_err(classify)? {
        if body.len() + chunk.len() > MAX_REPLY_BYTES {
            let limit = MAX_REPLY_BYTES >> 20;
            return Err(TransportError::NoReply(format!("it is over {limit} MiB")));
        }
        body.extend_from_slice(&chunk);
    }
    let header = |name| Some(reply.headers().get(name)?.to_str().ok()?.to_owned());
    Ok(HttpResponse {
        status: reply.status().as_u16(),
        body: String::from_utf8_lossy(&body).into_owned(),
        retry_after: header(RETRY_AFTER),
        date: header(DATE),
    })
}

fn classify(error: reqwest::Error) -> TransportError {
    // reqwest's own message holds the signed URL, and not what went wrong.
    let error = error.without_url();
    let mut cause: &dyn std::error::Error = &error;
    while let Some(deeper) = cause.source() {
        cause = deeper;
    }
    if error.is_builder() || error.is_connect() {
        TransportError::NotSent(cause.to_string())
    } else if error.is_timeout() {
        TransportError::TimedOut
    } else {
        TransportError::NoReply(cause.to_string())
    }
}
