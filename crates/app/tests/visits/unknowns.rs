//! A librarian who accepts every default, on days when something cannot be known.

use vitrine_app::{Command, Decision, Fetch, PhotoGroup, RuleText, Screen, TextBox};
use vitrine_flickr::Visibility;
use vitrine_publish::Badge;

use crate::browser::Profile;
use crate::flickr::Photo;
use crate::publishing::ALL;
use crate::tab::{Visit, first_visit, ready_to_publish};
use crate::updating::published_publicly;
use crate::world::World;

#[test]
fn a_list_that_ends_early_implies_no_withdrawal_and_is_read_whole_next_time() {
    let (world, visit) = published_publicly();
    world.repository.borrow_mut().ends_at = Some(6);
    visit.press(Command::Refresh(Fetch::Afresh));
    assert_eq!(visit.list().status, "Stopped after 6 records");
    assert!(
        visit
            .list()
            .notes
            .concat()
            .contains("records may be missing")
    );
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(world.public_photos(), ALL);

    world.repository.borrow_mut().ends_at = None;
    visit.press(Command::Refresh(Fetch::Changes));
    assert_eq!(visit.list().status, "Loaded 7 records");
    assert!(
        !world
            .repository
            .borrow()
            .lists
            .iter()
            .rev()
            .take(3)
            .any(|list| list.contains_key("from"))
    );
}

#[test]
fn many_photos_are_hidden_only_on_request_and_can_be_restored() {
    let (world, visit) = published_publicly();
    let withdraw = |is_deleted| {
        for record in &mut world.repository.borrow_mut().records[..4] {
            record.is_deleted = is_deleted;
        }
    };
    withdraw(true);
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(world.public_photos(), ALL);

    visit.ask_for(Command::ReviewUpdate);
    visit.press(visit.control("Make them private").command);
    let photos = visit.reviewed_photos(PhotoGroup::Withdrawn, 9);
    let spared = photos.iter().find(|photo| photo.title == "B").unwrap();
    visit.press(Command::Decide(Decision::Include(
        spared.marker.unwrap(),
        false,
    )));
    assert_eq!(visit.review().unwrap().headline, "Make 3 photos private.");
    visit.press(Command::Start);
    assert_eq!(
        visit.batch().unwrap().status,
        "Finished: 0 changed, 3 made private, 3 left alone, 0 failed"
    );

    withdraw(false);
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(world.public_photos(), ["B", "E", "F", "G"]);
    visit.ask_for(Command::ReviewUpdate);
    visit.press(visit.control("Show them again").command);
    assert!(visit.review().unwrap().goes_public);
    visit.press(Command::Start);
    assert_eq!(world.public_photos(), ALL);
}

#[test]
fn a_short_list_is_read_again_and_one_that_stays_short_holds_uploads_back() {
    let (world, _first) = published_publicly();
    let mut colleague = Visit::open(&Profile::new(&world));
    colleague.select_all("quays");
    colleague.sign_in_to_flickr();

    world.flickr.borrow_mut().short_lists = 2;
    assert_eq!(colleague.ask_for(Command::ReviewPublish).cautions, []);
    world.flickr.borrow_mut().short_lists = 3;
    let review = colleague.ask_for(Command::ReviewPublish);
    assert!(review.cautions[0].text.contains("3 short of its own total"));
    colleague.press(Command::Start);
    assert_eq!(world.photos(), ALL);
}

#[test]
fn a_preset_is_never_taken_for_absent_on_a_guess() {
    let remedies = |visit: &Visit| {
        Vec::from_iter(visit.banners().iter().map(|banner| {
            banner
                .controls
                .iter()
                .any(|control| control.command == Command::GoOnWithoutPreset)
        }))
    };
    for (status, on_a_first_visit, after_it_was_seen) in [
        (404, &[][..], [true]),
        (403, &[true], [true]),
        (429, &[false], [false]),
    ] {
        let world = World::new();
        world.preset.borrow_mut().0 = status;
        assert_eq!(
            remedies(&Visit::open(&Profile::new(&world))),
            on_a_first_visit,
            "{status}"
        );

        let (world, mut visit) = first_visit();
        world.preset.borrow_mut().0 = status;
        visit.reload();
        assert_eq!(remedies(&visit), after_it_was_seen, "{status}");
        if after_it_was_seen == [true] {
            visit.press(Command::GoOnWithoutPreset);
            visit.reload();
            assert_eq!(visit.notices(), "", "{status}");
        }
    }
}

#[test]
fn a_broken_rule_changes_no_photo_and_is_named() {
    for text_box in [TextBox::Rule(0, RuleText::Title), TextBox::LinePattern] {
        let (_world, visit) = published_publicly();
        visit.press(Command::Type(text_box, "%dc:title,/(/%".into()));
        assert_eq!(
            visit.ask_for(Command::ReviewUpdate).headline,
            "Nothing will be changed."
        );
        assert!(
            visit
                .findings()
                .contains("7 photos are on Flickr and will be left unchanged.")
        );
        assert!(visit.findings().contains("has a mistake"));
    }
}

#[test]
fn a_broken_rule_does_not_reach_a_photo_that_is_listed_late() {
    let (world, mut visit) = ready_to_publish();
    world.unreadable.borrow_mut().push("/upload/");
    visit.ask_for(Command::ReviewPublish);
    visit.send(Command::Start);
    assert!(world.run_until(|| world.photos().len() == 1));
    let late = world.flickr.borrow_mut().photos.remove(0);
    let described = late.description.clone();
    visit.reload();
    visit.press(Command::Type(
        TextBox::Rule(0, RuleText::Line(0)),
        "%dc:title,/(/%".into(),
    ));
    visit.press(Command::SelectAll);
    visit.ask_for(Command::ReviewPublish);
    world.flickr.borrow_mut().photos.push(late);
    visit.press(Command::Start);
    assert_eq!(world.photos(), ALL);
    assert_eq!(world.flickr.borrow().photos[0].description, described);
}

#[test]
fn an_update_names_the_line_that_it_removes() {
    let (world, visit) = published_publicly();
    let described = world.flickr.borrow().photos[0].description.clone();
    assert!(described.contains("Date"), "{described}");
    for line in 0..20 {
        visit.press(Command::Type(
            TextBox::Rule(0, RuleText::Line(line)),
            String::new(),
        ));
    }
    visit.press(Command::Type(
        TextBox::Rule(0, RuleText::LineLabel(0)),
        "Name".into(),
    ));
    visit.press(Command::Type(
        TextBox::Rule(0, RuleText::Line(0)),
        "%dc:title%".into(),
    ));
    visit.ask_for(Command::ReviewUpdate);
    let headline = visit.promises();
    assert!(
        headline.contains("Remove the Date line from 7 photos."),
        "{headline}"
    );
    assert!(
        headline.contains("Add the Name line to 7 photos."),
        "{headline}"
    );
}

#[test]
fn a_takedown_covers_every_copy_and_is_remembered() {
    let (world, mut visit) = published_publicly();
    let tags = world.flickr.borrow().photos[0].tags.clone();
    world.flickr.borrow_mut().photos.push(Photo {
        tags,
        is_public: true,
        ..Photo::default()
    });
    visit.press(Command::AskForPermissionToDelete);
    visit.reload_with("?oauth_token=request&oauth_verifier=verifier");
    let headline = visit.ask_for(Command::ReviewDelete).headline;
    assert_eq!(
        headline,
        "7 photos will be deleted from Flickr, and so will 1 duplicate."
    );
    visit.press(Command::Decide(Decision::ConfirmDeletion(true)));
    visit.press(Command::Start);
    assert_eq!(
        visit.batch().unwrap().status,
        "Finished: 7 deleted, 0 left alone, 0 failed"
    );
    assert_eq!(visit.record_card(0).unwrap().badges, [Badge::TakenDown]);

    let mut colleague = Visit::open(&Profile::new(&world));
    colleague.select_all("quays");
    colleague.sign_in_to_flickr();
    colleague.choose_file(
        vitrine_app::FileUse::Ledger,
        "ledger.json",
        &visit.download(Command::ExportLedger),
    );
    for librarian in [visit, colleague] {
        librarian.go(Screen::Publish);
        librarian.carry_out(Command::ReviewPublish);
    }
    assert!(
        world
            .flickr
            .borrow()
            .photos
            .iter()
            .all(|photo| photo.is_deleted)
    );
}

#[test]
fn an_older_warning_does_not_fail_a_change_of_privacy() {
    let (world, visit) = ready_to_publish();
    world.refused.borrow_mut().push("flickr.photos.setDates");
    visit.carry_out(Command::ReviewPublish);
    assert!(visit.batch().unwrap().retry.is_some());
    let status = visit.carry_out(Command::ReviewVisibility(Visibility::Public));
    assert_eq!(status, "Finished: 7 made public, 0 left alone, 0 failed");
}
