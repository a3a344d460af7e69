//! Pictures that a record only leads to: by IIIF, by a manifest, or by the same record in another format.

use futures_executor::block_on;
use serde_json::json;
use vitrine_harvest::*;

use crate::script::*;

fn linking_to(url: &str) -> Record {
    Record::new("oai:mill.test:4", "", "", [("dc:identifier", url)])
}

#[test]
fn an_image_service_is_asked_for_a_size_that_it_offers() {
    let sizes = json!([{"width": 1000, "height": 500}, {"width": 3000, "height": 1500}]);
    for (info, size) in [
        (json!({"profile": "level2"}), "2500,"),
        (json!({"profile": "level1", "maxWidth": 1200}), "1200,"),
        (
            json!({"profile": ["http://iiif.io/api/image/2/level0.json"], "sizes": sizes}),
            "3000,",
        ),
        (
            json!({"type": "ImageService3", "profile": "level0", "sizes": sizes}),
            "3000,1500",
        ),
        (json!({"type": "ImageService3", "profile": "level0"}), "max"),
    ] {
        let mut info = info;
        (info["width"], info["height"]) = (6000.into(), 3000.into());
        let web = script(move |url| match url.ends_with("info.json") {
            true => ok(info.to_string()),
            false => ok(jpeg(9, 9)),
        });
        let images = Images::new(None, ImageOptions::default());
        let record = linking_to("https://mill.test/iiif/4/full/200,/0/default.jpg");
        let source = block_on(images.parts(&web, &record, 2500))
            .remove(0)
            .source
            .unwrap();
        block_on(images.fetch(&web, &source, 2500)).unwrap();
        assert_eq!(
            web.asked.take()[1],
            format!("https://mill.test/iiif/4/full/{size}/0/default.jpg")
        );
    }
}

#[test]
fn a_manifests_canvases_are_the_pages() {
    let canvas = |side: &str| {
        let body = json!({"type": "Image", "service": [{"id": format!("https://mill.test/iiif/{side}"), "type": "ImageService3"}]});
        json!({"id": format!("https://mill.test/canvas/{side}"), "label": {"none": [side]}, "items": [{"items": [{"body": body}]}]})
    };
    let web = script(move |_| {
        ok(json!({"type": "Manifest", "items": [canvas("Front"), canvas("Back")]}).to_string())
    });
    let record = linking_to("https://mill.test/4/manifest.json");
    let parts = block_on(Images::new(None, ImageOptions::default()).parts(&web, &record, 2500));
    let pages = parts
        .into_iter()
        .map(|part| (part.identity.key, part.page.unwrap().title));
    assert_eq!(
        Vec::from_iter(pages),
        [
            ("4#/canvas/Front".into(), "Front".into()),
            ("4#/canvas/Back".into(), "Back".into())
        ]
    );
}

#[test]
fn a_record_that_names_no_file_gets_the_one_that_another_format_names() {
    let (web, site) = plain_repository(|url| {
        let file = if url.contains("=qdc") {
            "<dc:identifier>https://library.test/1.jpg</dc:identifier>"
        } else {
            ""
        };
        ok(oai(&format!(
            "<ListRecords>{}</ListRecords>",
            record_xml(1, &format!("<dc:title>Weir</dc:title>{file}"))
        )))
    });
    let got = Harvested::default().go(&web, &site, "oai_dc");
    let record = &got.catalogue.records()[0];
    assert_eq!(
        Vec::from_iter(record.fields().take(2)),
        [
            ("dc:title", "Weir"),
            ("item:picture", "https://library.test/1.jpg")
        ]
    );
}
