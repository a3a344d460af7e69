//! Decodes a file that does not say which encoding it is in.

use encoding_rs::{Encoding, WINDOWS_1252};
use oem_cp::code_table::{DECODING_TABLE_CP437, DECODING_TABLE_CP850, DECODING_TABLE_CP852};
use vitrine_record::{ReadAs, Table, TableNote};
use vitrine_text::{Decoder, EncodingNote, decode_text};

use crate::Error;

/// Those that the user can choose. The journal stores these names.
const OFFERED: [&str; 15] = [
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "windows-1255",
    "windows-1256",
    "windows-1257",
    "ISO-8859-2",
    "macintosh",
    "DOS-850",
    "DOS-852",
    "DOS-437",
    "IBM866",
    "KOI8-R",
];
/// chardetng knows the web's encodings and no others, and needs more than a few letters. So its choice gives way
/// to the first of these that makes fewer words that cannot be right.
const RIVALS: [&str; 6] = [
    "windows-1252",
    "windows-1250",
    "macintosh",
    "DOS-850",
    "DOS-852",
    "DOS-437",
];
/// An encoding is guessed from the first so many bytes of the lines that are not plain ASCII.
const SAMPLED: usize = 256 << 10;

struct Encodings;

impl Decoder for Encodings {
    fn decode(&self, label: &str, bytes: &[u8]) -> Option<String> {
        let table = match label {
            "DOS-437" => &DECODING_TABLE_CP437,
            "DOS-850" => &DECODING_TABLE_CP850,
            "DOS-852" => &DECODING_TABLE_CP852,
            _ => {
                return Some(
                    Encoding::for_label(label.as_bytes())?
                        .decode(bytes)
                        .0
                        .into_owned(),
                );
            }
        };
        Some(oem_cp::decode_string_complete_table(bytes, table))
    }
}

/// `table` is told of a guess, and of what else could be chosen.
pub(crate) fn decode(bytes: &[u8], wish: &ReadAs, table: &mut Table) -> Result<String, Error> {
    let unknown = || {
        Error::WrongKind(
            "in an encoding that Vitrine does not know",
            "Save it as UTF-8.",
        )
    };
    let (text, note) = decode_text(bytes, None, &Encodings).map_err(|_| unknown())?;
    if note != Some(EncodingNote::Guessed) {
        table.notes.0.extend(note.map(TableNote::Encoding));
        return Ok(text.into_owned());
    }
    let guessed = guess(bytes);
    table.alternatives = OFFERED.map(str::to_owned).into();
    table
        .alternatives
        .extend((!OFFERED.contains(&guessed)).then(|| guessed.to_owned()));
    let chosen = wish
        .encoding
        .clone()
        .filter(|name| table.alternatives.contains(name));
    table.notes.0.extend(
        chosen
            .is_none()
            .then(|| TableNote::DetectedEncoding(guessed.into())),
    );
    let name = table
        .read_as
        .encoding
        .insert(chosen.unwrap_or_else(|| guessed.into()));
    decode_as(bytes, name).ok_or_else(unknown)
}

/// The Western encoding may be mixed with UTF-8, as in a file with cells that were pasted in from elsewhere.
pub(crate) fn decode_as(bytes: &[u8], name: &str) -> Option<String> {
    if name == WINDOWS_1252.name() {
        return Some(decode_text(bytes, None, &Encodings).ok()?.0.into_owned());
    }
    Encodings.decode(name, bytes)
}

fn guess(bytes: &[u8]) -> &'static str {
    let lines = bytes
        .split_inclusive(|byte| matches!(byte, b'\n' | b'\r'))
        .filter(|line| !line.is_ascii());
    let sample = Vec::from_iter(lines.flatten().copied().take(SAMPLED));
    let in_utf_8 = sample
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|letter| !letter.is_ascii());
    if in_utf_8.count()
        > sample
            .utf8_chunks()
            .filter(|chunk| !chunk.invalid().is_empty())
            .count()
    {
        return WINDOWS_1252.name();
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&sample, sample.len() < SAMPLED);
    let detected = detector.guess(None, false).name();
    let misreadings = |name: &&str| {
        Encodings
            .decode(name, &sample)
            .map_or(usize::MAX, |text| oddities(&text))
    };
    [detected]
        .into_iter()
        .chain(RIVALS)
        .min_by_key(misreadings)
        .unwrap_or(detected)
}

/// How many of its characters no writer would have put where they stand.
fn oddities(text: &str) -> usize {
    let characters = Vec::from_iter([' '].into_iter().chain(text.chars()).chain([' ']));
    let is_letter = |character: char| character.is_alphabetic() && !"ƒˆˇªºµ".contains(character);
    let is_odd = |&[before, own, after]: &[char; 3]| match own {
        _ if own.is_ascii() => before.is_lowercase() && !before.is_ascii() && own.is_uppercase(),
        _ if own.is_control() || own == char::REPLACEMENT_CHARACTER => true,
        _ if own.is_uppercase()
            && (before.is_lowercase() || before.is_uppercase() && after.is_lowercase()) =>
        {
            true
        }
        // Such as "Ł5" for "£5".
        _ if own.is_uppercase() && !is_letter(before) && after.is_ascii_digit() => true,
        // Greek, Cyrillic and so on, within a Latin word.
        '\u{370}'..='\u{6ff}' => before.is_ascii_alphabetic() || after.is_ascii_alphabetic(),
        _ if is_letter(own) || "’´–—…\u{a0}\u{ad}".contains(own) || own >= '\u{3000}' => {
            false
        }
        '“' | '‘' | '„' | '«' | '»' | '”' | '©' | '®' | '™' | '°' | 'º' | 'ª' | '²' | '¿' | '¡' => {
            is_letter(before) && is_letter(after)
        }
        _ => is_letter(before) || is_letter(after),
    };
    characters
        .array_windows()
        .filter(|window| is_odd(window))
        .count()
}
