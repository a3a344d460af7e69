//! Finds the image files in records of other platforms, and fills in address templates.

use super::sniff::{non_image_by_extension, non_image_by_media_type};
use crate::address::{escape, is_web_address};
use crate::item::{Item, item_page};
use crate::record::Record;

const BITSTREAM: &str = "xoai:bundles/bundle/bitstreams/bitstream/";

/// A file that a record links to.
pub(super) struct File {
    pub(super) url: String,
    /// The kind of file in words, if it is no picture.
    pub(super) non_image: Option<&'static str>,
}

/// The record's files in order: by the first platform whose pattern fits, or any link to a picture.
pub(super) fn originals(record: &Record) -> Vec<File> {
    let by_extension = |url: String| File {
        non_image: non_image_by_extension(extension(&url)),
        url,
    };
    let dspace = bitstreams(record, "ORIGINAL");
    if !dspace.is_empty() {
        return dspace;
    }
    let mut urls: Vec<String> = identifiers(record)
        .filter(|url| url.contains("/files/original/"))
        .map(str::to_owned)
        .collect();
    if urls.is_empty() {
        let preview =
            digital_commons(record).map(|url| url.replace("/thumbnail.jpg", "/preview.jpg"));
        urls.extend(preview.or_else(|| islandora(record, "JPG")));
    }
    if urls.is_empty() {
        let is_picture = |url: &&str| {
            ["jpg", "jpeg", "png", "gif", "tif", "tiff"]
                .iter()
                .any(|known| extension(url).eq_ignore_ascii_case(known))
        };
        urls.extend(identifiers(record).find(is_picture).map(str::to_owned));
    }
    urls.dedup();
    urls.into_iter().map(by_extension).collect()
}

pub(super) fn thumbnail(record: &Record) -> Option<String> {
    let given = || {
        bitstreams(record, "THUMBNAIL")
            .into_iter()
            .next()
            .map(|file| file.url)
    };
    let linked = || {
        record
            .first(&["edm:preview", "edm:object"])
            .filter(|url| is_web_address(url))
            .map(str::to_owned)
    };
    let original = || {
        let url = originals(record)
            .into_iter()
            .find(|file| file.non_image.is_none())?
            .url;
        // Omeka keeps a JPEG of each size beside the original.
        let omeka = url
            .split_once("/files/original/")
            .and_then(|(site, file)| Some((site, file.rsplit_once('.')?.0)));
        let folder = if item_page(record).is_some_and(|page| page.path.contains("/s/")) {
            "medium"
        } else {
            "thumbnails"
        };
        Some(omeka.map_or(url.clone(), |(site, name)| {
            format!("{site}/files/{folder}/{name}.jpg")
        }))
    };
    given()
        .or_else(|| digital_commons(record).map(str::to_owned))
        .or_else(|| islandora(record, "TN"))
        .or_else(linked)
        .or_else(original)
}

fn identifiers(record: &Record) -> impl Iterator<Item = &str> {
    let is_link =
        |(name, value): &(&str, &str)| name.ends_with(":identifier") && is_web_address(value);
    record.fields().filter(is_link).map(|(_, value)| value)
}

fn digital_commons(record: &Record) -> Option<&str> {
    let is_thumbnail = |(name, value): &(&str, &str)| {
        name.contains(":description") && is_web_address(value) && value.ends_with("/thumbnail.jpg")
    };
    record.fields().find(is_thumbnail).map(|(_, value)| value)
}

fn islandora(record: &Record, datastream: &str) -> Option<String> {
    let (site, object) =
        identifiers(record).find_map(|url| url.split_once("/islandora/object/"))?;
    Some(format!(
        "{site}/islandora/object/{}/datastream/{datastream}/view",
        object.split('/').next()?
    ))
}

/// DSpace lists each bundle's name, then each file's format before its URL.
fn bitstreams(record: &Record, wanted: &str) -> Vec<File> {
    let (mut bundle, mut format, mut files) = ("", "", Vec::new());
    for (name, value) in record.fields() {
        match name.strip_prefix(BITSTREAM) {
            None if name == "xoai:bundles/bundle/name" => bundle = value,
            Some("format") => format = value,
            Some("url") if bundle == wanted && is_web_address(value) => {
                files.push(File {
                    url: value.to_owned(),
                    non_image: non_image_by_media_type(std::mem::take(&mut format)),
                });
            }
            _ => {}
        }
    }
    files
}

fn extension(url: &str) -> &str {
    url.split(['?', '#'])
        .next()
        .and_then(|path| path.rsplit('.').next())
        .unwrap_or_default()
}

/// Fills `{alias}`, `{pointer}`, `{identifier}`, `{size}` and fields such as `{dc:identifier}`.
///
/// Values are escaped, except one that begins the template, which must itself be an address.
pub(super) fn fill(
    template: &str,
    record: &Record,
    item: Option<&Item>,
    size: u32,
) -> Option<String> {
    let mut pieces = template.trim().split('{');
    let mut url = pieces.next()?.to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once('}')?;
        let value = match name {
            "alias" => item.map_or(record.set(), |item| &item.alias).to_owned(),
            "pointer" => item?.pointer.to_string(),
            "identifier" => record.identifier().to_owned(),
            "size" => size.to_string(),
            field if url.is_empty() => record
                .fields()
                .rfind(|(name, value)| *name == field && is_web_address(value))?
                .1
                .to_owned(),
            field => record.first(&[field])?.to_owned(),
        };
        url = if url.is_empty() {
            value
        } else {
            url + &escape(&value)
        } + rest;
    }
    is_web_address(&url).then_some(url)
}
