//! Reduces a picture with a Lanczos filter as its rows arrive, holding only the few that are being summed.

use std::collections::VecDeque;
use std::f64::consts::PI;

const LOBES: f64 = 3.0;

pub(crate) struct Reducer {
    channels: usize,
    columns: Vec<Weights>,
    rows: Vec<Weights>,
    /// The sums for the new rows that have been begun, at the old width.
    sums: VecDeque<Vec<f32>>,
    levels: Vec<f32>,
    rows_taken: usize,
    rows_made: usize,
    pixels: Vec<u8>,
}

/// How much each of a run of old pixels adds to one new pixel.
struct Weights {
    first: usize,
    values: Vec<f32>,
}

impl Reducer {
    /// Neither side of `to` is longer than that of `from`.
    pub(crate) fn new(from: (usize, usize), to: (usize, usize), channels: usize) -> Self {
        Self {
            channels,
            columns: weights(from.0, to.0),
            rows: weights(from.1, to.1),
            sums: VecDeque::new(),
            levels: Vec::new(),
            rows_taken: 0,
            rows_made: 0,
            pixels: Vec::new(),
        }
    }

    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    pub(crate) fn push(&mut self, row: &[u8]) {
        let y = self.rows_taken;
        self.rows_taken += 1;
        self.levels.resize(row.len(), 0.0);
        for (level, byte) in self.levels.iter_mut().zip(row) {
            *level = f32::from(*byte);
        }
        while self
            .rows
            .get(self.rows_made + self.sums.len())
            .is_some_and(|weights| weights.first <= y)
        {
            // One more, so that the last pixel can be read four levels at a time like the others.
            self.sums.push_back(vec![0.0; row.len() + 1]);
        }
        for (sum, weights) in self.sums.iter_mut().zip(&self.rows[self.rows_made..]) {
            let weight = weights.values[y - weights.first];
            for (sum, level) in sum.iter_mut().zip(&self.levels) {
                *sum += weight * level;
            }
        }
        while self
            .rows
            .get(self.rows_made)
            .is_some_and(|weights| weights.first + weights.values.len() == y + 1)
            && let Some(sum) = self.sums.pop_front()
        {
            self.rows_made += 1;
            self.narrow(&sum);
        }
    }

    pub(crate) fn finish(self) -> Vec<u8> {
        self.pixels
    }

    /// Adds one new row, from its sum at the old width.
    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    fn narrow(&mut self, sum: &[f32]) {
        for Weights { first, values } in &self.columns {
            let (old, mut pixel) = (&sum[first * self.channels..], [0.5_f32; 4]);
            if self.channels == 1 {
                pixel[0] += old
                    .iter()
                    .zip(values)
                    .map(|(level, weight)| level * weight)
                    .sum::<f32>();
            } else {
                for (levels, weight) in old.windows(4).step_by(self.channels).zip(values) {
                    pixel =
                        std::array::from_fn(|channel| pixel[channel] + weight * levels[channel]);
                }
            }
            self.pixels
                .extend(&pixel.map(|level| level as u8)[..self.channels]);
        }
    }
}

fn weights(from: usize, to: usize) -> Vec<Weights> {
    let scale = from as f64 / to as f64;
    let reach = if from == to { 0.5 } else { LOBES * scale };
    let for_pixel = |at: usize| {
        let centre = (at as f64 + 0.5) * scale;
        let (first, end) = (
            (centre - reach + 0.5) as usize,
            from.min((centre + reach + 0.5) as usize),
        );
        let values =
            Vec::from_iter((first..end).map(|old| lanczos((old as f64 + 0.5 - centre) / scale)));
        let total: f64 = values.iter().sum();
        Weights {
            first,
            values: values.iter().map(|value| (value / total) as f32).collect(),
        }
    };
    (0..to).map(for_pixel).collect()
}

fn lanczos(distance: f64) -> f64 {
    let sinc = |x: f64| {
        if x == 0.0 {
            1.0
        } else {
            (PI * x).sin() / (PI * x)
        }
    };
    sinc(distance) * sinc(distance / LOBES)
}
