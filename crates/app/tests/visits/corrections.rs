//! Corrections: one value, many at once, and from a sheet.

use serde_json::json;
use vitrine_app::{Command, Fetch, FileUse, Replacement, RuleText, Screen, TableColumn, TextBox};
use vitrine_rules::Field;

use crate::tab::{Visit, first_visit};

const SHEET: &str = "id,title,date,creator,description,latitude,longitude
007,Harbor at dawn,1925-05-17,Ada Lind,The harbor,47.606200,-122.332100
b,=Pier,1931,,\"Two\nlines\",,
c,1-2,May 1940,Bo Ek,1e5,,
d,HARBOR & mill,,,0.50,,
";

fn with_sheet() -> Visit {
    let (_, visit) = first_visit();
    visit.choose_file(FileUse::Records, "photos.csv", SHEET);
    visit
}

fn outcome(visit: &Visit) -> String {
    visit
        .corrections_outcome()
        .messages
        .into_iter()
        .map(|message| message.text + "\n")
        .collect()
}

fn correct(visit: &Visit, field: Field, text: &str) {
    visit.press(Command::Correct(field, Some(text.into())));
}

#[test]
fn a_correction_is_one_value_of_one_record_and_the_rules_go_on_working_for_the_rest() {
    let (world, mut visit) = first_visit();
    visit.select_all("quays");
    visit.go(Screen::Rules);
    correct(&visit, Field::DATE, "circa 1930");
    correct(&visit, Field::Line("Creator".into()), "<b>Lind</b> & Son");
    correct(&visit, Field::TAGS, "one; ; two");
    correct(&visit, Field::PLACE, "47.5, -122.25");
    correct(&visit, Field::ALBUM, "Piers");
    world.repository.borrow_mut().records[0].title = "Renamed".into();
    visit.reload();
    visit.press(Command::Refresh(Fetch::Everything));
    let rows = visit.preview_file();
    let first = [
        "title",
        "date_taken",
        "date_granularity",
        "tags",
        "latitude",
    ]
    .map(|name| &rows[0][name]);
    assert_eq!(
        json!(first),
        json!(["Renamed", "1930-01-01 00:00:00", 8, ["one", "two"], 47.5])
    );
    let description = rows[0]["description"].as_str().unwrap();
    assert!(
        description.contains("circa 1930") && !description.contains("1925"),
        "{description}"
    );
    assert!(
        description.contains("&lt;b&gt;Lind&lt;/b&gt; &amp; Son"),
        "{description}"
    );
    assert_eq!(rows[1]["date_taken"], "1925-01-01 00:00:00");
    visit.press(Command::Correct(Field::DATE, None));
    assert_eq!(visit.preview_file()[0]["date_taken"], "1925-01-01 00:00:00");
}

#[test]
fn a_correction_is_flagged_when_the_catalogue_changes_under_it() {
    let (world, visit) = first_visit();
    visit.select_all("quays");
    visit.go(Screen::Rules);
    correct(&visit, Field::TITLE, "Mine");
    assert!(!visit.preview().photo.unwrap().title.is_outdated);
    world.repository.borrow_mut().records[0].title = "Theirs".into();
    visit.press(Command::Refresh(Fetch::Everything));
    let title = visit.preview().photo.unwrap().title;
    assert_eq!((title.shown.as_str(), title.is_outdated), ("Mine", true));
    assert!(
        visit
            .preview()
            .problems
            .iter()
            .any(|problem| problem.message.contains("Theirs"))
    );
    correct(&visit, Field::TITLE, "Mine");
    assert!(!visit.preview().photo.unwrap().title.is_outdated);
}

#[test]
fn a_date_or_place_that_cannot_be_read_is_a_problem_and_sets_nothing() {
    let visit = with_sheet();
    visit.go(Screen::Rules);
    correct(&visit, Field::DATE, "Whitsun");
    correct(&visit, Field::PLACE, "by the mill");
    let row = &visit.preview_file()[0];
    assert_eq!(
        json!([row["date_taken"], row["latitude"]]),
        json!([null, null])
    );
    let problems = format!("{:?}", visit.preview().problems);
    assert!(
        problems.contains("Whitsun") && problems.contains("by the mill"),
        "{problems}"
    );
}

#[test]
fn find_and_replace_shows_its_changes_first_and_is_undone_as_one() {
    let visit = with_sheet();
    let before = visit.preview_file();
    visit.press(Command::Find(Replacement {
        find: "harbor".into(),
        with: "harbour".into(),
        minds_capitals: false,
    }));
    assert_eq!(
        (visit.replacements().len(), visit.preview_file()),
        (3, before.clone())
    );
    visit.press(Command::ReplaceAll);
    assert_eq!(
        visit.column("title"),
        json!(["Harbour at dawn", "=Pier", "1-2", "HARBOUR & mill"])
    );
    assert!(outcome(&visit).starts_with("Corrected 3 values in 2 records"));
    visit.press(Command::Undo);
    assert_eq!(visit.preview_file(), before);
}

#[test]
fn the_selected_records_are_edited_together_in_a_sorted_table() {
    let visit = with_sheet();
    visit.press(Command::SortBy(TableColumn::Date));
    visit.press(Command::SortBy(TableColumn::Date));
    assert_eq!(visit.titles(), "1-2 =Pier Harbor at dawn HARBOR & mill");
    visit.press(Command::Tick {
        at: 0,
        is_ticked: true,
        as_range: false,
    });
    visit.press(Command::Tick {
        at: 1,
        is_ticked: true,
        as_range: true,
    });
    visit.press(Command::CorrectSelected(Field::TAGS, "quay".into()));
    visit.press(Command::CorrectSelected(Field::TAGS, "boat".into()));
    let export = visit.download(Command::ExportCorrections);
    assert_eq!(export.matches("quay; boat").count(), 2, "{export}");
    assert_eq!(export.lines().count(), 3);
}

#[test]
fn what_excel_reformats_is_no_correction_and_what_a_colleague_changed_is() {
    let visit = with_sheet();
    let csv = visit.download(Command::DownloadPreviewCsv);
    let before = visit.preview_file();
    let by_excel = [
        vec![],
        vec![
            ("1925-05-17 00:00:00", "5/17/1925 0:00"),
            (",1-2,", ",2-Jan,"),
            ("007,", "7,"),
        ],
        vec![
            ("1925-05-17 00:00:00", "17.05.1925 00:00"),
            (",47.6062,", ",\"47,6062\","),
            ("\"'=Pier\"", "'=Pier"),
        ],
    ];
    for changes in by_excel {
        let saved = changes.iter().fold(csv.clone(), |csv, (from, to)| {
            assert!(csv.contains(from), "{from} in {csv}");
            csv.replace(from, to)
        });
        visit.import_file("back.csv", &saved);
        assert_eq!(visit.preview_file(), before, "{}", outcome(&visit));
    }
    visit.import_file("back.csv", csv.replace("Ada Lind", "Ida Lind"));
    assert!(
        outcome(&visit).starts_with("Corrected 1 value in 1 record"),
        "{}",
        outcome(&visit)
    );
    assert!(
        visit.preview_file()[0]["description"]
            .as_str()
            .unwrap()
            .contains("Ida Lind")
    );
}

#[test]
fn any_sheet_with_identifiers_corrects_and_strangers_are_named() {
    let visit = with_sheet();
    let identifier = visit.preview_file()[3]["identifier"]
        .as_str()
        .unwrap()
        .to_owned();
    let sheet = format!("Identifier;Date;Shelf\n{identifier};1950;B4\nnobody;1951;B5\n");
    visit.import_file("dates.csv", &sheet);
    assert_eq!(visit.column("date_taken")[3], "1950-01-01 00:00:00");
    let said = visit.import_said();
    assert!(said.contains("nobody") && said.contains("Shelf"), "{said}");
    visit.import_file("other.csv", "title,date\nA,1900\n");
    assert!(outcome(&visit).contains("identifier"));
}

#[test]
fn a_template_is_shown_as_chips_unless_it_has_html_or_a_mistake() {
    let visit = with_sheet();
    visit.go(Screen::Rules);
    let title = TextBox::Rule(0, RuleText::Title);
    let chips = |template: &str| {
        visit.press(Command::Type(title, template.into()));
        let chips = visit.chips(title)?;
        assert_eq!(
            chips
                .iter()
                .map(|chip| chip.text.as_str())
                .collect::<String>(),
            template
        );
        Some(Vec::from_iter(chips.into_iter().map(|chip| chip.label)).join("|"))
    };
    assert_eq!(
        chips("%dc:title% (%dc:date,date%)").unwrap(),
        "|Title||Date|"
    );
    assert_eq!(
        (chips("<b>%dc:title%</b>"), chips("%dc:title,/(/%")),
        (None, None)
    );
}

#[test]
fn a_sheet_undoes_no_correction_that_was_made_after_its_download() {
    let visit = with_sheet();
    visit.go(Screen::Rules);
    let csv = visit.download(Command::DownloadPreviewCsv);
    correct(&visit, Field::TITLE, "Mine");
    visit.download(Command::DownloadPreviewCsv);
    visit.import_file("back.csv", csv.replace("Ada Lind", "Ida Lind"));
    let row = &visit.preview_file()[0];
    assert!(
        row["title"] == "Mine" && row["description"].as_str().unwrap().contains("Ida Lind"),
        "{row}"
    );
}

#[test]
fn a_changed_date_is_taken_unless_excel_may_have_made_it_of_a_year() {
    for (from, to, row, date) in [
        ("1931-01-01 00:00:00", "4/14/1905 0:00", 1, "1931-01-01"),
        (
            "1925-05-17 00:00:00",
            "1925-05-07 00:00:00",
            0,
            "1925-05-07",
        ),
        ("</b>: May 1940", "</b>: 17 May 1940", 2, "1940-05-17"),
    ] {
        let visit = with_sheet();
        let csv = visit.download(Command::DownloadPreviewCsv);
        visit.import_file("back.csv", csv.replace(from, to));
        assert_eq!(visit.column("date_taken")[row], format!("{date} 00:00:00"));
        assert_eq!(
            visit.import_said().contains("Excel made of a year"),
            row == 1
        );
    }
}

#[test]
fn corrections_follow_a_renamed_line_and_later_standard_tags() {
    let visit = with_sheet();
    visit.go(Screen::Rules);
    visit.press(Command::Type(TextBox::StandardTags, "old\nunwanted".into()));
    correct(&visit, Field::Line("Creator".into()), "Anonymous");
    correct(&visit, Field::TAGS, "old; mine");
    visit.press(Command::Type(
        TextBox::Rule(0, RuleText::LineLabel(1)),
        "By".into(),
    ));
    visit.press(Command::Type(TextBox::StandardTags, "unwanted\nnew".into()));
    let row = &visit.preview_file()[0];
    assert_eq!(row["tags"], json!(["mine", "new"]));
    assert!(
        row["description"]
            .as_str()
            .unwrap()
            .contains("<b>By</b>: Anonymous")
    );
    visit.press(Command::Correct(Field::Line("Creator".into()), None));
    assert!(
        visit.preview_file()[0]["description"]
            .as_str()
            .unwrap()
            .contains("Ada Lind")
    );
}

#[test]
fn exported_settings_hold_no_replaced_text_and_add_to_a_colleagues_corrections() {
    let [first, second] = [with_sheet(), with_sheet()];
    correct(&first, Field::Line("Creator".into()), "Anonymous");
    correct(&second, Field::TITLE, "Hers");
    let settings = first.download(Command::ExportSettings);
    assert!(!settings.contains("Ada Lind"));
    second.choose_file(FileUse::Settings, "vitrine.json", &settings);
    let row = &second.preview_file()[0];
    assert!(
        row["title"] == "Hers" && row["description"].as_str().unwrap().contains("Anonymous"),
        "{row}"
    );
}

#[test]
fn a_page_keeps_a_value_of_its_own_when_its_object_is_corrected() {
    let (world, mut visit) = first_visit();
    visit.sign_in_to_flickr();
    let sheet = "objectid,parentid,title,creator,filename\nalbum,,Album,Lnid,\n\
                 1,album,Front,,a.jpg\n2,album,Back,Ek,b.jpg";
    visit.choose_file(FileUse::Records, "album.csv", sheet);
    visit.choose_folder(&["a.jpg", "b.jpg"], "pixels");
    correct(&visit, Field::Line("Creator".into()), "Lind");
    visit.press(Command::SelectAll);
    visit.carry_out(Command::ReviewPublish);
    let photos = &world.flickr.borrow().photos;
    let has = |title: &str, name: &str| {
        photos
            .iter()
            .any(|photo| photo.title.ends_with(title) && photo.description.contains(name))
    };
    assert!(has("Front", ": Lind") && has("Back", ": Ek"));
}
