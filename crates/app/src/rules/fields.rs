//! The fields that the open records really have.

use std::collections::BTreeMap;

use vitrine_harvest::Record;
use vitrine_rules::RuleSet;

use crate::base::message::TextFault;
use crate::base::words::shortened;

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

    /// The names, each with its label, that a filter on `current` can be changed to.
    pub(crate) fn filter_choices(
        &self,
        current: &str,
        labelled: impl Fn(&str) -> String,
    ) -> Vec<(String, String)> {
        let own = self.by_name.iter();
        let own = own.map(|(name, field)| {
            (
                name.clone(),
                match labelled(name).strip_suffix(')') {
                    Some(open) => format!("{open}, {} of {})", field.filled, self.records),
                    None => format!("{name} ({} of {})", field.filled, self.records),
                },
            )
        });
        let mut others: Vec<&str> = DUBLIN_CORE
            .into_iter()
            .chain([current])
            .filter(|name| !self.by_name.contains_key(*name))
            .collect();
        others.sort_unstable();
        others.dedup();
        own.chain(
            others
                .into_iter()
                .map(|name| (name.to_owned(), name.to_owned())),
        )
        .collect()
    }

    /// A name in the template that is probably a slip.
    pub(super) fn misspelt(&self, template: &str) -> Option<TextFault> {
        template.match_indices('%').find_map(|(at, _)| {
            let rest = &template[at + 1..];
            let name = &rest[..rest.find(['%', ','])?];
            let is_word = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphabetic());
            let message = match name.split_once(':') {
                None if self.is_known(&format!("dc:{name}")) => {
                    format!("A field's name has a prefix: write %dc:{name}%.")
                }
                Some(("dc", local))
                    if self.records > 0 && is_word(local) && !self.is_known(name) =>
                {
                    format!("No record here has {name}. The + button lists their fields.")
                }
                _ => return None,
            };
            let from = template[..=at].chars().count();
            Some(TextFault::at(
                template,
                from..from + name.chars().count(),
                message,
            ))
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
