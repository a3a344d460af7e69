//! Every redirect is checked against the allow-list.

use crate::{
    program::Relay,
    upstream::{Upstream, down, reply},
};

const STATUSES: [u16; 5] = [301, 302, 303, 307, 308];
const REFUSED: (u16, Option<&str>) = (502, Some("redirect"));

/// Answers `/{status}?{location}` with that redirect, and anything else with its request line.
fn redirector() -> Upstream {
    Upstream::new(|request| {
        let target = request.line.split(' ').nth(1).unwrap();
        let asked = target[1..].split_once('?');
        match asked.and_then(|(status, to)| Some((status.parse().ok()?, to))) {
            Some((status, to)) => reply(status, &[&format!("Location: {to}")], ""),
            None => reply(200, &[], &request.line),
        }
    })
}

#[test]
fn a_redirect_within_the_list_is_followed() {
    let (first, second) = (redirector(), redirector());
    let relay = Relay::to(&first, &["--allow", &second.origin]);
    for status in STATUSES {
        let rest = format!("/{status}?{}/302?end?a=%2B", second.origin);
        assert_eq!(
            relay.get(&first.relayed(&rest), &[]).text(),
            "GET /end?a=%2B HTTP/1.1"
        );
    }
    assert_eq!(second.seen().len(), 2 * STATUSES.len());
}

#[test]
fn a_redirect_off_the_list_is_refused_at_any_step() {
    let (server, other) = (redirector(), Upstream::ok());
    let relay = Relay::to(&server, &[]);
    let (away, host) = (&other.origin, other.origin.trim_start_matches("http://"));
    for status in STATUSES {
        for location in [
            format!("{away}/"),
            format!("//{host}/"),
            format!("/302?{away}/"),
            format!("{}@{host}/", server.origin),
        ] {
            let answer = relay.get(&server.relayed(&format!("/{status}?{location}")), &[]);
            assert_eq!(
                (answer.outcome(), answer.header("location")),
                (REFUSED, None)
            );
            assert!(answer.text().contains(&format!("--allow {away}")));
        }
    }
    assert!(other.seen().is_empty());
}

#[test]
fn a_post_is_not_sent_again_even_within_the_list() {
    let server = redirector();
    let relay = Relay::to(&server, &[]);
    for status in STATUSES {
        let answer = relay.post(&server.relayed(&format!("/{status}?/again")), &[], b"photo");
        assert_eq!(
            (answer.outcome(), answer.header("location")),
            (REFUSED, None)
        );
    }
    assert_eq!(server.seen().len(), STATUSES.len());
}

#[test]
fn redirects_that_lead_nowhere_end_and_are_not_called_unreachable() {
    let (server, (closed, _port)) = (redirector(), down());
    let relay = Relay::to(&server, &["--allow", &closed.origin]);
    // An empty location is the same address again.
    assert_eq!(relay.get(&server.relayed("/302?"), &[]).outcome(), REFUSED);
    assert_eq!(server.seen().len(), 6);
    for location in [closed.origin.as_str(), "data:,x", "http://["] {
        let answer = relay.get(&server.relayed(&format!("/302?{location}")), &[]);
        assert_eq!(answer.outcome(), REFUSED, "{location}");
    }
}
