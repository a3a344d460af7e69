//! The rule-sets on the editor's desk. A collection gets rules of its own with the first change.

use std::collections::HashMap;
use std::sync::Arc;

use leptos::prelude::*;
use vitrine_publish::Settings;
use vitrine_rules::{Fault, Part, RuleSet};

use crate::parts::memo;
use crate::state::app;

pub const SHARED: &str = "*";

#[derive(Clone, Copy)]
pub struct Draft {
    /// The key in the settings under which changes go.
    pub key: Memo<String>,
    pub rule_sets: Memo<Vec<RuleSet>>,
    faults: Memo<Vec<Fault>>,
    /// How many records each rule-set takes.
    pub counts: Memo<Vec<usize>>,
}

impl Draft {
    pub fn new() -> Self {
        let (listing, analysis) = (app().listing, app().analysis);
        let key = memo(move || {
            let of_list = listing
                .origin
                .read()
                .as_ref()
                .map(|origin| origin.alias().to_owned())
                .filter(|alias| !alias.is_empty());
            // In a mixed list, the rules on show are those that the previewed record follows.
            let of_record = || {
                let alias = analysis
                    .mapper
                    .get()
                    .alias_of(&listing.current_record()?)
                    .to_owned();
                has_rules(&app().settings.get(), &alias).then_some(alias)
            };
            of_list
                .or_else(of_record)
                .unwrap_or_else(|| SHARED.to_owned())
        });
        let rule_sets = memo(move || {
            let (settings, key) = (app().settings.get(), key.get());
            if has_rules(&settings, &key) || has_rules(&settings, SHARED) {
                return settings.rules.for_collection(&key).to_vec();
            }
            let fields = &analysis.fields.read().1;
            vec![RuleSet::standard_for(&|name| fields.contains_key(name))]
        });
        let faults = memo(move || analysis.mapper.get().mapping(&key.get()).faults().to_vec());
        let counts = memo(move || count(&key.get()));
        Self {
            key,
            rule_sets,
            faults,
            counts,
        }
    }

    pub fn is_own(self) -> bool {
        has_rules(&app().settings.get(), &self.key.get())
    }

    /// `id` names the box that is being typed in, if any.
    pub fn edit(self, id: &str, change: impl FnOnce(&mut Vec<RuleSet>)) {
        let mut rule_sets = self.rule_sets.get_untracked();
        change(&mut rule_sets);
        app().settings.edit_text(id, |settings| {
            _ = settings
                .rules
                .collections
                .insert(self.key.get_untracked(), rule_sets)
        });
    }

    pub fn fault(
        self,
        rule_set: Option<usize>,
        part: Part,
    ) -> Signal<Option<(String, std::ops::Range<usize>)>> {
        Signal::derive(move || {
            let faults = self.faults.read();
            let fault = faults
                .iter()
                .find(|fault| fault.rule_set == rule_set && fault.part == part)?;
            Some((fault.message.clone(), fault.range.clone()))
        })
    }

    pub fn has_faults(self, rule_set: usize, test: impl Fn(Part) -> bool) -> bool {
        self.faults
            .read()
            .iter()
            .any(|fault| fault.rule_set == Some(rule_set) && test(fault.part))
    }
}

pub fn has_rules(settings: &Settings, key: &str) -> bool {
    settings
        .rules
        .collections
        .get(key)
        .is_some_and(|rule_sets| !rule_sets.is_empty())
}

fn count(key: &str) -> Vec<usize> {
    let (mapper, taken) = (
        app().analysis.mapper.get_untracked(),
        app().analysis.rule_sets.read(),
    );
    let (catalogue, shown) = (
        app().listing.catalogue.read_untracked(),
        mapper.mapping(key),
    );
    let mut follows: HashMap<&str, bool> = HashMap::new();
    let (mut counts, mut last) = (Vec::new(), ("", None));
    for (record, index) in catalogue.records().iter().zip(&taken.values) {
        let alias = mapper.alias_of(record);
        if last.1.is_none() || last.0 != alias {
            last = (
                alias,
                Some(
                    *follows
                        .entry(alias)
                        .or_insert_with(|| Arc::ptr_eq(&mapper.mapping(alias), &shown)),
                ),
            );
        }
        if let (Some(index), Some(true)) = (index.map(usize::from), last.1) {
            counts.resize(counts.len().max(index + 1), 0);
            counts[index] += 1;
        }
    }
    counts
}
