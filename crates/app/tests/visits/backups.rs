//! One backup with everything but the keys, and leaving a computer.

use vitrine_app::platform::Table;
use vitrine_app::{Command, FileUse, Mark, Screen, TextBox};
use vitrine_flickr::Visibility;
use vitrine_rules::Field;

use crate::browser::Profile;
use crate::tab::{Visit, colleague, ready_to_publish};

#[test]
fn a_backup_brings_everything_to_a_browser_that_is_not_signed_in() {
    let (world, visit) = ready_to_publish();
    visit.correct(0, Field::TITLE, "Quay");
    visit.press(Command::ChooseVisibility(Visibility::Public));
    visit.carry_out(Command::ReviewPublish);
    world.flickr.borrow_mut().photos[2].comments = vec![("2@N01", "My aunt")];
    visit.go(Screen::OnFlickr);
    visit.press(Command::LookForNews);
    visit.press(
        visit.news_item(None, 0).unwrap().entries[0].marks[0]
            .command
            .clone(),
    );
    assert_eq!(
        visit.shell().in_no_backup.unwrap(),
        "3 decisions are in no backup yet."
    );
    let backup = visit.download(Command::DownloadBackup);
    assert_eq!(visit.new_tab().shell().in_no_backup, None);
    assert!(
        ["api-key", "secret", "access-token"]
            .iter()
            .all(|key| !backup.contains(key))
    );

    let mut other = Visit::open(&Profile::new(&world));
    other.choose_file(FileUse::Backup, "backup.json", &backup);
    assert_eq!(
        other.backup().status.unwrap(),
        "Restored. Added 1 correction, 1 choice of how to publish, 1 mark on news, 1 visit's numbers, \
         1 batch, news of 7 photos. Added 7 photos to the ledger."
    );
    other.choose_file(FileUse::Backup, "backup.json", &backup);
    assert!(
        other
            .backup()
            .status
            .unwrap()
            .ends_with("had everything in the backup already.")
    );
    other.select_all("quays");
    other.sign_in_to_flickr();
    other.go(Screen::OnFlickr);
    assert_eq!(other.news_count(Some(Mark::Useful)), 1);
    assert_eq!(other.choices().options.visibility, Visibility::Public);
    assert_eq!(
        other.ask_for(Command::ReviewUpdate).headline,
        "Nothing will be changed."
    );
}

#[test]
fn an_old_backup_takes_nothing_back() {
    let (_, visit) = ready_to_publish();
    visit.correct(0, Field::TITLE, "Old");
    visit.correct(1, Field::TITLE, "Old");
    visit.press(Command::Type(TextBox::StandardTags, "Old".into()));
    let backup = visit.download(Command::DownloadBackup);
    let mut without_journal: serde_json::Value = serde_json::from_str(&backup).unwrap();
    without_journal.as_object_mut().unwrap().remove("journal");
    visit.correct(0, Field::TITLE, "New");
    visit.press(Command::Preview(1));
    visit.press(Command::Correct(Field::TITLE, None));
    visit.press(Command::Type(TextBox::StandardTags, "New".into()));
    for backup in [backup, without_journal.to_string()] {
        visit.choose_file(FileUse::Backup, "backup.json", &backup);
        assert!(visit.titles().starts_with("New* B*") && visit.history().disagreements == 0);
        assert_eq!(visit.text_box(TextBox::StandardTags).value, "New");
    }
}

#[test]
fn a_restore_brings_the_numbers_up_to_date() {
    let (world, visit) = ready_to_publish();
    visit.carry_out(Command::ReviewPublish);
    for views in [10, 25] {
        world.flickr.borrow_mut().photos[2].views = views;
        world.pass(std::time::Duration::from_secs(86_400));
        visit.new_tab().go(Screen::OnFlickr);
    }
    let other = colleague(&world);
    other.go(Screen::OnFlickr);
    let numbers = || {
        (
            other.on_flickr().charts[0].points.len(),
            other.on_flickr().collections[0].name.label.clone(),
        )
    };
    assert_eq!(numbers(), (1, "Other".into()));
    other.restore_from(&visit);
    assert!(
        numbers().0 >= 2 && numbers().1 == "Quays",
        "{:?}",
        numbers()
    );
}

#[test]
fn marks_on_news_are_independent_and_no_tab_erases_anothers() {
    let (world, mut visit) = ready_to_publish();
    visit.press(Command::ChooseVisibility(Visibility::Public));
    visit.carry_out(Command::ReviewPublish);
    world.flickr.borrow_mut().photos[2].comments = vec![("2@N01", "One"), ("2@N01", "Two")];
    visit.go(Screen::OnFlickr);
    visit.press(Command::LookForNews);
    let second = visit.new_tab();
    second.go(Screen::OnFlickr);
    let tick = |visit: &Visit, entry: usize, mark: usize| {
        visit.news_item(None, 0).unwrap().entries[entry].marks[mark]
            .command
            .clone()
    };
    visit.send(tick(&visit, 0, 0));
    second.send(tick(&second, 1, 1));
    second.press(tick(&second, 0, 1));
    visit.reload();
    let marks = visit
        .news_item(None, 0)
        .unwrap()
        .entries
        .into_iter()
        .flat_map(|entry| entry.marks.into_iter().take(2));
    assert_eq!(
        Vec::from_iter(marks.map(|mark| mark.is_on)),
        [true, true, false, true]
    );
}

#[test]
fn a_damaged_part_of_the_journal_holds_back_what_would_show_until_a_backup_mends_it() {
    let (world, mut visit) = ready_to_publish();
    visit.correct(0, Field::TITLE, "Withheld");
    let backup = visit.download(Command::DownloadBackup);
    visit.press(Command::ChooseVisibility(Visibility::Public));
    {
        let mut database = visit.profile().database.borrow_mut();
        let mut rows = database.get_mut(&Table::Ledger).unwrap().iter_mut();
        rows.find(|(key, _)| key.contains("packet"))
            .unwrap()
            .1
            .truncate(30);
    }
    visit.reload();
    visit.ask_for(Command::ReviewPublish);
    visit.press(Command::Start);
    assert!(world.photos().is_empty() && visit.errors().contains("may be missing"));
    visit.choose_file(FileUse::Backup, "backup.json", &backup);
    visit.answer_notice("Put the damage aside");
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(world.public_photos().last().unwrap(), "Withheld");
}

#[test]
fn leaving_erases_everything_in_every_tab_but_not_in_mid_run() {
    let (world, visit) = ready_to_publish();
    visit.correct(0, Field::TITLE, "Quay");
    let second = visit.new_tab();
    visit.press(Command::Leave);
    assert!(visit.farewell().is_none(), "nobody was asked");
    visit.press(Command::AskToLeave(true));
    assert!(
        visit.leaving().unwrap().messages[0]
            .text
            .starts_with("1 decision is in no backup yet.")
    );
    second.ask_for(Command::ReviewPublish);
    second.send(Command::Start);
    world.run_until(|| !world.photos().is_empty());
    visit.press(Command::Leave);
    assert!(
        visit.leaving().unwrap().messages[1]
            .text
            .starts_with("Nothing was erased.")
    );

    visit.press(Command::Leave);
    second.press(Command::NameAuthor("Ada".into()));
    for tab in [&visit, &second] {
        assert!(tab.farewell().unwrap().is_done);
        assert_eq!(tab.stored(), "");
    }
}
