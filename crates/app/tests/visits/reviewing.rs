//! The review says exactly what will happen, and an adoption can be taken back.

use vitrine_app::state::Passage;
use vitrine_app::{Command, Decision, Fetch, FileUse, PhotoGroup, RuleText, Screen, TextBox};

use crate::browser::Profile;
use crate::flickr::Photo;
use vitrine_app::state::Side;

use crate::repository::CONTENTDM_ITEM;
use crate::tab::Visit;
use crate::updating::published_publicly;
use crate::world::World;

fn marked(passages: &[Passage]) -> String {
    passages
        .iter()
        .map(|Passage { text, side }| match side {
            Side::Both => text.clone(),
            Side::Before => format!("[{text}]"),
            Side::After => format!("<{text}>"),
        })
        .collect()
}

#[test]
fn each_photo_is_counted_once_under_the_changes_that_it_gets() {
    let (world, visit) = published_publicly();
    {
        let mut repository = world.repository.borrow_mut();
        repository.records[0].title = "A new".into();
        repository.records[1].is_deleted = true;
        repository.add("quays", "H");
    }
    visit.press(Command::Type(
        TextBox::Rule(0, RuleText::Line(2)),
        String::new(),
    ));
    visit.ask_for(Command::ReviewUpdate);
    assert_eq!(
        Vec::from_iter(visit.findings().lines()),
        [
            "1 photo is withdrawn from the repository. Others can still see 1 photo.",
            "Remove the Date line from 5 photos.",
            "Change the title of 1 photo. Remove the Date line from it. Change the Title line of it.",
            "1 photo is not on Flickr.",
            "1 photo on Flickr belongs to no record here. Matching finds those with no caption too.",
            "1 picture measured, and none under 800 pixels.",
        ]
    );
    let changes = visit
        .reviewed_photos(PhotoGroup::Changing(1), 9)
        .remove(0)
        .changes;
    assert_eq!(marked(&changes[0].passages), "A <new>");
    assert!(marked(&changes[1].passages).starts_with("Title: A [Date: 1925]<new\n>Link: "));

    visit.press(Command::Decide(Decision::IncludeAll(
        PhotoGroup::Changing(0),
        false,
    )));
    visit.press(Command::Start);
    assert_eq!(
        visit.batch().unwrap().status,
        "Finished: 1 changed, 1 made private, 5 left alone, 0 failed"
    );
    assert_eq!(
        [0, 1].map(|at| visit.batch_line(at).unwrap().outcome),
        ["Made private", "Changed"]
    );
}

#[test]
fn an_adoption_shows_both_pictures_and_can_be_undone_for_colleagues_too() {
    let world = World::new();
    world.repository.borrow_mut().is_contentdm = true;
    let description = format!("https://library.test{CONTENTDM_ITEM}0");
    world.flickr.borrow_mut().photos.push(Photo {
        title: "A".into(),
        description,
        ..Photo::default()
    });
    let [visit, colleague] = [(), ()].map(|()| {
        let mut visit = Visit::open(&Profile::new(&world));
        visit.select_all("quays");
        visit.sign_in_to_flickr();
        visit
    });
    visit.ask_for(Command::ReviewPublish);
    let shown = visit.reviewed_photos(PhotoGroup::Adoptable, 9).remove(0);
    assert!(
        shown
            .thumbnail
            .unwrap()
            .url
            .ends_with("/getthumbnail/collection/quays/id/0")
    );
    assert_eq!(shown.counterpart.unwrap().url, "https://flickr.test/0.jpg");
    visit.press(Command::Start);
    colleague.carry_out(Command::ReviewPublish);
    assert!(
        world.flickr.borrow().photos[0]
            .tags
            .starts_with("vitrine:id=")
    );

    assert_eq!(
        colleague.ask_for(Command::ReviewUndoAdoption).headline,
        "No adoption will be undone."
    );
    assert_eq!(
        visit.carry_out(Command::ReviewUndoAdoption),
        "Finished: 1 no longer adopted, 0 left alone, 0 failed"
    );
    colleague.press(Command::CloseReview);
    colleague.choose_file(
        FileUse::Ledger,
        "ledger.json",
        &visit.download(Command::ExportLedger),
    );
    for librarian in [&colleague, &visit] {
        librarian.press(Command::Refresh(Fetch::Changes));
        librarian.go(Screen::Publish);
        librarian.carry_out(Command::ReviewPublish);
        assert_eq!(
            (
                world.photos().len(),
                world.flickr.borrow().photos[0].tags.as_str()
            ),
            (7, "")
        );
    }
    visit.ask_for(Command::ReviewPublish);
    visit.press(visit.control("Those to look at are other").command);
    visit.press(Command::Start);
    assert_eq!(world.photos()[..2], ["A", "A"]);
}
