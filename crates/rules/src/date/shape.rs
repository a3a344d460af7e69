//! The orders in which a date's year, month and day are written.

use super::tokens::Kind::{Decade, Month, Number, Season, Year};
use super::tokens::{Gap, Token};
use super::{DateError, DateOrder, Day, Granularity};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ParsedDate {
    pub start: Day,
    pub granularity: Granularity,
}

impl ParsedDate {
    pub fn circa(self) -> Self {
        Self {
            granularity: Granularity::Circa,
            ..self
        }
    }

    /// Whether this is the year or month in which `other` falls.
    pub fn contains(self, other: Self) -> bool {
        self.start.year() == other.start.year()
            && match self.granularity {
                Granularity::Year => true,
                Granularity::Month => self.start.month() == other.start.month(),
                Granularity::Day | Granularity::Circa => false,
            }
    }
}

/// The date or short range at the start of `tokens`, and how many tokens it takes.
pub(super) fn first_date(
    tokens: &[Token],
    order: Option<DateOrder>,
) -> Result<(ParsedDate, usize), DateError> {
    let kinds: Vec<_> = tokens.iter().take(5).map(|token| token.kind).collect();
    let gap = |index: usize| tokens.get(index).map_or(Gap::Semicolon, |token| token.gap);
    // The first `count` tokens can be one date; the token at `index` can end a range.
    let close = |count: usize| (1..count).all(|index| gap(index) < Gap::Range);
    let ranges =
        |index: usize| matches!(gap(index), Gap::Dash | Gap::Slash | Gap::Range | Gap::And);
    let numeric = close(3) && gap(1) == gap(2) && gap(1) != Gap::Comma;

    let (parsed, used) = match kinds[..] {
        [Month(m), Number(d), Month(m2), Number(d2), Year(y)]
        | [Number(d), Month(m), Number(d2), Month(m2), Year(y)]
            if ranges(2) =>
        {
            (range(y, (m, d), (m2, d2)), 5)
        }
        [Year(y), Month(m), Number(d), Month(m2), Number(d2)] if ranges(3) => {
            (range(y, (m, d), (m2, d2)), 5)
        }
        [Month(m), Number(d), Number(d2), Year(y), ..] if ranges(2) => {
            (range(y, (m, d), (m, d2)), 4)
        }
        [Number(d), Number(d2), Month(m), Year(y), ..] if ranges(1) => {
            (range(y, (m, d), (m, d2)), 4)
        }
        [Year(y), Month(m), Number(d), Number(d2), ..] if ranges(3) => {
            (range(y, (m, d), (m, d2)), 4)
        }
        [Year(y), Number(m), Number(d), Number(m2), Number(d2)]
            if numeric && ranges(3) && gap(3) != gap(2) =>
        {
            (range(y, (m, d), (m2, d2)), 5)
        }
        [Year(y), Number(m), Number(d), Number(d2), ..]
            if numeric && ranges(3) && gap(3) != gap(2) =>
        {
            (range(y, (m, d), (m, d2)), 4)
        }
        [Month(m), Month(m2), Year(y), ..] if ranges(1) => (range(y, (m, 0), (m2, 0)), 3),
        [Year(y), Month(m), Month(m2)] if ranges(2) => (range(y, (m, 0), (m2, 0)), 3),
        [Season, Season, Year(y), ..] => (date(y, 0, 0).map(ParsedDate::circa), 3),

        // In "1931-June 14, 1932" the month and day belong to the second year.
        [Year(y), Month(_), Number(_), Year(_), ..]
            if ranges(1) && !ranges(2) && gap(3) <= Gap::Comma =>
        {
            (date(y, 0, 0), 1)
        }
        [Year(y), Number(d), Month(m)] if gap(1) <= Gap::Comma && gap(2) <= Gap::Comma => {
            (date(y, m, d), 3)
        }
        [Year(y), Month(m), Number(d), ..]
        | [Month(m), Number(d), Year(y), ..]
        | [Number(d), Month(m), Year(y), ..]
            if close(3) =>
        {
            (date(y, m, d), 3)
        }
        [Year(y), Number(m), Number(d), ..] if numeric => (date(y, m, d), 3),
        [Number(a), Number(b), Year(y), ..] if numeric => (either_order(y, a, b, order), 3),
        [Number(_) | Month(_), Number(_) | Month(_), Number(_), ..] => {
            (Err(DateError::Ambiguous), 3)
        }

        [Year(y), Number(_), Month(_), ..] if ranges(1) => (date(y, 0, 0), 1),
        // "1932/3" is March, or 1932 and 1933.
        [Year(y), Number(n), ..] if ranges(1) && tokens[1].one_digit && u16::from(n) > y % 10 => {
            (Err(DateError::Ambiguous), 2)
        }
        [Year(y), Number(n), ..] if ranges(1) => (year_and_number(y, gap(1), n), 2),
        [Number(m), Year(y), ..] if matches!(gap(1), Gap::Slash | Gap::Dash | Gap::Dot) => {
            (date(y, m, 0), 2)
        }
        // In "1862-May 1863" the month belongs to the second year.
        [Year(y), Month(_) | Season, Year(_), ..] if ranges(1) && !ranges(2) => (date(y, 0, 0), 1),
        [Year(y), Month(m), ..] | [Month(m), Year(y), ..] if close(2) => (date(y, m, 0), 2),
        [Year(y), Season, ..] if close(2) => (date(y, 0, 0), 2),
        [Year(y), ..] => (date(y, 0, 0), 1),
        // "Winter 1914-15" is read from its year on.
        [Season, Year(_), ..] => {
            return first_date(&tokens[1..], order).map(|(parsed, used)| (parsed, used + 1));
        }
        // The day is known, but not the year.
        [Decade(y), Number(_) | Month(_), Number(_), ..] if close(3) => {
            (date(y, 0, 0).map(ParsedDate::circa), 3)
        }
        [Decade(y), Number(_) | Month(_)] if close(2) => (date(y, 0, 0).map(ParsedDate::circa), 2),
        [Decade(y), ..] => (date(y, 0, 0).map(ParsedDate::circa), 1),
        _ => (Err(DateError::Unreadable), 0),
    };
    Ok((parsed?, used))
}

/// A month or day of 0 is not known.
fn date(year: u16, month: u8, day: u8) -> Result<ParsedDate, DateError> {
    let (day, granularity) = match (month, day) {
        (0, _) => (1, Granularity::Year),
        (_, 0) => (1, Granularity::Month),
        _ => (day, Granularity::Day),
    };
    let start = Day::new(year, month.max(1), day).ok_or(DateError::Impossible)?;
    Ok(ParsedDate { start, granularity })
}

/// In "December-January 1970" the start might be in either year.
fn range(year: u16, start: (u8, u8), end: (u8, u8)) -> Result<ParsedDate, DateError> {
    date(year, end.0, end.1)?;
    if end < start {
        return Err(DateError::Ambiguous);
    }
    date(year, start.0, start.1).map(ParsedDate::circa)
}

/// `4/25/1969` and `25/4/1969` have one reading; `4/5/1969` has two, unless the collection has said which.
fn either_order(
    year: u16,
    a: u8,
    b: u8,
    order: Option<DateOrder>,
) -> Result<ParsedDate, DateError> {
    match (a.min(b), a.max(b), order) {
        (month, day, _) if day > 12 || month == day => date(year, month, day),
        (.., Some(DateOrder::DayFirst)) => date(year, b, a),
        (.., Some(DateOrder::MonthFirst)) => date(year, a, b),
        _ => Err(DateError::Ambiguous),
    }
}

/// `1889-04` is a month, `1914-18` a range, and `1969-21` EDTF's spring.
fn year_and_number(year: u16, gap: Gap, number: u8) -> Result<ParsedDate, DateError> {
    let (short_year, end) = (year % 100, u16::from(number));
    let as_range = date(year, 0, 0).map(ParsedDate::circa);
    match number {
        0 if short_year == 99 => as_range,
        _ if gap >= Gap::Range && end > short_year => as_range,
        _ if gap >= Gap::Range => Err(DateError::Ambiguous),
        // November 1910, or the season of 1910 and 1911?
        1..=12 if end == short_year + 1 => Err(DateError::Ambiguous),
        0..=12 => date(year, number, 0),
        _ if end > short_year => as_range,
        21..=24 => date(year, 0, 0),
        _ => Err(DateError::Impossible),
    }
}
