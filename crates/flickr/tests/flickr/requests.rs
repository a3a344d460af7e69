//! What is handed to the transport, and the addresses that are handed to users.

use crate::script::*;
use futures_executor::block_on;
use vitrine_flickr::{legacy::LegacyToken, oauth1::form, *};

#[test]
fn reads_are_gets_and_writes_are_form_posts() {
    let flickr = client([ok(r#"{"stat":"ok"}"#), ok(r#"<rsp stat="ok"/>"#)]);
    block_on(flickr.call(&Request::read("a").param("q", "x y"))).unwrap();
    block_on(flickr.call(&Request::write("b").param("format", "rest"))).unwrap();
    let sent = flickr.transport().sent.take();
    let rest = "http://flickr.example/services/rest/";
    let start = format!("{rest}?method=a&format=json&nojsoncallback=1&q=x%20y&oauth_");
    assert_eq!(sent[0].method, HttpMethod::Get);
    assert!(sent[0].url.starts_with(&start), "{}", sent[0].url);
    assert_eq!((sent[1].method, &*sent[1].url), (HttpMethod::Post, rest));
    assert!(matches!(&sent[1].body, Body::Form(f) if f.starts_with("method=b&format=rest&oauth_")));
    let shown = format!("{sent:?}");
    assert!(
        !shown.contains("KEY") && !shown.contains("TOKEN"),
        "{shown}"
    );
}

#[test]
fn an_upload_is_private_and_in_the_form_that_a_browser_sends() {
    let flickr = client([ok(r#"<rsp stat="ok"><photoid>1</photoid></rsp>"#)]);
    let upload = Upload {
        description: "a\nb\rc\r\nd".into(),
        hidden: Some(true),
        ..Upload::default()
    };
    block_on(flickr.upload(&upload, (), "é \"1\"\r\n.jpg")).unwrap();
    let Body::Multipart {
        fields, file_name, ..
    } = flickr.transport().sent.take().remove(0).body
    else {
        panic!("an upload is multipart");
    };
    assert_eq!(file_name, "___1___.jpg");
    assert_eq!(
        form::encode(&fields).split_once("&oauth_").unwrap().0,
        "title=&description=a%0D%0Ab%0D%0Ac%0D%0Ad&tags=&hidden=2&is_public=0&is_friend=0&is_family=0"
    );
}

#[test]
fn replacing_goes_beside_uploading() {
    for (upload_url, expected) in [
        ("https://a/services/upload/", "https://a/services/replace/"),
        ("https://a/upload", "https://a/replace/"),
        ("https://a", "https://a/replace/"),
    ] {
        let flickr = client([ok("")]).with_endpoints(Endpoints {
            upload_url: upload_url.into(),
            ..Endpoints::at("https://b")
        });
        block_on(flickr.replace(&"1".into(), (), "a.jpg")).unwrap_err();
        assert_eq!(flickr.transport().sent.borrow()[0].url, expected);
    }
}

#[test]
fn the_authorize_url_names_the_permission() {
    let steps = SignIn::new(&Endpoints::at("http://a/"), Consumer::new("k", "s"));
    let pending = Pending {
        token: Token::new("t", "ts"),
    };
    for name in ["read", "write", "delete"] {
        let url = steps.authorize_url(&pending, Permission::from_name(name).unwrap());
        let expected = format!("http://a/services/oauth/authorize?oauth_token=t&perms={name}");
        assert_eq!(url, Ok(expected));
    }
}

/// The digests are md5sum's, of `sapi_keykpermsread` and `sapi_keykfrobépermswrite`.
#[test]
fn the_old_auth_url_is_signed_with_or_without_a_frob() {
    let url = |permission, frob| {
        legacy::auth_url("http://a/", &Consumer::new("k", "s"), permission, frob).unwrap()
    };
    assert_eq!(
        url(Permission::Read, None),
        "http://a/?api_key=k&perms=read&api_sig=4ffaad8ee2e7fe232d072f25fc22cbe3"
    );
    assert_eq!(
        url(Permission::Write, Some("é")),
        "http://a/?api_key=k&frob=%C3%A9&perms=write&api_sig=370bc6039f758e7b8dd11760fdef9f0d"
    );
}

#[test]
fn a_trade_whose_reply_is_lost_is_not_safe_to_retry() {
    let flickr = client([Err(TransportError::TimedOut)]);
    let error = block_on(flickr.trade_legacy_token(&LegacyToken("old".into())));
    assert_eq!(error.unwrap_err().kind(), ErrorKind::OutcomeUnknown);
}

#[test]
fn links_to_pages_stay_links_to_pages() {
    let (owner, photo) = ("1@N01".into(), "../x?\"".into());
    assert_eq!(
        Endpoints::at("http://a:81").photo_page(&owner, &photo),
        "http://a:81/photos/1@N01/..%2Fx%3F%22/"
    );
    assert_eq!(
        Endpoints::at("javascript:x").album_page(&owner, &"7".into()),
        "https://www.flickr.com/photos/1@N01/albums/7"
    );
}
