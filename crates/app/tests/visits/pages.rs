//! The pages of a compound object: their own corrections, and filters on them.

use std::rc::Rc;

use vitrine_app::{
    Command, Facet, FacetValue, FileUse, LaterCommand, RuleList, RuleSetEdit, RuleText, Screen,
    TextBox,
};
use vitrine_rules::{Field, Test};

use crate::tab::{Visit, first_visit};
use crate::world::World;

const SHEET: &str = "objectid,parentid,title,creator,filename
album,,Album,Lind,
1,album,Cover,,a.jpg
2,album,Blank page,,b.jpg
3,album,Regatta,,c.jpg
4,album,[blank],,d.jpg
5,,Quay,Ek,e.jpg";

pub fn with_album() -> (Rc<World>, Visit) {
    let (world, mut visit) = first_visit();
    visit.sign_in_to_flickr();
    open(&visit, SHEET);
    visit.go(Screen::Rules);
    (world, visit)
}

fn open(visit: &Visit, sheet: &str) {
    visit.choose_file(FileUse::Records, "album.csv", sheet);
    visit.choose_folder(&["a.jpg", "b.jpg", "c.jpg", "d.jpg", "e.jpg"], "pixels");
    visit.press(Command::SelectAll);
}

pub fn correct_page(visit: &Visit, at: usize, field: Field, text: &str) {
    visit.press(Command::Preview(0));
    visit.press(Command::PreviewPage(at));
    visit.press(Command::CorrectPage(field, Some(text.into())));
}

fn published(world: &World, visit: &Visit) -> Vec<(String, String)> {
    visit.carry_out(Command::ReviewPublish);
    let mut photos = Vec::from_iter(
        world
            .flickr
            .borrow()
            .photos
            .iter()
            .map(|photo| (photo.title.clone(), photo.description.clone())),
    );
    photos.sort();
    photos
}

fn titles(photos: &[(String, String)]) -> String {
    Vec::from_iter(photos.iter().map(|(title, _)| title.as_str())).join(" | ")
}

#[test]
fn a_pages_correction_is_its_alone_is_found_and_follows_the_page_to_another_place() {
    let (world, mut visit) = with_album();
    correct_page(&visit, 2, Field::Line("Creator".into()), "Zorn");
    correct_page(&visit, 2, Field::TITLE, "Sails");
    visit.reload();
    for word in ["zorn", "sails", "cover"] {
        visit.press(Command::Search(word.into()));
        assert!(
            visit.titles().starts_with("Album") && !visit.titles().contains("Quay"),
            "{word}: {}",
            visit.titles()
        );
    }
    visit.press(Command::Search(String::new()));
    open(&visit, &SHEET.replace("1,album,Cover,,a.jpg\n", ""));
    let photos = published(&world, &visit);
    assert_eq!(
        titles(&photos),
        "Album: Blank page | Album: [blank] | Quay | Sails"
    );
    assert_eq!(
        Vec::from_iter(photos.iter().map(|(_, text)| text.contains("Zorn"))),
        [false, false, false, true]
    );
}

#[test]
fn a_filter_leaves_out_the_blank_pages_and_no_single_picture() {
    let (world, visit) = with_album();
    visit.press(Command::EditRuleSet(0, RuleSetEdit::Add(RuleList::Filters)));
    visit.press(Command::EditRuleSet(
        0,
        RuleSetEdit::FilterField(0, "page:title".into()),
    ));
    visit.press(Command::EditRuleSet(
        0,
        RuleSetEdit::FilterTest(0, Test::Lacks),
    ));
    visit.press(Command::Type(
        TextBox::Rule(0, RuleText::FilterValue(0)),
        "blank".into(),
    ));
    assert_eq!(
        visit.page_choice(1).unwrap().obstacle,
        Some("Left out by a filter")
    );
    assert_eq!(
        titles(&published(&world, &visit)),
        "Album: Cover | Album: Regatta | Quay"
    );
}

#[test]
fn a_range_of_pages_is_unticked_at_once_and_a_page_is_withheld_alone() {
    let (world, visit) = with_album();
    for (number, as_range) in [(1, false), (2, true)] {
        visit.press(Command::WantPage {
            number,
            is_wanted: false,
            as_range,
        });
    }
    correct_page(&visit, 2, Field::Publish, "never: a patient");
    assert_eq!(titles(&published(&world, &visit)), "Album: [blank] | Quay");
}

#[test]
fn a_facet_finds_the_compound_objects() {
    let (_, visit) = with_album();
    visit.work(LaterCommand::OpenFacet(Facet::Compound));
    visit.work(LaterCommand::ChooseValue {
        facet: Facet::Compound,
        value: FacetValue::Yes,
        is_chosen: true,
    });
    assert_eq!(visit.titles(), "Album*");
}

#[test]
fn the_rules_of_a_sheet_are_its_own() {
    let (_, visit) = with_album();
    visit.press(Command::Type(
        TextBox::Rule(0, RuleText::Title),
        "Mine".into(),
    ));
    assert_eq!(visit.column("title")[1], "Mine");
    visit.select_all("quays");
    assert_eq!(visit.column("title")[1], "B");
}

#[test]
fn restricting_the_whole_object_leaves_no_page_more_open() {
    let (world, visit) = with_album();
    correct_page(&visit, 0, Field::SAFETY, "safe");
    visit.select_only(0);
    visit.press(Command::CorrectSelected(Field::SAFETY, "restricted".into()));
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(
        Vec::from_iter(
            world
                .flickr
                .borrow()
                .photos
                .iter()
                .map(|photo| photo.safety)
        ),
        [2; 4]
    );
}

#[test]
fn a_change_that_waits_is_not_made_in_another_list() {
    let (_, visit) = with_album();
    visit.send(Command::CorrectSelected(Field::TITLE, "Mine".into()));
    visit.select_all("quays");
    assert!(
        visit.corrections_outcome().messages[0]
            .text
            .contains("was not made")
    );
}
