//! How format 1 read the cells that are read better now. Photos on Flickr have markers that were made from those
//! readings, and are known again by them, so nothing here can change.

use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};

use crate::grid::Grid;
use crate::{delimited, encoding};

/// With fewer accented letters than this, format 1 took any Latin alphabet for the Western one.
const ENOUGH_LETTERS: usize = 30;

/// `text` is the present reading of a file that is not in Unicode.
pub(crate) fn note_misread_letters(bytes: &[u8], text: &str, grid: &mut Grid) {
    let former = encoding::decode_as(bytes, guess(bytes).name()).filter(|former| former != text);
    let Some(Ok(former)) = former.as_deref().map(delimited::read) else {
        return;
    };
    for ((number, cells), (_, former)) in grid.rows.iter().zip(former) {
        let differing = former
            .into_iter()
            .enumerate()
            .filter(|(at, cell)| cells.get(*at) != Some(cell));
        grid.former
            .extend(differing.map(|(at, cell)| ((*number, at), cell)));
    }
}

/// Excel keeps fifteen digits, and a format such as `0000` puts zeros before an identifier.
pub(crate) fn number(number: f64, format: &str) -> String {
    let width = if format.bytes().all(|byte| byte == b'0') {
        format.len()
    } else {
        0
    };
    format!(
        "{:0width$}",
        format!("{number:.14e}").parse().unwrap_or(number)
    )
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
