//! A value as its cataloguer meant it to be read: with no HTML, no pretty-printer's line breaks, and whole accents.

use std::borrow::Cow;

use memchr::{memchr, memchr3};
use vitrine_accents::composed;

use crate::markup::{BLOCKS, INLINE, Tag, decode};
use crate::text::from_non_ascii;

pub(crate) fn plain(value: &str) -> Cow<'_, str> {
    if is_plain(value) {
        return value.into();
    }
    let text = without_html(&unwrapped(value));
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    // Marks that force a direction of writing are left over from library systems, and would upset the text around.
    let text = Vec::from_iter(lines).join("\n").replace(
        |character| ('\u{202a}'..='\u{202e}').contains(&character),
        "",
    );
    composed(text.trim()).into_owned().into()
}

/// It has no markup, no line break or tab, and no character from the combining accents on.
fn is_plain(value: &str) -> bool {
    let bytes = value.as_bytes();
    if memchr3(b'<', b'&', b'\n', bytes)
        .or_else(|| memchr(b'\t', bytes))
        .is_some()
    {
        return false;
    }
    let mut rest = from_non_ascii(value);
    while let Some(character) = rest.chars().next() {
        if character >= '\u{300}' {
            return false;
        }
        rest = from_non_ascii(&rest[character.len_utf8()..]);
    }
    true
}

/// A line break before an indented line is a pretty-printer's. One after a blank line, or with no indent, is meant.
pub(crate) fn unwrapped(value: &str) -> String {
    let mut text = String::with_capacity(value.len());
    let mut is_after_blank = true;
    for line in value.lines() {
        if !text.is_empty() {
            text.push(
                if !is_after_blank && (line.starts_with("  ") || line.starts_with('\t')) {
                    ' '
                } else {
                    '\n'
                },
            );
        }
        text.push_str(line.trim());
        is_after_blank = line.trim().is_empty();
    }
    text
}

/// Angle brackets are taken for HTML only if they hold a known tag that is closed, or a line break.
/// Even then, others such as `<illegible>` stay.
fn without_html(value: &str) -> String {
    let known = |at: usize| {
        Tag::at(&value[at..]).filter(|tag| INLINE.iter().chain(&BLOCKS).any(|name| tag.is(name)))
    };
    let tags: Vec<(usize, Tag)> = value
        .match_indices('<')
        .filter_map(|(at, _)| Some((at, known(at)?)))
        .collect();
    let is_html = tags
        .iter()
        .any(|(_, tag)| tag.closing || tag.is("br") || tag.is("p"));
    // No catalogue's editor writes script, so a value that holds some is shown as it is, for someone to notice.
    if !is_html || tags.iter().any(|(_, tag)| tag.has_script()) {
        return decode(value);
    }
    let (mut text, mut copied) = (String::new(), 0);
    for (at, tag) in tags {
        if let Some(before) = value.get(copied..at) {
            text.push_str(&decode(before));
            text.extend(BLOCKS.iter().any(|name| tag.is(name)).then_some('\n'));
            copied = at + tag.length;
        }
    }
    text + &decode(&value[copied..])
}
