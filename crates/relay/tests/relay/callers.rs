//! Only the page is answered.

use crate::{
    program::{PAGE, Relay},
    upstream::Upstream,
    wire::Message,
};

#[test]
fn the_page_may_read_replies_and_errors() {
    let server = Upstream::ok();
    let relay = Relay::to(&server, &[]);
    let origin = format!("Origin: {PAGE}");
    for (target, status) in [(server.relayed("/"), 200), ("/relay/".to_owned(), 400)] {
        let answer = relay.get(&target, &[&origin, "Sec-Fetch-Site: cross-site"]);
        assert_eq!(answer.outcome().0, status);
        assert_eq!(answer.header("access-control-allow-origin"), Some(PAGE));
        assert_eq!(answer.header("access-control-allow-credentials"), None);
    }
}

#[test]
fn other_pages_are_refused_before_anything_is_sent() {
    let server = Upstream::ok();
    let relay = Relay::to(&server, &[]);
    for header in [
        "Origin: https://other.example",
        "Origin: https://page.example.other.example",
        "Origin: https://page.example:8443",
        "Origin: http://page.example",
        "Origin: null",
        // Its own origin holds no page, since it serves no site.
        &format!("Origin: http://{}", relay.host),
        "Sec-Fetch-Site: cross-site",
        "Sec-Fetch-Site: same-site",
    ] {
        for method in ["GET", "POST", "OPTIONS"] {
            let answer = Message::read(&mut relay.open(method, &server.relayed("/"), &[header]));
            assert_eq!(answer.outcome(), (403, Some("not-allowed")), "{header}");
            assert_eq!(answer.header("access-control-allow-origin"), None);
        }
    }
    assert!(server.seen().is_empty());
}

#[test]
fn a_preflight_is_answered_by_the_relay_itself() {
    let server = Upstream::ok();
    let relay = Relay::to(&server, &[]);
    let origin = format!("Origin: {PAGE}");
    let answer = Message::read(&mut relay.open("OPTIONS", &server.relayed("/"), &[&origin]));
    assert_eq!(answer.outcome(), (204, None));
    assert_eq!(answer.header("access-control-allow-origin"), Some(PAGE));
    assert!(server.seen().is_empty());
}

#[test]
fn only_known_host_names_are_answered() {
    let server = Upstream::ok();
    let relay = Relay::to(&server, &["--public-url", "https://relay.example/"]);
    for (host, status) in [
        ("localhost:8470", 200),
        ("[::1]:8470", 200),
        ("page.example", 200),
        ("RELAY.example:443", 200),
        ("rebound.example", 403),
        ("localhost.rebound.example", 403),
        ("127.0.0.1.rebound.example", 403),
        ("rebound.example@localhost", 403),
        ("", 403),
    ] {
        let host = format!("Host: {host}");
        let answer = relay.get(
            &server.relayed("/"),
            &[&host, "Sec-Fetch-Site: same-origin"],
        );
        assert_eq!(answer.outcome().0, status, "{host}");
    }
    assert_eq!(server.seen().len(), 4);
}
