//! Two browsers that publish to one account at the same time.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;
use std::time::Duration;

use futures_util::future::join;
use vitrine_publish::{CallError, Candidate, Host, StopReason};

use crate::librarian::Librarian;
use crate::machine::{Machine, Weather};

thread_local! {
    static CANDIDATES: Vec<Candidate> = Librarian::new(&Machine::new(0, Weather::default()), 120).candidates;
}

/// Six seeds in a row cover both kinds of reply and three kinds of delay.
fn seeds() -> Range<u64> {
    0..std::env::var("VITRINE_SIMULATED_RACES").map_or(12, |seeds| seeds.parse().unwrap())
}

struct Race {
    librarians: [Librarian; 2],
    stopped: Vec<usize>,
}

fn weather(seed: u64) -> Weather {
    let (listing_delay, jitter) = [(0, 0), (2_000, 0), (0, 2_000)][seed as usize / 2 % 3];
    Weather {
        uploads_unreadable: seed.is_multiple_of(2),
        listing_delay,
        jitter,
        ..Weather::default()
    }
}

/// The second starts so many milliseconds after the first.
fn race(seed: u64, selections: [Vec<usize>; 2], offset: u64) -> Race {
    let machine = Machine::new(seed, weather(seed));
    let mut machines = [machine.clone(), machine.another()].into_iter();
    let librarians = selections.map(|selection| {
        let mut librarian = Librarian::new(&machines.next().unwrap(), 0);
        librarian.candidates =
            CANDIDATES.with(|all| selection.iter().map(|at| all[*at].clone()).collect());
        librarian
    });
    let late = async {
        machine.sleep(Duration::from_millis(offset)).await;
        librarians[1].publish().await
    };
    let ends: [Result<(), CallError>; 2] = machine
        .drive(join(librarians[0].publish(), late), None)
        .unwrap()
        .into();
    let stopped = Vec::from_iter((0..2).filter(|at| ends[*at].is_err()));
    for at in &stopped {
        assert_eq!(ends[*at], Err(StopReason::AnotherRun.into()), "seed {seed}");
    }
    Race {
        librarians,
        stopped,
    }
}

impl Race {
    /// Checks that the two batches name just the photos that are too many, and gives their number.
    fn doubles(&self, case: &str) -> usize {
        let flickr = self.librarians[0].machine.flickr.borrow();
        let reports = self
            .librarians
            .iter()
            .flat_map(|librarian| Vec::from_iter(librarian.ledger().report()));
        let named: BTreeSet<usize> = reports
            .flat_map(|row| row.duplicates)
            .map(|id| id.as_str().parse().unwrap())
            .collect();
        let titles = HashSet::<&String>::from_iter(flickr.photos.iter().map(|photo| &photo.title));
        let doubled =
            HashSet::<&String>::from_iter(named.iter().map(|id| &flickr.photos[*id].title));
        let too_many = flickr.photos.len() - titles.len();
        assert_eq!(doubled.len(), too_many, "{case}: {named:?}");
        // A run that cannot read its replies does not know which of two copies is its own.
        if !self.librarians[0]
            .machine
            .weather
            .borrow()
            .uploads_unreadable
        {
            assert_eq!(named.len(), too_many, "{case}: they name different copies");
        }
        assert_eq!(flickr.albums.len(), 1, "{case}");
        too_many
    }

    /// The one that stopped resumes, as she is told to.
    fn finish(&self, photos: usize, case: &str) {
        let machine = &self.librarians[0].machine;
        machine.pass(60_000);
        let before = self.doubles(case);
        for at in &self.stopped {
            machine
                .drive(self.librarians[*at].resume(), None)
                .unwrap()
                .unwrap();
        }
        assert_eq!(
            machine.flickr.borrow().photos.len(),
            photos + before,
            "{case}"
        );
        let album = self.librarians[0].albums().remove(0);
        assert_eq!(
            HashSet::<&String>::from_iter(&album).len(),
            photos,
            "{case}"
        );
    }
}

fn records(numbers: Range<usize>) -> Vec<usize> {
    numbers.collect()
}

#[test]
fn of_two_runs_of_the_same_records_exactly_one_goes_on() {
    let mut most = 0;
    for offset in [0, 300, 1_000, 2_500, 4_000, 7_000] {
        for seed in seeds() {
            let case = format!("seed {seed}, offset {offset}");
            let race = race(seed, [records(0..60), records(0..60)], offset);
            assert_eq!(race.stopped.len(), 1, "{case}");
            most = most.max(race.doubles(&case));
            race.finish(60, &case);
        }
    }
    println!("at most {most} doubled");
    assert!((1..=8).contains(&most), "{most} doubled");
}

#[test]
fn overlapping_selections_double_no_more_wherever_they_overlap() {
    let backwards = Vec::from_iter((0..60).rev());
    let same_end = [records(60..80), records(20..60)].concat();
    let mut most = 0;
    for (second, photos) in [
        (records(30..90), 90),
        (records(3..63), 63),
        (backwards, 60),
        (same_end, 80),
    ] {
        for offset in [0, 2_000, 6_000] {
            for seed in seeds() {
                let case = format!("seed {seed}, offset {offset}, from {}", second[0]);
                let race = race(seed, [records(0..60), second.clone()], offset);
                assert!(race.stopped.len() <= 1, "{case}");
                most = most.max(race.doubles(&case));
                race.finish(photos, &case);
            }
        }
    }
    println!("at most {most} doubled");
    assert!(most <= 8, "{most} doubled");
}

#[test]
fn runs_with_no_record_in_common_take_turns_and_both_finish() {
    for seed in seeds() {
        let race = race(seed, [records(0..60), records(60..120)], seed * 150);
        assert_eq!(race.stopped, [0; 0], "seed {seed}");
        race.finish(120, &format!("seed {seed}"));
    }
}

#[test]
fn watching_for_another_run_takes_under_a_tenth_of_a_call_a_photo() {
    for seed in seeds() {
        let machine = Machine::new(
            seed,
            Weather {
                uploads_unreadable: false,
                ..weather(seed)
            },
        );
        let mut librarian = Librarian::new(&machine, 60);
        // With no date or licence to look for, a run that reads its replies lists for no other reason.
        for photo in librarian
            .candidates
            .iter_mut()
            .map(|candidate| &mut candidate.mapped.photo)
        {
            (photo.date_taken, photo.licence) = (None, None);
        }
        librarian.publish_undisturbed().unwrap();
        let lists = machine.flickr.borrow().count("people.getPhotos");
        assert!(
            lists <= 2 + 6,
            "seed {seed}: {lists} lists, with the review's and the run's first"
        );
    }
}
