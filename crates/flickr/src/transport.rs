//! The HTTP that a client is handed.

use std::{fmt, rc::Rc, sync::Arc, time::Duration};

/// Sends one request, once. It must never retry: a repeated upload is a duplicate.
#[allow(async_fn_in_trait, reason = "a browser's futures are not Send")]
pub trait Transport {
    /// What is uploaded. This crate never looks inside, so it can be a browser's `Blob`.
    type File;

    /// Any reply that could be read is `Ok`, whatever its status.
    async fn send(&self, request: HttpRequest<Self::File>) -> Result<HttpResponse, TransportError>;
}

macro_rules! forward_transport {
    ($($pointer:ty),*) => {$(
        impl<T: Transport> Transport for $pointer {
            type File = T::File;

            async fn send(&self, request: HttpRequest<T::File>) -> Result<HttpResponse, TransportError> {
                T::send(self, request).await
            }
        }
    )*};
}
forward_transport!(&T, Rc<T>, Arc<T>);

/// A signed request that is "simple" under CORS: it needs no header but the body's type.
pub struct HttpRequest<F> {
    pub method: HttpMethod,
    pub url: String,
    pub body: Body<F>,
    /// For the whole exchange, including the reply's body.
    pub timeout: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HttpMethod {
    Get,
    Post,
}

pub enum Body<F> {
    Empty,
    /// To be sent as `application/x-www-form-urlencoded`.
    Form(String),
    /// To be sent as `multipart/form-data`: the fields, then the file in a part named `photo`.
    Multipart {
        fields: Vec<(String, String)>,
        file: F,
        file_name: String,
    },
}

/// A reply that could be read.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct HttpResponse {
    pub status: u16,
    pub body: String,
    /// The `Retry-After` header, where it is readable.
    pub retry_after: Option<String>,
    /// The `Date` header, where it is readable.
    pub date: Option<String>,
}

impl HttpResponse {
    pub fn new(status: u16, body: impl Into<String>) -> Self {
        Self {
            status,
            body: body.into(),
            ..Self::default()
        }
    }
}

/// Why there is no reply. The text is shown to users, so it must not hold the signed URL.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TransportError {
    /// It is certain that the request never left. When in doubt, use `NoReply`.
    #[error("Flickr could not be reached ({0})")]
    NotSent(String),
    /// The request may have arrived. A browser's failed `fetch` is this.
    #[error("No reply from Flickr could be read ({0})")]
    NoReply(String),
    /// The request may have arrived.
    #[error("Flickr did not answer in time")]
    TimedOut,
}

impl<F> fmt::Debug for HttpRequest<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let url = self
            .url
            .split_once('?')
            .map_or(self.url.as_str(), |(before, _)| before);
        write!(f, "{:?} {url} (parameters hidden)", self.method)
    }
}

impl fmt::Debug for HttpResponse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "HTTP {} ({} bytes hidden)", self.status, self.body.len())
    }
}
