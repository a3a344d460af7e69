//! Perceptual hashes: the signs of a picture's 63 broadest waves. There is one for each way in which it may be trimmed.

use std::f32::consts::PI;

use super::Sketch;
use super::plane::{Frame, Plane};

/// The edges are left out, since a scan's border is not the picture's.
const MARGIN: f32 = 0.04;
/// In hundredths, from the left, top, right and bottom. The first is no trim.
const TRIMS: [[u8; 4]; 13] = [
    [0, 0, 0, 0],
    [4, 4, 4, 4],
    [8, 8, 8, 8],
    [7, 0, 0, 0],
    [0, 7, 0, 0],
    [0, 0, 7, 0],
    [0, 0, 0, 7],
    [6, 0, 6, 0],
    [0, 6, 0, 6],
    [7, 7, 0, 0],
    [0, 7, 7, 0],
    [0, 0, 7, 7],
    [7, 0, 0, 7],
];
const GRID: usize = 24;
const WAVES: usize = 8;
/// Unrelated pictures differ in about 32 bits. No slight trim gets further than this, so no trims are tried.
const HOPELESS: u32 = 27;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Hashes([u64; TRIMS.len()]);

impl Sketch {
    pub fn hashes(&self) -> Hashes {
        let plane = Plane::of(self).blurred(1);
        let waves: [[f32; GRID]; WAVES] = std::array::from_fn(|wave| {
            std::array::from_fn(|at| (PI * wave as f32 * (at as f32 + 0.5) / GRID as f32).cos())
        });
        Hashes(TRIMS.map(|trim| hash(&plane.grid(frame(trim), GRID), &waves)))
    }
}

impl Hashes {
    /// Pictures that are further apart than this are not worth laying over each other.
    pub const NEAR: u32 = 16;
    /// Nine in ten copies of one picture are within this.
    pub const VERY_NEAR: u32 = 11;

    /// In how many bits they differ, at the trim of either that fits best.
    pub fn distance(&self, other: &Self) -> u32 {
        let bits = |a: u64, b: u64| (a ^ b).count_ones();
        let untrimmed = bits(self.0[0], other.0[0]);
        if untrimmed > HOPELESS {
            return untrimmed;
        }
        let trimmed = self.0.iter().zip(&other.0);
        trimmed.fold(untrimmed, |least, (own, others)| {
            least
                .min(bits(*own, other.0[0]))
                .min(bits(self.0[0], *others))
        })
    }

    pub fn to_text(self) -> String {
        self.0.map(|hash| format!("{hash:016x}")).join(" ")
    }

    pub fn from_text(text: &str) -> Option<Self> {
        let hashes: Option<Vec<u64>> = text
            .split(' ')
            .map(|hash| u64::from_str_radix(hash, 16).ok())
            .collect();
        hashes?.try_into().ok().map(Self)
    }
}

fn frame(trim: [u8; 4]) -> Frame {
    let [left, top, right, bottom] =
        trim.map(|side| MARGIN + f32::from(side) / 100.0 * (1.0 - 2.0 * MARGIN));
    [left, top, 1.0 - right, 1.0 - bottom]
}

fn hash(grid: &[f32], waves: &[[f32; GRID]; WAVES]) -> u64 {
    let mut bits = 0;
    for across in waves {
        let rows = Vec::from_iter(
            grid.chunks(GRID)
                .map(|row| row.iter().zip(across).map(|(a, b)| a * b).sum::<f32>()),
        );
        for down in waves {
            let strength: f32 = rows.iter().zip(down).map(|(a, b)| a * b).sum();
            bits = bits << 1 | u64::from(strength > 0.0);
        }
    }
    bits
}
