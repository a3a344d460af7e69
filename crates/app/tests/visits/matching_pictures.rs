//! Matching earlier uploads by their pictures.

use vitrine_app::{Command, FileUse, PhotoGroup, Screen};
use vitrine_rules::Field;

use crate::earlier_uploads::{answer, marked, street, with_past};
use crate::tab::{Visit, colleague};

fn matched(visit: &Visit) -> String {
    visit.ask_for(Command::MatchEarlierUploads).matched.unwrap()
}

#[test]
fn a_picture_is_one_kind_of_evidence_and_one_that_differs_clears_the_rest() {
    for (past, sure, to_look_at) in [
        (&["IMG_4411|||A-101.jpg"][..], 0, 1),
        (&["High Street|||A-101.jpg"], 1, 0),
        (&["IMG_4411|Number A-101||A-101.jpg"], 1, 0),
        (&["High Stret|||A-101.jpg"], 1, 0),
        (&["High Street|||other.jpg"], 0, 0),
        (&["High Street|A-101||other.jpg"], 0, 0),
        (&["High Street|||blank.jpg"], 0, 0),
        (
            &["High Street|||other.jpg", "High Street|||A-101.jpg"],
            1,
            0,
        ),
        (&["High Street|||A-101.jpg", "Copy|||A-101.jpg"], 0, 1),
        (&["High Street|A-102||A-101.jpg"], 0, 1),
    ] {
        let (_world, visit) = with_past(&street(&[("A-101", "High Street")]), past);
        assert_eq!(
            matched(&visit),
            format!("Matched: {sure} sure, {to_look_at} to look at"),
            "{past:?}"
        );
    }
}

#[test]
fn two_blank_backs_are_neither_matched_nor_cleared() {
    let (_world, visit) = with_past(
        &street(&[("blank-1", "Postcard")]),
        &["Postcard|||blank-2.jpg"],
    );
    assert_eq!(matched(&visit), "Matched: 0 sure, 1 to look at");
    assert!(
        visit
            .shown_comparison()
            .unwrap()
            .text
            .contains("show too little")
    );
}

#[test]
fn in_a_run_of_equal_titles_each_is_offered_its_own_picture_and_the_new_one_goes_ahead() {
    let names = Vec::from_iter((0..30).map(|number| format!("p{number}")));
    let past = Vec::from_iter(
        names[1..]
            .iter()
            .map(|name| format!("Portrait|By hand: {}||{name}.jpg", &name[1..])),
    );
    let sheet = street(&Vec::from_iter(
        names.iter().map(|name| (name.as_str(), "Portrait")),
    ));
    let (world, visit) = with_past(&sheet, &Vec::from_iter(past.iter().map(String::as_str)));
    visit.ask_for(Command::ReviewPublish);
    assert_eq!(matched(&visit), "Matched: 0 sure, 29 to look at");
    for number in 1..30 {
        let pair = visit.shown_comparison().unwrap();
        assert_eq!(pair.caption, format!("By hand: {number}"));
        visit.press(pair.answers[0].0.command.clone());
    }
    visit.press(Command::Start);
    assert_eq!((marked(&world).len(), world.photos().len()), (30, 30));
}

#[test]
fn matching_from_on_flickr_only_adds_markers_and_what_it_saw_holds_in_every_browser() {
    let sheet = street(&[("a", "Quay"), ("b", "Lock"), ("c", "Ford")]);
    let (world, mut visit) = with_past(
        &sheet,
        &["Quay (City Library)|By hand||a.jpg", "IMG_4411|||b.jpg"],
    );
    visit.press(Command::ClearSelection);
    visit.go(Screen::OnFlickr);
    assert_eq!(matched(&visit), "Matched: 1 sure, 1 to look at");
    assert!(!visit.review().unwrap().can_start);
    visit.press(visit.control("Accept the sure matches").command);
    assert_eq!(
        visit.review().unwrap().headline,
        "Add Vitrine's marker tag to 1 photo."
    );
    visit.press(Command::Start);
    assert_eq!(
        (marked(&world), world.photos().len()),
        (vec!["Quay (City Library)".to_owned()], 2)
    );

    visit.reload();
    let asked = world.pictures_asked.get();
    assert_eq!(
        (matched(&visit).as_str(), world.pictures_asked.get()),
        ("Matched: 0 sure, 1 to look at", asked)
    );
    answer(&visit, 0, "Later");
    let other = colleague(&world);
    other.restore_from(&visit);
    other.choose_file(FileUse::Records, "sheet.csv", &sheet);
    other.press(Command::SelectAll);
    other.ask_for(Command::ReviewPublish);
    assert!(
        other
            .comparison(0)
            .unwrap()
            .text
            .starts_with("Left for later")
    );
    other.press(Command::Decide(vitrine_app::Decision::NoneOfTheRest));
    other.press(Command::Start);
    assert_eq!(world.photos(), ["Ford", "IMG_4411", "Quay (City Library)"]);
}

#[test]
fn where_pixels_cannot_be_read_it_says_so_and_goes_by_text() {
    let (world, visit) = with_past(
        &street(&[("A-101", "Quay"), ("A-102", "Lock")]),
        &["Quay|A-101||a.jpg", "Lock|||other.jpg"],
    );
    world.unreadable.borrow_mut().push(".jpg");
    assert_eq!(matched(&visit), "Matched: 1 sure, 1 to look at");
    assert!(
        visit
            .findings()
            .contains("The pictures of 2 photos on Flickr could not be read")
    );
    world.unreadable.take();
    world.repository.borrow_mut().lacks_pictures = true;
    assert_eq!(matched(&visit), "Matched: 1 sure, 1 to look at");
    assert!(
        visit
            .findings()
            .contains("The pictures of 2 records could not be read")
    );
}

#[test]
fn a_stop_keeps_what_was_read() {
    let (world, visit) = with_past(&street(&[("a", "Quay")]), &["IMG"; 20]);
    visit.send(Command::MatchEarlierUploads);
    world.run_until(|| world.pictures_asked.get() >= 12);
    visit.press(visit.publish().cancel[0].command.clone());
    assert!(visit.errors().starts_with("Matching was stopped"));
    assert!(world.pictures_asked.get() < 17);
    matched(&visit);
    assert!(world.pictures_asked.get() <= 24);
}

#[test]
fn photos_that_are_there_twice_are_listed() {
    let (world, visit) = with_past(
        &street(&[("a", "Quay")]),
        &[
            "IMG_1|||a.jpg",
            "IMG_2|||x.jpg",
            "IMG_3|||x.jpg",
            "IMG_4|||y.jpg",
        ],
    );
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(world.photos().len(), 5);
    matched(&visit);
    let twins = visit.reviewed_photos(PhotoGroup::Twins, 10);
    let labels = Vec::from_iter(
        twins
            .iter()
            .flat_map(|twin| &twin.links)
            .map(|link| link.label.split(' ').next().unwrap()),
    );
    assert_eq!(labels, ["“IMG_1”", "“Quay”", "“IMG_2”", "“IMG_3”"]);
}

#[test]
fn a_hand_written_caption_stays_until_she_chooses_and_then_is_vitrines() {
    let (world, visit) = with_past(
        &street(&[("A-101", "Quay")]),
        &["Quay (City Library)|By hand, A-101"],
    );
    let text = || world.flickr.borrow().photos[0].title.clone();
    let warnings = || {
        let groups = [PhotoGroup::WrittenElsewhere, PhotoGroup::EditedOnFlickr];
        let changes = groups
            .into_iter()
            .flat_map(|group| visit.reviewed_photos(group, 1))
            .flat_map(|photo| photo.changes);
        Vec::from_iter(changes.filter_map(|change| change.warning))
    };
    visit.ask_for(Command::ReviewPublish);
    visit.press(visit.control("Accept the sure").command);
    visit.press(Command::Start);
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(text(), "Quay (City Library)");
    visit.ask_for(Command::ReviewUpdate);
    assert_eq!(warnings(), ["Not written from this browser"; 2]);
    visit.press(visit.control("Overwrite it with the catalogue's").command);
    visit.press(Command::Start);

    visit.correct(0, Field::TITLE, "North Quay");
    visit.ask_for(Command::ReviewUpdate);
    assert_eq!(warnings(), [""; 0]);
    visit.press(Command::Start);
    assert_eq!(text(), "North Quay");
    world.flickr.borrow_mut().photos[0].title = "Retitled by hand".into();
    visit.correct(0, Field::TITLE, "South Quay");
    visit.ask_for(Command::ReviewUpdate);
    assert_eq!(warnings(), ["Edited on Flickr"]);
}

#[test]
fn dismissing_what_was_offered_says_nothing_of_a_photo_that_is_found_later() {
    let (world, visit) = with_past(
        &street(&[("a", "Quay")]),
        &["Quay|||painting.jpg", "IMG_4411|||a.jpg"],
    );
    visit.ask_for(Command::ReviewPublish);
    visit.press(visit.control("Those to look at").command);
    assert_eq!(matched(&visit), "Matched: 0 sure, 1 to look at");
    visit.press(Command::Start);
    assert_eq!(world.photos().len(), 2);
}

#[test]
fn a_takedown_names_a_record_whose_earlier_upload_it_cannot_reach() {
    let (_world, visit) = with_past(&street(&[("a", "Quay")]), &["IMG_4411|||a.jpg"]);
    matched(&visit);
    answer(&visit, 0, "Same");
    visit.ask_for(Command::ReviewVisibility(
        vitrine_flickr::Visibility::Private,
    ));
    assert!(visit.findings().contains("1 selected item is out of reach"));
}

#[test]
fn a_record_that_is_not_ticked_is_a_rival_too() {
    let sheet = "id,Title,File,Call number\na,Quay,https://library.test/a.jpg,BOX-12-3\n\
        b,Quay,https://library.test/b.jpg,BOX-12-3";
    let (_world, visit) = with_past(sheet, &["Quay|BOX-12-3"]);
    visit.select_only(0);
    visit.ask_for(Command::ReviewPublish);
    assert!(visit.findings().contains("0 sure, 1 to look at"));
}

#[test]
fn a_link_and_a_title_do_not_outweigh_the_picture() {
    for host in ["library.test", "old.test"] {
        let (world, visit) = crate::tab::ready_to_publish();
        world.repository.borrow_mut().is_contentdm = true;
        world.repository.borrow_mut().records[0].title = "Quay".into();
        crate::moved_sites::reconnect(&visit);
        let link = |pointer| {
            format!(
                "https://{host}{}{pointer}",
                crate::repository::CONTENTDM_ITEM
            )
        };
        for photo in [
            format!("Quay|{}||plate.jpg", link(0)),
            format!("Quay|{}||0.jpg", link(0)),
            format!("Snapshot|{}||1.jpg", link(1)),
        ] {
            crate::earlier_uploads::upload_by_hand(&world, &photo);
        }
        visit.ask_for(Command::ReviewPublish);
        let headline = visit.promises();
        assert!(
            headline.contains("5 photos will be")
                && headline.contains("Add Vitrine's marker") == (host == "old.test"),
            "{headline}"
        );
        matched(&visit);
        (0..2).for_each(|at| answer(&visit, at, "Same"));
        visit.press(Command::Start);
        let has_marker = Vec::from_iter(
            world
                .flickr
                .borrow()
                .photos
                .iter()
                .map(|photo| photo.tags.contains("vitrine:id")),
        );
        assert_eq!(
            (&has_marker[..3], has_marker.len()),
            (&[false, true, true][..], 8),
            "{host}"
        );
    }
}

#[test]
fn a_scan_that_has_changed_is_no_longer_known_to_differ() {
    let (_world, visit) = with_past(
        "id,Title,File\nA-101,Quay,a.jpg",
        &["Quay|A-101||other.jpg"],
    );
    visit.choose_folder(&["a.jpg"], "first");
    assert_eq!(matched(&visit), "Matched: 0 sure, 0 to look at");
    visit.press(Command::CloseReview);
    visit.choose_folder(&["a.jpg"], "the right scan");
    assert_eq!(
        visit.ask_for(Command::ReviewPublish).headline,
        "There is nothing new to upload."
    );
}

#[test]
fn colleagues_who_answer_differently_leave_the_pair_for_later() {
    let sheet = street(&[("A-101", "Quay")]);
    let (world, visit) = with_past(&sheet, &["Quay|A-101"]);
    let other = colleague(&world);
    other.choose_file(FileUse::Records, "sheet.csv", &sheet);
    other.press(Command::SelectAll);
    for (visit, label) in [(&visit, "Different"), (&other, "Same")] {
        visit.ask_for(Command::ReviewPublish);
        answer(visit, 0, label);
    }
    visit.restore_from(&other);
    visit.ask_for(Command::ReviewPublish);
    assert!(visit.findings().contains("0 sure, 1 to look at"));
}

#[test]
fn a_name_in_words_and_a_number_with_more_punctuation_are_found() {
    for past in ["north_light_keeper", "IMG_1|Ref. RW-19-07"] {
        let (_world, visit) = with_past(
            "id,Title,File\nRW1907,Portrait,https://library.test/north_light_keeper.jpg",
            &[past],
        );
        visit.ask_for(Command::ReviewPublish);
        assert!(visit.findings().contains("0 sure, 1 to look at"), "{past}");
    }
}
