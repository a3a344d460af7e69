//! Details through dmQuery, which may cut them.

use async_trait::async_trait;
use futures_executor::block_on;
use serde_json::{Value, json};
use vitrine_harvest::*;

use crate::script::*;

const FIELDS: usize = 12;
/// What dmQuery makes of a value.
type Mangle = fn(&str, String) -> Option<String>;

/// Fields 3 and 7 are long in one item of so many.
fn value(pointer: u64, field: usize, long_in: u64) -> String {
    let mut random = fastrand::Rng::with_seed(pointer * 31 + field as u64);
    let is_long = matches!(field, 3 | 7) && pointer.is_multiple_of(long_in);
    let length = if is_long {
        random.usize(80..400)
    } else {
        random.usize(1..20)
    };
    (0..length)
        .map(|_| random.choice(['a', 'b', 'é', '&']).unwrap())
        .collect()
}

fn site(items: u64, long_in: u64, mangle: Mangle) -> (Script, Site) {
    let web = script(move |url| {
        let Some((_, call)) = url.split_once("/digital/bl/dmwebservices/index.php?q=") else {
            return Err(NoReply::Unreadable);
        };
        let of = |pointer, nick: &str| {
            Some(value(
                pointer,
                nick.strip_prefix('f')?.parse().ok()?,
                long_in,
            ))
        };
        let nicks = (0..FIELDS).map(|field| format!("f{field}"));
        let reply: Value = match call.split('/').collect::<Vec<_>>()[..] {
            ["dmGetCollectionList", ..] => json!([{"alias": "/docks", "name": "Docks"}]),
            ["dmGetCollectionFieldInfo", ..] => nicks.map(|nick| json!({"dc": if nick == "f0" { "title" } else { "descri" }, "nick": nick})).collect(),
            ["dmQuery", _, _, asked, _, _, start, ..] => {
                let item = |pointer| {
                    let mut item = json!({"pointer": pointer, "dmmodified": "2020-01-01"});
                    for nick in asked.split('!').take(5) {
                        if let Some(text) = of(pointer, nick).and_then(|text| mangle(nick, text)) {
                            item[nick] = text.into();
                        }
                    }
                    item
                };
                json!({"pager": {"total": items}, "records": Vec::from_iter((start.parse::<u64>().unwrap() - 1..items).take(1024).map(item))})
            }
            ["dmGetItemInfo", _, pointer, _] => nicks.map(|nick| (nick.clone(), json!(of(pointer.parse().unwrap(), &nick)))).collect(),
            _ => unreachable!("{url}"),
        };
        ok(reply.to_string())
    });
    let site = block_on(connect(&web, "library.test", None)).unwrap().site;
    web.asked.take();
    (web, site)
}

fn cut(mut text: String, at: usize) -> Option<String> {
    text.truncate(text.floor_char_boundary(at));
    Some(text)
}

/// Checks every value, and gives the number of calls.
fn harvest(items: u64, long_in: u64, mangle: Mangle) -> usize {
    let (web, site) = site(items, long_in, mangle);
    let got = Harvested::default().go(&web, &site, "oai_dc");
    assert_eq!(got.catalogue.records().len() as u64, items);
    for (pointer, record) in (0..).zip(got.catalogue.records()) {
        let values = Vec::from_iter(record.fields().take(FIELDS).map(|(_, text)| text));
        assert_eq!(
            values,
            Vec::from_iter((0..FIELDS).map(|field| value(pointer, field, long_in))),
            "item {pointer}"
        );
    }
    web.asked.take().len()
}

#[test]
fn whole_values_take_a_call_for_a_hundred_records() {
    let calls = harvest(2_000, 1, |_, text| Some(text));
    assert!(calls <= 20, "{calls}");
}

#[test]
fn only_records_with_a_value_that_may_be_cut_are_asked_for() {
    let calls = harvest(2_000, 10, |_, text| cut(text, 100));
    assert!((200..=215).contains(&calls), "{calls}");
}

#[test]
fn no_way_of_cutting_or_changing_values_reaches_a_record() {
    let ways: [Mangle; 8] = [
        |_, text| cut(text, 255),
        |nick, text| cut(text, if nick == "f7" { 100 } else { 9_999 }),
        |_, text| {
            Some(if text.len() > 100 {
                cut(text, 100)? + "..."
            } else {
                text
            })
        },
        |_, text| Some(cut(text.replace('&', "&amp;"), 100)?.replace("&amp;", "&")),
        |nick, text| (nick != "f5").then_some(text),
        |nick, text| Some(if nick == "f5" { String::new() } else { text }),
        |_, text| Some(text.to_uppercase()),
        |nick, text| Some(if nick == "f5" { text + "?" } else { text }),
    ];
    for (mangle, items) in ways
        .into_iter()
        .flat_map(|way| [3, 40, 1_100].map(|items| (way, items)))
    {
        harvest(items, 3, mangle);
    }
}

#[test]
fn titles_are_listed_first_and_what_is_wanted_comes_next() {
    #[derive(Default)]
    struct Watcher {
        outlines: usize,
        awaited: usize,
        detailed: Vec<String>,
    }
    #[async_trait(?Send)]
    impl Sink for Watcher {
        async fn take(&mut self, page: ListPage) {
            for record in page.batch.records {
                assert_eq!(
                    (record.is_outline(), record.fault().is_some()),
                    (self.awaited == 0, self.awaited == 0)
                );
                self.outlines += usize::from(record.is_outline() && record.title().is_some());
                self.detailed
                    .extend((!record.is_outline()).then(|| record.identifier().to_owned()));
            }
        }
        fn await_details(&mut self, identifiers: Vec<String>) {
            self.awaited = identifiers.len();
        }
        fn wanted(&self) -> Vec<String> {
            vec!["oai:library.test:docks/2900".into()]
        }
    }
    let (web, site) = site(3_000, 1, |_, text| cut(text, 100));
    let mut watcher = Watcher::default();
    block_on(
        site.source("docks", "oai_dc")
            .list(&web, Cursor::default(), &[], &mut watcher),
    );
    assert_eq!(
        (watcher.outlines, watcher.awaited, watcher.detailed.len()),
        (3_000, 3_000, 3_000)
    );
    assert!(watcher.detailed[..4].contains(&watcher.wanted()[0]));
}
