//! A small Omeka Classic site under `/omeka/`: no sets, and file addresses among the identifiers.

use std::sync::LazyLock;

use super::{
    images,
    oai::{OAI_DC, Provider},
};
use crate::{
    catalogue::{Catalogue, LocatedItem},
    exchange::{Call, Reply},
    page::page,
    world::World,
};

pub const OAI_PATH: &str = "/omeka/oai-pmh-repository/request";
const NAME: &str = "Glen Orra Heritage Room";

/// An item with several files is kept as a compound object.
static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
    let spec = serde_json::from_str(include_str!("../../collections/omeka.json"));
    let mut catalogue = Catalogue::default();
    catalogue
        .put("omeka", spec.expect("the Omeka items are valid JSON"))
        .expect("the Omeka items are valid");
    catalogue
});

pub fn answer(world: &World, call: &Call) -> Option<Reply> {
    match call.segments().as_slice() {
        _ if call.path == OAI_PATH => Some(oai(world, call)),
        ["omeka", "files", rendition, file] => {
            let found = CATALOGUE.find("omeka", file.strip_suffix(".jpg")?)?;
            let longest = match *rendition {
                "original" => u32::MAX,
                "fullsize" => 800,
                "thumbnails" | "square_thumbnails" => 200,
                _ => return None,
            };
            Some(images::picture(
                world,
                &found,
                images::within(found.item.master.size, longest),
            ))
        }
        ["omeka", "items", "show", id] => {
            Some(page(NAME, CATALOGUE.find("omeka", id)?.title(), ""))
        }
        ["omeka"] => Some(page(
            NAME,
            NAME,
            "<p>A practice site in the manner of Omeka.</p>",
        )),
        _ => None,
    }
}

fn oai(world: &World, call: &Call) -> Reply {
    let site = format!("{}/omeka", world.origins.repository);
    let links = |found: &LocatedItem| {
        let files = found
            .pages()
            .into_iter()
            .map(|file| format!("{site}/files/original/{}.jpg", file.pointer));
        [format!("{site}/items/show/{}", found.pointer)]
            .into_iter()
            .chain(files)
            .collect()
    };
    let provider = Provider {
        name: NAME,
        catalogue: &CATALOGUE,
        formats: &[OAI_DC],
        has_sets: false,
        gives_hidden: false,
        page_size: world.switches.oai_page_size as usize,
        wants_prefix_with_token: world.switches.oai_prefix_with_token,
        identifier: &|found| format!("oai:heritage.example:{}", found.pointer),
        links: &links,
    };
    provider.answer(call)
}
