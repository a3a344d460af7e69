//! One facet's values, and which of them each record has.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};

use vitrine_rules::list_items;

use crate::command::FacetValue;

/// A value is known by its position in `values`.
#[derive(Default)]
pub(crate) struct FacetValues {
    pub(crate) values: Vec<FacetValue>,
    /// Those of each record in turn, and where each record's end.
    ids: Vec<u32>,
    ends: Vec<u32>,
    /// By their hashes, so that a long text is read once and copied once.
    texts: HashMap<u64, u32>,
    hasher: RandomState,
    others: HashMap<FacetValue, u32>,
}

impl FacetValues {
    pub(crate) fn of_record(&self, position: usize) -> &[u32] {
        let end = |position: usize| self.ends.get(position).map(|end| *end as usize);
        let start = position.checked_sub(1).map_or(Some(0), end);
        start
            .zip(end(position))
            .map_or(&[], |(start, end)| &self.ids[start..end])
    }

    pub(crate) fn records(&self) -> usize {
        self.ends.len()
    }

    /// The positions of the records that have any of these values.
    pub(crate) fn records_with(&self, ids: &[u32]) -> impl Iterator<Item = usize> {
        let ids = std::collections::HashSet::<u32>::from_iter(ids.iter().copied());
        (0..self.records()).filter(move |at| self.of_record(*at).iter().any(|id| ids.contains(id)))
    }

    pub(crate) fn id_of(&self, value: &FacetValue) -> Option<u32> {
        match value {
            FacetValue::Text(text) => self
                .texts
                .get(&self.hasher.hash_one(text.as_str()))
                .copied(),
            other => self.others.get(other).copied(),
        }
    }

    pub(super) fn add(&mut self, value: FacetValue) {
        let id = self.id_of(&value).unwrap_or_else(|| {
            self.others.insert(value.clone(), self.values.len() as u32);
            self.values.push(value);
            self.values.len() as u32 - 1
        });
        self.push(id);
    }

    pub(super) fn add_text(&mut self, text: &str) {
        let id = *self
            .texts
            .entry(self.hasher.hash_one(text))
            .or_insert_with(|| {
                self.values.push(FacetValue::Text(text.to_owned()));
                self.values.len() as u32 - 1
            });
        self.push(id);
    }

    /// A record that has been given no value has [`FacetValue::None`].
    pub(super) fn end_record(&mut self) {
        if self.of_open_record().is_empty() {
            self.add(FacetValue::None);
        }
        self.ends.push(self.ids.len() as u32);
    }

    fn push(&mut self, id: u32) {
        if !self.of_open_record().contains(&id) {
            self.ids.push(id);
        }
    }

    fn of_open_record(&self) -> &[u32] {
        &self.ids[self.ends.last().map_or(0, |end| *end as usize)..]
    }
}

/// Whether a semicolon in this field is punctuation. In any other, it parts two values.
pub(crate) fn is_prose(field: &str) -> bool {
    let field = field.to_lowercase();
    ["title", "description", "abstract", "rights", "note"]
        .iter()
        .any(|word| field.contains(word))
}

/// What one of a field's values is counted as.
pub(crate) fn items(value: &str, is_prose: bool) -> impl Iterator<Item = &str> {
    let is_list = !is_prose
        && value
            .bytes()
            .any(|byte| matches!(byte, b';' | b'\n' | b'<'));
    list_items(if is_list { value } else { "" }).chain((!is_list).then_some(value))
}
