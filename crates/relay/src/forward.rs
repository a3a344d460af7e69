//! Passes one request to an allowed server, checking each redirect, and hands back the reply.

use std::{collections::BTreeSet, error::Error, iter};

use axum::{
    body::{Body, HttpBody},
    extract::Request,
    http::{HeaderMap, HeaderName, HeaderValue, Method, header, request::Parts},
    response::Response,
};
use tokio::time::{Instant, timeout_at};

use crate::{
    client::{self, Client},
    origin::Origin,
    refusal::Refusal,
    target::Target,
    transfer::{self, Limits, Upload},
};

const MAX_REDIRECTS: usize = 5;
const USER_AGENT: &str = concat!("vitrine-relay/", env!("CARGO_PKG_VERSION"));

// Only listed headers cross, so that no cookie, credential or instruction to the browser can.
const SENT: [HeaderName; 3] = [
    header::ACCEPT,
    header::ACCEPT_ENCODING,
    header::CONTENT_TYPE,
];
const RETURNED: [HeaderName; 4] = [
    header::CONTENT_TYPE,
    header::CONTENT_ENCODING,
    header::DATE,
    header::RETRY_AFTER,
];

pub struct Forwarder {
    allowed: BTreeSet<Origin>,
    limits: Limits,
    client: Client,
}

impl Forwarder {
    pub fn new(allowed: BTreeSet<Origin>, limits: Limits) -> Self {
        let client = client::new();
        Self {
            allowed,
            limits,
            client,
        }
    }

    pub async fn forward(&self, request: Request) -> Result<Response, Refusal> {
        let (request, body) = request.into_parts();
        let asked = request
            .uri
            .path_and_query()
            .map_or("", |path| path.as_str());
        let target = Target::parse(asked).ok_or(Refusal::Malformed)?;
        let origin = target.origin.clone();
        if !self.allowed.contains(&origin) {
            return Err(Refusal::NotListed(origin));
        }
        let deadline = Instant::now() + self.limits.time;
        let exchange = async {
            match request.method {
                Method::POST => self.post(&request, &target, body, deadline).await,
                _ => self.get(&request, target).await,
            }
        };
        let reply = timeout_at(deadline, exchange).await;
        let (reply, body) = reply
            .map_err(|_| Refusal::TimedOut(origin.clone()))??
            .into_parts();

        let (length, limit) = (body.size_hint().exact(), self.limits.reply_bytes);
        if length.is_some_and(|length| length > limit) {
            return Err(Refusal::ReplyTooLarge(limit));
        }
        let mut headers = filter_headers(&RETURNED, &reply.headers);
        // A HEAD's length describes a body that is not there.
        let length = length.filter(|_| request.method != Method::HEAD);
        headers.extend(length.map(|length| (header::CONTENT_LENGTH, length.into())));
        let mut response = Response::new(transfer::limited_reply(body, origin, limit, deadline));
        *response.status_mut() = reply.status;
        *response.headers_mut() = headers;
        Ok(response)
    }

    async fn post(
        &self,
        request: &Parts,
        target: &Target,
        body: Body,
        deadline: Instant,
    ) -> Result<Response, Refusal> {
        let length = body.size_hint().exact().ok_or(Refusal::UnknownLength)?;
        if length > self.limits.upload_bytes {
            return Err(Refusal::UploadTooLarge(self.limits.upload_bytes));
        }
        let upload = Upload::new(body);
        let mut outgoing = outgoing(request, target, upload.body(deadline));
        outgoing
            .headers_mut()
            .insert(header::CONTENT_LENGTH, length.into());
        let reply = self.send(outgoing, &target.origin).await;
        upload.discard_rest().await;
        match reply? {
            reply if is_redirect(&reply) => Err(Refusal::RedirectedPost(target.origin.clone())),
            reply => Ok(reply),
        }
    }

    async fn get(&self, request: &Parts, mut target: Target) -> Result<Response, Refusal> {
        let first = target.origin.clone();
        for redirects in 0..=MAX_REDIRECTS {
            let outgoing = outgoing(request, &target, Body::empty());
            let reply = match self.send(outgoing, &target.origin).await {
                // The first server did get the request, so this is not "nothing was sent".
                Err(Refusal::Unreachable(..)) if redirects > 0 => break,
                reply => reply?,
            };
            if !is_redirect(&reply) {
                return Ok(reply);
            }
            let location = reply.headers().get(header::LOCATION);
            match location.and_then(|location| target.redirected(location.as_bytes())) {
                Some(next) if self.allowed.contains(&next.origin) => target = next,
                Some(next) => return Err(Refusal::RedirectNotListed(next.origin)),
                None => break,
            }
        }
        Err(Refusal::RedirectsLeadNowhere(first))
    }

    async fn send(&self, request: Request, origin: &Origin) -> Result<Response, Refusal> {
        match self.client.request(request).await {
            Ok(reply) => Ok(reply.map(Body::new)),
            Err(error) if error.is_connect() => {
                Err(Refusal::Unreachable(origin.clone(), root_cause(&error)))
            }
            Err(_) => Err(Refusal::Broken(origin.clone())),
        }
    }
}

fn outgoing(request: &Parts, target: &Target, body: Body) -> Request {
    let mut headers = filter_headers(&SENT, &request.headers);
    headers.insert(header::USER_AGENT, HeaderValue::from_static(USER_AGENT));
    let mut outgoing = Request::new(body);
    *outgoing.method_mut() = request.method.clone();
    *outgoing.uri_mut() = target.uri.clone();
    *outgoing.headers_mut() = headers;
    outgoing
}

fn filter_headers(names: &[HeaderName], headers: &HeaderMap) -> HeaderMap {
    let kept = headers.iter().filter(|(name, _)| names.contains(name));
    kept.map(|(name, value)| (name.clone(), value.clone()))
        .collect()
}

fn is_redirect(reply: &Response) -> bool {
    matches!(reply.status().as_u16(), 301..=303 | 307 | 308)
}

fn root_cause(error: &(dyn Error + 'static)) -> String {
    let causes = iter::successors(Some(error), |&error| error.source());
    causes.last().unwrap_or(error).to_string()
}
