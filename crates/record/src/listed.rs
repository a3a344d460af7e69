//! The pictures that a record from a table or a manifest lists beside its description.

use serde::{Deserialize, Serialize};

use crate::field::{ACCESS, KEY, LISTED_PICTURE, RESTRICTED, SITE};
use crate::image_source::ImageSource;
use crate::item::Identity;
use crate::record::{Fields, Record};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ListedPicture {
    pub site: String,
    pub key: String,
    /// Its site and key in format 1, where that misread a cell from which they are made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub formerly: Option<(String, String)>,
    /// Its title, if it is a page.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<String>,
    /// Where it may be had, in the order in which that is tried: in the folder, at an address, from CONTENTdm.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<ImageSource>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pointer: Option<u64>,
    /// Other rows name a file of the same name in another subfolder.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub has_namesakes: bool,
    /// Only a part of a picture is meant, which cannot be had by itself.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_only_a_part: bool,
    /// It is no picture. The text is its file's extension, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub other_kind: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_restricted: bool,
    /// What the page says for itself.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fields: Fields,
}

impl ListedPicture {
    pub fn new(Identity { site, key }: Identity) -> Self {
        Self {
            site,
            key,
            ..Self::default()
        }
    }

    pub fn identity(&self) -> Identity {
        Identity {
            site: self.site.clone(),
            key: self.key.clone(),
        }
    }

    pub fn to_field(&self) -> (String, String) {
        (
            LISTED_PICTURE.into(),
            serde_json::to_string(self).unwrap_or_default(),
        )
    }
}

/// A page's own date or creator takes the place of its record's. Its rights and its description are added to those.
pub fn is_replaced_by(own: &Fields, name: &str) -> bool {
    !matches!(
        name,
        "dc:rights" | "dc:description" | "item:credit" | "dc:title"
    ) && own.iter().any(|(other, _)| other == name)
}

impl Record {
    /// The record as it describes the page with this number, if that has a description of its own.
    /// It has the identity of the page's row.
    pub fn of_page(&self, number: usize) -> Option<Self> {
        let page: ListedPicture =
            serde_json::from_str(self.values(LISTED_PICTURE).nth(number.checked_sub(1)?)?).ok()?;
        let kept = self.fields().filter(|(name, _)| {
            !matches!(*name, LISTED_PICTURE | SITE | KEY) && !is_replaced_by(&page.fields, name)
        });
        let (of_row, own): (Vec<_>, Vec<_>) = page
            .fields
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()))
            .partition(|(name, _)| matches!(*name, SITE | KEY));
        let identity = if of_row.is_empty() {
            vec![(SITE, page.site.as_str()), (KEY, &page.key)]
        } else {
            of_row
        };
        (!page.fields.is_empty()).then(|| {
            Self::new(
                self.identifier(),
                "",
                self.set(),
                identity.into_iter().chain(kept).chain(own),
            )
        })
    }

    /// Whether its row or its manifest keeps it from the public.
    pub fn is_closed(&self) -> bool {
        self.first(&[ACCESS]) == Some(RESTRICTED)
    }

    /// Whether it lists the picture with this key as restricted.
    pub fn restricts_picture(&self, key: &str) -> bool {
        // Most records list no restricted page, which is quicker to see than to parse.
        self.packed().contains("is_restricted")
            && self
                .listed_pictures()
                .any(|picture| picture.is_restricted && picture.key == key)
    }

    /// What each of its pictures was known by in format 1 and is known by now, where those differ.
    pub fn renamed_pictures(&self) -> Vec<(Identity, Identity)> {
        // Hardly any record lists one, which is quicker to see than to parse.
        if !self.packed().contains("formerly") {
            return Vec::new();
        }
        let renamed = |picture: ListedPicture| {
            let (now, (site, key)) = (picture.identity(), picture.formerly?);
            Some((Identity { site, key }, now))
        };
        self.listed_pictures().filter_map(renamed).collect()
    }

    pub fn listed_pictures(&self) -> impl Iterator<Item = ListedPicture> {
        self.values(LISTED_PICTURE)
            .filter_map(|json| serde_json::from_str(json).ok())
    }
}
