//! Headings and values as words, and lists of words as text between spaces.

use vitrine_text::for_each_word;

/// In lower case and without accents.
pub(super) fn words(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    for_each_word(text, &mut Vec::new(), |word| {
        words.push(String::from_utf8_lossy(word).into_owned())
    });
    words
}

/// The same for a heading, which may be in camel case or be the address of a term.
pub(super) fn words_of_heading(label: &str) -> Vec<String> {
    let name = match label.split_once("://") {
        Some((_, address)) => address.rsplit(['/', '#']).next().unwrap_or_default(),
        None => label,
    };
    let mut spaced = String::new();
    for character in name.chars() {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(character);
    }
    words(&spaced)
}

pub(super) fn is_among(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == word)
}
