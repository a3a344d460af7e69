//! Turns bytes into text, whatever encoding they are in or claim to be in.

use std::borrow::Cow;

use crate::error::{Error, Note};

/// Windows-1252 from 0x80 to 0x9F; the rest of it is the start of Unicode.
const WINDOWS_HIGH: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads legacy encodings. The browser has the tables, which would add much to the download.
pub trait Decoder {
    /// Decodes by a label of the WHATWG Encoding Standard, or gives `None` for an unknown label.
    fn decode(&self, label: &str, bytes: &[u8]) -> Option<String>;
}

/// Decodes a file or a reply. The bytes outrank the XML declaration, which outranks `content_type`.
pub fn decode_text<'a>(
    bytes: &'a [u8],
    content_type: Option<&str>,
    decoder: &impl Decoder,
) -> Result<(Cow<'a, str>, Option<Note>), Error> {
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
            wrong.map(|declared| Note::WrongEncoding {
                declared,
                actual: "UTF-8".into(),
            }),
        ));
    }
    let served = content_type.and_then(|value| label_after(value, "charset"));
    let is_legacy = |label: &String| !label.starts_with("utf") && !label.ends_with("ascii");
    match declared.filter(is_legacy).or(served.filter(is_legacy)) {
        Some(label) => Ok((
            decoder
                .decode(&label, bytes)
                .ok_or(Error::Encoding(label))?
                .into(),
            None,
        )),
        None => Ok((mixed_text(bytes).into(), Some(Note::GuessedEncoding))),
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

/// Removes the characters that XML forbids. Those that stood for a break become one.
pub(crate) fn without_controls(text: &str) -> Cow<'_, str> {
    let is_control = |byte: u8| byte < 0x20 && byte != b'\t' && byte != b'\n' && byte != b'\r';
    // Every reply comes through here, so eight bytes at a time are tested for any below 0x20.
    let (words, rest) = text.as_bytes().as_chunks::<8>();
    let has_control = |word: &[u8; 8]| {
        let bits = u64::from_le_bytes(*word);
        bits.wrapping_sub(0x2020_2020_2020_2020) & !bits & 0x8080_8080_8080_8080 != 0
            && word.iter().copied().any(is_control)
    };
    if !words.iter().any(has_control) && !rest.iter().copied().any(is_control) {
        return text.into();
    }
    let replace = |c: char| match c {
        '\u{b}' | '\u{c}' => Some('\n'),
        _ => (!c.is_ascii() || !is_control(c as u8)).then_some(c),
    };
    text.chars().filter_map(replace).collect()
}
