//! Decodes a file that does not say which encoding it is in.

use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};
use vitrine_record::TableNote;
use vitrine_text::{Decoder, EncodingNote, decode_text};

use crate::Error;

/// With fewer accented letters than this, one Latin alphabet cannot be told from another.
const ENOUGH_LETTERS: usize = 30;

struct Encodings;

impl Decoder for Encodings {
    fn decode(&self, label: &str, bytes: &[u8]) -> Option<String> {
        Some(
            Encoding::for_label(label.as_bytes())?
                .decode(bytes)
                .0
                .into_owned(),
        )
    }
}

pub(crate) fn decode(bytes: &[u8], notes: &mut Vec<TableNote>) -> Result<String, Error> {
    let unknown = |_| {
        Error::WrongKind(
            "in an encoding that Vitrine does not know",
            "Save it as UTF-8.",
        )
    };
    let (text, note) = decode_text(bytes, None, &Encodings).map_err(unknown)?;
    let encoding = (note == Some(EncodingNote::Guessed)).then(|| guess(bytes));
    let Some(encoding) = encoding.filter(|encoding| *encoding != WINDOWS_1252) else {
        notes.extend(note.map(TableNote::Encoding));
        return Ok(text.into_owned());
    };
    notes.push(TableNote::DetectedEncoding(encoding.name().into()));
    Ok(encoding.decode(bytes).0.into_owned())
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let count = |test: fn(&[u8]) -> bool| bytes.windows(2).filter(|pair| test(pair)).count();
    // A Mac keeps its small accented letters where Windows has next to none.
    let as_on_a_mac = count(|pair| {
        pair[0].is_ascii_alphabetic() && matches!(pair[1], 0x86..=0x90 | 0x98 | 0x9a | 0x9d | 0x9f)
    });
    let as_on_windows = count(|pair| pair[1] >= 0xe0);
    let in_utf_8 = bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|character| !character.is_ascii())
        .count();
    let others = bytes
        .utf8_chunks()
        .filter(|chunk| !chunk.invalid().is_empty())
        .count();
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&bytes[..bytes.len().min(1 << 20)], false);
    let detected = detector.guess(None, false);
    // Other alphabets have whole words of such bytes.
    let is_latin = count(|pair| !pair[0].is_ascii() && !pair[1].is_ascii()) * 3
        < count(|pair| !pair[1].is_ascii());
    match () {
        // UTF-8 with a few cells pasted in from elsewhere.
        _ if in_utf_8 > others => WINDOWS_1252,
        _ if is_latin && as_on_a_mac > as_on_windows => MACINTOSH,
        _ if is_latin && others < ENOUGH_LETTERS || others < 4 => WINDOWS_1252,
        _ => detected,
    }
}
