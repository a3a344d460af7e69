//! Each record's state on Flickr, the numbers, and what visitors add.

use std::rc::Rc;

use vitrine_app::{Command, Fetch, Mark, Screen, View};
use vitrine_flickr::Visibility;
use vitrine_publish::Badge;

use crate::browser::Profile;
use crate::flickr::Photo;
use crate::tab::{Visit, ready_to_publish};
use crate::world::World;

fn published() -> (Rc<World>, Visit) {
    let (world, visit) = ready_to_publish();
    visit.press(Command::ChooseVisibility(Visibility::Public));
    visit.carry_out(Command::ReviewPublish);
    (world, visit)
}

fn badges(visit: &Visit) -> Vec<Vec<Badge>> {
    (0..)
        .map_while(|at| visit.record_card(at))
        .map(|card| card.badges)
        .collect()
}

#[test]
fn any_browser_shows_each_records_state() {
    let (world, mut visit) = published();
    {
        let photos = &mut world.flickr.borrow_mut().photos;
        photos[1].is_public = false;
        photos[4].is_deleted = true;
        let (title, description, tags) = (
            photos[2].title.clone(),
            photos[2].description.clone(),
            photos[2].tags.clone(),
        );
        photos.push(Photo {
            title,
            description,
            tags,
            ..Photo::default()
        });
    }
    world.repository.borrow_mut().records[3].title = "Changed".into();
    let mut colleague = Visit::open(&Profile::new(&world));
    colleague.select_all("quays");
    colleague.sign_in_to_flickr();
    colleague.go(Screen::Collections);
    visit.reload();
    visit.go(Screen::Collections);
    visit.press(Command::Refresh(Fetch::Everything));
    // The second copy of C lacks its date.
    use Badge::{Changed, Duplicated, New, Private, Public, TakenDown};
    let both = [
        vec![Public],
        vec![Private],
        vec![Public, Private, Changed, Duplicated],
        vec![Public, Changed],
    ];
    assert_eq!(
        (&badges(&visit)[..4], &badges(&colleague)[..4]),
        (&both[..], &both[..])
    );
    assert_eq!(
        (&badges(&visit)[4], &badges(&colleague)[4]),
        (&vec![TakenDown], &vec![New])
    );
    assert!(
        colleague
            .record_card(1)
            .unwrap()
            .photo_page
            .unwrap()
            .contains("/1@N01/1")
    );
    colleague.press(Command::ShowView(View::Badge(Private)));
    assert_eq!(colleague.titles(), "B* C*");
    let tiles = Vec::from_iter(
        (0..)
            .map_while(|at| visit.collection_card(at))
            .filter_map(|card| card.on_flickr),
    );
    assert_eq!(tiles, ["7 photos on Flickr, 5 public"]);
}

#[test]
fn a_takedown_goes_on_once_flickr_has_given_the_permission() {
    let (world, mut visit) = published();
    visit.go(Screen::Collections);
    visit.press(Command::ClearSelection);
    visit.press(Command::Tick {
        at: 1,
        is_ticked: true,
        as_range: false,
    });
    visit.press(Command::ReviewDelete);
    visit.press(Command::AskForPermissionToDelete);
    visit.reload_with("?oauth_token=request&oauth_verifier=verifier");
    assert!(!world.flickr.borrow().photos[1].is_deleted);
    assert!(visit.review().unwrap().can_start);
    visit.press(Command::Start);
    let deleted = Vec::from_iter(
        world
            .flickr
            .borrow()
            .photos
            .iter()
            .filter(|photo| photo.is_deleted)
            .map(|photo| photo.title.clone()),
    );
    assert_eq!(deleted, ["B"]);
}

#[test]
fn numbers_that_flickr_does_not_give_are_unknown_and_visits_make_a_chart() {
    let (world, mut visit) = published();
    for views in [10, 25] {
        world.flickr.borrow_mut().photos[2].views = views;
        world.pass(std::time::Duration::from_secs(86_400));
        visit.reload();
        visit.go(Screen::OnFlickr);
    }
    let charts = visit.on_flickr().charts;
    assert_eq!([&charts[0].total, &charts[1].total], ["25", "Unknown"]);
    assert_eq!(
        Vec::from_iter(charts[0].points.iter().map(|(_, right, up)| (*right, *up))),
        [(0, 0), (1_000, 1_000)]
    );
    assert_eq!(visit.most_viewed(1)[0].name.label, "C");
    assert!(visit.download(Command::DownloadNumbers).contains(",25,,0"));
}

#[test]
fn news_is_gathered_once_and_keeps_its_marks() {
    let (world, mut visit) = published();
    world.flickr.borrow_mut().photos[2].comments = vec![
        ("2@N01", "=SUM(1) is <b>my</b> aunt &amp; uncle"),
        ("1@N01", "Thank you"),
    ];
    visit.go(Screen::OnFlickr);
    visit.press(Command::LookForNews);
    let item = visit.news_item(None, 0).unwrap();
    assert_eq!(
        (
            item.title.as_str(),
            item.entries.len(),
            visit.news_count(None)
        ),
        ("C", 2, 1)
    );
    assert_eq!(item.entries[0].heading.label, "Comment by Ada, 1970-01-01");
    visit.press(item.entries[0].marks[0].command.clone());
    visit.reload();
    let asked =
        || ["getInfo", "comments.getList"].map(|method| world.flickr.borrow().count(method));
    let before = asked();
    visit.press(Command::LookForNews);
    assert_eq!((asked(), before[1]), (before, 1));
    assert_eq!(
        [Mark::New, Mark::Useful].map(|mark| visit.news_count(Some(mark))),
        [0, 1]
    );
    let csv = visit.download(Command::DownloadContributions);
    assert!(
        csv.contains("comment,\"'=SUM(1) is my aunt & uncle\",Ada,1970-01-01,")
            && csv.contains("library.test"),
        "{csv}"
    );
}

#[test]
fn the_selection_bar_acts_on_nothing_that_is_out_of_sight() {
    let (_, visit) = published();
    visit.go(Screen::Collections);
    visit.press(Command::Search("show/3".into()));
    let labels = || {
        Vec::from_iter(
            visit
                .selection()
                .actions
                .into_iter()
                .map(|action| action.label),
        )
    };
    assert_eq!(
        (labels(), visit.selection().can_edit),
        (vec!["Untick the 6 not on show".into()], false)
    );
    visit.press(Command::UntickUnshown);
    assert_eq!(
        labels(),
        ["Make public", "Hide", "Delete", "Replace pictures"]
    );
    assert_eq!(visit.selection().counts, "1 shown, 1 selected");
}
