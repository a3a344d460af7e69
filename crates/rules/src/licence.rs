//! Flickr's licences, and how a rule-set chooses one.

use serde::{Deserialize, Serialize};

/// A licence that Flickr's API can set, stored as Flickr's id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "u8", into = "u8")]
pub struct Licence(u8);

/// What a licence forbids or demands, as bits: fewer is more open.
pub(crate) mod terms {
    pub const BY: u8 = 1;
    pub const NC: u8 = 2;
    pub const SA: u8 = 4;
    pub const ND: u8 = 8;
    pub const RESERVED: u8 = 31;
}
use terms::{BY, NC, ND, RESERVED, SA};

/// Id, name, terms and Creative Commons version. Id 7 cannot be set through the API.
const TABLE: [(u8, &str, u8, &str); 16] = [
    (0, "All Rights Reserved", RESERVED, ""),
    (11, "CC BY 4.0", BY, "4.0"),
    (12, "CC BY-SA 4.0", BY | SA, "4.0"),
    (13, "CC BY-ND 4.0", BY | ND, "4.0"),
    (14, "CC BY-NC 4.0", BY | NC, "4.0"),
    (15, "CC BY-NC-SA 4.0", BY | NC | SA, "4.0"),
    (16, "CC BY-NC-ND 4.0", BY | NC | ND, "4.0"),
    (9, "Public Domain Dedication (CC0)", 0, ""),
    (10, "Public Domain Mark", 0, ""),
    (8, "United States Government Work", 0, ""),
    (4, "CC BY 2.0", BY, "2.0"),
    (5, "CC BY-SA 2.0", BY | SA, "2.0"),
    (6, "CC BY-ND 2.0", BY | ND, "2.0"),
    (2, "CC BY-NC 2.0", BY | NC, "2.0"),
    (1, "CC BY-NC-SA 2.0", BY | NC | SA, "2.0"),
    (3, "CC BY-NC-ND 2.0", BY | NC | ND, "2.0"),
];

impl Licence {
    pub const ALL_RIGHTS_RESERVED: Self = Self(0);
    pub const CC0: Self = Self(9);
    pub const PUBLIC_DOMAIN_MARK: Self = Self(10);

    /// Every licence, in the order of a menu.
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| Self(row.0))
    }

    pub fn from_id(id: u8) -> Option<Self> {
        Self::all().find(|licence| licence.0 == id)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|licence| licence.name().eq_ignore_ascii_case(name.trim()))
    }

    pub fn id(self) -> u8 {
        self.0
    }

    pub fn name(self) -> &'static str {
        TABLE
            .iter()
            .find(|row| row.0 == self.0)
            .map_or("", |row| row.1)
    }

    pub fn is_public_domain(self) -> bool {
        self.terms() == 0
    }

    /// Whether it allows anything that `other` does not.
    pub fn is_freer_than(self, other: Self) -> bool {
        other.terms() & !self.terms() != 0
    }

    pub(crate) fn terms(self) -> u8 {
        TABLE
            .iter()
            .find(|row| row.0 == self.0)
            .map_or(RESERVED, |row| row.2)
    }

    pub(crate) fn creative_commons(terms: u8, version: &str) -> Option<Self> {
        TABLE
            .iter()
            .find(|row| row.2 == terms && row.3 == version && !version.is_empty())
            .map(|row| Self(row.0))
    }
}

impl TryFrom<u8> for Licence {
    type Error = &'static str;

    fn try_from(id: u8) -> Result<Self, Self::Error> {
        Self::from_id(id)
            .ok_or("Flickr's licences are numbered 0 to 16, and 7 cannot be set by a program")
    }
}

impl From<Licence> for u8 {
    fn from(licence: Licence) -> Self {
        licence.0
    }
}

/// Stored as `"none"`, `"from_rights"` or `{"fixed": 11}`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LicenceRule {
    /// The account's default applies.
    #[default]
    None,
    FromRights,
    /// This licence, unless the record states a less open one.
    Fixed(Licence),
}
