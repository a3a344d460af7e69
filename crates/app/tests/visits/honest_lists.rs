//! A list says whether it is whole, and a failure costs nothing that was there.

use vitrine_app::{Command, Fetch};

use crate::repository::ADDRESS;
use crate::tab::first_visit;

const ALL: &str = "A* B* C* D* E* F* G*";

#[test]
fn refresh_finds_what_has_gone_where_deletions_are_only_transient() {
    let (world, visit) = first_visit();
    world.repository.borrow_mut().claims_of_deletions = Some("transient");
    world.repository.borrow_mut().forgets_deletions = true;
    visit.press(Command::Connect(ADDRESS.into()));
    visit.select_all("quays");
    world.repository.borrow_mut().records[1].is_deleted = true;
    visit.press(Command::Refresh(Fetch::ChangesAndDeletions));
    assert_eq!(visit.titles(), "A* C* D* E* F* G*");
}

#[test]
fn fetching_everything_keeps_the_old_list_until_the_new_is_whole() {
    let (world, mut visit) = first_visit();
    visit.select_all("quays");
    world.repository.borrow_mut().records[0].title = "Z".into();
    for (is_down, breaks_at, ends_at) in [
        (true, None, None),
        (false, Some(3), None),
        (false, None, Some(3)),
    ] {
        {
            let repository = &mut *world.repository.borrow_mut();
            (repository.is_down, repository.breaks_at, repository.ends_at) =
                (is_down, breaks_at, ends_at);
        }
        visit.press(Command::Refresh(Fetch::Everything));
        assert_eq!(visit.titles(), ALL);
        assert_eq!(
            visit.list().status,
            "Loaded 7 records from this browser's copy"
        );
        assert!(
            visit
                .list()
                .error
                .unwrap()
                .contains("as they were last loaded")
        );
    }
    world.repository.borrow_mut().ends_at = None;
    visit.press(Command::Refresh(Fetch::Everything));
    assert_eq!(visit.list().status, "Loaded 7 records");
    world.repository.borrow_mut().is_down = true;
    visit.reload();
    assert_eq!(visit.titles(), ALL.replace('A', "Z"));
}

#[test]
fn a_list_that_failed_is_not_called_empty() {
    let (world, visit) = first_visit();
    world.repository.borrow_mut().breaks_at = Some(0);
    visit.select_all("quays");
    assert_eq!(visit.list().status, "Stopped after 0 records");
    assert!(
        visit
            .selection()
            .empty
            .unwrap()
            .contains("not known what this list holds")
    );
}

#[test]
fn a_failed_connect_leaves_the_way_to_the_list_and_the_collections() {
    let (_world, visit) = first_visit();
    visit.select_all("quays");
    visit.press(Command::Connect("https://elsewhere.test".into()));
    let connection = visit.connection();
    assert!(connection.failure.is_some() && connection.collection_count.is_some());
    assert_eq!(connection.way_back.unwrap(), "Back to Quays");
}

#[test]
fn the_collections_are_asked_for_again_whenever_they_are_shown() {
    let (world, visit) = first_visit();
    visit.select_all("quays");
    world.repository.borrow_mut().more_sets =
        "<set><setSpec>new</setSpec><setName>New</setName></set>";
    visit.press(Command::ShowCollections);
    assert_eq!(visit.find_collections("new").len(), 1);
}

#[test]
fn waiting_for_a_server_can_be_stopped_and_taken_up_again() {
    let (world, visit) = first_visit();
    visit.send(Command::Connect("https://elsewhere.test".into()));
    assert!(visit.connection().can_stop);
    visit.press(Command::StopLoading);
    assert_eq!(
        (visit.connection().busy, visit.connection().failure),
        (None, None)
    );

    visit.press(Command::Connect(ADDRESS.into()));
    visit.send(Command::OpenCollection("quays".into()));
    world.run_until(|| visit.list().so_far.is_some());
    assert!(visit.list().can_stop);
    visit.press(Command::StopLoading);
    assert_eq!(visit.list().status, "Stopped after 3 records");
    visit.press(Command::Refresh(Fetch::ChangesAndDeletions));
    assert_eq!(visit.list().status, "Loaded 7 records");
}
