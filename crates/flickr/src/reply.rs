//! Decides whether a reply is a success, and if not, what kind of failure.

use crate::oauth1::Problem;
use crate::{Cause, Error, ErrorKind, HttpResponse, Request, Tree};
use std::time::{Duration, UNIX_EPOCH};

pub(crate) fn read(response: &HttpResponse, request: &Request) -> Result<Tree, Error> {
    let tree = Tree::parse(&response.body);
    let stat = tree.as_ref().map(|tree| tree.root().get("stat").string());
    let cause = match (tree, stat.as_deref()) {
        (Some(tree), Some("ok")) if is_success(response) => return Ok(tree),
        (Some(tree), Some("fail")) => api_failure(&tree),
        _ => Problem::find(&response.body).map(Cause::OAuth),
    };
    let fallback = if is_success(response) {
        Cause::Unreadable
    } else {
        Cause::Status(response.status)
    };
    Err(failure(cause.unwrap_or(fallback), response, request))
}

/// Like [`read`], but lets through a format that was asked for and that this crate cannot parse.
pub(crate) fn check_raw(response: &HttpResponse, request: &Request) -> Result<(), Error> {
    let own_format = request
        .params
        .iter()
        .any(|(name, value)| name == "format" && value != "rest" && value != "json");
    match read(response, request) {
        Err(error) if !(own_format && error.cause == Cause::Unreadable) => Err(error),
        _ => Ok(()),
    }
}

pub(crate) fn unreadable(response: &HttpResponse, request: &Request) -> Error {
    failure(Cause::Unreadable, response, request)
}

fn is_success(response: &HttpResponse) -> bool {
    (200..300).contains(&response.status)
}

fn api_failure(tree: &Tree) -> Option<Cause> {
    let root = tree.root();
    // XML has `<err code msg>`; JSON has `code` and `message` at the top.
    let err = root.get("err");
    Some(Cause::Api {
        code: err.get("code").or(root.get("code")).number()?,
        message: err.get("msg").or(root.get("message")).string(),
        duplicate: root
            .get("duplicate_photo_id")
            .or(err.get("duplicate_photo_id"))
            .id(),
    })
}

fn failure(cause: Cause, response: &HttpResponse, request: &Request) -> Error {
    let server_time = response.date.as_deref().and_then(unix_time);
    let retry_after = response.retry_after.as_deref().and_then(|value| {
        let until = || Some(unix_time(value)?.saturating_sub(server_time?));
        value
            .trim()
            .parse()
            .ok()
            .or_else(until)
            .map(Duration::from_secs)
    });
    Error {
        kind: classify(&cause, response.status, request),
        cause,
        status: Some(response.status),
        retry_after,
        server_time,
    }
}

fn classify(cause: &Cause, status: u16, request: &Request) -> ErrorKind {
    let in_doubt = ErrorKind::in_doubt(request.writes);
    match cause {
        // Whatever its body says, a 5xx may come from a gateway after the work was done.
        _ if status >= 500 => in_doubt,
        _ if status == 429 => ErrorKind::Passing,
        Cause::Api { code, .. } => match code {
            // Flickr is in trouble, and a write may have been made before it noticed.
            0 | 105 | 106 | 201 => in_doubt,
            10 if request.method == "flickr.photos.search" => ErrorKind::Passing,
            96 | 97 => ErrorKind::BadSignature,
            98 => ErrorKind::TokenRevoked,
            99 => ErrorKind::TooLittlePermission,
            100 => ErrorKind::BadKey,
            // Uploads have been stored in spite of every code but those for the file's type, size and twin.
            5 | 8 | 9 => ErrorKind::Refused,
            _ if request.method == "upload" => in_doubt,
            _ => ErrorKind::Refused,
        },
        Cause::OAuth(problem) => match problem {
            Problem::ConsumerKey => ErrorKind::BadKey,
            Problem::Signature => ErrorKind::BadSignature,
            Problem::Token => ErrorKind::TokenRevoked,
            Problem::Timestamp => ErrorKind::ClockRefused,
            Problem::Denied => ErrorKind::TooLittlePermission,
            // Something on the way sent the request twice, and the first may have worked.
            Problem::Nonce => in_doubt,
            _ => ErrorKind::Refused,
        },
        Cause::Status(400..=407 | 409..) => ErrorKind::Refused,
        _ => in_doubt,
    }
}

fn unix_time(http_date: &str) -> Option<u64> {
    let time = httpdate::parse_http_date(http_date).ok()?;
    Some(time.duration_since(UNIX_EPOCH).ok()?.as_secs())
}
