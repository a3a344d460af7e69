//! A file in, a clean and credited photo out.
//!
//! [`prepare`] takes every piece of embedded metadata out of a picture, but its orientation and colour profile, and
//! writes the photo's own credit in. A JPEG, PNG or GIF keeps its pixels byte for byte. A TIFF is decoded row by
//! row and reduced, so that its size does not decide how much memory that takes.

mod directory;
mod error;
mod exif;
mod fingerprint;
mod input;
mod lanczos;
mod metadata;
mod reduce;
mod rewrite;
mod sketch;
mod tiff;

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use serde::{Deserialize, Serialize};

pub use self::error::Error;
pub use self::fingerprint::Fingerprint;
pub use self::input::File;
use self::input::Input;
pub use self::reduce::Reduction;
pub use self::rewrite::Piece;
pub use self::sketch::{Closeness, Hashes, Sketch};

/// The largest file that Flickr takes.
const MAX_PHOTO_BYTES: u64 = 200 << 20;
/// A browser decodes a picture whole, at four bytes a pixel.
const MAX_BROWSER_PIXELS: u64 = 250_000_000;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// The most pixels that the longer side may have.
    pub limit: u32,
    pub caption: Caption,
    /// By how many degrees it is to be turned clockwise. The browser does that, as it decodes it for a [`Reduction`].
    #[serde(default)]
    pub turn: u16,
}

/// What is written into the file. An empty text is left out.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Caption {
    pub title: String,
    pub creators: Vec<String>,
    pub rights: String,
    pub link: String,
    /// When it was taken, as `YYYY-MM-DD HH:MM:SS`.
    pub taken: Option<String>,
    /// Latitude and longitude.
    pub place: Option<(f64, f64)>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Outcome {
    Ready(Prepared),
    /// The picture is over the limit, or in a format that Flickr refuses, and a browser can decode it.
    /// The caller has it do so, and gives the rows to a [`Reduction`].
    NeedsReducing,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Prepared {
    /// The new file, from start to end.
    pub pieces: Vec<Piece>,
    pub extension: &'static str,
    pub size: (u32, u32),
    pub fingerprint: Fingerprint,
}

pub fn prepare(file: &dyn File, request: &Request) -> Result<Outcome, Error> {
    let mut work = pin!(prepare_with_pauses(file, request));
    loop {
        if let Poll::Ready(outcome) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return outcome;
        }
    }
}

/// The same, but pending now and then while a TIFF is read. It can be polled again at once. A browser frees the bytes
/// that it has handed over only during such pauses, and would otherwise hold much of a master.
pub async fn prepare_with_pauses(file: &dyn File, request: &Request) -> Result<Outcome, Error> {
    let input = Input::new(file);
    let head = input.bytes(0, input.length().min(16))?;
    let prepared = match head.as_slice() {
        [0xff, 0xd8, 0xff, ..] => rewrite::jpeg(&input, &request.caption)?,
        [0x89, b'P', b'N', b'G', ..] => rewrite::png(&input, &request.caption)?,
        [b'G', b'I', b'F', b'8', ..] => rewrite::gif(&input, &request.caption)?,
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => {
            tiff::to_jpeg(&input, request).await?
        }
        [b'B', b'M', ..] => return Ok(Outcome::NeedsReducing),
        head if head.starts_with(b"RIFF") && head.get(8..12) == Some(b"WEBP") => {
            return Ok(Outcome::NeedsReducing);
        }
        [_, _, _, _, b'j', b'P', ..] | [0xff, 0x4f, 0xff, 0x51, ..] => return Err(Error::Jpeg2000),
        head if head.get(4..11) == Some(b"ftypavi") => return Ok(Outcome::NeedsReducing),
        _ => return Err(Error::NotAPicture),
    };
    let (width, height) = prepared.size;
    if width == 0 || height == 0 {
        Err(Error::Damaged)
    } else if width.max(height) <= request.limit && prepared.length() <= MAX_PHOTO_BYTES {
        Ok(Outcome::Ready(prepared))
    } else if u64::from(width) * u64::from(height) > MAX_BROWSER_PIXELS {
        Err(Error::TooManyPixels(MAX_BROWSER_PIXELS))
    } else {
        Ok(Outcome::NeedsReducing)
    }
}

impl Prepared {
    /// The whole new file, given the whole of the old one.
    pub fn assemble(&self, original: &[u8]) -> Vec<u8> {
        let bytes = self.pieces.iter().map(|piece| match piece {
            Piece::New(bytes) => bytes.as_slice(),
            Piece::Kept(range) => &original[range.start as usize..range.end as usize],
        });
        Vec::from_iter(bytes).concat()
    }

    fn length(&self) -> u64 {
        let lengths = self.pieces.iter().map(|piece| match piece {
            Piece::New(bytes) => bytes.len() as u64,
            Piece::Kept(range) => range.end - range.start,
        });
        lengths.sum()
    }
}
