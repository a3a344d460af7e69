//! The list of a large account is kept, and brought up to date from what has changed.

use std::rc::Rc;
use std::time::Duration;

use vitrine_app::{Command, Screen};

use crate::flickr::Photo;
use crate::tab::{Visit, colleague};
use crate::world::World;

const PHOTOS: usize = 2_200;
const DAY: Duration = Duration::from_secs(86_400);

fn add(world: &World, title: &str, uploaded: u64) {
    let photo = Photo {
        title: title.into(),
        uploaded,
        updated: Some(uploaded),
        views: 1,
        is_public: true,
        ..Photo::default()
    };
    world.flickr.borrow_mut().photos.push(photo);
}

fn read_once() -> (Rc<World>, Visit) {
    let world = World::new();
    world.checks_drawing.set(false);
    let mut visit = colleague(&world);
    (0..PHOTOS as u64).for_each(|number| add(&world, "Old", 1_500_000_000 + number));
    world.pass(DAY);
    visit.go(Screen::Collections);
    visit.reload();
    world.pass(DAY);
    (world, visit)
}

/// How many pages of the list a reload asks for, and what On Flickr then says.
fn later_visit(world: &World, visit: &mut Visit) -> (usize, String) {
    visit.go(Screen::Settings);
    world.flickr.borrow_mut().calls.clear();
    visit.reload();
    visit.go(Screen::OnFlickr);
    (
        world.flickr.borrow().count("people.getPhotos"),
        visit.on_flickr().summary,
    )
}

#[test]
fn a_later_visit_with_a_summary_asks_only_for_what_has_changed() {
    let (world, mut visit) = read_once();
    world.repository.borrow_mut().records[0].title = "North Quay".into();
    {
        let oldest = &mut world.flickr.borrow_mut().photos[0];
        (oldest.title, oldest.is_public, oldest.updated) =
            ("North Quay".into(), false, Some(world.now() / 1_000));
    }
    add(&world, "New", world.now() / 1_000);
    world.pass(DAY);
    assert_eq!(
        later_visit(&world, &mut visit),
        (1, "2,201 photos on Flickr, 2,200 public".into())
    );
    world.pass(DAY);
    assert_eq!(
        later_visit(&world, &mut visit),
        (1, "2,201 photos on Flickr, 2,200 public".into())
    );
    visit.ask_for(Command::ReviewPublish);
    assert_eq!(visit.comparison(0).unwrap().title, "North Quay");
    assert!(
        world.flickr.borrow().calls.len() <= 15,
        "{:?}",
        world.flickr.borrow().calls
    );
}

#[test]
fn a_total_that_disagrees_means_a_full_read_even_if_a_late_photo_makes_up_for_a_deleted_one() {
    for is_made_up in [false, true] {
        let (world, mut visit) = read_once();
        world.flickr.borrow_mut().photos[3].is_deleted = true;
        if is_made_up {
            add(&world, "Listed late", 1_600_000_000);
        }
        let (pages, summary) = later_visit(&world, &mut visit);
        assert_eq!(
            (pages, &summary[..5]),
            (6, if is_made_up { "2,200" } else { "2,199" })
        );
        assert_eq!(later_visit(&world, &mut visit).0, 1);
    }
}

#[test]
fn a_list_that_is_short_or_damaged_is_not_gone_by() {
    let (world, mut visit) = read_once();
    world.flickr.borrow_mut().photos[3].is_deleted = true;
    world.flickr.borrow_mut().short_lists = 100;
    assert_eq!(
        visit.ask_for(Command::ReviewPublish).headline,
        "There is nothing new to upload."
    );
    world.flickr.borrow_mut().short_lists = 0;
    assert_eq!(later_visit(&world, &mut visit).0, 6);
    for (key, row) in visit.profile().database.borrow_mut().values_mut().flatten() {
        if key.ends_with("all\n000001") {
            row.truncate(50);
        }
    }
    assert_eq!(
        later_visit(&world, &mut visit),
        (6, "2,199 photos on Flickr, 2,199 public".into())
    );
    assert_eq!(later_visit(&world, &mut visit).0, 1);
}

#[test]
fn views_are_of_the_day_on_which_she_last_asked_in_every_tab() {
    let (world, mut visit) = read_once();
    let other = visit.new_tab();
    world
        .flickr
        .borrow_mut()
        .photos
        .iter_mut()
        .for_each(|photo| photo.views = 2);
    later_visit(&world, &mut visit);
    let views = |visit: &Visit| {
        (
            visit.on_flickr().charts[0].total.clone(),
            visit.on_flickr().read_at.unwrap().contains("today"),
        )
    };
    assert_eq!(views(&visit), ("2,200".into(), false));
    visit.press(Command::ReadNumbers);
    assert_eq!(
        (views(&visit), visit.on_flickr().charts[0].points.len()),
        (("4,400".into(), true), 2)
    );
    world.pass(Duration::from_secs(700));
    other.go(Screen::OnFlickr);
    assert_eq!(views(&other).0, "4,400");
}

#[test]
fn a_first_look_takes_comments_first_keeps_within_the_budget_and_goes_on_next_time() {
    let (world, visit) = read_once();
    world.flickr.borrow_mut().photos[0].comments = vec![("2@N01", "My aunt")];
    visit.go(Screen::OnFlickr);
    visit.press(Command::ReadNumbers);
    let look = || {
        visit.press(Command::LookForNews);
        visit.inbox().outcome[0].text.clone()
    };
    assert_eq!(
        look(),
        "1 new contribution so far. Look again for the other 1,600 photos."
    );
    world
        .flickr
        .borrow_mut()
        .photos
        .iter_mut()
        .skip(1)
        .for_each(|photo| photo.comments = vec![("2@N01", "Nice")]);
    visit.press(Command::ReadNumbers);
    look();
    assert!(look().contains("look again in an hour"));
    assert!(world.flickr.borrow().busiest_hour() <= 3_010);
    world.pass(DAY);
    look();
    look();
    assert_eq!(visit.news_count(None), PHOTOS);
}

#[test]
fn a_photo_that_was_deleted_on_flickr_is_asked_about_once() {
    let (world, mut visit) = read_once();
    visit.carry_out(Command::ReviewPublish);
    world.flickr.borrow_mut().photos[PHOTOS..]
        .iter_mut()
        .for_each(|photo| photo.is_deleted = true);
    later_visit(&world, &mut visit);
    later_visit(&world, &mut visit);
    visit.ask_for(Command::ReviewPublish);
    assert!(
        visit
            .findings()
            .contains("7 photos were published before and then deleted")
    );
    assert_eq!(world.flickr.borrow().count("getInfo"), 0);
}
