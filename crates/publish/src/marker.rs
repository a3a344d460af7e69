//! The machine tag by which a photo is found again. Its form is permanent: see docs/stored-formats.md.

use std::fmt;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use sha1::{Digest, Sha1};
use vitrine_harvest::{Identity, Record};
use vitrine_rules::PageId;

const TAG: &str = "vitrine:id=";
const VERSION: char = '1';
const DIGITS: usize = 30;

/// One picture of one site. Flickr strips punctuation from tags, so its parts are hashes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Marker {
    pub(crate) site: SiteHash,
    pub(crate) group: u32,
    pub(crate) item: u64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SiteHash(u32);

impl Marker {
    pub fn of(identity: &Identity) -> Self {
        let group = identity.key.split_once('/').map_or("", |(group, _)| group);
        Self {
            site: SiteHash::of(&identity.site),
            group: group_hash(group),
            item: hash(&identity.key),
        }
    }

    /// The marker of the record as a whole, which is also its picture's unless it has pages or files.
    pub fn of_record(record: &Record) -> Self {
        Self::of(&Identity::of(record))
    }

    /// What the ledger keeps a photo under that has no marker, when that is taken down. It never goes to Flickr.
    pub(crate) fn of_unmarked(photo: &vitrine_flickr::PhotoId) -> Self {
        Self::of(&Identity {
            site: "unmarked.invalid".into(),
            key: format!("unmarked/{photo}"),
        })
    }

    /// The part that names the picture, whatever its site is called.
    pub fn item(self) -> u64 {
        self.item
    }

    /// What its corrections are kept under, if it is a page.
    pub fn page_id(self) -> PageId {
        PageId(self.item)
    }

    /// The whole tag, such as `vitrine:id=1…`.
    pub fn tag(self) -> String {
        format!("{TAG}{self}")
    }

    pub(crate) fn from_tag(tag: &str) -> Option<Self> {
        Self::parse(tag.strip_prefix(TAG)?)
    }

    /// Whether `tag` is a marker, of this version or any other.
    pub fn is_tag(tag: &str) -> bool {
        tag.starts_with(TAG)
    }

    /// The same item under another of its site's host names.
    pub(crate) fn at(self, site: SiteHash) -> Self {
        Self { site, ..self }
    }

    /// Whether it names a row of a sheet. Its site then stands for its picture's name.
    pub(crate) fn is_row(self) -> bool {
        static ROWS: LazyLock<u32> = LazyLock::new(|| group_hash(Identity::ROWS));
        self.group == *ROWS
    }

    /// The marker of the record with this key, at the same site.
    pub(crate) fn beside(self, key: &str) -> Self {
        Self::of(&Identity {
            site: String::new(),
            key: key.to_owned(),
        })
        .at(self.site)
    }

    pub(crate) fn is_in(self, alias: &str) -> bool {
        self.group == Self::group_of(alias)
    }

    pub(crate) fn group_of(alias: &str) -> u32 {
        group_hash(&alias.to_ascii_lowercase())
    }

    fn parse(value: &str) -> Option<Self> {
        let digits = value.strip_prefix(VERSION).filter(|digits| {
            digits.len() == DIGITS
                && digits
                    .bytes()
                    .all(|b| matches!(b, b'0'..=b'9' | b'a'..=b'f'))
        })?;
        Some(Self {
            site: SiteHash(u32::from_str_radix(&digits[..8], 16).ok()?),
            group: u32::from_str_radix(&digits[8..14], 16).ok()?,
            item: u64::from_str_radix(&digits[14..], 16).ok()?,
        })
    }
}

impl SiteHash {
    pub(crate) fn of(host: &str) -> Self {
        Self((hash(host) >> 32) as u32)
    }
}

fn group_hash(group: &str) -> u32 {
    (hash(group) >> 40) as u32
}

/// The first eight bytes of the SHA-1.
fn hash(text: &str) -> u64 {
    let digest = Sha1::digest(text);
    digest[..8]
        .iter()
        .fold(0, |hash, byte| hash << 8 | u64::from(*byte))
}

impl fmt::Display for Marker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{VERSION}{:08x}{:06x}{:016x}",
            self.site.0, self.group, self.item
        )
    }
}

impl TryFrom<String> for Marker {
    type Error = &'static str;

    fn try_from(value: String) -> Result<Self, Self::Error> {
        Self::parse(&value).ok_or("not a marker")
    }
}

impl From<Marker> for String {
    fn from(marker: Marker) -> Self {
        marker.to_string()
    }
}
