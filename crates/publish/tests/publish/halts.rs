//! When a run stops by itself, what it waits for, and how many calls it spends.

use vitrine_flickr::ErrorKind;
use vitrine_publish::{AlbumChoice, CallError, Host, StopReason};

use crate::flickr::Album;
use crate::librarian::Librarian;
use crate::machine::{Machine, START, Weather};

fn unreadable() -> Weather {
    Weather {
        uploads_unreadable: true,
        ..Weather::default()
    }
}

#[test]
fn nothing_follows_a_first_upload_that_does_not_appear() {
    let machine = Machine::new(
        1,
        Weather {
            drops_uploads_from: Some(0),
            ..unreadable()
        },
    );
    let librarian = Librarian::new(&machine, 30);
    assert_eq!(
        librarian.publish_undisturbed(),
        Err(StopReason::NotAppearing.into())
    );
    assert_eq!(machine.flickr.borrow().count("upload"), 1);
    assert!(machine.now().0 >= START + 60_000);

    machine.weather.replace(unreadable());
    assert_eq!(machine.drive(librarian.resume(), None), Some(Ok(())));
    assert_eq!(
        librarian.tally(),
        "30 published, 0 skipped, 0 failed, 0 unconfirmed"
    );
    assert_eq!(
        librarian.albums(),
        [(0..30).map(|number| number.to_string()).collect::<Vec<_>>()]
    );
}

#[test]
fn a_run_stops_when_uploads_cease_to_appear() {
    let machine = Machine::new(
        1,
        Weather {
            drops_uploads_from: Some(10),
            ..unreadable()
        },
    );
    assert_eq!(
        Librarian::new(&machine, 300).publish_undisturbed(),
        Err(StopReason::NotAppearing.into())
    );
    assert!(machine.flickr.borrow().count("upload") <= 50);
}

#[test]
fn a_lost_last_upload_is_left_to_the_user() {
    let machine = Machine::new(
        1,
        Weather {
            drops_uploads_from: Some(2),
            ..unreadable()
        },
    );
    let librarian = Librarian::new(&machine, 3);
    librarian.publish_undisturbed().unwrap();
    assert_eq!(
        librarian.tally(),
        "2 published, 0 skipped, 0 failed, 1 unconfirmed"
    );
    librarian.publish_undisturbed().unwrap();
    assert_eq!(
        librarian.tally(),
        "0 published, 2 skipped, 0 failed, 1 unconfirmed"
    );
    assert_eq!(machine.flickr.borrow().count("upload"), 3);
}

#[test]
fn a_full_disk_stops_the_run_before_anything_is_sent() {
    let machine = Machine::new(
        1,
        Weather {
            disk_is_full: true,
            ..Weather::default()
        },
    );
    assert_eq!(
        Librarian::new(&machine, 3).publish_undisturbed(),
        Err(StopReason::Storage("the disk is full".into()).into())
    );
    assert_eq!(machine.flickr.borrow().count("upload"), 0);
}

#[test]
fn a_revoked_token_halts_and_fails_no_photo() {
    let machine = Machine::new(1, Weather::default());
    let librarian = Librarian::new(&machine, 20);
    let revoke = async {
        machine.sleep(std::time::Duration::from_secs(3)).await;
        machine.weather.borrow_mut().refusal = Some(98);
    };
    let (outcome, ()) = machine
        .drive(
            futures_util::future::join(librarian.publish(), revoke),
            None,
        )
        .unwrap();
    assert!(
        matches!(outcome, Err(CallError::Stopped(StopReason::Rejected(error))) if error.kind() == ErrorKind::TokenRevoked)
    );
    machine.weather.take();
    machine.drive(librarian.resume(), None).unwrap().unwrap();
    assert_eq!(
        librarian.tally(),
        "20 published, 0 skipped, 0 failed, 0 unconfirmed"
    );
}

#[test]
fn an_hour_offline_fails_no_photo() {
    let machine = Machine::new(1, unreadable());
    let librarian = Librarian::new(&machine, 30);
    let unplug = async {
        machine.sleep(std::time::Duration::from_secs(4)).await;
        machine.weather.borrow_mut().offline_until = START + 3_600_000;
    };
    machine
        .drive(
            futures_util::future::join(librarian.publish(), unplug),
            None,
        )
        .unwrap()
        .0
        .unwrap();
    assert_eq!(
        librarian.tally(),
        "30 published, 0 skipped, 0 failed, 0 unconfirmed"
    );
    assert!(machine.now().0 > START + 3_600_000);
}

#[test]
fn hours_offline_are_not_taken_for_a_listing_delay() {
    let machine = Machine::new(
        1,
        Weather {
            drops_uploads_from: Some(3),
            ..unreadable()
        },
    );
    let librarian = Librarian::new(&machine, 4);
    let back = START + 8 * 3_600_000;
    let unplug = async {
        while machine.flickr.borrow().count("upload") < 4 {
            machine.sleep(std::time::Duration::from_millis(5)).await;
        }
        machine.weather.borrow_mut().offline_until = back;
    };
    machine
        .drive(
            futures_util::future::join(librarian.publish(), unplug),
            None,
        )
        .unwrap()
        .0
        .unwrap();
    assert!((back..back + 600_000).contains(&machine.now().0));
}

#[test]
fn a_long_run_keeps_to_the_budget_and_wastes_few_calls() {
    for weather in [
        Weather::default(),
        unreadable(),
        Weather {
            listing_delay: 10_000,
            ..unreadable()
        },
    ] {
        let machine = Machine::new(1, weather);
        machine.flickr.borrow_mut().ignores_exif = true;
        let mut librarian = Librarian::new(&machine, 1_100);
        // Nothing can be saved with an album that was there before.
        machine.flickr.borrow_mut().albums.push(Album {
            is_deleted: false,
            cover: None,
            description: String::new(),
            title: "Old".into(),
            photos: vec![0],
            listed_from: 0,
        });
        librarian.options.album = Some(AlbumChoice::Existing("0".into()));
        librarian.publish_undisturbed().unwrap();
        let (calls, needed) = (machine.flickr.borrow().calls.len(), 4 * 1_100);
        assert!(
            (needed..=needed * 105 / 100).contains(&calls),
            "{calls} calls"
        );
        assert!(machine.flickr.borrow().busiest_hour() <= 3_500);

        machine.pass(60_000);
        librarian.publish_undisturbed().unwrap();
        assert_eq!(
            librarian.tally(),
            "0 published, 1100 skipped, 0 failed, 0 unconfirmed"
        );
        assert_eq!(
            machine.flickr.borrow().calls.len() - calls,
            3 + 3,
            "the account's limits and licences, the Commons' members, and three pages"
        );
    }
}

#[test]
fn a_run_outlasts_an_outage_of_either_server_and_goes_on_by_itself() {
    const WEEKEND: u64 = 60 * 3_600_000;
    for uploads_unreadable in [false, true] {
        for (begins, lasts) in [(3_000, 40_000), (4_000, 3_600_000), (6_000, WEEKEND)] {
            let during = START + begins..START + begins + lasts;
            let of_flickr = Weather {
                outage: during.clone(),
                uploads_unreadable,
                ..Weather::default()
            };
            let of_repository = Weather {
                repository_outage: during,
                uploads_unreadable,
                ..Weather::default()
            };
            for weather in [of_flickr, of_repository] {
                let machine = Machine::new(1, weather);
                let librarian = Librarian::new(&machine, 60);
                librarian.publish_undisturbed().unwrap();
                let case = format!("{lasts} ms, unreadable: {uploads_unreadable}");
                assert_eq!(
                    librarian.tally(),
                    "60 published, 0 skipped, 0 failed, 0 unconfirmed",
                    "{case}"
                );
                assert_eq!(librarian.ledger().progress().warnings, 0, "{case}");
                assert_eq!(machine.flickr.borrow().photos.len(), 60, "{case}");
                assert!(machine.now().0 > START + lasts, "{case}");
            }
        }
    }
}
