//! Record values as text: cleaned, escaped, split into repeats and checked for garbling.

use html_escape::NAMED_ENTITIES;

/// Where a value is written, which decides what must be escaped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Escape {
    Plain = 1,
    Html = 2,
    QuotedAttribute = 4,
    BareAttribute = 8,
}

/// For each byte, the [`Escape`]s under which it cannot be copied as it is.
static SPECIAL: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 128 {
        table[byte] = match byte as u8 {
            b'\n' | b'\t' | b' ' => 8,
            0..32 | 127 => 15,
            b'&' | b'<' | b'>' | b'"' => 14,
            b'\'' => 12,
            _ => 0,
        };
        byte += 1;
    }
    table
};

/// Appends `value` with LF line ends and without control characters, which XML cannot carry.
pub(crate) fn push(out: &mut String, value: &str, escape: Escape) {
    let (bytes, mask) = (value.as_bytes(), escape as u8);
    let (mut copied, mut at) = (0, 0);
    while at < bytes.len() {
        let byte = bytes[at];
        at += 1;
        if SPECIAL[byte as usize] & mask == 0 {
            continue;
        }
        out.push_str(&value[copied..at - 1]);
        copied = at;
        out.push_str(match byte {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' => "&quot;",
            b'\'' => "&#39;",
            b'\r' if bytes.get(at) == Some(&b'\n') => "",
            b' ' | b'\t' | b'\n'..=b'\r' if escape == Escape::BareAttribute => "%20",
            b'\n'..=b'\r' => "\n",
            _ => "",
        });
    }
    out.push_str(&value[copied..]);
}

pub(crate) fn cleaned(value: &str) -> String {
    let mut out = String::with_capacity(value.len());
    push(&mut out, value, Escape::Plain);
    out
}

pub(crate) fn trim(text: &mut String) {
    text.truncate(text.trim_end().len());
    let start = text.len() - text.trim_start().len();
    if start > 0 {
        text.drain(..start);
    }
}

pub(crate) fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        if !line.is_empty() {
            line.push(' ');
        }
        line.push_str(word);
    }
    line
}

/// The start of a value, for a message.
pub(crate) fn quoted(value: &str) -> String {
    let end = value.floor_char_boundary(80);
    [
        "“",
        &value[..end],
        if end < value.len() { "…”" } else { "”" },
    ]
    .concat()
}

/// The trimmed items of a value that joins repeats with `;` or `<br>`.
pub(crate) fn repeats(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        while !rest.is_empty() {
            let (end, next) = separator(rest);
            let item = rest[..end].trim();
            rest = &rest[next..];
            if !item.is_empty() {
                return Some(item);
            }
        }
        None
    })
}

fn separator(text: &str) -> (usize, usize) {
    let bytes = text.as_bytes();
    let mut at = 0;
    while at < bytes.len() {
        match bytes[at] {
            b';' => return (at, at + 1),
            b'<' => {
                if let Some(tag) = ["<br>", "<br/>", "<br />"]
                    .iter()
                    .find(|tag| starts_with(&text[at..], tag))
                {
                    return (at, at + tag.len());
                }
            }
            // The semicolon of a leftover entity separates nothing.
            b'&' => at += entity(&text[at..]).map_or(0, |(_, length)| length - 1),
            _ => {}
        }
        at += 1;
    }
    (at, at)
}

/// The character and byte length of the entity at the start of `html`.
pub(crate) fn entity(html: &str) -> Option<(char, usize)> {
    let end = html.bytes().take(12).position(|b| b == b';')?;
    let name = html[..end].strip_prefix('&')?;
    let character = if let Some(number) = name.strip_prefix('#') {
        let code = match number.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16),
            None => number.parse(),
        };
        char::from_u32(code.ok()?).filter(|c| !c.is_control() || matches!(c, '\n' | '\t'))?
    } else {
        let at = NAMED_ENTITIES
            .binary_search_by_key(&name.as_bytes(), |(name, _)| name)
            .ok()?;
        NAMED_ENTITIES[at].1.parse().ok()?
    };
    Some((character, end + 1))
}

/// Whether `text` starts with `prefix`, ignoring ASCII case.
pub(crate) fn starts_with(text: &str, prefix: &str) -> bool {
    text.as_bytes()
        .get(..prefix.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}

pub(crate) fn is_web_address(text: &str) -> bool {
    ["http://", "https://"]
        .iter()
        .any(|scheme| starts_with(text, scheme) && text.len() > scheme.len())
}

/// The text from the first sign that it was decoded with the wrong encoding.
pub(crate) fn garbled(text: &str) -> Option<&str> {
    let mut rest = text;
    loop {
        rest = from_non_ascii(rest);
        if starts_garbled(rest) {
            return Some(rest);
        }
        rest = &rest[rest.chars().next()?.len_utf8()..];
    }
}

/// The text from its first character outside ASCII. Long descriptions have few, so it is read eight bytes at a time.
pub(crate) fn from_non_ascii(text: &str) -> &str {
    let (words, _) = text.as_bytes().as_chunks::<8>();
    let is_ascii = |word: &&[u8; 8]| u64::from_ne_bytes(**word) & 0x8080_8080_8080_8080 == 0;
    let rest = &text[8 * words.iter().take_while(is_ascii).count()..];
    &rest[rest.bytes().take_while(u8::is_ascii).count()..]
}

fn starts_garbled(text: &str) -> bool {
    // What UTF-8's continuation bytes look like when read as Windows-1252.
    let trail = |c: Option<char>| {
        c.is_some_and(|c| {
            ('\u{80}'..='\u{bf}').contains(&c) || "€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ".contains(c)
        })
    };
    let mut chars = text.chars();
    match chars.next() {
        Some('\u{fffd}' | '\u{80}'..='\u{9f}') => true,
        Some('Â' | 'Ã') => trail(chars.next()),
        // These letters also end words, and so may stand before a closing quote.
        Some('Ä' | 'Å' | 'Ð') => {
            trail(chars.next()) && chars.next().is_some_and(char::is_alphabetic)
        }
        Some('â' | 'ã'..='ç' | 'ï' | 'ð') => trail(chars.next()) && trail(chars.next()),
        _ => false,
    }
}
