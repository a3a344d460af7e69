//! Turns the first page of a TIFF into a JPEG.
//!
//! The `tiff` crate decodes a strip only whole, and many masters are a single strip. So rows are streamed here,
//! through the same decompressors, and only the reduced picture is ever in memory.

mod chunks;
mod colour;
mod fax;
mod layout;
mod rows;

use self::colour::Colours;
use self::layout::Layout;
use crate::directory::Directory;
use crate::input::Input;
use crate::lanczos::Reducer;
use crate::reduce::{Pixels, within};
use crate::rewrite::jpeg_metadata;
use crate::{Error, Prepared, Request};

const SUBFILE_TYPE: u16 = 254;
const RESOLUTION: [u16; 2] = [282, 283];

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

    let pixels = Pixels {
        levels: &pixels,
        size,
        is_grey: colours.channels() == 1,
        profile,
    };
    pixels.into_jpeg(jpeg_metadata(directory.orientation(), &request.caption))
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
    within((width, height), limit)
}
