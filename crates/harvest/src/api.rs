//! CONTENTdm's JSON API, dmwebservices.

use std::collections::BTreeMap;

use futures_util::{StreamExt, stream};
use serde_json::Value;
use vitrine_record::is_alias;
use vitrine_text::unescape;

use crate::collection::Collection;
use crate::endpoint::{Endpoint, RetryPolicy, escape};
use crate::error::Error;
use crate::json::{number, one_or_many, text};
use crate::web::Web;

pub(crate) const PATHS: [&str; 2] = [
    "/digital/bl/dmwebservices/index.php",
    "/dmwebservices/index.php",
];

/// The most that dmQuery gives at once.
pub(crate) const QUERY_SIZE: usize = 1024;
/// A larger total is no list that a browser could hold.
const MOST_ITEMS: usize = 5_000_000;
pub(crate) const FIELDS_IN_A_QUERY: usize = 5;
/// dmQuery may cut a value at 100 bytes, less part of a character and any trailing space.
pub(crate) const MAY_BE_CUT: usize = 90;
/// The nick of the day on which an item was last changed.
pub(crate) const MODIFIED: &str = "dmmodified";

/// Requests that are made at once. They are few, since these are small libraries' servers.
pub const CONCURRENT_REQUESTS: usize = 4;

/// Dublin Core elements, and their refinements in the order of their codes. An element's code is its
/// name cut to six letters; a refinement's adds a letter, so `coveraa` is spatial coverage.
const ELEMENTS: [(&str, &str); 18] = [
    ("title", "alternative"),
    ("creator", ""),
    ("subject", ""),
    ("description", "tableOfContents abstract"),
    ("publisher", ""),
    ("contributor", ""),
    (
        "date",
        "created valid available issued modified dateAccepted dateCopyrighted dateSubmitted",
    ),
    ("type", ""),
    ("format", "extent medium"),
    ("identifier", "bibliographicCitation"),
    ("source", ""),
    ("language", ""),
    (
        "relation",
        "isVersionOf hasVersion isReplacedBy replaces isRequiredBy requires isPartOf hasPart isReferencedBy \
         references isFormatOf hasFormat conformsTo",
    ),
    ("coverage", "spatial temporal"),
    ("rights", "accessRights license rightsHolder"),
    ("audience", "mediator educationLevel"),
    ("instructionalMethod", ""),
    ("provenance", ""),
];
/// The first so many of [`ELEMENTS`] are those of simple Dublin Core.
const SIMPLE_ELEMENTS: usize = 15;
/// These refine no element.
const ACCRUALS: [(&str, &str); 3] = [
    ("accrua", "accrualMethod"),
    ("accrub", "accrualPeriodicity"),
    ("accruc", "accrualPolicy"),
];

/// A field of a collection.
#[derive(Debug, Clone)]
pub(crate) struct Field {
    /// CONTENTdm's short name for it, which differs by collection.
    pub(crate) nick: String,
    /// Its name in a record, such as `dc:title`.
    pub(crate) name: String,
    /// What the collection calls it.
    pub(crate) label: String,
    /// The website does not show it.
    pub(crate) is_hidden: bool,
}

/// What dmQuery says of an item.
#[derive(Debug, Clone)]
pub(crate) struct Listed {
    pub(crate) filetype: String,
}

impl Listed {
    pub(crate) fn of(item: &Value) -> Self {
        Self {
            filetype: text(&item["filetype"]).to_lowercase(),
        }
    }
}

/// One page of a compound object.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct CompoundPage {
    pub(crate) pointer: u64,
    pub(crate) title: String,
    pub(crate) filetype: String,
}

async fn call(
    web: &impl Web,
    api: &Endpoint,
    function: &str,
    policy: RetryPolicy,
) -> Result<Value, Error> {
    api.json(web, &format!("?q={function}/json"), policy).await
}

/// The collections, and the number N of the site's twin: the same site at cdmN.contentdm.oclc.org.
pub(crate) async fn collections(
    web: &impl Web,
    api: &Endpoint,
) -> Result<(Vec<Collection>, Option<u32>), Error> {
    let list = call(web, api, "dmGetCollectionList", RetryPolicy::PROBE).await?;
    let entries = list.as_array().map(Vec::as_slice).unwrap_or_default();
    let collection = |entry: &Value| {
        let alias = text(&entry["alias"]).trim_start_matches('/').to_owned();
        is_alias(&alias).then(|| {
            Collection {
                alias,
                title: text(&entry["name"]),
                description: String::new(),
            }
            .tidied()
        })
    };
    let collections: Vec<_> = entries.iter().filter_map(collection).collect();
    let site_number = |entry: &Value| {
        text(&entry["path"])
            .split_once("/sites/")?
            .1
            .split('/')
            .next()?
            .parse()
            .ok()
    };
    match collections.is_empty() {
        true => Err(Error::Api("any collections".into())),
        false => Ok((collections, entries.iter().find_map(site_number))),
    }
}

/// The fields of a collection that are mapped to Dublin Core, in order.
pub(crate) async fn fields(
    web: &impl Web,
    api: &Endpoint,
    alias: &str,
    qualified: bool,
) -> Result<Vec<Field>, Error> {
    let function = format!("dmGetCollectionFieldInfo/{}", escape(alias));
    let info = call(web, api, &function, RetryPolicy::FULL).await?;
    let fields = info.as_array().filter(|fields| !fields.is_empty());
    let mapped = |field: &Value| {
        let is_public = matches!(field["hide"], Value::Null | Value::Bool(false))
            || number(&field["hide"]) == Some(0);
        Some(Field {
            nick: text(&field["nick"]),
            name: field_name(&text(&field["dc"]), qualified)?,
            label: unescape(&text(&field["name"])),
            is_hidden: !is_public,
        })
    };
    let fields = fields.ok_or_else(|| Error::Api("this collection's fields".into()))?;
    Ok(fields.iter().filter_map(mapped).collect())
}

/// What the collection calls each public field of its records, by that field's name. Several may share a name.
pub(crate) fn labels(fields: &[Field]) -> BTreeMap<String, String> {
    let mut labels: BTreeMap<String, String> = BTreeMap::new();
    for field in fields
        .iter()
        .filter(|field| !field.is_hidden && !field.label.is_empty())
    {
        let label = labels.entry(field.name.clone()).or_default();
        if label.split(", ").all(|other| other != field.label) {
            label.extend([if label.is_empty() { "" } else { ", " }, &field.label]);
        }
    }
    labels
}

fn field_name(code: &str, qualified: bool) -> Option<String> {
    let code = code.to_ascii_lowercase();
    if let Some((_, term)) = ACCRUALS.iter().find(|(known, _)| *known == code) {
        return qualified.then(|| format!("dcterms:{term}"));
    }
    let (element, refinements, rest) = ELEMENTS.iter().find_map(|(element, refinements)| {
        Some((
            *element,
            *refinements,
            code.strip_prefix(&element[..element.len().min(6)])?,
        ))
    })?;
    let refinement = match rest.as_bytes() {
        [letter @ b'a'..=b'z'] => refinements
            .split_whitespace()
            .nth(usize::from(letter - b'a')),
        _ => None,
    };
    match refinement {
        Some(term) if qualified => Some(format!("dcterms:{term}")),
        _ if ELEMENTS[SIMPLE_ELEMENTS..]
            .iter()
            .any(|(other, _)| *other == element) =>
        {
            qualified.then(|| format!("dcterms:{element}"))
        }
        _ => Some(format!("dc:{element}")),
    }
}

/// One page of a collection's items, compound objects standing for their pages, and the total.
/// Each item has the fields with these nicks, of which there may be [`FIELDS_IN_A_QUERY`].
pub(crate) async fn query(
    web: &impl Web,
    api: &Endpoint,
    alias: &str,
    nicks: &[&str],
    (start, count): (usize, usize),
) -> Result<(Vec<(u64, Value)>, usize), Error> {
    let nicks: Vec<String> = nicks.iter().map(|nick| escape(nick)).collect();
    let function = format!(
        "dmQuery/{}/0/{}/dmrecord/{count}/{start}/1/0/0/0/0/0",
        escape(alias),
        nicks.join("!")
    );
    let mut reply = call(web, api, &function, RetryPolicy::FULL).await?;
    let total = number(&reply["pager"]["total"])
        .ok_or_else(|| Error::Api("this collection's items".into()))?;
    let items = match reply["records"].take() {
        Value::Array(many) => many,
        one => vec![one],
    };
    let items = items
        .into_iter()
        .filter_map(|item| Some((number(&item["pointer"])?, item)));
    Ok((items.collect(), total as usize))
}

/// What `read` makes of every item of a collection, by pointer, which is the order that OAI lists them in.
pub(crate) async fn query_all<T>(
    web: &impl Web,
    api: &Endpoint,
    alias: &str,
    nicks: &[&str],
    read: impl Fn(&Value) -> T,
) -> Result<BTreeMap<u64, T>, Error> {
    let page = async |start| {
        let (items, total) = query(web, api, alias, nicks, (start, QUERY_SIZE)).await?;
        Ok::<_, Error>((
            Vec::from_iter(items.iter().map(|(pointer, item)| (*pointer, read(item)))),
            total,
        ))
    };
    let (first, total) = page(1).await?;
    // A server may give fewer at a time than it is asked for.
    let starts = (first.len() + 1..=total.min(MOST_ITEMS))
        .step_by(first.len().max(1))
        .filter(|_| !first.is_empty());
    let mut later = stream::iter(Vec::from_iter(starts))
        .map(&page)
        .buffered(CONCURRENT_REQUESTS);
    let mut items = BTreeMap::new();
    items.extend(first);
    while let Some(page) = later.next().await {
        items.extend(page?.0);
    }
    // An item that is deleted meanwhile moves another onto a page that has been read.
    if items.len() < total {
        return Err(Error::Api(format!(
            "more than {} of this collection's {total} items",
            items.len()
        )));
    }
    Ok(items)
}

pub(crate) async fn listing(
    web: &impl Web,
    api: &Endpoint,
    alias: &str,
) -> Result<BTreeMap<u64, Listed>, Error> {
    query_all(web, api, alias, &[MODIFIED], Listed::of).await
}

/// An item's values by nick, uncut and including hidden ones. `None` if the site withholds it.
pub(crate) async fn item(
    web: &impl Web,
    api: &Endpoint,
    alias: &str,
    pointer: u64,
) -> Result<Option<Value>, Error> {
    match call(
        web,
        api,
        &format!("dmGetItemInfo/{}/{pointer}", escape(alias)),
        RetryPolicy::FULL,
    )
    .await?
    {
        info if is_refusal(&info) => Ok(None),
        info if info.is_object() => Ok(Some(info)),
        _ => Err(Error::Api(format!("item {pointer}"))),
    }
}

/// Whether an item's values say that it is limited to some addresses or users. A librarian on campus passes
/// that check, so being able to fetch the picture says nothing.
pub(crate) fn is_restricted(info: &Value) -> bool {
    let is_limited = match &info["dmaccess"] {
        Value::Null | Value::Bool(false) => false,
        Value::String(text) => !text.trim().is_empty(),
        Value::Object(limits) => !limits.is_empty(),
        Value::Array(limits) => !limits.is_empty(),
        Value::Bool(true) | Value::Number(_) => true,
    };
    is_limited || !matches!(text(&info["restrictionCode"]).as_str(), "" | "1")
}

/// The compound object of which this item is a page, if it is one.
pub(crate) async fn parent(
    web: &impl Web,
    api: &Endpoint,
    alias: &str,
    pointer: u64,
) -> Result<Option<u64>, Error> {
    let function = format!("GetParent/{}/{pointer}", escape(alias));
    let reply = call(web, api, &function, RetryPolicy::FULL).await?;
    match reply.get("parent") {
        Some(parent) => Ok(number(parent)),
        None => Err(Error::Api(format!("the parent of item {pointer}"))),
    }
}

/// The pages of a compound object in reading order. `None` if the item is not compound.
pub(crate) async fn compound(
    web: &impl Web,
    api: &Endpoint,
    alias: &str,
    pointer: u64,
) -> Result<Option<Vec<CompoundPage>>, Error> {
    let function = format!("dmGetCompoundObjectInfo/{}/{pointer}", escape(alias));
    match call(web, api, &function, RetryPolicy::FULL).await? {
        info if is_refusal(&info) => Ok(None),
        info if info.is_object() => Ok(Some(pages(&info))),
        _ => Err(Error::Api(format!("the pages of item {pointer}"))),
    }
}

/// JSON loses the order between a section's own pages and its subsections; pages are put first.
fn pages(node: &Value) -> Vec<CompoundPage> {
    let page = |page: &Value| {
        let filetype = text(&page["pagefile"])
            .rsplit('.')
            .next()
            .unwrap_or_default()
            .to_lowercase();
        Some(CompoundPage {
            pointer: number(&page["pageptr"])?,
            title: text(&page["pagetitle"]),
            filetype,
        })
    };
    let own = one_or_many(&node["page"]).iter().filter_map(page);
    own.chain(one_or_many(&node["node"]).iter().flat_map(pages))
        .collect()
}

fn is_refusal(reply: &Value) -> bool {
    text(&reply["code"]).starts_with('-') && reply["message"].is_string()
}
