//! What is answered once for many records: where a named place is, and which licence a statement gets.

use serde_json::json;
use vitrine_app::{Command, FileUse, LaterCommand};
use vitrine_rules::Extent;

use crate::tab::{Visit, first_visit};

const SHEET: &str = "id,title,place,latitude,longitude,rights,file
1,A,Bergen,,,No Copyright,a.jpg
2,B,bergen.,,,No Copyright,b.jpg
3,C,Bergen; Bryggen,,,In Copyright,c.jpg
4,D,Bergen,1.5,2.5,,d.jpg
5,E,Voss,,,,e.jpg
";

fn place(visit: &Visit, name: &str, text: &str, extent: Extent) {
    visit.work(LaterCommand::Place {
        name: name.into(),
        at: Some((text.into(), extent)),
    });
}

#[test]
fn a_name_is_placed_once_and_the_smallest_place_or_the_records_own_wins() {
    let (world, mut visit) = first_visit();
    visit.choose_file(FileUse::Records, "photos.csv", SHEET);
    visit.work(LaterCommand::ListNames);
    let names = visit
        .names()
        .places
        .into_iter()
        .map(|row| format!("{} {}", row.name, row.records));
    assert_eq!(
        Vec::from_iter(names),
        ["Bergen 3 records", "Bryggen 1 record", "Voss 1 record"]
    );
    place(
        &visit,
        "Bergen",
        "https://www.openstreetmap.org/#map=12/60.39/5.32",
        Extent::Town,
    );
    place(&visit, "Bryggen", "60.3975, 5.3245", Extent::Street);
    place(&visit, "Voss", "somewhere", Extent::Town);
    visit.reload();
    assert_eq!(
        visit.column("latitude"),
        json!([60.39, 60.39, 60.3975, 1.5, null])
    );

    let colleague = Visit::open(&crate::browser::Profile::new(&world));
    colleague.restore_from(&visit);
    colleague.choose_file(FileUse::Records, "photos.csv", SHEET);
    assert_eq!(colleague.column("latitude"), visit.column("latitude"));
}

#[test]
fn a_statement_with_no_licence_is_asked_about_once() {
    let (world, mut visit) = first_visit();
    visit.sign_in_to_flickr();
    visit.choose_file(FileUse::Records, "photos.csv", SHEET);
    visit.choose_folder(&["a.jpg", "b.jpg", "c.jpg", "d.jpg", "e.jpg"], "pixels");
    visit.press(Command::SelectAll);
    visit.ask_for(Command::ReviewPublish);
    assert!(
        visit.findings().contains("2 photos say “No Copyright”"),
        "{}",
        visit.findings()
    );
    visit.press(visit.control("Public Domain Mark").command);
    assert!(!visit.findings().contains("names no licence"));
    visit.press(Command::Start);
    let photos = &world.flickr.borrow().photos;
    let mut marked = Vec::from_iter(
        photos
            .iter()
            .filter(|photo| photo.shown_licence() == 10)
            .map(|photo| &photo.title),
    );
    marked.sort();
    assert_eq!(marked, ["A", "B"]);
}
