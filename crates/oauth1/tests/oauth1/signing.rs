//! Addresses, placements, stamps, and what signing refuses.

use std::collections::HashSet;
use vitrine_oauth1::*;

/// PLAINTEXT, so that a whole request can be written out.
fn sign(placement: Placement, request: Request) -> Result<SignedRequest, Error> {
    Signer::new(Consumer::new("k", "s"))
        .with_method(SignatureMethod::Plaintext)
        .with_placement(placement)
        .sign(&request, None, &Stamp::new("n", 7))
}

const PROTOCOL: &str = "oauth_consumer_key=k&oauth_signature_method=PLAINTEXT&oauth_timestamp=7\
                        &oauth_nonce=n&oauth_version=1.0&oauth_signature=s%26";

#[test]
fn addresses_are_normalised() {
    for (given, sent) in [
        (" HTTPS://A.Example:443 ", "https://a.example/"),
        ("http://a:443?x=1#y?z", "http://a:443/?x=1"),
        ("http://a:/b", "http://a/b"),
        ("http://a:080/", "http://a/"),
        ("http://[::1]:80/", "http://[::1]/"),
        ("http://[2001:DB8::1]:81", "http://[2001:db8::1]:81/"),
        ("http://a/b/../../c/%2e/d/..", "http://a/c/"),
        ("http://a//b/", "http://a//b/"),
        (
            "http://a/é {?q=é \"",
            "http://a/%C3%A9%20%7B?q=%C3%A9%20%22",
        ),
    ] {
        assert_eq!(Address::parse(given).unwrap().with_query(&[]), sent);
    }
}

#[test]
fn a_bad_address_is_refused_with_its_cause() {
    for (given, cause) in [
        ("a.example/b", "https://"),
        ("ftp://a/", "https://"),
        ("http:///b", "host name"),
        ("http://user:80@a/", "user name"),
        ("http://é.example/", "ASCII"),
        ("http://a:65536/", "port"),
        ("http://a:x/", "port"),
    ] {
        let message = Address::parse(given).unwrap_err().to_string();
        assert!(message.contains(cause), "{given}: {message}");
    }
}

#[test]
fn parameters_go_where_the_placement_says() {
    let check = |placement, method, query: &str, body: Option<&str>| {
        let request = Request::new(method, "http://a/?q=1").params([("p", "x y"), ("p", "")]);
        let signed = sign(placement, request).unwrap();
        assert_eq!(signed.url, format!("http://a/?q=1{query}"));
        assert_eq!(signed.body.as_deref(), body);
    };
    let own = "p=x%20y&p=";
    let both = format!("{own}&{PROTOCOL}");
    check(Placement::QueryOrBody, "get", &format!("&{both}"), None);
    check(Placement::QueryOrBody, "post", "", Some(&both));
    check(Placement::Query, "PUT", &format!("&{PROTOCOL}"), Some(own));
    check(Placement::header(None), "DELETE", &format!("&{own}"), None);
    check(Placement::header(None), "PATCH", "", Some(own));
}

#[test]
fn the_header_quotes_its_realm_and_takes_a_separator() {
    let header = |realm: &str, separator: &str| {
        let placement = Placement::Header {
            realm: Some(realm.into()),
            separator: separator.into(),
        };
        sign(placement, Request::get("http://a/")).map(|signed| signed.authorization.unwrap())
    };
    assert_eq!(
        header(r#"a "b" \"#, ",").unwrap(),
        r#"OAuth realm="a \"b\" \\",oauth_consumer_key="k",oauth_signature_method="PLAINTEXT",oauth_timestamp="7",oauth_nonce="n",oauth_version="1.0",oauth_signature="s%26""#
    );
    for (realm, separator) in [("a\r\nb", ","), ("é", ","), ("a", ";"), ("a", ",\n")] {
        assert_eq!(header(realm, separator), Err(Error::Header));
    }
}

#[test]
fn a_parameter_that_signing_adds_is_refused() {
    let refusal = |request| sign(Placement::Query, request).unwrap_err();
    assert_eq!(
        refusal(Request::get("http://a/?oauth%5Fnonce=1")),
        Error::Reserved("oauth_nonce")
    );
    assert_eq!(
        refusal(Request::post("http://a/").param("oauth_signature", "")),
        Error::Reserved("oauth_signature")
    );
}

#[test]
fn a_query_that_is_not_utf8_is_signed_byte_for_byte() {
    let request = Request::get("http://a/?a=%e9");
    let base =
        Signer::new(Consumer::new("k", "s")).base_string(&request, None, &Stamp::new("n", 1));
    assert!(base.unwrap().contains("&a%3D%25E9%26"));
}

#[test]
fn text_that_is_no_private_key_is_refused() {
    for label in ["PRIVATE KEY", "RSA PRIVATE KEY", "PUBLIC KEY"] {
        let (begin, end) = (
            format!("-----BEGIN {label}-----"),
            format!("-----END {label}-----"),
        );
        for pem in [format!("{begin}\nAAAA\n{end}"), end + &begin, begin] {
            assert_eq!(RsaKey::from_pem(&pem).unwrap_err(), Error::Key);
        }
    }
}

#[test]
fn nonces_are_hexadecimal_and_do_not_repeat() {
    assert_eq!(Stamp::from_random([0x0f; 15], 1).nonce, "0f".repeat(15));
    let nonces: HashSet<_> = (0..1000).map(|_| SystemStamper.stamp().nonce).collect();
    assert_eq!(nonces.len(), 1000);
}

#[test]
fn debug_and_display_show_no_credentials() {
    let token = Token::new("SECRET", "SECRET");
    let signer = Signer::new(Consumer::new("SECRET", "SECRET"));
    let request = Request::get("http://a/?SECRET").param("password", "SECRET");
    let signed = signer.sign(&request, Some(&token), &Stamp::new("n", 1));
    let reply = TokenReply::parse("oauth_token=SECRET&oauth_token_secret=SECRET&x=SECRET");
    let error = TokenReply::from_response(401, "oauth_problem=odd SECRET&debug_sbs=SECRET");
    let error = error.unwrap_err();
    let (address, verifier) = (Address::parse("http://a/?SECRET"), Verifier::new("SECRET"));
    let all = (token, signer, request, signed, reply, address, verifier);
    let shown = format!("{all:?} {error:?} {error}");
    assert!(!shown.contains("SECRET"), "{shown}");
}
