//! Rows, pictures and rights that do not say that they are for everyone.

use std::rc::Rc;

use serde_json::json;
use vitrine_app::{Command, FileUse, RuleSetEdit, Screen};
use vitrine_rules::{Licence, LicenceRule};

use crate::sheets::signed_in;
use crate::tab::Visit;
use crate::world::World;

/// Each row gets a title, a number and a picture before its own cells.
fn sheet(headings: &str, rows: &[&str]) -> String {
    let row = |(at, cells)| format!("\nRow {at},{at},https://library.test/{at}.jpg,{cells}");
    format!(
        "title,id,file,{headings}{}",
        String::from_iter(rows.iter().enumerate().map(row))
    )
}

pub fn open(text: &str) -> (Rc<World>, Visit) {
    let world = World::new();
    world.checks_drawing.set(false);
    let visit = signed_in(&world);
    visit.choose_file(FileUse::Records, "sheet.csv", text);
    (world, visit)
}

pub fn published(world: &World, visit: &Visit) -> Vec<String> {
    visit.press(Command::SelectAll);
    visit.carry_out(Command::ReviewPublish);
    world.photos()
}

#[test]
fn only_a_value_that_is_known_to_mean_open_lets_a_row_through() {
    // The first so many rows are open.
    for (headings, open_rows, rows) in [
        (
            "Access",
            3,
            &[
                "No restrictions",
                "Open to all",
                "Public",
                "Not public",
                "Reading room",
                "None",
                "",
            ][..],
        ),
        (
            "publicationStatus",
            2,
            &["Published", "Publié", "Draft", "Ébauche", ""],
        ),
        ("Publish?", 1, &["TRUE", "FALSE", "ask Ann", ""]),
        (
            "published,field_model",
            2,
            &["1,Image", ",Image", "0,Image"],
        ),
        ("OK for the exhibition website (public)?", 1, &["yes", "no"]),
        ("digital_object_publish", 1, &["t", "f"]),
        ("Do not publish", 2, &["", "no", "x"]),
        (
            "Donor restrictions",
            3,
            &[
                "",
                "None",
                "Unrestricted",
                "Until her death",
                "Open after 2050",
            ],
        ),
        ("Zugangsbeschränkung", 2, &["", "keine", "Schutzfrist"]),
        ("Visibilité", 1, &["Publique", "Personnel seulement"]),
        ("Estado de publicación", 1, &["Publicado", "Borrador"]),
        ("dcterms:accessRights", 2, &["", "Open access", "On campus"]),
        (
            "Embargo until",
            3,
            &[
                "",
                "2027-01-14",
                "31/12/2026",
                "2027-01-16",
                "1/1/2027",
                "75 years from 1990",
            ],
        ),
        (
            "visibility_during_embargo,visibility_after_embargo",
            2,
            &[",", "restricted,open", ",private"],
        ),
        (
            "Date of publication,Published,Published by,State",
            2,
            &["1901,1901,Lind,Ohio", "n.d.,1902,Ek,Iowa"],
        ),
        (
            "subjectAccessPoints,Access copy,Public notes,Copyright status",
            1,
            &["Boats,a.jpg,Torn,Public domain"],
        ),
        (
            "Public domain?,Use restrictions,Access",
            1,
            &["no,Credit the library,"],
        ),
    ] {
        let (world, visit) = open(&sheet(headings, rows));
        let expected = Vec::from_iter((0..open_rows).map(|at| format!("Row {at}")));
        assert_eq!(published(&world, &visit), expected, "{headings}");
    }
}

#[test]
fn each_other_value_is_shown_once_with_its_count_and_her_answer_lasts() {
    let (world, mut visit) = open(&sheet(
        "Access",
        &["Level 1", "level 1", "Level 2", "", "Open"],
    ));
    let ticks = |visit: &Visit| Vec::from_iter((0..).map_while(|at| visit.closing_value(at)));
    assert_eq!(
        Vec::from_iter(ticks(&visit).into_iter().map(|tick| tick.label)),
        [
            "Publish the 1 record where “Access” is empty",
            "Publish the 2 records where “Access” says “level 1”",
            "Publish the 1 record where “Access” says “level 2”",
        ]
    );
    visit.press(ticks(&visit).remove(1).command);
    visit.reload();
    assert!(ticks(&visit)[1].is_on);
    assert_eq!(published(&world, &visit), ["Row 0", "Row 1", "Row 4"]);
    visit.press(ticks(&visit).remove(1).command);
    visit.press(Command::AskToGoPublic(true));
    visit.press(Command::GoPublic);
    assert!(world.public_photos().is_empty());
}

#[test]
fn a_row_that_begins_with_a_hash_sign_is_not_published_unless_all_do() {
    let text = sheet("field_model", &["Image"; 2]).replace("Row 1", "#Row 1") + "\n# A remark,,,";
    for (text, records, expected) in [
        (text.clone(), 1, &["Row 0"][..]),
        (text.replace("field_model", "Kind"), 2, &["Row 0"]),
        (
            text.replace("Row 0", "#Row 0")
                .replace("\n# A remark,,,", ""),
            2,
            &["#Row 0", "#Row 1"],
        ),
    ] {
        let (world, visit) = open(&text);
        assert_eq!(visit.preview_file().len(), records, "{text}");
        assert_eq!(published(&world, &visit), expected, "{text}");
    }
}

#[test]
fn a_collections_items_keep_their_own_titles_and_rights_and_share_its_restriction() {
    let (world, visit) = open(
        "id,parent_id,model,title,rights,file,visibility
         a,,Collection,Club,CC0,,open
         1,a,Image,Boat,,https://library.test/1.jpg,open
         2,a,Compound Object,Card,,,open
         3,2,Image,Front,,https://library.test/3.jpg,
         4,2,Image,Back,,https://library.test/4.jpg,
         b,a,Series,Letters,,,private
         5,b,Image,Letter,,https://library.test/5.jpg,open",
    );
    assert_eq!(
        published(&world, &visit),
        ["Boat", "Card: Back", "Card: Front"]
    );
    assert!(
        world
            .flickr
            .borrow()
            .photos
            .iter()
            .all(|photo| photo.licence.is_none())
    );
}

#[test]
fn a_picture_with_an_auth_service_is_held_back() {
    let canvas = |(label, service): (&str, serde_json::Value)| {
        let body = json!({"id": format!("https://library.test/{label}.jpg"), "type": "Image", "service": service});
        json!({"id": label, "type": "Canvas", "label": {"en": [label]}, "items": [{"items": [{"body": body}]}]})
    };
    let canvases = [
        (
            "Garden",
            json!([{"type": "PhysicalDimensions", "label": "Authentic"}]),
        ),
        (
            "Ward",
            json!({"profile": "http://iiif.io/api/auth/1/clickthrough"}),
        ),
        (
            "Theatre",
            json!([{"type": "Other", "service": [{"type": "AuthProbeService2"}]}]),
        ),
    ];
    let manifest = json!({
        "@context": "http://iiif.io/api/presentation/3/context.json", "id": "https://library.test/m.json",
        "type": "Manifest", "label": {"en": ["Album"]}, "items": canvases.map(canvas),
    });
    let (world, visit) = open(&manifest.to_string());
    assert_eq!(published(&world, &visit), ["Album: Garden"]);
}

#[test]
fn a_statement_that_is_not_known_to_mean_free_is_asked_about_once_where_the_photo_would_be_labelled_free()
 {
    let statements = [
        "",
        "Public domain",
        "Gemeinfrei",
        "Domínio público",
        "No known copyright restrictions",
        "Urheberrechtlich geschützt",
        "Rechte vorbehalten - Freier Zugang",
        "May be in the public domain",
        "Frei für alle",
    ];
    for (is_commons, is_fixed, open_rows) in [(true, false, 5), (false, true, 5), (false, false, 9)]
    {
        let (world, visit) = open(&sheet("Rights", &statements));
        world.flickr.borrow_mut().is_commons = is_commons;
        if is_fixed {
            visit.go(Screen::Rules);
            visit.press(Command::EditRuleSet(
                0,
                RuleSetEdit::Licence(LicenceRule::Fixed(Licence::from_id(9).unwrap())),
            ));
        }
        assert_eq!(published(&world, &visit).len(), open_rows);
        if open_rows < statements.len() {
            visit.ask_for(Command::ReviewPublish);
            visit.press(visit.control("“Frei für alle” means free").command);
            visit.press(Command::Start);
            let more = [&statements[..], &["Frei für alle"]].concat();
            visit.choose_file(FileUse::Records, "sheet.csv", &sheet("Rights", &more));
            assert_eq!(published(&world, &visit)[open_rows..], ["Row 8", "Row 9"]);
        }
    }
}
