//! Finds a photo's date, place and licence. What cannot be read sets nothing and is reported.

use super::compile::{CompiledRuleSet, SharedRules};
use crate::fields::Record;
use crate::place::read_separate;
use crate::rights::Rights;
use crate::text::quoted;
use crate::{
    DateError, DateOrder, DateTaken, Day, Licence, LicenceRule, Place, PlaceError, Problem,
    ProblemKind, read_date_in, read_place,
};

pub(super) fn date(
    rules: &CompiledRuleSet,
    record: &Record<'_>,
    today: Option<Day>,
    problems: &mut Vec<Problem>,
) -> Option<DateTaken> {
    let Some(text) = rules.date.text(record) else {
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
    problems: &mut Vec<Problem>,
) -> Option<Place> {
    let (read, text) = match rules.geo.text(record) {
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
    public: bool,
    problems: &mut Vec<Problem>,
) -> Option<Licence> {
    if rules.licence == LicenceRule::None && !public {
        return None;
    }
    let mut rights = Rights::default();
    for statement in record.values(&shared.rights) {
        rights.read(statement);
    }
    rights.choose_licence(rules.licence, public, problems)
}
