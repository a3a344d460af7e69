//! Taking a batch back.

use std::rc::Rc;

use vitrine_app::{Command, Decision, Screen};
use vitrine_flickr::Visibility::{Private, Public};
use vitrine_publish::Side;
use vitrine_rules::Field;

use crate::tab::{Visit, colleague, ready_to_publish};
use crate::world::World;

/// With all of "Quays" public, in the album "Quays".
pub fn published() -> (Rc<World>, Visit) {
    let (world, visit) = ready_to_publish();
    visit.press(Command::NameAlbum("Quays".into()));
    visit.press(Command::ChooseVisibility(Public));
    visit.carry_out(Command::ReviewPublish);
    (world, visit)
}

pub fn id_of(world: &World, title: &str) -> usize {
    world
        .flickr
        .borrow()
        .photos
        .iter()
        .position(|photo| photo.title == title)
        .expect(title)
}

pub fn undo(visit: &Visit) -> Command {
    Command::ReviewUndo(visit.batch().unwrap().undo.unwrap())
}

/// All that an undo is to put back.
pub fn state_of(world: &World) -> Vec<String> {
    let flickr = world.flickr.borrow();
    let describe = |(id, photo): (usize, &crate::flickr::Photo)| {
        let tags = std::collections::BTreeSet::from_iter(photo.tags.split_whitespace());
        let albums = Vec::from_iter(
            flickr
                .albums
                .iter()
                .filter(|album| album.photos.contains(&id))
                .map(|album| &album.title),
        );
        let rest = (
            &photo.date_taken,
            photo.granularity,
            photo.shown_licence(),
            photo.safety,
            photo.is_public,
        );
        format!(
            "{} | {} | {tags:?} | {albums:?} | {rest:?}",
            photo.title, photo.description
        )
    };
    flickr.photos.iter().enumerate().map(describe).collect()
}

#[test]
fn an_update_and_its_undo_leave_flickr_as_it_was() {
    let fields = [
        (Field::TITLE, "Mine"),
        (Field::DATE, "May 1931"),
        (Field::TAGS, "cranes"),
        (Field::LICENCE, "CC BY 4.0"),
        (Field::ALBUM, "Cranes"),
        (Field::SAFETY, "restricted"),
        (Field::Warning, "Grim"),
    ];
    for seed in 0..25 {
        let (world, mut visit) = published();
        let mut random = fastrand::Rng::with_seed(seed);
        world.flickr.borrow_mut().photos[random.usize(..7)].description = "By hand".into();
        let before = state_of(&world);
        for _ in 0..6 {
            let (field, text) = fields[random.usize(..fields.len())].clone();
            visit.correct(random.usize(..7), field, text);
        }
        visit.ask_for(Command::ReviewUpdate);
        visit.press(Command::Decide(Decision::TakeSide(Some(Side::Ours))));
        visit.press(Command::Decide(Decision::FreeLicences(true)));
        visit.press(Command::Start);
        assert_ne!(state_of(&world), before, "seed {seed}");
        let command = undo(&visit);
        visit.reload();
        let other = colleague(&world);
        other.restore_from(&visit);
        world.repository.borrow_mut().is_down = true;
        let status = if seed % 2 == 0 { &visit } else { &other }.carry_out(command);
        assert!(status.ends_with("0 failed"), "seed {seed}: {status}");
        assert_eq!(state_of(&world), before, "seed {seed}");
    }
}

#[test]
fn a_field_that_was_edited_since_is_left_alone_and_a_caption_by_hand_is_asked_about_again() {
    let (world, visit) = published();
    let (a, b) = (id_of(&world, "A"), id_of(&world, "B"));
    world.flickr.borrow_mut().photos[b].title = "By hand".into();
    visit.correct(0, Field::TITLE, "One");
    visit.correct(1, Field::TITLE, "Two");
    visit.ask_for(Command::ReviewUpdate);
    visit.press(Command::Decide(Decision::TakeSide(Some(Side::Ours))));
    visit.press(Command::Start);
    world.flickr.borrow_mut().photos[a].title = "Later".into();
    visit.ask_for(undo(&visit));
    assert!(
        visit
            .findings()
            .contains("1 photo has been changed or withheld since"),
        "{}",
        visit.findings()
    );
    visit.press(Command::Start);
    visit.carry_out(Command::ReviewUpdate);
    let flickr = world.flickr.borrow();
    assert_eq!(
        [&flickr.photos[a].title, &flickr.photos[b].title],
        ["Later", "By hand"]
    );
}

#[test]
fn undoing_an_upload_hides_its_photos_and_a_colleague_finds_the_batch() {
    let (world, visit) = published();
    let other = colleague(&world);
    other.restore_from(&visit);
    other.go(Screen::Publish);
    let command = other.colleagues_batches()[0].controls[0].command.clone();
    assert_eq!(
        other.ask_for(command).headline,
        "7 photos will be private, visible only to you, and kept hidden."
    );
    other.press(Command::Start);
    assert!(world.public_photos().is_empty());
    visit.carry_out(Command::ReviewVisibility(Public));
    assert!(world.public_photos().is_empty());
}

#[test]
fn an_undone_hide_shows_nothing_that_is_withheld_or_was_hidden_again() {
    let (world, visit) = published();
    visit.carry_out(Command::ReviewVisibility(Private));
    let first = undo(&visit);
    visit.correct(0, Field::Publish, "never");
    visit.select_only(1);
    visit.ask_for(Command::ReviewVisibility(Public));
    visit.press(visit.control("Show these hidden").command);
    visit.press(Command::Start);
    visit.carry_out(Command::ReviewVisibility(Private));
    assert!(visit.ask_for(first).goes_public);
    visit.press(Command::Start);
    assert_eq!(world.public_photos(), ["C", "D", "E", "F", "G"]);
    let flickr = world.flickr.borrow();
    assert_eq!(
        flickr
            .photos
            .iter()
            .filter(|photo| photo.tags.contains("vitrine:hidden"))
            .count(),
        2
    );
}

#[test]
fn an_undo_brings_back_a_withheld_name_only_with_a_tick() {
    let (world, visit) = published();
    world.repository.borrow_mut().records[0].creator = Some("Ada Lind".into());
    visit.carry_out(Command::ReviewUpdate);
    visit.correct(0, Field::Line("Creator".into()), "Name withheld");
    visit.carry_out(Command::ReviewUpdate);
    assert!(!visit.ask_for(undo(&visit)).can_start);
    visit.press(Command::Decide(Decision::IncludeAll(
        vitrine_app::PhotoGroup::MayDisclose,
        true,
    )));
    visit.press(Command::Start);
    assert!(state_of(&world).concat().contains("Ada Lind"));
}

fn photos_that_need_a_tick_to_undo(visit: &Visit) -> usize {
    assert!(!visit.ask_for(undo(visit)).can_start);
    visit
        .reviewed_photos(vitrine_app::PhotoGroup::MayDisclose, 9)
        .len()
}

#[test]
fn an_undo_frees_no_photo_unasked() {
    let (_world, visit) = published();
    visit.correct(1, Field::LICENCE, "CC0");
    visit.ask_for(Command::ReviewUpdate);
    visit.press(Command::Decide(Decision::FreeLicences(true)));
    visit.press(Command::Start);
    visit.press(Command::Preview(1));
    visit.press(Command::Correct(Field::LICENCE, None));
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(photos_that_need_a_tick_to_undo(&visit), 1);
}

#[test]
fn an_undo_shows_no_withdrawn_photo_unasked() {
    let (world, visit) = published();
    world.repository.borrow_mut().records[0].is_deleted = true;
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(world.public_photos().len(), 6);
    assert_eq!(photos_that_need_a_tick_to_undo(&visit), 1);
}

#[test]
fn an_upload_that_flickr_does_not_list_yet_is_undone_too() {
    let (world, visit) = ready_to_publish();
    world.listing_delay.set(3_600_000);
    visit.select_only(0);
    visit.press(Command::ChooseVisibility(Public));
    visit.carry_out(Command::ReviewPublish);
    visit.carry_out(undo(&visit));
    assert_eq!((world.photos().len(), world.public_photos().len()), (1, 0));
}

#[test]
fn an_undo_calls_off_what_its_batch_could_not_do() {
    let (world, visit) = published();
    visit.correct(0, Field::TITLE, "Refused");
    visit.correct(1, Field::TAGS, "accepted");
    world.refused.borrow_mut().push("flickr.photos.setMeta");
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(visit.batch().unwrap().attention.len(), 1);
    world.refused.borrow_mut().clear();
    visit.carry_out(undo(&visit));
    visit.press(Command::Retry(None));
    visit.carry_out(Command::ReviewVisibility(Private));
    assert!(!world.photos().concat().contains("Refused"));
}

#[test]
fn what_a_batch_replaced_can_be_erased() {
    let (world, visit) = published();
    world.flickr.borrow_mut().photos[0].title = "Ada Lind at home".into();
    visit.correct(0, Field::TITLE, "At home");
    visit.ask_for(Command::ReviewUpdate);
    visit.press(Command::Decide(Decision::TakeSide(Some(Side::Ours))));
    visit.press(Command::Start);
    assert!(visit.download(Command::DownloadBackup).contains("Ada Lind"));
    visit.press(Command::ReadHistory);
    let mut lines = visit.history_lines(9).into_iter();
    let line = lines
        .find(|line| {
            line.heading
                .starts_with("Kept the earlier texts of 1 photo")
        })
        .unwrap();
    visit.press(line.controls[0].command.clone());
    visit.press(Command::Erase);
    assert!(!visit.download(Command::DownloadBackup).contains("Ada Lind"));
    assert_eq!(visit.batch().unwrap().undo, None);
}

#[test]
fn undoing_a_batch_that_broke_off_leaves_what_a_later_one_uploaded() {
    let (world, mut visit) = ready_to_publish();
    visit.press(Command::ChooseVisibility(Public));
    visit.ask_for(Command::ReviewPublish);
    visit.send(Command::Start);
    assert!(world.run_until(|| !world.photos().is_empty()));
    visit.press(Command::Pause);
    let (first, sent) = (undo(&visit), world.photos().len());
    visit.reload();
    visit.carry_out(Command::ReviewPublish);
    visit.carry_out(first);
    assert!(sent < 7);
    assert_eq!(world.public_photos().len(), 7 - sent);
}
