//! Texts as their words, by which a part of one value is known in another, and digests of those.

use serde::{Deserialize, Serialize};

use crate::text::repeats;

/// Stands for a text, whatever its capitals and punctuation. It is stored, so the way that it is made cannot change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Digest(u32);

/// Runs of letters and digits in lower case, each between spaces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Words(String);

impl Digest {
    pub fn of(text: &str) -> Self {
        Words::of(text).digest()
    }
}

impl std::fmt::Display for Digest {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl Words {
    pub fn of(text: &str) -> Self {
        if text.is_ascii() {
            return Self::of_ascii(text);
        }
        let mut words = String::with_capacity(text.len() + 2);
        words.push(' ');
        for word in text
            .split(|character: char| !character.is_alphanumeric())
            .filter(|word| !word.is_empty())
        {
            words.extend(word.chars().flat_map(char::to_lowercase));
            words.push(' ');
        }
        Self(words)
    }

    /// The same by bytes, which is several times as quick.
    fn of_ascii(text: &str) -> Self {
        let mut words = Vec::with_capacity(text.len() + 2);
        words.push(b' ');
        for word in text
            .as_bytes()
            .split(|byte| !byte.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
        {
            words.extend_from_slice(word);
            words.push(b' ');
        }
        words.make_ascii_lowercase();
        Self(String::from_utf8(words).unwrap_or_default())
    }

    pub fn is_empty(&self) -> bool {
        self.0.len() == 1
    }

    /// Whether `other` has words, and they stand here whole and in a row.
    pub fn include(&self, other: &Self) -> bool {
        !other.is_empty() && self.0.contains(&other.0)
    }

    /// Whether at least half of these words are among the other's.
    pub fn are_mostly_in(&self, other: &Self) -> bool {
        let others = std::collections::HashSet::<&str>::from_iter(other.0.split_whitespace());
        let kept = self
            .0
            .split_whitespace()
            .filter(|word| others.contains(word));
        2 * kept.count() >= self.0.split_whitespace().count()
    }

    pub fn into_text(self) -> String {
        self.0.trim().to_owned()
    }

    /// FNV-1a.
    pub fn digest(&self) -> Digest {
        Digest(self.0.bytes().fold(0x811c_9dc5, |hash, byte| {
            (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
        }))
    }
}

/// The names, subjects or paragraphs of a value.
pub fn parts(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(repeats)
}

#[cfg(test)]
mod tests {
    use super::Words;

    #[test]
    fn ascii_is_read_as_any_other_text_is() {
        for character in (0..128).map(char::from) {
            let text = format!("{character}Ada{character}{character}LIND 1{character}");
            assert_eq!(Words::of(&text).0, Words::of(&format!("{text}…")).0);
        }
    }
}
