//! What is withheld between a batch's review and its showing.

use std::rc::Rc;

use vitrine_app::{Arrangement, Command, Decision, FileUse, RuleList, RuleSetEdit, Screen};
use vitrine_flickr::Visibility::{Private, Public};
use vitrine_harvest::Role;
use vitrine_rules::Field;

use crate::sheets::signed_in;
use crate::tab::{Visit, colleague, ready_to_publish};
use crate::world::World;

const SHEET: &str = "id,title,description,subject,file,suppressed\n\
    1,Weir,Secret,Rivers; nym,a.jpg,\n2,Lock,Secret,Rivers,b.jpg,";

fn open(visit: &Visit, sheet: &str) {
    visit.choose_file(FileUse::Records, "photos.csv", sheet);
    visit.choose_folder(&["a.jpg", "b.jpg"], "pixels");
    visit.press(Command::SelectAll);
}

fn with_sheet() -> (Rc<World>, Visit) {
    let world = World::new();
    let visit = signed_in(&world);
    open(&visit, SHEET);
    (world, visit)
}

fn keep_description_back(visit: &Visit) {
    visit.press(Command::ChooseRole(
        "column:description".into(),
        Role::Unused,
    ));
}

#[test]
fn a_batch_is_not_made_public_with_a_column_a_line_or_a_row_that_was_withheld_since() {
    type Change = fn(&Visit);
    let changes: [(Change, &[&str]); 3] = [
        (keep_description_back, &[]),
        (
            |visit| {
                visit.press(Command::EditRuleSet(
                    0,
                    RuleSetEdit::Arrange(RuleList::Lines, 3, Arrangement::Delete),
                ))
            },
            &[],
        ),
        (|visit| open(visit, &format!("{SHEET}yes")), &["Weir"]),
    ];
    for (change, shown) in changes {
        let (world, visit) = with_sheet();
        visit.carry_out(Command::ReviewPublish);
        change(&visit);
        visit.press(Command::AskToGoPublic(true));
        visit.press(Command::GoPublic);
        assert!(world.public_photos().is_empty() && visit.errors().contains("Update"));
        visit.ask_for(Command::ReviewVisibility(Public));
        visit.press(Command::Start);
        assert_eq!(world.public_photos(), shown);
    }
}

#[test]
fn a_batch_is_not_resumed_with_a_column_that_was_withheld_since() {
    let (world, mut visit) = with_sheet();
    visit.ask_for(Command::ReviewPublish);
    visit.send(Command::Start);
    world.run_until(|| world.photos().len() == 1);
    visit.reload();
    open(&visit, SHEET);
    keep_description_back(&visit);
    visit.press(Command::Resume);
    assert_eq!(world.photos().len(), 1);
    visit.press(Command::ChooseRole(
        "column:description".into(),
        Role::Description,
    ));
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(world.photos().len(), 2);
}

#[test]
fn a_column_that_is_kept_back_stays_so_under_another_heading() {
    let (_world, visit) = with_sheet();
    keep_description_back(&visit);
    open(&visit, &SHEET.replace("description", "caption"));
    assert!(visit.notices().contains("now holds for: caption"));
    assert!(
        !visit
            .download(Command::DownloadPreviewJson)
            .contains("Secret")
    );
}

#[test]
fn a_colleague_with_no_ledger_takes_a_withheld_tag_off_flickr() {
    let (world, her) = with_sheet();
    her.go(Screen::Rules);
    her.press(Command::EditRuleSet(0, RuleSetEdit::SubjectsAsTags(true)));
    her.carry_out(Command::ReviewPublish);
    world.flickr.borrow_mut().photos[0].tags.push_str(" byhand");
    let his = signed_in(&world);
    open(&his, SHEET);
    his.correct(0, Field::Line("Subjects".into()), "Rivers");
    his.ask_for(Command::ReviewUpdate);
    his.press(Command::Decide(Decision::TakeSide(Some(
        vitrine_publish::Side::Ours,
    ))));
    his.press(Command::Start);
    let tags = world.flickr.borrow().photos[0].tags.clone();
    assert!(
        !tags.contains("nym") && tags.contains("Rivers") && tags.contains("byhand"),
        "{tags}"
    );
}

#[test]
fn a_hide_ends_private_although_the_photo_was_shown_after_its_review() {
    let (world, her) = ready_to_publish();
    her.carry_out(Command::ReviewPublish);
    let his = colleague(&world);
    his.select_only(1);
    his.ask_for(Command::ReviewVisibility(Private));
    her.carry_out(Command::ReviewVisibility(Public));
    his.press(Command::Start);
    assert_eq!(world.public_photos(), ["A", "C", "D", "E", "F", "G"]);
}

#[test]
fn a_run_that_shows_photos_notices_a_hide_as_it_goes() {
    let world = World::new();
    world.checks_drawing.set(false);
    (0..200).for_each(|number| {
        world
            .repository
            .borrow_mut()
            .add("quays", &format!("Quay {number}"))
    });
    let her = colleague(&world);
    her.carry_out(Command::ReviewPublish);
    her.press(Command::AskToGoPublic(true));
    her.send(Command::GoPublic);
    world.run_until(|| !world.public_photos().is_empty());
    world
        .flickr
        .borrow_mut()
        .photos
        .last_mut()
        .unwrap()
        .tags
        .push_str(" vitrine:hidden=1");
    world.settle();
    assert_eq!(
        her.batch().unwrap().status,
        "Finished: 206 made public, 1 left alone, 0 failed"
    );
}

#[test]
fn a_page_that_is_unticked_after_its_upload_is_not_shown() {
    let world = World::new();
    let visit = signed_in(&world);
    open(
        &visit,
        "objectid,parentid,title,file\n1,,Book,\n2,1,Cover,a.jpg\n3,1,Patients,b.jpg",
    );
    visit.carry_out(Command::ReviewPublish);
    visit.go(Screen::Rules);
    visit.press(Command::WantPage {
        number: 2,
        is_wanted: false,
        as_range: false,
    });
    visit.go(Screen::Publish);
    visit.press(Command::AskToGoPublic(true));
    visit.press(Command::GoPublic);
    assert_eq!(world.public_photos(), ["Book: Cover"]);
    visit.ask_for(Command::ReviewVisibility(Public));
    assert!(visit.findings().contains("unticked"));
    visit.press(Command::Start);
    assert_eq!(world.public_photos(), ["Book: Cover"]);
}

#[test]
fn an_update_says_that_a_photo_is_on_show_while_its_correction_waits() {
    let world = World::new();
    let visit = signed_in(&world);
    open(
        &visit,
        "id,title,creator,file\n1,By Ada Lind,Ada Lind,a.jpg",
    );
    visit.press(Command::ChooseVisibility(Public));
    visit.carry_out(Command::ReviewPublish);
    visit.correct(0, Field::Line("Creator".into()), "Name withheld");
    let cautions = visit.ask_for(Command::ReviewUpdate).cautions;
    assert!(
        cautions[0]
            .text
            .starts_with("1 photo is on show without a correction")
    );
}
