//! Makes several spellings in one field one, by correcting each value that shows them.

use std::cell::Ref;
use std::collections::HashMap;
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_rules::{Correction, Digest, Value};

use super::{Corrections, Report, records_in};
use crate::command::{Facet, FacetValue, Merge};
use crate::platform::Platform;
use crate::rules::{Cluster, clusters, is_prose, items, twins};

#[derive(Default)]
pub(crate) struct Clusters {
    pub(crate) field: String,
    /// `None` while they are being looked for. The values that are chosen in the field's facet come first.
    pub(crate) found: Option<Vec<Cluster>>,
}

impl<P: Platform> Corrections<P> {
    pub(crate) fn clusters(&self) -> Ref<'_, Clusters> {
        self.clusters.borrow()
    }

    pub(crate) fn find_clusters(self: &Rc<Self>, field: String) {
        self.clusters.replace(Clusters {
            field: field.clone(),
            found: None,
        });
        let (this, facet) = (self.clone(), Facet::Field(field));
        self.looking.start(&self.context, async move {
            let facets = this.shown.facets();
            let values = facets.values_of(&facet).await;
            let mut found = clusters(&values, &this.context.platform).await;
            let open = facets.open();
            let chosen = open
                .iter()
                .filter(|open| open.facet == facet)
                .flat_map(|open| &open.chosen);
            let counted = |value: &FacetValue| match (value, values.id_of(value)?) {
                (FacetValue::Text(text), id) => {
                    Some((text.clone(), values.records_with(&[id]).count()))
                }
                _ => None,
            };
            let by_hand = Cluster {
                spellings: chosen.filter_map(counted).collect(),
                needs_a_look: true,
            };
            if !by_hand.spellings.is_empty() {
                found.retain(|cluster| {
                    cluster
                        .spellings
                        .iter()
                        .all(|own| !by_hand.spellings.contains(own))
                });
                found.insert(0, by_hand);
            }
            this.clusters.borrow_mut().found = Some(found);
            this.context.changed();
        });
    }

    /// It reaches every record of the list, on show or not.
    pub(crate) fn merge(self: &Rc<Self>, field: String, mut merges: Vec<Merge>) {
        merges.retain(|merge| !merge.into.trim().is_empty());
        let is_merged = |(spelling, _): &(String, usize)| {
            merges
                .iter()
                .any(|merge| merge.spellings.contains(spelling))
        };
        if let Some(found) = &mut self.clusters.borrow_mut().found {
            found.retain(|cluster| !cluster.spellings.iter().any(is_merged));
        }
        let pairs = merges.iter().flat_map(|merge| {
            merge
                .spellings
                .iter()
                .map(|own| (own.clone(), merge.into.trim().to_owned()))
        });
        let into: HashMap<String, String> = pairs.filter(|(own, into)| own != into).collect();
        self.in_turn(async move |this| {
            let (facet, facets) = (Facet::Field(field.clone()), this.shown.facets());
            let values = facets.values_of(&facet).await;
            let ids = Vec::from_iter(
                into.keys()
                    .filter_map(|own| values.id_of(&FacetValue::Text(own.clone()))),
            );
            let records = Vec::from_iter(
                values
                    .records_with(&ids)
                    .filter_map(|at| this.list.read().records().get(at).cloned()),
            );
            let (mapper, wanted) = (this.mapping.mapper(), records.len());
            let new_text = |record: &Record, value: &Value| {
                let text = respelt(value.text(), record, (&field, &into))?;
                mapper
                    .is_made_from(
                        record,
                        &value.field,
                        &[twins(record, &field), vec![&field]].concat(),
                    )
                    .then_some(text)
            };
            let (changes, unlisted) = match this.changes(records, &new_text, true).await {
                Ok(found) => found,
                Err(reason) => return this.report(Report::Refused(reason)),
            };
            // Nobody means to withhold the other spellings, so the photo may show them elsewhere.
            let spellings = Vec::from_iter(into.keys().map(|spelling| Digest::of(spelling)));
            let let_stay = |correction: &mut Correction| {
                let replaced = correction.replaced.iter().flatten();
                correction.may_show = replaced
                    .filter(|part| spellings.contains(part))
                    .copied()
                    .collect();
            };
            this.apply(&changes, None, &let_stay).await;
            if let records @ 1.. = wanted.saturating_sub(records_in(&changes)) {
                this.add_report(Report::NotShown { records });
            }
            if unlisted > 0 {
                this.add_report(Report::PagesUnlisted { records: unlisted });
            }
            into.into_keys()
                .for_each(|spelling| facets.choose(&facet, FacetValue::Text(spelling), false));
        });
    }
}

/// A value's text with the merged spellings replaced, each once. `None` if it has none of them.
fn respelt(
    text: &str,
    record: &Record,
    (field, into): (&str, &HashMap<String, String>),
) -> Option<String> {
    let is_prose = is_prose(field);
    let own = Vec::from_iter(
        record
            .values(field)
            .flat_map(|value| items(value, is_prose))
            .filter_map(|item| into.get_key_value(item)),
    );
    // A line shows a value with no markup, and so not always letter for letter.
    let new = |item: &str| {
        let alike = || {
            own.iter().find(|(spelling, _)| {
                Digest::of(spelling) == Digest::of(item) && !text.contains(*spelling)
            })
        };
        into.get(item).or_else(|| Some(alike()?.1))
    };
    let mut lines = Vec::new();
    for line in text.lines() {
        let mut parts: Vec<&str> = Vec::new();
        for part in items(line, is_prose).map(|item| new(item).map_or(item, String::as_str)) {
            parts.extend((!parts.contains(&part)).then_some(part));
        }
        let is_merged = items(line, is_prose).any(|item| new(item).is_some());
        lines.push(if is_merged {
            parts.join("; ")
        } else {
            within_words(line, &own)
        });
    }
    Some(lines.join("\n")).filter(|new| new != text)
}

/// For a line that has words of its own around the field. A spelling that is there twice could be either, and stays.
fn within_words(line: &str, spellings: &[(&String, &String)]) -> String {
    let replace = |line: String, (spelling, into): &(&String, &String)| {
        let stands_free = |(at, _): &(usize, &str)| {
            !line[..*at].ends_with(char::is_alphanumeric)
                && !line[at + spelling.len()..].starts_with(char::is_alphanumeric)
        };
        match Vec::from_iter(line.match_indices(spelling.as_str()).filter(stands_free))[..] {
            [(at, _)] => [&line[..at], into, &line[at + spelling.len()..]].concat(),
            _ => line,
        }
    };
    spellings.iter().fold(line.to_owned(), replace)
}
