//! Runs that meet another browser's run, a jumping clock, or lost and damaged storage.

use std::rc::Rc;

use vitrine_app::platform::Table;
use vitrine_app::{Command, Screen};

use crate::browser::Profile;
use crate::tab::{Visit, ready_to_publish};
use crate::world::World;

/// A world whose "Quays" has so many records.
fn world_with(records: usize) -> Rc<World> {
    let world = World::new();
    world.checks_drawing.set(false);
    for number in 7..records {
        world
            .repository
            .borrow_mut()
            .add("quays", &format!("Quay {number}"));
    }
    world
}

/// A new browser, with the review of all of "Quays" open.
fn about_to_start(world: &Rc<World>) -> Visit {
    let mut visit = Visit::open(&Profile::new(world));
    review_quays(&mut visit);
    visit
}

fn review_quays(visit: &mut Visit) {
    visit.select_all("quays");
    visit.sign_in_to_flickr();
    visit.press(Command::NameAlbum("Quays".into()));
    visit.ask_for(Command::ReviewPublish);
}

fn damage_row(visit: &mut Visit, part: &str) {
    {
        let mut database = visit.profile().database.borrow_mut();
        let mut rows = database.get_mut(&Table::Ledger).unwrap().iter_mut();
        rows.find(|(key, _)| key.contains(part))
            .unwrap()
            .1
            .truncate(30);
    }
    visit.reload();
}

#[test]
fn of_two_browsers_that_start_together_one_stops_says_why_and_lists_the_doubles() {
    for is_unreadable in [false, true] {
        let world = world_with(60);
        world
            .unreadable
            .borrow_mut()
            .extend(is_unreadable.then_some("/upload/"));
        let visits = [about_to_start(&world), about_to_start(&world)];
        visits.iter().for_each(|visit| visit.send(Command::Start));
        world.settle();
        let (stopped, finished): (Vec<_>, Vec<_>) =
            visits.iter().partition(|visit| !visit.errors().is_empty());
        assert_eq!(stopped.len(), 1);
        assert!(
            stopped[0]
                .errors()
                .starts_with("Another browser is publishing some of the same records")
        );
        assert!(
            finished[0]
                .batch()
                .unwrap()
                .status
                .starts_with("Finished: 60 published")
        );
        let doubled = world.photos().len() - 60;
        let links = (0..60).map(|at| stopped[0].batch_line(at).unwrap().duplicates.len());
        assert!(
            (1..=8).contains(&doubled) && links.sum::<usize>() == doubled,
            "{doubled} doubled"
        );
        assert!(
            stopped[0]
                .batch()
                .unwrap()
                .warning
                .unwrap()
                .contains("delete one of each pair")
        );
    }
}

#[test]
fn a_clock_that_is_put_back_does_not_stall_a_run() {
    let world = world_with(24);
    let visit = about_to_start(&world);
    let began = world.now();
    world.outage.replace(began + 3_000..began + 6_000);
    world.unreadable.borrow_mut().push("/upload/");
    visit.send(Command::Start);
    world.run_until(|| world.now() > began + 4_000);
    visit.profile().clock_error.set(-3_000_000);
    world.settle();
    assert!(
        visit
            .batch()
            .unwrap()
            .status
            .starts_with("Finished: 24 published")
    );
    assert!(world.now() < began + 600_000);
}

#[test]
fn clearing_the_sites_data_stops_a_run_with_a_word_and_publishing_again_fills_the_album() {
    for hears_of_it in [false, true] {
        let world = world_with(24);
        let mut visit = about_to_start(&world);
        visit.send(Command::Start);
        world.run_until(|| world.photos().len() >= 6);
        visit.profile().local.take();
        visit.profile().database.take();
        if hears_of_it {
            visit.send(Command::FollowStorage(None));
        }
        world.settle();
        assert!(world.photos().len() < 24);
        assert_eq!(visit.sign_in().is_needed, hears_of_it);
        assert!(
            visit
                .sign_in()
                .error
                .unwrap()
                .starts_with("This site's data was cleared")
        );

        visit.go(Screen::Collections);
        visit.reload();
        review_quays(&mut visit);
        visit.press(Command::Start);
        let flickr = world.flickr.borrow();
        assert_eq!(
            (
                flickr.photos.len(),
                flickr.albums.len(),
                flickr.albums[0].photos.len()
            ),
            (24, 1, 24)
        );
    }
}

#[test]
fn a_batch_whose_row_is_damaged_is_said_to_be_lost() {
    let (world, mut visit) = ready_to_publish();
    visit.press(Command::NameAlbum("Quays".into()));
    visit.ask_for(Command::ReviewPublish);
    visit.send(Command::Start);
    world.run_until(|| world.photos().len() == 1);
    damage_row(&mut visit, "\njob");
    assert!(visit.errors().contains("note of the last batch is damaged"));
    assert!(visit.errors().contains("7 photos are unfinished"));
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(
        (world.photos().len(), visit.errors().contains("last batch")),
        (7, false)
    );
}

#[test]
fn a_published_photo_whose_row_is_damaged_is_unknown_until_it_is_looked_for() {
    let (_world, mut visit) = ready_to_publish();
    visit.carry_out(Command::ReviewPublish);
    damage_row(&mut visit, "\nphoto:");
    let batch = visit.batch().unwrap();
    assert_eq!(
        batch.status,
        "6 published, 0 skipped, 0 failed, 0 unconfirmed, 1 unknown"
    );
    visit.press(
        visit
            .batch_line(batch.attention[0])
            .unwrap()
            .action
            .unwrap()
            .command,
    );
    assert!(visit.batch_line(batch.attention[0]).unwrap().url.is_some());
}

#[test]
fn one_file_whose_signature_always_expires_fails_alone() {
    let (world, visit) = ready_to_publish();
    world.too_slow.set(Some("C"));
    assert_eq!(
        visit.carry_out(Command::ReviewPublish),
        "Finished: 6 published, 0 skipped, 1 failed, 0 unconfirmed"
    );
    let reason = visit.batch_line(2).unwrap().reason;
    assert!(!reason.is_empty() && !reason.contains("clock"), "{reason}");
}

#[test]
fn an_album_that_is_deleted_during_a_run_is_made_again_whole_and_that_is_said() {
    for (records, deleted_at) in [(30, 1), (130, 40)] {
        let world = world_with(records);
        let visit = about_to_start(&world);
        visit.send(Command::Start);
        let is_due = || {
            world
                .flickr
                .borrow()
                .albums
                .first()
                .is_some_and(|album| album.photos.len() >= deleted_at)
        };
        assert!(world.run_until(is_due));
        world.flickr.borrow_mut().albums[0].is_deleted = true;
        world.settle();
        let sizes = Vec::from_iter(
            world.flickr.borrow().albums[1..]
                .iter()
                .map(|album| album.photos.len()),
        );
        assert_eq!(sizes, [records]);
        assert!(
            visit
                .batch()
                .unwrap()
                .warning
                .unwrap()
                .contains("“Quays” was deleted")
        );
    }
}
