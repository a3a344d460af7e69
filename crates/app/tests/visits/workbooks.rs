//! The workbook, edited elsewhere and imported.

use serde_json::json;
use vitrine_app::{FileUse, LaterCommand};
use vitrine_harvest::SheetCells;
use vitrine_rules::Field;
use vitrine_tables::{read_cells, write_cells};

use crate::browser::Profile;
use crate::pages::with_album;
use crate::tab::{Visit, first_visit};

const SHEET: &str = "id,title,date,creator,description
1990.1,Quay,1925-03-04,Ada Lind,One
1990.10,Pier,1931,Bo Ek,Two
007,Łódź,May 1940,,Three
";

struct Workbook(SheetCells);

impl Workbook {
    fn of(visit: &Visit) -> Self {
        visit.work(LaterCommand::DownloadWorkbook);
        Self(read_cells(&visit.downloaded()).unwrap())
    }

    /// Rows count from 1, after the headings.
    fn cell(&mut self, row: usize, heading: &str) -> &mut String {
        let headings = &self.0.rows[0].1;
        let (width, at) = (
            headings.len(),
            headings
                .iter()
                .position(|other| other == heading)
                .expect(heading),
        );
        self.0.rows[row].1.resize(width, String::new());
        &mut self.0.rows[row].1[at]
    }

    fn import(&self, visit: &Visit) -> String {
        visit.import_file("back.xlsx", write_cells(&self.0).unwrap());
        visit.import_said()
    }
}

fn with(sheet: &str) -> Visit {
    let (_, visit) = first_visit();
    visit.choose_file(FileUse::Records, "photos.csv", sheet);
    visit
}

#[test]
fn small_edits_arrive_in_a_browser_that_never_saw_the_download() {
    let (first, third) = (with(SHEET), with(SHEET));
    let mut book = Workbook::of(&first);
    *book.cell(1, "Creator") = "Ada Linde".into();
    *book.cell(1, "Date") = "1925-04-03".into();
    *book.cell(2, "Safety level") = "Restricted".into();
    *book.cell(3, "Publish") = "never".into();
    book.0.rows[1..].reverse();
    let said = book.import(&third);
    assert!(
        said.contains("4 values changed, 0 to decide, 0 passed over"),
        "{said}"
    );
    assert_eq!(third.column("date_taken")[0], "1925-04-03 00:00:00");
    assert!(
        third.column("description")[0]
            .as_str()
            .unwrap()
            .contains("Ada Linde")
    );
    assert_eq!(
        third.column("safety_level"),
        json!([null, "restricted", null])
    );
    assert!(
        third.column("problems")[2]
            .to_string()
            .contains("never_publish")
    );
}

#[test]
fn a_value_that_is_put_back_arrives_and_an_old_workbook_undoes_nothing() {
    let visit = with(SHEET);
    let old = Workbook::of(&visit);
    visit.correct(0, Field::TITLE, "Wharf");
    assert!(old.import(&visit).contains("0 values changed, 0 to decide"));
    let mut book = Workbook::of(&visit);
    *book.cell(1, "Title") = "Quay".into();
    book.import(&visit);
    assert_eq!(visit.column("title")[0], "Quay");
}

#[test]
fn a_cell_that_was_also_corrected_meanwhile_is_asked_about() {
    let visit = with(SHEET);
    let mut book = Workbook::of(&visit);
    visit.correct(0, Field::TITLE, "Wharf");
    *book.cell(1, "Title") = "Dock".into();
    assert!(book.import(&visit).contains("1 to decide"));
    assert_eq!(visit.column("title")[0], "Wharf");
    visit.work(LaterCommand::AnswerImport {
        only: Some(0),
        takes: true,
    });
    assert_eq!(visit.column("title")[0], "Dock");
}

#[test]
fn what_is_passed_over_is_named_with_its_row_and_why() {
    let visit = with(SHEET);
    let mut book = Workbook::of(&visit);
    book.0.rows.push(book.0.rows[2].clone());
    book.0.rows.push((0, vec!["nobody".into(), "Title".into()]));
    *book.cell(1, "Date") = "after the fire".into();
    *book.cell(4, "Title") = "Twin".into();
    *book.cell(3, "Safety level") = "secret".into();
    let before = visit.preview_file();
    let said = book.import(&visit);
    for part in [
        "Row 2: “after the fire”",
        "is repeated",
        "Row 4: “secret”",
        "Row 6: no open record has the identifier “nobody”",
    ] {
        assert!(said.contains(part), "{part} in {said}");
    }
    assert_eq!(visit.preview_file(), before);
}

#[test]
fn a_page_has_a_row_of_its_own() {
    let (world, visit) = with_album();
    let mut book = Workbook::of(&visit);
    assert!(book.cell(4, "identifier").ends_with("(page 3)"));
    *book.cell(4, "Creator") = "Zorn".into();
    assert!(book.import(&visit).contains("1 value changed"));
    visit.carry_out(vitrine_app::Command::ReviewPublish);
    let flickr = world.flickr.borrow();
    let named = flickr
        .photos
        .iter()
        .filter(|photo| photo.description.contains("Zorn"));
    assert_eq!(
        Vec::from_iter(named.map(|photo| &photo.title)),
        ["Album: Regatta"]
    );
}

#[test]
fn an_unedited_workbook_changes_nothing_and_every_edit_arrives() {
    const PIECES: [&str; 24] = [
        "Quay",
        "007",
        "1.10",
        "=1+1",
        "-",
        "'",
        "\"",
        "&amp;",
        "<b>",
        "<…>",
        ";",
        ", ",
        "\n",
        " ",
        "\t",
        "Łódź",
        "港",
        "😀",
        "_x000D_",
        "1/2/03",
        "TRUE",
        "%dc:title%",
        "https://a.test/?a=1&b",
        "é",
    ];
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = || {
            String::from_iter((0..random.usize(1..6)).map(|_| PIECES[random.usize(..PIECES.len())]))
        };
        let mut sheet = String::from("id,title,creator,description,subject,date\n");
        for id in 1..=4 {
            let cells =
                Vec::from_iter((0..4).map(|_| format!("\"x{}\"", text().replace('"', "\"\""))));
            sheet += &format!("{id},{},19{id}0\n", cells.join(","));
        }
        let visit = with(&sheet);
        visit.correct(0, Field::Line("Creator".into()), &text());
        let other = Visit::open(&Profile::new(&visit.profile().world));
        other.restore_from(&visit);
        other.choose_file(FileUse::Records, "photos.csv", &sheet);
        let (mut book, before) = (Workbook::of(&visit), other.preview_file());
        let said = book.import(&other);
        assert!(
            said.ends_with("0 values changed, 0 to decide, 0 passed over"),
            "seed {seed}: {said}"
        );
        assert_eq!(other.preview_file(), before, "seed {seed}");

        let mut expected = Workbook::of(&visit);
        for (row, heading) in (1..).zip(["Creator", "Title", "Description", "Subjects"]) {
            let edit = format!("y{}z", text().replace(['\t', '\n', ' '], "-"));
            *book.cell(row, heading) = edit.clone();
            *expected.cell(row, heading) = edit;
        }
        let said = book.import(&other);
        assert!(
            said.ends_with("4 values changed, 0 to decide, 0 passed over"),
            "seed {seed}: {said}"
        );
        let mut arrived = Workbook::of(&other);
        for row in 1..=4 {
            for heading in ["Title", "Creator", "Description", "Subjects", "Date"] {
                assert_eq!(
                    arrived.cell(row, heading),
                    expected.cell(row, heading),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn a_page_keeps_what_its_object_loses_and_an_emptied_cell_lifts_nothing_unasked() {
    let (world, visit) = with_album();
    visit.correct(0, Field::Publish, "never");
    visit.correct(0, Field::DATE, "1925");
    let mut book = Workbook::of(&visit);
    book.cell(1, "Publish").clear();
    *book.cell(1, "Date") = "1950".into();
    *book.cell(2, "Date") = "1925".into();
    *book.cell(3, "Publish") = "never".into();
    assert!(
        book.import(&visit)
            .contains("3 values changed, 1 to decide")
    );
    visit.work(LaterCommand::AnswerImport {
        only: None,
        takes: true,
    });
    visit.carry_out(vitrine_app::Command::ReviewPublish);
    let flickr = world.flickr.borrow();
    let named = flickr
        .photos
        .iter()
        .filter(|photo| photo.description.contains("1925"));
    assert_eq!(
        Vec::from_iter(named.map(|photo| &photo.title)),
        ["Album: Cover"]
    );
    assert!(
        flickr.photos.len() == 4
            && flickr
                .photos
                .iter()
                .all(|photo| !photo.title.contains("Blank page"))
    );
}

#[test]
fn a_late_answer_overwrites_no_newer_correction() {
    let visit = with(SHEET);
    let mut book = Workbook::of(&visit);
    visit.correct(0, Field::TITLE, "Wharf");
    *book.cell(1, "Title") = "Dock".into();
    book.import(&visit);
    visit.correct(0, Field::TITLE, "Newest");
    visit.work(LaterCommand::AnswerImport {
        only: None,
        takes: true,
    });
    assert_eq!(
        (
            visit.column("title")[0].as_str(),
            visit.import_questions(9).len()
        ),
        (Some("Newest"), 1)
    );
}

#[test]
fn what_the_workbook_withholds_and_this_browser_does_not_is_asked_about() {
    let (first, third) = (with(SHEET), with(SHEET));
    first.correct(0, Field::Publish, "never: the donor objects");
    first.correct(1, Field::TITLE, "Jetty");
    let mut book = Workbook::of(&first);
    *book.cell(3, "Publish") = "nein".into();
    *book.cell(3, "Description") = "#VALUE!".into();
    let said = book.import(&third);
    assert!(
        said.contains("0 values changed, 2 to decide, 1 passed over")
            && said.contains("1 cell is not edited"),
        "{said}"
    );
    third.work(LaterCommand::AnswerImport {
        only: None,
        takes: true,
    });
    assert_eq!(
        third
            .column("problems")
            .to_string()
            .matches("never_publish")
            .count(),
        2
    );
}

#[test]
fn rows_under_other_rows_identifiers_change_nothing_unasked() {
    let visit = with(SHEET);
    let mut book = Workbook::of(&visit);
    let names = [1, 2].map(|row| book.cell(row, "identifier").clone());
    [*book.cell(2, "identifier"), *book.cell(1, "identifier")] = names;
    *book.cell(2, "Description") = "Typed".into();
    let said = book.import(&visit);
    assert!(
        said.contains("0 values changed") && said.contains("another record"),
        "{said}"
    );
}
