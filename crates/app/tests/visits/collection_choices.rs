//! Album, privacy, pages, ticks and the sort order belong to one collection.

use vitrine_app::{Command, FileUse, TableColumn};
use vitrine_flickr::Visibility;
use vitrine_publish::Pages;

use crate::sheets::signed_in;
use crate::tab::{Visit, first_visit, ready_to_publish};
use crate::world::World;

fn chosen(visit: &Visit, alias: &str) -> (String, Visibility, Pages) {
    visit.press(Command::OpenCollection(alias.into()));
    let choices = visit.choices();
    (choices.new_album, choices.options.visibility, choices.pages)
}

#[test]
fn album_privacy_and_pages_are_remembered_and_do_not_leak() {
    let (_, mut visit) = ready_to_publish();
    visit.press(Command::NameAlbum("Harbour".into()));
    visit.press(Command::ChooseVisibility(Visibility::Public));
    visit.press(Command::ChoosePages(Pages::First));
    assert_eq!(
        chosen(&visit, "maps"),
        (String::new(), Visibility::Private, Pages::All)
    );
    visit.reload();
    assert_eq!(
        chosen(&visit, "quays"),
        ("Harbour".into(), Visibility::Public, Pages::First)
    );
}

#[test]
fn the_summary_says_when_the_first_page_leaves_others_out() {
    let visit = signed_in(&World::new());
    let sheet =
        "objectid,parentid,title,filename\ncard,,Card,\np1,card,Front,a.jpg\np2,card,Back,b.jpg";
    visit.choose_file(FileUse::Records, "cards.csv", sheet);
    visit.choose_folder(&["a.jpg", "b.jpg"], "pixels");
    visit.press(Command::SelectAll);
    visit.press(Command::ChooseUsualPages(Pages::First));
    assert!(
        visit.ask_for(Command::ReviewPublish).cautions[0]
            .text
            .contains("1 further page is left out")
    );
}

#[test]
fn ticks_and_the_sort_order_outlast_another_collection_a_reload_and_a_second_tab() {
    let (_, mut visit) = first_visit();
    visit.press(Command::OpenCollection("quays".into()));
    visit.select_only(1);
    visit.send(Command::SortBy(TableColumn::Title));
    visit.send(Command::SortBy(TableColumn::Title));
    visit.press(Command::OpenCollection("maps".into()));
    assert_eq!(visit.titles(), "Map");
    visit.press(Command::OpenCollection("quays".into()));
    visit.reload();
    assert_eq!(visit.titles(), "G F E D C B* A");
    let second = visit.new_tab();
    second.press(Command::Tick {
        at: 0,
        is_ticked: true,
        as_range: false,
    });
    second.select_all("maps");
    assert_eq!(visit.titles(), "G* F E D C B* A");
}
