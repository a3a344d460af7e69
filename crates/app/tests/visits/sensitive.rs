//! What must not be shown, or only with care: never publish, safety level, content type and warning.

use vitrine_app::{Command, RuleSetEdit};
use vitrine_flickr::Visibility::Public;
use vitrine_rules::{ContentKind, Field};

use crate::earlier_uploads::{answer, with_past};
use crate::tab::{colleague, ready_to_publish};

#[test]
fn never_publish_holds_in_a_new_run_and_in_a_colleagues() {
    let (world, visit) = ready_to_publish();
    visit.correct(1, Field::Publish, "never: the family asked");
    visit.ask_for(Command::ReviewPublish);
    let mut lists = visit
        .review()
        .unwrap()
        .findings
        .into_iter()
        .filter_map(|finding| finding.photos?.summary);
    assert!(lists.any(|summary| summary == "Never to be published: 1, left out"));
    let other = colleague(&world);
    other.restore_from(&visit);
    other.select_all("quays");
    other.carry_out(Command::ReviewPublish);
    let flickr = world.flickr.borrow();
    assert!(flickr.photos.len() == 6 && flickr.photos.iter().all(|photo| photo.title != "B"));
}

#[test]
fn never_publish_holds_in_a_run_that_was_paused_before_it() {
    let (world, mut visit) = ready_to_publish();
    visit.ask_for(Command::ReviewPublish);
    visit.send(Command::Start);
    assert!(world.run_until(|| !world.photos().is_empty()));
    visit.press(Command::Pause);
    assert!(!world.photos().contains(&"G".to_owned()));
    visit.correct(6, Field::Publish, "never");
    visit.reload();
    visit.go(vitrine_app::Screen::Publish);
    visit.press(Command::Resume);
    visit.press(Command::Start);
    visit.select_all("quays");
    visit.press(Command::ReviewPublish);
    visit.press(Command::Start);
    let flickr = world.flickr.borrow();
    assert!(flickr.photos.len() == 6 && flickr.photos.iter().all(|photo| photo.title != "G"));
}

#[test]
fn a_withheld_photo_that_is_up_is_offered_for_hiding_and_never_shown_again() {
    let (world, visit) = ready_to_publish();
    visit.press(Command::ChooseVisibility(Public));
    visit.carry_out(Command::ReviewPublish);
    visit.correct(1, Field::Publish, "never");
    visit.carry_out(Command::HideWithheld);
    assert_eq!(world.public_photos().len(), 6);
    visit.press(Command::ReviewVisibility(Public));
    visit.press(Command::Start);
    assert!(!world.public_photos().contains(&"B".to_owned()));
}

#[test]
fn safety_and_content_type_go_up_with_a_photo_and_update_carries_them_once() {
    let (world, visit) = ready_to_publish();
    visit.correct(0, Field::SAFETY, "moderate");
    visit.carry_out(Command::ReviewPublish);
    let of = |title: &str| {
        let flickr = world.flickr.borrow();
        let photo = flickr
            .photos
            .iter()
            .find(|photo| photo.title == title)
            .unwrap();
        (
            photo.safety,
            photo.content_type.clone(),
            photo.description.clone(),
        )
    };
    assert_eq!((of("A").0, of("B").0, of("B").1.as_str()), (1, 0, "1"));
    visit.correct(1, Field::SAFETY, "Restricted");
    visit.correct(1, Field::Warning, "Shows the dead");
    visit.press(Command::EditRuleSet(
        0,
        RuleSetEdit::ContentType(Some(ContentKind::Art)),
    ));
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!((of("A").0, of("B").0, of("B").1.as_str()), (1, 2, "3"));
    assert!(
        of("B")
            .2
            .starts_with("<b>Content warning</b>: Shows the dead\n\n<b>Title"),
        "{}",
        of("B").2
    );
    assert_eq!(
        visit.ask_for(Command::ReviewUpdate).headline,
        "Nothing will be changed."
    );
    assert_eq!(world.flickr.borrow().count("setSafetyLevel"), 1);
}

#[test]
fn an_update_lowers_no_safety_level_that_was_raised_on_flickr() {
    let (world, visit) = ready_to_publish();
    visit.correct(0, Field::SAFETY, "moderate");
    visit.carry_out(Command::ReviewPublish);
    for photo in &mut world.flickr.borrow_mut().photos {
        photo.safety = 2;
    }
    visit.correct(0, Field::TITLE, "New");
    visit.carry_out(Command::ReviewUpdate);
    assert!(
        world
            .flickr
            .borrow()
            .photos
            .iter()
            .all(|photo| photo.safety == 2)
    );
}

#[test]
fn an_earlier_upload_of_a_withheld_record_is_found_and_hidden_and_nothing_is_uploaded() {
    let sheet = "id,Title,File\nPH-58-42,The old weir,https://library.test/weir.jpg";
    for is_same in [true, false] {
        let (world, visit) = with_past(sheet, &["The old weir|PH-58-42"]);
        world.flickr.borrow_mut().photos[0].is_public = true;
        visit.correct(0, Field::Publish, "never");
        visit.ask_for(Command::ReviewPublish);
        visit.press(visit.control("Compare").command);
        answer(&visit, 0, if is_same { "Same" } else { "Different" });
        visit.press(Command::Start);
        assert_eq!(
            (world.photos().len(), visit.withheld_notice().is_some()),
            (1, is_same)
        );
        if is_same {
            visit.carry_out(Command::HideWithheld);
            assert!(world.public_photos().is_empty());
        }
    }
}
