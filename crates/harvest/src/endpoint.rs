//! An address of the repository, reached directly or through the relay, with time-outs and retries.

use std::time::Duration;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::{Deserialize, Serialize};
use vitrine_record::Address;
use vitrine_text::decode_text;

use crate::error::Error;
use crate::web::{NoReply, Reply, Web};

const LONGEST_WAIT: Duration = Duration::from_secs(300);

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'~');

/// How long to wait for a reply, and how often to try.
#[derive(Debug, Clone, Copy)]
pub(crate) struct RetryPolicy {
    pub(crate) timeout: Duration,
    /// Attempts when nothing comes back.
    attempts: u32,
    /// Attempts when the server says that it is busy.
    attempts_when_busy: u32,
}

impl RetryPolicy {
    /// For an address that may well be wrong.
    pub(crate) const PROBE: Self = Self {
        timeout: Duration::from_secs(15),
        attempts: 1,
        attempts_when_busy: 2,
    };
    /// For an address that is known to work.
    pub(crate) const FULL: Self = Self {
        timeout: Duration::from_secs(60),
        attempts: 4,
        attempts_when_busy: 6,
    };
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Endpoint {
    pub(crate) url: String,
    pub(crate) relay: Option<String>,
}

impl Endpoint {
    pub(crate) fn new(url: String, relay: Option<&str>) -> Self {
        Self {
            url,
            relay: relay.map(str::to_owned),
        }
    }

    /// What the browser is to ask for, given what follows this endpoint's URL.
    pub(crate) fn request_url(&self, rest: &str) -> String {
        let url = format!("{}{rest}", self.url);
        self.relay
            .as_ref()
            .map_or_else(|| url.clone(), |relay| relayed(relay, &url))
    }

    /// Fetches and reads a reply, waiting and asking again after transient errors.
    pub(crate) async fn fetch<T>(
        &self,
        web: &impl Web,
        rest: &str,
        policy: RetryPolicy,
        read: impl FnMut(&Reply) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.fetch_or_reuse(None, web, rest, policy, read).await
    }

    /// Like [`Endpoint::fetch`], where the reply to the first attempt may be at hand already.
    pub(crate) async fn fetch_or_reuse<T>(
        &self,
        mut first: Option<Result<Reply, NoReply>>,
        web: &impl Web,
        rest: &str,
        policy: RetryPolicy,
        mut read: impl FnMut(&Reply) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let url = self.request_url(rest);
        let mut attempt = 0;
        loop {
            attempt += 1;
            let reply = match first.take() {
                Some(reply) => reply,
                None => web.get(&url, policy.timeout).await,
            };
            let asked_wait = reply
                .as_ref()
                .ok()
                .and_then(|reply| reply.retry_after.as_ref()?.trim().parse().ok());
            let error = match reply.map_err(Error::from).and_then(|reply| read(&reply)) {
                Ok(value) => return Ok(value),
                Err(error) => error,
            };
            let busy = matches!(error, Error::Status(429 | 503));
            if !error.is_transient()
                || attempt
                    >= if busy {
                        policy.attempts_when_busy
                    } else {
                        policy.attempts
                    }
            {
                return Err(error);
            }
            let backed_off = Duration::from_secs(1 << (attempt - u32::from(!busy)));
            web.sleep(
                asked_wait
                    .map_or(backed_off, Duration::from_secs)
                    .min(LONGEST_WAIT),
            )
            .await;
        }
    }

    /// Fetches JSON. Text that is not JSON becomes `Value::Null`.
    pub(crate) async fn json(
        &self,
        web: &impl Web,
        rest: &str,
        policy: RetryPolicy,
    ) -> Result<serde_json::Value, Error> {
        self.fetch(web, rest, policy, |reply| {
            if reply.status != 200 {
                return Err(Error::Status(reply.status));
            }
            let (text, _) = decode_text(&reply.body, reply.content_type.as_deref(), web)?;
            let json = &text[start_of_json(&text)..];
            match serde_json::Deserializer::from_str(json).into_iter().next() {
                Some(Err(error)) if error.is_eof() => Err(Error::Garbled),
                value => Ok(value.and_then(Result::ok).unwrap_or_default()),
            }
        })
        .await
    }
}

/// PHP may print notices on either side of the JSON, and those hold brackets of their own.
fn start_of_json(text: &str) -> usize {
    let mut brackets = text.match_indices(['{', '[']).map(|(at, _)| at);
    let first = brackets.clone().next().unwrap_or(0);
    brackets
        .find(|&at| {
            let before = text[..at].trim_end_matches(' ');
            before.is_empty() || before.ends_with(['\n', '>'])
        })
        .unwrap_or(first)
}

/// The address at which `relay` serves `url`.
pub fn relayed(relay: &str, url: &str) -> String {
    format!(
        "{}/{}",
        relay.trim_end_matches('/'),
        url.replacen("://", "/", 1)
    )
}

/// `url` as the page may fetch it: an https page must ask for https.
pub(crate) fn fetchable(url: &str, page_is_https: bool) -> String {
    match url.strip_prefix("http://") {
        Some(rest)
            if page_is_https && !Address::parse(url).is_some_and(|address| address.is_local()) =>
        {
            format!("https://{rest}")
        }
        _ => url.to_owned(),
    }
}

/// `text` as the value of an argument in a query.
pub(crate) fn escape(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}
