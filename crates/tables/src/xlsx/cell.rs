//! A cell's text. It is what the cell shows, except that a date is written year first and no digit is rounded away.

use std::ops::RangeInclusive;

use calamine::DataRef;
use jiff::SignedDuration;
use jiff::civil::{DateTime, date};

use crate::format_1;

/// A year that is typed into a cell formatted for dates becomes one of these days, in 1904 or 1905.
const YEARS: RangeInclusive<f64> = 1800.0..=2030.0;
const SECONDS_A_DAY: f64 = 86_400.0;

#[derive(Default)]
pub(super) struct Shown {
    pub(super) text: String,
    /// What format 1 read, where that may differ.
    pub(super) former: Option<String>,
    pub(super) is_typed_year: bool,
}

impl Shown {
    pub(super) fn of(value: &DataRef, format: &str, is_from_1904: bool) -> Self {
        let plain = |text: &str| Self {
            text: text.trim().to_owned(),
            ..Self::default()
        };
        match value {
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                plain(text)
            }
            DataRef::SharedString(text) => plain(text),
            DataRef::Int(number) => Self::of_number(*number as f64, format),
            DataRef::Float(number) => Self::of_number(*number, format),
            DataRef::Bool(truth) => plain(&truth.to_string()),
            DataRef::DateTime(date) => match date.as_f64() {
                days if !is_from_1904 && days.fract() == 0.0 && YEARS.contains(&days) => Self {
                    is_typed_year: true,
                    ..plain(&days.to_string())
                },
                days => {
                    plain(&date_as(days, format, is_from_1904).unwrap_or_else(|| days.to_string()))
                }
            },
            DataRef::Error(error) => Self {
                former: Some(String::new()),
                ..plain(&error.to_string())
            },
            DataRef::Empty => Self::default(),
        }
    }

    fn of_number(number: f64, format: &str) -> Self {
        let exact = format_1::number(number, format);
        let digits = |text: &str| String::from_iter(text.chars().filter(char::is_ascii_digit));
        let keeps_digits =
            |shown: &String| digits(shown).contains(digits(&exact).trim_matches('0'));
        let has_format = !matches!(format, "" | "@")
            && !format.eq_ignore_ascii_case("general")
            && !format.contains("E+");
        let shown = has_format
            .then(|| formatted(number, format))
            .flatten()
            .filter(keeps_digits);
        Self {
            text: shown.unwrap_or_else(|| exact.clone()),
            former: Some(exact),
            is_typed_year: false,
        }
    }
}

fn formatted(number: f64, format: &str) -> Option<String> {
    Some(
        ssfmt::format_default(number, format)
            .ok()?
            .trim()
            .to_owned(),
    )
}

/// With no more precision than the format shows: "June 1932" is stored as its first day.
fn date_as(days: f64, format: &str, is_from_1904: bool) -> Option<String> {
    // What is in brackets or quotation marks is a colour, a language or plain text.
    let codes = String::from_iter(format.split(['[', ']', '"']).step_by(2)).to_ascii_lowercase();
    let (has_year, has_day) = (codes.contains('y'), codes.contains('d'));
    if !has_year && !has_day && !format.is_empty() {
        return formatted(days, format);
    }
    let moment = moment(days, is_from_1904)?;
    let (year, month, day) = (moment.year(), moment.month(), moment.day());
    Some(match (has_year, codes.contains('m'), has_day) {
        (true, false, false) => year.to_string(),
        (true, true, false) => format!("{year}-{month:02}"),
        // Excel has added the year in which it was typed.
        (false, _, true) => format!("{day}/{month} (no year)"),
        _ if moment.time() != jiff::civil::Time::midnight() => {
            format!("{} {}", moment.date(), moment.time())
        }
        _ => moment.date().to_string(),
    })
}

fn moment(days: f64, is_from_1904: bool) -> Option<DateTime> {
    let start = match days {
        _ if is_from_1904 => date(1904, 1, 1),
        // A formula that refers to an empty cell gives the day 0.
        0.0..1.0 => return None,
        // Excel counts a 29 February 1900. LibreOffice, which alone has earlier days, does not.
        1.0..60.0 => date(1899, 12, 31),
        _ => date(1899, 12, 30),
    };
    start
        .at(0, 0, 0, 0)
        .checked_add(SignedDuration::from_secs(
            (days * SECONDS_A_DAY).round() as i64
        ))
        .ok()
}
