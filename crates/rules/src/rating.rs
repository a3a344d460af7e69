//! What Flickr is told of a photo so that it can filter it: how safe it is, and what kind of picture.

use serde::{Deserialize, Serialize};

/// Ordered from the widest audience to the narrowest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Safety {
    #[default]
    Safe,
    Moderate,
    Restricted,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ContentKind {
    #[default]
    Photo,
    Screenshot,
    Art,
}

impl Safety {
    pub const ALL: [Self; 3] = [Self::Safe, Self::Moderate, Self::Restricted];

    /// As a correction and a sheet have it. It is stored, and cannot change.
    pub fn word(self) -> &'static str {
        match self {
            Self::Safe => "safe",
            Self::Moderate => "moderate",
            Self::Restricted => "restricted",
        }
    }

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|level| level.word().eq_ignore_ascii_case(word.trim()))
    }
}

impl ContentKind {
    pub const ALL: [Self; 3] = [Self::Photo, Self::Screenshot, Self::Art];

    /// As a correction and a sheet have it. It is stored, and cannot change.
    pub fn word(self) -> &'static str {
        match self {
            Self::Photo => "photo",
            Self::Screenshot => "screenshot",
            Self::Art => "art",
        }
    }

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|kind| kind.word().eq_ignore_ascii_case(word.trim()))
    }
}
