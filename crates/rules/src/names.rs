//! Finds what may be people's names in a text, by their capitals.

use crate::digest::{Words, parts};

/// A name as it was written, and its words in the orders in which it may stand elsewhere.
pub(crate) struct Name<'a> {
    pub text: &'a str,
    /// It is a whole entry of a list, and not part of a sentence.
    pub stands_alone: bool,
    forms: Vec<Words>,
}

impl<'a> Name<'a> {
    /// Years are no part of it, so that "Lind, Ada, 1901-1980" is found as "Ada Lind".
    pub fn new(text: &'a str, stands_alone: bool) -> Self {
        let words = Vec::from_iter(words(text));
        let turned = |by: usize| {
            let mut words = words.clone();
            let by = by.min(words.len());
            words.rotate_left(by);
            Words::of(&words.join(" "))
        };
        let forms = [0, 1, words.len().saturating_sub(1)].map(turned).into();
        Self {
            text,
            stands_alone,
            forms,
        }
    }

    pub fn is_in(&self, text: &Words) -> bool {
        self.forms.iter().any(|form| text.include(form))
    }
}

/// Each entry that has only capitalised words, and each run of such words in the others. One word is too few.
pub(crate) fn names_in(text: &str) -> Vec<Name<'_>> {
    let mut names = Vec::new();
    for part in parts(text) {
        if is_name(part) {
            names.push(Name::new(part, true));
        } else {
            names.extend(runs(part).into_iter().map(|run| Name::new(run, false)));
        }
    }
    names
}

fn is_name(text: &str) -> bool {
    words(text).count() > 1 && words(text).all(is_capitalised)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphabetic())
        .filter(|word| !word.is_empty())
}

fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

/// Punctuation ends a run, except for the full stop of an initial.
fn runs(sentence: &str) -> Vec<&str> {
    let (mut runs, mut start, mut at) = (Vec::new(), 0, 0);
    for word in sentence.split_inclusive(char::is_whitespace) {
        let (bare, end) = (
            word.trim_matches(|character: char| !character.is_alphabetic()),
            at + word.len(),
        );
        if !is_capitalised(bare) {
            runs.push(&sentence[start..at]);
            start = end;
        } else if bare.chars().count() > 1 && !word.trim_end().ends_with(bare) {
            runs.push(&sentence[start..end]);
            start = end;
        }
        at = end;
    }
    runs.push(&sentence[start..]);
    let bare = runs.into_iter().map(|run| {
        let run = run.trim_matches(|character: char| !character.is_alphabetic());
        run.trim_end_matches("'s").trim_end_matches("’s")
    });
    bare.filter(|run| is_name(run)).collect()
}
