//! A ledger that is cleared in mid-run, or of which a row is damaged.

use std::time::Duration;

use futures_util::future::join;
use vitrine_publish::{Host, Outcome, StopReason};

use crate::librarian::Librarian;
use crate::machine::{Machine, Weather};

#[test]
fn after_the_data_is_cleared_publishing_again_finishes_every_photo() {
    for seed in 0..200_u64 {
        let weather = Weather {
            uploads_unreadable: seed.is_multiple_of(2),
            listing_delay: 2_000,
            ..Weather::default()
        };
        let machine = Machine::new(seed, weather);
        let librarian = Librarian::new(&machine, 24);
        let clear = async {
            while machine.flickr.borrow().photos.len() <= seed as usize % 22 {
                machine.sleep(Duration::from_millis(50)).await;
            }
            machine.disk.take();
            machine.budget.take();
        };
        let (end, ()) = machine
            .drive(join(librarian.publish(), clear), None)
            .unwrap();
        assert_eq!(end, Err(StopReason::DataCleared.into()), "seed {seed}");

        machine.reload();
        librarian.publish_undisturbed().unwrap();
        let flickr = machine.flickr.borrow();
        let finished = flickr
            .photos
            .iter()
            .filter(|photo| photo.date_taken.is_some() && photo.shown_licence() == 11);
        assert_eq!(
            (flickr.photos.len(), finished.count()),
            (24, 24),
            "seed {seed}"
        );
        assert_eq!(
            Vec::from_iter(librarian.albums().iter().map(Vec::len)),
            [24],
            "seed {seed}"
        );
    }
}

#[test]
fn a_photo_that_someone_took_out_of_the_album_is_not_put_back() {
    let machine = Machine::new(1, Weather::default());
    Librarian::new(&machine, 4).publish_undisturbed().unwrap();
    machine.flickr.borrow_mut().albums[0].photos.pop();
    machine.disk.take();
    let librarian = Librarian::new(&machine, 5);
    librarian.publish_undisturbed().unwrap();
    assert_eq!(librarian.albums(), [["0", "1", "2", "4"]]);
}

#[test]
fn a_photo_whose_row_is_damaged_is_unknown_until_flickr_lists_it() {
    let librarian = Librarian::new(&Machine::new(1, Weather::default()), 1);
    librarian.publish_undisturbed().unwrap();
    let machine = &librarian.machine;
    for (_, text) in machine
        .disk
        .borrow_mut()
        .iter_mut()
        .filter(|(key, _)| key.starts_with("photo:"))
    {
        text.truncate(40);
    }
    let line = || librarian.ledger().report_line(0).unwrap().row;
    assert_eq!(
        (line().outcome, librarian.ledger().progress().tally.failed),
        (Outcome::Unknown, 0)
    );

    machine.drive(librarian.resume(), None).unwrap().unwrap();
    assert_eq!(
        (line().outcome, line().photo, &*line().title),
        (Outcome::Skipped, Some("0".into()), "0")
    );
    assert!(
        machine
            .disk
            .borrow()
            .keys()
            .any(|key| key.starts_with("kept:"))
    );
}
