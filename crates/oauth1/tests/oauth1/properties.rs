//! What holds for any input, tried on seeded ones.

use fastrand::Rng;
use vitrine_oauth1::*;

fn text(rng: &mut Rng) -> String {
    let pieces: Vec<_> =
        "a|Z|0|&|=|+| |%|%2|%41|%e9|%2e|.|..|/|?|#|:|@|[|]|\\|\"|~|é|北|😀|\n|\0|\u{a0}"
            .split('|')
            .collect();
    let count = rng.usize(..8);
    (0..count).map(|_| *rng.choice(&pieces).unwrap()).collect()
}

fn pairs(rng: &mut Rng) -> Vec<(String, String)> {
    let count = rng.usize(..6);
    (0..count).map(|_| (text(rng), text(rng))).collect()
}

#[test]
fn forms_round_trip() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let pairs = pairs(&mut rng);
        assert_eq!(form::decode(&form::encode(&pairs)), pairs);
    }
}

#[test]
fn a_normalised_address_is_left_alone_by_us_and_by_reqwest() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..5000 {
        let given = format!("https://a.example/{}{}", text(&mut rng), text(&mut rng));
        let address = Address::parse(&given).unwrap();
        let sent = address.with_query(&[]);
        assert_eq!(Address::parse(&sent).unwrap(), address, "{given:?}");
        assert_eq!(url::Url::parse(&sent).unwrap().as_str(), sent, "{given:?}");
        assert!(sent.parse::<http::Uri>().is_ok(), "{given:?}");
    }
}

#[test]
fn neither_order_nor_place_of_parameters_changes_what_is_signed() {
    let mut rng = Rng::with_seed(3);
    let signer = Signer::new(Consumer::new("k", "s"));
    let base = |request| signer.base_string(&request, None, &Stamp::new("n", 1));
    for _ in 0..1000 {
        let mut pairs = pairs(&mut rng);
        let expected = base(Request::post("http://a/").params(pairs.clone())).unwrap();
        rng.shuffle(&mut pairs);
        let query = pairs.split_off(rng.usize(..=pairs.len()));
        let url = format!("http://a/?{}", form::encode(&query));
        assert_eq!(base(Request::post(url).params(pairs)), Ok(expected));
    }
}

#[test]
fn replies_and_callbacks_carry_any_token_and_admit_no_other() {
    let mut rng = Rng::with_seed(4);
    let flow = Flow::new(Signer::new(Consumer::new("k", "s")), "", "", "");
    for _ in 0..2000 {
        let token = Token::new(format!("t{}", text(&mut rng)), text(&mut rng));
        let (key, secret) = (form::escape(&token.key), form::escape(&token.secret));
        let noise = text(&mut rng);
        let reply = format!("{noise}&oauth_token={key}&oauth_token_secret={secret}");
        assert_eq!(TokenReply::parse(&reply).unwrap().token, token);
        assert!(TokenReply::parse(&noise).is_err());

        let pending = Pending { token };
        let read = |key: &str| {
            let back = format!("https://b/?oauth_token={key}&oauth_verifier=v");
            flow.read_callback(&pending, &back)
        };
        assert_eq!(read(&key), Ok(Verifier::new("v")));
        assert!(read(&noise).is_err(), "{noise:?}");
    }
}
