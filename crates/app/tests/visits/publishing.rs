//! The review and the run.

use vitrine_app::{Command, Screen};
use vitrine_flickr::Visibility;
use vitrine_publish::Badge;

use crate::browser::Profile;
use crate::tab::{Visit, ready_to_publish};

pub const ALL: [&str; 7] = ["A", "B", "C", "D", "E", "F", "G"];

#[test]
fn the_defaults_publish_the_selection_once_and_privately() {
    let (world, visit) = ready_to_publish();
    visit.press(Command::NameAlbum(" Quays ".into()));
    let review = visit.ask_for(Command::ReviewPublish);
    assert_eq!(
        review.headline,
        "7 photos will be uploaded, and will be private, visible only to you."
    );
    assert!(
        review.consequences[0]
            .text
            .starts_with("They go into the new album “Quays”.")
    );
    assert!(world.photos().is_empty());

    visit.press(Command::Start);
    assert_eq!(
        visit.batch().unwrap().status,
        "Finished: 7 published, 0 skipped, 0 failed, 0 unconfirmed"
    );
    assert_eq!(
        (world.photos(), world.public_photos().len()),
        (ALL.map(String::from).into(), 0)
    );
    assert_eq!(visit.record_card(0).unwrap().badges, [Badge::Private]);

    assert_eq!(
        visit.ask_for(Command::ReviewPublish).headline,
        "There is nothing new to upload."
    );
    assert!(!visit.control("Also add those").is_on);
}

#[test]
fn a_colleague_with_no_ledger_publishes_nothing_again() {
    let (world, visit) = ready_to_publish();
    visit.carry_out(Command::ReviewPublish);
    let mut colleague = Visit::open(&Profile::new(&world));
    colleague.select_all("quays");
    colleague.sign_in_to_flickr();
    assert_eq!(
        colleague.carry_out(Command::ReviewPublish),
        "Finished: 0 published, 7 skipped, 0 failed, 0 unconfirmed"
    );
    assert_eq!(world.photos(), ALL);
}

#[test]
fn a_reload_after_any_upload_loses_and_repeats_nothing() {
    for uploads in 1..=7 {
        let (world, mut visit) = ready_to_publish();
        world.unreadable.borrow_mut().push("/upload/");
        visit.ask_for(Command::ReviewPublish);
        visit.send(Command::Start);
        assert!(world.run_until(|| world.photos().len() >= uploads));
        visit.reload();
        visit.go(Screen::Rules);
        assert!(
            visit
                .shell()
                .batch_reminder
                .unwrap()
                .starts_with("A batch is unfinished")
        );
        visit.go(Screen::Publish);
        assert!(visit.batch().unwrap().can_resume);
        visit.press(Command::Resume);
        // An upload that was recorded but had not left may be the last, with no later one to show that it is lost.
        if visit.batch().unwrap().unconfirmed.is_some() {
            visit.press(Command::SendAgain(None));
        }
        assert_eq!(world.photos(), ALL, "reloaded after {uploads}");
    }
}

#[test]
fn with_a_full_disk_nothing_is_sent() {
    let (world, visit) = ready_to_publish();
    visit.ask_for(Command::ReviewPublish);
    visit.profile().is_disk_full.set(true);
    visit.press(Command::Start);
    assert!(visit.errors().contains("storage is full"));
    assert!(world.photos().is_empty() && visit.batch().is_none());
}

#[test]
fn pictures_that_cannot_be_fetched_fail_and_can_be_retried() {
    let (world, visit) = ready_to_publish();
    visit.ask_for(Command::ReviewPublish);
    world.repository.borrow_mut().lacks_pictures = true;
    visit.press(Command::Start);
    assert_eq!(visit.batch().unwrap().attention.len(), 7);
    world.repository.borrow_mut().lacks_pictures = false;
    visit.press(visit.batch_line(2).unwrap().action.unwrap().command);
    assert_eq!(world.photos(), ["C"]);
    visit.press(Command::Retry(None));
    assert_eq!(world.photos(), ALL);
}

#[test]
fn a_review_needs_a_selection_and_does_not_outlast_its_screen_or_its_account() {
    let (world, visit) = ready_to_publish();
    for interruption in [
        Command::FollowFragment("rules".into()),
        Command::OpenCollection("maps".into()),
        Command::SignOut,
    ] {
        visit.select_all("quays");
        visit.go(Screen::Publish);
        visit.ask_for(Command::ReviewPublish);
        visit.press(interruption);
        assert!(visit.review().is_none());
        visit.press(Command::Start);
    }
    assert!(world.photos().is_empty());
    visit.press(Command::ClearSelection);
    visit.press(Command::ReviewPublish);
    assert!(visit.errors().starts_with("No records are selected"));
}

#[test]
fn public_and_the_album_do_not_carry_over_to_another_collection() {
    let (_, visit) = ready_to_publish();
    visit.press(Command::ChooseVisibility(Visibility::Public));
    visit.press(Command::NameAlbum("Quays".into()));
    assert!(visit.ask_for(Command::ReviewPublish).goes_public);
    visit.select_all("maps");
    assert_eq!(
        (visit.choices().options, visit.choices().new_album),
        Default::default()
    );
}

#[test]
fn a_batch_goes_public_only_after_the_question_and_less_what_is_withdrawn() {
    let (world, visit) = ready_to_publish();
    visit.carry_out(Command::ReviewPublish);
    visit.press(Command::GoPublic);
    assert!(world.public_photos().is_empty());

    visit.press(Command::AskToGoPublic(true));
    world.repository.borrow_mut().records[1].is_deleted = true;
    visit.press(Command::OpenCollection("quays".into()));
    assert!(
        !visit.batch().unwrap().go_public.unwrap().is_asking,
        "the question was about seven photos"
    );
    visit.press(Command::AskToGoPublic(true));
    visit.press(Command::GoPublic);
    assert_eq!(world.public_photos(), ["A", "C", "D", "E", "F", "G"]);
}

#[test]
fn deleting_cannot_start_without_the_permission_and_the_confirmation() {
    let (_, mut visit) = ready_to_publish();
    visit.carry_out(Command::ReviewPublish);
    assert!(!visit.ask_for(Command::ReviewDelete).can_start);
    visit.press(Command::Start);
    assert!(
        visit.review().is_some(),
        "a Start that is not allowed does nothing"
    );

    visit.press(visit.control("Ask for permission").command);
    visit.reload_with("?oauth_token=request&oauth_verifier=verifier");
    assert!(!visit.ask_for(Command::ReviewDelete).can_start);
    visit.press(visit.control("Yes, delete 7 photos").command);
    assert!(visit.review().unwrap().can_start);
}

#[test]
fn a_batch_beyond_the_hourly_budget_says_when_it_will_finish() {
    let (world, visit) = ready_to_publish();
    let spent = format!(
        r#"{{"version":1,"minutes":{{"{}":3495}}}}"#,
        world.now() / 60_000
    );
    visit
        .profile()
        .local
        .borrow_mut()
        .insert("vitrine.budget".into(), spent);
    assert!(
        visit.ask_for(Command::ReviewPublish).consequences[1]
            .text
            .contains("will finish after 9:02")
    );
    visit.send(Command::Start);
    assert!(world.run_until(|| {
        visit
            .batch()
            .is_some_and(|batch| batch.status.ends_with("Going on at 9:02."))
    }));
    world.settle();
    assert_eq!(world.photos(), ALL);
}

#[test]
fn the_question_about_going_public_does_not_outlast_a_review_or_its_screen() {
    let (world, visit) = ready_to_publish();
    visit.carry_out(Command::ReviewPublish);

    visit.press(Command::AskToGoPublic(true));
    visit.press(Command::ReviewPublish);
    visit.press(Command::CloseReview);
    visit.press(Command::GoPublic);
    assert!(world.public_photos().is_empty());

    visit.press(Command::AskToGoPublic(true));
    visit.go(Screen::Settings);
    visit.press(Command::GoPublic);
    assert!(world.public_photos().is_empty());
}

#[test]
fn the_test_upload_leaves_the_last_batch_on_show() {
    let (world, visit) = ready_to_publish();
    visit.carry_out(Command::ReviewPublish);
    visit.press(Command::SelfTest { may_upload: true });
    assert_eq!(world.photos().len(), 8);
    visit.press(Command::AskToGoPublic(true));
    visit.press(Command::GoPublic);
    assert_eq!(world.public_photos(), ALL);
}

#[test]
fn an_earlier_batch_can_be_reopened_until_a_later_one_deals_with_its_photos() {
    let (world, mut visit) = ready_to_publish();
    visit.ask_for(Command::ReviewPublish);
    visit.send(Command::Start);
    assert!(world.run_until(|| !world.photos().is_empty()));
    visit.press(Command::Pause);
    visit.select_all("maps");
    visit.go(Screen::Publish);
    visit.carry_out(Command::ReviewPublish);
    visit.reload();

    let quays = visit.earlier_batch(0).unwrap();
    assert!(quays.summary.ends_with("still to go"), "{}", quays.summary);
    visit.press(quays.controls[0].command.clone());
    visit.press(Command::Resume);
    assert_eq!(world.photos().len(), 8);

    visit.press(Command::AskToGoPublic(true));
    visit.press(Command::GoPublic);
    let [maps, quays] = [0, 1].map(|at| visit.earlier_batch(at).unwrap());
    assert_eq!((maps.controls.len(), quays.controls.len()), (3, 2));
    assert_eq!(
        visit
            .download(quays.controls[0].command.clone())
            .matches("published")
            .count(),
        7
    );
}
