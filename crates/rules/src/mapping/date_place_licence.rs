//! Finds a photo's date, place and licence. What cannot be read sets nothing and is reported.

use super::compile::{CompiledRuleSet, SharedRules};
use crate::fields::Record;
use crate::place::read_separate;
use crate::rights::Rights;
use crate::text::quoted;
use crate::{
    DateError, DateOrder, DateTaken, Day, Field, Licence, LicenceRule, Override, Place, PlaceError,
    Problem, ProblemKind, read_date_in, read_place,
};

pub(super) fn date(
    rules: &CompiledRuleSet,
    record: &Record<'_>,
    corrected: Option<&str>,
    today: Option<Day>,
    problems: &mut Vec<Problem>,
) -> Option<DateTaken> {
    if corrected == Some("") {
        return None;
    }
    let Some(text) = corrected
        .map(str::to_owned)
        .or_else(|| rules.date.text(record))
    else {
        let message = format!(
            "{} looks like the time of a deposit, so no date taken is set.",
            quoted(rules.date.deposit_time(record)?)
        );
        problems.push(Problem::new(ProblemKind::Undated, message));
        return None;
    };
    let (kind, reason, advice) = match read_date_in(&text, rules.date.date_order) {
        Ok(date) if today.is_none() || date.day() <= today => return Some(date),
        Ok(_) => (
            ProblemKind::FutureDate,
            "is in the future".into(),
            " Correct it in the catalogue.",
        ),
        Err(error @ DateError::Undated) => (ProblemKind::Undated, error.to_string(), ""),
        Err(error @ DateError::Ambiguous)
            if read_date_in(&text, Some(DateOrder::DayFirst)).is_ok() =>
        {
            (
                ProblemKind::UnreadDate,
                error.to_string(),
                " Say under Rules whether the day or the month comes first.",
            )
        }
        Err(error) => (
            ProblemKind::UnreadDate,
            error.to_string(),
            " Forms such as 1969-04-25, April 1969 and ca. 1969 can be read.",
        ),
    };
    problems.push(Problem::new(
        kind,
        format!(
            "{} {reason}, so no date taken is set.{advice}",
            quoted(&text)
        ),
    ));
    None
}

pub(super) fn place(
    rules: &CompiledRuleSet,
    record: &Record<'_>,
    corrected: Option<&str>,
    problems: &mut Vec<Problem>,
) -> Option<Place> {
    let (read, text) = match corrected
        .map(str::to_owned)
        .or_else(|| rules.geo.text(record))
    {
        Some(text) if text.is_empty() => return None,
        Some(text) => (read_place(&text), text),
        None => match (rules.latitude.text(record), rules.longitude.text(record)) {
            (Some(latitude), Some(longitude)) => (
                read_separate(&latitude, &longitude),
                latitude + ", " + &longitude,
            ),
            (latitude, longitude) => (Err(PlaceError::Unreadable), latitude.or(longitude)?),
        },
    };
    match read {
        Ok(point) => Some(Place {
            latitude: point.latitude,
            longitude: point.longitude,
            accuracy: rules.accuracy,
            context: rules.context,
        }),
        Err(error) => {
            let message = format!(
                "{} {error}. No place is set; the form 37.5483, -77.4385 can be read.",
                quoted(&text)
            );
            problems.push(Problem::new(ProblemKind::BadPlace, message));
            None
        }
    }
}

pub(super) fn licence(
    rules: &CompiledRuleSet,
    shared: &SharedRules,
    record: &Record<'_>,
    edits: &Override,
    public: bool,
    problems: &mut Vec<Problem>,
) -> Option<Licence> {
    let chosen = edits.get(&Field::LICENCE);
    if rules.licence == LicenceRule::None && chosen.is_none() && !public {
        return None;
    }
    // A corrected statement can take a licence away, but only the user's own choice overrules the record's.
    let corrected = rules
        .lines
        .iter()
        .filter(|line| line.states_rights)
        .filter_map(|line| edits.get(&line.field));
    let mut rights = Rights::default();
    record
        .values(&shared.rights)
        .for_each(|statement| rights.read(statement));
    corrected.for_each(|statement| rights.read(statement));
    let Some(chosen) = chosen else {
        return rights.choose_licence(rules.licence, public, problems);
    };
    rights.choose_licence(LicenceRule::None, public, problems);
    let licence = Licence::named(chosen)?;
    if !rights.allows(licence) {
        let message = format!(
            "You chose {}, which is more open than the record's rights statement.",
            licence.name()
        );
        problems.push(Problem::new(ProblemKind::LicenceConflict, message));
    }
    Some(licence)
}
