//! Patterns written as in PHP, `/.../flags`, run by the `regex` crate.

mod engine;
mod translate;

use std::fmt;

use crate::fault::UnplacedFault;
pub use engine::{Matcher, PatternEngine, PatternRefusal, regex_engine, use_pattern_engine};
use translate::translate;

const MAX_LENGTH: usize = 4000;

#[derive(Clone)]
pub(crate) struct Pattern(Matcher);

impl fmt::Debug for Pattern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Pattern")
    }
}

impl Pattern {
    pub fn new(source: &str) -> Result<Self, UnplacedFault> {
        let start = source.len() - source.trim_start().len();
        Self::trimmed(source.trim()).map_err(|fault| fault.shifted(start))
    }

    fn trimmed(source: &str) -> Result<Self, UnplacedFault> {
        let whole = |message: &str| UnplacedFault::new(0..source.len(), message);
        if source.len() > MAX_LENGTH {
            return Err(whole(
                "This pattern is longer than 4,000 characters. Split it over several filters.",
            ));
        }
        let end = closing_delimiter(source)?;
        let (body, flags) = (&source[1..end], &source[end + 1..]);
        if let Some((at, flag)) = flags
            .char_indices()
            .find(|(_, flag)| !"imsxuADSU".contains(*flag))
        {
            let delimiter = &source[end..=end];
            let message = format!(
                "Only the letters i, m, s, x and u may follow the closing {delimiter}. For a {delimiter} inside the pattern, write \\{delimiter}."
            );
            return Err(UnplacedFault::new(at..at + flag.len_utf8(), message).shifted(end + 1));
        }
        let translation = translate(body, flags).map_err(|fault| fault.shifted(1))?;
        engine::compile(&translation.text).map(Self).map_err(|refusal| match refusal {
            PatternRefusal::Syntax(span, reason) => {
                let message = format!(
                    "The pattern cannot be read here ({reason}). To match one of ( ) [ ] * + ? itself, put \\ before it."
                );
                match translation.origin(span) {
                    Some(span) => UnplacedFault::new(span, message).shifted(1),
                    None => whole(&message),
                }
            }
            PatternRefusal::TooLarge => whole("This pattern is too large to run. Use smaller repeat counts."),
            PatternRefusal::NotLoaded => whole(
                "The part of Vitrine that runs patterns has not been loaded yet. \
                 If this stays, check your connection and reload the page.",
            ),
        })
    }

    pub fn matches(&self, value: &str) -> bool {
        self.0(value)
    }
}

/// The byte offset of the delimiter that ends the pattern at the start of `source`.
pub(crate) fn closing_delimiter(source: &str) -> Result<usize, UnplacedFault> {
    let bytes = source.as_bytes();
    let Some(&open) = bytes
        .first()
        .filter(|b| b.is_ascii_punctuation() && **b != b'\\')
    else {
        return Err(UnplacedFault::new(
            0..source.len(),
            "Write the pattern between slashes, like /^Harbour/ or /harbour/i.",
        ));
    };
    let close = match open {
        b'(' => b')',
        b'[' => b']',
        b'{' => b'}',
        b'<' => b'>',
        other => other,
    };
    let (mut at, mut depth) = (1, 0_usize);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\\' => at += 1,
            _ if byte == close && depth == 0 => return Ok(at),
            _ if byte == close => depth -= 1,
            _ if byte == open => depth += 1,
            _ => {}
        }
        at += 1;
    }
    let message = format!(
        "This pattern starts with {} and needs a {} at its end. Patterns look like /^Harbour/.",
        char::from(open),
        char::from(close)
    );
    Err(UnplacedFault::new(0..source.len(), message))
}
