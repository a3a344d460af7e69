//! Every typed call that handles photos, albums and groups.

use crate::server::*;
use serde_json::json;
use vitrine_flickr::{calls::*, *};

#[tokio::test]
#[ignore = "scripts/test-peers runs it"]
async fn a_photo_is_uploaded_edited_read_back_and_deleted() {
    let sandbox = Sandbox::start();
    let flickr = sandbox.client();
    let upload = Upload {
        title: "Café 北 & \"co\"".into(),
        description: "one\ntwo".into(),
        tags: vec!["two words".into(), "dc:id=A/1".into()],
        safety: Some(SafetyLevel::Moderate),
        content_type: Some(ContentType::Other),
        ..Upload::default()
    };
    let id = flickr.upload(&upload, gif(3), "é.gif").await.unwrap();
    let held = &sandbox.state().await["photos"][0];
    let keys = [
        "title",
        "raw_tags",
        "privacy",
        "safety_level",
        "content_type",
        "width",
    ];
    assert_eq!(
        json!(keys.map(|key| &held[key])),
        json!([upload.title, upload.tags, "private", 2, 3, 3])
    );

    macro_rules! edit {
        ($call:ident { $($field:ident: $value:expr),* }) => {
            flickr.call(&$call { photo: id.clone(), $($field: $value),* }).await.unwrap()
        };
    }
    let date = "1920-01-01 00:00:00";
    edit!(SetMeta {
        title: "New".into(),
        description: "Text".into()
    });
    edit!(SetPerms {
        visibility: Visibility::Family
    });
    edit!(SetDates {
        date_taken: date.into(),
        granularity: Granularity::Circa
    });
    edit!(SetLicense {
        license: LicenseId(9)
    });
    edit!(SetLocation {
        latitude: -1.23456789,
        longitude: 0.0,
        accuracy: 16,
        context: GeoContext::Outdoors
    });
    edit!(SetTags {
        tags: vec!["Gone".into(), "St. John's".into()]
    });
    edit!(AddTags {
        tags: vec!["dc:id=B/2".into()]
    });
    let tag = edit!(GetInfo {}).tags.remove(0).id;
    flickr.call(&RemoveTag { tag }).await.unwrap();

    let info = edit!(GetInfo {});
    let listed = flickr.all_pages(&GetPhotos::default()).await.unwrap();
    let expected = Photo {
        id: id.clone(),
        title: "New".into(),
        description: "Text".into(),
        tags: vec!["stjohns".into(), "dc:id=b2".into()],
        machine_tags: vec!["dc:id=b2".into()],
        uploaded: held["date_upload"].as_u64(),
        visibility: Some(Visibility::Family),
        date_taken: Some(DateTaken {
            date: date.into(),
            granularity: Granularity::Circa,
        }),
        license: Some(LicenseId(9)),
        location: Some(Location {
            latitude: -1.234568,
            longitude: 0.0,
        }),
    };
    assert_eq!(listed, std::slice::from_ref(&expected));
    assert_eq!(
        (
            info.location,
            info.date_taken,
            info.visibility,
            info.uploaded
        ),
        (
            expected.location,
            expected.date_taken,
            expected.visibility,
            expected.uploaded
        )
    );
    let normalised = info.tags.iter().map(|tag| normalize_tag(&tag.raw));
    assert!(normalised.eq(expected.tags));

    edit!(RemoveLocation {});
    let listed = flickr.call(&GetPhotos::default()).await.unwrap();
    assert_eq!(
        (listed.items[0].location, edit!(GetInfo {}).location),
        (None, None)
    );
    edit!(DeletePhoto {});
    let gone = flickr.call(&GetInfo { photo: id }).await;
    assert_eq!(gone.unwrap_err().code(), Some(1));
}

#[tokio::test]
#[ignore = "scripts/test-peers runs it"]
async fn albums_collections_and_groups_are_followed_over_pages() {
    let sandbox = Sandbox::start();
    let flickr = sandbox.client();
    let seed = json!({
        "photos": [{}, {}, {}, {}, {}],
        "collections": [{"title": "Places", "albums": [{"title": "A"}, {"title": "B"}]}],
        "groups": [{"name": "Harbours", "id": "1@N20"}],
    });
    sandbox.control("seed", seed).await;
    sandbox
        .control("switches", json!({"max_per_page": 2}))
        .await;
    let ids = |photos: Vec<Photo>| photos.into_iter().map(|photo| photo.id).collect::<Vec<_>>();
    let mut photos = ids(flickr.all_pages(&GetPhotos::default()).await.unwrap());
    assert_eq!(photos.len(), 5);

    let create = CreateAlbum {
        title: "C".into(),
        description: String::new(),
        primary: photos[0].clone(),
    };
    let id = flickr.call(&create).await.unwrap();
    for photo in photos[1..].iter().cloned() {
        let album = id.clone();
        flickr.call(&AddPhoto { album, photo }).await.unwrap();
    }
    let (album, photo) = (id.clone(), photos.remove(2));
    flickr.call(&RemovePhoto { album, photo }).await.unwrap();
    photos.reverse();
    let reorder = ReorderPhotos {
        album: id.clone(),
        photos,
    };
    flickr.call(&reorder).await.unwrap();
    let members = flickr.all_pages(&GetAlbumPhotos::new(id)).await.unwrap();
    assert_eq!(ids(members), reorder.photos);
    assert_eq!(
        flickr.all_pages(&GetAlbums::default()).await.unwrap().len(),
        3
    );
    let tree = flickr.call(&GetCollectionTree).await.unwrap();
    assert_eq!((&*tree[0].title, tree[0].albums.len()), ("Places", 2));

    let mut groups = flickr.all_pages(&GetGroups::default()).await.unwrap();
    let add = AddToGroup {
        group: groups.remove(0).id,
        photo: create.primary,
    };
    flickr.call(&add).await.unwrap();
    assert_eq!(flickr.call(&add).await.unwrap_err().code(), Some(3));
}

#[tokio::test]
#[ignore = "scripts/test-peers runs it"]
async fn tickets_lead_to_the_photo_and_only_pro_accounts_replace() {
    let sandbox = Sandbox::start();
    let flickr = sandbox.client();
    let state = async |id: &TicketId| {
        let tickets = vec![id.clone()];
        flickr
            .call(&CheckTickets { tickets })
            .await
            .unwrap()
            .remove(0)
            .state
    };
    let width = async || sandbox.state().await["photos"][0]["width"].clone();
    let upload = Upload::default();
    let ticket = flickr
        .upload_for_ticket(&upload, gif(1), "a.gif")
        .await
        .unwrap();
    let TicketState::Done(photo) = state(&ticket).await else {
        panic!("the sandbox has no delay yet");
    };
    assert_eq!(state(&"none".into()).await, TicketState::Unknown);
    assert_eq!(
        flickr.replace(&photo, gif(2), "b.gif").await,
        Ok(photo.clone())
    );
    assert_eq!(width().await, 2);

    sandbox
        .control("switches", json!({"ticket_delay_ms": 3_600_000}))
        .await;
    let ticket = flickr.replace_for_ticket(&photo, gif(3), "c.gif").await;
    assert_eq!(state(&ticket.unwrap()).await, TicketState::Pending);
    assert_eq!(width().await, 3);

    sandbox
        .control("switches", json!({"free_account": true}))
        .await;
    let status = flickr.call(&GetUploadStatus).await.unwrap();
    assert_eq!((status.is_pro, status.upload_count), (false, Some(1)));
    let refused = flickr.replace(&photo, gif(4), "d.gif").await;
    assert_eq!(refused.unwrap_err().code(), Some(1));
}
