//! What a scripted fault does to a reply.

use std::ops::Range;

use axum::http::StatusCode;

use crate::{
    endpoint::Endpoint,
    exchange::{Call, Reply},
    fault::{Fault, Kind},
    flickr,
    markup::escape,
    repository,
};

/// What is sent in place of `reply`.
pub fn strike(fault: &Fault, call: &Call, mut reply: Reply) -> Reply {
    let body = &mut reply.body;
    match fault.kind {
        Kind::Drop | Kind::Hang => {}
        Kind::Status => return status_page(fault.status.unwrap_or(500)),
        Kind::RetryAfter => {
            let mut reply = status_page(fault.status.unwrap_or(503));
            reply.headers = vec![
                ("retry-after", fault.seconds.unwrap_or(1).to_string()),
                ("access-control-expose-headers", "Retry-After".into()),
            ];
            return reply;
        }
        Kind::FlickrError => {
            let message = fault
                .message
                .as_deref()
                .unwrap_or("Service currently unavailable");
            return flickr::failure_reply(call, fault.code.unwrap_or(105), message);
        }
        Kind::Empty if fault.endpoint == Endpoint::Images => {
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
