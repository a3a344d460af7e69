//! Turns bytes into text, whatever encoding they are in or claim to be in.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

/// Windows-1252 from 0x80 to 0x9F; the rest of it is the start of Unicode.
const WINDOWS_HIGH: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads legacy encodings. The browser has the tables, which would add much to the download.
pub trait Decoder {
    /// Decodes by a label of the WHATWG Encoding Standard, or gives `None` for an unknown label.
    fn decode(&self, label: &str, bytes: &[u8]) -> Option<String>;
}

/// The text was not read in an encoding that it names.
#[derive(
    Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, thiserror::Error,
)]
#[serde(rename_all = "snake_case")]
pub enum EncodingNote {
    #[error("The text says that it is {declared} but is UTF-8, and was read as UTF-8.")]
    ReallyUtf8 { declared: String },
    #[error(
        "Some text is not UTF-8 and names no other encoding. It was read as Western European (Windows-1252): check accented letters."
    )]
    Guessed,
}

/// The [`Decoder`] does not know this label.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
#[error("It is written in the encoding “{0}”, which this browser cannot read. Save it as UTF-8.")]
pub struct UnknownEncoding(pub String);

/// Decodes a file or a reply. The bytes outrank the XML declaration, which outranks `content_type`.
pub fn decode_text<'a>(
    bytes: &'a [u8],
    content_type: Option<&str>,
    decoder: &impl Decoder,
) -> Result<(Cow<'a, str>, Option<EncodingNote>), UnknownEncoding> {
    if let Some(text) = wide_text(bytes) {
        return Ok((text.into(), None));
    }
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    let declared = declared_encoding(bytes);
    if let Ok(text) = str::from_utf8(bytes) {
        // Legacy text with any accent in it is all but never valid UTF-8 by chance.
        let wrong = declared.filter(|label| !label.starts_with("utf") && !text.is_ascii());
        return Ok((
            text.into(),
            wrong.map(|declared| EncodingNote::ReallyUtf8 { declared }),
        ));
    }
    let served = content_type.and_then(|value| label_after(value, "charset"));
    let is_legacy = |label: &String| !label.starts_with("utf") && !label.ends_with("ascii");
    match declared.filter(is_legacy).or(served.filter(is_legacy)) {
        Some(label) => Ok((
            decoder
                .decode(&label, bytes)
                .ok_or(UnknownEncoding(label))?
                .into(),
            None,
        )),
        None => Ok((mixed_text(bytes).into(), Some(EncodingNote::Guessed))),
    }
}

/// UTF-16 or UTF-32, known by a byte-order mark or by the zeros beside the first letters.
fn wide_text(bytes: &[u8]) -> Option<String> {
    let (width, little_endian) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => (4, true),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => (4, false),
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => (2, true),
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => (2, false),
        _ => return None,
    };
    let units = bytes.chunks_exact(width).map(|unit| {
        let join = |sum: u32, byte: &u8| sum << 8 | u32::from(*byte);
        if little_endian {
            unit.iter().rev().fold(0, join)
        } else {
            unit.iter().fold(0, join)
        }
    });
    let text: String = if width == 2 {
        char::decode_utf16(units.map(|unit| unit as u16))
            .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    } else {
        units
            .map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    };
    Some(text.trim_start_matches('\u{feff}').to_owned())
}

/// UTF-8 where it is valid and Windows-1252 where it is not, since some catalogues hold both.
fn mixed_text(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
    }
    text
}

pub(crate) fn windows_1252(byte: u8) -> char {
    byte.checked_sub(0x80)
        .and_then(|at| WINDOWS_HIGH.chars().nth(at.into()))
        .unwrap_or(char::from(byte))
}

fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(2048)]);
    let (declaration, _) = head.split_once("<?xml ")?.1.split_once("?>")?;
    label_after(declaration, "encoding")
}

fn label_after(text: &str, key: &str) -> Option<String> {
    let text = text.to_ascii_lowercase();
    let rest = text
        .split_once(key)?
        .1
        .trim_start_matches([' ', '=', '"', '\'']);
    let label = rest
        .split(|c: char| !c.is_ascii_alphanumeric() && !"-_:.".contains(c))
        .next()?;
    (!label.is_empty()).then(|| label.to_owned())
}
