//! Each row gets its own picture, or none.

use serde_json::json;
use vitrine_app::state::Unmatched;
use vitrine_app::{Command, FileUse, Setting};

use crate::not_public::{open, published};
use crate::repository::JPEG_START;
use crate::tab::{Visit, first_visit};

fn images(visit: &Visit) -> String {
    Vec::from_iter(
        visit
            .preview_file()
            .iter()
            .map(|photo| photo["images"].to_string()),
    )
    .concat()
    .replace('"', "")
}

fn jpeg(width: u16, height: u16) -> Vec<u8> {
    let mut file = [JPEG_START, b"pixels\xff\xd9"].concat();
    file.splice(13..17, [height, width].map(u16::to_be_bytes).concat());
    file
}

#[test]
fn a_file_is_found_whatever_its_accents_but_never_in_another_subfolder() {
    for (named, files, found) in [
        ("cafe 1.jpg", &["Café 1.JPG"][..], "[scans/Café 1.JPG]"),
        ("cafe.jpg", &["Café.jpg", "cafe.tif"], "[scans/cafe.tif]"),
        ("a;b.jpg", &["a;b.jpg", "b.jpg"], "[scans/a;b.jpg]"),
        (
            "a.jpg; b.jpg",
            &["a.jpg", "b.jpg"],
            "[scans/a.jpg,scans/b.jpg]",
        ),
        ("box1/p1.jpg", &["box2/p1.jpg"], "[]"),
        ("1921/front/p1.jpg", &["1922/front/p1.jpg"], "[]"),
        ("letters/p1.jpg", &["maps/p1.jpg"], "[]"),
        (
            "C:\\Old\\box1\\p1.jpg",
            &["box1/p1.jpg", "box2/p1.jpg"],
            "[scans/box1/p1.jpg]",
        ),
        ("smith/jpg/p1.jpg", &["jones/jpg/p1.jpg"], "[]"),
        ("objects/p1.jpg", &["p1.jpg"], "[scans/p1.jpg]"),
        ("p1.heic", &["p1.heic", "p1.jpg"], "[scans/p1.jpg]"),
    ] {
        let (_world, visit) = open(&format!("Title,File\nWeir,{named}"));
        visit.choose_folder(files, "pixels");
        assert_eq!(images(&visit), found, "{named}");
        assert_eq!(
            visit
                .unmatched(Unmatched::Rows, 1)
                .concat()
                .contains("another subfolder"),
            found == "[]"
        );
    }
}

#[test]
fn a_folder_serves_only_the_sheet_that_it_was_chosen_for() {
    let [first, second] = [
        "Title,File\nWeir,1.jpg\nLock,2.jpg",
        "Title,File\nMill,1.jpg\nFord,2.jpg",
    ];
    let (_world, visit) = open(first);
    visit.choose_folder(&["1.jpg", "2.jpg"], "pixels");
    visit.press(Command::OpenSamples);
    visit.choose_file(FileUse::Records, "sheet.csv", second);
    assert_eq!(images(&visit), "[][]");
    visit.choose_file(FileUse::Records, "sheet.csv", first);
    assert_eq!(images(&visit), "[scans/1.jpg][scans/2.jpg]");
}

#[test]
fn a_picture_that_two_rows_name_goes_up_once_unless_she_says_otherwise() {
    let (world, visit) = open("id,Title,File\n1,Weir,a.jpg\n2,Lock,A.jpg\n3,Mill,box/a.jpg");
    assert!(
        visit
            .list()
            .notes
            .concat()
            .contains("Rows 2 and 3 both name the picture")
    );
    visit.choose_folder(&["box/a.jpg"], "pixels");
    assert_eq!(published(&world, &visit), ["Weir"]);
    visit.ask_for(Command::ReviewPublish);
    visit.press(visit.control("Publish the picture again").command);
    visit.press(Command::Start);
    assert_eq!(world.photos(), ["Lock", "Mill", "Weir"]);
}

#[test]
fn one_picture_that_comes_for_several_items_goes_up_once_also_after_a_reload() {
    let rows =
        String::from_iter((0..4).map(|at| format!("\nRow {at},https://library.test/{at}.jpg")));
    let (world, mut visit) = open(&format!("Title,File{rows}"));
    world.repository.borrow_mut().only_picture = Some(jpeg(1000, 800));
    assert_eq!(published(&world, &visit), ["Row 0"]);
    visit.reload();
    assert_eq!(published(&world, &visit), ["Row 0"]);
    let line = visit.batch_line(1).unwrap();
    assert!(
        line.reason
            .contains("the very same picture was sent for “Row 0”")
    );
    visit.press(line.action.unwrap().command);
    assert_eq!(world.photos(), ["Row 0", "Row 1"]);
    world.repository.borrow_mut().only_picture = None;
    visit.press(Command::Retry(None));
    assert_eq!(world.photos().len(), 4);
}

#[test]
fn what_is_not_the_picture_that_was_promised_is_held_back() {
    let auth = json!({"profile": "http://iiif.io/api/auth/1/login"});
    for (picture, service, reason) in [
        (jpeg(1600, 1200), json!(null), ""),
        (jpeg(1000, 750), json!(null), ""),
        (
            jpeg(200, 150),
            json!(null),
            "promised 1600 by 1200 pixels and sent 200 by 150",
        ),
        (jpeg(1, 1), json!(null), "sent 1 by 1"),
        (jpeg(900, 900), json!(null), "sent 900 by 900"),
        (jpeg(1600, 1200), auth, "not open to all"),
        (
            b"\0\0\0\x18ftypheic".to_vec(),
            json!(null),
            "a HEIC picture, which Flickr does not take as a photo. Save a copy as JPEG",
        ),
    ] {
        let (world, visit) =
            open("Title,File\nWeir,https://library.test/iiif/1/full/max/0/default.jpg");
        world.repository.borrow_mut().only_picture = Some(picture);
        let info = json!({"width": 1600, "height": 1200, "service": service});
        world
            .repository
            .borrow_mut()
            .documents
            .insert("https://library.test/iiif/1/info.json".into(), info);
        assert_eq!(
            published(&world, &visit).len(),
            usize::from(reason.is_empty()),
            "{reason}"
        );
        assert!(
            visit.batch_line(0).unwrap().reason.contains(reason),
            "{reason}"
        );
    }
}

#[test]
fn a_part_of_a_picture_is_asked_for_as_that_or_not_at_all() {
    let service = json!({"@id": "https://library.test/i", "profile": "http://iiif.io/api/image/2/level2.json"});
    let (served, plain) = (
        json!({"@id": "https://library.test/i.jpg", "service": service}),
        json!({"@id": "https://library.test/i.jpg"}),
    );
    let part = |full, selector| json!({"@type": "oa:SpecificResource", "full": full, "selector": selector});
    for (resource, expected) in [
        (
            part(
                &served,
                json!({"@type": "iiif:ImageApiSelector", "rotation": 90}),
            ),
            "[https://library.test/i/full/full/90/default.jpg]",
        ),
        (
            part(
                &served,
                json!({"@type": "oa:FragmentSelector", "value": "xywh=1,2,30,40"}),
            ),
            "[https://library.test/i/1,2,30,40/full/0/default.jpg]",
        ),
        (
            part(
                &served,
                json!({"@type": "oa:SvgSelector", "value": "<svg/>"}),
            ),
            "[]",
        ),
        (
            part(
                &plain,
                json!({"@type": "oa:FragmentSelector", "value": "xywh=1,2,30,40"}),
            ),
            "[]",
        ),
        (
            json!({"@id": "https://library.test/i.jpg#xywh=1,2,30,40"}),
            "[]",
        ),
    ] {
        let canvas = json!({"@id": "c", "images": [{"resource": resource}]});
        let mut manifest = json!({
            "@id": "https://library.test/m", "@type": "sc:Manifest", "label": "Leaf",
            "sequences": [{"canvases": [canvas]}],
        });
        assert_eq!(images(&open(&manifest.to_string()).1), expected);
        manifest["sequences"][0]["compatibilityHint"] = "displayIfContentUnsupported".into();
        assert_eq!(
            open(&manifest.to_string()).1.preview_file()[0]["problems"][0]["kind"],
            "not_an_image"
        );
    }
}

#[test]
fn a_handle_in_an_identifier_does_not_make_dspace_contentdm() {
    let (world, visit) = open(
        "<OAI-PMH><record><header><identifier>oai:library.test:10673/1</identifier></header><metadata>\
         <metadata xmlns='http://www.lyncode.com/xoai'>\
         <element name='dc'><element name='title'><element name='none'><field name='value'>Weir</field></element>\
         </element></element>\
         <element name='bundles'><element name='bundle'><field name='name'>ORIGINAL</field><element name='bitstreams'>\
         <element name='bitstream'><field name='url'>https://library.test/bitstream/10673/1/1/weir.jpg</field>\
         </element>\
         </element></element></element></metadata></metadata></record></OAI-PMH>",
    );
    assert_eq!(published(&world, &visit), ["Weir"]);
}

#[test]
fn an_imported_address_of_thumbnails_that_fails_gives_way_and_settings_says_so() {
    let (world, visit) = first_visit();
    world.repository.borrow_mut().is_contentdm = true;
    visit.select_all("quays");
    let thumbnail = || visit.record_card(0).unwrap().thumbnail.unwrap().url;
    let usual = thumbnail();
    visit.press(Command::Set(
        Setting::ThumbnailAddress,
        "https://library.test/cgi-bin/thumbnail.exe".into(),
    ));
    assert_eq!(thumbnail(), usual);
    assert!(
        visit
            .setting(Setting::ThumbnailAddress)
            .fault
            .unwrap()
            .message
            .contains("usual one is used")
    );
    visit.press(Command::SelfTest { may_upload: false });
    assert!(
        visit
            .self_test()
            .report
            .unwrap()
            .contains("thumbnail.exe gives no picture")
    );
    visit.press(Command::Set(
        Setting::ThumbnailAddress,
        "https://library.test/getthumbnail/own".into(),
    ));
    assert!(thumbnail().contains("/own?"));
}

#[test]
fn another_sheet_with_the_same_numbers_does_not_take_over_the_photos_in_a_second_browser() {
    let sheet = |thing| {
        format!(
            "id,Title,File,Status\n1,{thing} one,1.jpg,Published\n2,{thing} two,2.jpg,Published"
        )
    };
    let (world, visit) = open(&sheet("Ship"));
    visit.choose_folder(&["1.jpg", "2.jpg"], "pixels");
    assert_eq!(published(&world, &visit).len(), 2);
    let other = crate::tab::colleague(&world);
    other.choose_file(FileUse::Records, "sheet.csv", &sheet("Farm"));
    other.choose_folder(&["1.jpg", "2.jpg"], "other pixels");
    other.press(Command::SelectAll);
    other.ask_for(Command::ReviewUpdate);
    other.press(Command::Decide(vitrine_app::Decision::TakeSide(Some(
        vitrine_publish::Side::Ours,
    ))));
    other.press(Command::Start);
    assert_eq!(world.photos(), ["Ship one", "Ship two"]);
}

#[test]
fn a_thumbnail_is_held_back_also_where_it_comes_in_place_of_a_refused_size() {
    let (world, visit) =
        open("Title,File\nWeir,https://library.test/iiif/1/full/max/0/default.jpg");
    {
        let repository = &mut *world.repository.borrow_mut();
        repository.only_picture = Some(jpeg(150, 103));
        for (path, reply) in [
            ("info.json", json!({"width": 1600, "height": 1100})),
            ("full/full/0/default.jpg", json!("No")),
        ] {
            repository
                .documents
                .insert(format!("https://library.test/iiif/1/{path}"), reply);
        }
    }
    assert!(published(&world, &visit).is_empty());
    assert!(
        visit
            .batch_line(0)
            .unwrap()
            .reason
            .contains("sent 150 by 103")
    );
}
