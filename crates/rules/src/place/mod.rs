//! Reads coordinates, and refuses numbers that only look like them.

mod angle;
mod link;
mod named;

use serde::{Deserialize, Serialize};

use crate::text::{repeats, starts_with};
use angle::{Angle, Axis, Token, tokens};
pub(crate) use link::is_link;
pub use link::read_position;
pub(crate) use named::Gazetteer;
pub use named::{Extent, NamedPlace, place_key};

const MAX_LENGTH: usize = 400;

/// Reads a decimal pair, degrees with minutes and seconds, a DCMI Point, `geo:` or `POINT(x y)`.
pub fn read_place(text: &str) -> Result<Coordinates, PlaceError> {
    let (first, second) = pair(text).ok_or(PlaceError::Unreadable)?;
    coordinates(first, second)
}

/// Reads a latitude and a longitude that come from fields of their own.
pub(crate) fn read_separate(latitude: &str, longitude: &str) -> Result<Coordinates, PlaceError> {
    match (single_angle(latitude), single_angle(longitude)) {
        (Some(north), Some(east))
            if north.axis != Some(Axis::East) && east.axis != Some(Axis::North) =>
        {
            coordinates(north, east)
        }
        _ => Err(PlaceError::Unreadable),
    }
}

/// Among values that are mostly names and periods, the text of the only pair of coordinates:
/// one value, or two in a row. The field is not known to hold coordinates, so the test is stricter.
pub(crate) fn stated_place<'a>(values: &mut dyn Iterator<Item = &'a str>) -> [Option<&'a str>; 2] {
    let is_clearly_angle = |angle: Angle| {
        angle.axis.is_some() && !angle.bare
            || angle.decimals >= 3 && (angle.signed || !angle.padded)
    };
    let is_clearly_pair =
        |text| pair(text).is_some_and(|(a, b)| is_clearly_angle(a) && is_clearly_angle(b));
    let (mut pairs, mut halves) = (Vec::new(), Vec::new());
    let mut position = 0;
    for value in values {
        if !value.bytes().any(|b| b.is_ascii_digit()) {
            position += 1;
        } else if is_clearly_pair(value) {
            pairs.push(value);
        } else if !value.contains('=') {
            for item in repeats(value) {
                position += 1;
                if single_angle(item).is_some_and(is_clearly_angle) {
                    halves.push((position, item));
                } else if item.len() < value.len() && is_clearly_pair(item) {
                    pairs.push(item);
                }
            }
        }
    }
    pairs.dedup();
    match (&pairs[..], &halves[..]) {
        ([pair], []) => [Some(pair), None],
        ([], [(at, first), (next, second)]) if at + 1 == *next => [Some(first), Some(second)],
        _ => [None, None],
    }
}

fn single_angle(text: &str) -> Option<Angle> {
    if text.len() > MAX_LENGTH {
        return None;
    }
    Angle::read(&tokens(text.trim_end_matches(';'), !text.contains('.'))?)
}

fn pair(text: &str) -> Option<(Angle, Angle)> {
    let text = text.trim().trim_end_matches([';', '.']);
    if text.len() > MAX_LENGTH {
        return None;
    }
    let bare = |text: &str| split(&tokens(text, false)?);
    if starts_with(text, "point") {
        return bare(&text[5..]).map(|(east, north)| (north, east));
    }
    if starts_with(text, "geo:") {
        return bare(text[4..].split(';').next()?);
    }
    // Here "north" names a signed number and is no hemisphere.
    if text.contains('=') && text.to_ascii_lowercase().contains("north") {
        return dcmi_point(text);
    }
    let decimal_comma = !text.contains('.') && text.matches(',').count() >= 2;
    // In "1,250; 2,500" the commas mark thousands.
    let thousands = |angle: &Angle| angle.decimals == 3 && !angle.signed && angle.axis.is_none();
    split(&tokens(text, decimal_comma)?)
        .filter(|(a, b)| !(decimal_comma && thousands(a) && thousands(b)))
}

/// The one way, if there is just one, to cut the tokens into two angles.
fn split(tokens: &[Token]) -> Option<(Angle, Angle)> {
    let mut readings = (1..tokens.len()).filter_map(|at| {
        let separated = matches!(tokens[at], Token::Separator { .. });
        let first = Angle::read(&tokens[..at])?;
        let second = Angle::read(&tokens[at + usize::from(separated)..])?;
        is_plausible(
            first,
            second,
            tokens[at] == Token::Separator { comma: true },
        )
        .then_some((first, second))
    });
    readings.next().filter(|_| readings.next().is_none())
}

/// Bare numbers such as `94, 46`, `8.5/11.5`, `E78 N5` or `027.5, 12.1` are sizes and call numbers.
fn is_plausible(first: Angle, second: Angle, comma: bool) -> bool {
    if first.axis.is_some() || second.axis.is_some() {
        return [first, second]
            .iter()
            .all(|angle| angle.axis.is_some() && !angle.bare)
            && first.axis != second.axis;
    }
    let (fewest, most) = (
        first.decimals.min(second.decimals),
        first.decimals.max(second.decimals),
    );
    let signed = first.signed || second.signed;
    first.has_unit && second.has_unit
        || signed && most > 0
        || !first.padded && !second.padded && fewest >= if comma { 1 } else { 3 }
}

fn dcmi_point(text: &str) -> Option<(Angle, Angle)> {
    let (mut north, mut east) = (None, None);
    for component in text.split(';') {
        let (name, value) = component.split_once('=')?;
        let value = value.trim().to_ascii_lowercase();
        match name.trim().to_ascii_lowercase().as_str() {
            "north" if north.is_none() => north = Some(single_angle(&value)?),
            "east" if east.is_none() => east = Some(single_angle(&value)?),
            "units" if value.contains("degree") => {}
            "projection" if value.starts_with("wgs") => {}
            "name" | "elevation" | "zunits" => {}
            _ => return None,
        }
    }
    Some((
        Angle {
            axis: Some(Axis::North),
            bare: false,
            ..north?
        },
        Angle {
            axis: Some(Axis::East),
            bare: false,
            ..east?
        },
    ))
}

fn coordinates(first: Angle, second: Angle) -> Result<Coordinates, PlaceError> {
    let (north, east) = if first.axis == Some(Axis::East) {
        (second, first)
    } else {
        (first, second)
    };
    in_degrees(north.degrees, east.degrees)
}

fn in_degrees(north: f64, east: f64) -> Result<Coordinates, PlaceError> {
    // Adding zero turns -0 into 0.
    let [latitude, longitude] = [north, east].map(|degrees| (degrees * 1e6).round() / 1e6 + 0.0);
    if latitude.abs() > 90.0 || longitude.abs() > 180.0 {
        Err(PlaceError::OutOfRange)
    } else if latitude == 0.0 && longitude == 0.0 {
        Err(PlaceError::Zero)
    } else {
        Ok(Coordinates {
            latitude,
            longitude,
        })
    }
}

/// Degrees north and east, in range and rounded to the six decimals that Flickr keeps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coordinates {
    pub latitude: f64,
    pub longitude: f64,
}

/// Where a photo goes on Flickr's map.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Place {
    pub latitude: f64,
    pub longitude: f64,
    /// From 1 (world) to 16 (street).
    pub accuracy: u8,
    pub context: PlaceContext,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PlaceContext {
    Unknown = 0,
    Indoors = 1,
    #[default]
    Outdoors = 2,
}

impl PlaceContext {
    /// Flickr's number.
    pub fn code(self) -> u8 {
        self as u8
    }
}

/// Why a text gives no place. Each message follows the quoted text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PlaceError {
    #[error("is not a latitude and a longitude")]
    Unreadable,
    #[error("is off the globe: latitude comes first and goes up to 90, longitude up to 180")]
    OutOfRange,
    #[error("is what catalogues write when the place is not known")]
    Zero,
    #[error(
        "is a link that holds no position: open it, and copy the long address or the coordinates from there"
    )]
    LinkWithoutPosition,
}
