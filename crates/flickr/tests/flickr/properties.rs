//! What holds for any input, tried on seeded ones.

use crate::script::*;
use fastrand::Rng;
use serde_json::json;
use vitrine_flickr::{calls::*, *};

fn text(rng: &mut Rng) -> String {
    let pieces: Vec<_> = "a|Z|0|x:y=|&|<|>|\"|'| |,|\\|{|]]>|é|İ|北|😀|\u{a0}"
        .split('|')
        .collect();
    let count = rng.usize(..8);
    (0..count).map(|_| *rng.choice(&pieces).unwrap()).collect()
}

fn bodies(title: &str) -> [String; 2] {
    let escaped = quick_xml::escape::escape(title);
    let photo = json!({"id": 1, "title": title, "description": {"_content": title}});
    [
        json!({"stat": "ok", "photos": {"page": 1, "pages": 2, "photo": [photo]}}).to_string(),
        format!(
            r#"<rsp stat="ok"><photos page="1" pages="2"><photo id="1" title="{escaped}"><description>{escaped}</description></photo></photos></rsp>"#
        ),
    ]
}

#[test]
fn any_text_survives_both_formats_and_a_cut_reply_is_never_a_success() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1000 {
        let title = text(&mut rng);
        for body in bodies(&title) {
            let photo = read(&GetPhotos::default(), &body).unwrap().items.remove(0);
            assert_eq!((&photo.title, &photo.description), (&title, &title));
            let cut = &body[..body.floor_char_boundary(rng.usize(..body.len()))];
            assert!(read(&Request::read("m"), cut).is_err(), "{cut}");
        }
    }
}

#[test]
fn a_damaged_reply_to_a_read_gives_a_value_or_may_be_retried() {
    let mut rng = Rng::with_seed(2);
    let mut failures = 0;
    for _ in 0..2000 {
        for mut body in bodies("a") {
            let start = rng.usize(..body.len());
            let end = body.len().min(start + rng.usize(..6));
            body.replace_range(start..end, &text(&mut rng));
            match read(&GetPhotos::default(), &body) {
                Ok(page) => assert!(page.items.len() <= 1, "{body}"),
                Err(error) => {
                    assert!(error.is_safe_to_retry(), "{body}");
                    failures += 1;
                }
            }
        }
    }
    assert!((1000..4000).contains(&failures), "{failures}");
}

#[test]
fn one_tag_in_is_one_tag_out_and_normalising_settles() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..2000 {
        let tags = [(); 3].map(|()| format!("{}t{}", text(&mut rng), text(&mut rng)));
        let joined = join_tags(&tags);
        let mut quoted = false;
        let separators = joined.chars().filter(|c| {
            quoted ^= *c == '"';
            !quoted && (c.is_whitespace() || *c == ',')
        });
        assert_eq!(separators.count(), 2, "{joined}");
        let once = normalize_tag(&tags[0]);
        assert_eq!(normalize_tag(&once), once);
    }
}

#[test]
fn any_credentials_survive_the_configuration_file() {
    let mut rng = Rng::with_seed(4);
    for round in 0..500 {
        let [key, secret, token] = [(); 3].map(|()| text(&mut rng) + "x ");
        let mut config = Config::new(Consumer::new(key, &secret));
        let token = rng.bool().then_some(token);
        config.access = if round % 2 == 0 {
            Access::OAuth(token.map(|token| Token::new(token, secret)))
        } else {
            Access::Legacy {
                token: token.map(legacy::LegacyToken),
                auth_url: legacy::AUTH_URL.into(),
            }
        };
        assert_eq!(Config::from_json(&config.to_json()), Ok(config));
    }
}
