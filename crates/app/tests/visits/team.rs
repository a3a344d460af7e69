//! Two browsers and a team folder.

use std::rc::Rc;

use vitrine_app::{Command, TextBox};
use vitrine_flickr::Visibility;
use vitrine_rules::Field;

use crate::drive::Drive;
use crate::history::{lines, press_on};
use crate::tab::{Visit, colleague, ready_to_publish};
use crate::world::World;

fn team() -> (Rc<World>, Rc<Drive>, [Visit; 2]) {
    let ((world, her), drive) = (ready_to_publish(), Rc::default());
    let his = colleague(&world);
    her.join(&drive);
    his.join(&drive);
    (world, drive, [her, his])
}

fn catch_up(visits: &[Visit; 2]) {
    [0, 1, 0]
        .into_iter()
        .for_each(|at| visits[at].press(Command::CatchUp));
}

#[test]
fn decisions_reach_a_colleague_and_outlive_the_laptop_in_few_files_with_no_key() {
    let (world, drive, [her, his]) = team();
    for number in 0..50 {
        her.correct(0, Field::TITLE, &format!("Quay {number}"));
    }
    assert_eq!(her.shell().in_no_backup, None);
    his.press(Command::CatchUp);
    assert!(his.titles().starts_with("Quay 49*"));
    drop((her, his));
    let successor = colleague(&world);
    successor.join(&drive);
    assert_eq!(lines(&successor).len(), 50);
    let files = drive.files.borrow();
    assert!(files.len() <= 21 && files.values().all(|text| !text.contains("secret")));
}

#[test]
fn two_texts_hold_their_record_back_until_someone_chooses() {
    let (world, _drive, visits) = team();
    visits[0].send(Command::Correct(Field::TITLE, Some("Hers".into())));
    visits[1].press(Command::Correct(Field::TITLE, Some("His".into())));
    catch_up(&visits);
    let [her, his] = &visits;
    assert!(
        her.notices()
            .starts_with("1 thing has been decided in two ways.")
    );
    her.carry_out(Command::ReviewPublish);
    assert_eq!(world.photos(), ["B", "C", "D", "E", "F", "G"]);
    let sides = his.disagreement(0).unwrap().sides;
    his.press(
        sides
            .iter()
            .find(|side| side.heading == "“Hers”")
            .unwrap()
            .controls[0]
            .command
            .clone(),
    );
    her.carry_out(Command::ReviewPublish);
    assert_eq!(
        (
            world.photos().last().unwrap().as_str(),
            her.notices().as_str()
        ),
        ("Hers", "")
    );
}

#[test]
fn in_a_disagreement_the_narrower_privacy_holds_and_disputed_rules_start_nothing() {
    let (_world, _drive, visits) = team();
    visits[0].send(Command::ChooseVisibility(Visibility::Public));
    visits[1].press(Command::ChooseVisibility(Visibility::Friends));
    catch_up(&visits);
    assert!(
        visits
            .iter()
            .all(|visit| visit.choices().options.visibility == Visibility::Private)
    );
    visits[0].send(Command::Type(TextBox::StandardTags, "Hers".into()));
    visits[1].press(Command::Type(TextBox::StandardTags, "His".into()));
    assert!(!visits[0].ask_for(Command::ReviewPublish).can_start);
}

#[test]
fn while_the_folder_cannot_be_read_nothing_is_shown_without_asking() {
    let troubles: [fn(&Visit, &Drive); 3] = [
        |visit, _| visit.profile().folders.has_lapsed.set(true),
        |_, drive| drive.is_away.set(true),
        |_, drive| {
            _ = drive
                .files
                .borrow_mut()
                .insert("vitrine-1.journal".into(), "{\"format\":".into())
        },
    ];
    for trouble in troubles {
        let (world, drive, [mut her, _]) = team();
        trouble(&her, &drive);
        her.reload();
        assert!(
            her.notices()
                .contains("a colleague's decision may be missing")
        );
        her.ask_for(Command::ReviewPublish);
        her.press(Command::Start);
        assert!(world.photos().is_empty() && her.errors().contains("may be missing"));
        her.answer_notice("Go on without");
        her.carry_out(Command::ReviewPublish);
        her.reload();
        her.press(Command::AskToGoPublic(true));
        her.press(Command::GoPublic);
        assert_eq!((world.photos().len(), world.public_photos().len()), (7, 0));
        her.answer_notice("Go on without");
        her.press(Command::GoPublic);
        assert_eq!(world.public_photos().len(), 7);
    }
}

#[test]
fn what_was_decided_while_the_permission_had_lapsed_is_passed_on_after_one_click() {
    let (_world, _drive, [her, his]) = team();
    her.profile().folders.has_lapsed.set(true);
    her.correct(0, Field::TITLE, "Quay");
    assert_eq!(
        her.shell().in_no_backup.unwrap(),
        "1 decision is in no backup yet."
    );
    her.answer_notice("Reconnect");
    his.press(Command::CatchUp);
    assert!(his.titles().starts_with("Quay*") && her.notices().is_empty());
}

#[test]
fn a_file_that_a_closed_tab_left_empty_is_cleared_away_by_its_own_browser() {
    let (world, drive, [mut her, his]) = team();
    her.send(Command::Correct(Field::TITLE, Some("Quay".into())));
    assert!(world.run_until(|| !drive.files.borrow().is_empty()));
    her.reload();
    his.press(Command::CatchUp);
    assert!(his.titles().starts_with("Quay*") && (her.notices() + &his.notices()).is_empty());
}

#[test]
fn an_erasure_reaches_the_files_of_whoever_wrote_the_text() {
    let (_world, drive, visits) = team();
    let [her, his] = &visits;
    her.correct(0, Field::TITLE, "Typed in error");
    his.press(Command::CatchUp);
    his.correct(0, Field::TITLE, "Right");
    lines(his);
    press_on(his, 1, "Erase its text");
    press_on(his, 1, "Erase for good");
    catch_up(&visits);
    let everywhere =
        her.stored() + &his.stored() + &String::from_iter(drive.files.borrow().values().cloned());
    assert!(everywhere.contains("Right") && !everywhere.contains("Typed in error"));
}

#[test]
fn a_kind_of_decision_from_a_later_release_is_kept_and_passed_on() {
    let (world, drive, [her, _]) = team();
    let packet = r#"{"version":1,"actions":[{"action":{"id":"01","kind":"later"},
        "entries":[{"id":"02","subject":"later thing","value":{"unheard":"of"}}]}]}"#;
    drive.files.borrow_mut().insert(
        "later.journal".into(),
        vitrine_journal::write_file(&[packet.replace('\n', "")], Vec::new()),
    );
    her.press(Command::CatchUp);
    let other = colleague(&world);
    other.restore_from(&her);
    assert!(
        other
            .download(Command::DownloadBackup)
            .contains(r#"{"unheard":"of"}"#)
    );
}

#[test]
fn what_the_folder_loses_is_written_again_by_whoever_has_it() {
    let (world, drive, [her, mut his]) = team();
    her.correct(0, Field::TITLE, "Hers");
    his.press(Command::CatchUp);
    drop(her);
    drive.files.take();
    his.correct(1, Field::TITLE, "His");
    drive
        .files
        .borrow_mut()
        .values_mut()
        .for_each(|text| text.truncate(40));
    his.reload();
    let successor = colleague(&world);
    successor.join(&drive);
    assert!(successor.titles().starts_with("Hers* His*") && successor.notices().is_empty());
}

#[test]
fn a_colleagues_packing_of_her_files_is_no_loss() {
    let (_world, drive, [her, his]) = team();
    for number in 0..25 {
        her.correct(0, Field::TITLE, &format!("Quay {number}"));
        his.press(Command::CatchUp);
    }
    assert_eq!(
        drive
            .files
            .borrow()
            .values()
            .filter(|text| text.contains("Quay 3"))
            .count(),
        1
    );
}

#[test]
fn a_later_file_tells_that_an_earlier_one_has_not_come() {
    let (world, drive, [her, his]) = team();
    her.correct(0, Field::TITLE, "Withheld");
    let earlier = drive.files.borrow().clone();
    her.correct(1, Field::TITLE, "Later");
    drive
        .files
        .borrow_mut()
        .retain(|name, _| !earlier.contains_key(name));
    his.ask_for(Command::ReviewPublish);
    his.press(Command::Start);
    assert!(world.photos().is_empty() && his.notices().starts_with("1 file has not reached"));
    drive.files.borrow_mut().extend(earlier);
    his.press(Command::CatchUp);
    assert_eq!(his.notices() + &his.errors(), "");
}
