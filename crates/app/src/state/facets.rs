//! The facets beside the list, and the near-equal values of one field.

use vitrine_harvest::{Column, Role, Table, for_each_word};
use vitrine_sort::Arrange;

use crate::App;
use crate::command::{Facet, FacetValue};
use crate::platform::Platform;
use crate::rules::OpenFacet;
use crate::wording::facets::{STATES, value_label};
use crate::wording::{count, figure};

/// The fields that are offered first, if the records have them.
const LIKELY_FIELDS: [&str; 5] = [
    "dc:creator",
    "dc:subject",
    "dc:coverage",
    "dc:type",
    "dc:rights",
];
const LIKELY_ROLES: [Role; 5] = [
    Role::Creator,
    Role::Subject,
    Role::Coverage,
    Role::Type,
    Role::Rights,
];

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct FacetOffer {
    pub facet: Facet,
    pub label: String,
    /// It is among those that are folded away.
    pub is_further: bool,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct FacetState {
    pub is_counting: bool,
    pub entries: Vec<FacetEntry>,
    /// How many further values there are.
    pub more: usize,
    pub has_chosen: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct FacetEntry {
    pub value: FacetValue,
    pub label: String,
    pub count: String,
    pub is_chosen: bool,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct ClustersState {
    pub field: String,
    pub summary: String,
    pub is_looking: bool,
    pub count: usize,
    /// How many of them have no typo.
    pub sure: usize,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ClusterState {
    /// Each with its number of records, the commonest first.
    pub spellings: Vec<(String, usize)>,
    pub is_sure: bool,
}

impl<P: Platform> App<P> {
    pub fn facet_offers(&self) -> Vec<FacetOffer> {
        let columns = if self.list.read().is_table() {
            self.list.columns()
        } else {
            Vec::new()
        };
        let is_likely = |name: &str| {
            LIKELY_FIELDS.contains(&name)
                || columns
                    .iter()
                    .any(|(column, role)| column.field == name && LIKELY_ROLES.contains(role))
        };
        let fields = self
            .named_fields()
            .into_iter()
            .map(|(name, label)| FacetOffer {
                is_further: !is_likely(&name),
                facet: Facet::Field(name),
                label,
            });
        fields
            .chain(STATES.map(|(facet, label)| FacetOffer {
                facet,
                label: label.into(),
                is_further: false,
            }))
            .collect()
    }

    /// `None` unless it is open. It has the chosen values, and the `limit` commonest of those that have `text`.
    pub fn facet(&self, facet: &Facet, text: &str, limit: usize) -> Option<FacetState> {
        let (tallies, all) = (self.shown.tallies(), self.shown.facets().open());
        let (open, tally) = all
            .iter()
            .zip(tallies.iter())
            .find(|(open, _)| open.facet == *facet)?;
        let (wanted, value_of) = (words(text), |id: u32| &open.values.values[id as usize]);
        let has_text = |(id, _): &&(u32, u32)| {
            wanted.is_empty() || words(&value_label(facet, value_of(*id))).contains(&wanted)
        };
        let mut found = tally.iter().filter(has_text);
        let mut shown = Vec::from_iter(
            found
                .by_ref()
                .take(limit)
                .map(|(id, count)| (value_of(*id).clone(), *count)),
        );
        for value in open
            .chosen
            .iter()
            .filter(|value| shown.iter().all(|(other, _)| other != *value))
            .collect::<Vec<_>>()
        {
            let own = tally
                .iter()
                .find(|(id, _)| Some(*id) == open.values.id_of(value));
            shown.push((value.clone(), own.map_or(0, |(_, count)| *count)));
        }
        shown.arrange_by_key(|(value, _)| match value {
            FacetValue::Decade(first) => *first,
            _ => u16::MAX,
        });
        Some(FacetState {
            is_counting: !open.is_counted(),
            entries: shown
                .into_iter()
                .map(|(value, count)| entry(open, value, count))
                .collect(),
            more: if wanted.is_empty() {
                tally.len().saturating_sub(limit)
            } else {
                found.take(limit).count()
            },
            has_chosen: !open.chosen.is_empty(),
        })
    }

    pub fn clusters(&self) -> ClustersState {
        let clusters = self.corrections.clusters();
        let (found, label) = (clusters.found.as_deref(), self.field_label(&clusters.field));
        ClustersState {
            field: clusters.field.clone(),
            summary: match found {
                None => format!("Comparing the values of {label}…"),
                Some([]) => format!(
                    "No values of {label} are nearly equal. To merge others, tick them in the facet first."
                ),
                Some(found) => format!(
                    "{} of {label} may each be one value.",
                    count(found.len(), "group")
                ),
            },
            is_looking: found.is_none() && !clusters.field.is_empty(),
            count: found.map_or(0, <[_]>::len),
            sure: found
                .into_iter()
                .flatten()
                .filter(|cluster| !cluster.needs_a_look)
                .count(),
        }
    }

    pub fn first_clusters(&self, limit: usize) -> Vec<ClusterState> {
        let clusters = self.corrections.clusters();
        let first = clusters.found.iter().flatten().take(limit);
        first
            .map(|cluster| ClusterState {
                spellings: cluster.spellings.clone(),
                is_sure: !cluster.needs_a_look,
            })
            .collect()
    }

    /// The fields to which the search can be kept.
    pub(super) fn search_fields(&self) -> Vec<(Option<String>, String)> {
        let of_pages = (!self.mapping.compounds().identifiers().is_empty()).then(|| {
            (
                Table::PAGE_TITLE.to_owned(),
                self.field_label(Table::PAGE_TITLE),
            )
        });
        let fields = self
            .named_fields()
            .into_iter()
            .chain(of_pages)
            .map(|(name, label)| (Some(name), label));
        [(None, "Everything".into())]
            .into_iter()
            .chain(fields)
            .collect()
    }

    /// The records' fields with their labels. Of a sheet, these are its columns.
    fn named_fields(&self) -> Vec<(String, String)> {
        let (results, is_table) = (self.analysis.results(), self.list.read().is_table());
        let names = results
            .fields
            .by_name
            .keys()
            .filter(|name| !is_table || Column::is_field(name));
        let mut fields = Vec::from_iter(names.map(|name| (name.clone(), self.field_label(name))));
        // Where two have one label, as Dublin Core's and the collection's own do, the first is the one that rules use.
        fields.arrange_by_key(|(name, label)| (label.to_lowercase(), !name.starts_with("dc:")));
        fields.dedup_by(|(name, label), (first, same)| {
            label == same && first.starts_with("dc:") && !name.starts_with("dc")
        });
        fields
    }
}

fn entry(open: &OpenFacet, value: FacetValue, count: u32) -> FacetEntry {
    FacetEntry {
        label: value_label(&open.facet, &value),
        count: figure(count as usize),
        is_chosen: open.chosen.contains(&value),
        value,
    }
}

fn words(text: &str) -> String {
    let mut words = Vec::new();
    for_each_word(text, &mut Vec::new(), |word| {
        words.push(String::from_utf8_lossy(word).into_owned())
    });
    words.join(" ")
}
