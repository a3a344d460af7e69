//! Corrections that come back as CSV, which does not tell what was edited.

use serde_json::json;
use vitrine_app::{Command, FileUse, LaterCommand};
use vitrine_rules::Field;

use crate::tab::{Visit, first_visit};

const SHEET: &str = "id,title,date,creator,description
1990.1,Quay,1925-03-04,Ada Lind,One
1990.10,Łódź mill,1931-11-25,Bo Ek,Two
";

/// With the preview as CSV.
fn exported() -> (Visit, String) {
    let (_, visit) = first_visit();
    visit.choose_file(FileUse::Records, "photos.csv", SHEET);
    let csv = visit.download(Command::DownloadPreviewCsv);
    (visit, csv)
}

fn description(visit: &Visit, at: usize) -> String {
    visit.column("description")[at].as_str().unwrap().into()
}

#[test]
fn one_letter_in_a_line_changes_that_line_and_no_other_value() {
    let (visit, csv) = exported();
    let before = description(&visit, 0);
    visit.import_file("back.csv", csv.replace("Ada Lind", "Ada Linde"));
    assert!(
        visit.import_said().contains("1 value changed, 0 to decide"),
        "{}",
        visit.import_said()
    );
    assert_eq!(description(&visit, 0), before.replace("Lind", "Linde"));
    assert_eq!(visit.column("title")[0], "Quay");
}

#[test]
fn a_swapped_day_and_month_is_taken_or_asked_about() {
    let (visit, csv) = exported();
    visit.import_file("back.csv", csv.replace("1925-03-04 00", "1925-04-03 00"));
    assert_eq!(visit.column("date_taken")[0], "1925-04-03 00:00:00");

    let (visit, csv) = exported();
    let american = csv.replace("1931-11-25 00:00:00", "11/25/1931 0:00");
    visit.import_file(
        "back.csv",
        american.replace("1925-03-04 00:00:00", "3/4/1925 0:00"),
    );
    assert!(
        visit
            .import_said()
            .contains("0 values changed, 0 to decide"),
        "{}",
        visit.import_said()
    );
    visit.import_file(
        "back.csv",
        american.replace("1925-03-04 00:00:00", "4/3/1925 0:00"),
    );
    assert_eq!(visit.column("date_taken")[0], "1925-04-03 00:00:00");

    let (visit, csv) = exported();
    visit.import_file(
        "back.csv",
        csv.replace("1925-03-04 00:00:00", "4/3/1925 0:00"),
    );
    assert!(
        visit.import_said().contains("day and month"),
        "{}",
        visit.import_said()
    );
    assert_eq!(visit.column("date_taken")[0], "1925-03-04 00:00:00");
}

#[test]
fn a_value_that_is_put_back_is_not_ignored() {
    let (visit, _) = exported();
    visit.correct(0, Field::TITLE, "Wharf");
    let csv = visit.download(Command::DownloadPreviewCsv);
    visit.import_file("back.csv", csv.replace(",Wharf,", ",Quay,"));
    assert!(
        visit.import_said().contains("put back"),
        "{}",
        visit.import_said()
    );
    visit.work(LaterCommand::AnswerImport {
        only: None,
        takes: true,
    });
    assert_eq!(visit.column("title")[0], "Quay");
}

#[test]
fn identifiers_that_excel_has_made_alike_give_no_record_anothers_values() {
    let (visit, _) = exported();
    visit.import_file("back.csv", "identifier,Title\n1990.1,Quay\n1990.1,Mill\n");
    assert!(
        visit.import_said().contains("is repeated"),
        "{}",
        visit.import_said()
    );
    visit.import_file("back.csv", "identifier,Title\n1990.1,Mill\n");
    assert!(
        visit.import_said().contains("1 to decide"),
        "{}",
        visit.import_said()
    );
    assert_eq!(visit.column("title"), json!(["Quay", "Łódź mill"]));
}

#[test]
fn a_file_saved_as_ansi_keeps_the_letters_of_an_edited_cell() {
    let (visit, csv) = exported();
    let edited = csv
        .trim_start_matches('\u{feff}')
        .replace(",Łódź mill,", ",Łódź mill yard,");
    let ansi = Vec::from_iter(
        edited
            .chars()
            .map(|letter| u8::try_from(letter).unwrap_or(b'?')),
    );
    visit.import_file("back.csv", ansi);
    assert_eq!(
        visit.column("title")[1],
        "Łódź mill yard",
        "{}",
        visit.import_said()
    );
    assert!(!description(&visit, 1).contains('?'));
}
