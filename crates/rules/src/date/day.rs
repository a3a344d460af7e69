//! Calendar days, and dates in the form that Flickr takes.

use std::fmt;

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
            (day.year / 100, ""),
            (day.year % 100, "-"),
            (day.month.into(), "-"),
            (day.day.into(), " 00:00:00"),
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
        let Some(Day { year, month, day }) = self.day() else {
            return f.write_str(&self.text);
        };
        let month = MONTHS[usize::from(month) - 1];
        match self.granularity {
            Granularity::Day => write!(f, "{day} {month} {year}"),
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

/// A day that exists in the Gregorian calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Day {
    pub(super) year: u16,
    pub(super) month: u8,
    pub(super) day: u8,
}

impl Day {
    /// Months and days count from 1.
    pub fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let leap =
            year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = match month {
            2 => 28 + u8::from(leap),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        (year <= 9999 && (1..=length).contains(&day)).then_some(Self { year, month, day })
    }
}
