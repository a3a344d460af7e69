//! CONTENTdm's JSON API, dmwebservices, with its loose types.

use serde_json::{Value, json};

use crate::{
    catalogue::{Collection, Item, LocatedItem, Role, Section},
    exchange::{Call, Reply},
    world::World,
};

/// Every collection has these administrative fields after its own.
const ADMIN_FIELDS: [(&str, &str); 4] = [
    ("Date created", "dmcreated"),
    ("Date modified", "dmmodified"),
    ("CONTENTdm number", "dmrecord"),
    ("CONTENTdm file name", "find"),
];

pub fn answer(world: &World, call: &Call) -> Reply {
    let parts: Vec<&str> = call.text("q").split('/').collect();
    let [function, arguments @ .., "json"] = parts.as_slice() else {
        return Reply::html(200, "Error: the practice API answers in json only<br>\n")
            .with_error("format");
    };
    if *function == "dmGetCollectionList" {
        return Reply::json(&collection_list(world));
    }
    let alias = arguments.first().copied().unwrap_or_default();
    let Some(collection) = world.catalogue.collection(alias) else {
        let alias = crate::markup::escape(alias);
        return Reply::html(200, format!("Error looking up collection /{alias}<br>\n"))
            .with_error("alias");
    };
    let found = arguments
        .get(1)
        .and_then(|pointer| collection.live(pointer.parse().ok()?));
    let value = match (*function, found) {
        ("dmGetCollectionFieldInfo", _) => field_info(collection),
        ("dmQuery", _) => query(collection, arguments, world.switches.dmquery_cuts_fields),
        ("dmGetItemInfo", Some(found)) => item_info(&found),
        ("dmGetCompoundObjectInfo", Some(found)) => compound_info(&found),
        ("dmGetImageInfo", Some(found)) => {
            let (width, height) = if found.item.is_image() {
                found.item.master.size
            } else {
                (0, 0)
            };
            let filename = format!("{}/image/{}", folder(world, alias), found.file_name());
            json!({ "filename": filename, "type": found.item.filetype, "width": width, "height": height, "title": found.title() })
        }
        ("GetParent", Some(found)) => {
            json!({ "parent": found.item.parent().map_or(json!(-1), |parent| json!(parent.to_string())) })
        }
        ("dmGetItemInfo" | "dmGetCompoundObjectInfo" | "dmGetImageInfo" | "GetParent", None) => {
            json!({ "code": "-2", "message": "Requested item not found", "restrictionCode": "-1" })
        }
        _ => return Reply::html(200, "Error: unknown function<br>\n").with_error("function"),
    };
    Reply {
        error: value["code"].as_str().map(str::to_owned),
        ..Reply::json(&value)
    }
}

/// Without a site number no client is led to a hosted twin, which would be a real address.
fn folder(world: &World, alias: &str) -> String {
    match world.switches.site_number {
        Some(number) => format!("/cdm/sites/{number}/data/{alias}"),
        None => format!("/srv/practice/data/{alias}"),
    }
}

fn collection_list(world: &World) -> Value {
    let describe = |Collection { alias, name, .. }: &Collection| json!({ "alias": format!("/{alias}"), "name": name, "path": folder(world, alias), "secondary_alias": alias });
    world.catalogue.collections.iter().map(describe).collect()
}

fn field_info(collection: &Collection) -> Value {
    let describe = |name: &str, nick: &str, dc: Option<&str>, hide: bool, admin: bool| {
        let entity = |c: char| {
            if c.is_ascii() {
                c.to_string()
            } else {
                format!("&#{};", u32::from(c))
            }
        };
        json!({
            "name": name.chars().map(entity).collect::<String>(), "nick": nick, "type": "TEXT", "size": 0,
            "find": "BLANK", "req": 0, "search": 1, "hide": u8::from(hide), "vocdb": "", "vocab": 0,
            "dc": format!("{:.6}", dc.unwrap_or("BLANK")), "admin": u8::from(admin), "readonly": u8::from(admin),
        })
    };
    let own = collection
        .fields
        .iter()
        .map(|f| describe(&f.name, &f.nick, f.dc.as_deref(), f.hidden, false));
    own.chain(ADMIN_FIELDS.map(|(name, nick)| describe(name, nick, None, true, true)))
        .collect()
}

fn value(found: &LocatedItem, nick: &str) -> String {
    match nick {
        "dmcreated" | "dmmodified" => found.item.datestamp.clone(),
        "dmrecord" => found.pointer.to_string(),
        "find" => found.file_name(),
        _ => found.value(nick).to_owned(),
    }
}

fn query(collection: &Collection, arguments: &[&str], cut: bool) -> Value {
    let text = |index: usize| arguments.get(index).copied().unwrap_or_default();
    let most = text(4).parse().unwrap_or(10_usize).min(1024);
    let start = text(5).parse().unwrap_or(1_usize).max(1);
    let listed = |item: &Item| {
        !item.deleted
            && if text(6) == "0" {
                !item.is_compound()
            } else {
                item.parent().is_none()
            }
    };
    let mut pointers: Vec<u32> = collection.pointers(0, listed).collect();
    let sort = text(3).split('!').next().unwrap_or_default();
    if sort == "nosort" {
        // Relevance is an order that a client cannot count on.
        fastrand::Rng::with_seed(1).shuffle(&mut pointers);
    } else if sort != "dmrecord" && collection.synthetic == 0 {
        pointers.sort_by_cached_key(|n| {
            collection
                .get(*n)
                .map(|found| value(&found, sort).to_lowercase())
        });
    }
    if text(3).ends_with("!reverse") {
        pointers.reverse();
    }
    let page = pointers
        .iter()
        .skip(start - 1)
        .take(most)
        .filter_map(|pointer| collection.get(*pointer));
    let records = page.map(|found| {
        let mut record = json!({
            "collection": format!("/{}", collection.alias), "pointer": found.pointer, "filetype": found.item.filetype,
            "parentobject": found.item.parent().map_or(-1, i64::from), "find": found.file_name(),
        });
        for nick in text(2).split('!').take(5).filter(|nick| !matches!(*nick, "" | "0")) {
            if record.get(nick).is_none() {
                let mut value = value(&found, nick);
                value.truncate(value.floor_char_boundary(if cut { 100 } else { usize::MAX }));
                record[nick] = value.into();
            }
        }
        record
    });
    json!({
        "pager": { "start": start.to_string(), "maxrecs": most.to_string(), "total": pointers.len() },
        "records": records.collect::<Value>(),
    })
}

/// Hidden fields are included, as on real servers.
fn item_info(found: &LocatedItem) -> Value {
    let mut info = json!({ "dmaccess": {}, "dmimage": {}, "fullrs": {}, "restrictionCode": "1", "cdmprintpdf": "0", "cdmhasocr": "0" });
    if found.item.restricted {
        info["dmaccess"] = "IP=127.0.0.1".into();
    }
    let nicks = found
        .collection
        .fields
        .iter()
        .map(|field| field.nick.as_str());
    for nick in nicks.chain(ADMIN_FIELDS.map(|(_, nick)| nick)) {
        let value = value(found, nick);
        info[nick] = if value.is_empty() {
            json!({})
        } else {
            value.into()
        };
    }
    info
}

fn compound_info(found: &LocatedItem) -> Value {
    let Role::Compound { kind, contents } = &found.item.role else {
        return json!({ "message": "Requested item is not compound", "code": "-2" });
    };
    let mut node = section(found.collection, contents);
    if kind == "Monograph" {
        node["nodetitle"] = found.title().into();
        node = json!({ "node": node });
    }
    node["type"] = kind.as_str().into();
    node
}

fn section(collection: &Collection, contents: &Section) -> Value {
    let pages = contents.pages.iter().filter_map(|pointer| collection.live(*pointer)).map(|page| {
        json!({ "pagetitle": page.title(), "pagefile": page.file_name(), "pageptr": page.pointer.to_string() })
    });
    let nodes = contents.sections.iter().map(|nested| {
        let mut node = section(collection, nested);
        node["nodetitle"] = nested.title.as_str().into();
        node
    });
    let mut node = json!({});
    for (key, mut members) in [
        ("page", pages.collect::<Vec<_>>()),
        ("node", nodes.collect()),
    ] {
        // The JSON is converted from XML, so a lone member is not in a list.
        match members.len() {
            0 => {}
            1 => node[key] = members.remove(0),
            _ => node[key] = members.into(),
        }
    }
    node
}
