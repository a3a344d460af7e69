//! What a collection holds.

use serde_json::Value;
use vitrine_record::is_web_address;

use crate::json::one_or_many;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Collection,
    Manifest,
}

pub(crate) struct Member {
    pub(crate) kind: Kind,
    /// All of it, or only its address and its label.
    pub(crate) value: Value,
    /// It is another page of the same collection, and so no deeper.
    pub(crate) is_page: bool,
}

pub(crate) fn kind_of(resource: &Value) -> Option<Kind> {
    let kind = resource["type"].as_str().or(resource["@type"].as_str())?;
    match kind.trim_start_matches("sc:") {
        "Manifest" => Some(Kind::Manifest),
        "Collection" | "CollectionPage" => Some(Kind::Collection),
        _ => None,
    }
}

/// In order, with the collection's next page last.
pub(crate) fn members(collection: &Value) -> Vec<Member> {
    let lists = [
        ("items", Kind::Manifest),
        ("members", Kind::Manifest),
        ("collections", Kind::Collection),
        ("manifests", Kind::Manifest),
    ];
    let mut members = Vec::new();
    for (key, usual) in lists {
        let listed = one_or_many(&collection[key]).iter();
        members.extend(listed.map(|value| Member {
            kind: kind_of(value).unwrap_or(usual),
            value: value.clone(),
            is_page: false,
        }));
    }
    let pages = [&collection["first"], &collection["next"]]
        .into_iter()
        .filter(|page| !page.is_null());
    members.extend(pages.map(|page| Member {
        kind: Kind::Collection,
        value: page.clone(),
        is_page: true,
    }));
    members
}

impl Member {
    pub(crate) fn address(&self) -> Option<&str> {
        super::id(&self.value).filter(|url| is_web_address(url))
    }

    /// Whether it is written out here, so that there is no need to fetch it.
    pub(crate) fn is_whole(&self) -> bool {
        match self.kind {
            Kind::Manifest => {
                super::canvases(&self.value).is_some_and(|canvases| !canvases.is_empty())
            }
            Kind::Collection => !members(&self.value).is_empty(),
        }
    }
}
