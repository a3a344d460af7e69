//! What crosses the relay, and what does not.

use std::{
    io::{BufReader, Read, Write},
    sync::Arc,
};

use rustls::{ServerConfig, ServerConnection, StreamOwned, crypto::ring};

use crate::{
    program::{PAGE, Relay, command},
    upstream::{Upstream, down, reply},
    wire::Message,
};

#[test]
fn path_and_query_arrive_byte_for_byte() {
    let server = Upstream::ok();
    let relay = Relay::to(&server, &[]);
    for rest in [
        "/",
        "/oai.php?",
        "/rest/?b=%2b+%2B%20&a='~'&a=&c&d=%E5%8C%97%ff%",
        "/iiif/2/a:1%2F2/full/!800,800/0/default.jpg",
        "//a/./b/../%2e%2E/c;d",
        "/index.php?q=dmQuery/a/0/title!x|y/{1}^/json?http://b//",
    ] {
        assert_eq!(relay.get(&server.relayed(rest), &[]).text(), "ok");
        let request = server.seen().pop().unwrap();
        assert_eq!(request.line, format!("GET {rest} HTTP/1.1"));
        assert_eq!(
            request.header("host"),
            server.origin.strip_prefix("http://")
        );
    }
}

#[test]
fn an_upload_arrives_whole_with_its_type_and_length() {
    let server = Upstream::ok();
    let relay = Relay::to(&server, &[]);
    let kind = "multipart/form-data; boundary=x";
    for length in [0, 1, 3_000_000] {
        let body: Vec<u8> = (0..length).map(|index| (index % 251) as u8).collect();
        let answer = relay.post(
            &server.relayed("/up"),
            &[&format!("Content-Type: {kind}")],
            &body,
        );
        assert_eq!(answer.text(), "ok");
        let request = server.seen().pop().unwrap();
        assert_eq!(request.header("content-type"), Some(kind));
        assert_eq!(request.header("transfer-encoding"), None);
        assert!(request.body == body);
    }
}

#[test]
fn both_bodies_flow_before_they_end() {
    // Each side sends its second half only when the other has seen the first.
    let (seen, has_seen) = std::sync::mpsc::channel();
    let (go_on, may_go_on) = std::sync::mpsc::channel();
    let server = Upstream::raw(move |stream| {
        let (mut stream, mut half) = (BufReader::new(stream), [0; 2]);
        Message::read_head(&mut stream);
        stream.read_exact(&mut half).unwrap();
        seen.send(half).unwrap();
        stream.read_exact(&mut half).unwrap();
        write!(
            stream.get_mut(),
            "HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\nwx"
        )
        .unwrap();
        may_go_on.recv().unwrap();
        write!(stream.get_mut(), "yz").unwrap();
    });
    let relay = Relay::to(&server, &[]);
    let mut stream = relay.open("POST", &server.relayed("/"), &["Content-Length: 4"]);
    write!(stream.get_mut(), "ab").unwrap();
    let patience = std::time::Duration::from_secs(60);
    assert_eq!(&has_seen.recv_timeout(patience).unwrap(), b"ab");
    write!(stream.get_mut(), "cd").unwrap();
    Message::read_head(&mut stream);
    let mut half = [0; 2];
    stream.read_exact(&mut half).unwrap();
    assert_eq!(&half, b"wx");
    go_on.send(()).unwrap();
    stream.read_exact(&mut half).unwrap();
    assert_eq!(&half, b"yz");
}

#[test]
fn a_server_off_the_list_is_never_asked() {
    let (listed, other) = (Upstream::ok(), Upstream::ok());
    let relay = Relay::to(&listed, &[]);
    let other_host = other.origin.trim_start_matches("http://");
    for (target, status) in [
        (other.relayed("/"), 403),
        (listed.relayed("/").replace("/http/", "/https/"), 403),
        (listed.relayed(&format!("@{other_host}/")), 400),
        (listed.relayed("/").replace("/http/", "/ftp/"), 400),
        ("/relay".to_owned(), 400),
    ] {
        assert_eq!(
            relay.get(&target, &[]).outcome(),
            (status, Some("not-allowed")),
            "{target}"
        );
    }
    let message = relay.post(&other.relayed("/"), &[], b"").text();
    assert!(
        message.contains(&format!("--allow {}", other.origin)),
        "{message}"
    );
    // As a browser set to use the relay as its proxy would ask.
    assert_eq!(
        relay.get(&format!("{}/", other.origin), &[]).outcome().0,
        404
    );
    assert_eq!((listed.seen().len(), other.seen().len()), (0, 0));
}

#[test]
fn only_get_head_and_post_are_passed_on() {
    let server = Upstream::ok();
    let relay = Relay::to(&server, &[]);
    let ask = |method| Message::read_head(&mut relay.open(method, &server.relayed("/"), &[]));
    for method in ["PUT", "DELETE", "TRACE", "PATCH"] {
        assert_eq!(ask(method).outcome(), (405, Some("not-allowed")));
    }
    assert!(server.seen().is_empty());
    assert_eq!(ask("HEAD").outcome(), (200, None));
    assert_eq!(server.seen()[0].line, "HEAD / HTTP/1.1");
}

#[test]
fn no_cookie_credential_or_instruction_crosses() {
    let headers = [
        "Set-Cookie: a=secret",
        "WWW-Authenticate: Basic realm=secret",
        "Clear-Site-Data: \"storage\", \"secret\"",
        "Refresh: 0; url=/secret",
        "Content-Security-Policy: script-src secret",
        "Access-Control-Allow-Origin: https://secret.example",
        "Vitrine-Relay-Error: secret",
    ];
    let server = Upstream::new(move |_| reply(401, &headers, "oauth_problem=x"));
    let answer = Relay::to(&server, &[]).get(
        &server.relayed("/"),
        &[
            "Cookie: a=secret",
            "Authorization: Basic secret",
            "Referer: https://page.example/?secret",
        ],
    );
    assert_eq!(
        (answer.outcome(), answer.text().as_str()),
        ((401, None), "oauth_problem=x")
    );
    let crossed = format!("{:?} {:?}", answer.headers, server.seen()[0].headers);
    assert!(!crossed.contains("secret"), "{crossed}");
}

#[test]
fn the_page_can_read_retry_after_and_the_servers_date() {
    const DATE: &str = "Tue, 01 Jan 2002 03:04:05 GMT";
    let server = Upstream::new(|_| reply(503, &["Retry-After: 7", &format!("Date: {DATE}")], ""));
    let answer = Relay::to(&server, &[]).get(&server.relayed("/"), &[&format!("Origin: {PAGE}")]);
    assert_eq!(answer.outcome(), (503, None));
    assert_eq!(
        (answer.header("retry-after"), answer.header("date")),
        (Some("7"), Some(DATE))
    );
    assert_eq!(
        answer.header("access-control-expose-headers"),
        Some("Vitrine-Relay-Error, Retry-After, Date")
    );
}

#[test]
fn relayed_content_cannot_run() {
    let server = Upstream::new(|_| reply(200, &["Content-Type: text/html"], "<script></script>"));
    let relay = Relay::to(&server, &[]);
    for purpose in [
        "document",
        "iframe",
        "script",
        "worker",
        "serviceworker",
        "style",
    ] {
        let answer = relay.get(
            &server.relayed("/"),
            &[&format!("Sec-Fetch-Dest: {purpose}")],
        );
        assert_eq!(answer.outcome(), (403, Some("not-allowed")));
    }
    assert!(server.seen().is_empty());
    for headers in [
        &[][..],
        &["Sec-Fetch-Dest: empty"],
        &["Sec-Fetch-Dest: image"],
    ] {
        let answer = relay.get(&server.relayed("/"), headers);
        assert_eq!(answer.header("content-type"), Some("text/html"));
        assert_eq!(
            answer.header("content-security-policy"),
            Some("sandbox; default-src 'none'")
        );
        assert_eq!(answer.header("x-content-type-options"), Some("nosniff"));
        assert_eq!(
            answer.header("cross-origin-resource-policy"),
            Some("same-origin")
        );
    }
}

#[test]
fn neither_the_log_nor_an_error_holds_a_token() {
    let (other, (closed, _port)) = (Upstream::ok(), down());
    let location = format!("Location: {}/secret?secret", other.origin);
    let server = Upstream::new(move |request| match request.line.as_str() {
        line if line.contains("/away") => reply(302, &[&location], ""),
        line if line.contains("/drop") => String::new(),
        _ => reply(200, &[], "ok"),
    });
    let relay = Relay::to(&server, &["--allow", &closed.origin]);
    let mut said = String::new();
    for target in [
        server.relayed("/"),
        server.relayed("/away"),
        server.relayed("/drop"),
        other.relayed("/"),
        closed.relayed("/"),
        "/relay/".to_owned(),
    ] {
        let target = format!("{target}?oauth_token=secret");
        said += &relay.get(&target, &[]).text();
        said += &relay.post(&target, &[], b"oauth_token=secret").text();
    }
    let log = relay.log();
    for kind in ["redirect: ", "timeout: ", "not-allowed: ", "unreachable: "] {
        assert!(log.contains(kind), "{log}");
    }
    assert!(!(said + &log).contains("secret"), "{log}");
}

#[test]
fn https_needs_a_trusted_certificate() {
    let identity = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
    let key = identity.signing_key.serialize_der().try_into().unwrap();
    #[allow(deprecated, reason = "the provider that the relay uses")]
    let tls = ServerConfig::builder_with_provider(ring::default_provider().into())
        .with_safe_default_protocol_versions()
        .unwrap()
        .with_no_client_auth();
    let tls = Arc::new(
        tls.with_single_cert(vec![identity.cert.der().clone()], key)
            .unwrap(),
    );
    let mut server = Upstream::raw(move |stream| {
        let connection = ServerConnection::new(Arc::clone(&tls)).unwrap();
        let mut stream = BufReader::new(StreamOwned::new(connection, stream));
        let request = Message::read(&mut stream);
        let _ = stream
            .get_mut()
            .write_all(reply(200, &[], &request.line).as_bytes());
    });
    server.origin = server.origin.replace("http", "https");

    let answer = Relay::to(&server, &[]).get(&server.relayed("/x"), &[]);
    assert_eq!(answer.outcome(), (502, Some("unreachable")));
    assert!(answer.text().contains("certificate"), "{}", answer.text());

    let trusted = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&trusted, identity.cert.pem()).unwrap();
    let flags = ["--page-origin", PAGE, "--allow", &server.origin];
    let relay = Relay::start(command(&flags).env("SSL_CERT_FILE", trusted.path()));
    assert_eq!(
        relay.get(&server.relayed("/x"), &[]).text(),
        "GET /x HTTP/1.1"
    );
}
