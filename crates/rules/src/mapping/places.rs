//! A photo's place: by its coordinates, or else by the position that was given to a name in its record.

use super::compile::CompiledRuleSet;
use super::{Mapping, date_place_licence};
use crate::cause::Cause;
use crate::fields::{Fields, Record};
use crate::text::repeats;
use crate::{DateError, Field, Override, Place, Problem, read_date, read_place};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PlaceNames {
    pub names: Vec<String>,
    /// Its place is stated or corrected, so no name decides it.
    pub has_own_place: bool,
}

impl Mapping {
    pub fn place_names(&self, fields: &(impl Fields + ?Sized), edits: &Override) -> PlaceNames {
        let (record, corrected) = (self.names.read(fields), edits.get(&Field::PLACE));
        let Some(rules) = self.rules_for(&record) else {
            return PlaceNames::default();
        };
        self.with_corrected(rules, &record, edits, None, |record| PlaceNames {
            names: names(rules, record),
            has_own_place: corrected.is_some()
                || date_place_licence::place(rules, &self.shared, record, None, &mut Vec::new())
                    .is_some(),
        })
    }

    pub(super) fn place(
        &self,
        rules: &CompiledRuleSet,
        record: &Record<'_>,
        corrected: Option<&str>,
        problems: &mut Vec<Problem>,
    ) -> Option<Place> {
        let stated = date_place_licence::place(rules, &self.shared, record, corrected, problems);
        if stated.is_some() || corrected.is_some() || self.gazetteer.is_empty() {
            return stated;
        }
        let named = self
            .gazetteer
            .find(&names(rules, record))
            .unwrap_or_else(|rivals| {
                problems.push(Cause::TwoPlaces(rivals).into());
                None
            })?;
        // Coordinates that could not be read are no longer the last word.
        problems.retain(|problem| problem.kind != crate::ProblemKind::BadPlace);
        Some(Place {
            latitude: named.latitude,
            longitude: named.longitude,
            accuracy: named.extent.accuracy(),
            context: rules.context,
        })
    }
}

/// Dublin Core's coverage also holds periods and coordinates.
fn names(rules: &CompiledRuleSet, record: &Record<'_>) -> Vec<String> {
    let is_name = |item: &&str| {
        let may_be_other = item.contains(|c: char| c.is_ascii_digit());
        item.contains(char::is_alphabetic)
            && !item.contains('=')
            && (!may_be_other
                || read_date(item) == Err(DateError::Unreadable) && read_place(item).is_err())
    };
    let text = rules.place_names.text(record).unwrap_or_default();
    text.lines()
        .flat_map(repeats)
        .filter(is_name)
        .map(str::to_owned)
        .collect()
}
