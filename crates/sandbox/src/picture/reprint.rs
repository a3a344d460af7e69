//! A picture as someone once uploaded it by hand: trimmed, toned, or taken a minute later from the same spot.

use serde::Deserialize;

use super::canvas::{Canvas, Ink};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(default)]
pub struct Reprint {
    /// In hundredths, from the left, top, right and bottom.
    pub trim: [u8; 4],
    pub tone: Tone,
    /// So many people stand in the foreground who are not in the item's picture.
    pub passers_by: u8,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tone {
    #[default]
    Same,
    Grey,
    Sepia,
    Dark,
    Faded,
}

impl Reprint {
    pub fn add_people(self, canvas: &mut Canvas) {
        for _ in 0..self.passers_by {
            let (x, y) = (
                canvas.between(150.0, 850.0),
                canvas.height * canvas.between(0.65, 0.88),
            );
            let coat = Ink::hex(canvas.pick(&[0x14161c, 0xf2ead8]));
            canvas.oval(x, y - 45.0, 20.0, 50.0, coat);
            canvas.oval(x, y - 105.0, 13.0, 15.0, Ink::hex(0xd9b08c));
        }
    }

    /// Gives the pixels that are left, with their width and height.
    pub fn apply(self, pixels: Vec<u8>, width: u16, height: u16) -> (Vec<u8>, u16, u16) {
        if self == Self::default() {
            return (pixels, width, height);
        }
        let cut = |side: usize, length: u16| {
            usize::from(length) * usize::from(self.trim[side].min(40)) / 100
        };
        let columns = cut(0, width)..usize::from(width) - cut(2, width);
        let rows = cut(1, height)..usize::from(height) - cut(3, height);
        let size = (columns.len() as u16, rows.len() as u16);
        let kept = rows
            .flat_map(|y| &pixels.as_chunks::<4>().0[y * usize::from(width)..][columns.clone()]);
        (
            kept.flat_map(|pixel| self.tone.of(*pixel)).collect(),
            size.0,
            size.1,
        )
    }
}

impl Tone {
    fn of(self, pixel: [u8; 4]) -> [u8; 4] {
        let [red, green, blue, _] = pixel.map(|level| f32::from(level) / 255.0);
        let grey = 0.21 * red + 0.72 * green + 0.07 * blue;
        let levels = match self {
            Self::Same => [red, green, blue],
            Self::Grey => [grey; 3],
            Self::Sepia => [grey.powf(0.7), grey.powf(0.95), grey.powf(1.3) * 0.85],
            Self::Dark => [red, green, blue].map(|level| level.powf(1.6)),
            Self::Faded => [red, green, blue].map(|level| 0.35 + level * 0.55),
        };
        let [red, green, blue] = levels.map(|level| (level * 255.0) as u8);
        [red, green, blue, 255]
    }
}
