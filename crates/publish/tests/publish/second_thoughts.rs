//! The user's latest choice holds, whatever was left unfinished before it.

use vitrine_flickr::Visibility;
use vitrine_publish::{Host, Purpose};

use crate::librarian::{Librarian, account, candidate, record};
use crate::machine::{Machine, Weather};

/// One public photo has been sent, and Flickr will not list it for ten minutes.
fn unconfirmed_and_public() -> Librarian {
    let weather = Weather {
        listing_delay: 600_000,
        uploads_unreadable: true,
        ..Weather::default()
    };
    let mut librarian = Librarian::new(&Machine::new(1, weather), 1);
    librarian.options.visibility = Visibility::Public;
    librarian.publish_undisturbed().unwrap();
    assert_eq!(
        librarian.tally(),
        "0 published, 0 skipped, 0 failed, 1 unconfirmed"
    );
    librarian.options.visibility = Visibility::Private;
    librarian
}

fn carry_out(librarian: &Librarian, purpose: Purpose) {
    librarian
        .machine
        .drive(librarian.carry_out(purpose), None)
        .unwrap()
        .unwrap();
}

fn on_flickr(librarian: &Librarian) -> Vec<(String, bool)> {
    librarian
        .machine
        .flickr
        .borrow()
        .photos
        .iter()
        .map(|photo| (photo.title.clone(), photo.is_public))
        .collect()
}

#[test]
fn an_upload_that_turns_up_late_gets_the_text_and_privacy_chosen_since() {
    for by_update in [false, true] {
        let mut librarian = unconfirmed_and_public();
        librarian.candidates = vec![candidate(&record(0, "Corrected"))];
        carry_out(&librarian, Purpose::Publish);
        librarian.machine.pass(600_000);
        if by_update {
            carry_out(&librarian, Purpose::Update);
        } else {
            librarian
                .machine
                .drive(librarian.resume(), None)
                .unwrap()
                .unwrap();
        }
        assert_eq!(
            on_flickr(&librarian),
            [("Corrected".into(), false)],
            "by update: {by_update}"
        );
    }
}

#[test]
fn hiding_an_unconfirmed_photo_is_reported_as_failed_and_done_when_it_turns_up() {
    let librarian = unconfirmed_and_public();
    carry_out(&librarian, Purpose::Visibility);
    assert_eq!(
        librarian.tally(),
        "0 published, 0 skipped, 1 failed, 0 unconfirmed"
    );
    librarian.machine.pass(600_000);
    carry_out(&librarian, Purpose::Update);
    assert_eq!(on_flickr(&librarian), [("0".into(), false)]);
}

#[test]
fn another_job_finishes_hiding_but_never_showing() {
    for (before, wanted) in [
        (Visibility::Public, Visibility::Private),
        (Visibility::Private, Visibility::Public),
    ] {
        let mut librarian = Librarian::new(&Machine::new(1, Weather::default()), 1);
        librarian.options.visibility = before;
        librarian.publish_undisturbed().unwrap();
        librarian.options.visibility = wanted;
        let is_begun = || {
            librarian
                .ledger()
                .job()
                .is_some_and(|job| job.purpose == Purpose::Visibility)
        };
        (1..).find(|events| {
            librarian
                .machine
                .drive(librarian.carry_out(Purpose::Visibility), Some(*events))
                .is_none()
                && is_begun()
        });
        librarian.machine.pass(60_000);
        assert_eq!(
            on_flickr(&librarian),
            [("0".into(), before == Visibility::Public)],
            "it crashed before the call"
        );
        carry_out(&librarian, Purpose::Update);
        assert_eq!(
            on_flickr(&librarian),
            [("0".into(), false)],
            "from {before:?}"
        );
    }
}

#[test]
fn a_colleagues_ledger_does_not_make_a_private_batch_public() {
    let file = unconfirmed_and_public().ledger().export(&account().id);
    let librarian = Librarian::new(&Machine::new(1, Weather::default()), 1);
    let machine = &librarian.machine;
    (1..).find(|events| {
        machine.drive(librarian.publish(), Some(*events)).is_none()
            && librarian.ledger().job().is_some()
    });
    let (_, rows) = librarian.ledger().import(&file, &account().id).unwrap();
    machine.drive(machine.store(rows), None).unwrap().unwrap();
    assert_eq!(
        librarian.tally(),
        "0 published, 0 skipped, 0 failed, 1 unconfirmed"
    );
    machine
        .drive(librarian.session().send_again(None), None)
        .unwrap()
        .unwrap();
    machine.drive(librarian.resume(), None).unwrap().unwrap();
    assert_eq!(
        machine
            .flickr
            .borrow()
            .photos
            .iter()
            .map(|photo| photo.was_ever_public)
            .collect::<Vec<_>>(),
        [false]
    );
    assert_eq!(librarian.albums(), [["0"]]);
}
