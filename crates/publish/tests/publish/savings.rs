//! Calls that are saved, and what saving them must never cost.

use std::rc::Rc;

use futures_util::future::join;
use vitrine_publish::{Decisions, Host, Scope};

use crate::flickr::Photo;
use crate::librarian::Librarian;
use crate::machine::{Machine, Weather};

const PHOTOS: usize = 200;

fn machine(uploads_unreadable: bool) -> Rc<Machine> {
    Machine::new(
        1,
        Weather {
            uploads_unreadable,
            listing_delay: 2_000,
            ..Weather::default()
        },
    )
}

fn in_order() -> Vec<String> {
    (0..PHOTOS).map(|number| number.to_string()).collect()
}

fn assert_whole(librarian: &Librarian) {
    for photo in librarian
        .machine
        .flickr
        .borrow()
        .photos
        .iter()
        .filter(|photo| !photo.tags.is_empty())
    {
        let date = [("1925-01-01 00:00:00", 6), ("1925-05-17 00:00:00", 0)]
            [photo.title.parse::<usize>().unwrap() % 2];
        assert_eq!(
            (
                (photo.date_taken.as_deref().unwrap(), photo.granularity),
                photo.shown_licence()
            ),
            (date, 11)
        );
    }
    assert_eq!(
        librarian.tally(),
        "200 published, 0 skipped, 0 failed, 0 unconfirmed"
    );
}

#[test]
fn a_photo_takes_under_1_8_calls_with_its_album_date_and_licence() {
    for uploads_unreadable in [false, true] {
        let librarian = Librarian::new(&machine(uploads_unreadable), PHOTOS);
        librarian.machine.flickr.borrow_mut().default_licence = 11;
        librarian.publish_undisturbed().unwrap();
        assert_whole(&librarian);
        assert_eq!(librarian.albums(), [in_order()]);
        let calls = librarian.machine.flickr.borrow().calls.len();
        assert!(calls <= PHOTOS * 18 / 10, "{calls} calls");
    }
}

#[test]
fn what_flickr_ignores_is_sent_and_takes_no_lists_beyond_the_watch_for_other_runs() {
    let librarian = Librarian::new(&machine(false), PHOTOS);
    librarian.machine.flickr.borrow_mut().ignores_exif = true;
    librarian.publish_undisturbed().unwrap();
    assert_whole(&librarian);
    assert!(librarian.machine.flickr.borrow().count("people.getPhotos") <= 4 + PHOTOS / 20);
}

#[test]
fn a_photo_that_someone_else_puts_into_the_new_album_stays_there() {
    let librarian = Librarian::new(&machine(false), PHOTOS);
    let machine = &librarian.machine;
    let colleague = async {
        while machine.flickr.borrow().count("editPhotos") < 1 {
            machine.sleep(std::time::Duration::from_secs(5)).await;
        }
        let flickr = &mut *machine.flickr.borrow_mut();
        flickr.albums[0].photos.push(flickr.photos.len());
        flickr.photos.push(Photo {
            title: "Hers".into(),
            ..Photo::default()
        });
    };
    machine
        .drive(join(librarian.publish(), colleague), None)
        .unwrap()
        .0
        .unwrap();
    assert_whole(&librarian);
    let mut album = librarian.albums().remove(0);
    assert_eq!(album.extract_if(.., |title| title == "Hers").count(), 1);
    assert_eq!(
        (album, machine.flickr.borrow().count("editPhotos")),
        (in_order(), 1)
    );
}

#[test]
fn an_album_that_flickr_cuts_short_is_filled_one_by_one() {
    let librarian = Librarian::new(&machine(false), PHOTOS);
    librarian.machine.flickr.borrow_mut().most_in_an_edit = Some(70);
    librarian.publish_undisturbed().unwrap();
    assert_whole(&librarian);
    assert_eq!(librarian.albums(), [in_order()]);
}

#[test]
fn the_estimate_counts_the_calls_that_are_really_made() {
    let librarian = Librarian::new(&machine(false), PHOTOS);
    let (machine, session) = (&librarian.machine, librarian.session());
    let survey = machine
        .drive(
            crate::librarian::survey(&session, &librarian.candidates),
            None,
        )
        .unwrap()
        .unwrap();
    let plan = machine
        .drive(
            session.plan(librarian.candidates.clone(), Scope::default(), &survey),
            None,
        )
        .unwrap();
    let job = plan.job(&librarian.options, &Decisions::default());
    let (estimate, with_old_album) = (job.calls(|_| false), job.calls(|_| true));
    machine.drive(session.begin(job), None).unwrap().unwrap();
    assert_eq!(session.calls_left(), estimate);
    machine.flickr.borrow_mut().calls.clear();
    machine
        .drive(session.run(librarian.waiting_time), None)
        .unwrap()
        .unwrap();
    let made = machine.flickr.borrow().calls.len();
    assert!(
        made.abs_diff(estimate) < made / 20 && with_old_album > made + 150,
        "{estimate} for {made}"
    );
    assert_eq!(session.calls_left(), 0);
}
