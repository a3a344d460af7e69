//! What a job leaves out when every default is accepted.

use std::collections::HashMap;

use vitrine_flickr::Visibility;
use vitrine_harvest::{Access, Identity};
use vitrine_publish::{Decisions, Hold, PendingJob, Plan, Purpose, Scope, Standing};

use crate::flickr::Photo;
use crate::librarian::Librarian;
use crate::machine::{Machine, START, Weather};

fn plan(librarian: &Librarian, purpose: Purpose) -> Plan {
    let session = librarian.session();
    let survey = librarian
        .machine
        .drive(
            crate::librarian::survey(&session, &librarian.candidates),
            None,
        )
        .unwrap()
        .unwrap();
    let scope = Scope {
        purpose,
        visibility: librarian.options.visibility,
        ..Scope::default()
    };
    librarian
        .machine
        .drive(
            session.plan(librarian.candidates.clone(), scope, &survey),
            None,
        )
        .unwrap()
}

#[test]
fn a_photo_that_links_to_an_item_is_that_item_only_if_the_title_agrees() {
    let librarian = Librarian::new(&Machine::new(1, Weather::default()), 3);
    let linking = |title: &str, pointer: u32| Photo {
        title: title.into(),
        description: format!("https://library.example/cdm/ref/collection/harbour/id/{pointer}"),
        ..Photo::default()
    };
    librarian.machine.flickr.borrow_mut().photos = vec![
        linking("Staff party", 0),
        linking("0", 0),
        linking("Staff party", 1),
    ];
    let plan = plan(&librarian, Purpose::Publish);
    let standings = Vec::from_iter(plan.items.iter().map(|item| item.standing));
    assert_eq!(
        standings,
        [Standing::Adoptable, Standing::Resembling, Standing::New]
    );
    assert_eq!(plan.items[0].on_flickr().unwrap().1, "0");
    let job = plan.job(
        &librarian.options,
        &Decisions {
            adopt: true,
            ..Decisions::default()
        },
    );
    assert_eq!((job.adopted(), job.uploads()), (1, 1));
}

#[test]
fn a_restricted_item_is_neither_uploaded_nor_shown_until_it_is_released() {
    let mut librarian = Librarian::new(&Machine::new(1, Weather::default()), 3);
    let identity = |at: usize| Identity::of(&librarian.candidates[at].record);
    // The third has no answer at all.
    let answers = HashMap::from([
        (identity(0), Access::Open),
        (identity(1), Access::Restricted),
    ]);
    for purpose in [Purpose::Publish, Purpose::Visibility] {
        librarian.options.visibility = Visibility::Public;
        let mut plan = plan(&librarian, purpose);
        plan.note_access(&answers);
        let shown = |released: &[Hold]| {
            let decisions = Decisions {
                released: released.iter().copied().collect(),
                ..Decisions::default()
            };
            let job = plan.job(&librarian.options, &decisions);
            job.uploads() + job.changes()
        };
        assert_eq!(
            [shown(&[]), shown(&[Hold::Restricted]), shown(&Hold::ALL)],
            [1, 2, 3],
            "{purpose:?}"
        );
        librarian.options.visibility = Visibility::Private;
        librarian.publish_undisturbed().unwrap();
    }
}

#[test]
fn a_batch_is_not_made_public_once_its_items_are_restricted() {
    let machine = Machine::new(1, Weather::default());
    let librarian = Librarian::new(&machine, 2);
    librarian.publish_undisturbed().unwrap();
    machine.weather.borrow_mut().restricts_all = true;
    let job = PendingJob::for_last_batch(&librarian.ledger(), Visibility::Public, &[]).unwrap();
    machine
        .drive(librarian.session().begin(job), None)
        .unwrap()
        .unwrap();
    machine.drive(librarian.resume(), None).unwrap().unwrap();
    assert_eq!(librarian.ledger().progress().tally.failed, 2);
    assert!(
        machine
            .flickr
            .borrow()
            .photos
            .iter()
            .all(|photo| !photo.was_ever_public)
    );
}

#[test]
fn a_paused_batch_cannot_upload_what_has_since_been_restricted() {
    for is_reviewed_again in [false, true] {
        let machine = Machine::new(1, Weather::default());
        let mut librarian = Librarian::new(&machine, 2);
        librarian.options.visibility = Visibility::Public;
        let begin = |plan: Plan| {
            let job = plan.job(&librarian.options, &Decisions::default());
            machine
                .drive(librarian.session().begin(job), None)
                .unwrap()
                .unwrap();
        };
        begin(plan(&librarian, Purpose::Publish));
        machine.weather.borrow_mut().restricts_all = true;
        machine.pass(3_600_000);
        if is_reviewed_again {
            let mut plan = plan(&librarian, Purpose::Publish);
            plan.note_access(&HashMap::new());
            begin(plan);
            assert!(
                !librarian
                    .ledger()
                    .earlier_jobs()
                    .next()
                    .unwrap()
                    .can_reopen()
            );
        }
        machine.drive(librarian.resume(), None).unwrap().unwrap();
        assert_eq!(machine.flickr.borrow().photos.len(), 0);
    }
}

#[test]
fn a_batch_that_is_resumed_during_an_outage_waits_and_then_asks_what_is_restricted() {
    for restricts_all in [false, true] {
        let machine = Machine::new(1, Weather::default());
        let mut librarian = Librarian::new(&machine, 3);
        librarian.options.visibility = Visibility::Public;
        let job = plan(&librarian, Purpose::Publish).job(&librarian.options, &Decisions::default());
        machine
            .drive(librarian.session().begin(job), None)
            .unwrap()
            .unwrap();
        machine.pass(3_600_000);
        machine.weather.replace(Weather {
            restricts_all,
            repository_outage: START..START + 36_000_000,
            ..Weather::default()
        });
        machine.drive(librarian.resume(), None).unwrap().unwrap();
        assert_eq!(
            machine.flickr.borrow().photos.len(),
            if restricts_all { 0 } else { 3 }
        );
    }
}

#[test]
fn a_run_outlasts_an_outage_that_begins_before_its_first_picture_or_strikes_only_uploads() {
    let night = START..START + 36_000_000;
    for weather in [
        Weather {
            repository_outage: night.clone(),
            ..Weather::default()
        },
        Weather {
            upload_outage: night,
            ..Weather::default()
        },
    ] {
        let librarian = Librarian::new(&Machine::new(1, weather), 4);
        librarian.publish_undisturbed().unwrap();
        assert_eq!(
            librarian.tally(),
            "4 published, 0 skipped, 0 failed, 0 unconfirmed"
        );
        assert_eq!(librarian.albums(), [["0", "1", "2", "3"]]);
    }
}
