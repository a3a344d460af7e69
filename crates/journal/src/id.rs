//! The ids of entries and actions.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use sha1::{Digest, Sha1};

/// It is stored as 16 hexadecimal digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(u64);

impl Id {
    pub fn random(bytes: [u8; 8]) -> Self {
        Self(u64::from_be_bytes(bytes))
    }

    /// The id that every browser gives to this content. The way that it is derived can never change.
    pub fn of_content<'a>(parts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut hasher = Sha1::new();
        for part in parts {
            hasher.update(part);
            hasher.update([0]);
        }
        let digest = hasher.finalize();
        Self(
            digest[..8]
                .iter()
                .fold(0, |id, byte| id << 8 | u64::from(*byte)),
        )
    }

    /// The entries of an action are numbered on from its random id.
    pub(crate) fn after(self, steps: usize) -> Self {
        Self(self.0.wrapping_add(steps as u64))
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

impl Serialize for Id {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Id {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let digits = String::deserialize(deserializer)?;
        u64::from_str_radix(&digits, 16)
            .map(Self)
            .map_err(de::Error::custom)
    }
}
