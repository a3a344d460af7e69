//! Calendar days, and dates in the form that Flickr takes.

use std::fmt;

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::Offset;
use serde::{Deserialize, Serialize};

/// A date taken. `Display` writes it as Flickr shows it: "circa 1978", "April 1862".
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DateTaken {
    /// `YYYY-MM-DD HH:MM:SS`
    pub text: String,
    pub granularity: Granularity,
}

pub(super) const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

impl DateTaken {
    pub(super) fn new(day: Day, granularity: Granularity) -> Self {
        let mut text = String::with_capacity(19);
        for (number, after) in [
            (day.year() / 100, ""),
            (day.year() % 100, "-"),
            (day.month().into(), "-"),
            (day.of_month().into(), " 00:00:00"),
        ] {
            text.extend(
                [number / 10, number % 10]
                    .into_iter()
                    .filter_map(|digit| char::from_digit(digit.into(), 10)),
            );
            text.push_str(after);
        }
        Self { text, granularity }
    }

    pub(crate) fn day(&self) -> Option<Day> {
        Day::new(
            self.text.get(..4)?.parse().ok()?,
            self.text.get(5..7)?.parse().ok()?,
            self.text.get(8..10)?.parse().ok()?,
        )
    }
}

impl fmt::Display for DateTaken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(day) = self.day() else {
            return f.write_str(&self.text);
        };
        let (year, month) = (day.year(), MONTHS[usize::from(day.month()) - 1]);
        match self.granularity {
            Granularity::Day => write!(f, "{} {month} {year}", day.of_month()),
            Granularity::Month => write!(f, "{month} {year}"),
            Granularity::Year => write!(f, "{year}"),
            Granularity::Circa => write!(f, "circa {year}"),
        }
    }
}

/// How much of a date is known, stored as Flickr's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "u8", into = "u8")]
pub enum Granularity {
    Day = 0,
    Month = 4,
    Year = 6,
    Circa = 8,
}

impl Granularity {
    pub fn code(self) -> u8 {
        self as u8
    }
}

impl From<Granularity> for u8 {
    fn from(granularity: Granularity) -> Self {
        granularity.code()
    }
}

impl TryFrom<u8> for Granularity {
    type Error = &'static str;

    fn try_from(code: u8) -> Result<Self, Self::Error> {
        [Self::Day, Self::Month, Self::Year, Self::Circa]
            .into_iter()
            .find(|granularity| granularity.code() == code)
            .ok_or("a date's granularity is 0, 4, 6 or 8")
    }
}

/// A day that exists in the Gregorian calendar. `Display` writes it as 2027-01-15.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Day(Date);

impl Day {
    /// Months and days count from 1.
    pub fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let date = Date::new(
            year.try_into().ok()?,
            month.try_into().ok()?,
            day.try_into().ok()?,
        );
        date.ok().map(Self)
    }

    /// The day in UTC at so many seconds since 1970. A time past the year 9999 gives that year's last day.
    pub fn in_utc(seconds: u64) -> Self {
        let time = i64::try_from(seconds)
            .ok()
            .and_then(|seconds| Timestamp::from_second(seconds).ok());
        Self(time.map_or(Date::MAX, |time| Offset::UTC.to_datetime(time).date()))
    }

    /// How many days lie between the two, whichever is the earlier.
    pub fn days_from(self, other: Self) -> u64 {
        self.0.duration_since(other.0).as_secs().unsigned_abs() / 86_400
    }

    pub(super) fn year(self) -> u16 {
        self.0.year().unsigned_abs()
    }

    pub(super) fn month(self) -> u8 {
        self.0.month().unsigned_abs()
    }

    fn of_month(self) -> u8 {
        self.0.day().unsigned_abs()
    }
}

impl fmt::Display for Day {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Jiff's own printer would add to the page's download.
        write!(
            f,
            "{:04}-{:02}-{:02}",
            self.year(),
            self.month(),
            self.of_month()
        )
    }
}

#[cfg(test)]
mod tests {
    use super::Day;

    #[test]
    fn only_days_that_exist_are_made() {
        for (year, month, day, exists) in [
            (2024, 2, 29, true),
            (2000, 2, 29, true),
            (1900, 2, 29, false),
            (1931, 4, 31, false),
            (1931, 0, 1, false),
            (1931, 1, 0, false),
            (1931, 255, 1, false),
            (9999, 12, 31, true),
            (10_000, 1, 1, false),
            (u16::MAX, 1, 1, false),
        ] {
            assert_eq!(
                Day::new(year, month, day).is_some(),
                exists,
                "{year}-{month}-{day}"
            );
        }
    }

    #[test]
    fn a_time_gives_its_day_in_utc() {
        for (seconds, day) in [
            (0, "1970-01-01"),
            (1_709_251_199, "2024-02-29"),
            (1_709_251_200, "2024-03-01"),
            (1 << 60, "9999-12-31"),
            (u64::MAX, "9999-12-31"),
        ] {
            assert_eq!(Day::in_utc(seconds).to_string(), day);
        }
    }
}
