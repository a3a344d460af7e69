//! Reading replies in the shapes that Flickr varies. The bodies are invented.

use crate::script::*;
use futures_executor::block_on;
use vitrine_flickr::{calls::*, *};

fn photos(list: &str) -> String {
    format!(r#"{{"stat":"ok","photos":{{{list}}}}}"#)
}

#[test]
fn json_and_xml_give_the_same_photo() {
    let json = photos(
        r#""photo":[{"id":7,"title":1920,"description":{"_content":"A & é"},"tags":"a b",
        "machine_tags":"x:y=z","dateupload":"5","ispublic":0,"isfriend":"1","isfamily":null,
        "datetaken":"1920-01-01 00:00:00","datetakengranularity":"6","license":"9",
        "latitude":"-1.5","longitude":2,"accuracy":"16"}]"#,
    );
    let xml = r#"<rsp stat="ok"><photos><photo id="7" title="1920" tags="a b" machine_tags="x:y=z"
        dateupload="5" ispublic="0" isfriend="1" datetaken="1920-01-01 00:00:00" datetakengranularity="6"
        license="9" latitude="-1.5" longitude="2"><description>A &amp; &#233;</description></photo></photos></rsp>"#;
    let expected = [Photo {
        id: "7".into(),
        title: "1920".into(),
        description: "A & é".into(),
        tags: vec!["a".into(), "b".into()],
        machine_tags: vec!["x:y=z".into()],
        uploaded: Some(5),
        visibility: Some(Visibility::Friends),
        date_taken: Some(DateTaken {
            date: "1920-01-01 00:00:00".into(),
            granularity: Granularity::Year,
        }),
        license: Some(LicenseId(9)),
        location: Some(Location {
            latitude: -1.5,
            longitude: 2.0,
        }),
    }];
    for body in [&json, xml, &format!("\u{feff}jsonFlickrApi({json})\n")] {
        assert_eq!(read(&GetPhotos::default(), body).unwrap().items, expected);
    }
}

#[test]
fn a_location_is_a_real_place_that_was_set() {
    for (latitude, longitude, accuracy, expected) in [
        ("0", "0", 0, None),
        ("0.000000", "0.000000", 16, Some((0.0, 0.0))),
        ("51.5", "0", 0, Some((51.5, 0.0))),
        ("NaN", "1", 16, None),
        ("1", "inf", 16, None),
        ("90.1", "1", 16, None),
    ] {
        let place =
            format!(r#""latitude":"{latitude}","longitude":"{longitude}","accuracy":{accuracy}"#);
        let list = photos(&format!(r#""photo":[{{"id":1,{place}}}]"#));
        let info = format!(r#"{{"stat":"ok","photo":{{"id":1,"location":{{{place}}}}}}}"#);
        let listed = read(&GetPhotos::default(), &list).unwrap().items[0].location;
        let alone = read(&GetInfo { photo: "1".into() }, &info)
            .unwrap()
            .location;
        assert_eq!(listed.map(|at| (at.latitude, at.longitude)), expected);
        assert_eq!(alone, listed);
    }
}

#[test]
fn a_list_is_never_silently_short() {
    for body in [
        r#"{"stat":"ok"}"#,
        &photos(r#""photo":[{"id":1},{"id":""}]"#),
    ] {
        let error = read(&GetPhotos::default(), body).unwrap_err();
        assert_eq!(error.cause(), &Cause::Unreadable);
    }
}

#[test]
fn paging_ends_whatever_the_server_counts() {
    let ids = |lists: &[&str]| {
        let flickr = client(lists.iter().map(|list| ok(&photos(list))));
        let all = block_on(flickr.all_pages(&GetPhotos::default())).unwrap();
        all.iter()
            .map(|photo| photo.id.as_str())
            .collect::<String>()
    };
    let stuck = r#""page":1,"pages":3,"photo":{"id":1}"#;
    assert_eq!(ids(&[stuck, stuck, stuck]), "111");
    let uncounted = r#""total":"2","perpage":1,"photo":[{"id":2}]"#;
    assert_eq!(ids(&[uncounted, uncounted]), "22");
    assert_eq!(ids(&[stuck, r#""pages":4000000000,"photo":[]"#]), "1");
}

#[test]
fn collections_nest_and_may_be_empty() {
    for empty in ["{}", "[]", r#"{"collection":[]}"#, r#""""#] {
        let body = format!(r#"{{"stat":"ok","collections":{empty}}}"#);
        assert_eq!(read(&GetCollectionTree, &body), Ok(Vec::new()));
    }
    let nested = r#"<rsp stat="ok"><collections><collection id="1"><collection id="2">
        <set id="3" title="Quays"/></collection></collection></collections></rsp>"#;
    let tree = read(&GetCollectionTree, nested).unwrap();
    assert_eq!(tree[0].collections[0].albums[0].title, "Quays");
}

#[test]
fn tickets_have_four_states() {
    use TicketState::*;
    let body = r#"<rsp stat="ok"><uploader><ticket id="a" complete="0"/><ticket id="b" complete="1" photoid="7"/>
        <ticket id="c" complete="2"/><ticket id="d" invalid="1"/></uploader></rsp>"#;
    let tickets = read(&CheckTickets { tickets: vec![] }, body).unwrap();
    let states: Vec<_> = tickets.into_iter().map(|ticket| ticket.state).collect();
    assert_eq!(states, [Pending, Done("7".into()), Failed, Unknown]);
}

#[test]
fn default_privacy_has_five_levels() {
    use Visibility::*;
    let level = |n| format!(r#"{{"stat":"ok","person":{{"privacy":{n}}}}}"#);
    let all: Vec<_> = (0..7).flat_map(|n| read(&GetPrivacy, &level(n))).collect();
    assert_eq!(all, [Public, Friends, Family, FriendsAndFamily, Private]);
}

#[test]
fn a_raw_call_passes_a_format_that_was_asked_for() {
    let request = Request::read("m").param("format", "php_serial");
    let reply = block_on(client([ok("a:0:{}")]).call_raw(&request));
    assert_eq!(reply.unwrap().body, "a:0:{}");
}

#[test]
fn deep_nesting_is_refused() {
    let xml = |depth| "<a>".repeat(depth) + &"</a>".repeat(depth);
    assert!(Tree::parse(&xml(100)).is_some());
    assert!(Tree::parse(&xml(100_000)).is_none());
    assert!(Tree::parse(&("[".repeat(100_000) + &"]".repeat(100_000))).is_none());
}
