//! A summary does not wait to hear who may see each picture. The run asks before it sends or shows one.

use std::rc::Rc;

use vitrine_app::{Command, Decision, Screen};
use vitrine_flickr::Visibility;
use vitrine_publish::Hold;

use crate::sheets::signed_in;
use crate::tab::Visit;
use crate::world::World;

/// More than can be asked about while she waits.
fn with_many_records() -> (Rc<World>, Visit) {
    let world = World::new();
    world.checks_drawing.set(false);
    world.repository.borrow_mut().is_contentdm = true;
    (0..60).for_each(|at| {
        world
            .repository
            .borrow_mut()
            .add("quays", &format!("Number {at}"))
    });
    let visit = signed_in(&world);
    visit.select_all("quays");
    visit.go(Screen::Publish);
    (world, visit)
}

fn restrict_the_last(world: &World) {
    world
        .repository
        .borrow_mut()
        .records
        .last_mut()
        .unwrap()
        .is_restricted = true;
}

#[test]
fn a_restricted_item_that_the_summary_did_not_ask_about_is_not_even_sent_privately() {
    let (world, visit) = with_many_records();
    restrict_the_last(&world);
    let review = visit.ask_for(Command::ReviewPublish);
    assert!(
        review.headline.starts_with("67 photos"),
        "{}",
        review.headline
    );
    assert!(
        review
            .consequences
            .iter()
            .any(|line| line.text.contains("Any that is restricted is left out"))
    );
    visit.press(Command::Start);
    assert_eq!(
        visit.batch().unwrap().status,
        "Finished: 66 published, 1 skipped, 0 failed, 0 unconfirmed"
    );
    assert!(!world.photos().contains(&"Number 59".to_owned()));
}

#[test]
fn nor_is_one_shown_that_has_become_restricted() {
    let (world, visit) = with_many_records();
    visit.carry_out(Command::ReviewPublish);
    restrict_the_last(&world);
    visit.carry_out(Command::ReviewVisibility(Visibility::Public));
    let public = world.public_photos();
    assert!(public.len() == 66 && !public.contains(&"Number 59".to_owned()));
}

#[test]
fn the_next_summary_offers_to_release_all_that_were_skipped() {
    let (world, visit) = with_many_records();
    world.repository.borrow_mut().records[20..]
        .iter_mut()
        .for_each(|record| record.is_restricted = true);
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(world.photos().len(), 19);
    visit.ask_for(Command::ReviewPublish);
    visit.press(Command::Decide(Decision::Release(Hold::Restricted, true)));
    visit.press(Command::Start);
    assert_eq!(world.photos().len(), 67);
}

#[test]
fn a_resumed_batch_sends_nothing_unasked_once_the_api_has_gone() {
    let (world, visit) = with_many_records();
    restrict_the_last(&world);
    visit.ask_for(Command::ReviewPublish);
    visit.send(Command::Start);
    assert!(world.run_until(|| world.photos().len() == 1));
    world.repository.borrow_mut().refuses_api = true;
    let mut later = visit;
    later.reload();
    later.press(Command::Resume);
    assert!(world.photos().len() < 67 && later.batch().unwrap().status.starts_with("Finished"));
}

#[test]
fn an_item_that_is_restricted_while_the_summary_is_open_is_not_sent() {
    let (world, visit) = with_many_records();
    visit.select_only(0);
    visit.ask_for(Command::ReviewPublish);
    world.repository.borrow_mut().records[0].is_restricted = true;
    visit.press(Command::Start);
    assert_eq!(
        visit.batch().unwrap().status,
        "Finished: 0 published, 1 skipped, 0 failed, 0 unconfirmed"
    );
}
