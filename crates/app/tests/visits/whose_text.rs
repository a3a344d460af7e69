//! What an update may overwrite: edits on Flickr, licences, and the picture of a record that has become another.

use vitrine_app::{Command, Decision, PhotoGroup};
use vitrine_flickr::Visibility;
use vitrine_publish::{Hold, Side};
use vitrine_rules::{Field, PhotoField};

use crate::undoing::{id_of, published};

#[test]
fn each_field_has_its_own_answer_and_flickrs_becomes_a_correction() {
    let (world, visit) = published();
    let a = id_of(&world, "A");
    world.flickr.borrow_mut().photos[a].title = "By hand".into();
    world.flickr.borrow_mut().photos[a].date_taken = Some("1950-01-01 00:00:00".into());
    visit.correct(0, Field::TITLE, "Ours");
    visit.correct(0, Field::DATE, "1931");
    visit.ask_for(Command::ReviewUpdate);
    let photo = visit.reviewed_photos(PhotoGroup::EditedOnFlickr, 1)[0]
        .marker
        .unwrap();
    visit.press(Command::Decide(Decision::TakeSideOn(
        photo,
        PhotoField::Title,
        Side::Flickrs,
    )));
    visit.press(Command::Decide(Decision::TakeSideOn(
        photo,
        PhotoField::Date,
        Side::Ours,
    )));
    visit.press(Command::Start);
    assert_eq!(
        visit.batch().unwrap().status,
        "Finished: 1 changed, 6 left alone, 0 failed"
    );
    assert_eq!(
        (id_of(&world, "By hand"), visit.column("title")[0].as_str()),
        (a, Some("By hand"))
    );
    assert_eq!(
        world.flickr.borrow().photos[a].date_taken.as_deref(),
        Some("1931-01-01 00:00:00")
    );
    visit.ask_for(Command::ReviewUpdate);
    assert!(
        !visit.findings().contains("edited on Flickr"),
        "{}",
        visit.findings()
    );
}

#[test]
fn an_edit_that_is_made_while_the_summary_is_open_stays_at_the_cost_of_one_list() {
    let (world, visit) = published();
    visit.press(Command::CorrectSelected(Field::Warning, "Grim".into()));
    visit.ask_for(Command::ReviewUpdate);
    world.flickr.borrow_mut().photos[2].description = "Just now".into();
    world.flickr.borrow_mut().calls.clear();
    visit.press(Command::Start);
    assert_eq!(
        visit.batch().unwrap().status,
        "Finished: 6 changed, 0 left alone, 1 failed"
    );
    let flickr = world.flickr.borrow();
    assert_eq!(
        (
            flickr.photos[2].description.as_str(),
            flickr.count("getInfo")
        ),
        ("Just now", 0)
    );
}

#[test]
fn a_freer_licence_needs_a_tick_and_a_stricter_one_does_not() {
    let (world, visit) = published();
    let licence = || world.flickr.borrow().photos[id_of(&world, "A")].shown_licence();
    visit.correct(0, Field::LICENCE, "CC BY 4.0");
    assert_eq!(
        visit.ask_for(Command::ReviewUpdate).headline,
        "Nothing will be changed."
    );
    visit.press(visit.control("Give them the freer licence").command);
    visit.press(Command::Start);
    assert_eq!(licence(), 11);
    visit.correct(0, Field::LICENCE, "CC BY-NC 4.0");
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(licence(), 14);
}

#[test]
fn a_record_that_has_become_another_is_held_back_and_one_that_is_retitled_is_not() {
    let (world, visit) = published();
    let a = id_of(&world, "A");
    world.flickr.borrow_mut().photos[a].shows = Some("the-old-item.jpg".into());
    world.repository.borrow_mut().records[0].title = "Church".into();
    world.repository.borrow_mut().records[1].title = "Better title".into();
    visit.ask_for(Command::ReviewUpdate);
    let held = visit.reviewed_photos(PhotoGroup::Held(Hold::Another), 9);
    assert!(
        held.len() == 1
            && held[0].title == "Church"
            && held[0].thumbnail.is_some()
            && held[0].counterpart.is_some()
    );
    visit.press(Command::Start);
    assert_eq!(world.photos()[..2], ["A", "Better title"]);
    visit.ask_for(Command::ReviewUpdate);
    visit.press(visit.control("They are the same items").command);
    visit.press(Command::Start);
    assert_eq!(id_of(&world, "Church"), a);
}

#[test]
fn a_marker_that_someone_has_removed_is_put_back() {
    let (world, visit) = published();
    let marker = std::mem::take(&mut world.flickr.borrow_mut().photos[0].tags);
    visit.ask_for(Command::ReviewUpdate);
    assert!(
        visit
            .findings()
            .contains("1 photo has lost Vitrine's marker tag")
    );
    visit.press(Command::Start);
    assert_eq!(world.flickr.borrow().photos[0].tags, marker);
}

#[test]
fn flickrs_own_spelling_of_a_tag_or_an_address_is_no_edit() {
    let (world, visit) = published();
    let a = id_of(&world, "A");
    visit.correct(0, Field::TAGS, "1914–18");
    visit.correct(
        0,
        Field::DESCRIPTION,
        "<a href=\"https://library.test/a%2Fb\">See</a>",
    );
    visit.carry_out(Command::ReviewUpdate);
    world.flickr.borrow_mut().photos[a].description =
        "<a href=\"https://library.test/a%2fb\">See</a>".into();
    visit.correct(0, Field::TAGS, "");
    visit.correct(0, Field::DESCRIPTION, "New");
    visit.carry_out(Command::ReviewUpdate);
    let photo = &world.flickr.borrow().photos[a];
    assert!(
        photo.description == "New" && !photo.tags.contains("1914"),
        "{}",
        photo.tags
    );
}

#[test]
fn a_replacement_whose_reply_is_unreadable_is_confirmed_from_the_list() {
    let (world, visit) = published();
    visit.correct(0, Field::Turn, "90");
    visit.ask_for(Command::ReviewUpdate);
    assert!(
        visit.findings().contains("1 picture has been turned"),
        "{}",
        visit.findings()
    );
    visit.select_only(0);
    world.unreadable.borrow_mut().push("/replace/");
    assert_eq!(
        visit.carry_out(Command::ReviewReplace),
        "Finished: 1 replaced, 0 left alone, 0 failed",
        "{}",
        visit.batch_line(0).unwrap().reason
    );
    assert_eq!(
        (
            world.photos().len(),
            world.flickr.borrow().photos[id_of(&world, "A")].replacements
        ),
        (7, 1)
    );
    visit.ask_for(Command::ReviewUpdate);
    assert!(!visit.findings().contains("turned"));
}

#[test]
fn a_first_date_that_is_typed_on_flickr_while_the_summary_is_open_stays() {
    let (world, visit) = crate::tab::ready_to_publish();
    visit.select_only(0);
    visit.correct(0, Field::DATE, "");
    visit.carry_out(Command::ReviewPublish);
    visit.correct(0, Field::DATE, "1920");
    visit.ask_for(Command::ReviewUpdate);
    world.flickr.borrow_mut().photos[0].date_taken = Some("1931-01-01 00:00:00".into());
    visit.press(Command::Start);
    assert_eq!(
        world.flickr.borrow().photos[0].date_taken.as_deref(),
        Some("1931-01-01 00:00:00")
    );
}

#[test]
fn a_line_that_grants_a_freer_licence_waits_for_the_tick_and_the_other_lines_do_not() {
    let (world, visit) = published();
    let description = || {
        world.flickr.borrow().photos[id_of(&world, "A")]
            .description
            .clone()
    };
    visit.correct(
        0,
        Field::Line("Rights".into()),
        "See https://creativecommons.org/licenses/by/4.0/",
    );
    visit.correct(0, Field::Warning, "Grim");
    visit.carry_out(Command::ReviewUpdate);
    assert!(
        description().contains("Grim") && !description().contains("creativecommons"),
        "{}",
        description()
    );
    assert_eq!(
        visit.ask_for(Command::ReviewUpdate).headline,
        "Nothing will be changed."
    );
    visit.press(visit.control("Give them the freer licence").command);
    visit.press(Command::Start);
    assert!(description().contains("Grim") && description().contains("creativecommons"));
}

#[test]
fn a_doubted_replacement_can_be_sent_all_the_same_and_a_record_with_no_photo_is_named() {
    let (world, visit) = published();
    world.repository.borrow_mut().add("quays", "H");
    world.repository.borrow_mut().only_picture = Some(crate::scenes::jpeg("/same.jpg"));
    visit.select_all("quays");
    visit.ask_for(Command::ReviewReplace);
    assert!(
        visit
            .findings()
            .contains("1 ticked picture has no known photo")
    );
    visit.press(Command::Start);
    let replaced = || {
        world
            .flickr
            .borrow()
            .photos
            .iter()
            .map(|photo| photo.replacements)
            .sum::<u32>()
    };
    assert_eq!(replaced(), 1);
    visit.press(
        visit
            .batch_line(visit.batch().unwrap().attention[0])
            .unwrap()
            .action
            .unwrap()
            .command,
    );
    assert_eq!(replaced(), 2);
}

#[test]
fn another_item_under_the_same_title_is_neither_shown_nor_given_a_new_picture() {
    let (world, visit) = published();
    let a = id_of(&world, "A");
    world.flickr.borrow_mut().photos[a].shows = Some("the-old-item.jpg".into());
    visit.select_only(0);
    visit.carry_out(Command::ReviewVisibility(Visibility::Private));
    visit.correct(0, Field::DATE, "1880");
    for command in [
        Command::ReviewUpdate,
        Command::ReviewReplace,
        Command::ReviewVisibility(Visibility::Public),
    ] {
        visit.ask_for(command);
        assert_eq!(
            visit
                .reviewed_photos(PhotoGroup::Held(Hold::Another), 9)
                .len(),
            1
        );
        visit.press(Command::CloseReview);
    }
}

#[test]
fn a_date_that_flickr_holds_to_the_second_can_be_kept() {
    let (world, visit) = published();
    let a = id_of(&world, "A");
    world.flickr.borrow_mut().photos[a].date_taken = Some("1925-03-04 14:22:01".into());
    visit.correct(0, Field::DATE, "1931");
    visit.ask_for(Command::ReviewUpdate);
    let photo = visit.reviewed_photos(PhotoGroup::EditedOnFlickr, 1)[0]
        .marker
        .unwrap();
    visit.press(Command::Decide(Decision::TakeSideOn(
        photo,
        PhotoField::Date,
        Side::Flickrs,
    )));
    visit.press(Command::Start);
    // The correction has reached the Date line too.
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(
        visit.ask_for(Command::ReviewUpdate).headline,
        "Nothing will be changed."
    );
}
