//! Taking a photo down with no record at hand, and the receipt.

use vitrine_app::{Command, Screen};
use vitrine_flickr::Visibility::Private;

use crate::earlier_uploads::upload_by_hand;
use crate::undoing::{id_of, published};

#[test]
fn any_photo_is_found_and_hidden_with_no_repository_and_has_a_receipt() {
    let (world, mut visit) = published();
    upload_by_hand(&world, "A <b>child</b> at the fair");
    world.flickr.borrow_mut().photos[7].is_public = true;
    world.repository.borrow_mut().is_down = true;
    visit.reload();
    visit.go(Screen::OnFlickr);
    let link = format!(
        "https://www.flickr.com/photos/library/{}/in/album-99/",
        id_of(&world, "C")
    );
    let found = |text: &str| {
        Vec::from_iter(
            visit
                .photos_matching(text)
                .into_iter()
                .map(|photo| photo.title),
        )
    };
    assert_eq!(
        [
            found(&link),
            found("oai:library.test:3"),
            found("flic.kr/p/8")
        ],
        [["C"], ["D"], ["A <b>child</b> at the fair"]]
    );

    visit.ask_for(
        visit.photos_matching("FAIR child")[0].controls[0]
            .command
            .clone(),
    );
    visit.press(Command::ExplainTakedown("The family asked".into()));
    visit.press(Command::Start);
    assert_eq!(world.public_photos().len(), 7);
    let receipt = visit.download(Command::DownloadReceipt(None));
    for part in [
        "Made private",
        "A &lt;b&gt;child",
        "<dd>7</dd>",
        "<dd>library</dd>",
        "The family asked",
        " UTC",
    ] {
        assert!(receipt.contains(part), "{part} in {receipt}");
    }
    assert_eq!(world.flickr.borrow().photos[7].tags, "vitrine:hidden=1");
}

#[test]
fn a_hidden_photo_leaves_its_groups_and_the_summary_says_so() {
    let (world, visit) = published();
    world.flickr.borrow_mut().photos[0]
        .groups
        .push("1@N20".into());
    let review = visit.ask_for(Command::ReviewVisibility(Private));
    assert!(
        review
            .consequences
            .iter()
            .any(|message| message.text.contains("leaves its groups"))
    );
    visit.press(Command::Start);
    assert!(world.flickr.borrow().photos[0].groups.is_empty());
}

#[test]
fn the_permission_to_delete_leads_back_to_the_one_photo_and_not_to_the_ticked_records() {
    let (world, mut visit) = published();
    let photo = id_of(&world, "C");
    visit.ask_for(Command::ReviewTakedown {
        photo: photo.to_string().into(),
        deletes: true,
    });
    visit.press(Command::ExplainTakedown("The family asked".into()));
    visit.press(Command::AskForPermissionToDelete);
    visit.reload_with("?oauth_token=request&oauth_verifier=verifier");
    visit.press(Command::Start);
    let is_deleted = Vec::from_iter(
        world
            .flickr
            .borrow()
            .photos
            .iter()
            .map(|photo| photo.is_deleted),
    );
    assert_eq!(is_deleted, Vec::from_iter((0..7).map(|id| id == photo)));
    assert!(
        visit
            .download(Command::DownloadReceipt(None))
            .contains("The family asked")
    );
}

#[test]
fn a_photo_is_found_by_the_catalogues_title_after_flickrs_was_changed() {
    let (world, visit) = crate::tab::ready_to_publish();
    world.repository.borrow_mut().records[0].title = "Lifeboat crew".into();
    visit.select_all("quays");
    visit.carry_out(Command::ReviewPublish);
    let id = crate::undoing::id_of(&world, "Lifeboat crew");
    world.flickr.borrow_mut().photos[id].title = "Men".into();
    world.flickr.borrow_mut().photos[id].description.clear();
    visit.go(vitrine_app::Screen::OnFlickr);
    assert_eq!(
        Vec::from_iter(
            visit
                .photos_matching("lifeboat")
                .into_iter()
                .map(|photo| photo.title)
        ),
        ["Men"]
    );
}

#[test]
fn a_resumed_batch_does_not_show_what_a_colleague_has_hidden_again() {
    let (world, mut visit) = crate::undoing::published();
    visit.select_only(0);
    visit.carry_out(Command::ReviewVisibility(
        vitrine_flickr::Visibility::Private,
    ));
    let (id, now) = (crate::undoing::id_of(&world, "A"), world.now() / 1000);
    world.flickr.borrow_mut().photos[id].updated = Some(now);
    world.pass(std::time::Duration::from_secs(5));
    visit.ask_for(Command::ReviewVisibility(
        vitrine_flickr::Visibility::Public,
    ));
    visit.press(visit.control("Show these hidden").command);
    visit.send(Command::Start);
    assert!(world.run_until(|| world.public_photos().len() == 7));
    visit.reload();
    let other = crate::tab::colleague(&world);
    other.select_only(0);
    other.carry_out(Command::ReviewVisibility(
        vitrine_flickr::Visibility::Private,
    ));
    visit.press(Command::Resume);
    assert_eq!(world.public_photos().len(), 6);
}

#[test]
fn deleting_one_of_two_copies_by_its_link_says_that_both_go() {
    let (world, mut visit) = crate::undoing::published();
    let tags = world.flickr.borrow().photos[0].tags.clone();
    world.flickr.borrow_mut().photos.push(crate::flickr::Photo {
        tags,
        ..Default::default()
    });
    visit.press(Command::AskForPermissionToDelete);
    visit.reload_with("?oauth_token=request&oauth_verifier=verifier");
    let review = visit.ask_for(Command::ReviewTakedown {
        photo: "7".into(),
        deletes: true,
    });
    assert_eq!(
        (review.headline.as_str(), review.can_start),
        (
            "1 photo will be deleted from Flickr, and so will 1 duplicate.",
            false
        )
    );
}

#[test]
fn a_colleague_can_print_the_receipt() {
    let (world, visit) = crate::undoing::published();
    visit.ask_for(Command::ReviewTakedown {
        photo: "0".into(),
        deletes: false,
    });
    visit.press(Command::ExplainTakedown("The family asked".into()));
    visit.press(Command::Start);
    visit.press(Command::ReviewUpdate);
    let other = crate::tab::colleague(&world);
    let backup = visit.download(Command::DownloadBackup);
    other.choose_file(vitrine_app::FileUse::Backup, "backup.json", &backup);
    let save = other.colleagues_batches()[0].controls[1].command.clone();
    assert!(other.download(save).contains("The family asked"));
}
