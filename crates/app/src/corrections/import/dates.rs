//! The dates of a sheet that Excel may have rewritten in its user's order of day and month.

use vitrine_publish::Mapper;
use vitrine_rules::{DateError, DateOrder, Field, Granularity, read_date, read_date_in};

use super::Doubt;
use super::guessed::Edited;
use super::rows::{Found, Row};
use crate::corrections::excel::{is_iso, is_same};

/// The preview's.
pub(super) const COLUMN: &str = "date-taken";
const ORDERS: [DateOrder; 2] = [DateOrder::DayFirst, DateOrder::MonthFirst];
/// In a column of dates, Excel takes a year from 1800 to 2030 that is typed by itself for one of these days.
const YEARS_AS_DAYS: std::ops::RangeInclusive<&str> = "1904-12-04"..="1905-07-22";

/// The order in which the sheet's dates are written: by those that can be read in only one, or else by the way in
/// which most of them agree with their records.
pub(super) fn order(mapper: &Mapper, rows: &[Row], targets: &[Found]) -> Option<DateOrder> {
    let (mut proofs, mut agreements) = ([0; 2], [0; 2]);
    for (row, target) in rows.iter().zip(targets) {
        let Some(cell) = row
            .cell(COLUMN)
            .or(row.cell(Field::DATE.label()))
            .map(without_time)
        else {
            continue;
        };
        let numbers = Vec::from_iter(
            cell.split(['/', '.', '-'])
                .map_while(|number| number.parse::<u16>().ok()),
        );
        let (&[first @ ..=31, second, _], Ok(Some(target))) = (&numbers[..], target) else {
            continue;
        };
        let now = mapper
            .value(&target.record, Field::DATE)
            .map(|value| value.text().to_owned())
            .unwrap_or_default();
        // The catalogue's own spelling says nothing of Excel's.
        if now == cell {
            continue;
        }
        proofs[0] += usize::from(first > 12 || cell.contains('.'));
        proofs[1] += usize::from(second > 12);
        for (agreed, order) in agreements.iter_mut().zip(ORDERS) {
            *agreed += usize::from(
                first != second && day_in(cell, order).is_some_and(|day| Some(day) == day_of(&now)),
            );
        }
    }
    match (proofs, agreements) {
        ([(1..), 0], _) => Some(ORDERS[0]),
        ([0, (1..)], _) => Some(ORDERS[1]),
        ([0, 0], [a, b]) if a.max(b) >= 2 && a != b => Some(ORDERS[usize::from(b > a)]),
        _ => None,
    }
}

/// `now` is the present date, or its text in the record.
pub(super) fn edited(cell: &str, now: &str, order: Option<DateOrder>) -> Edited {
    let day = without_time(cell);
    if day == now {
        return None;
    }
    let (text, doubt) = match (
        read_date(day),
        order,
        ORDERS.map(|order| day_in(day, order)),
    ) {
        (Err(DateError::Ambiguous), Some(order), [Some(_), Some(_)]) => (day_in(day, order)?, None),
        (Err(DateError::Ambiguous), None, [Some(one), Some(other)])
            if day_of(now).is_some_and(|now| now == one || now == other) =>
        {
            return Some((
                if day_of(now)? == one { other } else { one },
                Some(Doubt::DayOrMonth),
            ));
        }
        _ => (if cell.contains(':') { day } else { cell }.to_owned(), None),
    };
    if is_same(now, &text) || is_same(now, cell) && day_in(day, ORDERS[0]) == day_in(day, ORDERS[1])
    {
        return None;
    }
    let is_as_typed = is_iso(cell) && day == cell;
    let may_be_a_year = day_of(&text)
        .is_some_and(|day| YEARS_AS_DAYS.contains(&day.as_str()) && day.get(..4) != now.get(..4));
    Some((
        text,
        doubt.or(
            (may_be_a_year && !is_as_typed && !cell.contains(char::is_alphabetic))
                .then_some(Doubt::YearAsDate),
        ),
    ))
}

/// The preview's two cells as a date that the rules read. Each is `None` unless it was edited. The first of a month or
/// a year is as exact as its granularity says.
pub(super) fn with_granularity(
    [date, granularity]: [Option<String>; 2],
    [old, old_granularity]: [&str; 2],
) -> String {
    let cell = date.unwrap_or_else(|| without_time(old).to_owned());
    let Ok(date) = read_date(&cell) else {
        return cell;
    };
    let (text, is_a_day, is_stated) = (
        &date.text,
        date.granularity == Granularity::Day,
        granularity.is_some(),
    );
    match granularity.as_deref().unwrap_or(old_granularity) {
        "8" if is_stated || is_a_day && text.contains("-01-01") => format!("ca. {}", &text[..4]),
        "6" if is_stated || is_a_day && text.contains("-01-01") => text[..4].to_owned(),
        "4" if is_a_day && (is_stated || text.contains("-01 ")) => text[..7].to_owned(),
        _ if is_a_day => text[..10].to_owned(),
        _ => cell,
    }
}

fn without_time(cell: &str) -> &str {
    cell.split_once(':')
        .and_then(|(before, _)| before.rsplit_once(' '))
        .map_or(cell, |(day, _)| day)
}

/// As 1925-05-17.
fn day_in(text: &str, order: DateOrder) -> Option<String> {
    Some(
        read_date_in(text, Some(order))
            .ok()
            .filter(|date| date.granularity == Granularity::Day)?
            .text[..10]
            .to_owned(),
    )
}

/// The same for a text that can be read in only one way. A month or a year is its first day.
fn day_of(text: &str) -> Option<String> {
    Some(read_date(text).ok()?.text[..10].to_owned())
}
