//! Coming back after the repository or Flickr has changed.

use std::rc::Rc;

use vitrine_app::{Command, Fetch, FileUse, PhotoGroup, RuleList, RuleSetEdit, RuleText, TextBox};
use vitrine_flickr::Visibility;
use vitrine_publish::Badge;

use crate::publishing::ALL;
use crate::repository::xml;
use crate::tab::{Visit, ready_to_publish};
use crate::world::World;

pub fn published_publicly() -> (Rc<World>, Visit) {
    let (world, visit) = ready_to_publish();
    visit.press(Command::ChooseVisibility(Visibility::Public));
    visit.carry_out(Command::ReviewPublish);
    (world, visit)
}

#[test]
fn the_list_and_the_review_agree_on_what_has_changed_and_what_is_withdrawn() {
    let (world, visit) = published_publicly();
    {
        let mut repository = world.repository.borrow_mut();
        repository.records[0].title = "A2".into();
        repository.records[1].is_deleted = true;
        repository.add("quays", "H");
    }
    visit.press(Command::Refresh(Fetch::Changes));
    let badges = [0, 1, 6].map(|at| visit.record_card(at).unwrap().badges.pop().unwrap());
    assert_eq!(badges, [Badge::Changed, Badge::Public, Badge::New]);
    assert_eq!(
        visit.withdrawn_photos(9),
        ["B: public, visible to everyone"]
    );

    let review = visit.ask_for(Command::ReviewUpdate);
    assert_eq!(
        review.headline,
        "1 photo will be made private, and 1 changed."
    );
    assert_eq!(
        review.steps,
        [
            "Make 1 photo private.",
            "Change the Title line of 1 photo.",
            "Change the title of 1 photo."
        ]
    );
    let titles = |group| {
        Vec::from_iter(
            visit
                .reviewed_photos(group, 9)
                .into_iter()
                .map(|photo| photo.title),
        )
    };
    assert_eq!(
        [
            PhotoGroup::Changing(0),
            PhotoGroup::Withdrawn,
            PhotoGroup::NotOnFlickr
        ]
        .map(titles),
        [["A2"], ["B"], ["H"]]
    );
    assert!(visit.control("Make them private").is_on && !visit.control("Upload what is new").is_on);
    visit.press(Command::Start);
    assert_eq!(world.public_photos(), ["A2", "C", "D", "E", "F", "G"]);
    assert_eq!(
        visit.ask_for(Command::ReviewUpdate).headline,
        "Nothing will be changed."
    );
}

#[test]
fn an_edit_made_on_flickr_is_overwritten_only_with_consent() {
    let (world, visit) = published_publicly();
    world
        .flickr
        .borrow_mut()
        .photos
        .iter_mut()
        .find(|photo| photo.title == "A")
        .unwrap()
        .title = "Edited".into();
    world.repository.borrow_mut().records[0].title = "A2".into();
    visit.carry_out(Command::ReviewUpdate);
    assert!(world.photos().contains(&"Edited".into()));
    visit.ask_for(Command::ReviewUpdate);
    visit.press(visit.control("Overwrite").command);
    visit.press(Command::Start);
    assert_eq!(world.photos()[0], "A2");
}

#[test]
fn no_update_starts_from_records_that_could_not_be_refreshed() {
    let (world, visit) = published_publicly();
    world.repository.borrow_mut().is_down = true;
    let review = visit.ask_for(Command::ReviewUpdate);
    assert!(
        !review.can_start
            && review.cautions[0]
                .text
                .contains("old records could undo newer ones")
    );
}

#[test]
fn a_list_that_broke_off_implies_no_withdrawal() {
    let (world, visit) = published_publicly();
    world.repository.borrow_mut().breaks_at = Some(3);
    visit.press(Command::Refresh(Fetch::Afresh));
    assert_eq!(
        (visit.titles().as_str(), visit.list().withdrawn),
        ("A* B* C*", None)
    );
    visit.ask_for(Command::ReviewUpdate);
    assert!(
        visit
            .findings()
            .contains("Withdrawn items are found only when")
    );
    visit.press(Command::Start);
    assert_eq!(world.public_photos(), ALL);
}

#[test]
fn a_saved_file_implies_no_withdrawal() {
    let (world, visit) = published_publicly();
    let file = format!(
        "<OAI-PMH><ListRecords>{}</ListRecords></OAI-PMH>",
        xml((0, &world.repository.borrow().records[0]))
    );
    visit.choose_file(FileUse::Records, "a.xml", &file);
    assert_eq!(visit.list().withdrawn, None);
    assert_eq!(
        visit.carry_out(Command::ReviewUpdate),
        "Finished: 0 changed, 1 left alone, 0 failed"
    );
    assert_eq!(world.public_photos(), ALL);
}

#[test]
fn a_record_that_a_filter_leaves_out_is_not_withdrawn_but_can_still_be_hidden() {
    let (world, visit) = published_publicly();
    visit.press(Command::EditRuleSet(0, RuleSetEdit::Add(RuleList::Filters)));
    visit.press(Command::Type(
        TextBox::Rule(0, RuleText::FilterValue(0)),
        "no record has this".into(),
    ));
    assert_eq!(visit.titles(), "");
    assert_eq!(
        visit.ask_for(Command::ReviewUpdate).headline,
        "Nothing will be changed."
    );
    visit.carry_out(Command::ReviewVisibility(Visibility::Private));
    assert!(world.public_photos().is_empty());
}
