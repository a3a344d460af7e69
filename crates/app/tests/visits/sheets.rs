//! A spreadsheet and a folder of scans.

use std::rc::Rc;

use serde_json::json;
use vitrine_app::state::Unmatched;
use vitrine_app::{Command, Decision, FileUse};
use vitrine_flickr::Visibility;
use vitrine_harvest::Role;

use crate::browser::Profile;
use crate::real_records::expect;
use crate::tab::{Visit, first_visit};
use crate::world::World;

const SHEET: &str = "ID,Title,File\n01,Weir,a.jpg\n02,Lock,b.jpg\n03,Mill,c.jpg";
const SCANS: [&str; 3] = ["a.jpg", "b.jpg", "c.jpg"];

pub fn signed_in(world: &Rc<World>) -> Visit {
    let mut visit = Visit::open(&Profile::new(world));
    visit.sign_in_to_flickr();
    visit
}

fn open(visit: &Visit, name: &str, sheet: &str, scans: &[&str]) {
    visit.choose_file(FileUse::Records, name, sheet);
    visit.choose_folder(scans, "pixels");
    visit.press(Command::SelectAll);
    visit.press(Command::ChooseVisibility(Visibility::Public));
}

fn published() -> (Rc<World>, Visit) {
    let world = World::new();
    let visit = signed_in(&world);
    open(&visit, "photos.csv", SHEET, &SCANS);
    assert_eq!(
        visit.carry_out(Command::ReviewPublish),
        "Finished: 3 published, 0 skipped, 0 failed, 0 unconfirmed"
    );
    (world, visit)
}

#[test]
fn an_item_is_known_again_whatever_has_changed_about_its_sheet() {
    for (sheet, scans) in [
        (
            "File,Title,ID\nc.jpg,Mill,3\nb.jpg,The lock,2\na.jpg,Weir,1",
            SCANS,
        ),
        (
            "ID,Title,File\n1,Weir,x.tif\n2,Lock,y.tif\n3,Mill,z.tif",
            ["x.tif", "y.tif", "z.tif"],
        ),
        ("Title,File\nWeir,A.TIF\nLock,b\nMill,old/c.jpg", SCANS),
        (
            "Title,File\nWeir,x.jpg\nLock,y.jpg\nMill,z.jpg",
            ["x.jpg", "y.jpg", "z.jpg"],
        ),
    ] {
        let (world, visit) = published();
        for visit in [&signed_in(&world), &visit] {
            open(visit, "renamed.csv", sheet, &scans);
            assert!(
                visit
                    .carry_out(Command::ReviewPublish)
                    .starts_with("Finished: 0 published, 3 skipped"),
                "{sheet}"
            );
            assert_eq!(world.public_photos(), ["Lock", "Mill", "Weir"]);
        }
    }
}

#[test]
fn another_sheet_that_counts_from_one_is_asked_about_and_overwrites_nothing() {
    let (world, visit) = published();
    open(
        &visit,
        "photos.csv",
        "ID,Title,File\n1,Barn,x.jpg\n2,Field,y.jpg",
        &["x.jpg", "y.jpg"],
    );
    visit.ask_for(Command::ReviewUpdate);
    visit.press(Command::Start);
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(world.photos(), ["Lock", "Mill", "Weir"]);
    visit.ask_for(Command::ReviewPublish);
    visit.press(Command::Decide(Decision::MovedAreSame(false)));
    visit.press(Command::Start);
    assert_eq!(world.photos(), ["Barn", "Field", "Lock", "Mill", "Weir"]);
}

#[test]
fn one_with_the_same_file_names_too_needs_a_name() {
    let (world, visit) = published();
    open(&visit, "photos.csv", "ID,Title,File\n1,Barn,a.jpg", &SCANS);
    visit.choose_folder(&SCANS, "other pixels");
    visit.ask_for(Command::ReviewUpdate);
    visit.press(Command::Start);
    assert_eq!(world.photos(), ["Lock", "Mill", "Weir"]);
    visit.press(Command::NameSheet("Farms".into()));
    visit.ask_for(Command::ReviewPublish);
    visit.press(Command::Decide(Decision::MovedAreSame(false)));
    visit.press(Command::Start);
    assert_eq!(world.photos(), ["Barn", "Lock", "Mill", "Weir"]);
}

#[test]
fn a_takedown_outlasts_a_renamed_file() {
    let (world, visit) = published();
    world
        .flickr
        .borrow_mut()
        .photos
        .iter_mut()
        .for_each(|photo| photo.is_deleted = true);
    visit.carry_out(Command::ReviewPublish);
    open(
        &visit,
        "photos.csv",
        "ID,Title,File\n1,Weir,x.jpg",
        &["x.jpg"],
    );
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(world.flickr.borrow().photos.len(), 3);
}

#[test]
fn a_missing_row_is_withdrawn_only_if_the_user_says_that_the_file_is_whole() {
    let (world, mut visit) = published();
    open(
        &visit,
        "photos.csv",
        "ID,Title,File\nf1,Barn,x.jpg",
        &["x.jpg"],
    );
    visit.carry_out(Command::ReviewPublish);
    // An update needs no folder.
    visit.reload();
    visit.choose_file(
        FileUse::Records,
        "new.csv",
        "ID,Title,File\n02,The lock,b.jpg\n03,Mill,c.jpg",
    );
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(world.public_photos(), ["Barn", "Mill", "The lock", "Weir"]);
    visit.press(Command::SheetIsWhole(true));
    visit.carry_out(Command::ReviewUpdate);
    assert_eq!(world.public_photos(), ["Barn", "Mill", "The lock"]);
}

#[test]
fn rows_that_cannot_be_told_apart_are_named_and_not_published() {
    let world = World::new();
    let visit = signed_in(&world);
    open(
        &visit,
        "photos.csv",
        "ID,Title,File\n7,Weir,a.jpg\n8,Lock,b.jpg\n007,Mill,c.jpg",
        &SCANS,
    );
    assert!(visit.list().notes[0].starts_with("Rows 2 and 4 cannot be told apart"));
    assert_eq!(visit.list().status, "Loaded 3 records");
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(world.photos(), ["Lock"]);
}

#[test]
fn files_are_matched_by_name_and_never_by_a_guess() {
    let (_, visit) = first_visit();
    let sheet =
        "Title,File\nA,CAFÉ.tif\nB,two\nC,box2/same.jpg\nD,box3/same.jpg\nE,both.png\nF,MS 1.2\nG,";
    let scans = [
        "x/cafe\u{301}.jpg",
        "two.jpg",
        "two.tif",
        "box2/same.tif",
        "both.png",
        "both.jpg",
        "MS 1.2.jpg",
        "._both.png",
    ];
    open(&visit, "photos.csv", sheet, &scans);
    let found = visit
        .preview_file()
        .into_iter()
        .map(|row| row["images"][0].as_str().unwrap_or("scans/")[6..].to_owned());
    assert_eq!(
        Vec::from_iter(found),
        [
            "x/cafe\u{301}.jpg",
            "",
            "box2/same.tif",
            "",
            "both.png",
            "MS 1.2.jpg",
            ""
        ]
    );
    let rows = visit.unmatched(Unmatched::Rows, 9);
    assert!(
        rows.len() == 3 && rows[0].starts_with("B: Both “scans/two.jpg” and “scans/two.tif”"),
        "{rows:?}"
    );
    assert_eq!(
        visit.unmatched(Unmatched::Pictures, 9),
        ["scans/two.jpg", "scans/two.tif", "scans/both.jpg"]
    );

    let url = visit.record_card(0).unwrap().thumbnail.unwrap().url;
    assert!(url.ends_with("x/cafe\u{301}.jpg") && visit.thumbnail_address(&url).is_none());
}

#[test]
fn an_unknown_column_is_published_only_once_chosen_and_only_for_that_kind_of_sheet() {
    let (_, mut visit) = first_visit();
    let sheet = "Title;Notes;Lat;Lon;Year;Date is approximate\nWeir;Fragile;58,4;-3,1;1925;yes";
    visit.choose_file(FileUse::Records, "a.csv", sheet);
    let expected = json!({"description_lacks": ["Fragile"], "latitude": 58.4, "longitude": -3.1,
        "date_granularity": 8});
    expect(&visit.preview_file()[0], &expected);
    visit.press(Command::ChooseRole("column:notes".into(), Role::Line));
    visit.reload();
    expect(
        &visit.preview_file()[0],
        &json!({"description_has": ["Notes: Fragile"]}),
    );
    visit.choose_file(FileUse::Records, "b.csv", sheet);
    expect(
        &visit.preview_file()[0],
        &json!({"description_has": ["Notes: Fragile"]}),
    );
    visit.choose_file(
        FileUse::Records,
        "c.csv",
        "Title,Notes\nLock,Donor is difficult",
    );
    expect(
        &visit.preview_file()[0],
        &json!({"description_lacks": ["Donor"]}),
    );
    visit.press(Command::UndoOpenFiles);
    assert_eq!(visit.titles(), "Weir");
}

#[test]
fn a_page_has_its_own_date_and_its_objects_rights() {
    let world = World::new();
    let visit = signed_in(&world);
    let sheet = "objectid,parentid,title,date,rights,filename\nalbum,,Album,1899,Ask \
        first,\np1,album,Front,1897,,a.jpg\np2,album,Back,,,b.jpg";
    open(&visit, "photos.csv", sheet, &SCANS);
    visit.carry_out(Command::ReviewPublish);
    assert_eq!(world.photos(), ["Album: Back", "Album: Front"]);
    for photo in &world.flickr.borrow().photos {
        let year = if photo.title.ends_with("Front") {
            "1897"
        } else {
            "1899"
        };
        assert!(
            photo.description.contains(year) && photo.description.contains("Ask first"),
            "{}",
            photo.description
        );
    }
}

#[test]
fn after_a_reload_resume_asks_for_the_same_folder() {
    let world = World::new();
    let mut visit = signed_in(&world);
    open(&visit, "photos.csv", SHEET, &SCANS);
    visit.ask_for(Command::ReviewPublish);
    visit.send(Command::Start);
    assert!(world.run_until(|| world.photos().len() == 1));
    visit.reload();
    for pixels in ["other pixels", "pixels"] {
        visit.press(Command::Resume);
        assert!(
            visit.batch().unwrap().needs_folder
                && visit.errors().contains("Choose the pictures' folder")
        );
        visit.choose_folder(&SCANS, pixels);
    }
    visit.press(Command::Resume);
    assert_eq!(world.photos(), ["Lock", "Mill", "Weir"]);
}

#[test]
fn rows_for_staff_are_held_back_and_a_folder_is_for_one_sheet() {
    let (_, mut visit) = crate::tab::first_visit();
    visit.sign_in_to_flickr();
    let sheet = "id,title,filename,Access,Access rights,Suppressed\n1,A,1.jpg,Open,Free to use,no\n\
                 2,B,2.jpg,Staff only,,\n3,C,3.jpg,,Restricted until 2040,\n4,D,4.jpg,,,x";
    visit.choose_file(FileUse::Records, "box1.csv", sheet);
    visit.choose_folder(&["1.jpg", "2.jpg", "3.jpg", "4.jpg"], "pixels");
    visit.press(Command::SelectAll);
    assert!(
        visit
            .ask_for(Command::ReviewPublish)
            .headline
            .starts_with("1 photo will")
    );
    visit.choose_file(
        FileUse::Records,
        "box2.csv",
        "id,title,filename\n1,Other,1.jpg",
    );
    assert!(
        visit.preview_file()[0]["problems"]
            .to_string()
            .contains("folder")
    );
}

#[test]
fn a_coordinate_in_brackets_is_negative() {
    let (_, visit) = crate::tab::first_visit();
    visit.choose_file(
        FileUse::Records,
        "a.csv",
        "id,title,latitude,longitude\n1,A,46.7274,(117.0141)",
    );
    assert_eq!(visit.preview_file()[0]["longitude"], -117.0141);
}
