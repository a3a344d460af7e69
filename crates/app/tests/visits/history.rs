//! History: what was decided, undoing it later, and erasing what it said.

use vitrine_app::platform::Table;
use vitrine_app::state::HistoryLine;
use vitrine_app::{Command, FileUse, TextBox};
use vitrine_rules::Field;

use crate::tab::{Visit, first_visit};

pub fn lines(visit: &Visit) -> Vec<HistoryLine> {
    visit.press(Command::ReadHistory);
    visit.history_lines(usize::MAX)
}

pub fn press_on(visit: &Visit, at: usize, label: &str) {
    let mut controls = visit.history_lines(at + 1).remove(at).controls.into_iter();
    visit.press(
        controls
            .find(|control| control.label.starts_with(label))
            .expect(label)
            .command,
    );
}

fn with_quays() -> Visit {
    let (_, visit) = first_visit();
    visit.press(Command::OpenCollection("quays".into()));
    visit
}

#[test]
fn it_lists_what_was_decided_and_by_whom_and_typing_makes_one_line() {
    let visit = with_quays();
    visit.press(Command::NameAuthor(" Ada ".into()));
    visit.correct(0, Field::TITLE, "Quay");
    for typed in ["H", "Ha", "Harbour"] {
        visit.send(Command::Type(TextBox::StandardTags, typed.into()));
    }
    let told = Vec::from_iter(
        lines(&visit)
            .into_iter()
            .map(|line| (line.heading, line.when_and_who, line.details.concat())),
    );
    assert_eq!(
        Vec::from_iter(
            told.iter()
                .map(|(heading, who, details)| [heading.as_str(), who, details])
        ),
        [
            [
                "Changed the settings",
                "8:00, by Ada",
                "The standard tags: “Harbour”"
            ],
            [
                "Corrected 1 value · Quays",
                "8:00, by Ada",
                "Title of “A”: “Quay”"
            ]
        ]
    );
}

#[test]
fn an_old_decision_is_undone_after_a_reload_and_later_ones_stay() {
    let mut visit = with_quays();
    // So many that start-up goes by an index.
    for number in 0..45 {
        visit.correct(1, Field::TITLE, &format!("B {number}"));
    }
    visit.correct(0, Field::TITLE, "Later");
    visit.reload();
    visit.reload();
    assert!(
        visit.profile().database.borrow()[&Table::Ledger]
            .keys()
            .any(|key| key.contains("index"))
    );
    assert_eq!(lines(&visit).len(), 46);
    press_on(&visit, 1, "Undo");
    assert!(visit.titles().starts_with("Later B 43 C"));
    press_on(&visit, 0, "Undo");
    visit.reload();
    assert!(visit.titles().starts_with("Later B 44 C"));
}

#[test]
fn an_import_is_undone_after_a_reload_but_not_what_was_decided_since() {
    let source = with_quays();
    source.correct(0, Field::TITLE, "Imported");
    source.correct(1, Field::TITLE, "Imported");
    let (file, mut visit) = (source.download(Command::ExportSettings), with_quays());
    visit.choose_file(FileUse::Settings, "a.json", &file);
    visit.correct(0, Field::TITLE, "Own");
    visit.choose_file(FileUse::Settings, "a.json", &file);
    assert!(visit.titles().starts_with("Own Imported C") && visit.history().disagreements == 0);
    visit.reload();
    assert_eq!(lines(&visit)[1].heading, "Imported 2 decisions · a.json");
    press_on(&visit, 1, "Undo");
    assert!(visit.titles().starts_with("Own B C"));
    assert_eq!(
        visit.history().outcome[0].text,
        "Undid 1 decision. 1 other has been decided anew since, and that stays."
    );
}

#[test]
fn an_erased_text_leaves_every_copy_and_no_old_backup_brings_it_back() {
    let (visit, other) = (with_quays(), with_quays());
    visit.correct(0, Field::TITLE, "Typed in error");
    let old = visit.download(Command::DownloadBackup);
    other.restore_from(&visit);
    visit.correct(0, Field::TITLE, "Right");
    lines(&visit);
    press_on(&visit, 1, "Erase its text");
    press_on(&visit, 1, "Erase for good");
    other.restore_from(&visit);
    for visit in [&visit, &other] {
        visit.choose_file(FileUse::Backup, "old.json", &old);
        assert!(visit.titles().starts_with("Right B"));
        assert!(
            !(visit.stored() + &visit.download(Command::DownloadBackup)).contains("Typed in error")
        );
    }
}

#[test]
fn with_the_database_full_corrections_outlast_a_reload_as_the_page_says() {
    let mut visit = with_quays();
    visit.profile().is_database_full.set(true);
    visit.correct(0, Field::TITLE, "Kept");
    assert!(
        visit
            .notices()
            .contains("They last until this tab is closed")
    );
    visit.reload();
    assert!(visit.titles().starts_with("Kept B"));
    visit.profile().is_database_full.set(false);
    visit.answer_notice("Try again");
    assert_eq!(
        (visit.notices().as_str(), &visit.new_tab().titles()[..4]),
        ("", "Kept")
    );
}

#[test]
fn with_all_storage_full_the_page_promises_nothing_and_a_backup_still_has_the_work() {
    let (visit, other) = (with_quays(), with_quays());
    visit.profile().is_disk_full.set(true);
    visit.correct(0, Field::TITLE, "Kept");
    assert!(visit.notices().contains("Even a reload would lose them"));
    other.restore_from(&visit);
    assert!(other.titles().starts_with("Kept B"));
}

#[test]
fn decisions_that_only_this_tab_still_holds_can_be_stored_again() {
    let visit = with_quays();
    visit.correct(0, Field::TITLE, "Kept");
    visit.profile().database.take();
    visit.press(Command::CatchUp);
    visit.answer_notice("Store it again");
    let tab = visit.new_tab();
    tab.press(Command::OpenCollection("quays".into()));
    assert!(tab.titles().starts_with("Kept B"));
}

#[test]
fn an_import_says_that_it_removes_the_standard_tags_and_its_undoing_can_be_overruled_at_once() {
    let her = with_quays();
    let his = crate::tab::colleague(&her.profile().world);
    his.press(Command::ClearSelection);
    (0..3).for_each(|at| her.correct(at, Field::TITLE, "Hers"));
    his.press(Command::Type(TextBox::StandardTags, "His Library".into()));
    his.choose_file(
        FileUse::Settings,
        "vitrine.json",
        &her.download(Command::ExportSettings),
    );
    assert!(his.import().messages[0].text.contains("The standard tags"));
    his.press(Command::UndoImport);
    his.restore_from(&her);
    assert!(
        his.backup()
            .status
            .unwrap()
            .contains("3 things are decided in two ways")
    );
    his.press(his.settle_together().remove(0).command);
    assert!(his.titles().starts_with("Hers Hers Hers D") && his.history().disagreements == 0);
}

#[test]
fn a_first_change_of_the_rules_lists_only_what_changed() {
    let visit = with_quays();
    visit.go(vitrine_app::Screen::Rules);
    visit.press(Command::EditRuleSet(
        0,
        vitrine_app::RuleSetEdit::SubjectsAsTags(false),
    ));
    assert_eq!(
        lines(&visit)[0].details,
        ["No longer split subjects", "No longer subjects as tags"]
    );
}
