//! Scripted faults: which request each one strikes, and what it does to the reply.

use std::ops::Range;

use axum::http::StatusCode;
use serde::{Deserialize, Serialize};

use crate::{
    exchange::{Call, Reply},
    flickr,
    markup::escape,
    repository,
    switches::Endpoint,
};

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fault {
    endpoint: Endpoint,
    pub kind: Kind,
    method: Option<String>,
    contains: Option<String>,
    #[serde(default)]
    skip: u32,
    /// How many requests the fault strikes. `None` means all of them.
    #[serde(default = "once")]
    times: Option<u32>,
    #[serde(default)]
    when: When,
    status: Option<u16>,
    code: Option<u32>,
    message: Option<String>,
    pub seconds: Option<u32>,
    pub cors: Option<bool>,
    #[serde(default)]
    seen: u32,
}

fn once() -> Option<u32> {
    Some(1)
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Status,
    Drop,
    Hang,
    FlickrError,
    RetryAfter,
    Empty,
    Html,
    CutOff,
    PhpNotices,
    ControlCharacters,
    RepeatedDeclaration,
    ExpiredToken,
    EarlyEnd,
    LoopingToken,
}

/// Whether the fault strikes before the request has had its effect, or after.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum When {
    #[default]
    Before,
    After,
}

/// Counts `call` against every fault that it matches, and returns the first that is due.
pub fn first_due(faults: &mut [Fault], endpoint: Endpoint, call: &Call) -> Option<Fault> {
    let mut struck = None;
    for fault in faults
        .iter_mut()
        .filter(|fault| fault.matches(endpoint, call))
    {
        let turn = fault.seen.checked_sub(fault.skip);
        fault.seen = fault.seen.saturating_add(1);
        if turn.is_some_and(|turn| fault.times.is_none_or(|times| turn < times)) {
            struck.get_or_insert_with(|| fault.clone());
        }
    }
    struck
}

impl Fault {
    fn matches(&self, endpoint: Endpoint, call: &Call) -> bool {
        let needs_token = matches!(
            self.kind,
            Kind::ExpiredToken | Kind::EarlyEnd | Kind::LoopingToken
        );
        let holds = |part: &String| {
            format!("{}?{}", call.path, call.query).contains(part)
                || call
                    .params
                    .iter()
                    .any(|(name, value)| format!("{name}={value}").contains(part))
        };
        self.endpoint == endpoint
            && self
                .method
                .as_deref()
                .is_none_or(|name| name == call.text("method"))
            && self.contains.as_ref().is_none_or(holds)
            && (!needs_token || call.get("resumptionToken").is_some())
    }

    pub fn lets_request_through(&self) -> bool {
        use Kind::{ControlCharacters, CutOff, LoopingToken, PhpNotices, RepeatedDeclaration};
        self.when == When::After
            || matches!(
                self.kind,
                CutOff | PhpNotices | ControlCharacters | RepeatedDeclaration | LoopingToken
            )
    }

    /// What is sent in place of `reply`.
    pub fn apply(&self, call: &Call, mut reply: Reply) -> Reply {
        let body = &mut reply.body;
        match self.kind {
            Kind::Drop | Kind::Hang => {}
            Kind::Status => return status_page(self.status.unwrap_or(500)),
            Kind::RetryAfter => {
                let mut reply = status_page(self.status.unwrap_or(503));
                reply.headers = vec![
                    ("retry-after", self.seconds.unwrap_or(1).to_string()),
                    ("access-control-expose-headers", "Retry-After".into()),
                ];
                return reply;
            }
            Kind::FlickrError => {
                let message = self
                    .message
                    .as_deref()
                    .unwrap_or("Service currently unavailable");
                return flickr::failure_reply(call, self.code.unwrap_or(105), message);
            }
            Kind::Empty if self.endpoint == Endpoint::Images => {
                return Reply::new(200, "image/jpeg", "");
            }
            Kind::Empty => return Reply::text(200, ""),
            Kind::Html => return Reply::error_page(200, "This site is down for maintenance"),
            Kind::ExpiredToken => return repository::expired_token(call),
            Kind::EarlyEnd => return repository::no_records(call),
            Kind::CutOff => body.truncate(body.len() * 2 / 3),
            Kind::PhpNotices => {
                let notice = b"<br />\n<b>Notice</b>:  Undefined index: set in <b>/srv/www/oai.php</b> on line <b>42</b><br />\n";
                *body = [notice, body.as_slice(), notice].concat();
            }
            Kind::ControlCharacters => {
                if let Some(end) = find(body, "</dc:title>").or_else(|| find(body, "</")) {
                    body.splice(end.start..end.start, *b"\x0b\x1a");
                }
            }
            Kind::RepeatedDeclaration => {
                if let Some(start) = find(body, "<metadata>") {
                    body.splice(
                        start.end..start.end,
                        *b"<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
                    );
                }
            }
            Kind::LoopingToken => {
                let list_end = find(body, &format!("</{}>", call.text("verb")));
                if let Some(end) = list_end {
                    let start = find(body, "<resumptionToken")
                        .map_or(end.start, |old| old.start.min(end.start));
                    let token = escape(call.text("resumptionToken"));
                    let same = format!("<resumptionToken>{token}</resumptionToken>");
                    body.splice(start..end.start, same.into_bytes());
                }
            }
        }
        reply
    }
}

fn status_page(status: u16) -> Reply {
    let code = StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
    Reply::error_page(code.as_u16(), &code.to_string())
}

fn find(body: &[u8], text: &str) -> Option<Range<usize>> {
    let start = body
        .windows(text.len())
        .position(|part| part == text.as_bytes())?;
    Some(start..start + text.len())
}
