//! Records through CONTENTdm's JSON API.

use std::cell::RefCell;
use std::rc::Rc;

use futures_executor::block_on;
use serde_json::json;
use vitrine_harvest::*;

use crate::script::*;

/// A site whose OAI is blocked. `items` are (pointer, day modified); `hidden` is a field's nick.
fn site(
    items: Rc<RefCell<Vec<(u64, &'static str)>>>,
    hidden: Rc<RefCell<&'static str>>,
) -> (Script, Site) {
    let web = script(move |url| {
        let Some(call) =
            url.strip_prefix("https://library.test/digital/bl/dmwebservices/index.php?q=")
        else {
            return Err(NoReply::Unreadable);
        };
        let field = |nick, dc| json!({"nick": nick, "name": format!("Our {nick}"), "dc": dc, "hide": u8::from(nick == *hidden.borrow())});
        let reply = match call.split('/').collect::<Vec<_>>()[..] {
            ["dmGetCollectionList", ..] => {
                json!([{"alias": "/docks", "name": "Docks &#38; quays", "path": "/cdm/sites/12345/data/docks"}])
            }
            ["dmGetCollectionFieldInfo", ..] => {
                json!([
                    field("title", "title"),
                    field("donor", "descri"),
                    field("when", "datea"),
                    field("empty", "subjec"),
                    field("box", "BLANK"),
                    field("owner", "rightsc"),
                    field("filed", "dateh"),
                    field("history", "proven")
                ])
            }
            ["dmQuery", _, _, _, _, _, start, ..] => {
                let page = items.borrow().iter().skip(start.parse::<usize>().unwrap() - 1).take(2).map(|(pointer, day)| json!({"pointer": pointer, "dmmodified": day, "title": "Cut"})).collect::<Vec<_>>();
                json!({"pager": {"total": items.borrow().len()}, "records": page})
            }
            ["dmGetItemInfo", _, "13", _] => {
                json!({"code": "-2", "message": "Requested item not found"})
            }
            ["dmGetItemInfo", _, pointer, _] => {
                json!({"title": format!("Item {pointer}"), "donor": "Private", "when": "1900 ", "empty": {}, "box": "4",
                    "owner": "The mill", "filed": "2004", "history": "Given"})
            }
            _ => unreachable!("{url}"),
        };
        ok(reply.to_string())
    });
    let connection = block_on(connect(&web, "library.test", None)).unwrap();
    assert_eq!(connection.collections[0].title, "Docks & quays");
    (web, connection.site)
}

fn cell<T>(value: T) -> Rc<RefCell<T>> {
    Rc::new(RefCell::new(value))
}

#[test]
fn gives_public_fields_under_the_names_that_oai_uses() {
    let (web, site) = site(
        cell(vec![(10, "a"), (2, "a"), (13, "a"), (7, "a")]),
        cell("donor"),
    );
    let got = Harvested::default().go(&web, &site, "oai_dc");
    assert_eq!(
        (got.titles(), &got.notes[..]),
        (vec!["Item 2", "Item 7", "Item 10"], &[Note::Withheld][..])
    );
    let link = "http://library.test/cdm/ref/collection/docks/id/2";
    assert_eq!(
        Vec::from_iter(got.catalogue.records()[0].fields()),
        [
            ("dc:title", "Item 2"),
            ("dc:date", "1900"),
            ("dc:rights", "The mill"),
            ("dc:date", "2004"),
            ("dc:identifier", link)
        ]
    );
    let qualified = Harvested::default().go(&web, &site, "oai_qdc");
    let names = qualified.catalogue.records()[0]
        .fields()
        .map(|(name, _)| name);
    assert_eq!(
        Vec::from_iter(names)[1..5],
        [
            "dcterms:created",
            "dcterms:rightsHolder",
            "dcterms:dateSubmitted",
            "dcterms:provenance"
        ]
    );
    assert_eq!(qualified.cursor.labels()["dcterms:created"], "Our when");
    assert_eq!(
        site.host_names(),
        ["library.test", "cdm12345.contentdm.oclc.org"]
    );
}

#[test]
fn pictures_are_found_without_listing_the_collection_again() {
    let (web, site) = site(cell(vec![(1, "a"), (2, "a"), (3, "a")]), cell("donor"));
    let (source, mut got) = (site.source("docks", "oai_dc"), Harvested::default());
    let pictures = block_on(source.pictures(&web, None, ImageOptions::default())).unwrap();
    block_on(source.list(&web, Cursor::default(), &[], &mut got));
    web.asked.take();
    let parts = block_on(pictures.parts(&web, &got.catalogue.records()[2], 2500));
    assert!(parts[0].source.is_ok());
    assert_eq!(web.asked.take(), [""; 0]);
}

#[test]
fn a_refresh_fetches_only_what_may_have_changed() {
    let items = cell(vec![
        (1, "2020-01-01"),
        (2, "2020-01-01"),
        (3, "2020-01-01"),
        (4, "2021-01-01"),
    ]);
    let (web, site) = site(items.clone(), cell("donor"));
    let got = Harvested::default().go(&web, &site, "oai_dc");
    *items.borrow_mut() = vec![(1, "2020-01-01"), (3, "2022-01-01"), (4, "2021-01-01")];
    web.asked.take();
    assert_eq!(
        got.go(&web, &site, "oai_dc").titles(),
        ["Item 1", "Item 3", "Item 4"]
    );
    let asked = web.asked.take();
    assert_eq!(
        Vec::from_iter(
            asked
                .iter()
                .filter_map(|url| url.split_once("dmGetItemInfo/"))
                .map(|(_, item)| item)
        ),
        ["docks/3/json", "docks/4/json"]
    );
}

#[test]
fn a_field_hidden_later_leaves_every_record() {
    let hidden = cell("");
    let (web, site) = site(
        cell(vec![(1, "2020-01-01"), (2, "2021-01-01")]),
        hidden.clone(),
    );
    let got = Harvested::default().go(&web, &site, "oai_dc");
    assert_eq!(
        got.catalogue.records()[0].first(&["dc:description"]),
        Some("Private")
    );
    *hidden.borrow_mut() = "donor";
    assert_eq!(
        got.go(&web, &site, "oai_dc").catalogue.records()[0].first(&["dc:description"]),
        None
    );
}
