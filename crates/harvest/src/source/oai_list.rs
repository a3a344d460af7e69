//! Asks for the pages of an OAI-PMH list, one request at a time.

use futures_util::FutureExt;
use futures_util::future::{LocalBoxFuture, MaybeDone, maybe_done};

use super::Cursor;
use crate::endpoint::{Endpoint, RetryPolicy};
use crate::error::{Error, OaiCode};
use crate::oai;
use crate::web::{NoReply, Reply, Web};
use crate::xml::Document;

/// How far from a reply's end its token is looked for.
const TAIL: usize = 1024;

type PendingReply<'a> = MaybeDone<LocalBoxFuture<'a, Result<Reply, NoReply>>>;

pub(super) struct List<'a, W> {
    web: &'a W,
    endpoint: &'a Endpoint,
    alias: &'a str,
    prefix: &'a str,
    /// Against the protocol, some servers want `metadataPrefix` beside a resumption token.
    prefix_with_token: bool,
    /// The query of the next page, which was sent before the last was parsed, and its reply.
    prefetched: Option<(String, PendingReply<'a>)>,
}

impl<'a, W: Web> List<'a, W> {
    pub(super) fn new(web: &'a W, endpoint: &'a Endpoint, alias: &'a str, prefix: &'a str) -> Self {
        Self {
            web,
            endpoint,
            alias,
            prefix,
            prefix_with_token: false,
            prefetched: None,
        }
    }

    pub(super) async fn page(&mut self, cursor: &Cursor) -> Result<Document, Error> {
        let Some(token) = &cursor.token else {
            let from = cursor.from.as_deref().unwrap_or_default();
            let arguments = [
                ("metadataPrefix", self.prefix),
                ("set", self.alias),
                ("from", from),
            ];
            return self
                .fetch_page(oai::query(self.endpoint, "ListRecords", &arguments))
                .await;
        };
        loop {
            match self.fetch_page(self.query_for(token)).await {
                Err(error)
                    if !self.prefix_with_token
                        && (error.is_oai(OaiCode::BadArgument)
                            || error.is_oai(OaiCode::CannotDisseminateFormat)) =>
                {
                    self.prefix_with_token = true;
                }
                page => return page,
            }
        }
    }

    /// A page that breaks off every time is given with its error, so that its first records are kept.
    async fn fetch_page(&mut self, query: String) -> Result<Document, Error> {
        let first = match self.prefetched.take().filter(|(asked, _)| *asked == query) {
            Some((_, mut reply)) => {
                (&mut reply).await;
                std::pin::Pin::new(&mut reply).take_output()
            }
            None => None,
        };
        let (web, endpoint, mut partial) = (self.web, self.endpoint, None);
        let read = |reply: &Reply| {
            self.prefetch_next(reply, &query);
            read_page(web, reply, &mut partial).inspect_err(|_| self.prefetched = None)
        };
        let page = endpoint
            .fetch_or_reuse(first, web, &query, RetryPolicy::FULL, read)
            .await;
        page.or_else(|error| partial.ok_or(error))
    }

    /// Lets the server work on the next page while this one is parsed.
    fn prefetch_next(&mut self, reply: &Reply, query: &str) {
        let next = plain_token(&reply.body).map(|token| self.query_for(token));
        // A server that repeats its token keeps the place itself, so a wasted request would lose a page.
        self.prefetched = next.filter(|next| next != query).map(|next| {
            let (web, url) = (self.web, self.endpoint.request_url(&next));
            let mut reply = maybe_done(
                async move { web.get(&url, RetryPolicy::FULL.timeout).await }.boxed_local(),
            );
            (&mut reply).now_or_never();
            (next, reply)
        });
    }

    fn query_for(&self, token: &str) -> String {
        let prefix = if self.prefix_with_token {
            self.prefix
        } else {
            ""
        };
        oai::query(
            self.endpoint,
            "ListRecords",
            &[("resumptionToken", token), ("metadataPrefix", prefix)],
        )
    }
}

fn read_page(
    web: &impl Web,
    reply: &Reply,
    partial: &mut Option<Document>,
) -> Result<Document, Error> {
    // This address spoke OAI before, so an empty reply or an error page is a transient error.
    let document = oai::read(web, reply).map_err(|error| match error {
        Error::NotOai(_) => Error::Garbled,
        error => error,
    })?;
    let Some(error) = document.error.clone() else {
        // An envelope with neither a list nor an error is not the end of the list.
        let is_page = document.has_list || !document.batch.is_empty();
        return is_page.then_some(document).ok_or(Error::Garbled);
    };
    *partial = matches!(error, Error::CutOff(_)).then_some(document);
    Err(error)
}

/// The token at the end of a whole reply, if it is so plain that no parser is needed to read it.
fn plain_token(body: &[u8]) -> Option<&str> {
    let tail = body[body.len().saturating_sub(TAIL)..]
        .trim_ascii_end()
        .strip_suffix(b"</OAI-PMH>")?;
    let before = &tail[..memchr::memmem::rfind(tail, b"</resumptionToken>")?];
    let token = before
        .rsplit(|byte| *byte == b'>')
        .next()
        .filter(|token| token.len() < before.len())?;
    let is_plain = !token.is_empty()
        && token
            .iter()
            .all(|byte| byte.is_ascii_graphic() && *byte != b'&');
    str::from_utf8(token).ok().filter(|_| is_plain)
}
