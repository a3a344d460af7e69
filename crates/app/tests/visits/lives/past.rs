//! An account gets uploads by hand while two librarians publish and match, and one day the library changes platform.

use std::collections::HashSet;
use std::time::Duration;

use vitrine_app::{Command, Decision, Fetch};
use vitrine_rules::Field;

use crate::drive::Drive;
use crate::earlier_uploads::{answer, upload_by_hand};
use crate::moved_sites::reconnect;
use crate::repository::CONTENTDM_ITEM;
use crate::tab::{Visit, colleague};
use crate::world::World;

const DAYS: usize = 7;
/// Few enough that records share them.
const TITLES: [&str; 5] = [
    "North Quay",
    "Salt Row",
    "Timber Wharf",
    "Fish market",
    "Regatta day",
];
const BY_HAND: &str = "By hand.";
const NAME: &str = "Ada Lind";

#[test]
fn uploads_by_hand_and_a_move_lead_to_no_duplicate_and_no_wrong_match() {
    super::live(10, &["matched", "moved", "uploaded", "held back"], |seed| {
        let world = World::new();
        world.random.borrow_mut().seed(seed);
        world.checks_drawing.set(false);
        {
            let repository = &mut *world.repository.borrow_mut();
            repository.records.clear();
            repository.add("quays", "The old weir");
            (repository.is_contentdm, repository.records[0].creator) = (true, Some(NAME.into()));
        }
        let (librarians, drive) = (
            [colleague(&world), colleague(&world)],
            std::rc::Rc::<Drive>::default(),
        );
        librarians.iter().for_each(|visit| visit.join(&drive));
        librarians[0].correct(0, Field::Line("Creator".into()), "Unknown");
        librarians[0].carry_out(Command::ReviewPublish);
        let (moving_day, mut events) = (world.below(DAYS), Vec::new());
        for day in 0..DAYS {
            world.pass(Duration::from_secs(86_400));
            catalogue_more(&world);
            if day == moving_day {
                world.repository.borrow_mut().is_contentdm = false;
                librarians.iter().for_each(reconnect);
            }
            work(&world, &librarians[world.below(2)]);
            events.extend(check(&world).map_err(|harm| format!("day {day}: {harm}"))?);
        }
        Ok(events)
    });
}

/// A new record, whose picture someone may have uploaded already; and perhaps a namesake that is no record's.
fn catalogue_more(world: &World) {
    let (title, number) = (
        world.one_of(&TITLES),
        world.repository.borrow().records.len(),
    );
    world.repository.borrow_mut().add("quays", title);
    match world.below(4) {
        0 => upload_by_hand(
            world,
            &format!("{title} (City Library)|{BY_HAND}||{number}.jpg"),
        ),
        1 => upload_by_hand(world, &format!("{title}|{BY_HAND}||{number}.jpg")),
        2 => upload_by_hand(world, &format!("{title}|{BY_HAND}||stranger-{number}.jpg")),
        _ => {}
    }
}

/// She accepts every default and every sure match, and what she answers besides is true.
fn work(world: &World, visit: &Visit) {
    visit.press(Command::Refresh(Fetch::Everything));
    visit.press(Command::SelectAll);
    visit.press(world.one_of(&[
        Command::ReviewPublish,
        Command::ReviewPublish,
        Command::ReviewUpdate,
    ]));
    world
        .unreadable
        .borrow_mut()
        .extend((world.below(5) == 0).then_some(".jpg"));
    if world.below(3) > 0 {
        visit.press(Command::MatchEarlierUploads);
    }
    world.unreadable.take();
    visit.press(Command::Decide(Decision::AcceptSureMatches));
    for at in (0..)
        .take_while(|at| visit.comparison(*at).is_some())
        .filter(|_| world.below(2) == 0)
    {
        let pair = visit.comparison(at).unwrap();
        let (Some(photo), Some(record)) = (pair.photo, last_number(&pair.details)) else {
            continue;
        };
        let shown = world.flickr.borrow().photos[last_number(&photo.url).unwrap()]
            .shows
            .clone();
        let truth = if shown == Some(format!("{record}.jpg")) {
            "Same"
        } else {
            "Different"
        };
        if pair.answers.len() > 1 {
            answer(visit, at, world.one_of(&[truth, truth, "Later"]));
        }
    }

    visit.press(Command::Start);
    visit.press(Command::CloseReview);
}

fn last_number(text: &str) -> Option<usize> {
    text.rsplit(|character: char| !character.is_ascii_digit())
        .find_map(|digits| digits.parse().ok())
}

/// Gives what is so at the end of a day, or the harm that was done.
fn check(world: &World) -> Result<Vec<&'static str>, String> {
    let (flickr, mut pictures, mut events) = (world.flickr.borrow(), HashSet::new(), Vec::new());
    for photo in &flickr.photos {
        let shows = photo.shows.clone().unwrap();
        let markers = Vec::from_iter(
            photo
                .tags
                .split(' ')
                .filter(|tag| tag.starts_with("vitrine:id=")),
        );
        let own = [
            format!("quays/{}", shows.trim_end_matches(".jpg")),
            format!("{}#{shows}", shows.trim_end_matches(".jpg")),
        ];
        let own = own.map(|key| {
            vitrine_publish::Marker::of(&vitrine_harvest::Identity {
                site: "library.test".into(),
                key,
            })
            .tag()
        });
        let is_by_hand = photo.description.starts_with(BY_HAND);
        let harms = [
            (!pictures.insert(shows.clone()), "a duplicate"),
            (
                markers.len() > 1
                    || markers
                        .iter()
                        .any(|marker| own.iter().all(|own| own != marker)),
                "a wrong marker",
            ),
            (
                is_by_hand && photo.description != BY_HAND
                    || photo.title.ends_with(')') && !is_by_hand,
                "a caption was overwritten",
            ),
            (photo.description.contains(NAME), "a correction was lost"),
            (
                markers == [&own[1]] && photo.description.contains(CONTENTDM_ITEM),
                "an old link stayed",
            ),
        ];
        if let Some((_, harm)) = harms.into_iter().find(|(is_done, _)| *is_done) {
            return Err(format!(
                "{harm}: {shows}, {}, {}, {markers:?}",
                photo.title, photo.description
            ));
        }
        let happened = [
            (is_by_hand && !markers.is_empty(), "matched"),
            (
                is_by_hand && markers.is_empty() && !shows.starts_with("stranger"),
                "held back",
            ),
            (shows == "0.jpg" && markers == [&own[1]], "moved"),
            (!is_by_hand && shows != "0.jpg", "uploaded"),
        ];
        events.extend(
            happened
                .into_iter()
                .filter_map(|(is_so, event)| is_so.then_some(event)),
        );
    }
    Ok(events)
}
