//! Both generations of CONTENTdm's IIIF service: `info.json`, images and manifests.

use serde_json::{Value, json};

use super::images;
use crate::{
    catalogue::LocatedItem,
    exchange::{Call, Reply},
    switches::Generation,
    world::World,
};

const PDF_PAGES: u32 = 3;

pub fn answer(world: &World, call: &Call) -> Option<Reply> {
    let path = percent_encoding::percent_decode_str(&call.path).decode_utf8_lossy();
    let parts: Vec<&str> = path.split('/').skip(1).collect();
    let ((alias, pointer), rest) = match (world.switches.generation, parts.as_slice()) {
        (
            Generation::Iiif2,
            ["iiif", "2", id, rest @ ..] | ["digital", "iiif", "2", id, rest @ ..],
        ) => (id.split_once(':')?, rest),
        (
            Generation::Iiif1,
            ["digital", "iiif-info", alias, pointer, rest @ ..]
            | ["iiif", "info", alias, pointer, rest @ ..],
        ) if rest == ["manifest.json"] => ((*alias, *pointer), rest),
        (Generation::Iiif1, ["digital", "iiif", alias, pointer, rest @ ..]) => {
            ((*alias, *pointer), rest)
        }
        _ => return None,
    };
    let found = world.catalogue.find(alias, pointer)?;
    let item = &found.item;
    Some(match rest {
        ["manifest.json"] => Reply::json(&manifest(world, call, &found)),
        [_, _, _, _] if item.is_compound() => images::no_bytes(),
        _ if !item.is_image() && !item.is_pdf() => Reply::text(501, "Unsupported source format"),
        _ if item.is_pdf()
            && call
                .number("page")
                .is_some_and(|page: u32| page > PDF_PAGES) =>
        {
            Reply::text(400, "Page index out of bounds")
        }
        ["info.json"] => Reply::json(&info(world, call, &found)),
        [
            "full",
            size,
            "0",
            "default.jpg" | "native.jpg" | "color.jpg",
        ] => image(world, &found, size),
        _ => Reply::text(
            400,
            "The practice server gives the full region, unrotated, as default.jpg",
        ),
    })
}

fn service(world: &World, call: &Call, found: &LocatedItem) -> String {
    match world.switches.generation {
        Generation::Iiif1 => format!("{}/digital/iiif/{}", call.origin, found.label()),
        _ => format!(
            "{}/iiif/2/{}:{}",
            call.origin, found.collection.alias, found.pointer
        ),
    }
}

fn level(world: &World) -> String {
    let level = if world.switches.generation == Generation::Iiif1 {
        1
    } else {
        2
    };
    format!("http://iiif.io/api/image/2/level{level}.json")
}

fn max_area(world: &World, found: &LocatedItem) -> u64 {
    let (width, height) = found.item.master.size;
    world
        .switches
        .iiif_max_area
        .unwrap_or(4 * u64::from(width) * u64::from(height))
}

fn info(world: &World, call: &Call, found: &LocatedItem) -> Value {
    let (width, height) = images::stated_size(world, found);
    let features = match world.switches.generation {
        Generation::Iiif1 => {
            json!({ "formats": ["jpg"], "supports": ["sizeByW", "sizeByPct", "cors"] })
        }
        _ => json!({
            "formats": ["jpg"], "maxArea": max_area(world, found),
            "supports": ["sizeByW", "sizeByH", "sizeByPct", "sizeByWh", "sizeByConfinedWh", "sizeAboveFull", "cors"],
        }),
    };
    json!({
        "@context": "http://iiif.io/api/image/2/context.json", "@id": service(world, call, found),
        "protocol": "http://iiif.io/api/image", "width": width, "height": height, "profile": [level(world), features],
    })
}

fn image(world: &World, found: &LocatedItem, size: &str) -> Reply {
    let master = found.item.master.size;
    let Some((width, height)) = requested(size, master) else {
        return Reply::text(400, "Invalid size");
    };
    let area = u64::from(width) * u64::from(height);
    if world.switches.generation == Generation::Iiif1 {
        let known = size == "full" || size.starts_with("pct:") || size.ends_with(',');
        if !known || width > master.0 {
            return Reply::text(501, "Not implemented");
        }
    } else if width > 2 * master.0 || height > 2 * master.1 {
        return Reply::text(
            403,
            "Requests for scales in excess of 200% are not allowed.",
        );
    } else if area > max_area(world, found) && size == "max" {
        let scale = (max_area(world, found) as f64 / area as f64).sqrt();
        let shrink = |side: u32| ((f64::from(side) * scale) as u32).max(1);
        return images::picture(world, found, (shrink(width), shrink(height)));
    } else if area > max_area(world, found) {
        return Reply::text(
            403,
            "The requested pixel area exceeds the maximum threshold.",
        );
    }
    images::picture(world, found, (width, height))
}

fn requested(size: &str, master: (u32, u32)) -> Option<(u32, u32)> {
    let positive = |text: &str| text.parse::<u32>().ok().filter(|side| *side > 0);
    let across = |text| Some(f64::from(positive(text)?) / f64::from(master.0));
    let down = |text| Some(f64::from(positive(text)?) / f64::from(master.1));
    let scale = match size.split_once([',', ':']) {
        None if size == "full" || size == "max" => 1.0,
        None => return None,
        Some(("pct", percent)) => percent.parse::<f64>().ok().filter(|p| *p > 0.0)? / 100.0,
        Some((width, "")) => across(width)?,
        Some(("", height)) => down(height)?,
        Some((width, height)) => match width.strip_prefix('!') {
            Some(width) => across(width)?.min(down(height)?),
            None => return positive(width).zip(positive(height)),
        },
    };
    Some(images::scaled(master, scale))
}

fn manifest(world: &World, call: &Call, found: &LocatedItem) -> Value {
    let canvas = |page: &LocatedItem| {
        let (id, (width, height)) = (service(world, call, page), images::stated_size(world, page));
        json!({
            "@id": format!("{id}/canvas/c0"), "@type": "sc:Canvas", "label": page.title(), "width": width, "height": height,
            "images": [{
                "@type": "oa:Annotation", "motivation": "sc:painting", "on": format!("{id}/canvas/c0"),
                "resource": {
                    "@id": format!("{id}/full/full/0/default.jpg"), "@type": "dctypes:Image", "format": "image/jpeg",
                    "width": width, "height": height,
                    "service": { "@context": "http://iiif.io/api/image/2/context.json", "@id": id, "profile": level(world) },
                },
            }],
        })
    };
    let canvases: Value = found
        .pages()
        .iter()
        .filter(|page| page.item.is_image() || page.item.is_pdf())
        .map(canvas)
        .collect();
    let metadata: Value = found
        .public_values()
        .map(|(field, value)| json!({ "label": field.name, "value": value }))
        .collect();
    json!({
        "@context": "http://iiif.io/api/presentation/2/context.json", "@type": "sc:Manifest",
        "@id": format!("{}/manifest.json", service(world, call, found)), "label": found.title(), "metadata": metadata,
        "sequences": [{ "@type": "sc:Sequence", "canvases": canvases }],
    })
}
