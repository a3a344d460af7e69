//! Pictures from each kind of server, whole and never enlarged.

use futures_executor::block_on;
use serde_json::json;
use vitrine_harvest::*;

use crate::script::*;

fn percent_in(url: &str, after: &str) -> Option<f64> {
    url.split_once(after)?
        .1
        .split(['/', '&'])
        .next()?
        .parse()
        .ok()
}

/// A server of one generation, whose master is `actual` wide and half as high, but said to be `stated`.
fn generation(path: &'static str, stated: u32, actual: u32) -> impl FnMut(&str) -> Answer {
    move |url| {
        let size = json!({"width": stated, "height": stated / 2});
        match percent_in(url, "pct:")
            .or(percent_in(url, "DMSCALE="))
            .or(url.contains("/full/full/").then_some(100.0))
        {
            _ if !url.starts_with(path) => status(404, ""),
            Some(percent) => {
                assert!(percent <= 100.0, "{url}");
                let width = (f64::from(actual) * percent / 100.0).round() as u32;
                ok(jpeg(width, width / 2))
            }
            None if url.contains("ajaxhelper") => ok(json!({"imageinfo": size}).to_string()),
            None if url.ends_with("info.json") => ok(size.to_string()),
            None => status(404, ""),
        }
    }
}

fn parts(web: &Script, images: &Images, record: &Record) -> Vec<Part> {
    block_on(images.parts(web, record, 2500))
}

fn fetch(
    answer: impl FnMut(&str) -> Answer + 'static,
    relay: Option<&str>,
) -> Result<Vec<u8>, ImageError> {
    let (web, site) = repository(answer);
    let images = Images::new(
        Some(site.clone()),
        ImageOptions {
            relay: relay.map(str::to_owned),
            ..ImageOptions::default()
        },
    );
    let source = parts(&web, &images, &site.item("docks", 4))
        .remove(0)
        .source?;
    block_on(images.fetch(&web, &source, 2500)).map(|image| image.blob)
}

#[test]
fn every_generation_gives_the_limit_or_the_master() {
    for path in [
        "https://library.test/iiif/2/docks:4/",
        "https://library.test/digital/iiif/2/docks:4/",
        "https://library.test/digital/iiif/docks/4/",
        "https://library.test/utils/ajaxhelper/?CISOROOT=docks&CISOPTR=4",
        "https://library.test/cgi-bin/getimage.exe?CISOROOT=/docks&CISOPTR=4",
    ] {
        for (stated, actual, expected) in [
            (5000, 5000, 2500),
            (800, 800, 800),
            (5000, 800, 800),
            (800, 5000, 2500),
        ] {
            assert_eq!(
                fetch(generation(path, stated, actual), None),
                Ok(jpeg(expected, expected / 2)),
                "{path} {stated} {actual}"
            );
        }
    }
}

#[test]
fn the_relay_is_the_last_resort() {
    let mut relayed = generation(
        "https://page.test/relay/https/library.test/iiif/2/",
        900,
        900,
    );
    let answer = move |url: &str| {
        if url.starts_with("https://page.test") {
            relayed(url)
        } else {
            Err(NoReply::Unreadable)
        }
    };
    assert_eq!(
        fetch(answer, Some("https://page.test/relay")),
        Ok(jpeg(900, 450))
    );
    assert_eq!(
        fetch(|_| Err(NoReply::Unreadable), None),
        Err(ImageError::Unreadable)
    );
}

#[test]
fn the_hosted_twin_stands_in_for_a_custom_domain() {
    let mut twin = generation("https://cdm77.contentdm.oclc.org/iiif/2/", 900, 900);
    let answer = move |url: &str| match url {
        _ if url.contains("dmGetCollectionList") => {
            ok(r#"[{"alias":"/docks","path":"/cdm/sites/77/data/docks"}]"#)
        }
        _ if url.contains("dmQuery") => {
            ok(r#"{"pager":{"total":1},"records":[{"pointer":4,"filetype":"jp2"}]}"#)
        }
        _ if url.contains("library.test") => Err(NoReply::Unreadable),
        _ => twin(url),
    };
    assert_eq!(fetch(answer, None), Ok(jpeg(900, 450)));
}

#[test]
fn the_bytes_are_checked() {
    let source = ImageSource::Url("https://library.test/a.jpg".into());
    for (answer, expected) in [
        (ok(""), Err(ImageError::Empty)),
        (ok("<html>Sorry"), Err(ImageError::ErrorPage)),
        (ok("%PDF-1.4"), Err(ImageError::NotAnImage(FileKind::Pdf))),
        (status(404, jpeg(9, 9)), Err(ImageError::Missing(404))),
        (ok(jpeg(100, 2501)), Ok(jpeg(100, 2501))),
        (ok(*b"RIFF\0\0\0\0WEBP"), Ok(b"RIFF\0\0\0\0WEBP".to_vec())),
    ] {
        let web = script(move |_| answer.clone());
        let image = block_on(Images::new(None, ImageOptions::default()).fetch(&web, &source, 2500));
        assert_eq!(image.map(|image| image.blob), expected);
    }
}

fn summary(parts: Vec<Part>) -> Vec<String> {
    let line = |part: Part| {
        let page = part
            .page
            .map(|page| format!(" {} {}", page.number, page.title))
            .unwrap_or_default();
        let source = match part.source {
            Ok(
                ImageSource::Url(url)
                | ImageSource::Iiif { service: url, .. }
                | ImageSource::File { path: url, .. },
            ) => url,
            Ok(ImageSource::Contentdm { pointer, .. }) => pointer.to_string(),
            Err(error) => format!("{error:?}"),
        };
        format!("{}{page}: {source}", part.identity.key)
    };
    parts.into_iter().map(line).collect()
}

#[test]
fn compound_objects_and_other_media_by_the_api() {
    let page = |pointer: &str, file: &str| json!({"pagetitle": format!("P{pointer} "), "pagefile": file, "pageptr": pointer});
    let (web, site) = repository(move |url| {
        let reply = match url.split_once("?q=").unwrap().1 {
            "dmGetCollectionList/json" => json!([{"alias": "/docks"}]),
            "dmGetCompoundObjectInfo/docks/10/json" => json!({"page": page("9", "a.jp2")}),
            "dmGetCompoundObjectInfo/docks/20/json" => {
                json!({"node": {"page": page("11", "a.jp2"), "node": [{"page": [page("12", "b.mp3"), page("13", "c.jpg")]}]}})
            }
            "dmGetCompoundObjectInfo/docks/9/json" => {
                json!({"code": "-2", "message": "Requested item is not compound"})
            }
            _ => {
                let records = [(1, "jp2"), (2, "mp4"), (10, "cpd"), (20, "cpd")]
                    .map(|(pointer, filetype)| json!({"pointer": pointer, "filetype": filetype}));
                json!({"pager": {"total": "4"}, "records": records})
            }
        };
        ok(reply.to_string())
    });
    let images = Images::new(Some(site.clone()), ImageOptions::default());
    let of = |pointer| summary(parts(&web, &images, &site.item("docks", pointer)));
    assert_eq!(of(1), ["docks/1: 1"]);
    assert_eq!(of(2), ["docks/2: NotAnImage(Video)"]);
    assert_eq!(
        (of(10), of(9)),
        (vec!["docks/9 1 P9: 9".into()], vec!["docks/9: 9".into()])
    );
    assert_eq!(
        of(20),
        [
            "docks/11 1 P11: 11",
            "docks/12 2 P12: NotAnImage(Sound)",
            "docks/13 3 P13: 13"
        ]
    );
    assert_eq!(
        web.asked
            .take()
            .iter()
            .filter(|url| url.contains("dmQuery"))
            .count(),
        1
    );
}

#[test]
fn compound_objects_and_other_media_by_iiif() {
    let canvas = |pointer| json!({"label": "Side", "images": [{"resource": {"service": {"@id": format!("https://library.test/iiif/2/docks:{pointer}")}}}]});
    let mut pages = generation("https://library.test/iiif/2/docks:", 900, 900);
    let (web, site) = repository(move |url| match url {
        _ if url.contains("docks:9/manifest") => {
            ok(json!({"sequences": [{"canvases": [canvas(7), canvas(8)]}]}).to_string())
        }
        _ if url.contains("docks:9/full") => ok(""),
        _ if url.contains("docks:5/") => status(501, ""),
        _ if url.contains("docks:6/manifest") => status(500, ""),
        _ => pages(url),
    });
    let images = Images::new(Some(site.clone()), ImageOptions::default());
    let of = |pointer| summary(parts(&web, &images, &site.item("docks", pointer)));
    assert_eq!(of(9), ["docks/7 1 Side: 7", "docks/8 2 Side: 8"]);
    assert_eq!(of(5), ["docks/5: NotAnImage(Other)"]);
    assert_eq!(of(6), ["docks/6: Failed(Status(500))"]);
}

#[test]
fn other_platforms_and_templates() {
    let web = script(|url| unreachable!("{url}"));
    let of = |template: Option<&str>, fields: &[(&str, &str)]| {
        let images = Images::new(
            None,
            ImageOptions {
                template: template.map(str::to_owned),
                ..ImageOptions::default()
            },
        );
        summary(parts(
            &web,
            &images,
            &Record::new(
                "oai:x.test:1/2",
                "",
                "",
                fields
                    .iter()
                    .copied()
                    .chain([("dc:identifier", "https://x.test/item")]),
            ),
        ))
    };
    let omeka = [
        ("dc:identifier", "https://x.test/files/original/a.jpg"),
        ("dcterms:identifier", "https://x.test/files/original/b.pdf"),
    ];
    assert_eq!(
        of(None, &omeka),
        [
            "1/2#a.jpg 1 : https://x.test/files/original/a.jpg",
            "1/2#b.pdf 2 : NotAnImage(Pdf)"
        ]
    );
    assert_eq!(
        of(
            None,
            &[("dc:description", "https://x.test/p/1/thumbnail.jpg")]
        ),
        ["1/2#preview.jpg: https://x.test/p/1/preview.jpg"]
    );
    let (bundle, format, url) = (
        "xoai:bundles/bundle/name",
        "xoai:bundles/bundle/bitstreams/bitstream/format",
        "xoai:bundles/bundle/bitstreams/bitstream/url",
    );
    let dspace = [
        (bundle, "THUMBNAIL"),
        (url, "https://x.test/t"),
        (bundle, "ORIGINAL"),
        (format, "image/png"),
        (url, "https://x.test/bitstreams/9f/download"),
    ];
    assert_eq!(
        of(None, &dspace),
        ["1/2#9f: https://x.test/bitstreams/9f/download"]
    );
    assert_eq!(of(None, &[]), ["1/2: NotNamed"]);
    assert_eq!(
        of(
            Some("https://i.test/{dc:source}/{size}"),
            &[("dc:source", "a/b?c")]
        ),
        ["1/2: https://i.test/a%2Fb%3Fc/2500"]
    );
    assert_eq!(
        of(Some("{dc:identifier}/large.jpg"), &[]),
        ["1/2: https://x.test/item/large.jpg"]
    );
}

#[test]
fn saved_records_take_images_from_their_own_site_while_it_is_there() {
    let record = Record::new(
        "oai:old.test:docks/4",
        "",
        "",
        [("dc:identifier", "http://old.test/u?/docks,4")],
    );
    for (up, host) in [(true, "http://old.test"), (false, "https://library.test")] {
        let web = Script {
            up,
            ..script(|_| Err(NoReply::Unreadable))
        };
        let images = block_on(Images::for_saved(
            &web,
            &record,
            "library.test",
            ImageOptions::default(),
        ));
        assert_eq!(
            images.thumbnail(&record, false).unwrap(),
            format!("{host}/utils/getthumbnail/collection/docks/id/4")
        );
    }
}

#[test]
fn an_item_whose_server_cannot_be_asked_may_have_pages_and_restrictions() {
    let (web, site) = repository(|_| status(404, ""));
    let (images, record) = (
        Images::new(Some(site.clone()), ImageOptions::default()),
        site.item("docks", 4),
    );
    assert!(parts(&web, &images, &record)[0].may_have_pages);
    assert_eq!(
        block_on(images.access(&web, &record, &Identity::of(&record))),
        Access::NotStated
    );
}

#[test]
fn an_api_that_is_failing_is_not_taken_for_absent() {
    let (web, site) = repository(|_| status(503, ""));
    let (images, record) = (
        Images::new(Some(site.clone()), ImageOptions::default()),
        site.item("docks", 4),
    );
    assert_eq!(
        block_on(images.access(&web, &record, &Identity::of(&record))),
        Access::NotAnswered
    );
}

#[test]
fn an_item_is_restricted_by_its_own_values_or_its_parents() {
    let (web, site) = repository(|url| {
        let reply = match url.split_once("?q=").map_or("", |(_, function)| function) {
            "dmGetCollectionList/json" => json!([{"alias": "/docks", "name": "Docks"}]),
            "dmGetItemInfo/docks/1/json" => {
                json!({"dmaccess": "IP=10.0.0.1", "restrictionCode": "1"})
            }
            "dmGetItemInfo/docks/2/json" => json!({"dmaccess": {}, "restrictionCode": "2"}),
            "dmGetItemInfo/docks/5/json" => return status(403, ""),
            "GetParent/docks/3/json" => json!({"parent": "1"}),
            function if function.starts_with("GetParent") => json!({"parent": -1}),
            function if function.starts_with("dmGetItemInfo") => {
                json!({"dmaccess": {}, "restrictionCode": "1"})
            }
            _ => return status(404, ""),
        };
        ok(reply.to_string())
    });
    let images = Images::new(Some(site.clone()), ImageOptions::default());
    let access = |pointer| {
        let record = site.item("docks", pointer);
        block_on(images.access(&web, &record, &Identity::of(&record)))
    };
    use Access::{NotAnswered, Open, Restricted};
    assert_eq!(
        [1, 2, 3, 4, 5].map(access),
        [Restricted, Restricted, Restricted, Open, NotAnswered]
    );
}
