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
        ("OK for the website?", 1, &["yes", "no"]),
        ("Nicht veröffentlichen", 1, &["nein", "ja"]),
        ("Ne pas publier", 1, &["non", "oui"]),
        ("Not for publication", 1, &["", "x"]),
        ("Exclude from Flickr", 1, &["no", "yes"]),
        ("Closed until", 2, &["", "2010", "2060"]),
        ("Internal use only", 0, &["", "x"]),
        ("Web ready", 1, &["Y", "N"]),
        ("Release date", 2, &["", "1960-01-01", "2060-01-01"]),
        ("Donor permission", 1, &["given", "refused"]),
        (
            "hierarchy,publish",
            2,
            &["1,TRUE", "2,TRUE", "1,FALSE", "2,TRUE", "3,TRUE"],
        ),
        ("No restrictions", 1, &["yes", "no"]),
        // A word that is not known may turn a heading round.
        ("Restriction lifted?", 0, &["yes", "no", ""]),
        ("Keep off the public site", 0, &["yes", "no"]),
        (
            "Status",
            1,
            &["Published", "Draft", "Embargoed until 2030", "In review"],
        ),
        ("Published", 1, &["yes", "no", "2019"]),
        (
            "Veröffentlichungsstatus",
            1,
            &["veröffentlicht", "Entwurf", "in Arbeit"],
        ),
        ("Catalog status", 0, &["Draft", "With Ann"]),
        (
            "Use restrictions",
            2,
            &[
                "Do not publish without permission",
                "Restrictions may apply",
                "Not for publication",
                "Closed till June",
            ],
        ),
        (
            "Remarks",
            3,
            &[
                "No publication date",
                "Private collection",
                "Torn",
                "Torn. Please do not publish!",
                "Staff only",
                "gesperrt",
            ],
        ),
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
fn a_row_that_begins_with_a_hash_sign_is_not_published() {
    let text = sheet("field_model", &["Image"; 2]).replace("Row 1", "#Row 1") + "\n# A remark,,,";
    for (text, records, expected) in [
        (text.clone(), 1, &["Row 0"][..]),
        (text.replace("field_model", "Kind"), 2, &["Row 0"]),
    ] {
        let (world, visit) = open(&text);
        assert_eq!(visit.preview_file().len(), records, "{text}");
        assert_eq!(published(&world, &visit), expected, "{text}");
    }
    let (world, visit) = open(&sheet("Kind", &["Image"]).replace("Row 0", "#Row 0"));
    assert!(published(&world, &visit).is_empty());
}

#[test]
fn a_closed_row_closes_all_that_is_in_it() {
    let (world, visit) = open(
        "id,parent_id,title,file,published,field_model
         1,,Diary,,0,Paged Content
         2,1,Part,,,Paged Content
         3,2,Leaf,https://library.test/3.jpg,,Page
         4,,Boat,https://library.test/4.jpg,,Image",
    );
    assert_eq!(published(&world, &visit), ["Boat"]);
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
        "Urheberrechtlich geschützt; gemeinfrei ab 2050",
        "Will enter the public domain in 2045",
        "Public domain?",
        "No copyright information available",
        "This item isn't in the public domain",
    ];
    for (is_commons, is_fixed, open_rows) in
        [(true, false, 5), (false, true, 5), (false, false, 14)]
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
            let titles = published(&world, &visit);
            assert_eq!(
                titles,
                [
                    "Row 0", "Row 1", "Row 14", "Row 2", "Row 3", "Row 4", "Row 8"
                ]
            );
        }
    }
}

#[test]
fn the_rows_below_a_line_that_closes_them_are_held_back() {
    let text = sheet("Box", &["1", "2"])
        .replace("\nRow 1", "\nRESTRICTED - nothing below goes out,,,\nRow 1");
    let (world, visit) = open(&text);
    assert_eq!(published(&world, &visit), ["Row 0"]);
}

#[test]
fn a_record_of_marc_mods_or_dublin_core_that_says_it_is_closed_is_held_back() {
    let marc = |indicator, terms| {
        format!(
            "<record><leader>00000nkm</leader><datafield tag='506' ind1='{indicator}'><subfield code='a'>\
             {terms}</subfield></datafield>\
         <datafield tag='856'><subfield code='u'>https://library.test/1.jpg</subfield></datafield></record>"
        )
    };
    let mods = |kind, terms| {
        format!(
            "<mods xmlns='http://www.loc.gov/mods/v3'><accessCondition type='{kind}'>{terms}</accessCondition>\
         <abstract shareable='no'>For staff</abstract>\
         <location><url access='raw object'>https://library.test/1.jpg</url></location></mods>"
        )
    };
    let dublin_core = |element, terms| {
        format!(
            "<item xmlns:t='http://purl.org/dc/terms/' xmlns:dc='http://purl.org/dc/elements/1.1/'><{element}>\
             {terms}</{element}>\
         <t:identifier>https://library.test/1.jpg</t:identifier></item>"
        )
    };
    for (record, is_open) in [
        (marc("0", "Ask at the desk"), true),
        (marc(" ", "Open for research."), true),
        (marc(" ", "Ask at the desk"), false),
        (marc("1", "Open"), false),
        (mods("use and reproduction", "Credit the library"), true),
        (mods("restriction on access", "Until 2060"), false),
        (mods("", "Closed until 2060. Staff only."), false),
        (
            dublin_core("t:accessRights", "info:eu-repo/semantics/openAccess"),
            true,
        ),
        (dublin_core("t:accessRights", "On campus"), false),
        (
            dublin_core("dc:rights", "info:eu-repo/semantics/embargoedAccess"),
            false,
        ),
    ] {
        let (world, visit) = open(&record);
        assert!(!visit.preview_file()[0].to_string().contains("For staff"));
        assert_eq!(
            published(&world, &visit).len(),
            usize::from(is_open),
            "{record}"
        );
    }
}
