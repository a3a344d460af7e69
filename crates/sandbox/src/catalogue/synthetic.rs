//! The benchmark collection, whose records of about 2 KB are made up when asked for.

use super::{Catalogue, Collection, ELEMENTS, Field, Item, Role};
use crate::picture::Master;

const WORDS: [&str; 24] = [
    "harbour",
    "steamer",
    "crane",
    "quay",
    "lighthouse",
    "ferry",
    "market",
    "viaduct",
    "café",
    "regatta",
    "warehouse",
    "trawler",
    "bridge",
    "station",
    "orchard",
    "festival",
    "winter",
    "morning",
    "cargo",
    "timber",
    "school",
    "tramway",
    "garden",
    "façade",
];

impl Catalogue {
    /// Gives the collection `synthetic` this many records; 0 removes the collection.
    pub fn synthesise(&mut self, records: u32) {
        self.collections
            .retain(|collection| collection.synthetic == 0);
        if records > 0 {
            self.collections.push(Collection {
                alias: "synthetic".into(),
                name: "Synthetic Survey".into(),
                fields: ELEMENTS.map(|element| Field::mapped(element, &[])).to_vec(),
                synthetic: records,
                ..Collection::default()
            });
        }
    }
}

pub fn item(pointer: u32) -> Item {
    let mut random = fastrand::Rng::with_seed(pointer.into());
    let mut words = |count: usize, separator: &str| {
        let words: Vec<&str> = (0..count)
            .map(|_| WORDS[random.usize(..WORDS.len())])
            .collect();
        words.join(separator)
    };
    let values = [
        ("title", format!("Survey view {pointer}: {}", words(4, " "))),
        ("creato", "Skerry Sound Survey Office".into()),
        ("subjec", words(6, "; ")),
        ("descri", format!("Shows {}.", words(105, " "))),
        ("publis", "Skerry Sound Library & Archive".into()),
        (
            "date",
            format!(
                "{}-{:02}-{:02}",
                1880 + pointer % 100,
                1 + pointer % 12,
                1 + pointer % 28
            ),
        ),
        ("type", "Image".into()),
        ("format", "Black and white photograph".into()),
        ("identi", format!("SYN-{pointer:06}")),
        (
            "covera",
            format!("57.{:04}, -5.{:04}", pointer % 9973, pointer % 7919),
        ),
        (
            "rights",
            "https://creativecommons.org/licenses/by/4.0/".into(),
        ),
    ];
    Item {
        restricted: false,
        values: values
            .into_iter()
            .map(|(nick, value)| (nick.to_owned(), value))
            .collect(),
        datestamp: "2020-01-01".into(),
        deleted: false,
        filetype: "jp2".into(),
        master: Master::stock(pointer),
        role: Role::Single,
    }
}
