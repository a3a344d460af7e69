//! What each failure allows the caller to do next.

use crate::script::*;
use futures_executor::block_on;
use std::time::Duration;
use vitrine_flickr::{ErrorKind::*, *};

fn status(status: u16, body: &str) -> Reply {
    Ok(HttpResponse::new(status, body))
}

fn code(code: u32) -> Reply {
    ok(&format!(
        r#"{{"stat":"fail","code":{code},"message":"No"}}"#
    ))
}

#[track_caller]
fn check(reply: Reply, on_read: ErrorKind, on_write: ErrorKind) {
    let call = |request| block_on(client([reply.clone()]).call(&request)).unwrap_err();
    let raw = block_on(client([reply.clone()]).call_raw(&Request::write("m")));
    for (error, kind) in [
        (call(Request::read("m")), on_read),
        (call(Request::write("m")), on_write),
        (raw.unwrap_err(), on_write),
        (upload(reply.clone()).unwrap_err(), on_write),
    ] {
        assert_eq!(error.kind(), kind);
        assert_eq!(error.is_safe_to_retry(), kind == Passing);
        assert!(!format!("{error} {error:?}").contains("TOKEN"));
    }
}

#[test]
fn a_write_that_may_have_happened_is_never_safe_to_retry() {
    for reply in [
        Err(TransportError::TimedOut),
        Err(TransportError::NoReply("reset".into())),
        status(504, "<html><p>Gateway</html>"),
        status(500, r#"{"stat":"fail","code":105}"#),
        status(500, r#"{"stat":"ok"}"#),
        status(408, ""),
        status(302, ""),
        status(401, "oauth_problem=nonce_used"),
        ok(""),
        ok("<html></html>"),
        ok(r#"<rsp stat="ok"><photoid>54"#),
        ok(r#"{"stat":"fail"}"#),
        code(0),
        code(105),
        code(106),
        code(201),
    ] {
        check(reply, Passing, OutcomeUnknown);
    }
    let without_id = upload(ok(r#"<rsp stat="ok"><photoid/></rsp>"#));
    assert_eq!(without_id.unwrap_err().kind(), OutcomeUnknown);
}

#[test]
fn a_definite_failure_is_the_same_for_reads_and_writes() {
    let problem = |name| status(401, &format!("oauth_problem={name}&debug_sbs=TOKEN"));
    for (reply, kind) in [
        (Err(TransportError::NotSent("offline".into())), Passing),
        (status(429, "<html>"), Passing),
        (code(5), Refused),
        (code(8), Refused),
        (status(413, ""), Refused),
        (code(96), BadSignature),
        (code(98), TokenRevoked),
        (code(99), TooLittlePermission),
        (code(100), BadKey),
        (problem("signature_invalid"), BadSignature),
        (problem("token_rejected"), TokenRevoked),
        (problem("consumer_key_unknown"), BadKey),
        (problem("timestamp_refused"), ClockRefused),
    ] {
        check(reply, kind, kind);
    }
}

#[test]
fn retry_after_is_seconds_or_a_date_on_the_servers_clock() {
    for (header, seconds) in [
        (" 30 ", Some(30)),
        ("Thu, 01 Jan 1970 00:03:00 GMT", Some(120)),
        ("Thu, 01 Jan 1970 00:00:00 GMT", Some(0)),
        ("soon", None),
    ] {
        let error = upload(Ok(HttpResponse {
            retry_after: Some(header.into()),
            date: Some("Thu, 01 Jan 1970 00:01:00 GMT".into()),
            ..HttpResponse::new(429, "")
        }));
        let error = error.unwrap_err();
        assert_eq!(error.retry_after(), seconds.map(Duration::from_secs));
        assert_eq!((error.server_time(), error.status()), (Some(60), Some(429)));
    }
}

#[test]
fn a_duplicate_names_the_first_photo() {
    let body = r#"<rsp stat="fail"><err code="9" msg="Twice"/><duplicate_photo_id>7</duplicate_photo_id></rsp>"#;
    let expected = Cause::Api {
        code: 9,
        message: "Twice".into(),
        duplicate: Some("7".into()),
    };
    assert_eq!(upload(ok(body)).unwrap_err().cause(), &expected);
}

#[test]
fn nothing_is_sent_to_a_bad_address() {
    let flickr = client([]).with_endpoints(Endpoints::at("flickr.example"));
    let error = block_on(flickr.replace(&"1".into(), (), "a.jpg")).unwrap_err();
    assert_eq!(error.kind(), Refused);
    assert!(error.to_string().contains("must start with https://"));
}

#[test]
fn few_codes_prove_that_an_upload_was_refused() {
    for number in [1, 2, 3, 4, 6, 10, 116] {
        let write = block_on(client([code(number)]).call(&Request::write("m")));
        let kinds =
            [write.unwrap_err(), upload(code(number)).unwrap_err()].map(|error| error.kind());
        assert_eq!(kinds, [Refused, OutcomeUnknown], "{number}");
    }
}
