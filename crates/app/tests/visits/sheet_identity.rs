//! A sheet has an identity of its own, whatever its file and its columns are called.

use vitrine_app::{Command, FileUse};
use vitrine_flickr::Visibility;
use vitrine_harvest::Role;
use vitrine_rules::Field;

use crate::sheets::signed_in;
use crate::tab::{Visit, first_visit};
use crate::world::World;

const RIVERS: &str =
    "id,title,creator,file,suppressed\n1,Weir,Ada,a.jpg,\n2,Lock,Bo,b.jpg,\n3,Mill,Cy,c.jpg,";
const FARMS: &str =
    "id,title,creator,file,suppressed\n1,Barn,Di,a.jpg,\n2,Field,Ed,b.jpg,\n3,Gate,Flo,c.jpg,x";

fn open(visit: &Visit, sheet: &str) {
    visit.choose_file(FileUse::Records, "metadata.csv", sheet);
    visit.choose_folder(&["a.jpg", "b.jpg", "c.jpg", "new.jpg"], sheet);
    visit.press(Command::SelectAll);
}

#[test]
fn a_sheets_name_is_remembered_so_make_public_acts_on_its_own_photos() {
    let world = World::new();
    let mut visit = signed_in(&world);
    open(&visit, RIVERS);
    visit.carry_out(Command::ReviewPublish);
    open(&visit, FARMS);
    assert!(!visit.ask_for(Command::ReviewPublish).can_start);
    visit.press(
        visit
            .sheet_question()
            .unwrap()
            .controls
            .pop()
            .unwrap()
            .command,
    );
    visit.press(Command::NameSheet("Farms".into()));
    visit.ask_for(Command::ReviewPublish);
    visit.press(Command::Decide(vitrine_app::Decision::MovedAreSame(false)));
    visit.press(Command::Start);
    open(&visit, RIVERS);
    visit.reload();
    let other = signed_in(&world);
    other.restore_from(&visit);
    for visit in [&visit, &other] {
        open(visit, FARMS);
        assert!(visit.sheet().unwrap().name == "Farms" && visit.sheet_question().is_none());
        visit.carry_out(Command::ReviewVisibility(Visibility::Public));
        assert_eq!(world.public_photos(), ["Barn", "Field"]);
    }
}

#[test]
fn a_columns_use_belongs_to_its_sheet() {
    let world = World::new();
    let visit = signed_in(&world);
    open(&visit, RIVERS);
    for column in ["column:creator", "column:suppressed"] {
        visit.press(Command::ChooseRole(column.into(), Role::Unused));
    }
    open(&visit, FARMS);
    visit.press(Command::SheetIs(None));
    assert!(
        visit.preview_file()[0]["description"]
            .as_str()
            .unwrap()
            .contains("Di")
    );
    assert!(
        visit
            .ask_for(Command::ReviewPublish)
            .headline
            .starts_with("2 photos will")
    );
    open(&visit, &RIVERS.replace("Mill", "Old mill"));
    assert!(
        !visit.preview_file()[0]["description"]
            .as_str()
            .unwrap()
            .contains("Ada")
    );
}

#[test]
fn corrections_follow_a_row_whose_file_or_identifier_changed_once_she_says_so() {
    for changed in [
        RIVERS.replace("a.jpg", "new.jpg"),
        RIVERS.replace("\n1,", "\n9,"),
    ] {
        for is_same in [true, false] {
            let world = World::new();
            let visit = signed_in(&world);
            open(&visit, RIVERS);
            visit.correct(0, Field::TITLE, "Withheld");
            open(&visit, &changed);
            assert!(
                visit
                    .ask_for(Command::ReviewPublish)
                    .headline
                    .starts_with("2 photos will")
            );
            visit.press(
                visit.moved_row(0).unwrap().answers[usize::from(!is_same)]
                    .command
                    .clone(),
            );
            visit.carry_out(Command::ReviewPublish);
            assert_eq!(
                world.photos(),
                ["Lock", "Mill", if is_same { "Withheld" } else { "Weir" }]
            );
        }
    }
}

#[test]
fn ticks_outlast_a_change_of_the_identifier_column_and_the_undoing_of_a_file() {
    let (_, visit) = first_visit();
    visit.choose_file(FileUse::Records, "metadata.csv", RIVERS);
    visit.select_only(1);
    visit.press(Command::ChooseRole(
        "column:creator".into(),
        Role::Identifier,
    ));
    assert_eq!(visit.titles(), "Weir Lock* Mill");
    visit.choose_file(FileUse::Records, "farms.csv", FARMS);
    assert_eq!(visit.titles(), "Barn Field Gate");
    visit.press(Command::UndoOpenFiles);
    assert_eq!(visit.titles(), "Weir Lock* Mill");
}

#[test]
fn an_excerpt_of_the_whole_collection_is_not_whole_until_she_says_so() {
    let visit = signed_in(&World::new());
    let is_whole = |name, rows: usize| {
        let rows = String::from_iter((0..rows).map(|row| format!("\n{row},Weir {row},{row}.jpg")));
        visit.choose_file(FileUse::Records, name, &format!("id,title,file{rows}"));
        visit.sheet().unwrap().is_whole
    };
    is_whole("all.csv", 6);
    visit.press(Command::SheetIsWhole(true));
    let opened = [
        ("all.csv", 2),
        ("to-fix.csv", 4),
        ("all.csv", 5),
        ("longer.csv", 6),
        ("new.csv", 4),
    ];
    assert_eq!(
        opened.map(|(name, rows)| is_whole(name, rows)),
        [false, false, true, true, false]
    );
    visit.press(Command::SheetIsWhole(true));
    assert!(visit.sheet().unwrap().is_whole);
}
