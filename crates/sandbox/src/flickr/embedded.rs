//! What Flickr takes from a file's EXIF.

use exif::{Exif, In, Reader, Tag, Value};

use crate::{
    account::photo::{Photo, Place},
    switches::Switches,
};

pub fn import(photo: &mut Photo, bytes: &[u8], switches: &Switches) {
    let exif = Reader::new().read_from_container(&mut std::io::Cursor::new(bytes));
    let Some(exif) = exif.ok().filter(|_| !switches.ignores_exif) else {
        return;
    };
    photo.date_taken = text(&exif, Tag::DateTimeOriginal).map(|date| date.replacen(':', "-", 2));
    let latitude = degrees(&exif, Tag::GPSLatitude, Tag::GPSLatitudeRef);
    let longitude = degrees(&exif, Tag::GPSLongitude, Tag::GPSLongitudeRef);
    photo.file.has_place = latitude.is_some();
    photo.place = latitude
        .zip(longitude)
        .filter(|_| switches.imports_places && !switches.no_geo_privacy)
        .map(|(latitude, longitude)| Place {
            latitude,
            longitude,
            accuracy: 16,
            context: 0,
        });
}

fn text(exif: &Exif, tag: Tag) -> Option<String> {
    match &exif.get_field(tag, In::PRIMARY)?.value {
        Value::Ascii(texts) => String::from_utf8(texts.first()?.clone()).ok(),
        _ => None,
    }
}

fn degrees(exif: &Exif, tag: Tag, hemisphere: Tag) -> Option<f64> {
    let Value::Rational(parts) = &exif.get_field(tag, In::PRIMARY)?.value else {
        return None;
    };
    let degrees: f64 = parts
        .iter()
        .zip([1.0, 60.0, 3600.0])
        .map(|(part, divisor)| part.to_f64() / divisor)
        .sum();
    let sign = if matches!(text(exif, hemisphere)?.as_str(), "S" | "W") {
        -1.0
    } else {
        1.0
    };
    Some((sign * degrees * 1e6).round() / 1e6)
}
