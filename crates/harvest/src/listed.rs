//! What a record from a table or a manifest holds beside its description: its identity, and a list of its pictures.

use serde::{Deserialize, Serialize};

use crate::columns::Fields;
use crate::images::ImageSource;
use crate::item::Identity;
use crate::record::Record;

/// Begins the names of the fields that are for the program, and are not shown.
pub(crate) const OWN: &str = "vitrine:";
pub(crate) const SITE: &str = "vitrine:site";
pub(crate) const KEY: &str = "vitrine:key";
/// One [`ListedPicture`] as JSON.
pub(crate) const PICTURE: &str = "vitrine:picture";
/// [`RESTRICTED`] or [`OPEN`], where the source says.
pub(crate) const ACCESS: &str = "vitrine:access";
pub(crate) const RESTRICTED: &str = "restricted";
pub(crate) const OPEN: &str = "open";
/// Why the record must not be published as it is.
pub(crate) const FAULT: &str = "vitrine:fault";
/// The first field of a record of which only the title has come so far.
pub(crate) const OUTLINE: &str = "vitrine:outline";

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ListedPicture {
    pub(crate) site: String,
    pub(crate) key: String,
    /// Its title, if it is a page.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) page: Option<String>,
    /// Where it may be had, in the order in which that is tried: in the folder, at an address, from CONTENTdm.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) files: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) source: Option<ImageSource>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) pointer: Option<u64>,
    /// Other rows name a file of the same name in another subfolder.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) has_namesakes: bool,
    /// It is no picture. The text is its file's extension, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) other_kind: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_restricted: bool,
    /// What the page says for itself.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) fields: Fields,
}

impl ListedPicture {
    pub(crate) fn new(Identity { site, key }: Identity) -> Self {
        Self {
            site,
            key,
            ..Self::default()
        }
    }

    pub(crate) fn identity(&self) -> Identity {
        Identity {
            site: self.site.clone(),
            key: self.key.clone(),
        }
    }

    pub(crate) fn to_field(&self) -> (String, String) {
        (
            PICTURE.into(),
            serde_json::to_string(self).unwrap_or_default(),
        )
    }
}

/// A page's own date or creator takes the place of its record's. Its rights and its description are added to those.
pub(crate) fn is_replaced_by(own: &Fields, name: &str) -> bool {
    !matches!(
        name,
        "dc:rights" | "dc:description" | "item:credit" | "dc:title"
    ) && own.iter().any(|(other, _)| other == name)
}

impl Record {
    /// Whether only its title is known so far, and that may be cut. It then has a [fault](Self::fault).
    pub fn is_outline(&self) -> bool {
        self.fields()
            .next()
            .is_some_and(|(name, _)| name == OUTLINE)
    }

    pub(crate) fn from_fields(identifier: &str, set: &str, fields: &Fields) -> Self {
        Self::new(
            identifier,
            "",
            set,
            fields
                .iter()
                .map(|(name, value)| (name.as_str(), value.as_str())),
        )
    }

    /// Its fields, less those that are only for the program.
    pub fn described(&self) -> impl Iterator<Item = (&str, &str)> {
        self.fields().filter(|(name, _)| !name.starts_with(OWN))
    }

    /// Why the record must not be published as it is.
    pub fn fault(&self) -> Option<&str> {
        self.first(&[FAULT])
    }

    /// The record as it describes the page with this number, if that has a description of its own.
    pub fn of_page(&self, number: usize) -> Option<Self> {
        let page: ListedPicture =
            serde_json::from_str(self.values(PICTURE).nth(number.checked_sub(1)?)?).ok()?;
        let kept = self
            .fields()
            .filter(|(name, _)| *name != PICTURE && !is_replaced_by(&page.fields, name));
        let own = page
            .fields
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()));
        (!page.fields.is_empty())
            .then(|| Self::new(self.identifier(), "", self.set(), kept.chain(own)))
    }

    pub(crate) fn listed_pictures(&self) -> impl Iterator<Item = ListedPicture> {
        self.values(PICTURE)
            .filter_map(|json| serde_json::from_str(json).ok())
    }
}
