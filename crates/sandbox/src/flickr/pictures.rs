//! The photos' own files, at `/pictures/ID`, and at `/pictures/ID/PIXELS` for a smaller copy.

use crate::{
    account::photo::{FileFormat, Painted},
    exchange::{Call, Reply},
    picture::{JpegSpec, Master},
    world::World,
};

const LARGEST: u32 = 1024;
const NO_PICTURE: &str = "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 8 6\">\
    <path d=\"M0 0h8v6H0z\" fill=\"#cfd6d8\"/><path d=\"M1 5l2-3 1.500 2 1-1L7 5z\" fill=\"#9aa7ab\"/></svg>";

/// A file that was uploaded is given as it came, whatever size is asked for.
pub fn answer(world: &World, call: &Call) -> Option<Reply> {
    let segments = call.segments();
    let photo = world.account.photo(segments.get(1)?)?;
    if let Some(painted) = &photo.painted {
        let longest = segments
            .get(2)
            .and_then(|pixels| pixels.parse().ok())
            .unwrap_or(LARGEST);
        return paint(world, painted, longest.clamp(16, LARGEST));
    }
    Some(match (&photo.file.kept, photo.file.format) {
        (Some(bytes), FileFormat::Jpg) => Reply::new(200, "image/jpeg", bytes.to_vec()),
        (Some(bytes), FileFormat::Png) => Reply::new(200, "image/png", bytes.to_vec()),
        (Some(bytes), FileFormat::Gif) => Reply::new(200, "image/gif", bytes.to_vec()),
        _ => Reply::new(200, "image/svg+xml", NO_PICTURE),
    })
}

fn paint(world: &World, painted: &Painted, longest: u32) -> Option<Reply> {
    let (alias, pointer) = painted.item.split_once('/')?;
    let mut master = match world.catalogue.find(alias, pointer) {
        Some(found) => found.item.master.clone(),
        None => Master::varied(alias, pointer.parse().ok()?),
    };
    master.reprint = painted.reprint;
    let (width, height) = master.size;
    let size = [width, height].map(|side| (side * longest / width.max(height)).max(1));
    Some(Reply::picture(JpegSpec::new(
        &master,
        size.into(),
        painted.item.clone(),
    )))
}
