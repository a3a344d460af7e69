//! Facets, clusters, and the search within a field.

use serde_json::json;
use vitrine_app::{Command, Facet, FacetValue, FileUse, LaterCommand, Merge, Screen};
use vitrine_rules::Field;

use crate::tab::{Visit, first_visit, ready_to_publish};

const SHEET: &str = "id,title,creator,date,subject
1,A,\"Lind, Ada\",1925,Quays
2,B,\"Lind, Ada\",1929,Quays; Cranes
3,C,Ada Lind,1931,Cranes
4,D,\"LIND, ADA.\",,Lind
5,E,\"Lindd, Ada\",1930s,
6,F,Bo Ek,1931,Pier 1
7,G,,1931,Pier 2
";

fn with_sheet() -> Visit {
    let (_, visit) = first_visit();
    visit.choose_file(FileUse::Records, "photos.csv", SHEET);
    visit
}

fn offered(visit: &Visit, label: &str) -> Facet {
    let offers = visit.facet_offers().into_iter();
    offers
        .into_iter()
        .find(|offer| offer.label.eq_ignore_ascii_case(label))
        .expect(label)
        .facet
}

fn counts(visit: &Visit, facet: &Facet) -> String {
    visit.work(LaterCommand::OpenFacet(facet.clone()));
    let entries = visit.facet(facet, "", 50).unwrap().entries.into_iter();
    Vec::from_iter(entries.map(|entry| format!("{} {}", entry.label, entry.count))).join(" | ")
}

fn choose(visit: &Visit, facet: &Facet, value: FacetValue) {
    visit.work(LaterCommand::OpenFacet(facet.clone()));
    visit.work(LaterCommand::ChooseValue {
        facet: facet.clone(),
        value,
        is_chosen: true,
    });
}

#[test]
fn facets_count_narrow_and_follow_each_other() {
    let visit = with_sheet();
    let subject = offered(&visit, "subject");
    assert!(
        counts(&visit, &subject).starts_with("Quays 2 | Cranes 2 | "),
        "{}",
        counts(&visit, &subject)
    );
    assert!(counts(&visit, &Facet::Decade).starts_with("1920s 2 | 1930s 4 | "));
    choose(&visit, &subject, FacetValue::Text("Cranes".into()));
    assert_eq!(visit.titles(), "B C");
    assert_eq!(counts(&visit, &Facet::Decade), "1920s 1 | 1930s 1");
    choose(&visit, &subject, FacetValue::Text("Quays".into()));
    choose(&visit, &Facet::Decade, FacetValue::Decade(1920));
    visit.press(Command::SelectAll);
    visit.work(LaterCommand::CloseFacet(subject));
    visit.work(LaterCommand::CloseFacet(Facet::Decade));
    assert_eq!(visit.titles(), "A* B* C D E F G");
}

#[test]
fn facets_follow_corrections_and_the_state_on_flickr() {
    let (_, visit) = ready_to_publish();
    visit.select_only(1);
    visit.carry_out(Command::ReviewPublish);
    visit.go(Screen::Collections);
    assert!(
        counts(&visit, &Facet::State).contains("Private 1"),
        "{}",
        counts(&visit, &Facet::State)
    );
    visit.correct(2, Field::DATE, "1950");
    assert_eq!(counts(&visit, &Facet::Decade), "1920s 6 | 1950s 1");
    choose(&visit, &Facet::Corrected, FacetValue::Yes);
    assert_eq!(visit.titles(), "C");
}

#[test]
fn near_equal_values_are_merged_in_one_action_and_one_undo() {
    let mut visit = with_sheet();
    let creator = offered(&visit, "creator");
    let Facet::Field(field) = creator.clone() else {
        unreachable!()
    };
    visit.work(LaterCommand::FindClusters(field.clone()));
    let [cluster] = &visit.first_clusters(10)[..] else {
        panic!("{:?}", visit.first_clusters(10))
    };
    let spellings = Vec::from_iter(cluster.spellings.iter().map(|(text, _)| text.clone()));
    assert_eq!(
        (spellings.len(), spellings[0].as_str(), cluster.is_sure),
        (4, "Lind, Ada", false)
    );
    let merges = vec![Merge {
        spellings,
        into: "Lind, Ada".into(),
    }];
    let before = visit.column("description");
    visit.work(LaterCommand::Merge {
        field: field.clone(),
        merges: merges.clone(),
    });
    visit.press(Command::Undo);
    assert_eq!(visit.column("description"), before);
    visit.work(LaterCommand::Merge { field, merges });
    visit.reload();
    assert!(counts(&visit, &creator).starts_with("Lind, Ada 5 | "));
    let descriptions = visit.column("description").to_string();
    assert_eq!(
        descriptions.matches(": Lind, Ada\\n").count(),
        5,
        "{descriptions}"
    );
}

#[test]
fn values_that_differ_in_a_number_are_no_cluster() {
    let visit = with_sheet();
    let Facet::Field(field) = offered(&visit, "subject") else {
        unreachable!()
    };
    visit.work(LaterCommand::FindClusters(field));
    assert_eq!(visit.first_clusters(10), []);
}

#[test]
fn a_merged_subject_reaches_the_line_and_the_tags_and_spares_its_neighbours() {
    let visit = with_sheet();
    let Facet::Field(field) = offered(&visit, "subject") else {
        unreachable!()
    };
    let merges = vec![Merge {
        spellings: vec!["Cranes".into()],
        into: "Derricks".into(),
    }];
    visit.work(LaterCommand::Merge { field, merges });
    assert_eq!(visit.column("tags")[1], json!(["Quays", "Derricks"]));
    assert!(
        visit.column("description")[1]
            .as_str()
            .unwrap()
            .contains("Quays; Derricks")
    );
}

#[test]
fn the_search_keeps_to_a_field_and_looks_in_corrections() {
    let visit = with_sheet();
    visit.correct(5, Field::Line("Creator".into()), "Zorn");
    visit.press(Command::Search("zorn".into()));
    assert_eq!(visit.titles(), "F");
    visit.press(Command::Search("lind".into()));
    assert_eq!(visit.titles(), "A B C D E");
    let Facet::Field(field) = offered(&visit, "subject") else {
        unreachable!()
    };
    visit.press(Command::SearchIn(Some(field)));
    assert_eq!(visit.titles(), "D");
}

#[test]
fn a_pending_edit_outlasts_a_search_and_a_second_edit() {
    let (_, visit) = ready_to_publish();
    visit.send(Command::CorrectSelected(Field::DATE, "1904-03-02".into()));
    visit.send(Command::Find(vitrine_app::Replacement {
        find: "x".into(),
        ..Default::default()
    }));
    visit.press(Command::CorrectSelected(Field::TAGS, "docks".into()));
    assert_eq!(visit.column("date_taken")[6], "1904-03-02 00:00:00");
    assert_eq!(visit.column("tags")[6], json!(["docks"]));
    assert!(
        visit
            .fault_in_value(&Field::DATE, "when the war ended")
            .is_some()
    );
    visit.press(Command::CorrectSelected(
        Field::DATE,
        "when the war ended".into(),
    ));
    assert_eq!(visit.column("date_taken")[6], "1904-03-02 00:00:00");
}
