//! Puts a row's coordinates into the form in which the rules know them for such.

use vitrine_record::field::COORDINATES;
use vitrine_record::{Fields, Role};

use super::Values;

/// The rules pass over a `dc:coverage` that is no pair of coordinates, so what they must not pass over is also
/// given as [`COORDINATES`].
pub(super) fn add(row: &Values, fields: &mut Fields) {
    let together = row
        .all(Role::Coordinates)
        .map(|text| pair(text).unwrap_or_else(|| text.to_owned()));
    let apart = match (row.first(Role::Latitude), row.first(Role::Longitude)) {
        (None, None) => None,
        (latitude, longitude) => Some(point(latitude.unwrap_or("?"), longitude.unwrap_or("?"))),
    };
    for text in together.chain(apart) {
        fields.extend([
            ("dc:coverage".into(), text.clone()),
            (COORDINATES.into(), text),
        ]);
    }
}

/// The labels tell the rules that these are coordinates, however few their decimals.
pub(in crate::source) fn point(latitude: &str, longitude: &str) -> String {
    // Excel can show a negative number in brackets.
    let number = |text: &str| {
        let bracketed = text
            .strip_prefix('(')
            .and_then(|text| text.strip_suffix(')'));
        bracketed
            .map_or(text.to_owned(), |number| {
                format!("-{}", number.trim_start_matches('-'))
            })
            .replace(',', ".")
    };
    format!("Lat: {} Long: {}", number(latitude), number(longitude))
}

fn pair(value: &str) -> Option<String> {
    let (latitude, longitude) = value
        .split_once(';')
        .or(value.split_once(", "))
        .or(value.split_once(','))?;
    let is_number = |text: &str| {
        text.contains(['.', ',']) && text.trim().replace(',', ".").parse::<f64>().is_ok()
    };
    (is_number(latitude) && is_number(longitude)).then(|| point(latitude.trim(), longitude.trim()))
}
