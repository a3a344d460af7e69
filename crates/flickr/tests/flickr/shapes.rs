//! Calls of which no whole reply is recorded, against replies in the shapes that Flickr is known to give.

use crate::script::*;
use futures_executor::block_on;
use vitrine_flickr::{calls::*, oauth1::form, *};

/// The call's own parameters, as they are sent.
fn sent(call: &impl Call) -> String {
    let flickr = client([ok(r#"{"stat":"ok"}"#)]);
    block_on(flickr.call(&call.request())).unwrap();
    let request = flickr.transport().sent.take().remove(0);
    let text = match &request.body {
        Body::Form(text) => text,
        _ => request.url.split_once('?').unwrap().1,
    };
    let is_own = |name: &str| {
        !name.starts_with("oauth_") && !["format", "nojsoncallback", "extras"].contains(&name)
    };
    let own = form::decode(text)
        .into_iter()
        .filter(|(name, _)| is_own(name));
    Vec::from_iter(own.map(|(name, value)| format!("{name}={value}"))).join(" ")
}

#[test]
fn a_list_gives_numbers_in_either_form_and_none_where_flickr_gives_none() {
    let call = GetCountedPhotos {
        page: 1,
        changed_since: Some(9),
    };
    assert_eq!(
        sent(&call),
        "method=flickr.photos.recentlyUpdated min_date=9 safe_search=3 content_types=0,1,2,3 page=1 per_page=500"
    );
    let body = r#"{"stat":"ok","photos":{"page":1,"pages":1,"total":"2","photo":[
        {"id":"1","views":"3","count_views":4,"count_faves":"0","count_comments":"2","lastupdate":"77","url_sq":"a"},
        {"id":"2","views":5}]}}"#;
    let photos = read(&call, body).unwrap().items;
    let numbers =
        |photo: &CountedPhoto| [photo.views, photo.favorites, photo.comments, photo.updated];
    assert_eq!(numbers(&photos[0]), [4, 0, 2, 77].map(Some));
    assert_eq!(numbers(&photos[1]), [Some(5), None, None, None]);
    assert_eq!(photos[0].thumbnail.as_deref(), Some("a"));
}

#[test]
fn comments_tags_and_notes_come_with_their_authors() {
    let comments = GetComments { photo: "1".into() };
    let body = r#"<rsp stat="ok"><comments photo_id="1"><comment id="c" author="2@N01" authorname="ada"
        realname="" datecreate="86400" permalink="https://a.example/c">Fine</comment></comments></rsp>"#;
    let comment = read(&comments, body).unwrap().remove(0);
    assert_eq!(
        (&*comment.id, &*comment.text, comment.written),
        ("c", "Fine", Some(86_400))
    );
    assert_eq!(
        (comment.author, comment.author_name.as_deref()),
        (Some("2@N01".into()), Some("ada"))
    );
    assert_eq!(
        read(&comments, r#"{"stat":"ok","comments":{"photo_id":"1"}}"#),
        Ok(Vec::new())
    );
    assert!(read(&comments, r#"{"stat":"ok"}"#).is_err());

    let body = r#"{"stat":"ok","photo":{"tags":{"tag":[{"id":"t","raw":"Old Quay","_content":"oldquay"}]},
        "notes":{"note":[{"id":"n","authorname":"ada","authorrealname":"Ada L.","_content":"A mast"}]}}}"#;
    let Annotations { tags, notes, .. } =
        read(&GetAnnotations { photo: "1".into() }, body).unwrap();
    assert_eq!((&*tags[0].text, &*notes[0].text), ("Old Quay", "A mast"));
    assert_eq!(notes[0].author_name.as_deref(), Some("Ada L."));
}

#[test]
fn licences_and_commons_members_are_lists_of_ids() {
    let body = r#"{"stat":"ok","licenses":{"license":[{"id":0},{"id":"11"}]}}"#;
    assert_eq!(
        read(&GetAvailableLicenses::default(), body),
        Ok(vec![LicenseId(0), LicenseId(11)])
    );
    let body = r#"<rsp stat="ok"><institutions><institution nsid="2@N01"/></institutions></rsp>"#;
    assert_eq!(read(&GetCommonsMembers, body), Ok(vec!["2@N01".into()]));
}

#[test]
fn an_albums_members_are_unreadable_without_their_total() {
    let call = GetAlbumMembers {
        album: "7".into(),
        page: 1,
    };
    let body = r#"{"stat":"ok","photoset":{"primary":"2","pages":1,"total":"2","photo":[{"id":"1"},{"id":2}]}}"#;
    let members = read(&call, body).unwrap();
    assert_eq!(
        (members.page.items, members.primary),
        (vec!["1".into(), "2".into()], Some("2".into()))
    );
    assert!(read(&call, &body.replace("total", "other")).is_err());
}

#[test]
fn edits_send_only_what_they_are_given() {
    let change = ChangeMeta {
        photo: "1".into(),
        title: None,
        description: Some(String::new()),
    };
    assert_eq!(
        sent(&change),
        "method=flickr.photos.setMeta photo_id=1 description="
    );
    let replace = ReplaceAlbumPhotos {
        album: "7".into(),
        primary: "2".into(),
        photos: vec!["2".into(), "1".into()],
    };
    assert_eq!(
        sent(&replace),
        "method=flickr.photosets.editPhotos photoset_id=7 primary_photo_id=2 photo_ids=2,1"
    );
    assert!(change.writes() && replace.writes());
}
