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
    visit.preview().photo.unwrap().title.shown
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

#[test]
fn the_counts_after_any_changes_are_those_of_the_photos() {
    let (_, visit) = first_visit();
    let sheet = format!(
        "id,title,date,rights,note\n1,A,1925,In copyright,CafÃ©\n2,,soon,CC0,\n3,C,4/6/1932,,{}\n",
        "long ".repeat(2_000)
    );
    visit.choose_file(vitrine_app::FileUse::Records, "photos.csv", &sheet);
    visit.go(Screen::Rules);
    let mut random = fastrand::Rng::with_seed(1);
    let texts = [
        RuleText::Title,
        RuleText::Line(0),
        RuleText::Line(3),
        RuleText::LineLabel(3),
        RuleText::Date,
        RuleText::Geo,
        RuleText::Album,
    ];
    let boxes = Vec::from_iter(
        texts
            .map(|text| TextBox::Rule(0, text))
            .into_iter()
            .chain([TextBox::StandardTags, TextBox::LinePattern]),
    );
    let mut seen = std::collections::HashSet::new();
    for _ in 0..150 {
        for _ in 0..random.usize(1..4) {
            let text = random
                .choice([
                    "",
                    "%column:note%",
                    "%dc:date%",
                    "%dc:title,/(/%",
                    "Title",
                    "Ã© %value%",
                ])
                .unwrap();
            visit.send(match random.u8(..6) {
                0 => Command::Correct(
                    vitrine_rules::Field::TITLE,
                    random.bool().then(|| text.into()),
                ),
                _ => Command::Type(*random.choice(&boxes).unwrap(), text.into()),
            });
        }
        visit.go(Screen::Rules);
        let counted = visit.checks().chips;
        let of_record = |row: &serde_json::Value| {
            let kinds = row["problems"]
                .as_array()
                .unwrap()
                .iter()
                .map(|problem| problem["kind"].to_string());
            std::collections::HashSet::<_>::from_iter(kinds).len()
        };
        assert_eq!(
            counted.iter().map(|chip| chip.count).sum::<usize>(),
            visit.preview_file().iter().map(of_record).sum::<usize>()
        );
        seen.insert(format!("{counted:?}"));
    }
    assert!(seen.len() > 20);
}
