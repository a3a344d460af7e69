//! Percent-encoding as RFC 5849 section 3.6 defines it, and form-encoded text.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

/// Escapes everything but letters, digits and `-._~`.
pub fn escape(text: &str) -> String {
    percent_encode(text.as_bytes(), RESERVED).to_string()
}

/// Writes pairs as `a=1&b=2`, in the order given.
pub fn encode(pairs: &[(String, String)]) -> String {
    let pairs = pairs
        .iter()
        .map(|(name, value)| format!("{}={}", escape(name), escape(value)));
    pairs.collect::<Vec<_>>().join("&")
}

/// Reads `a=1&b=2`, keeping order and repeats. Bytes that are not UTF-8 become U+FFFD.
pub fn decode(text: &str) -> Vec<(String, String)> {
    let read = |part| String::from_utf8_lossy(&unescape(part)).into_owned();
    split(text)
        .map(|(name, value)| (read(name), read(value)))
        .collect()
}

/// The pairs of a query in canonical escaping. Works on bytes, so Latin-1 queries sign correctly.
pub(crate) fn canonical(text: &str) -> impl Iterator<Item = (String, String)> {
    let again = |part| percent_encode(&unescape(part), RESERVED).to_string();
    split(text).map(move |(name, value)| (again(name), again(value)))
}

pub(crate) fn first<'a>(pairs: &'a [(String, String)], name: &str) -> Option<&'a str> {
    pairs
        .iter()
        .find(|pair| pair.0 == name)
        .map(|pair| pair.1.as_str())
}

fn split(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split('&')
        .filter(|pair| !pair.is_empty())
        .map(|pair| pair.split_once('=').unwrap_or((pair, "")))
}

fn unescape(part: &str) -> Vec<u8> {
    percent_decode_str(&part.replace('+', " ")).collect()
}

/// Drops white space, and the invisible marks that copying can bring along.
pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
}
