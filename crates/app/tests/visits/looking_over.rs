//! Looking over the photos, and the checklist that leads there.

use vitrine_app::{Command, Screen};
use vitrine_rules::Field;

use crate::tab::{Visit, ready_to_publish};

fn order(visit: &Visit) -> Vec<String> {
    visit
        .look_over()
        .unwrap()
        .strip
        .into_iter()
        .map(|photo| photo.title)
        .collect()
}

#[test]
fn problems_come_first_and_nothing_moves_while_she_mends_them() {
    let (_world, visit) = ready_to_publish();
    visit.correct(4, Field::DATE, "some day");
    visit.go(Screen::Collections);
    visit.go(Screen::LookOver);
    assert_eq!(order(&visit), ["E", "A", "B", "C", "D", "F", "G"]);
    assert_eq!(visit.look_over().unwrap().position, "1 of 7");
    visit.press(Command::SelectPreviewed(false));
    visit.press(Command::LookAt(1));
    assert_eq!(
        (order(&visit).len(), visit.look_over().unwrap().is_ticked),
        (7, true)
    );
    visit.go(Screen::Publish);
    assert!(
        visit
            .ask_for(Command::ReviewPublish)
            .headline
            .starts_with("6 photos")
    );
}

#[test]
fn the_checklist_follows_a_first_visit_and_then_goes_for_good() {
    let (_world, visit) = ready_to_publish();
    let done = |visit: &Visit| {
        Vec::from_iter(
            visit
                .shell()
                .checklist
                .into_iter()
                .map(|(_, is_done)| is_done),
        )
    };
    assert_eq!(done(&visit), [true, false, true, false]);
    visit.go(Screen::LookOver);
    assert_eq!(done(&visit), [true, true, true, false]);
    visit.go(Screen::Publish);
    visit.carry_out(Command::ReviewPublish);
    assert!(done(&visit).is_empty() && done(&visit.new_tab()).is_empty());
}
