//! Serving the site, and refusing to start on flags that cannot work.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{
    program::{PAGE, Relay, command},
    upstream::Upstream,
};

/// A site in `site/`, with a file beside it that must stay private.
fn folder() -> (TempDir, String) {
    let root = tempfile::tempdir().unwrap();
    let site = root.path().join("site");
    fs::create_dir(&site).unwrap();
    for name in ["index.html", "app.wasm", "app.js", "../private.txt"] {
        fs::write(site.join(name), name).unwrap();
    }
    (root, site.display().to_string())
}

fn settings(relay: &Relay, headers: &[&str]) -> Value {
    let answer = relay.get("/vitrine.json", headers);
    assert_eq!(answer.header("cache-control"), Some("no-cache"));
    serde_json::from_slice(&answer.body).unwrap()
}

#[test]
fn serves_the_folder_and_nothing_above_it() {
    let (server, (_root, site)) = (Upstream::ok(), folder());
    let relay = Relay::to(&server, &["--site", &site]);
    for (path, kind, body) in [
        ("/?oauth_verifier=1", "text/html", "index.html"),
        ("/app.wasm", "application/wasm", "app.wasm"),
        ("/app.js", "text/javascript", "app.js"),
    ] {
        let answer = relay.get(path, &[]);
        assert_eq!(
            (answer.header("content-type"), answer.text().as_str()),
            (Some(kind), body)
        );
        assert_eq!(answer.header("cache-control"), Some("no-cache"));
    }
    let newer = "If-Modified-Since: Fri, 01 Jan 2100 00:00:00 GMT";
    assert_eq!(relay.get("/", &[newer]).text(), "index.html");
    for path in [
        "/missing",
        "/../private.txt",
        "/%2e%2e/private.txt",
        "/..%2Fprivate.txt",
    ] {
        assert_eq!(relay.get(path, &[]).outcome(), (404, None), "{path}");
    }
    for path in ["/", "/vitrine.json"] {
        assert_eq!(relay.get(path, &["Host: rebound.example"]).outcome().0, 403);
    }
}

#[test]
fn its_own_page_is_set_up_to_reach_the_repository() {
    let (server, (_root, site)) = (Upstream::ok(), folder());
    let address = format!("{}/oai/oai.php", server.origin);
    let relay = Relay::start(&mut command(&["--site", &site, "--repository", &address]));
    let own = format!("http://{}", relay.host);
    assert_eq!(
        settings(&relay, &[]),
        json!({ "version": 1, "relay": format!("{own}/relay"), "repository": { "url": address } })
    );
    let post = |origin| relay.post(&server.relayed("/"), &[&format!("Origin: {origin}")], b"");
    assert_eq!(post(&own).text(), "ok");
    assert_eq!(post(&server.origin).outcome(), (403, Some("not-allowed")));
}

#[test]
fn the_folders_settings_are_kept_but_for_the_relay() {
    let (server, (_root, site)) = (Upstream::ok(), folder());
    let public = "https://library.example/vitrine/";
    let relay = Relay::to(
        &server,
        &[
            "--site",
            &site,
            "--repository",
            &server.origin,
            "--public-url",
            public,
        ],
    );
    let merged = |file: Value| {
        fs::write(format!("{site}/vitrine.json"), format!("\u{feff}{file}")).unwrap();
        settings(&relay, &["Host: library.example"])
    };
    let own = "https://library.example/vitrine/relay";
    assert_eq!(
        merged(
            json!({ "version": 2, "relay": "old", "tags": ["a"], "repository": { "url": "mine" } })
        ),
        json!({ "version": 2, "relay": own, "tags": ["a"], "repository": { "url": "mine" } })
    );
    assert_eq!(
        merged(json!({ "repository": { "metadata_prefix": "qdc" } }))["repository"],
        json!({ "metadata_prefix": "qdc", "url": server.origin })
    );
    fs::write(format!("{site}/vitrine.json"), "{").unwrap();
    assert_eq!(relay.get("/vitrine.json", &[]).outcome().0, 500);
}

#[test]
fn flags_that_cannot_work_are_explained() {
    let (server, (root, site)) = (Upstream::ok(), folder());
    fs::write(format!("{site}/vitrine.json"), "[]").unwrap();
    let (allowed, root) = (server.origin.as_str(), root.path().to_str().unwrap());
    for (flags, expected) in [
        (["--allow", allowed, "--timeout", "5"], "--page-origin"),
        (
            ["--page-origin", PAGE, "--timeout", "5"],
            "no server to relay to",
        ),
        (["--page-origin", PAGE, "--timeout", "0"], "--timeout"),
        (
            ["--page-origin", "*", "--allow", allowed],
            "http or https address",
        ),
        (
            ["--page-origin", PAGE, "--allow", "https://*.example"],
            "wildcards",
        ),
        (
            ["--page-origin", PAGE, "--allow", "https://a.example/oai"],
            "write https://a.example",
        ),
        (
            ["--page-origin", PAGE, "--repository", "ftp://a.example"],
            "http or https address",
        ),
        (
            [
                "--page-origin",
                PAGE,
                "--repository",
                "https://me:x@a.example",
            ],
            "user name",
        ),
        (["--site", root, "--allow", allowed], "holds no index.html"),
        (["--site", &site, "--allow", allowed], "not a JSON object"),
    ] {
        let output = command(&flags).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            !output.status.success() && said.contains(expected),
            "{flags:?}: {said}"
        );
    }
}
