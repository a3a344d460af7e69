//! Connecting, loading, the cache and the ticks.

use vitrine_app::platform::{Output, Table};
use vitrine_app::{Command, Fetch, FileUse, View};

use crate::browser::Profile;
use crate::repository::xml;
use crate::tab::{Visit, first_visit};
use crate::world::World;

fn tick(at: usize, as_range: bool) -> Command {
    Command::Tick {
        at,
        is_ticked: true,
        as_range,
    }
}

#[test]
fn a_preset_repository_connects_by_itself_and_a_collection_opens() {
    let (_, visit) = first_visit();
    assert_eq!(visit.connection().heading, "Library");
    assert_eq!(visit.find_collections(" QUAY").len(), 1);
    visit.press(Command::OpenCollection("quays".into()));
    assert_eq!(
        (visit.list().status.as_str(), visit.titles().as_str()),
        ("Loaded 7 records", "A B C D E F G")
    );
}

#[test]
fn a_repository_that_is_down_is_explained_and_can_be_tried_again() {
    let world = World::new();
    world.repository.borrow_mut().is_down = true;
    let visit = Visit::open(&Profile::new(&world));
    assert!(
        visit
            .connection()
            .failure
            .unwrap()
            .problem
            .contains("No server answers")
    );
    world.repository.borrow_mut().is_down = false;
    visit.press(Command::Connect(visit.connection().address));
    assert!(visit.connection().collection_count.is_some());
}

#[test]
fn ticks_stay_with_their_records_through_a_refresh_and_a_reload() {
    let (world, mut visit) = first_visit();
    visit.press(Command::OpenCollection("quays".into()));
    visit.press(tick(4, false));
    visit.press(tick(2, true));
    assert_eq!(visit.titles(), "A B C* D* E* F G");
    {
        let mut repository = world.repository.borrow_mut();
        repository.records[0].is_deleted = true;
        repository.records[3].is_deleted = true;
        repository.add("quays", "H");
    }
    visit.press(Command::Refresh(Fetch::Changes));
    assert_eq!(visit.titles(), "B C* E* F G H");
    visit.reload();
    assert_eq!(visit.titles(), "B C* E* F G H");
}

#[test]
fn select_all_takes_what_is_on_show_and_during_a_harvest_what_is_to_come() {
    let (world, visit) = first_visit();
    visit.send(Command::OpenCollection("quays".into()));
    assert!(world.run_until(|| visit.selection().shown == 3));
    visit.press(Command::SelectAll);
    assert_eq!(visit.selection().counts, "7 selected");

    visit.press(Command::ClearSelection);
    visit.press(Command::Search("show 6".into()));
    visit.press(Command::SelectAll);
    visit.press(Command::Search(String::new()));
    visit.press(Command::ShowView(View::Ticked));
    assert_eq!(
        (visit.titles().as_str(), visit.selection().counts.as_str()),
        ("G*", "1 shown, 1 selected")
    );
}

#[test]
fn a_list_that_breaks_off_says_so_and_goes_on_from_there_after_a_reload() {
    let (world, mut visit) = first_visit();
    world.repository.borrow_mut().breaks_at = Some(3);
    visit.press(Command::OpenCollection("quays".into()));
    let list = visit.list();
    assert_eq!(
        (list.status.as_str(), list.refresh_label),
        ("Stopped after 3 records", Some("Load the rest"))
    );
    assert!(list.error.unwrap().starts_with("The list is incomplete."));

    world.repository.borrow_mut().breaks_at = None;
    world.repository.borrow_mut().lists.clear();
    visit.reload();
    assert_eq!(visit.list().status, "Loaded 7 records");
    assert_eq!(
        world.repository.borrow().lists[0]["resumptionToken"],
        "quays-3"
    );
}

#[test]
fn cached_records_open_while_the_repository_is_down() {
    let (world, mut visit) = first_visit();
    visit.select_all("quays");
    world.repository.borrow_mut().is_down = true;
    visit.reload();
    assert_eq!(visit.titles(), "A* B* C* D* E* F* G*");
    assert!(
        visit
            .list()
            .error
            .unwrap()
            .contains("as they were last loaded")
    );
}

#[test]
fn a_deletion_that_the_repository_does_not_report_is_found_by_reading_the_whole_list() {
    let world = World::new();
    world.repository.borrow_mut().forgets_deletions = true;
    let visit = Visit::open(&Profile::new(&world));
    visit.press(Command::OpenCollection("quays".into()));
    world.repository.borrow_mut().records[1].is_deleted = true;
    visit.press(Command::Refresh(Fetch::ChangesAndDeletions));
    assert_eq!(visit.titles(), "A C D E F G");
}

#[test]
fn a_damaged_cache_is_left_alone_and_the_list_is_fetched() {
    let (_, mut visit) = first_visit();
    visit.press(Command::OpenCollection("quays".into()));
    let keys = Vec::from_iter(
        visit.profile().database.borrow()[&Table::Records]
            .keys()
            .cloned(),
    );
    let key = keys
        .iter()
        .find(|key| key.contains("quays\noai_dc\n00000001"))
        .unwrap()
        .as_str();
    let row = |visit: &Visit| visit.profile().database.borrow()[&Table::Records][key].clone();
    assert!(row(&visit).starts_with(b"vitrine-batch 1"));
    visit
        .profile()
        .database
        .borrow_mut()
        .get_mut(&Table::Records)
        .unwrap()
        .insert(key.into(), b"damaged".into());
    visit.reload();
    assert_eq!(visit.titles(), "A B C D E F G");
    assert!(visit.list().notes[0].contains("has been left untouched"));
    assert_eq!(row(&visit), b"damaged");
}

#[test]
fn a_full_disk_costs_the_cache_but_not_the_list() {
    let (_, visit) = first_visit();
    visit.profile().is_disk_full.set(true);
    visit.press(Command::OpenCollection("quays".into()));
    assert_eq!(visit.list().status, "Loaded 7 records");
    assert!(visit.list().notes[0].contains("storage is full"));
}

#[test]
fn saved_files_replace_the_list_outlast_a_reload_and_can_be_undone() {
    let (world, mut visit) = first_visit();
    visit.press(Command::OpenCollection("maps".into()));
    visit.choose_file(FileUse::Records, "page.html", "<html></html>");
    assert!(visit.connection().file_error.unwrap().contains("page.html"));
    assert_eq!(visit.titles(), "Map");

    let file = format!(
        "<OAI-PMH><ListRecords>{}</ListRecords></OAI-PMH>",
        xml((1, &world.repository.borrow().records[1]))
    );
    visit.choose_file(FileUse::Records, "b.xml", &file);
    assert_eq!(
        (visit.titles().as_str(), visit.connection().file_error),
        ("B", None)
    );
    visit.press(Command::UndoOpenFiles);
    assert_eq!(visit.titles(), "Map");

    visit.choose_file(FileUse::Records, "b.xml", &file);
    visit.reload();
    assert_eq!(
        (visit.list().title.as_str(), visit.titles().as_str()),
        ("b.xml", "B")
    );
    visit
        .profile()
        .database
        .borrow_mut()
        .get_mut(&Table::Records)
        .unwrap()
        .retain(|key, _| !key.starts_with("list\n"));
    visit.reload();
    assert!(visit.list().error.unwrap().contains("Open the files again"));
}

#[test]
fn opening_a_list_adds_to_the_history_and_back_leads_to_the_collections() {
    let (_, visit) = first_visit();
    visit.press(Command::OpenCollection("maps".into()));
    assert_eq!(
        visit.outputs(),
        [
            Output::ReplaceFragment("all-collections"),
            Output::PushFragment("collections")
        ]
    );
    visit.press(Command::FollowFragment("all-collections".into()));
    assert!(!visit.connection().shows_records);
    visit.press(Command::FollowFragment("collections".into()));
    assert!(visit.connection().shows_records);
}

#[test]
fn a_new_collection_shows_on_going_back_after_a_reload() {
    let (world, mut visit) = first_visit();
    assert_eq!(
        visit.connection().collection_count.unwrap(),
        "3 collections"
    );
    visit.press(Command::OpenCollection("maps".into()));
    world.repository.borrow_mut().more_sets =
        "<set><setSpec>mills</setSpec><setName>Mills</setName></set>";
    visit.reload();
    visit.press(Command::FollowFragment("all-collections".into()));
    assert_eq!(
        visit.connection().collection_count.unwrap(),
        "4 collections"
    );
}

#[test]
fn a_reload_while_saved_files_are_stored_opens_the_list_before_them() {
    let (world, mut visit) = first_visit();
    visit.press(Command::OpenCollection("maps".into()));
    let record = xml((1, &world.repository.borrow().records[1]));
    let file = format!("<OAI-PMH><ListRecords>{record}</ListRecords></OAI-PMH>");
    visit.begin_to_open(FileUse::Records, "b.xml", &file);
    assert!(world.run_until(|| visit.titles() == "B"));
    visit.reload();
    assert_eq!(visit.titles(), "Map");
}
