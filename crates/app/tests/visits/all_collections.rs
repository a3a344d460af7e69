//! One update of every collection that has photos.

use vitrine_app::{Command, Screen};

use crate::undoing::published;

#[test]
fn each_collection_is_updated_with_its_own_album_and_privacy() {
    let (world, visit) = published();
    visit.select_all("maps");
    visit.press(Command::NameAlbum("Maps".into()));
    visit.carry_out(Command::ReviewPublish);
    for (set, title) in [("quays", "H"), ("maps", "Chart")] {
        world.repository.borrow_mut().add(set, title);
    }
    world.repository.borrow_mut().records[0].creator = Some("Lind".into());
    let review = visit.ask_for(Command::ReviewUpdateOfAll);
    assert_eq!(
        review.headline,
        "In 2 collections, 1 photo will be changed and 0 uploaded."
    );
    assert_eq!(news(&visit), ["1 to update"]);
    for at in 0..2 {
        visit.press(Command::ShowCollectionInReview(at));
        visit.press(visit.control("Upload what is new").command);
    }
    visit.press(Command::Start);
    assert_eq!(
        visit.batch().unwrap().status,
        "Finished: 1 changed, 2 published, 7 left alone, 0 failed"
    );
    assert_eq!(
        world.public_photos(),
        ["A", "B", "C", "D", "E", "F", "G", "H"]
    );
    assert_eq!(
        Vec::from_iter(
            world
                .flickr
                .borrow()
                .albums
                .iter()
                .map(|album| album.photos.len())
        ),
        [8, 2]
    );
    visit.go(Screen::Collections);
    assert_eq!(visit.titles(), "Map* Chart");
}

#[test]
fn one_that_cannot_be_read_is_named_and_left_alone() {
    let (world, visit) = published();
    visit.select_all("maps");
    visit.carry_out(Command::ReviewPublish);
    world.repository.borrow_mut().breaks_at = Some(3);
    world.repository.borrow_mut().records[7].creator = Some("Lind".into());
    let review = visit.ask_for(Command::ReviewUpdateOfAll);
    assert!(
        review.headline.starts_with("In 1 collection,"),
        "{}",
        review.headline
    );
    assert!(
        review
            .collections
            .iter()
            .any(|line| line.title == "Quays" && line.text.starts_with("Left alone"))
    );
    visit.press(Command::Start);
    assert_eq!(
        visit.batch().unwrap().status,
        "Finished: 1 changed, 0 left alone, 0 failed"
    );
}

fn news(visit: &crate::tab::Visit) -> Vec<String> {
    (0..2)
        .filter_map(|at| visit.collection_card(at)?.news)
        .collect()
}

#[test]
fn the_overview_shows_on_a_later_visit_which_collections_have_changed() {
    let (world, mut visit) = published();
    visit.select_all("maps");
    visit.carry_out(Command::ReviewPublish);
    world.repository.borrow_mut().records[0].creator = Some("Lind".into());
    world.repository.borrow_mut().add("quays", "H");
    let mut later = |expected: &[&str]| {
        visit.go(Screen::Collections);
        visit.reload();
        visit.press(Command::ShowCollections);
        assert_eq!(news(&visit), expected);
        visit.select_all("quays");
        visit.select_all("maps");
    };
    later(&["2 new or edited"]);
    later(&["1 to update"]);
    visit.carry_out(Command::ReviewUpdateOfAll);
    visit.go(Screen::Collections);
    visit.reload();
    visit.press(Command::ShowCollections);
    assert_eq!(news(&visit), [""; 0]);
}
