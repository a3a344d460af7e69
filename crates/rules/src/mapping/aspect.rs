//! The parts of a photo that are made apart from each other, so that a change to the rules has only some checked again.

use crate::{Line, RuleSet, Rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aspect {
    /// Mistakes in the rules, and corrections that are out of date.
    Rules,
    /// With the album's.
    Title,
    Description,
    Tags,
    Date,
    Place,
    Licence,
}

impl Aspect {
    pub const ALL: [Self; 7] = [
        Self::Rules,
        Self::Title,
        Self::Description,
        Self::Tags,
        Self::Date,
        Self::Place,
        Self::Licence,
    ];

    /// Whether an uncorrected record's problems of this aspect can differ between the two.
    pub fn differs(self, old: &Rules, new: &Rules) -> bool {
        let is_shared_changed = match self {
            Self::Rules => true,
            Self::Description => old.line_pattern != new.line_pattern,
            Self::Tags => old.tags != new.tags || old.stop_words != new.stop_words,
            _ => false,
        };
        let inputs = |rules: &Rules, alias| {
            Vec::from_iter(
                rules
                    .for_collection(alias)
                    .iter()
                    .map(|rule_set| self.inputs(rule_set)),
            )
        };
        let mut aliases = old.collections.keys().chain(new.collections.keys());
        is_shared_changed || aliases.any(|alias| inputs(old, alias) != inputs(new, alias))
    }

    /// The rule-set less what only other aspects read. Whatever is not named here counts for all.
    fn inputs(self, rule_set: &RuleSet) -> RuleSet {
        let mut inputs = rule_set.clone();
        inputs.name.clear();
        if self != Self::Title {
            inputs.title.clear();
            inputs.album.clear();
        }
        let is_read = |line: &Line| {
            self == Self::Description || self == Self::Title && line.label.contains("Title")
        };
        inputs.lines.retain(is_read);
        if self != Self::Tags {
            (inputs.tags, inputs.subjects_as_tags, inputs.identifier_tag) = Default::default();
        }
        if self != Self::Date {
            inputs.date.clear();
        }
        if self != Self::Place {
            (inputs.geo, inputs.latitude, inputs.longitude) = Default::default();
        }
        if self != Self::Licence {
            inputs.licence = Default::default();
        }
        inputs
    }
}
