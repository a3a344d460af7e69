//! The positions that the user has given to the names of places.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};

use crate::digest::Words;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct NamedPlace {
    pub latitude: f64,
    pub longitude: f64,
    pub extent: Extent,
}

/// How large a place is, from the smallest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Extent {
    Building,
    Street,
    Town,
    Region,
}

/// One collection's places.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gazetteer(HashMap<String, NamedPlace>);

impl Extent {
    /// Flickr's number, from 1 (world) to 16.
    pub fn accuracy(self) -> u8 {
        match self {
            Self::Building => 16,
            Self::Street => 15,
            Self::Town => 11,
            Self::Region => 6,
        }
    }
}

/// The same for names that differ only in capitals and punctuation.
pub fn place_key(name: &str) -> String {
    Words::of(name).into_text()
}

impl Gazetteer {
    /// `places` has each name with its position in each collection.
    pub fn new(places: &BTreeMap<String, BTreeMap<String, NamedPlace>>, collection: &str) -> Self {
        let own = places
            .iter()
            .filter_map(|(name, places)| Some((place_key(name), *places.get(collection)?)));
        Self(own.collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The smallest of these places that has a position. It is an error if two as small lie apart.
    pub fn find<'a>(&self, names: &'a [String]) -> Result<Option<NamedPlace>, [&'a str; 2]> {
        let placed = names
            .iter()
            .filter_map(|name| Some((name.as_str(), *self.0.get(&place_key(name))?)));
        let Some((name, smallest)) = placed.clone().min_by_key(|(_, place)| place.extent) else {
            return Ok(None);
        };
        match placed
            .into_iter()
            .find(|(_, place)| place.extent == smallest.extent && *place != smallest)
        {
            Some((rival, _)) => Err([name, rival]),
            None => Ok(Some(smallest)),
        }
    }
}
