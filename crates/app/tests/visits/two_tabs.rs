//! Two tabs of one browser.

use vitrine_app::{Command, Screen, TextBox};

use crate::publishing::ALL;
use crate::tab::{first_visit, ready_to_publish};

#[test]
fn one_tab_publishes_at_a_time_and_the_other_repeats_nothing() {
    let (world, first) = ready_to_publish();
    let second = first.new_tab();
    second.go(Screen::Publish);
    second.ask_for(Command::ReviewPublish);
    first.ask_for(Command::ReviewPublish);
    first.send(Command::Start);
    assert!(world.run_until(|| !world.photos().is_empty()));
    second.send(Command::Start);
    assert!(world.run_until(|| second.errors().contains("publishing in another tab")));

    world.settle();
    assert_eq!(
        second.review().unwrap().headline,
        "7 photos will be uploaded, and will be private, visible only to you."
    );
    second.press(Command::Start);
    assert_eq!(
        second.batch().unwrap().status,
        "Finished: 0 published, 7 skipped, 0 failed, 0 unconfirmed"
    );
    assert_eq!(world.photos(), ALL);
}

#[test]
fn a_tab_takes_over_the_batch_of_one_that_was_closed() {
    let (world, first) = ready_to_publish();
    let second = first.new_tab();
    first.ask_for(Command::ReviewPublish);
    first.send(Command::Start);
    assert!(world.run_until(|| world.photos().len() == 1));
    drop(first);
    second.go(Screen::Publish);
    second.press(Command::Resume);
    assert_eq!(world.photos(), ALL);
}

#[test]
fn a_tab_that_shows_an_older_batch_does_not_make_it_public() {
    let (world, first) = ready_to_publish();
    first.carry_out(Command::ReviewPublish);
    first.press(Command::AskToGoPublic(true));
    let second = first.new_tab();
    second.select_all("maps");
    second.go(Screen::Publish);
    second.carry_out(Command::ReviewPublish);
    first.press(Command::GoPublic);
    assert!(
        first
            .errors()
            .starts_with("Another tab has started a different batch")
    );
    assert!(world.public_photos().is_empty());
}

#[test]
fn rules_changed_in_one_tab_close_the_others_review_and_outlast_its_undo() {
    let (_, first) = ready_to_publish();
    first.press(Command::Type(TextBox::StandardTags, "First".into()));
    first.ask_for(Command::ReviewPublish);
    first
        .new_tab()
        .press(Command::Type(TextBox::StandardTags, "Second".into()));
    assert_eq!(first.text_box(TextBox::StandardTags).value, "Second");
    assert!(first.review().is_none() && first.errors().contains("has just decided"));
    first.press(Command::Undo);
    assert_eq!(first.text_box(TextBox::StandardTags).value, "Second");
}

#[test]
fn signing_out_in_one_tab_pauses_the_others_run() {
    let (world, first) = ready_to_publish();
    let second = first.new_tab();
    first.ask_for(Command::ReviewPublish);
    first.send(Command::Start);
    assert!(world.run_until(|| world.photos().len() == 1));
    second.press(Command::SignOut);
    assert!(first.sign_in().is_needed && world.photos().len() < ALL.len());
}

#[test]
fn groups_are_read_again_after_another_tab_signs_in_anew() {
    let (_world, first) = ready_to_publish();
    first.press(Command::ReadGroups);
    let before = first.groups().remark;

    let mut second = first.new_tab();
    second.press(Command::AskForPermissionToDelete);
    second.reload_with("?oauth_token=request&oauth_verifier=verifier");
    assert_eq!(first.groups().remark, before);
}

#[test]
fn two_tabs_that_load_one_list_at_once_do_not_mix_their_rows() {
    let (world, mut first) = first_visit();
    let second = first.new_tab();
    first.send(Command::OpenCollection("quays".into()));
    second.send(Command::OpenCollection("quays".into()));
    let has_sent = |pages| world.run_until(|| world.repository.borrow().lists.len() == pages);
    assert!(has_sent(1));
    world.repository.borrow_mut().records[0].title = "Seen by the second tab".into();
    // By now each tab has stored its first page.
    assert!(has_sent(3));
    drop(second);
    world.settle();

    world.repository.borrow_mut().is_down = true;
    first.reload();
    assert_eq!(first.titles(), "A B C D E F G");
}
