//! Decides which calls bring the values of a collection's items, and which of those values are whole.
//!
//! dmQuery gives five fields of 1,024 items a call, but may cut each value at 100 bytes. dmGetItemInfo gives one item
//! whole. So a field's long values are taken from dmQuery only once its longest has come the same both ways.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use serde_json::Value;

use crate::api::{FIELDS_IN_A_QUERY, Field, MAY_BE_CUT, QUERY_SIZE};
use crate::json;

/// A value of more bytes than this cannot have been cut at 100, even if dots were added.
const PAST_THE_CUT: usize = 110;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Job {
    /// One group of fields, for the items on one page of the listing. Both count from 0.
    Query {
        page: usize,
        group: usize,
    },
    Item(u64),
}

/// Each field's value, in the order of the fields.
pub(super) type Values = Vec<String>;

pub(super) struct Details<'a> {
    fields: &'a [Field],
    /// The items whose values have not been given out, by pointer.
    pending: BTreeMap<u64, Pending>,
    queries: VecDeque<Job>,
    /// By page, how many of its queries have yet to be answered.
    unanswered: BTreeMap<usize, usize>,
    /// The items that dmQuery has done all it can for, and that have not been asked for singly.
    unsettled: BTreeSet<u64>,
    /// Those whose values were taken from dmQuery. They are asked for after all if that turns out to alter values.
    settled: Vec<u64>,
    /// Those that are to be asked for in order to test dmQuery, and those of them that have been.
    tests: VecDeque<u64>,
    tests_under_way: BTreeSet<u64>,
    /// Whether dmQuery's short values are those of dmGetItemInfo. `None` until an item has come both ways.
    is_trusted: Option<bool>,
    /// For each field, the length of the longest value that came the same both ways. `None` once one came cut.
    whole_up_to: Vec<Option<usize>>,
}

struct Pending {
    page: usize,
    /// As dmQuery gave them.
    values: Vec<Option<String>>,
}

impl<'a> Details<'a> {
    /// `items` are pointers with their positions in the listing.
    pub(super) fn new(fields: &'a [Field], items: &[(usize, u64)]) -> Self {
        let mut details = Self {
            fields,
            pending: BTreeMap::new(),
            queries: VecDeque::new(),
            unanswered: BTreeMap::new(),
            unsettled: BTreeSet::new(),
            settled: Vec::new(),
            tests: VecDeque::new(),
            tests_under_way: BTreeSet::new(),
            is_trusted: None,
            whole_up_to: vec![Some(0); fields.len()],
        };
        let groups = fields.len().div_ceil(FIELDS_IN_A_QUERY);
        for on_page in items.chunk_by(|a, b| a.0 / QUERY_SIZE == b.0 / QUERY_SIZE) {
            let page = on_page[0].0 / QUERY_SIZE;
            let pointers = on_page.iter().map(|(_, pointer)| *pointer);
            details.pending.extend(pointers.clone().map(|pointer| {
                (
                    pointer,
                    Pending {
                        page,
                        values: vec![None; fields.len()],
                    },
                )
            }));
            if groups > 0 && on_page.len() > groups + 1 {
                details
                    .queries
                    .extend((0..groups).map(|group| Job::Query { page, group }));
                details.unanswered.insert(page, groups);
            } else {
                details.unsettled.extend(pointers);
            }
        }
        details
    }

    pub(super) fn nicks(&self, group: usize) -> Vec<&'a str> {
        let fields = self.fields.chunks(FIELDS_IN_A_QUERY).nth(group);
        fields
            .into_iter()
            .flatten()
            .map(|field| field.nick.as_str())
            .collect()
    }

    /// The next call to make, for the `wanted` items first. `None` if the answers on their way must be seen first.
    pub(super) fn next(&mut self, wanted: &[u64]) -> Option<Job> {
        if let Some(pointer) = self.tests.pop_front() {
            self.tests_under_way.insert(pointer);
            return Some(Job::Item(pointer));
        }
        let is_testing = !self.tests_under_way.is_empty();
        for pointer in wanted {
            let page = self.pending.get(pointer).map(|pending| pending.page);
            if let Some(at) = self.queries.iter().position(
                |job| matches!(job, Job::Query { page: other, .. } if Some(*other) == page),
            ) {
                return self.queries.remove(at);
            } else if !is_testing && self.unsettled.remove(pointer) {
                return Some(Job::Item(*pointer));
            }
        }
        let may_go_singly = !is_testing && self.unanswered.is_empty();
        self.queries.pop_front().or_else(|| {
            may_go_singly
                .then(|| self.unsettled.pop_first())?
                .map(Job::Item)
        })
    }

    /// Takes the answer to a query, and gives the items that are whole by it.
    pub(super) fn take_query(
        &mut self,
        page: usize,
        group: usize,
        items: &[(u64, Value)],
    ) -> Vec<(u64, Values)> {
        let nicks = self.nicks(group);
        for (pointer, item) in items {
            let Some(pending) = self.pending.get_mut(pointer) else {
                continue;
            };
            for (value, nick) in pending.values[group * FIELDS_IN_A_QUERY..]
                .iter_mut()
                .zip(&nicks)
            {
                // A field that is left out is unknown, not empty.
                *value = match item.get(nick) {
                    // With its spaces, which count towards the cut.
                    Some(Value::String(text)) => Some(text.clone()),
                    Some(other @ (Value::Number(_) | Value::Object(_) | Value::Array(_))) => {
                        Some(json::text(other))
                    }
                    _ => None,
                };
            }
        }
        // The server may be down, which the call for one item will show.
        if items.is_empty() && self.tests.is_empty() && self.tests_under_way.is_empty() {
            self.tests.extend(self.pending.keys().next());
            self.unsettled
                .retain(|pointer| !self.tests.contains(pointer));
        }
        let left = self.unanswered.entry(page).or_insert(1);
        *left -= 1;
        if *left > 0 {
            return Vec::new();
        }
        self.unanswered.remove(&page);
        self.unsettled.extend(
            self.pending
                .iter()
                .filter(|(pointer, pending)| {
                    pending.page == page
                        && !self.tests.contains(pointer)
                        && !self.tests_under_way.contains(pointer)
                })
                .map(|(pointer, _)| *pointer),
        );
        self.settle()
    }

    /// Takes an item's own answer, or `None` if the site withholds it. Gives the items that are whole by it.
    pub(super) fn take_item(&mut self, pointer: u64, info: Option<&Value>) -> Vec<(u64, Values)> {
        let (queried, was_test) = (
            self.pending.remove(&pointer),
            self.tests_under_way.remove(&pointer),
        );
        let values = info.map(|info| {
            Vec::from_iter(
                self.fields
                    .iter()
                    .map(|field| json::text(&info[&field.nick])),
            )
        });
        let pairs = queried
            .iter()
            .flat_map(|queried| &queried.values)
            .zip(values.iter().flatten());
        for ((queried, whole), whole_up_to) in pairs.zip(&mut self.whole_up_to) {
            match queried {
                None => {}
                Some(queried) if queried.trim() == whole => {
                    self.is_trusted.get_or_insert(true);
                    *whole_up_to = whole_up_to.map(|length| length.max(queried.len()));
                }
                Some(queried) if may_be_cut(queried) => *whole_up_to = None,
                Some(_) => self.is_trusted = Some(false),
            }
        }
        if self.is_trusted == Some(false) {
            for pointer in std::mem::take(&mut self.settled) {
                self.pending.insert(
                    pointer,
                    Pending {
                        page: usize::MAX,
                        values: Vec::new(),
                    },
                );
                self.unsettled.insert(pointer);
            }
        }
        let mut whole = Vec::from_iter(values.map(|values| (pointer, values)));
        if was_test {
            whole.extend(self.settle());
        }
        whole
    }

    /// Gives out the items whose values are all known to be whole, and chooses tests for the rest.
    fn settle(&mut self) -> Vec<(u64, Values)> {
        let is_whole = |(value, whole_up_to): (&Option<String>, &Option<usize>)| {
            value.as_ref().is_some_and(|value| match may_be_cut(value) {
                true => {
                    whole_up_to.is_some_and(|length| length > PAST_THE_CUT && value.len() <= length)
                }
                false => value.is_empty() || *whole_up_to != Some(0),
            })
        };
        let is_settled = |pointer: &u64| {
            self.is_trusted == Some(true)
                && self.pending[pointer]
                    .values
                    .iter()
                    .zip(&self.whole_up_to)
                    .all(is_whole)
        };
        let settled = Vec::from_iter(self.unsettled.extract_if(.., is_settled));
        self.settled.extend(&settled);
        if self.tests.is_empty()
            && self.tests_under_way.is_empty()
            && self.is_trusted != Some(false)
        {
            self.choose_tests();
        }
        let values = |pointer| {
            Some((
                pointer,
                self.pending
                    .remove(&pointer)?
                    .values
                    .into_iter()
                    .flatten()
                    .collect(),
            ))
        };
        settled.into_iter().filter_map(values).collect()
    }

    /// The item with each field's longest value, where that could prove more; or else one that fills untested fields.
    fn choose_tests(&mut self) {
        let length = |pointer: u64, field: usize| {
            self.pending[&pointer]
                .values
                .get(field)?
                .as_ref()
                .map(String::len)
        };
        let longest = self
            .whole_up_to
            .iter()
            .enumerate()
            .filter_map(|(field, whole_up_to)| {
                let (length, pointer) = self
                    .unsettled
                    .iter()
                    .map(|pointer| (length(*pointer, field), *pointer))
                    .max()?;
                (length? > (*whole_up_to)?.max(PAST_THE_CUT)).then_some(pointer)
            });
        let mut tests = BTreeSet::from_iter(longest);
        let untested = |pointer: &u64| {
            let values = self.pending[pointer].values.iter().zip(&self.whole_up_to);
            let is_new = |value: &String| self.is_trusted.is_none() || !value.is_empty();
            values
                .filter(|(value, whole_up_to)| {
                    **whole_up_to == Some(0) && value.as_ref().is_some_and(is_new)
                })
                .count()
        };
        if tests.is_empty() {
            tests.extend(
                self.unsettled
                    .iter()
                    .copied()
                    .max_by_key(untested)
                    .filter(|pointer| untested(pointer) > 0),
            );
        }
        self.unsettled.retain(|pointer| !tests.contains(pointer));
        self.tests.extend(tests);
    }
}

/// The server may count an ampersand or a quotation mark as the entity that it stores.
fn may_be_cut(value: &str) -> bool {
    value.len()
        + 5 * value
            .bytes()
            .filter(|byte| b"&<>\"'".contains(byte))
            .count()
        >= MAY_BE_CUT
}
