//! Reads a position from the address of a map at OpenStreetMap or Google Maps.

use super::{Coordinates, PlaceError, read_place};

/// Coordinates in any form, or the link of a map.
pub fn read_position(text: &str) -> Result<Coordinates, PlaceError> {
    let text = text.trim();
    if !is_link(text) {
        return read_place(text);
    }
    let link = text
        .replace("%2C", ",")
        .replace("%2c", ",")
        .replace("%2F", "/")
        .replace("%20", "")
        .replace('+', "");
    // A marker says where the place is. The middle of the map is only near it.
    let (north, east) = between(&link, "mlat=", "mlon=")
        .or_else(|| between(&link, "!3d", "!4d"))
        .or_else(|| {
            ["?q=", "&q=", "query=", "/place/", "/search/"]
                .iter()
                .find_map(|lead| pair_after(&link, lead))
        })
        .or_else(|| between(&link, "lat=", "lon="))
        .or_else(|| {
            let mut view = link.split_once("map=")?.1.split('/').skip(1);
            Some((number(view.next()?)?, number(view.next()?)?))
        })
        .or_else(|| {
            ["/@", "?ll=", "&ll="]
                .iter()
                .find_map(|lead| pair_after(&link, lead))
        })
        .ok_or(PlaceError::LinkWithoutPosition)?;
    super::in_degrees(north, east)
}

pub(crate) fn is_link(text: &str) -> bool {
    [
        "://",
        "www.",
        "openstreetmap.",
        "osm.org",
        "google.",
        "goo.gl",
    ]
    .iter()
    .any(|sign| text.contains(sign))
}

/// A link that came from a search may have several markers, of which the last is the chosen one.
fn between(link: &str, north: &str, east: &str) -> Option<(f64, f64)> {
    Some((
        number(link.rsplit_once(north)?.1)?,
        number(link.rsplit_once(east)?.1)?,
    ))
}

/// Both numbers have decimals, which a house number and a postcode have not.
fn pair_after(link: &str, lead: &str) -> Option<(f64, f64)> {
    let value = link
        .split_once(lead)?
        .1
        .split(['&', '/', '#', '?'])
        .next()?;
    let mut numbers = value
        .split(',')
        .map(|part| part.parse().ok().filter(|_| part.contains('.')));
    Some((numbers.next()??, numbers.next()??))
}

/// The number at the start of `text`.
fn number(text: &str) -> Option<f64> {
    text.split(|c: char| !c.is_ascii_digit() && c != '.' && c != '-')
        .next()?
        .parse()
        .ok()
}
