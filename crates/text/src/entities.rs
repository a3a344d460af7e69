//! Character references: XML's own, and the HTML ones that cataloguers paste in.

use html_escape::NAMED_ENTITIES;

use crate::encoding::windows_1252;

/// What the text between `&` and `;` stands for.
pub enum Reference {
    Xml(char),
    Html(char),
    /// A character that XML forbids.
    Control(char),
    Unknown,
}

pub fn resolve_reference(name: &str) -> Reference {
    match name {
        "amp" => Reference::Xml('&'),
        "lt" => Reference::Xml('<'),
        "gt" => Reference::Xml('>'),
        "quot" => Reference::Xml('"'),
        "apos" => Reference::Xml('\''),
        _ => match name.strip_prefix('#') {
            Some(number) => numbered(number),
            None => named(name).map_or(Reference::Unknown, Reference::Html),
        },
    }
}

fn numbered(number: &str) -> Reference {
    let code = match number.strip_prefix(['x', 'X']) {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => number.parse(),
    };
    match code.ok().and_then(char::from_u32) {
        Some(c @ ('\t' | '\n' | '\r')) => Reference::Xml(c),
        Some(c @ ..' ') => Reference::Control(c),
        // As in HTML: nobody means these control codes, only the Windows characters.
        Some(c @ '\u{80}'..='\u{9f}') => Reference::Html(windows_1252(c as u8)),
        Some(c) => Reference::Xml(c),
        None => Reference::Unknown,
    }
}

fn named(name: &str) -> Option<char> {
    let at = NAMED_ENTITIES
        .binary_search_by_key(&name.as_bytes(), |(name, _)| name)
        .ok()?;
    NAMED_ENTITIES[at].1.parse().ok()
}

/// Replaces the references in text that is not XML, such as an attribute or a name from the API.
pub fn unescape(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece
            .split_once(';')
            .map(|(name, rest)| (resolve_reference(name), rest))
        {
            Some((Reference::Xml(c) | Reference::Html(c), rest)) => {
                plain.push(c);
                plain.push_str(rest);
            }
            _ => {
                plain.push('&');
                plain.push_str(piece);
            }
        }
    }
    plain
}
