//! The collections and items from which every route of the repository answers.

mod editing;
mod synthetic;

use std::{borrow::Cow, collections::BTreeMap};

use serde::Deserialize;

use crate::picture::Master;

/// The Dublin Core elements. CONTENTdm's code for each is its first six letters.
pub const ELEMENTS: [&str; 15] = [
    "title",
    "creator",
    "subject",
    "description",
    "publisher",
    "contributor",
    "date",
    "type",
    "format",
    "identifier",
    "source",
    "language",
    "relation",
    "coverage",
    "rights",
];

#[derive(Default)]
pub struct Catalogue {
    pub collections: Vec<Collection>,
}

#[derive(Default)]
pub struct Collection {
    pub alias: String,
    pub name: String,
    pub description: String,
    pub fields: Vec<Field>,
    pub items: BTreeMap<u32, Item>,
    /// This many items are made up on request, in place of `items`.
    pub synthetic: u32,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Field {
    pub name: String,
    pub nick: String,
    /// The Dublin Core element that the field is mapped to.
    pub dc: Option<String>,
    /// The `dcterms` refinement that qualified formats use instead.
    pub term: Option<String>,
    #[serde(default)]
    pub hidden: bool,
}

#[derive(Clone)]
pub struct Item {
    /// The item's values, by their field's nick (CONTENTdm's short name for a field).
    pub values: BTreeMap<String, String>,
    pub datestamp: String,
    pub deleted: bool,
    /// It is limited to some addresses, among which is the librarian's.
    pub restricted: bool,
    pub filetype: String,
    pub master: Master,
    pub role: Role,
}

#[derive(Clone)]
pub enum Role {
    Single,
    Compound { kind: String, contents: Section },
    Page { parent: u32, harvested: bool },
}

#[derive(Clone, Default)]
pub struct Section {
    pub title: String,
    pub pages: Vec<u32>,
    pub sections: Vec<Section>,
}

impl Catalogue {
    pub fn collection(&self, alias: &str) -> Option<&Collection> {
        let alias = alias.trim_start_matches('/');
        self.collections
            .iter()
            .find(|collection| collection.alias == alias)
    }

    /// A live item, named as addresses name it.
    pub fn find(&self, alias: &str, pointer: &str) -> Option<LocatedItem<'_>> {
        self.collection(alias)?.live(pointer.parse().ok()?)
    }
}

/// An item with its place in the repository.
pub struct LocatedItem<'a> {
    pub collection: &'a Collection,
    pub pointer: u32,
    pub item: Cow<'a, Item>,
}

impl Collection {
    pub fn get(&self, pointer: u32) -> Option<LocatedItem<'_>> {
        let item = match self.items.get(&pointer) {
            Some(item) => Cow::Borrowed(item),
            None if pointer < self.synthetic => Cow::Owned(synthetic::item(pointer)),
            None => return None,
        };
        Some(LocatedItem {
            collection: self,
            pointer,
            item,
        })
    }

    pub fn live(&self, pointer: u32) -> Option<LocatedItem<'_>> {
        self.get(pointer).filter(|found| !found.item.deleted)
    }

    /// The pointers from `start` of the items that pass `test`, without making synthetic items.
    pub fn pointers(&self, start: u32, test: impl Fn(&Item) -> bool) -> impl Iterator<Item = u32> {
        let passes = self.synthetic > 0 && test(&synthetic::item(0));
        let synthetic = start..if passes { self.synthetic } else { 0 };
        let stored = self
            .items
            .range(start..)
            .filter(move |(_, item)| test(item));
        stored.map(|(pointer, _)| *pointer).chain(synthetic)
    }
}

impl<'a> LocatedItem<'a> {
    /// Each mapped, filled field, in the collection's order.
    pub fn mapped_values(&self) -> impl Iterator<Item = (&Field, &str)> {
        let mapped = self
            .collection
            .fields
            .iter()
            .filter(|field| field.dc.is_some());
        mapped
            .map(|field| (field, self.value(&field.nick)))
            .filter(|(_, value)| !value.is_empty())
    }

    pub fn public_values(&self) -> impl Iterator<Item = (&Field, &str)> {
        self.mapped_values().filter(|(field, _)| !field.hidden)
    }

    pub fn value(&self, nick: &str) -> &str {
        self.item.values.get(nick).map_or("", String::as_str)
    }

    pub fn title(&self) -> &str {
        let mut values = self.public_values();
        values
            .find(|(field, _)| field.dc.as_deref() == Some("title"))
            .map_or("", |(_, title)| title)
    }

    pub fn file_name(&self) -> String {
        format!("{}.{}", self.pointer + 1, self.item.filetype)
    }

    /// `alias/pointer`, which is also written into the item's JPEGs.
    pub fn label(&self) -> String {
        format!("{}/{}", self.collection.alias, self.pointer)
    }

    /// A compound object's pages in reading order, or else the item itself.
    pub fn pages(&self) -> Vec<LocatedItem<'a>> {
        let pointers = match &self.item.role {
            Role::Compound { contents, .. } => contents.all_pages(),
            _ => vec![self.pointer],
        };
        pointers
            .into_iter()
            .filter_map(|pointer| self.collection.live(pointer))
            .collect()
    }
}

impl Item {
    pub fn is_image(&self) -> bool {
        matches!(
            self.filetype.as_str(),
            "jp2" | "jpg" | "tif" | "png" | "gif"
        )
    }

    pub fn is_pdf(&self) -> bool {
        self.filetype.starts_with("pdf")
    }

    pub fn is_compound(&self) -> bool {
        matches!(self.role, Role::Compound { .. })
    }

    pub fn is_harvested(&self) -> bool {
        !matches!(
            self.role,
            Role::Page {
                harvested: false,
                ..
            }
        )
    }

    pub fn parent(&self) -> Option<u32> {
        match self.role {
            Role::Page { parent, .. } => Some(parent),
            _ => None,
        }
    }
}

impl Section {
    pub fn all_pages(&self) -> Vec<u32> {
        let nested = self.sections.iter().flat_map(Self::all_pages);
        self.pages.iter().copied().chain(nested).collect()
    }
}

impl Field {
    /// A public field for `element`, with a nick that none of `others` has.
    pub fn mapped(element: &str, others: &[Self]) -> Self {
        let code: String = element.chars().take(6).collect();
        let taken = others.iter().any(|field| field.nick == code);
        let nick = if taken {
            format!("{code:.3}{}", others.len())
        } else {
            code
        };
        Self {
            name: element.to_owned(),
            nick,
            dc: Some(element.to_owned()),
            term: None,
            hidden: false,
        }
    }
}
