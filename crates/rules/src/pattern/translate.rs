//! Rewrites PHP's pattern syntax where the `regex` crate would read it differently.

use crate::fault::UnplacedFault;

/// A pattern for `regex`, with the offset in the source of each of its bytes.
pub(super) struct Translation {
    pub text: String,
    origins: Vec<usize>,
}

/// What PHP has and `regex` lacks: how it starts, and what to tell the user.
const UNSUPPORTED: [(&[&str], &str); 4] = [
    (
        &["(?=", "(?!", "(?<=", "(?<!"],
        "Look-ahead and look-behind are not supported. To leave records out, let an earlier rule-set take the ones you want by what they do contain.",
    ),
    (
        &["(?>", "(?|", "(?(", "(?R", "(?&", "(?P>", "(?P=", "(*"],
        "This kind of group is not supported. Use plain brackets, ( and ).",
    ),
    (
        &["++", "*+", "?+"],
        "Possessive repeats are not supported. Take out the last +.",
    ),
    (
        &[
            "\\g", "\\k", "\\K", "\\G", "\\X", "\\1", "\\2", "\\3", "\\4", "\\5", "\\6", "\\7",
            "\\8", "\\9",
        ],
        "Back-references and this kind of escape are not supported. Write out the text to match.",
    ),
];

pub(super) fn translate(body: &str, flags: &str) -> Result<Translation, UnplacedFault> {
    let mut out = Translation {
        text: String::new(),
        origins: Vec::new(),
    };
    for flag in ["i", "m", "s", "x", "U"]
        .into_iter()
        .filter(|flag| flags.contains(flag))
    {
        out.push(&format!("(?{flag})"), 0);
    }
    let (extended, anchored) = (flags.contains('x'), flags.contains('A'));
    if anchored {
        out.push("\\A(?:", 0);
    }
    let mut at = 0;
    while let Some(character) = body[at..].chars().next() {
        let rest = &body[at..];
        for (starts, message) in UNSUPPORTED {
            if let Some(start) = starts.iter().find(|start| rest.starts_with(**start)) {
                return Err(UnplacedFault::new(at..at + start.len(), message));
            }
        }
        at += match character {
            '\\' => out.escape(rest, at, false),
            '[' => out.class(rest, at),
            '#' if extended => rest.find('\n').unwrap_or(rest.len()),
            '(' if rest.starts_with("(?#") && rest.contains(')') => rest.find(')').unwrap_or(0) + 1,
            '{' => match counted_repeat(rest) {
                Some(length) if rest[length..].starts_with('+') => {
                    return Err(UnplacedFault::new(at..at + length + 1, UNSUPPORTED[2].1));
                }
                Some(length) => out.push(&rest[..length], at),
                None => out.literal('{', at),
            },
            _ => out.push(&rest[..character.len_utf8()], at),
        };
    }
    if anchored {
        out.push(")", at);
    }
    out.origins.push(at);
    Ok(out)
}

/// The length of the `{2}`, `{2,}` or `{2,4}` that starts `text`. In PHP any other brace is itself.
fn counted_repeat(text: &str) -> Option<usize> {
    let inside = &text[1..text.find('}')?];
    let (low, high) = inside.split_once(',').unwrap_or((inside, ""));
    let digits = low.bytes().chain(high.bytes()).all(|b| b.is_ascii_digit());
    (digits && !low.is_empty()).then_some(inside.len() + 2)
}

/// Each method that writes returns the number of source bytes that it used.
impl Translation {
    fn push(&mut self, text: &str, origin: usize) -> usize {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), origin);
        text.len()
    }

    fn literal(&mut self, character: char, origin: usize) -> usize {
        self.push(&format!("\\x{{{:x}}}", u32::from(character)), origin);
        character.len_utf8()
    }

    fn escape(&mut self, rest: &str, at: usize, in_class: bool) -> usize {
        let Some(escaped) = rest[1..].chars().next() else {
            return self.push("\\", at);
        };
        let replacement = match escaped {
            'Q' => {
                let text = rest[2..]
                    .split_once("\\E")
                    .map_or(&rest[2..], |(text, _)| text);
                return 2 + text.chars().map(|c| self.literal(c, at)).sum::<usize>();
            }
            'p' | 'P' | 'x' if rest[2..].starts_with('{') => {
                return self.push(&rest[..rest.find('}').map_or(3, |end| end + 1)], at);
            }
            'E' => "",
            'e' => "\\x1b",
            'h' => "[\\t\\p{Zs}]",
            'H' => "[^\\t\\p{Zs}]",
            'v' => "[\\n-\\r\\x{85}\\x{2028}\\x{2029}]",
            'b' if in_class => "\\x08",
            'R' if !in_class => "(?:\\r\\n|[\\n-\\r])",
            'N' if !in_class => "[^\\n]",
            // Values are trimmed, so there is no last line break for \Z to allow.
            'Z' => "\\z",
            _ if escaped.is_ascii_alphanumeric() => &rest[..2],
            // Notably \< and \>, which regex takes for word boundaries.
            _ => return 1 + self.literal(escaped, at),
        };
        self.push(replacement, at);
        2
    }

    /// In PHP a class has no nested classes or set operations, and keeps its spaces under `x`.
    fn class(&mut self, class: &str, origin: usize) -> usize {
        let first = self.push(if class.starts_with("[^") { "[^" } else { "[" }, origin);
        let mut at = first;
        let (mut may_start_range, mut in_range) = (false, false);
        while let Some(character) = class[at..].chars().next() {
            let rest = &class[at..];
            if character == ']' && at > first {
                return at + self.push("]", origin + at);
            }
            if character == '-'
                && may_start_range
                && !rest[1..].starts_with(']')
                && set_length(&rest[1..]).is_none()
            {
                at += self.push("-", origin + at);
                (may_start_range, in_range) = (false, true);
                continue;
            }
            let set = set_length(rest);
            may_start_range = !std::mem::take(&mut in_range) && set.is_none();
            at += match (character, set) {
                ('\\', _) => self.escape(rest, origin + at, true),
                (_, Some(length)) => self.push(&rest[..length], origin + at),
                _ if character.is_ascii_alphanumeric() => self.push(&rest[..1], origin + at),
                _ => self.literal(character, origin + at),
            };
        }
        at
    }

    /// Where these bytes of the translation come from in the source.
    pub fn origin(&self, span: std::ops::Range<usize>) -> Option<std::ops::Range<usize>> {
        let (start, end) = (*self.origins.get(span.start)?, *self.origins.get(span.end)?);
        Some(start..end.max(start + 1))
    }
}

/// The length of the `\d` or `[:alpha:]` that starts `text`.
fn set_length(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [
            b'\\',
            b'd' | b'D' | b'w' | b'W' | b's' | b'S' | b'h' | b'H' | b'v' | b'p' | b'P',
            ..,
        ] => Some(2),
        [b'[', b':', name @ ..] => {
            let length = name
                .iter()
                .position(|b| !b.is_ascii_lowercase() && *b != b'^')?;
            name[length..].starts_with(b":]").then_some(length + 4)
        }
        _ => None,
    }
}
