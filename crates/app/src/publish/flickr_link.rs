//! The way to Flickr: through the relay for as long as that works, and otherwise directly.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use vitrine_flickr::{
    Body, HttpMethod, HttpRequest, HttpResponse, Stamp, Transport, TransportError,
};
use vitrine_harvest::relayed;

use crate::base::Context;
use crate::platform::{Platform, SendError};

pub(crate) struct FlickrLink<P> {
    context: Rc<Context<P>>,
    relay: Option<String>,
    via_relay: Cell<bool>,
    upload_reply_was_read: Cell<bool>,
}

impl<P: Platform> FlickrLink<P> {
    pub(super) fn new(context: &Rc<Context<P>>, relay: Option<String>) -> Self {
        Self {
            context: context.clone(),
            via_relay: Cell::new(relay.is_some()),
            relay,
            upload_reply_was_read: Cell::new(false),
        }
    }

    pub(crate) fn uses_relay(&self) -> bool {
        self.via_relay.get()
    }

    pub(crate) fn has_read_an_upload_reply(&self) -> bool {
        self.upload_reply_was_read.get()
    }

    /// A plain GET, for the steps of signing in.
    pub(super) async fn get(&self, url: String) -> Result<HttpResponse, TransportError> {
        self.send(HttpRequest {
            method: HttpMethod::Get,
            url,
            body: Body::Empty,
            timeout: Duration::from_secs(20),
        })
        .await
    }
}

/// The nonce and the time for one signed request.
pub(super) fn stamp(platform: &impl Platform) -> Stamp {
    Stamp::from_random(platform.random(), platform.now().seconds())
}

impl<P: Platform> Transport for FlickrLink<P> {
    type File = P::Blob;

    async fn send(&self, request: HttpRequest<P::Blob>) -> Result<HttpResponse, TransportError> {
        let platform = &self.context.platform;
        let is_upload = matches!(request.body, Body::Multipart { .. });
        let relay = self.relay.as_deref().filter(|_| self.via_relay.get());
        let url = relay.map_or_else(|| request.url.clone(), |relay| relayed(relay, &request.url));
        let mut reply = platform.send(&url, &request).await;
        match &reply {
            // The relay has passed nothing on, so sending directly repeats nothing.
            Err(SendError::Relay { kind, .. }) if kind == "not-allowed" => {
                self.via_relay.set(false);
                reply = platform.send(&request.url, &request).await;
            }
            // The next request tries the other route. An upload's reply is usually unreadable, so it is no sign.
            Err(SendError::Unreadable) if !is_upload => {
                self.via_relay.set(self.relay.is_some() && relay.is_none())
            }
            _ => {}
        }
        if is_upload && reply.is_ok() {
            self.upload_reply_was_read.set(true);
        }
        reply.map_err(|error| match error {
            SendError::Relay { kind, message } if kind == "unreachable" => {
                TransportError::NotSent(message)
            }
            SendError::Relay { message, .. } => TransportError::NoReply(message),
            SendError::TimedOut => TransportError::TimedOut,
            error @ (SendError::TooLarge | SendError::Unreadable) => {
                TransportError::NoReply(error.to_string())
            }
        })
    }
}
