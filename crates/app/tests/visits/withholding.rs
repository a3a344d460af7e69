//! What someone has hidden, deleted or corrected away stays so, whoever acts next.

use std::rc::Rc;

use vitrine_app::{
    Arrangement, Command, FileUse, RuleList, RuleSetEdit, RuleText, Screen, TextBox,
};
use vitrine_flickr::Visibility::{Private, Public};
use vitrine_rules::Field;

use crate::drive::Drive;
use crate::history::{lines, press_on};
use crate::sheets::signed_in;
use crate::tab::{Visit, colleague, ready_to_publish};
use crate::world::World;

const SHEET: &str = "id,title,creator,subject,file\n1,Weir,Ada Lind,Rivers; Bo Ek,a.jpg\n2,Lock,Cy Moe,Rivers,b.jpg";

fn show_and_hide_b(visit: &Visit) {
    visit.select_only(1);
    visit.carry_out(Command::ReviewVisibility(Public));
    visit.carry_out(Command::ReviewVisibility(Private));
}

fn make_batch_public(visit: &Visit) {
    visit.press(Command::AskToGoPublic(true));
    visit.press(Command::GoPublic);
}

fn with_sheet(world: &Rc<World>) -> Visit {
    let visit = signed_in(world);
    visit.choose_file(FileUse::Records, "photos.csv", SHEET);
    visit.choose_folder(&["a.jpg", "b.jpg"], "pixels");
    visit.press(Command::SelectAll);
    visit
}

fn line_of(visit: &Visit, label: &str) -> usize {
    visit
        .rule_set(0)
        .unwrap()
        .rules
        .lines
        .iter()
        .position(|line| line.label == label)
        .unwrap()
}

fn on_flickr(world: &World) -> String {
    let flickr = world.flickr.borrow();
    let texts = flickr
        .photos
        .iter()
        .flat_map(|photo| [&photo.title, &photo.description, &photo.tags]);
    texts
        .cloned()
        .chain(world.uploaded_files.borrow().iter().cloned())
        .collect()
}

#[test]
fn a_colleagues_hide_outlasts_making_the_batch_public_by_the_tag_a_backup_or_the_folder() {
    for way in ["tag", "backup", "folder"] {
        let ((world, her), drive) = (ready_to_publish(), Rc::<Drive>::default());
        her.carry_out(Command::ReviewPublish);
        let his = colleague(&world);
        world.flickr.borrow_mut().refuses_tags = way != "tag";
        if way == "folder" {
            [&her, &his]
                .into_iter()
                .for_each(|visit| visit.join(&drive));
        }
        show_and_hide_b(&his);
        assert_eq!(
            his.batch_line(0)
                .unwrap()
                .reason
                .contains("Not tagged as hidden"),
            way != "tag"
        );
        match way {
            "backup" => her.restore_from(&his),
            _ => her.press(Command::CatchUp),
        }
        make_batch_public(&her);
        assert_eq!(
            world.public_photos(),
            ["A", "C", "D", "E", "F", "G"],
            "{way}"
        );
    }
}

#[test]
fn resume_respects_a_hide_that_came_while_the_batch_was_paused() {
    let ((world, mut her), drive) = (ready_to_publish(), Rc::<Drive>::default());
    her.carry_out(Command::ReviewPublish);
    let his = colleague(&world);
    [&her, &his]
        .into_iter()
        .for_each(|visit| visit.join(&drive));
    her.press(Command::AskToGoPublic(true));
    her.send(Command::GoPublic);
    world.run_until(|| her.batch().is_some_and(|batch| batch.is_running));
    her.reload();
    world.flickr.borrow_mut().refuses_tags = true;
    show_and_hide_b(&his);
    her.press(Command::Resume);
    assert_eq!(world.public_photos(), ["A", "C", "D", "E", "F", "G"]);
}

#[test]
fn a_hide_is_in_history_and_ends_only_by_the_tick_of_someone_who_sees_it() {
    let (world, her) = ready_to_publish();
    her.carry_out(Command::ReviewPublish);
    world.flickr.borrow_mut().refuses_tags = true;
    show_and_hide_b(&her);
    let his = colleague(&world);
    his.restore_from(&her);
    assert_eq!(lines(&his)[0].details, ["The photo of “B”: hidden"]);
    his.carry_out(Command::ReviewVisibility(Public));
    assert_eq!(world.public_photos().len(), 6);
    his.ask_for(Command::ReviewVisibility(Public));
    his.press(his.control("Show these hidden photos").command);
    his.press(Command::Start);
    assert_eq!(
        (world.public_photos().len(), &*lines(&his)[0].heading),
        (7, "Let more people see 1 photo · Quays")
    );
}

#[test]
fn a_deletion_reaches_a_colleague_who_has_no_ledger() {
    let ((world, mut her), drive) = (ready_to_publish(), Rc::<Drive>::default());
    her.join(&drive);
    her.carry_out(Command::ReviewPublish);
    her.select_only(1);
    her.press(Command::ReviewDelete);
    her.press(Command::AskForPermissionToDelete);
    her.reload_with("?oauth_token=request&oauth_verifier=verifier");
    her.press(Command::Start);
    let his = colleague(&world);
    his.join(&drive);
    his.go(Screen::Collections);
    assert!(format!("{:?}", his.record_card(1)).contains("TakenDown"));
    assert!(
        his.carry_out(Command::ReviewPublish)
            .starts_with("Finished: 0 published")
    );
}

#[test]
fn a_correction_follows_its_line_when_a_colleague_renames_that() {
    let world = World::new();
    let (her, his) = (with_sheet(&world), with_sheet(&world));
    her.correct(0, Field::Line("Creator".into()), "Name withheld");
    let settings = her.download(Command::ExportSettings);
    assert!(!settings.contains("Ada Lind"));
    his.choose_file(FileUse::Settings, "vitrine.json", &settings);
    his.go(Screen::Rules);
    his.press(Command::Type(
        TextBox::Rule(0, RuleText::LineLabel(line_of(&his, "Creator"))),
        "Photographer".into(),
    ));
    his.carry_out(Command::ReviewPublish);
    let shown = on_flickr(&world);
    assert!(
        shown.contains("<b>Photographer</b>: Name withheld") && shown.contains("Cy Moe"),
        "{shown}"
    );
    assert!(!shown.contains("Ada Lind"));
}

#[test]
fn a_correction_whose_line_has_gone_holds_its_record_back_until_someone_has_looked() {
    let world = World::new();
    let her = with_sheet(&world);
    her.go(Screen::Rules);
    her.correct(0, Field::Line("Creator".into()), "Name withheld");
    her.press(Command::EditRuleSet(
        0,
        RuleSetEdit::Arrange(
            RuleList::Lines,
            line_of(&her, "Creator"),
            Arrangement::Delete,
        ),
    ));
    her.press(Command::Type(
        TextBox::Rule(0, RuleText::Title),
        "%dc:title%, by %dc:creator%".into(),
    ));
    her.carry_out(Command::ReviewPublish);
    assert_eq!(world.photos(), ["Lock, by Cy Moe"]);
    her.press(her.misfit_controls().remove(0).command);
    her.carry_out(Command::ReviewPublish);
    assert_eq!(world.photos().len(), 2);
}

#[test]
fn a_name_that_is_taken_out_of_subjects_is_no_tag() {
    let world = World::new();
    let her = with_sheet(&world);
    her.go(Screen::Rules);
    her.press(Command::EditRuleSet(0, RuleSetEdit::SubjectsAsTags(true)));
    assert_eq!(
        her.preview_file()[0]["tags"],
        serde_json::json!(["Rivers", "Bo Ek"])
    );
    her.correct(0, Field::Line("Subjects".into()), "Rivers");
    her.carry_out(Command::ReviewPublish);
    assert!(world.photos().len() == 2 && !on_flickr(&world).contains("Bo Ek"));
}

#[test]
fn a_correction_that_is_made_after_the_review_stops_the_old_text_from_going_up() {
    let (world, mut her) = ready_to_publish();
    her.ask_for(Command::ReviewPublish);
    her.send(Command::Start);
    world.run_until(|| world.photos().len() == 1);
    her.reload();
    her.correct(6, Field::TITLE, "Withheld");
    her.press(Command::Resume);
    assert_eq!(world.photos(), ["A", "B", "C", "D", "E", "F"]);
    assert!(
        her.batch_line(6)
            .unwrap()
            .reason
            .contains("corrected after this batch was checked")
    );
}

#[test]
fn a_private_photo_that_lacks_a_correction_is_not_made_public_before_an_update() {
    let (world, her) = ready_to_publish();
    her.carry_out(Command::ReviewPublish);
    her.correct(0, Field::TITLE, "Withheld");
    make_batch_public(&her);
    her.carry_out(Command::ReviewVisibility(Public));
    assert_eq!(world.public_photos(), ["B", "C", "D", "E", "F", "G"]);
    let cautions = her.ask_for(Command::ReviewUpdate).cautions;
    assert!(cautions.iter().any(|caution| {
        caution
            .text
            .starts_with("The file of 1 corrected photo may still name")
    }));
    her.press(Command::Start);
    her.carry_out(Command::ReviewVisibility(Public));
    assert_eq!(world.public_photos().last().unwrap(), "Withheld");
}

#[test]
fn a_name_that_other_fields_still_show_holds_its_record_back() {
    let (creator, title) = (Field::Line("Creator".into()), Field::TITLE);
    for (row, field, text, expected) in [
        (
            "Five by Ada Lind,\"Lind, Ada, 1901-1980\",Rivers",
            &creator,
            "Name withheld",
            Some("misfit_correction"),
        ),
        (
            "Weir,李明,Rivers; 李明",
            &creator,
            "",
            Some("misfit_correction"),
        ),
        (
            "Ada Lind's boat at the quay,,\"Lind, Ada\"",
            &title,
            "A boat at the quay",
            Some("misfit_correction"),
        ),
        (
            "Ada Lind at the quay,,Ada Lind",
            &title,
            "Evening",
            Some("still_shown"),
        ),
        (
            "Five by Ada Lind,\"Lind, Ada\",Rivers",
            &creator,
            "Ada Lind",
            None,
        ),
        ("Boats at the quay,,Boats", &title, "Evening", None),
    ] {
        let her = signed_in(&World::new());
        her.choose_file(
            FileUse::Records,
            "photos.csv",
            &format!("id,file,title,creator,subject\n1,a.jpg,{row}"),
        );
        her.correct(0, field.clone(), text);
        let found = || {
            let problems = her.preview_file()[0]["problems"].to_string();
            ["misfit_correction", "still_shown"]
                .into_iter()
                .find(|kind| problems.contains(kind))
        };
        assert_eq!(found(), expected, "{row}");
        for control in her.misfit_controls() {
            her.press(control.command);
        }
        assert_eq!(found(), None, "{row}");
    }
}

#[test]
fn a_deleted_photo_that_a_colleague_sent_again_unawares_is_not_made_public() {
    let (world, mut her) = ready_to_publish();
    her.carry_out(Command::ReviewPublish);
    her.select_only(1);
    her.press(Command::ReviewDelete);
    her.press(Command::AskForPermissionToDelete);
    her.reload_with("?oauth_token=request&oauth_verifier=verifier");
    her.press(Command::Start);
    let his = colleague(&world);
    his.carry_out(Command::ReviewPublish);
    his.restore_from(&her);
    make_batch_public(&his);
    his.carry_out(Command::ReviewVisibility(Public));
    assert_eq!(world.public_photos(), ["A", "C", "D", "E", "F", "G"]);
    his.ask_for(Command::ReviewVisibility(Public));
    his.press(his.control("Show these hidden photos").command);
    his.press(Command::Start);
    assert_eq!(world.public_photos().len(), 7);
}

#[test]
fn a_second_import_says_what_was_undone_here_and_brings_back_nothing_erased() {
    let world = World::new();
    let (her, his) = (with_sheet(&world), with_sheet(&world));
    her.correct(0, Field::TITLE, "Typed in error");
    let settings = her.download(Command::ExportSettings);
    his.choose_file(FileUse::Settings, "vitrine.json", &settings);
    his.press(Command::UndoImport);
    his.choose_file(FileUse::Settings, "vitrine.json", &settings);
    let told = format!("{:?}", his.import());
    assert!(told.contains("of this file was not taken"), "{told}");

    her.correct(0, Field::TITLE, "Right");
    lines(&her);
    press_on(&her, 1, "Erase its text");
    press_on(&her, 1, "Erase for good");
    her.choose_file(FileUse::Settings, "vitrine.json", &settings);
    assert!(!her.stored().contains("Typed in error") && her.notices().is_empty());
}

#[test]
fn a_name_stays_withheld_when_its_line_had_other_words_too_and_now_has_another_text() {
    let world = World::new();
    let her = with_sheet(&world);
    let write =
        |text_box, text: &str| her.press(Command::Type(TextBox::Rule(0, text_box), text.into()));
    her.go(Screen::Rules);
    let line = RuleText::Line(line_of(&her, "Creator"));
    write(line, "Photo by %dc:creator%");
    her.correct(0, Field::Line("Creator".into()), "Name withheld");
    write(line, "%dc:date%");
    write(RuleText::Title, "%dc:title%, by %dc:creator%");
    her.carry_out(Command::ReviewPublish);
    assert_eq!(world.photos(), ["Lock, by Cy Moe"]);
}
