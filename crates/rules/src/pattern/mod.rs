//! Patterns written as in PHP, `/.../flags`, run by the `regex` crate.

mod translate;

use regex::{Regex, RegexBuilder};

use crate::fault::UnplacedFault;
use translate::translate;

const MAX_LENGTH: usize = 4000;
/// The largest compiled pattern, in bytes. This bounds the time that a key press in the editor can take.
const MAX_SIZE: usize = 4 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Pattern(Regex);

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
        match RegexBuilder::new(&translation.text)
            .size_limit(MAX_SIZE)
            .build()
        {
            Ok(regex) => Ok(Self(regex)),
            Err(_) => Err(translation.syntax_error().map_or_else(
                || whole("This pattern is too large to run. Use smaller repeat counts."),
                |fault| fault.shifted(1),
            )),
        }
    }

    pub fn matches(&self, value: &str) -> bool {
        self.0.is_match(value)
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
