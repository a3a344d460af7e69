//! Control characters, which no value may hold.

use std::borrow::Cow;

/// Removes the characters that XML forbids. Those that stood for a break become one.
pub fn without_controls(text: &str) -> Cow<'_, str> {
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
