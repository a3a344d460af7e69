//! Configuration as JSON.

use serde_json::{Value, json};
use vitrine_flickr::{legacy::LegacyToken, *};

fn load(json: Value) -> Result<Config, ConfigError> {
    Config::from_json(&json.to_string())
}

#[test]
fn both_kinds_are_told_apart_and_written_back_as_they_came() {
    let oauth = json!({
        "consumer_key": "k", "consumer_secret": "s", "token": "t", "token_secret": "ts",
        "rest_uri": "http://a/r?x=1", "auth_uri": "http://b/o/authorize", "upload_uri": "http://c/u",
    });
    let old = json!({
        "api_key": "k", "api_secret": "s", "token": "t",
        "rest_uri": "http://a/r", "auth_uri": "http://b/old", "upload_uri": "http://c/u",
    });
    let old_access = Access::Legacy {
        token: Some(LegacyToken("t".into())),
        auth_url: "http://b/old".into(),
    };
    for (json, is_oauth, access) in [
        (oauth, true, Access::OAuth(Some(Token::new("t", "ts")))),
        (old, false, old_access),
    ] {
        let config = load(json.clone()).unwrap();
        assert_eq!((config.is_oauth(), &config.access), (is_oauth, &access));
        assert_eq!(config.consumer, Consumer::new("k", "s"));
        assert_eq!(config.to_json().parse::<Value>().unwrap(), json);
    }
}

#[test]
fn addresses_left_out_follow_the_rest_address() {
    let endpoints = |rest: Option<&str>| {
        let json =
            json!({"consumer_key": "k", "consumer_secret": "s", "rest_uri": rest, "nonce": 1});
        load(json).unwrap().endpoints
    };
    let flickr = Endpoints::default();
    assert_eq!(endpoints(None), flickr);
    assert_eq!(endpoints(Some(&flickr.rest_url)), flickr);
    assert_eq!(
        endpoints(Some("http://notflickr.com/x/services/rest/")),
        Endpoints::at("http://notflickr.com/x")
    );
}

#[test]
fn a_fault_is_named_and_no_value_is_quoted() {
    let oauth = |more| format!(r#"{{"consumer_key":"SECRET","consumer_secret":"SECRET",{more}}}"#);
    for (json, expected) in [
        (String::new(), "line 1, column 1"),
        (r#""SECRET""#.into(), "not a JSON object"),
        (oauth("\n"), "line 2, column 1"),
        ("{}".into(), "has no consumer_key"),
        (r#"{"api_key":"SECRET"}"#.into(), "has no api_secret"),
        (oauth(r#""token":"SECRET""#), "has no token_secret"),
        (oauth(r#""token":"","token_secret":"SECRET""#), "no token."),
        (oauth(r#""token":["SECRET"]"#), "token is not text"),
        (
            oauth(r#""api_key":"SECRET""#),
            "consumer_key beside api_key",
        ),
        (oauth(r#""rest_uri":"SECRET""#), "Check rest_uri"),
        (
            oauth(r#""auth_uri":"http://a/SECRET""#),
            "end in /authorize",
        ),
    ] {
        let error = Config::from_json(&json).unwrap_err();
        let shown = format!("{error} {error:?}");
        assert!(
            shown.contains(expected) && !shown.contains("SECRET"),
            "{shown}"
        );
    }
}
