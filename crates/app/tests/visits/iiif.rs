//! IIIF collections and manifests.

use std::rc::Rc;

use serde_json::{Value, json};
use vitrine_app::{Command, RuleText, TextBox};
use vitrine_flickr::Visibility;
use vitrine_harvest::Role;

use crate::real_records::expect;
use crate::sheets::signed_in;
use crate::world::World;

fn at(name: &str) -> String {
    format!("https://library.test/{name}")
}

fn serve(world: &World, name: &str, mut document: Value) {
    document["@id"] = at(name).into();
    world
        .repository
        .borrow_mut()
        .documents
        .insert(at(name), document);
}

fn listing(names: &[&str]) -> Value {
    names
        .iter()
        .map(|name| json!({"@id": at(name), "@type": "sc:Manifest", "label": name}))
        .collect()
}

/// In version 2: a collection that holds itself and one of two pages.
fn library() -> Rc<World> {
    let world = World::new();
    serve(
        &world,
        "all",
        json!({"@type": "sc:Collection", "label": "Mills", "collections": [{"@id": at("all")}, {"@id": at("paged")}]}),
    );
    serve(
        &world,
        "paged",
        json!({"@type": "sc:Collection", "first": at("one")}),
    );
    serve(
        &world,
        "one",
        json!({"@type": "sc:Collection", "manifests": listing(&["Weir", "Lock"]), "next": at("two")}),
    );
    serve(
        &world,
        "two",
        json!({"@type": "sc:Collection", "manifests": listing(&["Lock", "Mill"])}),
    );
    for name in ["Weir", "Lock", "Mill"] {
        let canvas = json!({"@id": at(&format!("{name}/1")),
            "images": [{"resource": {"@id": at(&format!("{name}.jpg"))}}]});
        let summary = json!([{"@language": "en", "@value": "In flood"}, {"@language": "cy", "@value": "Mewn llif"}]);
        let metadata = json!([{"label": "Datum", "value": "1925"}, {"label": "Shelf", "value": "B4"},
            {"label": "Summary", "value": summary}]);
        let credit = "<p>By courtesy of <b>the mill</b></p>";
        let manifest = json!({"@type": "sc:Manifest", "label": name, "attribution": credit,
            "metadata": metadata, "sequences": [{"canvases": [canvas]}]});
        serve(&world, name, manifest);
    }
    world
}

#[test]
fn a_viewers_link_opens_its_collection_and_a_manifest_is_the_same_item_by_itself() {
    let world = library();
    let visit = signed_in(&world);
    visit.press(Command::Connect(
        "https://viewer.test/uv.html#?manifest=https%3A%2F%2Flibrary.test%2Fall&cv=0".into(),
    ));
    assert_eq!(
        (visit.list().title, visit.titles()),
        ("Mills".into(), "Weir Lock Mill".into())
    );
    visit.press(Command::SelectAll);
    visit.carry_out(Command::ReviewPublish);
    let colleague = signed_in(&world);
    colleague.press(Command::Connect(at("Lock")));
    colleague.press(Command::SelectAll);
    assert!(
        colleague
            .carry_out(Command::ReviewPublish)
            .starts_with("Finished: 0 published, 1 skipped")
    );
}

#[test]
fn labels_are_columns_and_the_credit_is_always_shown() {
    let world = library();
    let mut visit = signed_in(&world);
    visit.press(Command::Connect(at("all")));
    let expected = json!({"date_taken": "1925-01-01", "description_has": ["In flood",
        "By courtesy of the mill"], "description_lacks": ["B4"]});
    expect(&visit.preview_file()[0], &expected);
    visit.press(Command::ChooseLanguage("cy".into()));
    world.repository.borrow_mut().is_down = true;
    visit.press(Command::ChooseRole("column:shelf".into(), Role::Line));
    visit.reload();
    expect(
        &visit.preview_file()[0],
        &json!({"description_has": ["Mewn llif", "Shelf: B4"]}),
    );
    visit.press(Command::Type(
        TextBox::Rule(0, RuleText::Line(3)),
        String::new(),
    ));
    visit.press(Command::Correct(
        vitrine_rules::Field::DESCRIPTION,
        Some("Mine".into()),
    ));
    assert_eq!(
        visit.preview_file()[0]["description"],
        "Mine\n\n<b>Credit</b>: By courtesy of the mill"
    );
}

#[test]
fn only_a_collection_that_was_read_whole_withdraws() {
    let world = library();
    let visit = signed_in(&world);
    visit.press(Command::Connect(at("all")));
    visit.press(Command::SelectAll);
    visit.press(Command::ChooseVisibility(Visibility::Public));
    visit.carry_out(Command::ReviewPublish);
    for name in ["Weir", "two"] {
        let document = world
            .repository
            .borrow_mut()
            .documents
            .remove(&at(name))
            .unwrap();
        visit.carry_out(Command::ReviewUpdate);
        assert_eq!(world.public_photos(), ["Lock", "Mill", "Weir"]);
        serve(&world, name, document);
    }
    serve(
        &world,
        "two",
        json!({"@type": "sc:Collection", "manifests": []}),
    );
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(world.public_photos(), ["Lock", "Weir"]);
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let world = World::new();
    for level in 0..30 {
        serve(
            &world,
            &format!("iiif/{level}"),
            json!({"@type": "sc:Collection", "collections": [{"@id": at(&format!("iiif/{}", level + 1))}]}),
        );
    }
    let visit = signed_in(&world);
    visit.press(Command::Connect(at("iiif/0")));
    assert!(visit.list().error.unwrap().contains("more than 20 levels"));
}
