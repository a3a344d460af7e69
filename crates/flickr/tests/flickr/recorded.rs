//! Replies recorded from Flickr, in `../shared/data` beside the checkout. Ignored without it.

use crate::script::*;
use futures_executor::block_on;
use std::{fs, path::Path};
use vitrine_flickr::oauth1::{Problem, TokenReply};
use vitrine_flickr::{calls::*, *};

#[test_with::path(../shared/data)]
#[test]
fn every_recorded_reply_gives_its_value() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data/flickr");
    let files = fs::read_dir(folder).unwrap();
    let mut checked = 0;
    for path in files.map(|file| file.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        if name != "SOURCES.md" {
            println!("{name}");
            check(name, &fs::read_to_string(&path).unwrap());
            checked += 1;
        }
    }
    assert!(checked > 0);
}

const USER: &str = "10000000@N00";

fn check(name: &str, body: &str) {
    let sign_in = SignIn::new(&Endpoints::at("http://a"), Consumer::new("k", "s"));
    let token = Token::new("REDACTED", "REDACTED");
    let failure = |result: Result<PhotoId, Error>| result.map_err(|e| (e.kind(), e.code()));
    let problem = |status, expected: Problem, kind| {
        let error = TokenReply::from_response(status, body).unwrap_err();
        assert_eq!(error.problem(), Some(&expected));
        let error = upload(Ok(HttpResponse::new(status, body))).unwrap_err();
        assert_eq!(error.kind(), kind);
        assert_eq!(error.cause(), &Cause::OAuth(expected));
        assert!(!format!("{error} {error:?}").contains("REDACTED"));
    };
    let ticket = |state| {
        let id = TicketId::new("10000000-72157629966030528");
        let tickets = vec![id.clone()];
        let found = read(&CheckTickets { tickets }, body);
        assert_eq!(found, Ok(vec![Ticket { id, state }]));
    };
    match name.split_once('.').unwrap().0 {
        "oauth_request_token_ok" => {
            let reply = TokenReply::parse(body).unwrap();
            assert_eq!(sign_in.pending(&reply), Ok(Pending { token }));
            assert!(sign_in.account(&reply).is_err());
        }
        "oauth_access_token_ok" => {
            let reply = TokenReply::parse(body).unwrap();
            let expected = Account {
                token,
                id: USER.into(),
                username: "example".into(),
                full_name: "Example User".into(),
            };
            assert_eq!(sign_in.account(&reply), Ok(expected));
            assert!(sign_in.pending(&reply).is_err());
        }
        "oauth_consumer_key_unknown" => problem(401, Problem::ConsumerKey, ErrorKind::BadKey),
        "oauth_signature_invalid" => problem(401, Problem::Signature, ErrorKind::BadSignature),
        "upload_token_rejected" => problem(401, Problem::Token, ErrorKind::TokenRevoked),
        "oauth_parameter_absent" => {
            let absent = Problem::Other("parameter_absent".into());
            problem(400, absent, ErrorKind::Refused);
        }
        "upload_ok" => assert_eq!(upload(ok(body)), Ok("27593860890".into())),
        "upload_ok_with_secrets" => assert_eq!(upload(ok(body)), Ok("43123716831".into())),
        "upload_err100_bad_key" => {
            assert_eq!(
                failure(upload(ok(body))),
                Err((ErrorKind::BadKey, Some(100)))
            );
        }
        "upload_err2_no_photo" => {
            assert_eq!(
                failure(upload(ok(body))),
                Err((ErrorKind::OutcomeUnknown, Some(2)))
            );
        }
        "replace_err1_not_pro" => {
            let result = block_on(client([ok(body)]).replace(&"1".into(), (), "a.jpg"));
            assert_eq!(failure(result), Err((ErrorKind::Refused, Some(1))));
        }
        "upload_async_ticket" => {
            let flickr = client([ok(body)]);
            let result = block_on(flickr.upload_for_ticket(&Upload::default(), (), "a.jpg"));
            assert_eq!(result, Ok("10000000-72157636215117185".into()));
        }
        "checkTickets_pending" => ticket(TicketState::Pending),
        "checkTickets_done" => ticket(TicketState::Done("7301022850".into())),
        stem if stem.starts_with("photosets_") => check_albums(stem, body),
        stem => check_reads(stem, body),
    }
}

fn check_albums(stem: &str, body: &str) {
    match stem {
        "photosets_create" => {
            let create = CreateAlbum {
                title: "Set".into(),
                description: String::new(),
                primary: "1".into(),
            };
            assert_eq!(read(&create, body), Ok("72157636216289703".into()));
        }
        "photosets_err1_not_found" => {
            let error = read(&GetAlbumPhotos::new("1".into()), body).unwrap_err();
            assert_eq!((error.kind(), error.code()), (ErrorKind::Refused, Some(1)));
            assert_eq!(error.message(), Some("Photoset not found"));
        }
        "photosets_getList" => {
            let album = Album {
                id: "72157636215603524".into(),
                title: "Set".into(),
                description: "It's a set".into(),
                photo_count: 1,
                primary: Some("10100895983".into()),
                created: Some(1380985779),
            };
            assert_eq!(read(&GetAlbums::default(), body).unwrap().items, [album]);
        }
        "photosets_getList_2024" => {
            let page = read(&GetAlbums::default(), body).unwrap();
            assert_eq!(
                (page.items.len(), page.total, page.next_page()),
                (4, 4, None)
            );
            let album = Album {
                id: "72157629121093621".into(),
                title: "test".into(),
                description: String::new(),
                photo_count: 9,
                primary: Some("5628122182".into()),
                created: Some(1328051660),
            };
            assert_eq!(page.items[1], album);
        }
        _ => panic!("{stem} has no expected value yet: add one"),
    }
}

fn check_reads(stem: &str, body: &str) {
    match stem {
        "test_login" => {
            let user = read(&TestLogin, body).unwrap();
            assert_eq!((user.id.as_str(), &*user.username), (USER, "example"));
        }
        "rest_err99_permissions" => {
            let kind = read(&TestLogin, body).unwrap_err().kind();
            assert_eq!(kind, ErrorKind::TooLittlePermission);
        }
        "prefs_getGeoPerms" => {
            let geo = read(&GetGeoPreferences, body).unwrap();
            assert_eq!((geo.is_public, geo.imports_exif), (Some(true), Some(false)));
        }
        "people_getUploadStatus_free" => {
            let status = UploadStatus {
                is_pro: false,
                max_file_bytes: Some(200 << 20),
                upload_count: Some(35),
                upload_limit: Some(1000),
            };
            assert_eq!(read(&GetUploadStatus, body), Ok(status));
        }
        "people_getPhotos" => {
            let counted = read(
                &GetCountedPhotos {
                    page: 1,
                    changed_since: None,
                },
                body,
            )
            .unwrap();
            let plain = read(&GetPhotos::default(), body).unwrap();
            assert_eq!(
                Vec::from_iter(counted.items.into_iter().map(|listed| listed.photo)),
                plain.items
            );

            let page = read(&GetPhotos::default(), body).unwrap();
            assert_eq!(
                (page.items.len(), page.total, page.next_page()),
                (2, 2, None)
            );
            let photo = &page.items[1];
            assert_eq!(
                (photo.id.as_str(), &*photo.title),
                ("8130464513", "Example")
            );
            assert_eq!(photo.visibility, Some(Visibility::Public));
        }
        "licenses_getInfo_2025" => {
            let mut licenses = read(&GetLicenses, body).unwrap();
            licenses.sort_by_key(|license| license.id);
            assert!(licenses.iter().map(|license| license.id.0).eq(0..=16));
            assert_eq!(licenses[11].name, "CC BY 4.0");
            assert!(licenses[11].url.ends_with("/licenses/by/4.0/"));
        }
        "collections_getTree" => {
            let album = |id: &str, title: &str| CollectedAlbum {
                id: id.into(),
                title: title.into(),
            };
            let collection = Collection {
                id: "10000000-72157634925166197".into(),
                title: "test".into(),
                description: "test description".into(),
                collections: Vec::new(),
                albums: vec![
                    album("72157629291380265", "Places"),
                    album("72157629121093621", "test"),
                ],
            };
            assert_eq!(read(&GetCollectionTree, body), Ok(vec![collection]));
        }
        _ => panic!("{stem} has no expected value yet: add one"),
    }
}
