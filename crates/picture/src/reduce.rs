//! Makes the JPEG of a picture that had to be decoded.

use jpeg_encoder::{ColorType, Encoder, SamplingFactor};

use crate::lanczos::Reducer;
use crate::rewrite::jpeg_metadata;
use crate::{Caption, Error, Fingerprint, Piece, Prepared, Request};

const QUALITY: u8 = 92;
/// Whatever the limit, the JPEG has no more pixels than this, which bounds the memory that it takes.
const MAX_JPEG_PIXELS: f64 = 100e6;
/// A JPEG from the encoder starts with its signature and a JFIF segment, which must stay first.
const JFIF_END: usize = 20;

/// Reduces what a browser has decoded. The browser's own reduction gives fine lines a moiré.
pub struct Reduction {
    reducer: Reducer,
    old_width: usize,
    size: (usize, usize),
    caption: Caption,
    row: Vec<u8>,
}

impl Reduction {
    pub fn new(width: u32, height: u32, request: &Request) -> Self {
        let from = (width.max(1) as usize, height.max(1) as usize);
        let size = within((from.0 as f64, from.1 as f64), request.limit);
        Self {
            reducer: Reducer::new(from, size, 3),
            old_width: from.0,
            size,
            caption: request.caption.clone(),
            row: vec![0; 3 * from.0],
        }
    }

    /// Takes the next rows from the top: upright, opaque and in sRGB, at four bytes a pixel.
    pub fn push(&mut self, rows: &[u8]) {
        for row in rows.chunks_exact(4 * self.old_width) {
            for (colour, pixel) in self
                .row
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(row.as_chunks::<4>().0)
            {
                *colour = [pixel[0], pixel[1], pixel[2]];
            }
            self.reducer.push(&self.row);
        }
    }

    pub fn finish(self) -> Result<Prepared, Error> {
        let pixels = Pixels {
            levels: &self.reducer.finish(),
            size: self.size,
            is_grey: false,
            profile: None,
        };
        pixels.into_jpeg(jpeg_metadata(None, &self.caption))
    }
}

pub(crate) struct Pixels<'a> {
    pub(crate) levels: &'a [u8],
    pub(crate) size: (usize, usize),
    pub(crate) is_grey: bool,
    pub(crate) profile: Option<&'a [u8]>,
}

impl Pixels<'_> {
    pub(crate) fn into_jpeg(self, metadata: Vec<u8>) -> Result<Prepared, Error> {
        let mut jpeg = Vec::new();
        let mut encoder = Encoder::new(&mut jpeg, QUALITY);
        encoder.set_sampling_factor(SamplingFactor::F_1_1);
        if let Some(profile) = self.profile {
            encoder
                .add_icc_profile(profile)
                .map_err(|_| Error::Damaged)?;
        }
        let (kind, (width, height)) = (
            if self.is_grey {
                ColorType::Luma
            } else {
                ColorType::Rgb
            },
            self.size,
        );
        encoder
            .encode(self.levels, width as u16, height as u16, kind)
            .map_err(|_| Error::Damaged)?;
        let fingerprint = Fingerprint::of(&jpeg);
        jpeg.splice(JFIF_END..JFIF_END, metadata);
        Ok(Prepared {
            pieces: vec![Piece::New(jpeg)],
            extension: "jpg",
            size: (width as u32, height as u32),
            fingerprint,
        })
    }
}

/// The size to which a picture is reduced, so that its longer side is at most `limit`.
pub(crate) fn within((width, height): (f64, f64), limit: u32) -> (usize, usize) {
    let limit = f64::from(limit.min(u16::MAX.into()));
    let scale = (limit / width.max(height))
        .min((MAX_JPEG_PIXELS / (width * height)).sqrt())
        .min(1.0);
    [width, height]
        .map(|side| (side * scale).round().max(1.0) as usize)
        .into()
}
