//! CONTENTdm's exports.

use vitrine_app::{Command, Decision, FileUse};
use vitrine_publish::Hold;

use crate::sheets::signed_in;
use crate::world::World;

const ITEM: &str = "https://library.test/cdm/ref/collection/quays/id/";

fn xml(access: &str) -> String {
    let page = |pointer, title| {
        format!(
            "<page><pagetitle>{title}</pagetitle><pageptr>{pointer}</pageptr><pagefile>{pointer}.jp2</pagefile></page>"
        )
    };
    format!(
        "<metadata><record><title>A</title><date>1925</date><unmapped>Shelf 4</unmapped><cdmid>0</cdmid>\
         <cdmaccess>{access}</cdmaccess>\
         <cdmcreated>2014-04-01</cdmcreated><cdmfile>0.jp2</cdmfile><viewerURL>{ITEM}0</viewerURL><structure/></record>\
         <record><title>Card</title><date>1926</date><cdmid>3</cdmid><cdmaccess/><cdmfile>3.cpd</cdmfile>\
         <viewerURL>{ITEM}3</viewerURL>\
         <structure>{}<node><nodetitle>Verso</nodetitle>{}</node></structure></record></metadata>",
        page(1, "Front"),
        page(2, "Back")
    )
}

fn tab_delimited() -> String {
    let row = |pointer, title, date, ending| {
        format!("{title}\t{date}\t2014-04-01\t{ITEM}{pointer}\t{pointer}\t{pointer}.{ending}\n")
    };
    let rows = [
        row(0, "A", "1925", "jp2"),
        row(1, "Front", "", "jp2"),
        row(2, "Back", "", "jp2"),
        row(3, "Card", "1926", "cpd"),
    ];
    format!(
        "Title\tDate Original\tDate created\tReference URL\tCONTENTdm number\tCONTENTdm file name\n{}",
        rows.concat()
    )
}

#[test]
fn each_export_gives_the_same_photos_with_the_same_markers() {
    let world = World::new();
    world.repository.borrow_mut().is_contentdm = true;
    for (file, published) in [(tab_delimited(), 3), (xml(""), 0)] {
        let visit = signed_in(&world);
        visit.choose_file(FileUse::Records, "export", &file);
        assert_eq!(visit.titles(), "A Card");
        visit.press(Command::SelectAll);
        assert!(
            visit
                .carry_out(Command::ReviewPublish)
                .starts_with(&format!("Finished: {published} published"))
        );
        assert_eq!(world.photos(), ["A", "Card: Back", "Card: Front"]);
    }
    assert!(
        world
            .flickr
            .borrow()
            .photos
            .iter()
            .all(|photo| !photo.description.contains("2014"))
    );
    let by_oai = signed_in(&world);
    by_oai.select_all("quays");
    assert!(
        by_oai
            .carry_out(Command::ReviewPublish)
            .starts_with("Finished: 4 published, 3 skipped")
    );
}

#[test]
fn a_restricted_item_is_held_back_and_never_follows_its_batch_into_the_open() {
    let world = World::new();
    world.repository.borrow_mut().is_down = true;
    let visit = signed_in(&world);
    visit.choose_file(FileUse::Records, "export.xml", &xml("IP=10.*"));
    visit.choose_folder(&["0.tif", "1.tif", "2.tif"], "pixels");
    visit.press(Command::SelectAll);
    assert!(
        visit
            .ask_for(Command::ReviewPublish)
            .headline
            .starts_with("2 photos")
    );
    visit.press(Command::Decide(Decision::Release(Hold::Restricted, true)));
    visit.press(Command::Start);
    visit.press(Command::AskToGoPublic(true));
    visit.press(Command::GoPublic);
    assert_eq!(
        (world.photos().len(), world.public_photos()),
        (3, vec!["Card: Back".into(), "Card: Front".into()])
    );
}
