//! A directory of tags, as TIFF, BigTIFF and EXIF have them.

use std::collections::HashMap;

use crate::Error;
use crate::input::Input;

const ORIENTATION: u16 = 274;
/// Far more strips or tiles than any picture within the limits has.
const MAX_NUMBERS: u64 = 1 << 22;

pub(crate) struct Directory<'a> {
    input: &'a Input<'a>,
    pub(crate) is_little_endian: bool,
    /// The bytes in an offset: 4, or 8 in a BigTIFF.
    word: u64,
    entries: HashMap<u16, Entry>,
    next: u64,
}

struct Entry {
    /// The bytes in each of its values.
    size: u64,
    count: u64,
    start: u64,
}

impl<'a> Directory<'a> {
    pub(crate) fn first(input: &'a Input<'a>) -> Result<Self, Error> {
        let head = input.bytes(0, 4)?;
        let word = if head[2..].contains(&43) { 8 } else { 4 };
        let mut before = Self {
            input,
            is_little_endian: head[0] == b'I',
            word,
            entries: HashMap::new(),
            next: 0,
        };
        before.next = before.decode(&input.bytes(word, word)?);
        before.following()?.ok_or(Error::Damaged)
    }

    pub(crate) fn following(&self) -> Result<Option<Self>, Error> {
        if self.next == 0 {
            return Ok(None);
        }
        let (word, count_size) = (self.word as usize, if self.word == 8 { 8 } else { 2 });
        let count = self
            .decode(&self.input.bytes(self.next, count_size)?)
            .min(u16::MAX.into());
        let (start, entry_size) = (self.next + count_size, 4 + 2 * self.word);
        let table = self.input.bytes(start, count * entry_size)?;
        let mut entries = HashMap::new();
        for (number, entry) in (0..).zip(table.chunks_exact(entry_size as usize)) {
            let size: u64 = match self.decode(&entry[2..4]) {
                1 | 2 | 6 | 7 => 1,
                3 | 8 => 2,
                4 | 9 | 11 | 13 => 4,
                _ => 8,
            };
            let count = self.decode(&entry[4..4 + word]);
            let start = if size.saturating_mul(count) <= self.word {
                start + number * entry_size + 4 + self.word
            } else {
                self.decode(&entry[4 + word..])
            };
            entries.insert(
                self.decode(&entry[..2]) as u16,
                Entry { size, count, start },
            );
        }
        // Some writers leave the last offset out.
        let next = self
            .input
            .bytes(start + count * entry_size, self.word)
            .map_or(0, |bytes| self.decode(&bytes));
        Ok(Some(Self {
            entries,
            next,
            ..*self
        }))
    }

    pub(crate) fn bytes(&self, tag: u16) -> Result<Option<Vec<u8>>, Error> {
        let entry = self.entries.get(&tag);
        entry
            .map(|entry| {
                self.input
                    .bytes(entry.start, entry.size.saturating_mul(entry.count))
            })
            .transpose()
    }

    /// Empty if the tag is absent.
    pub(crate) fn numbers(&self, tag: u16) -> Result<Vec<u64>, Error> {
        let Some(entry) = self.entries.get(&tag) else {
            return Ok(Vec::new());
        };
        if entry.count > MAX_NUMBERS {
            return Err(Error::Damaged);
        }
        let bytes = self.input.bytes(entry.start, entry.size * entry.count)?;
        Ok(bytes
            .chunks_exact(entry.size as usize)
            .map(|number| self.decode(number))
            .collect())
    }

    pub(crate) fn number(&self, tag: u16) -> Result<Option<u64>, Error> {
        Ok(self.numbers(tag)?.first().copied())
    }

    pub(crate) fn fraction(&self, tag: u16) -> Option<f64> {
        let bytes = self.bytes(tag).ok()??;
        let [above, below] =
            [bytes.get(..4)?, bytes.get(4..8)?].map(|half| self.decode(half) as f64);
        (above > 0.0 && below > 0.0).then(|| above / below)
    }

    /// How the picture is to be turned, unless it is upright as it is.
    pub(crate) fn orientation(&self) -> Option<u8> {
        let orientation = self.number(ORIENTATION).ok()??;
        (2..=8).contains(&orientation).then_some(orientation as u8)
    }

    fn decode(&self, bytes: &[u8]) -> u64 {
        let join = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
        if self.is_little_endian {
            bytes.iter().rev().fold(0, join)
        } else {
            bytes.iter().fold(0, join)
        }
    }
}

/// The orientation in a block of EXIF.
pub(crate) fn orientation_in(exif: Vec<u8>) -> Option<u8> {
    Directory::first(&Input::new(&exif)).ok()?.orientation()
}
