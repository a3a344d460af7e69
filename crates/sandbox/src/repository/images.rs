//! Thumbnails, and the image addresses that CONTENTdm had before IIIF.

use serde_json::json;

use crate::{
    catalogue::LocatedItem,
    exchange::{Call, Reply},
    picture::JpegSpec,
    switches::Generation::{Ajaxhelper, Getimage, Iiif1, Iiif2},
    world::World,
};

pub fn answer(world: &World, call: &Call) -> Option<Reply> {
    let queried = || {
        world
            .catalogue
            .find(call.text("CISOROOT"), call.text("CISOPTR"))
    };
    match (world.switches.generation, call.segments().as_slice()) {
        (
            Iiif2 | Iiif1 | Ajaxhelper,
            ["utils", "getthumbnail", "collection", alias, "id", pointer],
        )
        | (
            Iiif2 | Iiif1,
            [
                "digital",
                "api",
                "singleitem",
                "collection",
                alias,
                "id",
                pointer,
                "thumbnail",
            ],
        ) => thumbnail(&world.catalogue.find(alias, pointer)?),
        (Getimage, ["cgi-bin", "thumbnail.exe"]) => thumbnail(&queried()?),
        (
            Iiif2,
            [
                "digital",
                "api",
                "singleitem",
                "image",
                alias,
                pointer,
                "default.jpg",
            ],
        ) => {
            let found = world.catalogue.find(alias, pointer)?;
            Some(unless_no_image(&found, || {
                picture(world, &found, within(found.item.master.size, 800))
            }))
        }
        (Ajaxhelper, ["utils", "ajaxhelper"]) if call.get("action").is_none() => {
            let found = queried()?;
            let (width, height) = if found.item.is_image() {
                stated_size(world, &found)
            } else {
                (0, 0)
            };
            let info = json!({ "filename": found.file_name(), "type": found.item.filetype, "width": width, "height": height });
            Some(Reply::json(&json!({ "imageinfo": info })))
        }
        (Ajaxhelper, ["utils", "ajaxhelper"]) | (Getimage, ["cgi-bin", "getimage.exe"]) => {
            let found = queried()?;
            Some(unless_no_image(&found, || cropped(world, call, &found)))
        }
        _ => None,
    }
}

fn unless_no_image(found: &LocatedItem, reply: impl FnOnce() -> Reply) -> Reply {
    if found.item.is_image() {
        reply()
    } else {
        no_bytes()
    }
}

/// An empty JPEG reply, which real servers have been seen to give for a compound object's own image.
pub fn no_bytes() -> Reply {
    Reply::new(200, "image/jpeg", "")
}

fn thumbnail(found: &LocatedItem) -> Option<Reply> {
    let pages = found.pages();
    let master = &pages.first()?.item.master;
    Some(Reply::picture(JpegSpec::new(
        master,
        within(master.size, 320),
        found.label(),
    )))
}

/// `DMSCALE` scales; `DMWIDTH` and `DMHEIGHT` cut off what lies beyond them.
fn cropped(world: &World, call: &Call, found: &LocatedItem) -> Reply {
    let percent = call
        .number("DMSCALE")
        .filter(|percent: &f64| *percent > 0.0)
        .unwrap_or(100.0);
    let size = scaled(found.item.master.size, percent.min(100.0) / 100.0);
    let window = |name, side: u32| {
        call.number(name)
            .filter(|n: &u32| *n > 0)
            .unwrap_or(600)
            .min(side)
    };
    let mut reply = picture(world, found, size);
    if let Some(jpeg_spec) = &mut reply.jpeg_spec {
        jpeg_spec.window = (window("DMWIDTH", size.0), window("DMHEIGHT", size.1));
    }
    reply
}

pub fn picture(world: &World, found: &LocatedItem, size: (u32, u32)) -> Reply {
    let mut jpeg_spec = JpegSpec::new(&found.item.master, size, found.label());
    jpeg_spec.padded_to = world.switches.image_bytes as usize;
    Reply::picture(jpeg_spec)
}

/// The size that the server claims for an item.
pub fn stated_size(world: &World, found: &LocatedItem) -> (u32, u32) {
    scaled(
        found.item.master.size,
        if world.switches.wrong_image_sizes {
            3.0
        } else {
            1.0
        },
    )
}

pub fn scaled((width, height): (u32, u32), scale: f64) -> (u32, u32) {
    let side = |side: u32| ((f64::from(side) * scale).round() as u32).max(1);
    (side(width), side(height))
}

pub fn within(size: (u32, u32), longest: u32) -> (u32, u32) {
    scaled(
        size,
        (f64::from(longest) / f64::from(size.0.max(size.1))).min(1.0),
    )
}
