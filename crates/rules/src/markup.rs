//! The pieces of HTML that descriptions use: tags and attributes.

use crate::text::{entity, is_web_address, starts_with};

pub(crate) const INLINE: [&str; 16] = [
    "a", "b", "i", "u", "s", "em", "strong", "span", "sub", "sup", "small", "big", "font", "cite",
    "abbr", "img",
];
pub(crate) const BLOCKS: [&str; 20] = [
    "p",
    "div",
    "br",
    "hr",
    "ul",
    "ol",
    "li",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "blockquote",
    "table",
    "tbody",
    "tr",
    "td",
    "th",
    "center",
];

/// Whether `text` starts with the name of an HTML tag. `<illegible>` and `<1920>` are words in brackets.
pub(crate) fn starts_markup(text: &str) -> bool {
    let name = text.trim_start_matches(['<', '/']);
    let name = &name[..name
        .find(|c: char| !c.is_alphanumeric())
        .unwrap_or(name.len())];
    INLINE
        .iter()
        .chain(&BLOCKS)
        .any(|known| known.eq_ignore_ascii_case(name))
}

/// Typed HTML, with each `<` escaped that a browser would take for the start of a tag although it is none.
pub fn with_words_in_brackets_kept(html: &str) -> String {
    let mut kept = String::with_capacity(html.len());
    for (at, character) in html.char_indices() {
        let is_taken_for_a_tag =
            || html[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic() || c == '/');
        match character {
            '<' if is_taken_for_a_tag() && !starts_markup(&html[at..]) => kept.push_str("&lt;"),
            _ => kept.push(character),
        }
    }
    kept
}

pub(crate) struct Tag<'a> {
    name: &'a str,
    attributes: &'a str,
    pub closing: bool,
    /// In bytes, with both angle brackets.
    pub length: usize,
}

impl<'a> Tag<'a> {
    /// Whether it has an attribute such as `onclick`.
    pub fn has_script(&self) -> bool {
        self.attributes
            .split_ascii_whitespace()
            .any(|word| starts_with(word, "on") && word.contains('='))
    }

    /// The whole tag at the start of `html`, if there is one.
    pub fn at(html: &'a str) -> Option<Self> {
        let bytes = html.as_bytes();
        let closing = bytes.get(1) == Some(&b'/');
        let start = 1 + usize::from(closing);
        if bytes.first() != Some(&b'<') || !bytes.get(start)?.is_ascii_alphabetic() {
            return None;
        }
        let end = start
            + bytes[start..]
                .iter()
                .position(|b| !b.is_ascii_alphanumeric())?;
        let mut at = end;
        let mut after_equals = false;
        loop {
            match *bytes.get(at)? {
                b'>' => break,
                b'<' => return None,
                quote @ (b'"' | b'\'') if after_equals => {
                    at += 1 + html[at + 1..].find(char::from(quote))?;
                    after_equals = false;
                }
                byte if byte.is_ascii_whitespace() => {}
                byte => after_equals = byte == b'=',
            }
            at += 1;
        }
        Some(Self {
            name: &html[start..end],
            attributes: &html[end..at],
            closing,
            length: at + 1,
        })
    }

    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The attribute's value, with its entities still in it.
    pub fn attribute(&self, wanted: &str) -> Option<&'a str> {
        let mut rest = self.attributes;
        loop {
            rest = rest.trim_ascii_start();
            let (name, after) = rest.split_at(
                rest.bytes()
                    .position(|b| b == b'=' || b.is_ascii_whitespace())?,
            );
            rest = after.trim_ascii_start();
            let Some(after) = rest.strip_prefix('=').map(str::trim_ascii_start) else {
                continue;
            };
            let value;
            (value, rest) = match after.chars().next()? {
                quote @ ('"' | '\'') => after[1..].split_once(quote)?,
                _ => after
                    .split_once(|c: char| c.is_ascii_whitespace())
                    .unwrap_or((after, "")),
            };
            if name.eq_ignore_ascii_case(wanted) {
                return Some(value.trim());
            }
        }
    }
}

/// Takes out links and images whose address is not http(s), keeping a link's text.
pub(crate) fn drop_bad_links(html: &mut String, keep_mailto: bool) {
    let allowed =
        |address: &str| is_web_address(address) || keep_mailto && starts_with(address, "mailto:");
    let mut kept = String::new();
    let (mut copied, mut at, mut in_bad_link) = (0, 0, false);
    while let Some(offset) = html[at..].find('<') {
        let start = at + offset;
        at = start + 1;
        if !in_bad_link && !matches!(html.as_bytes().get(at), Some(b'a' | b'A' | b'i' | b'I')) {
            continue;
        }
        let Some(tag) = Tag::at(&html[start..]) else {
            continue;
        };
        at = start + tag.length;
        let bad = if !tag.is("a") {
            tag.is("img") && !tag.attribute("src").is_some_and(is_web_address)
        } else if tag.closing {
            std::mem::take(&mut in_bad_link)
        } else {
            in_bad_link = !tag.attribute("href").is_some_and(allowed);
            in_bad_link
        };
        if bad {
            kept.push_str(&html[copied..start]);
            copied = at;
        }
    }
    if copied > 0 {
        kept.push_str(&html[copied..]);
        *html = kept;
    }
}

pub(crate) fn decode(mut html: &str) -> String {
    let mut text = String::with_capacity(html.len());
    while let Some(at) = html.find('&') {
        let (character, length) = entity(&html[at..]).unwrap_or(('&', 1));
        text.push_str(&html[..at]);
        text.push(character);
        html = &html[at + length..];
    }
    text + html
}
