//! Rewrites a file's metadata without touching its pixels. Each format has a list of the parts that stay, so that
//! a part that nobody here has heard of is left out.

mod gif;
mod jpeg;
mod png;

use std::ops::Range;

pub(crate) use self::gif::gif;
pub(crate) use self::jpeg::{jpeg, jpeg_metadata};
pub(crate) use self::png::png;

/// Part of the new file. Most of that is kept from the old, which need not pass through memory for it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece {
    New(Vec<u8>),
    Kept(Range<u64>),
}

fn keep(pieces: &mut Vec<Piece>, range: Range<u64>) {
    match pieces.last_mut() {
        Some(Piece::Kept(last)) if last.end == range.start => last.end = range.end,
        _ => pieces.push(Piece::Kept(range)),
    }
}

fn kept(pieces: &[Piece]) -> impl Iterator<Item = Range<u64>> {
    pieces.iter().filter_map(|piece| match piece {
        Piece::Kept(range) => Some(range.clone()),
        Piece::New(_) => None,
    })
}
