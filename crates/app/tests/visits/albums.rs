//! A collection's albums: several for a photo, moves between them, and their looks.

use vitrine_app::{AlbumOrder, Command, RuleSetEdit, Screen};
use vitrine_rules::Field;

use crate::tab::{colleague, ready_to_publish};
use crate::undoing::{id_of, published, undo};
use crate::world::World;

fn albums(world: &World) -> Vec<String> {
    let flickr = world.flickr.borrow();
    let titles = |album: &crate::flickr::Album| {
        String::from_iter(
            album
                .photos
                .iter()
                .map(|id| flickr.photos[*id].title.as_str()),
        )
    };
    flickr
        .albums
        .iter()
        .map(|album| format!("{}: {}", album.title, titles(album)))
        .collect()
}

#[test]
fn a_photo_goes_into_the_typed_album_and_into_those_of_its_rules() {
    let (world, visit) = ready_to_publish();
    visit.press(Command::NameAlbum("Quays".into()));
    visit.press(Command::EditRuleSet(0, RuleSetEdit::AlbumsByDecade(true)));
    visit.correct(2, Field::DATE, "1931");
    visit.correct(3, Field::ALBUM, "Cranes");
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(
        albums(&world),
        ["Quays: ABCDEFG", "1920s: ABDEFG", "1930s: C", "Cranes: D"]
    );
    assert_eq!(
        visit.ask_for(Command::ReviewUpdate).headline,
        "Nothing will be changed."
    );
}

#[test]
fn an_update_moves_a_photo_but_never_out_of_an_album_that_a_person_put_it_in() {
    let (world, visit) = published();
    visit.correct(0, Field::ALBUM, "Cranes");
    visit.carry_out(Command::ReviewUpdate);
    let b = id_of(&world, "B");
    world.flickr.borrow_mut().albums[1].photos.push(b);
    visit.correct(1, Field::ALBUM, "Cranes");
    visit.carry_out(Command::ReviewUpdate);
    for at in [0, 1] {
        visit.correct(at, Field::ALBUM, "Piers");
    }
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(albums(&world), ["Quays: ABCDEFG", "Cranes: B", "Piers: AB"]);
}

#[test]
fn an_album_gets_its_order_its_cover_and_its_description_once() {
    let (world, visit) = published();
    visit.correct(4, Field::DATE, "1901");
    visit.press(Command::ChooseCover(true));
    visit.press(Command::ChooseAlbumOrder(Some(AlbumOrder::Date)));
    visit.press(Command::DescribeAlbum(Some("The quays".into())));
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(albums(&world), ["Quays: EABCDFG"]);
    let album = |flickr: &crate::flickr::Flickr| {
        (flickr.albums[0].cover, flickr.albums[0].description.clone())
    };
    assert_eq!(
        album(&world.flickr.borrow()),
        (Some(id_of(&world, "E")), "The quays".into())
    );
    assert_eq!(
        visit.ask_for(Command::ReviewUpdate).headline,
        "Nothing will be changed."
    );
}

#[test]
fn publishing_in_place_of_resuming_takes_the_earlier_photos_into_the_album() {
    let (world, mut visit) = ready_to_publish();
    visit.ask_for(Command::ReviewPublish);
    visit.send(Command::Start);
    assert!(world.run_until(|| !world.photos().is_empty()));
    visit.press(Command::Pause);
    visit.reload();
    visit.press(Command::NameAlbum("Quays".into()));
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(albums(&world), ["Quays: ABCDEFG"]);
}

#[test]
fn a_colleagues_undo_leaves_a_photo_in_the_album_that_a_person_put_it_in() {
    let (world, visit) = published();
    visit.correct(0, Field::ALBUM, "Cranes");
    visit.carry_out(Command::ReviewUpdate);
    let b = id_of(&world, "B");
    world.flickr.borrow_mut().albums[1].photos.push(b);
    visit.correct(1, Field::ALBUM, "Cranes");
    visit.correct(2, Field::ALBUM, "Cranes");
    visit.go(Screen::Collections);
    assert_eq!(
        visit.record_card(2).unwrap().badges.len(),
        visit.record_card(3).unwrap().badges.len() + 1
    );
    visit.carry_out(Command::ReviewUpdate);
    let other = colleague(&world);
    other.restore_from(&visit);
    other.carry_out(undo(&visit));
    assert_eq!(albums(&world), ["Quays: ABCDEFG", "Cranes: AB"]);
}

#[test]
fn a_description_that_was_written_on_flickr_stays_without_a_tick() {
    let (world, visit) = published();
    let description = || world.flickr.borrow().albums[0].description.clone();
    for text in ["Ours", "Ours again"] {
        visit.press(Command::DescribeAlbum(Some(text.into())));
        visit.carry_out(Command::ReviewUpdate);
        assert_eq!(description(), text);
    }
    world.flickr.borrow_mut().albums[0].description = "By hand".into();
    assert_eq!(
        visit.ask_for(Command::ReviewUpdate).headline,
        "Nothing will be changed."
    );
    assert!(visit.findings().contains("It reads “By hand”"));
    visit.press(visit.control("Change the album").command);
    visit.press(Command::Start);
    assert_eq!(description(), "Ours again");
}

#[test]
fn a_photo_that_comes_late_takes_its_place_in_each_of_its_albums() {
    let (world, visit) = ready_to_publish();
    visit.press(Command::NameAlbum("Quays".into()));
    visit.press(Command::EditRuleSet(0, RuleSetEdit::AlbumsByDecade(true)));
    visit.press(Command::Tick {
        at: 2,
        is_ticked: false,
        as_range: false,
    });
    visit.carry_out(Command::ReviewPublish);
    visit.press(Command::SelectAll);
    assert!(
        visit
            .carry_out(Command::ReviewPublish)
            .starts_with("Finished: 1 published")
    );
    assert_eq!(albums(&world), ["Quays: ABCDEFG", "1920s: ABCDEFG"]);
}

#[test]
fn a_successor_is_offered_the_albums_of_her_rules() {
    let (world, _first) = published();
    let visit = colleague(&world);
    visit.press(Command::EditRuleSet(0, RuleSetEdit::AlbumsByDecade(true)));
    visit.ask_for(Command::ReviewUpdate);
    visit.press(visit.control("Add them to those albums").command);
    visit.press(Command::Start);
    assert_eq!(albums(&world), ["Quays: ABCDEFG", "1920s: ABCDEFG"]);
    visit.ask_for(Command::ReviewUpdate);
    assert!(!visit.findings().contains("another browser"));
}
