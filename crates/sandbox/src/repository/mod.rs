//! The practice repository: a CONTENTdm site, with a small Omeka beside it.

mod exports;
mod iiif;
mod images;
mod oai;
mod omeka;
mod pages;
mod presentation;
mod webservices;

pub use oai::{expired_token, no_records};

use crate::{
    endpoint::Endpoint,
    exchange::{Call, Reply},
    world::World,
};

/// The endpoint is told by the path alone, so that another generation's address gets its 404 with the same CORS.
pub fn endpoint(call: &Call) -> Endpoint {
    let has = |parts: &[&str]| parts.iter().any(|part| call.path.contains(part));
    if has(&["/oai/oai.php", "/oai.exe", omeka::OAI_PATH]) {
        Endpoint::Oai
    } else if has(&["/dmwebservices/"]) {
        Endpoint::Dmwebservices
    } else if has(&["/iiif/", "/presentation/"]) && has(&[".json"]) {
        Endpoint::Iiif
    } else if has(&["thumbnail"]) {
        Endpoint::Thumbnails
    } else if has(&[
        "/iiif/",
        "/ajaxhelper",
        "/getimage.exe",
        "/singleitem/image/",
        "/omeka/files/",
        "/presentation/",
        "/scans/",
    ]) {
        Endpoint::Images
    } else {
        Endpoint::Pages
    }
}

pub fn answer(world: &World, endpoint: Endpoint, call: &Call) -> Reply {
    let generation = world.switches.generation;
    let reply = match endpoint {
        _ if call.path.starts_with("/omeka") => omeka::answer(world, call),
        _ if call.path.starts_with("/saved") => exports::answer(world, call),
        _ if call.path.starts_with("/presentation/") => presentation::answer(world, call),
        Endpoint::Oai if call.path == generation.oai_path() => Some(oai::answer(world, call)),
        Endpoint::Dmwebservices if Some(call.path.as_str()) == generation.webservices_path() => {
            Some(webservices::answer(world, call))
        }
        Endpoint::Iiif | Endpoint::Images if call.path.contains("/iiif/") => {
            iiif::answer(world, call)
        }
        Endpoint::Images | Endpoint::Thumbnails => images::answer(world, call),
        Endpoint::Pages => pages::answer(world, call),
        _ => None,
    };
    reply.unwrap_or_else(Reply::not_found)
}
