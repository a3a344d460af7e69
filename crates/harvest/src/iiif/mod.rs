//! The IIIF Image and Presentation APIs, versions 2 and 3.

mod image;
mod manifest;
mod text;

use serde_json::Value;

pub(crate) use self::image::ImageService;
pub(crate) use self::manifest::{Canvas, canvases};
pub(crate) use self::text::text_in;

/// The address of a resource, in either version.
fn id(resource: &Value) -> Option<&str> {
    resource
        .as_str()
        .or(resource["id"].as_str())
        .or(resource["@id"].as_str())
}
