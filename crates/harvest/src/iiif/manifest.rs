//! The pages of a manifest.

use serde_json::Value;
use vitrine_record::{ImageSource, is_web_address};

use super::id;
use crate::json::one_or_many;

pub(crate) struct Canvas<'a> {
    pub(crate) whole: &'a Value,
    pub(crate) id: String,
    pub(crate) source: Result<ImageSource, NoPicture>,
}

/// Why a canvas gives no picture.
#[derive(Clone, Copy)]
pub(crate) enum NoPicture {
    NotNamed,
    /// It holds sound, video or the like.
    OtherKind,
}

/// `None` if this is no manifest.
pub(crate) fn canvases(manifest: &Value) -> Option<Vec<Canvas<'_>>> {
    let canvases = manifest["items"]
        .as_array()
        .or(manifest["sequences"][0]["canvases"].as_array())?;
    let canvas = |canvas| Canvas {
        id: id(canvas).unwrap_or_default().to_owned(),
        whole: canvas,
        source: source(canvas),
    };
    (manifest["type"] != "Collection").then(|| canvases.iter().map(canvas).collect())
}

impl Canvas<'_> {
    /// Whether it, or anything on it, has an Auth service. A browser on campus may get such a picture unasked.
    pub(crate) fn is_guarded(&self) -> bool {
        names_auth_service(self.whole, false)
    }
}

/// JSON is nested only so deep, since its parser has a limit.
fn names_auth_service(value: &Value, is_service: bool) -> bool {
    match value {
        Value::Array(entries) => entries
            .iter()
            .any(|entry| names_auth_service(entry, is_service)),
        // A bare address may point to one that is described elsewhere.
        Value::String(address) => is_service && address.contains("/auth/"),
        Value::Object(keys) => {
            let says_auth = |key: &&str| {
                let text = value[*key].to_string();
                text.contains("\"Auth") || text.contains("iiif.io/api/auth/")
            };
            is_service
                && ["type", "@type", "profile", "@context"]
                    .iter()
                    .any(says_auth)
                || keys.iter().any(|(key, inner)| {
                    key != "rendering" && names_auth_service(inner, key == "service")
                })
        }
        _ => false,
    }
}

fn source(canvas: &Value) -> Result<ImageSource, NoPicture> {
    let painted = [
        &canvas["images"][0]["resource"],
        &canvas["items"][0]["items"][0]["body"],
    ];
    let body = painted
        .into_iter()
        .find_map(|body| one_or_many(body).first())
        .ok_or(NoPicture::NotNamed)?;
    // Of a choice, such as between daylight and X-rays, the first is the one to show.
    let body = [&body["default"], &body["items"][0]]
        .into_iter()
        .find(|chosen| chosen.is_object())
        .unwrap_or(body);
    let kind = body["type"]
        .as_str()
        .or(body["@type"].as_str())
        .unwrap_or_default();
    if ["Sound", "Video", "MovingImage", "Text", "Model"]
        .iter()
        .any(|other| kind.ends_with(other))
    {
        return Err(NoPicture::OtherKind);
    }
    let is_image_service = |service: &&Value| {
        let about = ["type", "@type", "profile", "@context"]
            .map(|key| service[key].to_string())
            .concat();
        ["ImageService", "/image/", "image-api", "level"]
            .iter()
            .any(|sign| about.contains(sign))
    };
    let service = one_or_many(&body["service"]).iter().find(is_image_service);
    // A service of level 0 makes no thumbnails, so the picture that the manifest names stands in for one.
    let is_level_0 =
        service.is_some_and(|service| service["profile"].to_string().contains("level0"));
    match [service.and_then(id), id(body)].map(|url| url.filter(|url| is_web_address(url))) {
        [Some(service), whole] => Ok(ImageSource::iiif(service, whole.filter(|_| is_level_0))),
        [None, Some(url)] => Ok(ImageSource::at(url)),
        [None, None] => Err(NoPicture::NotNamed),
    }
}
