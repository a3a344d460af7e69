//! Editing the rules, and the preview.

use std::time::Duration;

use vitrine_app::{Arrangement, Command, RuleList, RuleSetEdit, RuleText, Screen, TextBox, View};
use vitrine_rules::{ProblemKind, Test};

use crate::tab::{Visit, first_visit};

const TITLE: TextBox = TextBox::Rule(0, RuleText::Title);

fn on_rules_screen() -> Visit {
    let (_, visit) = first_visit();
    visit.press(Command::OpenCollection("quays".into()));
    visit.go(Screen::Rules);
    visit
}

fn title(visit: &Visit) -> String {
    visit.preview().photo.unwrap().title
}

#[test]
fn a_key_changes_the_preview_at_once_and_quick_typing_is_undone_together() {
    let visit = on_rules_screen();
    assert_eq!(visit.preview().picture.unwrap().url, "blob:picture");
    for typed in ["%dc:title% (", "%dc:title% (%dc:date%)"] {
        visit.send(Command::Type(TITLE, typed.into()));
    }
    assert_eq!(title(&visit), "A (1925)");
    assert_eq!(
        visit.editor().whose,
        "This collection has rules of its own."
    );
    visit.profile().world.pass(Duration::from_secs(5));
    visit.press(Command::Type(TITLE, "Later".into()));
    visit.press(Command::Undo);
    assert_eq!(title(&visit), "A (1925)");
    visit.press(Command::Undo);
    assert_eq!(
        (title(&visit).as_str(), visit.editor().can_undo),
        ("A", false)
    );
}

#[test]
fn each_rule_set_counts_the_records_that_it_takes() {
    let visit = on_rules_screen();
    visit.press(Command::ArrangeRuleSet(0, Arrangement::Duplicate));
    assert!(visit.rule_set(1).unwrap().is_unreachable);
    visit.press(Command::EditRuleSet(0, RuleSetEdit::Add(RuleList::Filters)));
    visit.press(Command::EditRuleSet(
        0,
        RuleSetEdit::FilterField(0, "dc:title".into()),
    ));
    visit.press(Command::EditRuleSet(
        0,
        RuleSetEdit::FilterTest(0, Test::Pattern),
    ));
    visit.press(Command::Type(
        TextBox::Rule(0, RuleText::FilterValue(0)),
        "/[BC]/".into(),
    ));
    assert_eq!(
        [0, 1].map(|at| visit.rule_set(at).unwrap().takes),
        ["takes 2 records", "takes 5 records"]
    );

    visit.press(Command::ArrangeRuleSet(1, Arrangement::Delete));
    assert_eq!(
        (visit.titles().as_str(), visit.preview().place.as_str()),
        ("B C", "This record is filtered out")
    );
    visit.press(Command::PreviewNext);
    assert_eq!(title(&visit), "B");
    assert_eq!(
        visit
            .download(Command::DownloadPreviewCsv)
            .matches("oai:library.test")
            .count(),
        2
    );
}

#[test]
fn a_slip_in_a_template_is_marked_in_place() {
    let visit = on_rules_screen();
    for (typed, marked) in [("é %dc:titel%", "dc:titel"), ("%title%", "title")] {
        visit.press(Command::Type(TITLE, typed.into()));
        assert_eq!(
            visit.text_box(TITLE).fault.unwrap().excerpt.unwrap().marked,
            marked
        );
    }
    visit.press(Command::Type(TITLE, "%dc:title,/(/%".into()));
    assert!(visit.rule_set(0).unwrap().needs_mending);
}

#[test]
fn a_kind_of_problem_leads_to_its_records() {
    let (world, visit) = first_visit();
    world.repository.borrow_mut().records[4].title = "CafÃ©".into();
    visit.press(Command::OpenCollection("quays".into()));
    visit.go(Screen::Rules);
    let chips = visit.checks().chips;
    assert_eq!(
        Vec::from_iter(chips.iter().map(|chip| (chip.view, chip.count))),
        [(View::Problem(ProblemKind::GarbledText), 1)]
    );
    visit.press(Command::ToggleView(chips[0].view));
    assert_eq!(
        (title(&visit).as_str(), visit.preview().place.as_str()),
        ("CafÃ©", "Record 1 of 1")
    );
}

#[test]
fn an_edit_by_hand_concerns_one_record_and_blank_lines_stay_only_in_the_box() {
    let mut visit = on_rules_screen();
    visit.press(Command::Type(TextBox::OwnTags, "one\n\ntwo\n".into()));
    assert_eq!(visit.text_box(TextBox::OwnTags).value, "one\n\ntwo\n");
    visit.reload();
    assert_eq!(visit.preview().photo.unwrap().tags, ["one", "two"]);
    visit.press(Command::PreviewNext);
    assert!(!visit.preview().is_edited_by_hand);
}

#[test]
fn shared_rules_reach_another_collection_whose_screen_cannot_undo_them() {
    let visit = on_rules_screen();
    visit.press(Command::Type(TITLE, "Ours: %dc:title%".into()));
    visit.press(Command::ShareRules);
    visit.press(Command::OpenCollection("maps".into()));
    assert_eq!(
        (title(&visit).as_str(), visit.editor().can_undo),
        ("Ours: Map", false)
    );
}
