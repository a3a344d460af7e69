//! An account that has photos from before Vitrine, or from another site.

use std::rc::Rc;

use vitrine_app::{Command, Decision, FileUse, Screen};
use vitrine_harvest::Identity;
use vitrine_publish::{Marker, TEST_SITE};

use crate::flickr::Photo;
use crate::not_public::{open, published};
use crate::tab::{Visit, colleague};
use crate::world::World;

const WEIR: &str = "id,Title,File,Link\n\
    PH-58-42,The old weir at Dolní Mill,https://library.test/scan_0917.jpg,https://www.library.test/items/show/17";

/// Each is a title, a caption, tags and the name of the file that it shows, between bars.
pub fn with_past(sheet: &str, photos: &[&str]) -> (Rc<World>, Visit) {
    let (world, visit) = open(sheet);
    photos
        .iter()
        .for_each(|photo| upload_by_hand(&world, photo));
    visit.press(Command::SelectAll);
    (world, visit)
}

pub fn upload_by_hand(world: &World, text: &str) {
    let mut parts = text.split('|').map(str::to_owned);
    let mut next = || parts.next().unwrap_or_default();
    let (title, description, tags) = (next(), next(), next());
    let uploaded = world.now() / 1000;
    world.flickr.borrow_mut().photos.push(Photo {
        title,
        description,
        tags,
        shows: Some(next()).filter(|name| !name.is_empty()),
        uploaded,
        ..Photo::default()
    });
}

pub fn answer(visit: &Visit, at: usize, label: &str) {
    let mut controls = visit
        .comparison(at)
        .unwrap()
        .answers
        .into_iter()
        .map(|(control, _)| control);
    visit.press(
        controls
            .find(|control| control.label == label)
            .unwrap()
            .command,
    );
}

pub fn marked(world: &World) -> Vec<String> {
    let photos = &world.flickr.borrow().photos;
    Vec::from_iter(
        photos
            .iter()
            .filter(|photo| photo.tags.contains("vitrine:id"))
            .map(|photo| photo.title.clone()),
    )
}

#[test]
fn a_record_is_held_back_by_its_address_its_whole_number_or_its_title() {
    let (link, number, title) = (
        "It links to the item.",
        "It has the number",
        "Its title is the same",
    );
    for (photo, reason) in [
        (
            "IMG_4411|See <a href=\"http://library.test/items/show/17/\">our catalogue</a>",
            link,
        ),
        ("IMG_4411|More at www.library.test/items/show/17#top.", link),
        (
            "IMG_4411||dc:identifier=httpswwwlibrarytestitemsshow17",
            link,
        ),
        ("IMG_4411|https://library.test/items/show/170", ""),
        ("IMG_4411|Call no. ph 58.42, 1912", number),
        ("PH_58_42.tif", number),
        (
            "IMG_4411|https://library.test/items/show/17?utm_source=flickr",
            link,
        ),
        ("City Library: The old weir at Dolní Mill", title),
        (
            "The old weir at Dolní Mill|PH-77-10. Another view is PH-58-42",
            number,
        ),
        ("The old wier at Dolní Mill|PH-58-42", number),
        ("The old weir at Dolní Mill (detail)|PH-58-42", number),
        ("IMG_4411||weir ph5842", number),
        ("SCAN-0917", number),
        ("IMG_4411|PH-58-420", ""),
        ("IMG_4411|PH-58-42a", ""),
        ("IMG_4411|PH-58-42-3", ""),
        ("IMG_4411|XPH-58-42", ""),
        ("IMG_4411|PH-584-2", ""),
        ("the old weir at Dolni mill.", title),
        ("The old weir at Dolní Mill (City Library)", title),
        ("The old weir at Dolní Mill - City Library, 1912", title),
        ("Old weir at Dolní Mill", title),
        ("The old wier at Dolní Mill (City Library)", title),
        ("The old weir", ""),
        ("The old weir at Dolní Mill 2", ""),
        ("The new bridge at Dolní Mill", ""),
        ("The old weir at Dolní Mill|PH-58-42", "A sure match."),
    ] {
        let (world, visit) = with_past(WEIR, &[photo]);
        visit.ask_for(Command::ReviewPublish);
        let found = visit
            .comparison(0)
            .map(|pair| pair.text)
            .unwrap_or_default();
        assert!(
            found.starts_with(reason) && found.is_empty() == reason.is_empty(),
            "{photo}: {found}"
        );
        assert!(
            visit
                .findings()
                .contains("1 photo on Flickr belongs to no record")
        );
        visit.press(Command::Start);
        assert_eq!(
            marked(&world).len(),
            usize::from(reason.is_empty()),
            "{photo}"
        );
    }
}

pub fn street(rows: &[(&str, &str)]) -> String {
    let row = |(id, title): &(&str, &str)| format!("\n{id},{title},https://library.test/{id}.jpg");
    format!("id,Title,File{}", String::from_iter(rows.iter().map(row)))
}

#[test]
fn one_click_accepts_the_sure_matches_and_adds_only_the_marker() {
    let sheet = street(&[
        ("A-101", "High Street"),
        (
            "A-102",
            "High \
    Street",
        ),
        ("A-103", "Quay"),
        ("A-104", "Lock"),
        ("A-105", "Ford"),
        ("A-106", "A-106"),
    ]);
    let past = [
        "High Street|By hand, A-102",
        "High Street|A-101",
        "Quay|A-103",
        "Quay, \
    again|A-103",
        "Lock",
        "A-106.jpg",
    ];
    let (world, visit) = with_past(&sheet, &past);
    visit.ask_for(Command::ReviewPublish);
    assert!(visit.findings().contains(
        "5 records are held back, since an earlier upload may show the same picture: 2 \
    sure, 3 to look at."
    ));
    visit.press(visit.control("Accept the sure matches").command);
    visit.press(Command::Start);
    assert_eq!(marked(&world), ["High Street", "High Street", "Ford"]);
    assert_eq!(
        world.flickr.borrow().photos[0].description,
        "By hand, A-102"
    );

    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(
        world.flickr.borrow().photos[0].description,
        "By hand, A-102"
    );
    let other = colleague(&world);
    other.choose_file(FileUse::Records, "sheet.csv", &sheet);
    assert_eq!(published(&world, &other).len(), past.len() + 1);
}

#[test]
fn an_answer_outlasts_a_reload_and_can_be_undone() {
    let (world, mut visit) = with_past(
        &street(&[("a", "Quay"), ("b", "Lock")]),
        &["Quay", "Quay (detail)", "Lock"],
    );
    visit.ask_for(Command::ReviewPublish);
    answer(&visit, 0, "Different");
    assert_eq!(
        visit.comparison(0).unwrap().photo.unwrap().label,
        "Quay (detail)"
    );
    answer(&visit, 0, "Same");
    answer(&visit, 1, "Different");
    answer(&visit, 1, "Take back");
    visit.reload();
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(marked(&world), ["Quay (detail)"]);

    visit.ask_for(Command::ReviewPublish);
    answer(&visit, 0, "Different");
    let tab = visit.new_tab();
    crate::history::lines(&tab);
    crate::history::press_on(&tab, 0, "Undo");
    world.settle();
    assert!(visit.review().is_none());
    visit.ask_for(Command::ReviewPublish);
    answer(&visit, 0, "Different");
    visit.press(Command::Start);
    assert_eq!(marked(&world), ["Quay (detail)", "Lock"]);
}

#[test]
fn one_photo_is_given_to_one_record_and_a_long_run_of_equal_titles_is_never_passed_unseen() {
    let (world, visit) = with_past(
        &street(&[("a", "Portrait"), ("b", "Portrait")]),
        &["Portrait"; 9],
    );
    visit.ask_for(Command::ReviewPublish);
    answer(&visit, 0, "Same");
    (0..7).for_each(|_| answer(&visit, 1, "Different"));
    assert!(visit.comparison(1).unwrap().text.starts_with("More photos"));
    visit.press(Command::Start);
    assert_eq!((marked(&world).len(), world.photos().len()), (1, 9));

    visit.ask_for(Command::ReviewPublish);
    visit.press(Command::Decide(Decision::NoneOfTheRest));
    visit.press(Command::CloseReview);
    world.pass(std::time::Duration::from_secs(60));
    upload_by_hand(&world, "Portrait (new)");
    visit.ask_for(Command::ReviewPublish);
    assert_eq!(
        visit.comparison(0).unwrap().photo.unwrap().label,
        "Portrait (new)"
    );
}

#[test]
fn after_a_move_a_photo_gets_the_new_marker_and_is_not_sent_again() {
    let (world, visit) = crate::tab::ready_to_publish();
    world.repository.borrow_mut().records[0].title = "The old weir at Dolní Mill".into();
    visit.press(Command::Refresh(vitrine_app::Fetch::Everything));
    visit.carry_out(Command::ReviewPublish);
    let (photos, tags) = (
        world.photos(),
        world
            .flickr
            .borrow()
            .photos
            .iter()
            .map(|photo| photo.tags.clone())
            .collect::<Vec<_>>(),
    );

    visit.choose_file(FileUse::Records, "sheet.csv", WEIR);
    assert_eq!(published(&world, &visit), photos);
    visit.ask_for(Command::ReviewPublish);
    answer(&visit, 0, "Same");
    visit.press(Command::Start);
    let moved = Vec::from_iter(
        world
            .flickr
            .borrow()
            .photos
            .iter()
            .filter(|photo| !tags.contains(&photo.tags))
            .map(|photo| photo.tags.matches("vitrine:id").count()),
    );
    assert_eq!(moved, [1]);
    let other = colleague(&world);
    other.choose_file(FileUse::Records, "sheet.csv", WEIR);
    assert_eq!(published(&world, &other), photos);
    other.ask_for(Command::ReviewPublish);
    assert!(other.comparison(0).is_none());
}

#[test]
fn numbers_and_news_cover_photos_that_have_no_record_but_not_the_test_picture() {
    let (world, visit) = with_past(WEIR, &["IMG_4411", "IMG_4412"]);
    let test_picture = Identity {
        site: TEST_SITE.into(),
        key: "1".into(),
    };
    upload_by_hand(
        &world,
        &format!("Test||{}", Marker::of(&test_picture).tag()),
    );
    for photo in &mut world.flickr.borrow_mut().photos {
        (photo.is_public, photo.views, photo.comments) =
            (true, 5, vec![("visitor", "That is my aunt")]);
    }
    visit.go(Screen::OnFlickr);
    visit.press(Command::LookForNews);
    let shown = visit.on_flickr();
    assert_eq!(
        (shown.summary.as_str(), shown.charts[0].total.as_str()),
        ("2 photos on Flickr, 2 public", "10")
    );
    assert_eq!(shown.collections[0].name.label, "Not matched to a record");
    assert_eq!(visit.inbox().marks[0].1, "All (2)");
}

#[test]
fn an_old_address_counts_and_a_second_photo_with_the_title_leaves_a_match_unsure() {
    let sheet = "id,Title,File,Formerly\nCD-1101,The stone,https://library.test/a.jpg,https://old.test/photo.php?id=2";
    for past in [
        &["IMG_1|https://old.test/photo.php?id=2"][..],
        &["Stone"],
        &["The stone|CD-1101 verso", "The stone"],
    ] {
        let (_world, visit) = with_past(sheet, past);
        visit.ask_for(Command::ReviewPublish);
        assert!(
            visit.findings().contains("0 sure, 1 to look at"),
            "{past:?}"
        );
    }
}

#[test]
fn a_row_that_is_said_not_to_be_an_earlier_row_is_still_compared() {
    let (world, visit) = open("id,Title,File\n1,Weir,https://library.test/a.jpg");
    published(&world, &visit);
    upload_by_hand(&world, "Kappa yard");
    let other = colleague(&world);
    other.choose_file(
        FileUse::Records,
        "sheet.csv",
        "id,Title,File\n1,Kappa yard,https://library.test/b.jpg",
    );
    other.press(Command::SelectAll);
    other.ask_for(Command::ReviewPublish);
    other.press(other.control("They are new pictures").command);
    assert!(other.comparison(0).is_some());
    other.press(Command::Start);
    assert_eq!(world.photos().len(), 2);
}
