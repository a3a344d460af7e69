//! Decodes fax compression, Groups 3 and 4.
//!
//! Some scanners write runs of no length, and code the next row against those. The standard would have such runs
//! dropped, and the crates that we tried do so. libtiff keeps them, and archives have checked their files with
//! libtiff, so they are kept here too. Only the tables of codes are the `fax` crate's.

use std::convert::Infallible;

use fax::BitReader;
use fax::maps::{Mode, black, mode, white};

use super::layout::Fax;

/// A code for this many pixels or more is followed by another of the same colour.
const LONG_RUN: u16 = 64;
/// A row of Group 3 begins after at least so many zeros and a one.
const END_OF_LINE_ZEROS: usize = 11;

/// Rows of bits, with 1 for what a fax calls black. `None` if the codes are damaged or cut short.
pub(super) fn decode(kind: Fax, coded: &[u8], width: usize, rows: usize) -> Option<Vec<u8>> {
    let mut bits = Bits { coded, at: 0 };
    let (mut above, mut row) = (Row::new(width), Row::new(width));
    let mut bitmap = vec![0; width.div_ceil(8) * rows];
    for pixels in bitmap.chunks_mut(width.div_ceil(8)) {
        let refers_to_above = match kind {
            Fax::RunLengths => {
                bits.at = bits.at.next_multiple_of(8);
                false
            }
            Fax::Group3 => bits.pass_end_of_line().map(|()| false)?,
            Fax::Group3InTwoDimensions => bits
                .pass_end_of_line()
                .and_then(|()| bits.bit())
                .map(|bit| !bit)?,
            Fax::Group4 => true,
        };
        row.ends.truncate(1);
        if refers_to_above {
            row.read_changes(&mut bits, &above)?;
        } else {
            row.read_runs(&mut bits)?;
        }
        row.paint(pixels);
        std::mem::swap(&mut above, &mut row);
    }
    (bits.at <= 8 * coded.len()).then_some(bitmap)
}

struct Row {
    width: usize,
    /// Zero, and then where each run ends. Those at odd positions are white.
    ends: Vec<usize>,
}

impl Row {
    fn new(width: usize) -> Self {
        Self {
            width,
            ends: vec![0],
        }
    }

    fn end(&self, run: usize) -> usize {
        self.ends.get(run).copied().unwrap_or(self.width)
    }

    /// Ends the next run at `end`, which it gives back.
    fn push(&mut self, end: usize) -> Option<usize> {
        let has_room = end <= self.width && self.ends.len() <= 4 * self.width + 4;
        has_room.then(|| self.ends.push(end)).map(|()| end)
    }

    /// Reads the length of the next run, which begins at `start`, and gives its end.
    fn read_run(&mut self, bits: &mut Bits, start: usize) -> Option<usize> {
        let mut end = start;
        loop {
            let length = if self.ends.len() % 2 == 1 {
                white::decode(bits)
            } else {
                black::decode(bits)
            }?;
            end += usize::from(length);
            if length < LONG_RUN || end > self.width {
                return self.push(end);
            }
        }
    }

    fn read_runs(&mut self, bits: &mut Bits) -> Option<()> {
        let mut x = 0;
        while x < self.width {
            x = self.read_run(bits, x)?;
            // Here, unlike in a row of changes, libtiff drops a white and a black run that are both empty.
            if self.ends.len() % 2 == 1 && self.ends.ends_with(&[x; 3]) {
                self.ends.truncate(self.ends.len() - 2);
            }
        }
        Some(())
    }

    fn read_changes(&mut self, bits: &mut Bits, above: &Self) -> Option<()> {
        // `guide` is the run of the row above whose end the next code refers to.
        let (mut x, mut guide) = (0, 1);
        while x < self.width {
            while self.ends.len() > 1 && above.end(guide) <= x {
                guide += 2;
            }
            match mode::decode(bits)? {
                Mode::Pass => {
                    x = above.end(guide + 1);
                    guide += 2;
                }
                Mode::Horizontal => {
                    x = self.read_run(bits, x)?;
                    x = self.read_run(bits, x)?;
                }
                Mode::Vertical(shift) => {
                    let end = above.end(guide).checked_add_signed(shift.into());
                    x = self.push(end.filter(|end| *end >= x)?)?;
                    guide = if shift < 0 { guide - 1 } else { guide + 1 };
                }
                Mode::Extension | Mode::EOF => return None,
            }
        }
        Some(())
    }

    fn paint(&self, pixels: &mut [u8]) {
        for white in (1..self.ends.len()).step_by(2) {
            for x in self.end(white)..self.end(white + 1) {
                pixels[x / 8] |= 0x80 >> (x % 8);
            }
        }
    }
}

/// Past its end it gives zeros, which are no code.
struct Bits<'a> {
    coded: &'a [u8],
    at: usize,
}

impl Bits<'_> {
    fn bit(&mut self) -> Option<bool> {
        let bit = self.coded.get(self.at / 8)? & 0x80 >> (self.at % 8) != 0;
        self.at += 1;
        Some(bit)
    }

    /// Some writers leave it out before the first row.
    fn pass_end_of_line(&mut self) -> Option<()> {
        let start = self.at;
        while !self.bit()? {}
        if self.at - start <= END_OF_LINE_ZEROS {
            self.at = Some(start).filter(|start| *start == 0)?;
        }
        Some(())
    }
}

impl BitReader for Bits<'_> {
    type Error = Infallible;

    fn peek(&self, bits: u8) -> Option<u16> {
        let bytes =
            std::array::from_fn(|next| self.coded.get(self.at / 8 + next).copied().unwrap_or(0));
        let word = u32::from_be_bytes(bytes) << (self.at % 8);
        Some(word.checked_shr(32 - u32::from(bits)).unwrap_or(0) as u16)
    }

    fn consume(&mut self, bits: u8) -> Result<(), Infallible> {
        self.at += usize::from(bits);
        Ok(())
    }

    fn bits_to_byte_boundary(&self) -> u8 {
        (self.at.next_multiple_of(8) - self.at) as u8
    }
}
