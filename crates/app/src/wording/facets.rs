//! What facets and their values are called.

use super::badge_label;
use crate::base::shortened;
use crate::command::{Facet, FacetValue};

/// Those that every list has.
pub(crate) const STATES: [(Facet, &str); 5] = [
    (Facet::Decade, "Decade"),
    (Facet::Problem, "Problem"),
    (Facet::State, "State on Flickr"),
    (Facet::Corrected, "Corrected"),
    (Facet::Compound, "Compound"),
];

pub(crate) fn value_label(facet: &Facet, value: &FacetValue) -> String {
    match (value, facet) {
        (FacetValue::Text(text), _) => return shortened(text, 120),
        (FacetValue::Decade(first), _) => return format!("{first}s"),
        (FacetValue::Problem(kind), _) => kind.heading(),
        (FacetValue::State(badge), _) => badge_label(*badge),
        (FacetValue::Yes, Facet::Compound) => "Has pages",
        (FacetValue::Yes, _) => "Has corrections",
        (FacetValue::None, Facet::Decade) => "No date",
        (FacetValue::None, Facet::Problem) => "No problem",
        (FacetValue::None, Facet::Corrected) => "Has none",
        (FacetValue::None, Facet::Compound) => "One picture",
        (FacetValue::None, _) => "(empty)",
        (FacetValue::Unknown, _) => "Not known yet",
    }
    .into()
}
