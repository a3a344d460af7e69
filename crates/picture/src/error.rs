//! Why a file gives no photo. Each message names the next step.

use std::io;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error(
        "This file is not a JPEG, PNG, GIF, TIFF, WebP, AVIF or BMP picture. Check that it is the right file."
    )]
    NotAPicture,
    #[error(
        "This is a JPEG 2000 file, which neither Flickr nor a browser reads. Use a JPEG or TIFF copy."
    )]
    Jpeg2000,
    #[error(
        "The picture's file is cut short or damaged. Check it in a picture viewer, and replace it."
    )]
    Damaged,
    #[error("The picture's file could not be read. If it was moved or changed, choose it again.")]
    Unreadable,
    #[error(
        "This TIFF uses {0}, which Vitrine does not read. Save a copy as JPEG, or as an RGB TIFF with LZW."
    )]
    Unsupported(&'static str),
    #[error("The picture has more than {} megapixels, the most that Vitrine reduces in its format. Use a smaller copy.", .0 / 1_000_000)]
    TooManyPixels(u64),
    #[error(
        "The picture is more than {0} pixels wide or high, the most that Vitrine reduces. Use a smaller copy."
    )]
    TooWide(u32),
}

/// Decoders read through [`io::Read`], so an error of ours may come back inside one of theirs.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or(Self::Damaged)
    }
}
