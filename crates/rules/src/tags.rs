//! Gathers a photo's tags within Flickr's rules.

use crate::Problem;
use crate::cause::Cause;
use crate::text::{one_line, quoted, repeats};

const MAX_TAGS: usize = 75;

/// Tags in the order given, without those that Flickr would take for the same.
pub(crate) struct Tags {
    tags: Vec<String>,
    /// Each kept tag as Flickr normalises it.
    keys: Vec<String>,
    left_out: usize,
    reserved: Option<String>,
}

impl Tags {
    /// The marker goes first, where no limit can cut it off.
    pub fn new(marker: Option<&str>) -> Self {
        Self {
            tags: marker.map(str::to_owned).into_iter().collect(),
            keys: marker.map(normalised).into_iter().collect(),
            left_out: 0,
            reserved: None,
        }
    }

    pub fn add(&mut self, tag: &str) {
        let key = normalised(tag);
        if key.is_empty() || self.keys.contains(&key) {
            return;
        }
        if is_reserved(tag) {
            self.reserved = Some(quoted(tag));
        } else if self.tags.len() == MAX_TAGS {
            self.left_out += 1;
        } else {
            self.tags.push(tidy(tag));
            self.keys.push(key);
        }
    }

    /// Adds each item of a list such as `Docks; Cranes--History`, less the stop words.
    pub fn add_list(&mut self, list: &str, stop_words: &[String]) {
        for item in repeats(list) {
            if stop_words.is_empty() {
                self.add(item);
            } else {
                self.add(
                    &stop_words
                        .iter()
                        .fold(item.to_owned(), |item, word| remove_word(item, word)),
                );
            }
        }
    }

    pub fn retain(&mut self, keeps: impl Fn(&str) -> bool) {
        self.tags.retain(|tag| keeps(tag));
        self.keys = self.tags.iter().map(|tag| normalised(tag)).collect();
    }

    pub fn finish(self, problems: &mut Vec<Problem>) -> Vec<String> {
        if self.left_out > 0 {
            let (most, left_out) = (MAX_TAGS, self.left_out);
            problems.push(Cause::TooManyTags { most, left_out }.into());
        }
        if let Some(tag) = self.reserved {
            problems.push(Cause::ReservedTag(&tag).into());
        }
        self.tags
    }
}

/// Lower case, with letters and digits only.
fn normalised(tag: &str) -> String {
    let mut key = String::with_capacity(tag.len());
    for character in tag.chars() {
        if character.is_ascii_alphanumeric() {
            key.push(character.to_ascii_lowercase());
        } else if !character.is_ascii() && character.is_alphanumeric() {
            key.extend(character.to_lowercase());
        }
    }
    key
}

/// Whether any normalising or splitting by Flickr could leave a `vitrine:` machine tag.
fn is_reserved(tag: &str) -> bool {
    tag.contains('=')
        && tag
            .split(':')
            .rev()
            .skip(1)
            .any(|part| normalised(part).ends_with("vitrine"))
}

fn tidy(tag: &str) -> String {
    let mut last = b' ';
    let is_tidy = tag.bytes().all(|byte| {
        let fine = matches!(byte, b'!' | b'#'..=b'~') || byte == b' ' && last != b' ';
        last = byte;
        fine
    });
    if is_tidy && last != b' ' {
        return tag.to_owned();
    }
    one_line(&tag.replace(
        |c: char| c == '"' || c.is_control() && !c.is_whitespace(),
        "",
    ))
}

/// Takes `word` out of `text` in any ASCII case, but never out of the middle of a longer word.
fn remove_word(mut text: String, word: &str) -> String {
    let joins = |a: Option<char>, b: Option<char>| {
        a.is_some_and(char::is_alphanumeric) && b.is_some_and(char::is_alphanumeric)
    };
    let mut at = 0;
    while !word.is_empty()
        && let Some(offset) = text.as_bytes()[at..]
            .windows(word.len())
            .position(|window| window.eq_ignore_ascii_case(word.as_bytes()))
    {
        let (start, end) = (at + offset, at + offset + word.len());
        let (before, after) = (
            text[..start].chars().next_back(),
            text[end..].chars().next(),
        );
        at = start + 1;
        if !joins(before, word.chars().next()) && !joins(word.chars().next_back(), after) {
            let gap = if joins(before, after) { " " } else { "" };
            text.replace_range(start..end, gap);
            at = start + gap.len();
        }
    }
    text
}

/// The parts of a subject such as `Docks--History.`, less its final stop. That of an abbreviation stays.
pub(crate) fn subdivisions(subject: &str) -> impl Iterator<Item = &str> {
    let subject = match subject.strip_suffix('.') {
        Some(bare) if !is_abbreviation(bare.rsplit([' ', '-']).next().unwrap_or(bare)) => bare,
        _ => subject,
    };
    subject
        .split("--")
        .flat_map(|part| part.split('—'))
        .map(str::trim)
}

/// A text that is withheld, and each tag that could be made of it.
pub(crate) fn with_subdivisions(text: &str) -> impl Iterator<Item = &str> {
    [text]
        .into_iter()
        .chain(subdivisions(text).filter(move |part| *part != text))
}

/// The word has lost its final stop.
fn is_abbreviation(word: &str) -> bool {
    word.contains('.') || word.chars().count() == 1
}
