//! Character references: XML's own, and the HTML ones that cataloguers paste in.

use crate::text::windows_1252;

/// HTML's names for U+00A0 to U+00FF, in order.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr \
    deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest \
    Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml \
    ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig \
    agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml \
    eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// HTML's names for U+03B1 to U+03C9, in order; capitalised, they name the capitals.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
    sigmaf sigma tau upsilon phi chi psi omega";

/// Each character, followed by its name.
const OTHERS: &str = "ŒOElig œoelig ŠScaron šscaron ŽZcaron žzcaron ČCcaron čccaron ŸYuml ƒfnof ˆcirc ˜tilde \
    –ndash —mdash ‘lsquo ’rsquo ‚sbquo “ldquo ”rdquo „bdquo †dagger ‡Dagger •bull …hellip ‰permil ′prime ″Prime \
    ‹lsaquo ›rsaquo ⁄frasl €euro ™trade ←larr →rarr −minus ≈asymp ≠ne ≤le ≥ge \
    \u{2002}ensp \u{2003}emsp \u{2009}thinsp \u{200c}zwnj \u{200d}zwj \u{200e}lrm \u{200f}rlm";

/// What the text between `&` and `;` stands for.
pub(crate) enum Reference {
    Xml(char),
    Html(char),
    /// A character that XML forbids.
    Control(char),
    Unknown,
}

pub(crate) fn resolve(name: &str) -> Reference {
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
    if !(2..=8).contains(&name.len()) {
        return None;
    }
    let from = |first: usize, at: usize| char::from_u32((first + at) as u32);
    if let Some(at) = LATIN_1.split(' ').position(|known| known == name) {
        return from(0xa0, at);
    }
    if let Some(at) = GREEK
        .split(' ')
        .position(|known| known.eq_ignore_ascii_case(name))
    {
        return from(
            if name.starts_with(char::is_uppercase) {
                0x391
            } else {
                0x3b1
            },
            at,
        );
    }
    OTHERS.split(' ').find_map(|entry| {
        let mut chars = entry.chars();
        chars.next().filter(|_| chars.as_str() == name)
    })
}

/// Replaces the references in text that is not XML, such as an attribute or a name from the API.
pub(crate) fn unescape(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece
            .split_once(';')
            .map(|(name, rest)| (resolve(name), rest))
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
