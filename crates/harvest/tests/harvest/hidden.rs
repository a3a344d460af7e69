//! OAI gives a field that the website hides, and the API shows it.

use std::cell::Cell;
use std::rc::Rc;

use serde_json::{Value, json};
use vitrine_harvest::{Error, NoReply, Note, Site};

use crate::script::{Harvested, Script, oai, ok, record_xml, repository};

#[derive(Clone, Copy, PartialEq)]
enum Api {
    Off,
    Whole,
    /// dmQuery leaves hidden fields out.
    Discreet,
    /// dmQuery gives them, but empty.
    Blank,
}

/// Each item has a public description and a hidden one. OAI gives both.
fn library(items: &[(&str, &str)], api: &Rc<Cell<Api>>) -> (Script, Site) {
    let items: Vec<(String, String)> = items
        .iter()
        .map(|(public, hidden)| (public.to_string(), hidden.to_string()))
        .collect();
    let api = api.clone();
    repository(move |url| {
        let info = |at: usize| json!({"pointer": at, "descri": items[at].0, "staff": items[at].1});
        let cut = |at: usize| {
            let mut item = info(at);
            item["staff"] = items[at].1[..items[at].1.len().min(100)].into();
            if api.get() == Api::Discreet {
                item.as_object_mut().unwrap().remove("staff");
            } else if api.get() == Api::Blank {
                item["staff"] = json!({});
            }
            item
        };
        let reply: Value = match url
            .split_once("?q=")
            .map(|(_, call)| Vec::from_iter(call.split('/')))
            .as_deref()
        {
            None => {
                let records = (0..).zip(&items).filter(|_| !url.contains("from=")).map(|(at, (public, hidden))| {
                    record_xml(at, &format!("<dc:description>{public}</dc:description><dc:description>{hidden}</dc:description>"))
                });
                return ok(oai(&format!(
                    "<ListRecords>{}</ListRecords>",
                    String::from_iter(records)
                )));
            }
            _ if api.get() == Api::Off => return Err(NoReply::Unreadable),
            Some(["dmGetCollectionList", ..]) => json!([{"alias": "/docks", "name": "Docks"}]),
            Some(["dmGetCollectionFieldInfo", ..]) => {
                json!([{"nick": "descri", "dc": "descri", "hide": 0}, {"nick": "staff", "dc": "descri", "hide": 1}])
            }
            Some(["dmQuery", ..]) => {
                json!({"pager": {"total": items.len()}, "records": Vec::from_iter((0..items.len()).map(cut))})
            }
            Some(["dmGetItemInfo", _, pointer, ..]) => info(pointer.parse().unwrap()),
            other => panic!("{other:?}"),
        };
        ok(reply.to_string())
    })
}

fn descriptions(harvested: &Harvested) -> Vec<String> {
    let records = harvested.catalogue.records().iter();
    records
        .map(|record| Vec::from_iter(record.fields().map(|(_, value)| value)).join("|"))
        .collect()
}

#[test]
fn a_hidden_value_is_left_out_unless_a_public_field_holds_it_too() {
    let long = "The donor asked us never to name her. ".repeat(5);
    for (mode, single_requests) in [(Api::Whole, 1), (Api::Discreet, 4), (Api::Blank, 2)] {
        let items = [
            ("A quay", "Donor: Ada"),
            ("A pier", long.as_str()),
            ("Same", "Same"),
            ("A boat", ""),
        ];
        let (web, site) = library(&items, &Rc::new(mode.into()));
        let harvested = Harvested::default().go(&web, &site, "oai_dc");
        assert_eq!(
            descriptions(&harvested),
            ["A quay", "A pier", "Same|Same", "A boat"]
        );
        assert_eq!(harvested.notes, [Note::HiddenFields]);
        assert_eq!(
            web.asked
                .borrow()
                .iter()
                .filter(|url| url.contains("dmGetItemInfo"))
                .count(),
            single_requests
        );
    }
}

#[test]
fn records_that_were_kept_earlier_are_cleaned_and_no_more_are_taken_while_the_api_is_away() {
    let api = Rc::new(Cell::new(Api::Off));
    let (web, site) = library(&[("A quay", "Donor: Ada")], &api);
    let harvested = Harvested::default().go(&web, &site, "oai_dc");
    assert_eq!(descriptions(&harvested), ["A quay|Donor: Ada"]);

    api.set(Api::Whole);
    let harvested = harvested.go(&web, &site, "oai_dc");
    assert_eq!(descriptions(&harvested), ["A quay"]);

    api.set(Api::Off);
    assert_eq!(
        harvested.go(&web, &site, "oai_dc").error,
        Some(Error::HiddenFieldsUnknown)
    );
}
