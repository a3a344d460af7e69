//! Reads the dates that cataloguers write, without guessing.

mod choose;
mod day;
mod shape;
mod tokens;
mod words;

use serde::{Deserialize, Serialize};

pub(crate) use choose::{beside, earliest, is_deposit_time, unpadded};
pub use day::{DateTaken, Day, Granularity};
use shape::{ParsedDate, first_date};
use tokens::{Gap, Kind, tokens};

/// Room for CONTENTdm's way of writing a range, which lists every year of it.
const MAX_LENGTH: usize = 4000;

/// Words by which a cataloguer says that the year outside the square brackets is in another calendar.
const ERAS: [&str; 9] = [
    "hégira", "hegira", "hijr", "hégire", "a.h.", "meiji", "taish", "shōwa", "showa",
];
/// A remark with one of these says that the date is not the picture's.
const LATER_EVENTS: [&str; 6] = ["scan", "digiti", "print", "cop", "acqui", "access"];

/// Which comes first in a date such as 4/6/1932.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// The date taken that `text` states. A range, a list or anything uncertain is its start, "circa".
pub fn read_date(text: &str) -> Result<DateTaken, DateError> {
    read_date_in(text, None)
}

/// The same, for a collection that may have said in which order it writes days and months.
pub fn read_date_in(text: &str, order: Option<DateOrder>) -> Result<DateTaken, DateError> {
    if text.len() > MAX_LENGTH {
        return Err(DateError::Unreadable);
    }
    read(unpadded(text), order).or_else(|error| read_less_remark(text, order).ok_or(error))
}

fn read_less_remark(text: &str, order: Option<DateOrder>) -> Option<DateTaken> {
    let lower = text.to_lowercase();
    if ERAS.iter().any(|era| lower.contains(era)) {
        return read(text.split_once('[')?.1.split_once(']')?.0, order).ok();
    }
    // A remark cannot make a range or a doubtful date any less exact.
    let (date, remark) = lower
        .trim_end_matches('.')
        .strip_suffix([')', ']'])?
        .rsplit_once(['(', '['])?;
    let date = read(date, order)
        .ok()
        .filter(|date| date.granularity == Granularity::Circa);
    date.filter(|_| !LATER_EVENTS.iter().any(|event| remark.contains(event)))
}

fn read(text: &str, order: Option<DateOrder>) -> Result<DateTaken, DateError> {
    let (tokens, uncertain) = tokens(text)?;
    let mut rest = tokens.as_slice();
    let mut whole: Option<ParsedDate> = None;
    while let Some(token) = rest.first() {
        let (next, used) = match (whole, token.kind) {
            (Some(so_far), Kind::ShortDecade) => (so_far.circa(), 1),
            _ => first_date(rest, order)?,
        };
        whole = Some(match whole {
            Some(so_far) => combine(so_far, token.gap, next)?,
            None => next,
        });
        rest = &rest[used..];
    }
    let whole = whole.ok_or(DateError::Unreadable)?;
    let whole = if uncertain { whole.circa() } else { whole };
    Ok(DateTaken::new(whole.start, whole.granularity))
}

fn combine(first: ParsedDate, gap: Gap, second: ParsedDate) -> Result<ParsedDate, DateError> {
    if first == second {
        return Ok(first);
    }
    match gap {
        Gap::Dot => Err(DateError::Unreadable),
        // As in "1396 [2017]", one of them is in another calendar.
        Gap::Space if first.start.year().abs_diff(second.start.year()) > 500 => {
            Err(DateError::Unreadable)
        }
        Gap::Dash | Gap::Slash | Gap::Range
            if second.start < first.start && !second.contains(first) =>
        {
            Err(DateError::Backwards)
        }
        Gap::Dash | Gap::Slash | Gap::Range => Ok(first.circa()),
        // The same date given twice, once more exactly.
        Gap::Semicolon if first.contains(second) => Ok(second),
        Gap::Semicolon if second.contains(first) => Ok(first),
        _ if second.start < first.start => Ok(second.circa()),
        _ => Ok(first.circa()),
    }
}

/// Why a text gives no date. Each message follows the quoted text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DateError {
    #[error("says that the date is not known")]
    Undated,
    #[error("could be read in two ways")]
    Ambiguous,
    #[error("is not a day in the calendar")]
    Impossible,
    #[error("gives only a limit, not a date")]
    OpenEnded,
    #[error("ends before it starts")]
    Backwards,
    #[error("gives only a century, which Flickr cannot show")]
    Century,
    #[error("is not a date that Vitrine can read")]
    Unreadable,
}
