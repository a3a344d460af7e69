//! Values that say in so many words that their row is not for the public, whatever column they stand in.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::access::{ACCESS, NEGATIONS, is_closing};
use super::words::{is_among, words, words_of_heading};

const CLOSED: &str = "closed private draft internal staff campus withheld withdrawn refused denied sacred privat intern entwurf prive brouillon \
    interdit interdite besloten privado borrador rascunho privato bozza";
const PUBLISHING: &str = "public publish publication release display online flickr upload offentlich veroffentlichen \
    veroffentlichung publier diffuser openbaar publiceren publicatie publicar pubblicare";
const IDLE: &str =
    "access only use until do please for to be is this item on ne a zur fur nur bis voor para da";

/// A cell is read only as far as this, since every cell of a sheet may be asked about.
const LONGEST: usize = 300;

/// The words with which a clause such as "Please do not publish" can begin.
static OPENINGS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
    [NEGATIONS, IDLE]
        .iter()
        .flat_map(|list| list.split_ascii_whitespace())
        .collect()
});

/// Whether the value is a status such as "Draft" or "Staff only", or has a clause such as "Not for publication".
pub fn says_closed(value: &str) -> bool {
    let value = &value[..value.floor_char_boundary(LONGEST)];
    let mut clauses = value
        .split(['.', ',', ';', ':', '(', ')', '!', '\n', '–'])
        .flat_map(|clause| clause.split(" - "));
    value.len() < 40 && value.contains(char::is_alphabetic) && is_status(&words(value))
        || clauses.any(forbids_publishing)
}

/// A heading about access may stand above terms of use too. There, a first word such as "Restricted" closes the item.
pub fn begins_as_closed(label: &str, value: &str) -> bool {
    // "Restrictions may apply" is about use.
    let is_said_of_the_item = |word: &String| is_closed(word) && !word.starts_with("restriction");
    is_about_access(label) && words(value).first().is_some_and(is_said_of_the_item)
}

/// Whether any word of the heading is.
pub fn is_about_access(label: &str) -> bool {
    words_of_heading(label)
        .iter()
        .any(|word| is_among(ACCESS, word) || is_closing(word))
}

pub(super) fn is_status(words: &[String]) -> bool {
    words.iter().any(|word| is_closed(word))
        && words
            .iter()
            .all(|word| is_closed(word) || is_among(IDLE, word) || word.parse::<u32>().is_ok())
}

fn is_closed(word: &str) -> bool {
    is_among(CLOSED, word) || is_closing(word)
}

fn forbids_publishing(clause: &str) -> bool {
    let first = clause.split_whitespace().next().unwrap_or_default();
    if first.is_ascii() && !OPENINGS.contains(first.to_ascii_lowercase().as_str()) {
        return false;
    }
    let mut words = words(clause);
    words.retain(|word| !is_among(IDLE, word));
    match &words[..] {
        // "No publication date" and "Do not publish without permission" say something else.
        [negation, verb, rest @ ..]
            if is_among(NEGATIONS, negation) && is_among(PUBLISHING, verb) =>
        {
            rest.iter()
                .all(|word| is_among(PUBLISHING, word) || word.parse::<u32>().is_ok())
        }
        _ => false,
    }
}
