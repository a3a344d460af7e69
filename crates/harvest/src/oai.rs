//! Requests to an OAI-PMH endpoint.

use std::collections::HashSet;

use crate::collection::Collection;
use crate::endpoint::{Endpoint, RetryPolicy, escape};
use crate::error::{Error, OaiCode};
use crate::web::{Reply, Web};
use crate::xml::{Document, read_document};

/// A page of sets is at least 100 long in practice, so no real list comes near this.
const MAX_SET_PAGES: usize = 500;

pub(crate) fn query(endpoint: &Endpoint, verb: &str, arguments: &[(&str, &str)]) -> String {
    let start = format!(
        "{}verb={verb}",
        if endpoint.url.contains('?') { '&' } else { '?' }
    );
    let given = arguments.iter().filter(|(_, value)| !value.is_empty());
    given.fold(start, |query, (name, value)| {
        format!("{query}&{name}={}", escape(value))
    })
}

/// Reads a reply. An OAI error counts even under an HTTP error status.
pub(crate) fn read(web: &impl Web, reply: &Reply) -> Result<Document, Error> {
    match read_document(&reply.body, reply.content_type.as_deref(), web) {
        Ok(document)
            if reply.status == 200 || matches!(document.error, Some(Error::Oai { .. })) =>
        {
            Ok(document)
        }
        Err(error) if reply.status == 200 => Err(error),
        _ => Err(Error::Status(reply.status)),
    }
}

/// Makes a request whose reply is of use only when it is whole.
pub(crate) async fn request(
    web: &impl Web,
    endpoint: &Endpoint,
    verb: &str,
    arguments: &[(&str, &str)],
    policy: RetryPolicy,
) -> Result<Document, Error> {
    let whole = |reply: &Reply| {
        read(web, reply).and_then(|mut document| document.error.take().map_or(Ok(document), Err))
    };
    endpoint
        .fetch(web, &query(endpoint, verb, arguments), policy, whole)
        .await
}

/// Every set, or none if the repository has none.
pub(crate) async fn sets(web: &impl Web, endpoint: &Endpoint) -> Result<Vec<Collection>, Error> {
    let (mut sets, mut seen) = (Vec::new(), HashSet::new());
    let mut token = String::new();
    for _ in 0..MAX_SET_PAGES {
        let page = match request(
            web,
            endpoint,
            "ListSets",
            &[("resumptionToken", &token)],
            RetryPolicy::FULL,
        )
        .await
        {
            Err(error)
                if error.is_oai(OaiCode::NoSetHierarchy)
                    || error.is_oai(OaiCode::NoRecordsMatch) =>
            {
                return Ok(sets);
            }
            page => page?,
        };
        let before = sets.len();
        sets.extend(
            page.sets
                .into_iter()
                .filter(|set| seen.insert(set.alias.clone())),
        );
        match page.token {
            None => return Ok(sets),
            Some(_) if sets.len() == before => break,
            Some(next) => token = next,
        }
    }
    Err(Error::Looping)
}
