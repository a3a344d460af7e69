//! Failures and limits, and what each tells the page about whether its request arrived.

use std::io::{self, BufReader, Write};

use crate::{
    program::Relay,
    upstream::{Upstream, down, reply},
    wire::Message,
};

const MIB: usize = 1 << 20;

#[test]
fn a_refused_connection_is_unreachable_even_for_a_large_upload() {
    let (server, _port) = down();
    let relay = Relay::to(&server, &[]);
    let unreachable = (502, Some("unreachable"));
    assert_eq!(relay.get(&server.relayed("/"), &[]).outcome(), unreachable);
    assert_eq!(
        relay
            .post(&server.relayed("/"), &[], &vec![0; 32 * MIB])
            .outcome(),
        unreachable
    );
}

#[test]
fn a_post_with_no_proper_reply_is_sent_once_and_not_called_unreachable() {
    for ending in ["", "HTTP/1.1 200", "not HTTP at all\r\n\r\n"] {
        let server = Upstream::new(move |request| match request.line.starts_with("GET") {
            true => reply(200, &[], "ok"),
            false => ending.to_owned(),
        });
        let relay = Relay::to(&server, &[]);
        // Clients are most ready to retry on a connection that has worked before.
        relay.get(&server.relayed("/"), &[]);
        let answer = relay.post(&server.relayed("/"), &[], b"photo");
        assert_eq!(answer.outcome(), (502, Some("timeout")));
        assert_eq!(server.seen().len(), 2);
    }
}

#[test]
fn a_server_that_hangs_up_during_an_upload_is_not_called_unreachable() {
    let server = Upstream::raw(|stream| drop(Message::read_head(&mut BufReader::new(stream))));
    let answer = Relay::to(&server, &[]).post(&server.relayed("/"), &[], &vec![0; 32 * MIB]);
    assert_eq!(answer.outcome(), (502, Some("timeout")));
}

#[test]
fn a_reply_that_comes_before_the_upload_ends_is_passed_on() {
    let server = stalling(reply(413, &[], "too big for me"));
    let answer = Relay::to(&server, &[]).post(&server.relayed("/"), &[], &vec![0; 32 * MIB]);
    assert_eq!(
        (answer.outcome(), answer.text().as_str()),
        ((413, None), "too big for me")
    );
}

#[test]
fn a_silent_server_times_out() {
    let server = stalling(String::new());
    let answer = Relay::to(&server, &["--timeout", "1"]).post(&server.relayed("/"), &[], b"x");
    assert_eq!(answer.outcome(), (504, Some("timeout")));
}

#[test]
fn a_reply_that_stalls_is_broken_off() {
    let server = stalling("HTTP/1.1 200 OK\r\n\r\n<half>".to_owned());
    let relay = Relay::to(&server, &["--timeout", "1"]);
    let answer = relay.get(&server.relayed("/"), &[]);
    assert!(!answer.is_whole || answer.outcome().1 == Some("timeout"));
    assert!(relay.log().contains("time limit"));
}

#[test]
fn a_cut_off_reply_never_looks_whole() {
    for cut in [
        "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n",
    ] {
        let server = Upstream::new(move |_| cut.to_owned());
        assert!(
            !Relay::to(&server, &[])
                .get(&server.relayed("/"), &[])
                .is_whole
        );
    }
}

#[test]
fn an_upload_past_the_limit_is_refused_before_it_is_read() {
    let server = Upstream::ok();
    let relay = Relay::to(&server, &["--max-upload", "1"]);
    let ask = |header| Message::read(&mut relay.open("POST", &server.relayed("/"), &[header]));
    assert_eq!(
        ask("Content-Length: 1048577").outcome(),
        (413, Some("too-large"))
    );
    assert_eq!(
        ask("Transfer-Encoding: chunked").outcome(),
        (411, Some("not-allowed"))
    );
    assert!(server.seen().is_empty());
    assert_eq!(
        relay.post(&server.relayed("/"), &[], &vec![0; MIB]).text(),
        "ok"
    );
}

#[test]
fn a_reply_past_the_limit_is_refused_or_broken_off() {
    let server = Upstream::new(|request| {
        let body = "x".repeat(MIB + usize::from(request.line.contains("over")));
        match request.line.contains("announced") {
            true => reply(200, &[], &body),
            false => format!("HTTP/1.1 200 OK\r\n\r\n{body}"),
        }
    });
    let relay = Relay::to(&server, &["--max-reply", "1"]);
    let get = |path| relay.get(&server.relayed(path), &[]);
    for answer in [get("/announced"), get("/")] {
        assert_eq!((answer.is_whole, answer.body.len()), (true, MIB));
    }
    assert_eq!(get("/announced/over").outcome(), (502, Some("too-large")));
    assert!(!get("/over").is_whole);
}

/// Writes `start` on seeing a request's head, then listens until the relay hangs up.
fn stalling(start: String) -> Upstream {
    Upstream::raw(move |stream| {
        let mut stream = BufReader::new(stream);
        Message::read_head(&mut stream);
        stream.get_mut().write_all(start.as_bytes()).unwrap();
        let _ = io::copy(&mut stream, &mut io::sink());
    })
}
