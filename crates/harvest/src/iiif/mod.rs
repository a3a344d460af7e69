//! The IIIF Image and Presentation APIs, versions 2 and 3.

mod address;
mod collection;
mod image;
mod manifest;
mod text;

use serde_json::Value;

pub use self::address::{IiifAddress, iiif_address};
pub(crate) use self::collection::{Kind, Member, kind_of, members};
pub(crate) use self::image::ImageService;
pub(crate) use self::manifest::{Canvas, NoPicture, canvases};
pub(crate) use self::text::{languages_of, text_in, values_in};
use crate::endpoint::{Endpoint, RetryPolicy, fetchable};
use crate::error::Error;
use crate::web::Web;

/// Fetches a document, through the relay if the page may not read it.
pub(crate) async fn fetch(
    web: &impl Web,
    url: &str,
    relay: Option<&str>,
    policy: RetryPolicy,
) -> Result<Value, Error> {
    let direct = Endpoint::new(fetchable(url, web.is_https()), None);
    match direct
        .json(
            web,
            "",
            if relay.is_some() {
                RetryPolicy::PROBE
            } else {
                policy
            },
        )
        .await
    {
        Err(Error::Unreachable) if relay.is_some() => {
            Endpoint::new(url.to_owned(), relay)
                .json(web, "", RetryPolicy::FULL)
                .await
        }
        json => json,
    }
}

/// The address of a resource, in either version.
pub(crate) fn id(resource: &Value) -> Option<&str> {
    resource
        .as_str()
        .or(resource["id"].as_str())
        .or(resource["@id"].as_str())
}
