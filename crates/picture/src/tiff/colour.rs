//! What a TIFF's samples mean as colours.

use moxcms::{ColorProfile, TransformOptions};

use super::layout::{Layout, Photometric};
use crate::Error;
use crate::directory::Directory;

const COLOUR_MAP: u16 = 320;
const INK_SET: u16 = 332;
const EXTRA_SAMPLES: u16 = 338;
const PROFILE: u16 = 34675;
/// A JPEG holds a profile in at most 255 segments.
const MAX_PROFILE: usize = 255 * 65_000;

pub(super) struct Colours {
    samples: usize,
    /// Grey has 1, RGB 3 and CMYK 4.
    channels: usize,
    /// For a palette, the colour of each value of the first sample.
    palette: Vec<[u8; 3]>,
    /// For anything else, the level from 0 to 255 of each value.
    levels: Vec<u8>,
    /// The value that stands for the whole of a sample.
    full: u32,
    alpha: Option<Alpha>,
    /// The samples are the channels' levels as they are.
    is_plain: bool,
    profile: Option<Vec<u8>>,
}

#[derive(Clone, Copy)]
struct Alpha {
    sample: usize,
    is_premultiplied: bool,
}

impl Colours {
    pub(super) fn read(directory: &Directory, layout: &Layout) -> Result<Self, Error> {
        let (colour_samples, channels, space) = match layout.photometric {
            Photometric::WhiteIsZero | Photometric::BlackIsZero => (1, 1, b"GRAY"),
            Photometric::Palette => (1, 3, b"RGB "),
            Photometric::Rgb | Photometric::YCbCr => (3, 3, b"RGB "),
            Photometric::Cmyk if directory.number(INK_SET)?.is_none_or(|inks| inks == 1) => {
                (4, 4, b"CMYK")
            }
            Photometric::Cmyk => return Err(Error::Unsupported("inks other than CMYK")),
        };
        if layout.samples < colour_samples {
            return Err(Error::Damaged);
        }
        // An extra sample of no stated kind, such as a scanner's infrared, is no transparency.
        let extras = (colour_samples..layout.samples).zip(directory.numbers(EXTRA_SAMPLES)?);
        let alpha = extras.into_iter().find(|(_, kind)| matches!(kind, 1 | 2));
        let alpha = alpha.map(|(sample, kind)| Alpha {
            sample,
            is_premultiplied: kind == 1,
        });
        let full = (1_u32 << layout.bits.min(8)) - 1;
        let is_inverted = layout.photometric == Photometric::WhiteIsZero;
        let level =
            |value: u32| (if is_inverted { full - value } else { value } * 255 / full) as u8;
        let palette = if layout.photometric == Photometric::Palette {
            palette(directory, layout)?
        } else {
            Vec::new()
        };
        Ok(Self {
            samples: layout.samples,
            channels,
            is_plain: full == 255
                && !is_inverted
                && palette.is_empty()
                && layout.samples == channels,
            palette,
            levels: (0..=full).map(level).collect(),
            full,
            alpha,
            profile: directory.bytes(PROFILE)?.filter(|profile| {
                profile.len() <= MAX_PROFILE && profile.get(16..20) == Some(space)
            }),
        })
    }

    pub(super) fn channels(&self) -> usize {
        self.channels
    }

    /// A row's levels, channel by channel, with anything transparent laid on white.
    pub(super) fn pixels<'a>(&self, row: &'a [u8], pixels: &'a mut Vec<u8>) -> &'a [u8] {
        if self.is_plain {
            return row;
        }
        pixels.clear();
        for samples in row.chunks_exact(self.samples) {
            let start = pixels.len();
            match self.palette.get(usize::from(samples[0])) {
                Some(colour) => pixels.extend(colour),
                None => pixels.extend(
                    samples[..self.channels]
                        .iter()
                        .map(|value| self.levels[usize::from(*value)]),
                ),
            }
            if let Some(Alpha {
                sample,
                is_premultiplied,
            }) = self.alpha
            {
                let cover = u32::from(samples[sample]) * 255 / self.full;
                let paper = if self.channels == 4 { 0 } else { 255 - cover };
                for level in &mut pixels[start..] {
                    let own = if is_premultiplied {
                        u32::from(*level)
                    } else {
                        (u32::from(*level) * cover + 127) / 255
                    };
                    *level = (own + paper).min(255) as u8;
                }
            }
        }
        pixels
    }

    /// Grey or RGB levels, and the profile by which to show them. CMYK becomes sRGB.
    pub(super) fn for_display(&self, pixels: Vec<u8>) -> (Vec<u8>, Option<&[u8]>) {
        if self.channels != 4 {
            return (pixels, self.profile.as_deref());
        }
        let by_profile = self
            .profile
            .as_ref()
            .and_then(|profile| inks_by_profile(&pixels, profile));
        (by_profile.unwrap_or_else(|| pure_inks(&pixels)), None)
    }
}

fn palette(directory: &Directory, layout: &Layout) -> Result<Vec<[u8; 3]>, Error> {
    let (map, count) = (directory.numbers(COLOUR_MAP)?, 1_usize << layout.bits);
    if layout.bits > 8 {
        return Err(Error::Unsupported("a palette of over 256 colours"));
    } else if map.len() < 3 * count {
        return Err(Error::Damaged);
    }
    // The levels should have 16 bits, but old writers gave 8.
    let shift = if map.iter().all(|level| *level < 256) {
        0
    } else {
        8
    };
    Ok((0..count)
        .map(|at| [0, 1, 2].map(|channel| (map[channel * count + at] >> shift) as u8))
        .collect())
}

fn inks_by_profile(inks: &[u8], profile: &[u8]) -> Option<Vec<u8>> {
    use moxcms::Layout::{Rgb, Rgba};
    let profile = ColorProfile::new_from_slice(profile).ok()?;
    // Four inks are laid out as RGBA is.
    let transform = profile
        .create_transform_8bit(
            Rgba,
            &ColorProfile::new_srgb(),
            Rgb,
            TransformOptions::default(),
        )
        .ok()?;
    let mut pixels = vec![0; inks.len() / 4 * 3];
    transform.transform(inks, &mut pixels).ok().map(|()| pixels)
}

fn pure_inks(inks: &[u8]) -> Vec<u8> {
    let light =
        |ink: u8, black: u8| ((u32::from(255 - ink) * u32::from(255 - black) + 127) / 255) as u8;
    inks.as_chunks()
        .0
        .iter()
        .flat_map(|&[c, m, y, k]| [c, m, y].map(|ink| light(ink, k)))
        .collect()
}
