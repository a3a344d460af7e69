//! Chooses, among a record's dates, the one that can be the picture's.

use super::{DateError, DateOrder, DateTaken, Granularity, read_date_in};

/// No repository, and no scanner that matters here, is older than this.
const FIRST_DIGITAL_YEAR: u16 = 1990;

/// A day as a system writes it, with a time of day.
struct Stamp<'a> {
    day: &'a str,
    time: &'a str,
}

impl<'a> Stamp<'a> {
    fn read(value: &'a str) -> Option<Self> {
        let is_stamp = matches!(
            value.as_bytes(),
            [
                b'1' | b'2',
                _,
                _,
                _,
                b'-',
                _,
                _,
                b'-',
                _,
                _,
                b'T' | b' ',
                _,
                _,
                b':',
                ..
            ]
        );
        Some(Self {
            day: value.get(..10).filter(|_| is_stamp)?,
            time: value.get(11..)?,
        })
    }

    /// Digital Commons pads a date to midnight in California, and others to midnight at Greenwich.
    fn is_padded(&self) -> bool {
        let (clock, rest) = self.time.split_at_checked(8).unwrap_or((self.time, ""));
        match rest.trim_start_matches(['.', '0']) {
            "Z" => matches!(clock, "07:00:00" | "08:00:00" | "00:00:00"),
            "-07:00" | "-08:00" => clock == "00:00:00",
            _ => false,
        }
    }
}

/// The date less what a system has padded it with: the first of a month stands for the month, and of January for the year.
pub(crate) fn unpadded(value: &str) -> &str {
    let Some(Stamp { day, .. }) = Stamp::read(value).filter(Stamp::is_padded) else {
        return value;
    };
    day.strip_suffix("-01-01")
        .or(day.strip_suffix("-01"))
        .unwrap_or(day)
}

/// Whether this is the moment at which a record was deposited or changed.
pub(crate) fn is_deposit_time(value: &str) -> bool {
    Stamp::read(value).is_some_and(|stamp| {
        !stamp.is_padded()
            && !stamp.time.starts_with("00:00:00")
            && first_year(stamp.day) >= Some(FIRST_DIGITAL_YEAR)
    })
}

/// A picture is made before it is printed, scanned or catalogued, so its date is the earliest.
/// A value that cannot be read wins if it shows that the earliest of the others is too late.
pub(crate) fn earliest<'a>(
    values: impl Iterator<Item = &'a str>,
    order: Option<DateOrder>,
) -> Option<&'a str> {
    let mut values = values
        .filter(|value| !is_deposit_time(value))
        .map(unpadded)
        .peekable();
    let first = values.next()?;
    if values.peek().is_none() {
        return Some(first);
    }
    let mut best: Option<(&str, DateTaken)> = None;
    let mut unread: Vec<(&str, DateError)> = Vec::new();
    for value in [first].into_iter().chain(values) {
        match read_date_in(value, order) {
            Ok(date) if best.as_ref().is_none_or(|(_, best)| is_better(&date, best)) => {
                best = Some((value, date))
            }
            Ok(_) => {}
            Err(error) => unread.push((value, error)),
        }
    }
    let Some((best, date)) = best else {
        return Some(first);
    };
    let year = first_year(&date.text).unwrap_or_default();
    let is_older = |(value, error): &&(&str, DateError)| match first_year(value) {
        // Beside "before 1930", the year 1930 is only there for sorting.
        Some(other) if other == year && *error == DateError::OpenEnded => true,
        // Before that, an unknown form is more likely the same date in another calendar.
        _ if year < FIRST_DIGITAL_YEAR && *error != DateError::Ambiguous => false,
        Some(other) => other < year,
        None => *error != DateError::Unreadable,
    };
    Some(
        unread
            .iter()
            .find(is_older)
            .map_or(best, |(value, _)| value),
    )
}

/// The date of a record whose own words cannot be read, from one that is there for sorting. Nobody knows how sure
/// that is, so it is "circa", unless the words are a day of that very year. A limit or a century gives none.
pub(crate) fn beside(words: &str, error: DateError, sorting: &str) -> Option<DateTaken> {
    let date = read_date_in(sorting, None).ok()?;
    let is_of_that_year = first_year(words) == first_year(&date.text);
    match error {
        DateError::Ambiguous if is_of_that_year => Some(date),
        DateError::Unreadable | DateError::Undated
            if is_of_that_year || first_year(words).is_none() =>
        {
            Some(DateTaken {
                granularity: Granularity::Circa,
                ..date
            })
        }
        _ => None,
    }
}

fn is_better(date: &DateTaken, other: &DateTaken) -> bool {
    if date.text == other.text {
        // Of "ca. 1932", "1932" and "1932-01-01", the exacter ones are only there for sorting.
        return date.granularity > other.granularity;
    }
    let contains = |wide: &DateTaken, narrow: &DateTaken| {
        let known = if wide.granularity == Granularity::Month {
            "YYYY-MM".len()
        } else {
            "YYYY".len()
        };
        matches!(wide.granularity, Granularity::Month | Granularity::Year)
            && wide.granularity > narrow.granularity
            && wide.text[..known] == narrow.text[..known]
    };
    contains(other, date) || date.text < other.text && !contains(date, other)
}

fn first_year(value: &str) -> Option<u16> {
    let mut numbers = value.split(|character: char| !character.is_ascii_digit());
    numbers
        .find(|digits| digits.len() == 4 && digits.starts_with(['1', '2']))?
        .parse()
        .ok()
}
