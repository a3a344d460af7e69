//! The pages of a manifest.

use serde_json::Value;
use vitrine_record::{ImageSource, Link, is_web_address};

use super::id;
use crate::json::{one_or_many, text};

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
    /// It shows a part of a picture, or turns it, and no service can be asked for that.
    OnlyAPart,
}

/// `None` if this is no manifest.
pub(crate) fn canvases(manifest: &Value) -> Option<Vec<Canvas<'_>>> {
    let canvases = manifest["items"]
        .as_array()
        .or(manifest["sequences"][0]["canvases"].as_array())?;
    // For a film or a recording, such a sequence holds a notice to viewers that cannot play it.
    let is_placeholder = manifest["sequences"][0]["compatibilityHint"].is_string();
    let canvas = |canvas| Canvas {
        id: id(canvas).unwrap_or_default().to_owned(),
        whole: canvas,
        source: if is_placeholder {
            Err(NoPicture::OtherKind)
        } else {
            source(canvas)
        },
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
pub(super) fn names_auth_service(value: &Value, is_service: bool) -> bool {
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
    let chosen = [&body["default"], &body["items"][0]]
        .into_iter()
        .find(|chosen| chosen.is_object())
        .unwrap_or(body);
    // A specific resource wraps its picture.
    let wrapped = [&chosen["source"], &chosen["full"]]
        .into_iter()
        .find(|wrapped| id(wrapped).is_some());
    let body = wrapped.unwrap_or(chosen);
    let kind = body["type"]
        .as_str()
        .or(body["@type"].as_str())
        .unwrap_or_default();
    if ["Sound", "Video", "MovingImage", "Text", "Model"]
        .iter()
        .any(|other| kind.ends_with(other))
        || canvas["duration"].is_number()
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
    let service = [body, chosen]
        .into_iter()
        .flat_map(|owner| one_or_many(&owner["service"]))
        .find(is_image_service);
    // A service of level 0 makes no thumbnails, so the picture that the manifest names stands in for one.
    let is_level_0 =
        service.is_some_and(|service| service["profile"].to_string().contains("level0"));
    let [service_address, address] =
        [service.and_then(id), id(body)].map(|url| url.filter(|url| is_web_address(url)));
    let in_address = address.and_then(|url| Link(url).iiif());
    if let Some((region, rotation)) = frame(&chosen["selector"], address)? {
        let cutter = service_address.filter(|_| !is_level_0).or(in_address
            .map(|image| image.service)
            .filter(|_| service.is_none()));
        let is_version_3 = service.is_some_and(|service| service["type"] == "ImageService3")
            || address.is_some_and(|url| url.contains("/max/"));
        let (cutter, size) = (
            cutter.ok_or(NoPicture::OnlyAPart)?,
            if is_version_3 { "max" } else { "full" },
        );
        return Ok(ImageSource::Url(format!(
            "{}/{region}/{size}/{rotation}/default.jpg",
            cutter.trim_end_matches('/')
        )));
    }
    match [service_address, address] {
        [_, Some(url)] if in_address.is_some_and(|image| image.is_framed) => {
            Ok(ImageSource::Url(url.to_owned()))
        }
        [Some(service), whole] => Ok(ImageSource::iiif(service, whole.filter(|_| is_level_0))),
        [None, Some(url)] => Ok(ImageSource::at(url)),
        [None, None] => Err(NoPicture::NotNamed),
    }
}

/// The region and the rotation, as the Image API writes them, if the picture is not shown whole and as it is.
fn frame(selector: &Value, address: Option<&str>) -> Result<Option<(String, String)>, NoPicture> {
    let (mut region, mut rotation) = ("full".to_owned(), "0".to_owned());
    let of_fragment = |text: &str| {
        Some(
            text.split_once("xywh=")?
                .1
                .replace("pixel:", "")
                .replace("percent:", "pct:"),
        )
    };
    region = address.and_then(of_fragment).unwrap_or(region);
    for selector in one_or_many(selector) {
        let stated = |key: &str| Some(text(&selector[key])).filter(|value| !value.is_empty());
        let is_of_image_api = [text(&selector["type"]), text(&selector["@type"])]
            .concat()
            .contains("ImageApi");
        let fragment = stated("value").and_then(|value| of_fragment(&value));
        if !is_of_image_api && fragment.is_none() {
            return Err(NoPicture::OnlyAPart);
        }
        region = fragment.or(stated("region")).unwrap_or(region);
        rotation = stated("rotation").unwrap_or(rotation);
    }
    if [&region, &rotation]
        .iter()
        .any(|part| part.contains(['/', '?', '#', ' ']))
    {
        return Err(NoPicture::OnlyAPart);
    }
    Ok((region != "full" || rotation != "0").then_some((region, rotation)))
}
