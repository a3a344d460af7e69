//! A photo's safety level, content type and turn: as corrected, or else as its row or its rule-set says.

use super::compile::{CompiledRuleSet, SharedRules};
use crate::cause::Cause;
use crate::fields::Record;
use crate::{ContentKind, Field, PhotoField, Problem, Safety, TURNS};

/// Of the row's and the rule-set's, the stricter holds.
pub(super) fn safety(
    rules: &CompiledRuleSet,
    shared: &SharedRules,
    record: &Record<'_>,
    corrected: Option<&str>,
    problems: &mut Vec<Problem>,
) -> Option<Safety> {
    let Some(text) = corrected.or_else(|| record.values(&shared.safety_column).next()) else {
        return rules.safety;
    };
    let level = Safety::named(text);
    if level.is_none() && !text.is_empty() {
        problems.push(
            Cause::UnreadCell {
                column: PhotoField::Safety.label(),
                text,
            }
            .into(),
        );
    }
    if corrected.is_some() {
        level
    } else {
        level.max(rules.safety)
    }
}

/// Many sheets have a column of this name for something else, such as `image/jpeg`.
pub(super) fn content_type(
    rules: &CompiledRuleSet,
    shared: &SharedRules,
    record: &Record<'_>,
    corrected: Option<&str>,
) -> Option<ContentKind> {
    match corrected {
        Some(text) => ContentKind::named(text),
        None => record
            .values(&shared.content_type_column)
            .find_map(ContentKind::named)
            .or(rules.content_type),
    }
}

pub(super) fn turn(
    shared: &SharedRules,
    record: &Record<'_>,
    corrected: Option<&str>,
    problems: &mut Vec<Problem>,
) -> Option<u16> {
    let text = corrected.or_else(|| record.values(&shared.turn_column).next())?;
    if !TURNS.contains(&text) && !matches!(text, "" | "0") {
        problems.push(
            Cause::UnreadCell {
                column: Field::Turn.label(),
                text,
            }
            .into(),
        );
    }
    text.parse().ok().filter(|_| TURNS.contains(&text))
}
