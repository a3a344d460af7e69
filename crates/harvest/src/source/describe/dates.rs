//! Picks the dates of the work from among a row's dates.

use vitrine_record::field::SORTING_DATE;
use vitrine_record::{Fields, Nuance, Role};

use super::{Values, lists};

/// What a column about a date's certainty says of a certain one.
const CERTAIN: &str =
    "no n false 0 non nein nee não nao none exact certain known genau day month year";
/// No deposit is older.
const FIRST_DIGITAL_YEAR: &str = "1990";

pub(super) fn add(row: &Values, fields: &mut Fields) {
    let is_approximate = row
        .all(Role::Approximate)
        .any(|text| !CERTAIN.split(' ').any(|word| word == text.to_lowercase()));
    let is_day_of_scanning = |text: &str| {
        let mut of_record = row.0.iter().filter(|other| {
            other.under.heading.nuance == Nuance::DateOfRecord && other.role != Role::Date
        });
        of_record.any(|other| {
            other.text == text || other.text.len() >= 10 && other.text.get(..10) == text.get(..10)
        })
    };
    let (mut stated, mut first, mut last) = (Vec::new(), None, None);
    for value in row.of(Role::Date) {
        for text in lists::items(value, row).into_iter().map(tidied) {
            match value.under.heading.nuance {
                // A photograph that was born digital was taken on the day of its file.
                Nuance::DateOfWork => stated.push(apart_from_its_time(text)),
                _ if is_day_of_scanning(text) => {}
                Nuance::SortingDate => _ = first.get_or_insert(text),
                Nuance::LastDate => _ = last.get_or_insert(text),
                _ => stated.push(text.to_owned()),
            }
        }
    }
    let sorting = match (first, last) {
        (Some(first), Some(last)) if first != last => Some(format!("{first} – {last}")),
        (Some(only), _) => Some(only.to_owned()),
        (None, last) => last.map(|last| format!("before {last}")),
    };
    match sorting {
        Some(sorting) if stated.is_empty() => stated.push(sorting),
        Some(sorting) => fields.push((SORTING_DATE.into(), sorting)),
        None => {}
    }
    for date in stated {
        let is_bare = date.starts_with(|first: char| first.is_ascii_digit());
        fields.push((
            "dc:date".into(),
            if is_approximate && is_bare {
                format!("ca. {date}")
            } else {
                date
            },
        ));
    }
}

fn tidied(text: &str) -> &str {
    // A year that has passed through a program as a number.
    let year = text
        .strip_suffix(".0")
        .or(text.strip_suffix(",0"))
        .filter(|year| year.len() == 4);
    year.or_else(|| date_of_imprint(text)).unwrap_or(text)
}

/// From "Leeds : Arden & Sons, [ca. 1900]".
fn date_of_imprint(text: &str) -> Option<&str> {
    let (place, rest) = text.split_once(" : ")?;
    let before_digits = &rest[..rest.find(|character: char| character.is_ascii_digit())?];
    let date = &rest[before_digits.rfind(", ").map_or(0, |at| at + 2)..];
    (!place.contains(|character: char| character.is_ascii_digit())).then_some(date)
}

/// The rules take `2007-07-20 16:45:10` for the time of a deposit. With a comma in it, it is a date like any other.
/// A full hour stays as it is, since a system may have padded a year or a month to it.
fn apart_from_its_time(text: &str) -> String {
    match text.as_bytes() {
        [
            _,
            _,
            _,
            _,
            b'-',
            _,
            _,
            b'-',
            _,
            _,
            b'T',
            _,
            _,
            b':',
            b'0',
            b'0',
            b':',
            b'0',
            b'0',
            ..,
        ] => text.to_owned(),
        [
            _,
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
            ..,
        ] if text >= FIRST_DIGITAL_YEAR => format!("{}, {}", &text[..10], &text[11..]),
        _ => text.to_owned(),
    }
}
