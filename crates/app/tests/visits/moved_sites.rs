//! A library goes over to another platform, and its photos are from the old one.

use std::rc::Rc;

use vitrine_app::{Command, Fetch, FileUse};
use vitrine_rules::Field;

use crate::browser::Profile;
use crate::repository::{ADDRESS, CONTENTDM_ITEM};
use crate::tab::{Visit, colleague};
use crate::world::World;

const TITLES: [&str; 3] = ["North Quay", "Salt Row", "Timber Wharf"];

/// Published from CONTENTdm, with a creator's name withheld.
fn published() -> (Rc<World>, Visit) {
    let world = World::new();
    {
        let repository = &mut *world.repository.borrow_mut();
        repository.records.clear();
        TITLES
            .iter()
            .for_each(|title| repository.add("quays", title));
        (repository.is_contentdm, repository.records[1].creator) = (true, Some("Ada Lind".into()));
    }
    let mut visit = Visit::open(&Profile::new(&world));
    visit.select_all("quays");
    visit.sign_in_to_flickr();
    visit.correct(1, Field::Line("Creator".into()), "Unknown");
    visit.carry_out(Command::ReviewPublish);
    (world, visit)
}

pub fn reconnect(visit: &Visit) {
    visit.press(Command::Connect(ADDRESS.into()));
    visit.press(Command::OpenCollection("quays".into()));
    visit.press(Command::Refresh(Fetch::Afresh));
    visit.press(Command::SelectAll);
}

fn accept_matches(visit: &Visit) -> String {
    assert_eq!(
        visit.ask_for(Command::MatchEarlierUploads).matched.unwrap(),
        "Matched: 3 sure, 0 to look at"
    );
    visit.press(visit.control("Accept the sure").command);
    let promises = visit.promises();
    visit.press(Command::Start);
    promises
}

fn descriptions(world: &World) -> Vec<String> {
    world
        .flickr
        .borrow()
        .photos
        .iter()
        .map(|photo| photo.description.clone())
        .collect()
}

#[test]
fn on_the_same_host_its_photos_get_the_new_marker_and_link_and_their_corrections_follow() {
    for is_own_browser in [true, false] {
        let (world, first) = published();
        let visit = if is_own_browser {
            first
        } else {
            let other = colleague(&world);
            other.choose_file(
                FileUse::Settings,
                "settings.json",
                &first.download(Command::ExportSettings),
            );
            other
        };
        let before = descriptions(&world);
        world.repository.borrow_mut().is_contentdm = false;
        reconnect(&visit);
        assert_eq!(
            visit.ask_for(Command::ReviewPublish).headline,
            "There is nothing new to upload."
        );
        assert_eq!(
            accept_matches(&visit),
            "Add Vitrine's marker tag to 3 photos. Replace the link to the earlier site in 3 photos. \
             Carry the corrections over to 1 record."
        );
        assert_eq!(
            descriptions(&world),
            Vec::from_iter(
                before
                    .iter()
                    .map(|text| text.replace(CONTENTDM_ITEM, "/items/show/"))
            )
        );
        assert!(
            world.flickr.borrow().photos.iter().all(|photo| photo
                .tags
                .matches("vitrine:id")
                .count()
                == 1)
        );
        assert_eq!(
            visit.ask_for(Command::ReviewUpdate).headline,
            "Nothing will be changed."
        );
        assert!(
            !visit.findings().contains("by hand") && !visit.findings().contains("edited on"),
            "{}",
            visit.findings()
        );
        let stranger = colleague(&world);
        assert!(
            stranger
                .ask_for(Command::ReviewPublish)
                .headline
                .starts_with("There is nothing new")
                && stranger.comparison(0).is_none()
        );
    }
}

#[test]
fn what_was_edited_on_flickr_outlasts_the_move_and_the_next_update() {
    let (world, visit) = published();
    world.flickr.borrow_mut().photos[0]
        .description
        .insert_str(0, "A reader knows more. ");
    let row = |(at, title)| {
        format!(
            "\nn{at},{title},1926,https://library.test/{at}.jpg,https://new.test/record?id={at}&v=1"
        )
    };
    let sheet = format!(
        "id,Title,Date,File,Link{}",
        String::from_iter(TITLES.iter().enumerate().map(row))
    );
    visit.choose_file(FileUse::Records, "sheet.csv", &sheet);
    accept_matches(&visit);
    visit.carry_out(Command::ReviewUpdate);
    let now = descriptions(&world);
    assert!(
        now[0].starts_with("A reader knows more.")
            && now[0].contains("https://new.test/record?id=0&amp;v=1"),
        "{now:?}"
    );
    assert!(
        now[1].contains("1926") && now[1].contains("Unknown") && !now[0].contains("library.test"),
        "{now:?}"
    );
}

#[test]
fn a_photo_that_was_deleted_before_the_move_does_not_come_back() {
    let (world, mut visit) = published();
    visit.select_only(2);
    visit.press(Command::ReviewDelete);
    visit.press(Command::AskForPermissionToDelete);
    visit.reload_with("?oauth_token=request&oauth_verifier=verifier");
    visit.press(Command::Start);
    world.repository.borrow_mut().is_contentdm = false;
    reconnect(&visit);
    visit.ask_for(Command::ReviewPublish);
    assert!(
        visit
            .findings()
            .contains("1 photo was published before and then deleted")
    );
    visit.press(Command::Start);
    assert_eq!(world.photos(), TITLES);
}

#[test]
fn a_link_that_staff_added_is_not_taken_for_the_old_one() {
    let (world, _) = published();
    let story = r#" <a href="https://history.test/story/1">https://history.test/story/1</a>"#;
    world.flickr.borrow_mut().photos[0]
        .description
        .push_str(story);
    world.repository.borrow_mut().is_contentdm = false;
    accept_matches(&colleague(&world));
    assert!(descriptions(&world)[0].ends_with(&format!("/items/show/0</a>{story}")));
}

#[test]
fn records_that_were_imported_again_under_new_numbers_are_held_back() {
    let (world, visit) = published();
    {
        let repository = &mut *world.repository.borrow_mut();
        repository
            .records
            .iter_mut()
            .for_each(|record| record.is_deleted = true);
        TITLES
            .iter()
            .for_each(|title| repository.add("quays", title));
    }
    reconnect(&visit);
    for visit in [visit, colleague(&world)] {
        visit.ask_for(Command::ReviewPublish);
        assert!(visit.findings().contains("3 records are held back"));
    }
}

#[test]
fn photos_can_be_matched_back_in_the_browser_that_moved_them_and_in_one_that_knew_them_before() {
    let (world, visit) = published();
    let other = colleague(&world);
    other.carry_out(Command::ReviewPublish);
    world.repository.borrow_mut().is_contentdm = false;
    reconnect(&visit);
    accept_matches(&visit);
    world.repository.borrow_mut().is_contentdm = true;
    for visit in [&other, &visit] {
        reconnect(visit);
        visit.ask_for(Command::ReviewPublish);
        assert!(
            visit.findings().contains("3 records are held back"),
            "{}",
            visit.findings()
        );
    }
    accept_matches(&visit);
    assert_eq!(world.photos(), TITLES);
}

#[test]
fn a_photo_whose_title_was_corrected_is_known_by_the_one_that_it_had() {
    let (world, visit) = published();
    visit.correct(0, Field::TITLE, "Something else");
    visit.carry_out(Command::ReviewUpdate);
    world.repository.borrow_mut().is_contentdm = false;
    reconnect(&visit);
    assert_eq!(
        visit.ask_for(Command::ReviewPublish).headline,
        "There is nothing new to upload."
    );
}

#[test]
fn a_record_that_was_corrected_at_both_sites_changes_no_photo_unasked() {
    let (world, visit) = published();
    for is_contentdm in [false, true] {
        world.repository.borrow_mut().is_contentdm = is_contentdm;
        reconnect(&visit);
        accept_matches(&visit);
        if !is_contentdm {
            visit.correct(1, Field::Line("Creator".into()), "A later finding");
        }
        visit.carry_out(Command::ReviewUpdate);
        assert!(descriptions(&world)[1].contains("A later finding"));
    }
    visit.ask_for(Command::ReviewUpdate);
    assert!(visit.control("Overwrite").label.contains("catalogue's"));
}
