//! Signing in under both revisions, and reading replies and callbacks.

use vitrine_oauth1::*;

fn flow() -> Flow {
    Flow::new(
        Signer::new(Consumer::new("k", "s")).with_method(SignatureMethod::Plaintext),
        "https://a/request",
        "https://a/authorize?lang=en",
        "https://a/access",
    )
}

fn pending() -> Pending {
    Pending {
        token: Token::new("t/1", "ts"),
    }
}

fn stamp() -> Stamp {
    Stamp::new("n", 1)
}

fn field(signed: &SignedRequest, name: &str) -> Option<String> {
    let fields = signed.body.as_deref();
    let fields = fields.unwrap_or_else(|| signed.url.split_once('?').unwrap().1);
    let found = form::decode(fields).into_iter().find(|pair| pair.0 == name);
    found.map(|pair| pair.1)
}

#[test]
fn revision_a_signs_the_callback_and_the_verifier() {
    let (flow, oob, scope) = (flow(), Callback::OutOfBand, [("scope", "a b")]);
    let first = flow.request_token(&oob, &scope, &stamp()).unwrap();
    assert_eq!(field(&first, "oauth_callback").unwrap(), "oob");
    assert_eq!(field(&first, "scope").unwrap(), "a b");
    assert_eq!(field(&first, "oauth_token"), None);
    assert_eq!(
        flow.authorize_url(&pending(), &Callback::Url("https://b/".into()), &scope),
        Ok("https://a/authorize?lang=en&oauth_token=t%2F1&scope=a%20b".into())
    );
    let last = |code| flow.access_token(&pending(), &Verifier::new(code), &scope, &stamp());
    let typed = last("\u{feff} 123-456\n").unwrap();
    assert_eq!(field(&typed, "oauth_verifier").unwrap(), "123-456");
    assert_eq!(field(&typed, "oauth_signature").unwrap(), "s&ts");
    assert_eq!(field(&typed, "scope").unwrap(), "a b");
    assert_eq!(last(" "), Err(Error::NotApproved));
}

#[test]
fn the_first_revision_names_the_callback_to_the_user_and_has_no_verifier() {
    let flow = flow().with_version(Version::V1_0);
    let callback = Callback::Url("https://b/".into());
    let first = flow.request_token(&callback, &[], &stamp()).unwrap();
    assert_eq!(field(&first, "oauth_callback"), None);
    let reply = TokenReply::parse("oauth_token=t%2F1&oauth_token_secret=ts").unwrap();
    assert_eq!(flow.pending(&reply), Ok(pending()));
    let page = flow.authorize_url(&pending(), &callback, &[]).unwrap();
    assert!(
        page.ends_with("&oauth_callback=https%3A%2F%2Fb%2F"),
        "{page}"
    );
    let verifier = flow.read_callback(&pending(), "oauth_token=t%2F1").unwrap();
    let last = flow.access_token(&pending(), &verifier, &[], &stamp());
    assert_eq!(field(&last.unwrap(), "oauth_verifier"), None);
}

#[test]
fn an_unconfirmed_callback_is_refused() {
    for end in ["", "&oauth_callback_confirmed=false"] {
        let reply = TokenReply::parse(&format!("oauth_token=t&oauth_token_secret=s{end}"));
        assert_eq!(
            flow().pending(&reply.unwrap()),
            Err(Error::CallbackNotConfirmed)
        );
    }
}

#[test]
fn a_callback_must_be_ours_and_approved() {
    use Error::{ForeignToken, NotApproved};
    let good = || Ok(Verifier::new("v"));
    for (back, expected) in [
        (
            "https://b/?x=1&oauth_token=t%2F1&oauth_verifier=v#top",
            good(),
        ),
        (
            "https://b/?x=1#/page?oauth_token=t/1&oauth_verifier=v",
            good(),
        ),
        ("?oauth_verifier=v&oauth_token=t/1\n", good()),
        ("oauth_token=other&oauth_verifier=v", Err(ForeignToken)),
        (
            "oauth_token=t/1&oauth_token=x&oauth_verifier=v",
            Err(ForeignToken),
        ),
        ("oauth_token=t/1", Err(NotApproved)),
        ("oauth_verifier=v", Err(NotApproved)),
        (
            "oauth_token=t/1&oauth_problem=user_refused",
            Err(NotApproved),
        ),
        ("https://b/", Err(NotApproved)),
    ] {
        assert_eq!(flow().read_callback(&pending(), back), expected, "{back}");
    }
}

#[test]
fn xauth_posts_the_password_and_no_token() {
    let signed = flow().xauth("ada", "p&ss", &[("scope", "all")], &stamp());
    let signed = signed.unwrap();
    assert_eq!(
        (&*signed.method, &*signed.url),
        ("POST", "https://a/access")
    );
    assert_eq!(field(&signed, "oauth_token"), None);
    let own = "x_auth_mode=client_auth&x_auth_username=ada&x_auth_password=p%26ss&scope=all&";
    assert!(signed.body.unwrap().starts_with(own));
}

#[test]
fn a_reply_gives_its_token_and_the_rest_in_order() {
    let reply = TokenReply::parse(" b=A+B&oauth_token=t&a=%C3%A9&oauth_token_secret=\r\n").unwrap();
    assert_eq!(reply.token, Token::new("t", ""));
    assert_eq!(form::encode(&reply.extra), "b=A%20B&a=%C3%A9");
    for (text, missing) in [
        ("<html>", "oauth_token"),
        ("oauth_token=&oauth_token_secret=s", "oauth_token"),
        ("oauth_token=t", "oauth_token_secret"),
    ] {
        assert_eq!(TokenReply::parse(text), Err(Error::Missing(missing)));
    }
}

#[test]
fn a_refusal_carries_status_body_and_problem() {
    for (status, body, problem) in [
        (401, "oauth_problem=token_expired", Some(Problem::Token)),
        (200, "x=1&oauth_problem=nonce_used", Some(Problem::Nonce)),
        (400, "oauth_problem=odd", Some(Problem::Other("odd".into()))),
        (302, "oauth_token=t&oauth_token_secret=s", None),
    ] {
        let Err(Error::Refused(refusal)) = TokenReply::from_response(status, body) else {
            panic!("{body} was not a refusal");
        };
        assert_eq!(
            (refusal.status(), refusal.body(), refusal.problem()),
            (Some(status), body, problem.as_ref())
        );
    }
}

#[test]
fn stored_tokens_keep_their_format() {
    let stored = r#"{"token":{"key":"t/1","secret":"ts"}}"#;
    assert_eq!(serde_json::to_string(&pending()).unwrap(), stored);
    assert_eq!(serde_json::from_str::<Pending>(stored).unwrap(), pending());
}
