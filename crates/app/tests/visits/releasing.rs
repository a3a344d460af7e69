//! Making a few private photos public at a time.

use vitrine_app::Command;
use vitrine_flickr::Visibility::Private;
use vitrine_rules::Field;

use crate::tab::ready_to_publish;
use crate::undoing::{id_of, undo};

#[test]
fn the_next_are_released_in_album_order_and_dated_now_past_what_is_held_back() {
    let (world, visit) = ready_to_publish();
    visit.press(Command::NameAlbum("Quays".into()));
    visit.carry_out(Command::ReviewPublish);
    world.flickr.borrow_mut().albums[0].photos.reverse();
    visit.select_only(6);
    visit.carry_out(Command::ReviewVisibility(Private));
    visit.correct(5, Field::Publish, "never");
    world.repository.borrow_mut().records[4].is_deleted = true;
    world.pass(std::time::Duration::from_secs(86_400));
    let posted = |title: &str| world.flickr.borrow().photos[id_of(&world, title)].uploaded;
    let before = posted("D");

    visit.ask_for(Command::ReviewRelease(2));
    assert!(
        visit
            .findings()
            .contains("2 photos are waiting after these: 1 week"),
        "{}",
        visit.findings()
    );
    visit.press(Command::Start);
    assert_eq!(world.public_photos(), ["C", "D"]);
    assert!(before + 86_000 < posted("D") && posted("D") < posted("C"));
    visit.carry_out(undo(&visit));
    assert_eq!((world.public_photos().len(), posted("D")), (0, before));
}

#[test]
fn a_release_goes_past_any_number_of_restricted_items_and_needs_the_repository() {
    let (world, mut visit) = crate::tab::first_visit();
    world.repository.borrow_mut().is_contentdm = true;
    visit.select_all("quays");
    visit.sign_in_to_flickr();
    visit.carry_out(Command::ReviewPublish);
    world.repository.borrow_mut().records[..6]
        .iter_mut()
        .for_each(|record| record.is_restricted = true);
    visit.reload();
    visit.carry_out(Command::ReviewRelease(1));
    assert_eq!(world.public_photos(), ["G"]);
    world.repository.borrow_mut().is_down = true;
    assert!(!visit.ask_for(Command::ReviewRelease(1)).can_start);
}

#[test]
fn a_release_says_how_many_photos_wait_for_an_update() {
    let (_world, visit) = ready_to_publish();
    visit.carry_out(Command::ReviewPublish);
    visit.correct(0, Field::TITLE, "Corrected");
    visit.ask_for(Command::ReviewRelease(2));
    assert!(
        visit
            .findings()
            .contains("1 photo is passed over until an Update"),
        "{}",
        visit.findings()
    );
}

#[test]
fn a_photo_that_was_made_private_on_flickr_is_passed_over_even_after_an_update() {
    let (world, visit) = crate::undoing::published();
    world.flickr.borrow_mut().photos[0].is_public = false;
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(
        visit.ask_for(Command::ReviewRelease(3)).headline,
        "No photo is ready to be released."
    );
}
