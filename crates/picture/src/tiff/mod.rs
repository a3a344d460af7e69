//! Turns the first page of a TIFF into a JPEG.
//!
//! The `tiff` crate decodes a strip only whole, and many masters are a single strip. So rows are streamed here,
//! through the same decompressors, and only the reduced picture is ever in memory.

mod chunks;
mod colour;
mod layout;
mod reduce;
mod rows;

use jpeg_encoder::{ColorType, Encoder, SamplingFactor};

use self::colour::Colours;
use self::layout::Layout;
use self::reduce::Reducer;
use crate::directory::Directory;
use crate::input::Input;
use crate::rewrite::jpeg_metadata;
use crate::{Error, Piece, Prepared, Request};

const QUALITY: u8 = 92;
/// Whatever the limit, the JPEG has no more pixels than this, which bounds the memory that it takes.
const MAX_JPEG_PIXELS: f64 = 100e6;
const SUBFILE_TYPE: u16 = 254;
const RESOLUTION: [u16; 2] = [282, 283];
/// A JPEG from the encoder starts with its signature and a JFIF segment, which must stay first.
const JFIF_END: usize = 20;

pub(crate) async fn to_jpeg(input: &Input<'_>, request: &Request) -> Result<Prepared, Error> {
    let directory = first_page(input)?;
    let layout = Layout::read(&directory)?;
    let colours = Colours::read(&directory, &layout)?;
    let size = reduced_size(&directory, &layout, request.limit);

    let mut reducer = Reducer::new((layout.width, layout.height), size, colours.channels());
    let mut pixels = Vec::new();
    rows::each_row(input, &layout, |samples| {
        reducer.push(colours.pixels(samples, &mut pixels))
    })
    .await?;
    let (pixels, profile) = colours.for_display(reducer.finish());

    let mut jpeg = Vec::new();
    let mut encoder = Encoder::new(&mut jpeg, QUALITY);
    encoder.set_sampling_factor(SamplingFactor::F_1_1);
    if let Some(profile) = profile {
        encoder
            .add_icc_profile(profile)
            .map_err(|_| Error::Damaged)?;
    }
    let kind = if colours.channels() == 1 {
        ColorType::Luma
    } else {
        ColorType::Rgb
    };
    encoder
        .encode(&pixels, size.0 as u16, size.1 as u16, kind)
        .map_err(|_| Error::Damaged)?;
    jpeg.splice(
        JFIF_END..JFIF_END,
        jpeg_metadata(directory.orientation(), &request.caption),
    );
    Ok(Prepared {
        pieces: vec![Piece::New(jpeg)],
        extension: "jpg",
        size: (size.0 as u32, size.1 as u32),
    })
}

/// Some scanners put a small copy before the page itself.
fn first_page<'a>(input: &'a Input<'a>) -> Result<Directory<'a>, Error> {
    let is_small_copy = |directory: &Directory| matches!(directory.number(SUBFILE_TYPE), Ok(Some(kind)) if kind & 1 == 1);
    let first = Directory::first(input)?;
    if is_small_copy(&first)
        && let Some(second) = first.following()?.filter(|second| !is_small_copy(second))
    {
        return Ok(second);
    }
    Ok(first)
}

fn reduced_size(directory: &Directory, layout: &Layout, limit: u32) -> (usize, usize) {
    let (mut width, mut height) = (layout.width as f64, layout.height as f64);
    // A fax has twice as many dots across as down, and a JPEG's pixels are shown square.
    if let [Some(across), Some(down)] = RESOLUTION.map(|tag| directory.fraction(tag)) {
        match across / down {
            ratio @ 1.02..4.0 => width /= ratio,
            ratio @ 0.25..0.98 => height *= ratio,
            _ => {}
        }
    }
    let limit = f64::from(limit.min(u16::MAX.into()));
    let scale = (limit / width.max(height))
        .min((MAX_JPEG_PIXELS / (width * height)).sqrt())
        .min(1.0);
    [width, height]
        .map(|side| (side * scale).round().max(1.0) as usize)
        .into()
}
