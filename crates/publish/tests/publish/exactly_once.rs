//! Seeded runs that crash at any step and lose, delay and fail replies.

use std::time::Duration;

use vitrine_flickr::Visibility;
use vitrine_publish::{Host, Outcome};

use crate::librarian::Librarian;
use crate::machine::{Machine, START, Weather};

#[derive(Debug, PartialEq)]
enum Broken {
    Duplicate,
    TwinAlbum,
    Unaccounted(String),
    MadePublic,
    OverBudget,
}

#[derive(Default)]
struct Seen {
    crashes: usize,
    resent: usize,
    unconfirmed: usize,
    reordered: usize,
    waited_for_budget: usize,
}

#[test]
fn a_thousand_bad_days_make_no_duplicate() {
    let runs = std::env::var("VITRINE_SIMULATED_RUNS").map_or(1_000, |runs| runs.parse().unwrap());
    let mut seen = Seen::default();
    for seed in 0..runs {
        assert_eq!(simulate(seed, |_| {}, &mut seen), Ok(()), "seed {seed}");
    }
    let Seen {
        crashes,
        resent,
        unconfirmed,
        reordered,
        waited_for_budget,
    } = seen;
    println!(
        "{runs} runs: {crashes} crashes, {resent} repeated uploads, {unconfirmed} unconfirmed, {reordered} albums reordered, {waited_for_budget} waits for the budget"
    );
    assert!(
        [crashes, resent, unconfirmed, reordered, waited_for_budget]
            .iter()
            .all(|count| *count >= 20),
        "the weather is too mild to prove anything"
    );
}

#[test]
fn without_the_waiting_time_there_are_duplicates() {
    assert!(breaks(
        |librarian| librarian.waiting_time = Duration::ZERO,
        Broken::Duplicate
    ));
}

#[test]
fn without_the_waiting_time_there_are_twin_albums() {
    assert!(breaks(
        |librarian| librarian.waiting_time = Duration::ZERO,
        Broken::TwinAlbum
    ));
}

#[test]
fn without_the_recorded_intent_there_are_duplicates() {
    assert!(breaks(
        |librarian| librarian.machine.weather.borrow_mut().forgets_intents = true,
        Broken::Duplicate
    ));
}

#[test]
fn without_the_stored_budget_the_limit_is_passed() {
    assert!(breaks(
        |librarian| librarian.machine.weather.borrow_mut().forgets_budget = true,
        Broken::OverBudget
    ));
}

#[test]
fn without_the_steady_clock_there_are_duplicates() {
    assert!(breaks(
        |librarian| librarian
            .machine
            .weather
            .borrow_mut()
            .waits_by_the_wrong_clock = true,
        Broken::Duplicate
    ));
}

fn breaks(take_out: fn(&mut Librarian), expected: Broken) -> bool {
    (0..1_000).any(|seed| {
        simulate(seed, take_out, &mut Seen::default())
            .err()
            .as_ref()
            == Some(&expected)
    })
}

fn simulate(seed: u64, take_out: fn(&mut Librarian), seen: &mut Seen) -> Result<(), Broken> {
    let machine = Machine::new(seed, Weather::default());
    machine.weather.replace(Weather {
        trouble: [0.0, 0.05, 0.15, 0.35][machine.below(4) as usize],
        uploads_unreadable: machine.chance(0.6),
        listing_delay: [0, 2_000, 20_000, 150_000][machine.below(4) as usize],
        // With an upload that is stored up to 20 s late, this stays within the waiting time.
        jitter: [0, 5_000, 35_000][machine.below(3) as usize],
        clock_jumps: [0.0, 0.1][machine.below(2) as usize],
        ..Weather::default()
    });
    machine.flickr.borrow_mut().page_size = [7, 500][machine.below(2) as usize];
    machine.flickr.borrow_mut().ignores_exif = machine.chance(0.3);
    machine.flickr.borrow_mut().default_licence = [0, 11][machine.below(2) as usize];
    let is_busy_hour = machine.chance(0.15);
    let photos = if is_busy_hour {
        40
    } else {
        1 + machine.below(12) as usize
    };
    if is_busy_hour {
        let budget = format!("{{\"minutes\":{{\"{}\":3490}}}}", START / 60_000);
        machine
            .budget
            .replace(serde_json::from_str(&budget).unwrap());
        machine.flickr.borrow_mut().calls = vec![(START, "earlier".into()); 3_490];
    }
    let mut librarian = Librarian::new(&machine, photos);
    let is_public = machine.chance(0.3);
    librarian.options.visibility = if is_public {
        Visibility::Public
    } else {
        Visibility::Private
    };
    take_out(&mut librarian);
    // Format 1's budget knows no other clock than the computer's, which is right at first.
    librarian.machine.budget.replace_with(|budget| {
        machine
            .budget_watch()
            .bring_up_to_date(budget.clone(), machine.moment())
    });

    see_it_through(&librarian, seen);
    machine.pass(600_000);
    check_safety(&librarian, is_public)?;
    check_account(&librarian)?;
    seen.unconfirmed += librarian.ledger().progress().tally.unconfirmed;

    mend(&librarian);
    // A colleague with an empty ledger then adds nothing.
    machine.pass(600_000);
    machine.disk.borrow_mut().clear();
    librarian.publish_undisturbed().unwrap();
    check_safety(&librarian, is_public)?;
    check_whole(&librarian)?;
    let flickr = machine.flickr.borrow();
    seen.resent += flickr.count("upload") - photos;
    seen.reordered += flickr.count("reorderPhotos");
    seen.waited_for_budget += usize::from(flickr.busiest_hour() >= 3_500);
    Ok(())
}

/// After a crash or a halt she resumes, or starts all over, until the run ends.
fn see_it_through(librarian: &Librarian, seen: &mut Seen) {
    let machine = &librarian.machine;
    let mut crashes = machine.below(5);
    for _ in 0..500 {
        let crash_after =
            (crashes > 0).then(|| machine.below(20 * librarian.candidates.len() as u64) as u32);
        let has_ended = if librarian.ledger().job().is_none() || machine.chance(0.25) {
            machine
                .drive(librarian.publish(), crash_after)
                .map(|outcome| outcome.is_ok())
        } else {
            machine
                .drive(librarian.resume(), crash_after)
                .map(|outcome| outcome.is_ok())
        };
        match has_ended {
            Some(true) => return,
            Some(false) => {}
            None => (crashes, seen.crashes) = (crashes - 1, seen.crashes + 1),
        }
        machine.pass([100, 3_000, 100_000][machine.below(3) as usize]);
    }
    panic!("she never gets to the end");
}

/// On a better day she retries, and sends again what has still not appeared after ten minutes.
fn mend(librarian: &Librarian) {
    let machine = &librarian.machine;
    machine.weather.borrow_mut().trouble = 0.0;
    for _ in 0..100 {
        let round = async {
            librarian.session().retry(None).await?;
            librarian.session().send_again(None).await?;
            librarian.resume().await
        };
        if machine.drive(round, None).unwrap().is_ok()
            && librarian.ledger().progress().attention.is_empty()
        {
            return;
        }
        machine.pass(600_000);
    }
    panic!("retrying never mends it");
}

fn check_safety(librarian: &Librarian, is_public: bool) -> Result<(), Broken> {
    let flickr = librarian.machine.flickr.borrow();
    let titles: std::collections::HashSet<_> =
        flickr.photos.iter().map(|photo| &photo.title).collect();
    let faults = [
        (flickr.albums.len() > 1, Broken::TwinAlbum),
        (titles.len() < flickr.photos.len(), Broken::Duplicate),
        (
            !is_public && flickr.photos.iter().any(|photo| photo.was_ever_public),
            Broken::MadePublic,
        ),
        (flickr.busiest_hour() > 3_600, Broken::OverBudget),
    ];
    faults
        .into_iter()
        .find(|(is_broken, _)| *is_broken)
        .map_or(Ok(()), |(_, broken)| Err(broken))
}

/// The report has a line for every item, and each line is true.
fn check_account(librarian: &Librarian) -> Result<(), Broken> {
    let (ledger, flickr) = (librarian.ledger(), librarian.machine.flickr.borrow());
    for number in 0..librarian.candidates.len() {
        let line = ledger
            .report_line(number)
            .ok_or(Broken::Unaccounted(format!("no line {number}")))?;
        let stored = flickr
            .photos
            .iter()
            .position(|photo| photo.title == number.to_string());
        let is_true = match line.row.outcome {
            Outcome::Published | Outcome::Skipped => {
                stored.is_some()
                    && line.row.photo.as_ref().map(ToString::to_string)
                        == stored.map(|id| id.to_string())
            }
            Outcome::Failed => stored.is_none(),
            Outcome::Unconfirmed => true,
            _ => false,
        };
        if !is_true {
            return Err(Broken::Unaccounted(format!("{line:?}")));
        }
    }
    Ok(())
}

fn check_whole(librarian: &Librarian) -> Result<(), Broken> {
    let in_order: Vec<String> = (0..librarian.candidates.len())
        .map(|number| number.to_string())
        .collect();
    let flickr = librarian.machine.flickr.borrow();
    let is_finished = flickr.photos.iter().all(|photo| {
        let date = ["1925-01-01 00:00:00", "1925-05-17 00:00:00"]
            [photo.title.parse::<usize>().unwrap() % 2];
        photo.date_taken.as_deref() == Some(date) && photo.shown_licence() == 11
    });
    if librarian.albums() == [in_order] && is_finished && flickr.albums[0].title == "Harbour" {
        Ok(())
    } else {
        Err(Broken::Unaccounted(format!(
            "albums {:?}, every step taken: {is_finished}",
            librarian.albums()
        )))
    }
}
