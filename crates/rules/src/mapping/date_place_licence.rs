//! Finds a photo's date, place and licence. What cannot be read sets nothing and is reported.

use super::Mapping;
use super::compile::{CompiledRuleSet, SharedRules};
use crate::cause::Cause;
use crate::date::beside;
use crate::fields::{Fields, Record};
use crate::place::read_separate;
use crate::plain::plain;
use crate::rights::Rights;
use crate::text::one_line;
use crate::{
    DateError, DateOrder, DateTaken, Day, Digest, Field, Licence, LicenceRule, Override, Place,
    PlaceError, Problem, read_date_in, read_position,
};

/// What a record says of its rights, if that frees the work and names no licence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OpenStatement {
    /// Its key in [`crate::Rules::licences`].
    pub text: String,
    /// The licences that it does not contradict.
    pub allowed: Vec<Licence>,
}

impl Mapping {
    /// `None` too unless the record's licence is to follow from its rights.
    pub fn open_statement(
        &self,
        fields: &(impl Fields + ?Sized),
        edits: &Override,
    ) -> Option<OpenStatement> {
        let record = self.names.read(fields);
        let rules = self
            .rules_for(&record)
            .filter(|_| edits.get(&Field::LICENCE).is_none())?;
        let rights = rights(rules, &self.shared, &record, edits);
        Some(OpenStatement {
            text: open_statement(rules, &self.shared, &record, &rights)?,
            allowed: Licence::all()
                .filter(|licence| rights.allows(*licence))
                .collect(),
        })
    }
}

/// `record` is `original` as its corrections leave it.
pub(super) fn date(
    rules: &CompiledRuleSet,
    shared: &SharedRules,
    (original, record): (&Record<'_>, &Record<'_>),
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
        let missed = || rules.date.passed_over(record).map(Cause::MissedDate);
        problems.push(
            rules
                .date
                .deposit_time(record)
                .map(Cause::DepositTime)
                .or_else(missed)?
                .into(),
        );
        return None;
    };
    let by_sorting_date = |error| {
        let sorting = original.values(&shared.sorting_date).next();
        let sorting = sorting
            .filter(|_| corrected.is_none() && rules.date.text(original).as_ref() == Some(&text));
        sorting
            .and_then(|sorting| beside(&text, error, sorting))
            .ok_or(error)
    };
    let cause = match read_date_in(&text, rules.date.date_order).or_else(by_sorting_date) {
        Ok(date) if today.is_none() || date.day() <= today => return Some(date),
        Ok(_) => Cause::FutureDate(&text),
        Err(DateError::Ambiguous) if read_date_in(&text, Some(DateOrder::DayFirst)).is_ok() => {
            Cause::DayOrMonth(&text)
        }
        Err(error) => Cause::UnreadDate(&text, error),
    };
    problems.push(cause.into());
    None
}

pub(super) fn place(
    rules: &CompiledRuleSet,
    shared: &SharedRules,
    record: &Record<'_>,
    corrected: Option<&str>,
    problems: &mut Vec<Problem>,
) -> Option<Place> {
    let stated = || {
        record
            .values(&shared.coordinates)
            .next()
            .filter(|_| rules.geo.seeks_place())
    };
    let (read, text) = match corrected
        .map(str::to_owned)
        .or_else(|| rules.geo.text(record))
        .or_else(|| stated().map(str::to_owned))
    {
        Some(text) if text.is_empty() => return None,
        Some(text) => (read_position(&text), text),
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
            problems.push(Cause::UnreadPlace(&text, error).into());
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
    let rights = rights(rules, shared, record, edits);
    let Some(chosen) = chosen else {
        let answer = open_statement(rules, shared, record, &rights)
            .map(|text| shared.licences.get(&Digest::of(&text)));
        problems.extend((answer == Some(None)).then(|| Cause::LicenceUnchosen.into()));
        return rights.choose_licence(
            *answer.flatten().unwrap_or(&rules.licence),
            public,
            problems,
        );
    };
    rights.choose_licence(LicenceRule::None, public, problems);
    let licence = Licence::named(chosen)?;
    if !rights.allows(licence) {
        problems.push(Cause::ChoiceTooOpen(licence).into());
    }
    Some(licence)
}

fn rights(
    rules: &CompiledRuleSet,
    shared: &SharedRules,
    record: &Record<'_>,
    edits: &Override,
) -> Rights {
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
    // A credit is often a bare copyright notice, which no licence is at odds with. It counts where it names one.
    record
        .values(&shared.credit_fields)
        .filter(|credit| Rights::names_a_licence(credit))
        .for_each(|credit| rights.read(credit));
    corrected.for_each(|statement| rights.read(statement));
    rights
}

fn open_statement(
    rules: &CompiledRuleSet,
    shared: &SharedRules,
    record: &Record<'_>,
    rights: &Rights,
) -> Option<String> {
    if rules.licence != LicenceRule::FromRights || rights.settle_the_licence() {
        return None;
    }
    let text = Vec::from_iter(
        record
            .values(&shared.rights)
            .map(|statement| one_line(&plain(statement))),
    )
    .join("; ");
    rights.say_free(&text).then_some(text)
}
