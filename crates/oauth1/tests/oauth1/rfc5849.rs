//! The worked examples of RFC 5849.

use vitrine_oauth1::*;

fn signer(key: &str, secret: &str, realm: &str) -> Signer {
    Signer::new(Consumer::new(key, secret))
        .with_placement(Placement::header(Some(realm)))
        .without_version()
}

#[track_caller]
fn assert_signature(signed: SignedRequest, escaped: &str) {
    let header = signed.authorization.unwrap();
    let found = header.rsplit_once(", oauth_signature=").unwrap().1;
    assert_eq!(found, format!("\"{escaped}\""));
}

#[test]
fn section_1_2_prints_a_photo() {
    let flow = Flow::new(
        signer("dpf43f3p2l4k3l03", "kd94hf93k423kf44", "Photos"),
        "https://photos.example.net/initiate",
        "https://photos.example.net/authorize",
        "https://photos.example.net/token",
    )
    .with_post();
    let callback = Callback::Url("http://printer.example.com/ready".into());
    let signed = flow.request_token(&callback, &[], &Stamp::new("wIjqoS", 137131200));
    assert_signature(signed.unwrap(), "74KNZJeDHnMBp0EMJ9ZHt%2FXKycU%3D");

    let reply = "oauth_token=hh5s93j4hdidpola&oauth_token_secret=hdhd0244k9j7ao03&oauth_callback_confirmed=true";
    let pending = flow.pending(&TokenReply::parse(reply).unwrap()).unwrap();
    assert_eq!(
        flow.authorize_url(&pending, &callback, &[]).unwrap(),
        "https://photos.example.net/authorize?oauth_token=hh5s93j4hdidpola"
    );
    let back = "http://printer.example.com/ready?oauth_token=hh5s93j4hdidpola&oauth_verifier=hfdp7dh39dks9884";
    let verifier = flow.read_callback(&pending, back).unwrap();
    let signed = flow.access_token(&pending, &verifier, &[], &Stamp::new("walatlh", 137131201));
    assert_signature(signed.unwrap(), "gKgrFCywp7rO0OXSjdot%2FIHF7IU%3D");

    let reply = "oauth_token=nnch734d00sl2jdk&oauth_token_secret=pfkkdhi9sl3r4s00";
    let signed = flow.signer().sign(
        &Request::get("http://photos.example.net/photos?file=vacation.jpg&size=original"),
        Some(&TokenReply::parse(reply).unwrap().token),
        &Stamp::new("chapoH", 137131202),
    );
    assert_signature(signed.unwrap(), "MdpQcU8iPSUjWoN%2FUDMsK2sui9I%3D");
}

#[test]
fn sections_2_1_and_2_3_sign_in_plaintext() {
    let signer =
        signer("jd83jd92dhsh93js", "ja893SD9", "Example").with_method(SignatureMethod::Plaintext);
    let request = Request::post("https://server.example.com/request_token");
    let sign = |token| signer.sign(&request, token, &Stamp::new("n", 1)).unwrap();
    let token = Token::new("hdk48Djdsa", "xyz4992k83j47x0b");
    assert_signature(sign(None), "ja893SD9%26");
    assert_signature(sign(Some(&token)), "ja893SD9%26xyz4992k83j47x0b");
}

#[test]
fn sections_3_1_and_3_4_1_sign_query_and_body() {
    let signer = signer("9djdj82h48djs9d2", "j49sk3j29djd", "Example");
    let token = Token::new("kkk9d7dh3k39sjv7", "dh893hdasih9");
    let stamp = Stamp::new("7d8f3e4a", 137131201);
    let url = "http://example.com/request?b5=%3D%253D&a3=a&c%40=&a2=r%20b";
    let request = |method| Request::new(method, url).params(form::decode("c2&a3=2+q"));
    assert_eq!(
        signer
            .base_string(&request("POST"), Some(&token), &stamp)
            .unwrap(),
        "POST&http%3A%2F%2Fexample.com%2Frequest&a2%3Dr%2520b%26a3%3D2%2520q%26a3%3Da%26b5%3D%253D%25253D\
         %26c%2540%3D%26c2%3D%26oauth_consumer_key%3D9djdj82h48djs9d2%26oauth_nonce%3D7d8f3e4a\
         %26oauth_signature_method%3DHMAC-SHA1%26oauth_timestamp%3D137131201%26oauth_token%3Dkkk9d7dh3k39sjv7"
    );
    let sign = |method| signer.sign(&request(method), Some(&token), &stamp).unwrap();
    // The RFC prints the signature of a GET for this POST; erratum 2550 corrects it.
    assert_signature(sign("POST"), "r6%2FTJjbCOr97%2F%2BUU0NsvSne7s5g%3D");
    assert_signature(sign("GET"), "bYT5CMsGcbgUdFHObYMEfcx6bsw%3D");
}

#[test]
fn section_3_4_1_2_normalises_the_address() {
    let base = |url| Address::parse(url).unwrap().base();
    assert_eq!(
        base("http://EXAMPLE.COM:80/r%20v/X?id=123"),
        "http://example.com/r%20v/X"
    );
    assert_eq!(
        base("https://www.example.net:8080/?q=1"),
        "https://www.example.net:8080/"
    );
}
