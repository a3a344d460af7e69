//! Text as runs of letters and runs of digits, so that capitals, accents and punctuation make no difference.

use vitrine_text::plain_letter;

/// Stands for a sequence of pieces.
pub(super) type Key = u64;

#[derive(Clone, Copy)]
pub(super) struct Piece {
    hash: u64,
    pub(super) length: usize,
    pub(super) is_digits: bool,
    /// What stands between it and the piece before.
    pub(super) gap: Gap,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    /// As between "42" and "a".
    None,
    /// One mark such as a hyphen, as within a call number.
    Joint,
    Space,
    /// Punctuation and a space, a bracket, or the start of the text.
    Break,
}

/// FNV-1a's.
const BASIS: u64 = 0xcbf2_9ce4_8422_2325;
const PRIME: u64 = 0x0100_0000_01b3;

pub(super) fn pieces(text: &str) -> Vec<Piece> {
    let (mut pieces, mut gap) = (Vec::<Piece>::new(), Gap::Break);
    for character in text.chars().filter_map(plain_letter) {
        if !character.is_alphanumeric() {
            gap = match (gap, character) {
                (Gap::None, '-' | '_' | '.' | '/' | ':') => Gap::Joint,
                (Gap::None | Gap::Space, ' ') => Gap::Space,
                _ => Gap::Break,
            };
            continue;
        }
        let is_digits = character.is_ascii_digit();
        if gap != Gap::None || pieces.last().is_none_or(|last| last.is_digits != is_digits) {
            pieces.push(Piece {
                hash: BASIS,
                length: 0,
                is_digits,
                gap,
            });
        }
        if let Some(piece) = pieces.last_mut() {
            piece.hash = (piece.hash ^ u64::from(character)).wrapping_mul(PRIME);
            piece.length += 1;
        }
        gap = Gap::None;
    }
    pieces
}

/// Its letters and digits alone, as Flickr keeps a tag.
pub(super) fn squashed(text: &str) -> String {
    text.chars()
        .filter_map(plain_letter)
        .filter(|character| character.is_alphanumeric())
        .collect()
}

/// The key of a sequence that goes on with this piece.
pub(super) fn extended(key: Key, piece: &Piece) -> Key {
    (key.rotate_left(23) ^ piece.hash).wrapping_mul(PRIME)
}

/// Keys of different kinds begin from different values of `start`.
pub(super) fn key_of(start: Key, pieces: &[Piece]) -> Key {
    pieces.iter().fold(start, extended)
}

/// The key of the sequence, and of each that lacks one of its pieces. Two that differ in one word have one in common.
pub(super) fn keys_less_one(start: Key, pieces: &[Piece]) -> impl Iterator<Item = Key> {
    (0..=pieces.len()).map(move |at| {
        key_of(
            key_of(start, &pieces[..at]),
            pieces.get(at + 1..).unwrap_or_default(),
        )
    })
}

/// Whether the pieces from `first` to `last` are a number by themselves. "58-42" is not in "1990-58-42" or "58-42a".
pub(super) fn stand_alone(pieces: &[Piece], first: usize, last: usize) -> bool {
    let start = &pieces[first];
    let goes_back = start.gap == Gap::None || start.gap == Gap::Joint && start.is_digits;
    let goes_on = pieces.get(last + 1).is_some_and(|next| {
        next.gap == Gap::None || next.gap == Gap::Joint && (next.is_digits || next.length == 1)
    });
    !goes_back && !goes_on
}

/// "19-07" becomes "1907".
pub(super) fn without_joints_in_numbers(text: &str) -> String {
    let is_digit = |at: Option<usize>| {
        at.and_then(|at| text.as_bytes().get(at))
            .is_some_and(u8::is_ascii_digit)
    };
    let is_joint = |at: usize, mark: char| {
        "-_./:".contains(mark) && is_digit(at.checked_sub(1)) && is_digit(Some(at + 1))
    };
    text.char_indices()
        .filter(|(at, mark)| !is_joint(*at, *mark))
        .map(|(_, character)| character)
        .collect()
}
