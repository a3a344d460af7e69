//! A computer's clock that is put forward or back, in mid-run or between visits.

use std::pin::pin;
use std::rc::Rc;
use std::time::Duration;

use futures_util::future::{Either, join, select};
use vitrine_flickr::Visibility;
use vitrine_publish::{Host, Purpose};

use crate::librarian::Librarian;
use crate::machine::{Machine, START, Weather};

const MINUTE: i64 = 60_000;

/// Publishes 30 photos with unreadable replies, and sets the clock after the twelfth.
fn run_with_jump(seed: u64, by: i64) -> Rc<Machine> {
    let weather = Weather {
        uploads_unreadable: true,
        listing_delay: 2_000,
        jitter: 20_000,
        trouble: 0.03,
        ..Weather::default()
    };
    let machine = Machine::new(seed, weather);
    let librarian = Librarian::new(&machine, 30);
    let set_clock = async {
        for _ in 0..2_000 {
            if machine.flickr.borrow().photos.len() < 12 {
                machine.sleep(Duration::from_millis(100)).await;
            }
        }
        machine.sleep(Duration::from_secs(seed % 12)).await;
        machine.clock_error.set(by);
    };
    let _ = machine.drive(join(librarian.publish(), set_clock), None);
    machine
}

#[test]
fn a_clock_that_is_set_in_mid_run_changes_nothing() {
    for seed in 0..12 {
        let calls = |by| run_with_jump(seed, by).flickr.borrow().calls.clone();
        let undisturbed = calls(0);
        assert_eq!(calls(5 * MINUTE), undisturbed, "forward, seed {seed}");
        assert_eq!(calls(-50 * MINUTE), undisturbed, "back, seed {seed}");
    }
}

/// The hour's calls are used up, and the tab is closed with photos left.
fn closed_with_the_budget_used_up() -> Librarian {
    let machine = Machine::new(1, Weather::default());
    let budget = format!("{{\"minutes\":{{\"{}\":3400}}}}", START / 60_000);
    machine
        .budget
        .replace(serde_json::from_str(&budget).unwrap());
    machine.flickr.borrow_mut().calls = vec![(START, "earlier".into()); 3_400];
    let librarian = Librarian::new(&machine, 150);
    let closed = machine
        .drive(
            select(
                pin!(librarian.publish()),
                pin!(machine.sleep(Duration::from_secs(300))),
            ),
            None,
        )
        .map(|end| matches!(end, Either::Right(_)));
    assert_eq!(closed, Some(true));
    librarian
}

#[test]
fn a_reload_with_the_clock_put_forward_does_not_pass_flickrs_limit() {
    let librarian = closed_with_the_budget_used_up();
    let machine = &librarian.machine;
    machine.clock_error.set(59 * MINUTE);
    machine.reload();
    machine.drive(librarian.resume(), None).unwrap().unwrap();
    assert!(machine.flickr.borrow().calls.len() > 3_700);
    assert!(machine.flickr.borrow().busiest_hour() <= 3_600);
}

#[test]
fn an_hour_that_really_passed_between_visits_is_not_waited_for_again() {
    let librarian = closed_with_the_budget_used_up();
    let machine = &librarian.machine;
    machine.pass(90 * MINUTE as u64);
    machine.reload();
    let back = machine.now().0;
    machine.drive(librarian.resume(), None).unwrap().unwrap();
    assert!(
        machine.now().0 < back + 10 * MINUTE as u64,
        "{:?}",
        machine.budget
    );
}

#[test]
fn a_clock_that_is_put_back_does_not_make_an_old_review_fresh() {
    let machine = Machine::new(1, Weather::default());
    let mut librarian = Librarian::new(&machine, 2);
    librarian.options.visibility = Visibility::Public;
    let session = librarian.session();
    let work = async {
        let job = librarian
            .review(&session, Purpose::Publish)
            .await
            .unwrap()
            .job(&librarian.options, &Default::default());
        machine.sleep(Duration::from_secs(1_800)).await;
        machine.clock_error.set(-30 * MINUTE);
        machine.weather.borrow_mut().restricts_all = true;
        session.begin(job).await?;
        session.run(librarian.waiting_time).await
    };
    machine.drive(work, None).unwrap().unwrap();
    assert_eq!(machine.flickr.borrow().photos.len(), 0);
}

#[test]
fn batches_keep_their_order_and_their_reports_whatever_the_clock_shows() {
    let machine = Machine::new(1, Weather::default());
    for photos in 1..=3 {
        let librarian = Librarian::new(&machine, photos);
        let session = librarian.session();
        let work = async {
            let plan = librarian.review(&session, Purpose::Publish).await.unwrap();
            machine
                .clock_error
                .set(START as i64 - machine.now().0 as i64);
            session
                .begin(plan.job(&librarian.options, &Default::default()))
                .await?;
            session.run(librarian.waiting_time).await
        };
        machine.drive(work, None).unwrap().unwrap();
    }
    let ledger = Librarian::new(&machine, 0).ledger();
    let earlier = ledger
        .earlier_jobs()
        .map(|earlier| (earlier.tally.skipped, earlier.job.time().0));
    assert_eq!(Vec::from_iter(earlier), [(1, START), (0, START)]);
}
