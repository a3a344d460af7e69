//! Each collection by IIIF Presentation 3, as another platform would give it: nested, and with images of level 0.

use serde_json::{Value, json};

use super::images;
use crate::{
    catalogue::LocatedItem,
    exchange::{Call, Reply},
    world::World,
};

const IN_A_PART: usize = 10;
const SIZES: [u32; 2] = [320, 1200];

pub fn answer(world: &World, call: &Call) -> Option<Reply> {
    let segments = call.segments();
    let collection = world.catalogue.collection(segments.get(1)?)?;
    let base = format!("{}/presentation/{}", call.origin, collection.alias);
    let records = Vec::from_iter(
        collection
            .pointers(0, |item| item.parent().is_none())
            .filter(|pointer| collection.live(*pointer).is_some()),
    );
    let reference = |kind, path: String, label: &str| json!({"id": format!("{base}/{path}"), "type": kind, "label": {"none": [label]}});
    let listing = |path: &str, items: Value| {
        let mut listing = reference("Collection", path.to_owned(), &collection.name);
        listing["items"] = items;
        listing
    };
    let mut document = match segments[2..] {
        ["collection.json"] => {
            let parts = 0..records.len().div_ceil(IN_A_PART);
            listing(
                "collection.json",
                parts
                    .map(|part| {
                        reference(
                            "Collection",
                            format!("parts/{part}/collection.json"),
                            "Part",
                        )
                    })
                    .collect(),
            )
        }
        ["parts", part, "collection.json"] => {
            let held = records
                .chunks(IN_A_PART)
                .nth(part.parse().ok()?)?
                .iter()
                .filter_map(|pointer| collection.live(*pointer));
            let manifests = held.map(|found| {
                reference(
                    "Manifest",
                    format!("{}/manifest.json", found.pointer),
                    found.title(),
                )
            });
            listing(
                &format!("parts/{part}/collection.json"),
                manifests.collect(),
            )
        }
        [pointer, "manifest.json"] => manifest(&base, &collection.live(pointer.parse().ok()?)?),
        [pointer, "image", "info.json"] => {
            let size = collection.live(pointer.parse().ok()?)?.item.master.size;
            let sizes = SIZES
                .map(|longest| images::within(size, longest))
                .map(|(width, height)| json!({"width": width, "height": height}));
            return Some(Reply::json(&json!({
                "@context": "http://iiif.io/api/image/3/context.json", "id": format!("{base}/{pointer}/image"),
                "type": "ImageService3", "profile": "level0", "width": size.0, "height": size.1, "sizes": sizes,
            })));
        }
        [pointer, "image", "full", size, "0", "default.jpg"] => {
            let found = collection.live(pointer.parse().ok()?)?;
            let master = found.item.master.size;
            let listed = SIZES
                .map(|longest| images::within(master, longest))
                .into_iter()
                .find(|(width, height)| size == format!("{width},{height}"));
            return Some(images::picture(
                world,
                &found,
                listed.or((size == "max").then_some(master))?,
            ));
        }
        _ => return None,
    };
    document["@context"] = "http://iiif.io/api/presentation/3/context.json".into();
    Some(Reply::json(&document))
}

fn manifest(base: &str, found: &LocatedItem) -> Value {
    let canvas = |page: &LocatedItem| {
        let (service, (width, height)) = (
            format!("{base}/{}/image", page.pointer),
            page.item.master.size,
        );
        let body = json!({
            "id": format!("{service}/full/max/0/default.jpg"), "type": if page.item.is_image() { "Image" } else { "Sound" },
            "service": [{"id": service, "type": "ImageService3", "profile": "level0"}],
        });
        json!({
            "id": format!("{base}/{}/canvas", page.pointer), "type": "Canvas", "label": {"none": [page.title()]}, "width": width, "height": height,
            "items": [{"type": "AnnotationPage", "items": [{"type": "Annotation", "motivation": "painting", "body": body}]}],
        })
    };
    let metadata = found
        .public_values()
        .map(|(field, value)| json!({"label": {"en": [field.name]}, "value": {"none": [value]}}));
    json!({
        "id": format!("{base}/{}/manifest.json", found.pointer), "type": "Manifest", "label": {"none": [found.title()]},
        "metadata": Value::from_iter(metadata), "items": Value::from_iter(found.pages().iter().map(canvas)),
        "requiredStatement": {
            "label": {"en": ["Credit"]},
            "value": {"en": ["Courtesy of Skerry Sound Library"], "gd": ["Le cead bho Leabharlann Skerry Sound"]},
        },
    })
}
