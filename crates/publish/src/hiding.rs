//! The machine tag that tells every browser that a photo was hidden, and what counts as hiding or showing one.

use serde::{Deserialize, Serialize};
use vitrine_flickr::{Visibility, calls};

use crate::marker::Marker;

/// As in the marker, the value begins with the number of its format.
const TAG: &str = "vitrine:hidden=";
const BY_PERSON: &str = "1";
const BY_UPDATE: &str = "1update";

/// Who hid a photo. A person's word counts for more, so she is the greater.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Hider {
    /// An update, because the item was withdrawn, restricted or wrongly labelled.
    Update,
    Person,
}

impl Hider {
    pub(crate) fn tag(self) -> String {
        let value = match self {
            Self::Update => BY_UPDATE,
            Self::Person => BY_PERSON,
        };
        format!("{TAG}{value}")
    }

    /// A value from a later release is taken for a person's.
    pub(crate) fn from_tag(tag: &str) -> Option<Self> {
        let value = tag.strip_prefix(TAG)?;
        Some(if value == BY_UPDATE {
            Self::Update
        } else {
            Self::Person
        })
    }

    pub(crate) fn of(photo: &calls::Photo) -> Option<Self> {
        photo
            .machine_tags
            .iter()
            .chain(&photo.tags)
            .filter_map(|tag| Self::from_tag(tag))
            .max()
    }
}

/// Whether it is one of the tags that Vitrine keeps for itself, which no rule gives and no update touches.
pub(crate) fn is_own_tag(tag: &str) -> bool {
    Marker::is_tag(tag) || tag.starts_with(TAG)
}

/// Whether anyone can see a photo afterwards who could not before.
pub(crate) fn widens(before: Visibility, after: Visibility) -> bool {
    use Visibility::{Family, Friends, FriendsAndFamily, Private, Public};
    match (before, after) {
        (Public, _) | (_, Private) | (FriendsAndFamily, Friends | Family) => false,
        _ => before != after,
    }
}

/// Whether giving a photo this visibility is hiding it. To make a private photo private says that it is to stay so.
pub(crate) fn hides(before: Visibility, after: Visibility) -> bool {
    after == Visibility::Private || widens(after, before)
}
