//! Lays one sketch over another, moves its edges until they fit best, and judges what is left between them.

use super::plane::{Frame, Plane};
use super::{Closeness, Sketch};

/// The part of the smaller picture that is compared. Its border may be a mount, or a scanner's lid.
const INNER: Frame = [0.07, 0.07, 0.93, 0.93];
/// The first fit is by broad shapes on a coarse grid, and the second by details on a fine one.
const COARSE: usize = 14;
const FINE: usize = 36;
/// A difference in one place is looked for in squares of so many cells of the fine grid.
const PATCH: usize = 3;
const MOST_MOVES: usize = 8;

/// In levels of grey: a picture with less detail is blank.
const LEAST_DETAIL: f32 = 1.2;
/// Correlations of the details.
const SAME: f32 = 0.93;
const STRIKING: f32 = 0.92;
const ALIKE: f32 = 0.85;
const DIFFERENT: f32 = 0.6;
/// In the same picture no patch differs by more than this, where 1 is the picture's usual detail.
const WORST_PATCH: f32 = 0.8;
/// A picture whose details are spread less evenly than this is mostly bare paper, as a letter or a card's back is.
/// Two of those may differ only in their writing, which a sketch barely shows, so their patches must fit more closely.
const LEAST_SPREAD: f32 = 0.57;
const WORST_PATCH_ON_PAPER: f32 = 0.35;

/// A sketch's broad shapes and its details.
#[derive(Clone)]
struct Layers {
    shapes: Plane,
    details: Plane,
    is_blank: bool,
}

#[derive(Clone, Copy)]
struct Fit {
    correlation: f32,
    worst_patch: f32,
    is_paper: bool,
}

impl Sketch {
    pub fn is_blank(&self) -> bool {
        Layers::of(self).is_blank
    }

    /// Whether the two are the same or strikingly alike, for a pair of which nothing else is known. It is the quicker.
    pub fn resembles(&self, other: &Self) -> Option<Closeness> {
        let (own, other) = (Layers::of(self), Layers::of(other));
        if own.is_blank || other.is_blank {
            return None;
        }
        let fit = either_way(&own, &other, &[INNER]);
        fit.closeness().filter(|_| fit.correlation >= STRIKING)
    }

    /// Before it calls them different, it also tries one turned, mirrored, or as a large part of the other.
    pub fn compare(&self, other: &Self) -> Closeness {
        let (own, other) = (Layers::of(self), Layers::of(other));
        match (own.is_blank, other.is_blank) {
            (true, true) => Closeness::Blank,
            (false, false) => own.compare(other),
            // A dark or faded copy still has the shapes of its picture.
            _ if own.compare(other) == Closeness::Different => Closeness::Different,
            _ => Closeness::Blank,
        }
    }
}

impl Layers {
    fn compare(&self, other: Self) -> Closeness {
        let upright = either_way(self, &other, &[INNER]);
        if let Some(closeness) = upright.closeness() {
            return closeness;
        }
        let mut best = either_way(self, &other, &parts())
            .correlation
            .max(upright.correlation);
        let mut turned = other;
        // Taking turns, these two steps go through every way in which a print can lie on a scanner.
        for step in [Plane::mirrored, Plane::transposed]
            .into_iter()
            .cycle()
            .take(7)
        {
            (turned.shapes, turned.details) = (step(&turned.shapes), step(&turned.details));
            best = best.max(either_way(self, &turned, &[INNER]).correlation);
        }
        match best {
            ALIKE.. => Closeness::Alike,
            DIFFERENT.. => Closeness::Unclear,
            _ => Closeness::Different,
        }
    }

    fn of(sketch: &Sketch) -> Self {
        let plane = Plane::of(sketch);
        let details = plane.band(1, 4);
        // Further in than the rest, so that the blur of a dark border does not count.
        let detail = strength(&details.grid([0.16, 0.16, 0.84, 0.84], FINE));
        Self {
            shapes: plane.band(3, 10),
            details,
            is_blank: detail < LEAST_DETAIL,
        }
    }

    /// Finds `part` in this one, beginning from the best of `starts`.
    fn find(&self, part: &Self, starts: &[Frame]) -> Fit {
        let (shapes, details) = (
            part.shapes.grid(INNER, COARSE),
            part.details.grid(INNER, FINE),
        );
        let by_shapes = |frame| correlation(&self.shapes.grid(frame, COARSE), &shapes);
        let by_details = |frame| correlation(&self.details.grid(frame, FINE), &details);
        let rough = improved(best_of(starts, by_shapes), &[0.04, 0.02], by_shapes);
        // A border misleads the broad shapes, so the place where they began gets a second chance.
        let frame = improved(
            best_of(&[rough, starts[0]], by_details),
            &[0.02, 0.008, 0.003],
            by_details,
        );
        let found = self.details.grid(frame, FINE);
        Fit {
            correlation: correlation(&found, &details),
            worst_patch: worst_patch(&found, &details),
            is_paper: spread(&details) < LEAST_SPREAD,
        }
    }
}

impl Fit {
    fn closeness(self) -> Option<Closeness> {
        // Where all the rest fits closely, a lesser difference already means that something else is in the picture.
        let usual = (2.0 - 2.0 * self.correlation).max(0.0).sqrt();
        let most = if self.is_paper {
            WORST_PATCH_ON_PAPER
        } else {
            WORST_PATCH
        };
        match self.correlation {
            SAME.. if self.worst_patch <= most.min(0.25 + 4.0 * usual) => Some(Closeness::Same),
            ALIKE.. => Some(Closeness::Alike),
            _ => None,
        }
    }
}

/// Either may be the one that was trimmed.
fn either_way(a: &Layers, b: &Layers, starts: &[Frame]) -> Fit {
    let (one, other) = (a.find(b, starts), b.find(a, starts));
    if one.correlation >= other.correlation {
        one
    } else {
        other
    }
}

/// Frames of a half to three quarters of the width and the height, all over the picture.
fn parts() -> Vec<Frame> {
    let spans = [0.45, 0.55, 0.65, 0.75, 0.86].map(|length| {
        [0.0, 0.25, 0.5, 0.75, 1.0].map(|place| {
            let start = 0.05 + (0.9 - length) * place;
            (start, start + length)
        })
    });
    let spans = spans.as_flattened();
    Vec::from_iter(spans.iter().flat_map(|&(left, right)| {
        spans
            .iter()
            .map(move |&(top, bottom)| [left, top, right, bottom])
    }))
}

fn best_of(frames: &[Frame], score: impl Fn(Frame) -> f32) -> Frame {
    let scored = frames.iter().map(|frame| (score(*frame), *frame));
    scored
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(INNER, |(_, frame)| frame)
}

/// Moves one edge at a time, by ever smaller steps, for as long as that raises the score.
fn improved(mut frame: Frame, steps: &[f32], score: impl Fn(Frame) -> f32) -> Frame {
    let mut best = score(frame);
    for step in steps {
        for _ in 0..MOST_MOVES {
            let before = best;
            for (edge, shift) in (0..4).flat_map(|edge| [(edge, *step), (edge, -step)]) {
                let mut moved = frame;
                moved[edge] += shift;
                // A small enough part of one picture fits some part of any other.
                let is_large = moved[2] - moved[0] > 0.4 && moved[3] - moved[1] > 0.4;
                let scored = if is_large { score(moved) } else { best };
                if scored > best {
                    (best, frame) = (scored, moved);
                }
            }
            if best == before {
                break;
            }
        }
    }
    frame
}

fn product(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn strength(values: &[f32]) -> f32 {
    (product(values, values) / values.len() as f32)
        .sqrt()
        .max(f32::EPSILON)
}

/// 1 where every cell has as much detail as any other, and towards 0 where a few have it all.
fn spread(values: &[f32]) -> f32 {
    values.iter().map(|value| value.abs()).sum::<f32>() / values.len() as f32 / strength(values)
}

fn correlation(a: &[f32], b: &[f32]) -> f32 {
    product(a, b) / a.len() as f32 / strength(a) / strength(b)
}

/// Another tone makes details stronger in one place and weaker in another, so each patch gets a gain of its own.
fn worst_patch(a: &[f32], b: &[f32]) -> f32 {
    let usual = [strength(a), strength(b)];
    let corners = (0..=FINE - PATCH).flat_map(|y| (0..=FINE - PATCH).map(move |x| y * FINE + x));
    let difference = |corner: usize| {
        let [a, b] =
            [(a, usual[0]), (b, usual[1])].map(|(values, usual)| -> [f32; PATCH * PATCH] {
                std::array::from_fn(|at| values[corner + at / PATCH * FINE + at % PATCH] / usual)
            });
        let gain = (product(&a, &b) / product(&a, &a).max(f32::EPSILON)).clamp(0.5, 2.0);
        let rest: [f32; PATCH * PATCH] = std::array::from_fn(|at| b[at] - gain * a[at]);
        strength(&rest) / gain.max(1.0)
    };
    corners.map(difference).fold(0.0, f32::max)
}
