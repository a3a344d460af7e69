//! Tells whether two pictures are one, through another size, another tone and a slight trim.
//!
//! A [`Sketch`] is a tiny grey copy. Its [`Hashes`] find the few near ones among many, and [`Sketch::compare`] then
//! lays two over each other.
//!
//! There is a hash for each likely trim. Two pictures are the same only if no patch stands out once they fit best, as
//! a passer-by does. They differ only if no turn, mirror or large part fits either.

mod hashes;
mod overlay;
mod plane;

use serde::{Deserialize, Serialize};

pub use self::hashes::Hashes;

/// A sketch is a square of so many cells each way, whatever the picture's shape.
const SIDE: usize = 48;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Sketch(Vec<u8>);

/// How two pictures compare. The journal stores it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Closeness {
    Different,
    /// Neither plainly different nor much alike.
    Unclear,
    /// There is too little to be seen in them to tell.
    Blank,
    /// Much alike, as a retouched copy is, or the same street a minute later.
    Alike,
    Same,
}

impl Sketch {
    /// `rgba` has four bytes a pixel, row by row. `None` if it is not of that size.
    pub fn of_pixels(width: usize, height: usize, rgba: &[u8]) -> Option<Self> {
        if width == 0 || height == 0 || width.checked_mul(height)?.checked_mul(4)? != rgba.len() {
            return None;
        }
        let grey = |pixel: &[u8]| {
            0.299 * f32::from(pixel[0]) + 0.587 * f32::from(pixel[1]) + 0.114 * f32::from(pixel[2])
        };
        let rows = Vec::from_iter(
            rgba.chunks(width * 4)
                .map(|row| averaged(&Vec::from_iter(row.chunks(4).map(grey)))),
        );
        let mut cells = vec![0; SIDE * SIDE];
        for x in 0..SIDE {
            for (y, level) in averaged(&Vec::from_iter(rows.iter().map(|row| row[x])))
                .into_iter()
                .enumerate()
            {
                cells[y * SIDE + x] = level.round() as u8;
            }
        }
        Some(Self(cells))
    }

    pub fn from_bytes(bytes: Vec<u8>) -> Option<Self> {
        (bytes.len() == SIDE * SIDE).then_some(Self(bytes))
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }
}

/// Each cell has the mean of the stretch of `line` that it covers.
fn averaged(line: &[f32]) -> [f32; SIDE] {
    let length = line.len();
    std::array::from_fn(|cell| {
        // In these units a pixel is `SIDE` long, and a cell `length`.
        let (start, end) = (cell * length, (cell + 1) * length);
        let covered =
            |at: usize| line[at] * (end.min((at + 1) * SIDE) - start.max(at * SIDE)) as f32;
        (start / SIDE..end.div_ceil(SIDE)).map(covered).sum::<f32>() / length as f32
    })
}
