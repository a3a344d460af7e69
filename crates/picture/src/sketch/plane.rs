//! A sketch as numbers that can be blurred, turned and read between the cells.

use super::{SIDE, Sketch};

#[derive(Clone)]
pub(super) struct Plane(Vec<f32>);

/// Left, top, right and bottom, where the whole picture runs from 0 to 1.
pub(super) type Frame = [f32; 4];

impl Plane {
    pub(super) fn of(sketch: &Sketch) -> Self {
        Self(sketch.0.iter().copied().map(f32::from).collect())
    }

    /// What is left of shapes between these two sizes. Shading across the picture and its grain both go.
    pub(super) fn band(&self, finest: usize, coarsest: usize) -> Self {
        let (fine, coarse) = (self.blurred(finest), self.blurred(coarsest));
        Self(
            fine.0
                .iter()
                .zip(coarse.0)
                .map(|(fine, coarse)| fine - coarse)
                .collect(),
        )
    }

    /// Each cell becomes a mean in which those within `reach` count, the nearer the more.
    pub(super) fn blurred(&self, reach: usize) -> Self {
        let across = |plane: &Self| {
            Self::from_fn(|x, y| {
                let (mut sum, mut weights) = (0.0, 0.0);
                for other in x.saturating_sub(reach)..SIDE.min(x + reach + 1) {
                    let weight = (reach + 1 - other.abs_diff(x)) as f32;
                    (sum, weights) = (sum + weight * plane.0[y * SIDE + other], weights + weight);
                }
                sum / weights
            })
        };
        across(&across(self).transposed()).transposed()
    }

    pub(super) fn transposed(&self) -> Self {
        Self::from_fn(|x, y| self.0[x * SIDE + y])
    }

    pub(super) fn mirrored(&self) -> Self {
        Self::from_fn(|x, y| self.0[y * SIDE + SIDE - 1 - x])
    }

    /// `count` by `count` values, evenly spread over the frame. Beyond its edges a picture repeats them.
    pub(super) fn grid(&self, [left, top, right, bottom]: Frame, count: usize) -> Vec<f32> {
        let places = |from: f32, to: f32| {
            Vec::from_iter((0..count).map(|step| {
                let at =
                    (from + (to - from) * (step as f32 + 0.5) / count as f32) * SIDE as f32 - 0.5;
                let at = at.clamp(0.0, SIDE as f32 - 1.001);
                (at as usize, at.fract())
            }))
        };
        let (columns, mut values) = (places(left, right), Vec::with_capacity(count * count));
        for (y, down) in places(top, bottom) {
            let (upper, lower) = (&self.0[y * SIDE..], &self.0[(y + 1) * SIDE..]);
            values.extend(columns.iter().map(|&(x, across)| {
                let between = |row: &[f32]| row[x] + (row[x + 1] - row[x]) * across;
                between(upper) + (between(lower) - between(upper)) * down
            }));
        }
        values
    }

    fn from_fn(value: impl Fn(usize, usize) -> f32) -> Self {
        Self(
            (0..SIDE * SIDE)
                .map(|at| value(at % SIDE, at / SIDE))
                .collect(),
        )
    }
}
