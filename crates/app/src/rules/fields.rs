//! The fields that the open records really have.

use std::collections::BTreeMap;
use std::ops::Range;

use vitrine_harvest::Record;
use vitrine_rules::RuleSet;
use vitrine_sort::Arrange;

use crate::base::shortened;

const SAMPLES: usize = 3;
/// A field that always says the same would otherwise be compared with its samples to the end of the list.
const SAMPLED_RECORDS: usize = 200;
const DUBLIN_CORE: [&str; 15] = [
    "dc:contributor",
    "dc:coverage",
    "dc:creator",
    "dc:date",
    "dc:description",
    "dc:format",
    "dc:identifier",
    "dc:language",
    "dc:publisher",
    "dc:relation",
    "dc:rights",
    "dc:source",
    "dc:subject",
    "dc:title",
    "dc:type",
];

#[derive(Default)]
pub(crate) struct FieldCounts {
    /// How many records have been counted.
    pub(crate) records: usize,
    pub(crate) by_name: BTreeMap<String, FieldUse>,
}

#[derive(Default)]
pub(crate) struct FieldUse {
    /// How many records have it.
    pub(crate) filled: usize,
    pub(crate) samples: Vec<String>,
    /// The number, from 1, of the last record that had it, so that a repeated field counts once.
    last_record: usize,
}

/// What is wrong with the text of a rule.
pub(crate) enum Mistake {
    /// With the rules crate's message.
    Broken(String),
    NoPrefix(String),
    NoSuchField(String),
}

impl FieldCounts {
    pub(super) fn add(&mut self, record: &Record) {
        self.records += 1;
        for (name, value) in record.described() {
            // Not `entry`, which would copy the name for every value.
            let field = match self.by_name.get_mut(name) {
                Some(field) => field,
                None => self.by_name.entry(name.to_owned()).or_default(),
            };
            field.filled += usize::from(field.last_record != self.records);
            field.last_record = self.records;
            if field.samples.len() < SAMPLES && field.filled < SAMPLED_RECORDS {
                let sample = shortened(value, 80);
                if !field.samples.contains(&sample) {
                    field.samples.push(sample);
                }
            }
        }
    }

    /// The default rule-set, written with the names that these records use.
    pub(super) fn standard_rule_set(&self) -> RuleSet {
        RuleSet::standard_for(&|name| self.by_name.contains_key(name))
    }

    /// The field that a new filter starts with.
    pub(super) fn likely_filter_field(&self) -> &str {
        let likely = ["dc:type", "dc:format", "dc:subject"]
            .into_iter()
            .find(|name| self.by_name.contains_key(*name));
        likely
            .or(self.by_name.keys().next().map(String::as_str))
            .unwrap_or("dc:title")
    }

    /// The fields that no record has, but that a filter on `current` can be changed to.
    pub(crate) fn absent<'a>(&self, current: &'a str) -> Vec<&'a str> {
        let mut others: Vec<&str> = DUBLIN_CORE
            .into_iter()
            .chain([current])
            .filter(|name| !self.by_name.contains_key(*name))
            .collect();
        others.arrange();
        others.dedup();
        others
    }

    /// A name in the template that is probably a slip.
    pub(super) fn misspelt(&self, template: &str) -> Option<(Range<usize>, Mistake)> {
        template.match_indices('%').find_map(|(at, _)| {
            let rest = &template[at + 1..];
            let name = &rest[..rest.find(['%', ','])?];
            let is_word = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphabetic());
            let mistake = match name.split_once(':') {
                None if self.is_known(&format!("dc:{name}")) => Mistake::NoPrefix(name.to_owned()),
                Some(("dc", local))
                    if self.records > 0 && is_word(local) && !self.is_known(name) =>
                {
                    Mistake::NoSuchField(name.to_owned())
                }
                _ => return None,
            };
            let from = template[..=at].chars().count();
            Some((from..from + name.chars().count(), mistake))
        })
    }

    fn is_known(&self, name: &str) -> bool {
        self.by_name
            .keys()
            .map(String::as_str)
            .chain(DUBLIN_CORE)
            .any(|known| known.eq_ignore_ascii_case(name))
    }
}
