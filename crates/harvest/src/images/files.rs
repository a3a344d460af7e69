//! Finds the files that a record names, by the habits of the common platforms.

use std::collections::HashSet;

use vitrine_record::field::{self, ABOUT_FILE};
use vitrine_record::{ImageSource, Link, Record, is_web_address, item_page};

use super::ImageError;
use super::file_kind::FileKind;
use super::sniff::{non_image_by_extension, non_image_by_media_type};

const BITSTREAM: &str = "xoai:bundles/bundle/bitstreams/bitstream/";

/// What a record offers, from the best to the worst.
pub(super) enum Offer<'a> {
    /// In order, and never none.
    Files(Vec<File>),
    Manifest(&'a str),
    Thumbnail(String),
    Nothing,
}

#[derive(Clone)]
pub(super) struct File {
    pub(super) url: String,
    /// `None` if it may be a picture.
    non_image: Option<FileKind>,
}

impl File {
    pub(super) fn at(url: &str) -> Self {
        Self {
            non_image: non_image_by_extension(Link(url).extension()),
            url: url.to_owned(),
        }
    }

    pub(super) fn source(&self) -> Result<ImageSource, ImageError> {
        self.non_image.map_or_else(
            || Ok(ImageSource::at(&self.url)),
            |kind| Err(ImageError::NotAnImage(kind)),
        )
    }
}

pub(super) fn offer(record: &Record) -> Offer<'_> {
    let (pictures, others): (Vec<File>, Vec<File>) = named_files(record)
        .into_iter()
        .partition(|file| file.non_image.is_none());
    let manifest = || {
        record
            .values(field::MANIFEST)
            .chain(record.links().filter(|url| Link(url).is_manifest()))
            .next()
    };
    if let originals @ [_, ..] = originals(record).as_slice() {
        Offer::Files(distinct(originals.to_vec()))
    } else if !pictures.is_empty() {
        Offer::Files(distinct(pictures))
    } else if let Some(manifest) = manifest() {
        Offer::Manifest(manifest)
    } else if let copies @ [_, ..] = larger_copies(record).as_slice() {
        Offer::Files(distinct(copies.to_vec()))
    } else if !others.is_empty() {
        Offer::Files(others[..1].to_vec())
    } else {
        small_copies(record)
            .next()
            .map_or(Offer::Nothing, |url| Offer::Thumbnail(url.to_owned()))
    }
}

/// Whether the record leads to more than a thumbnail.
pub(crate) fn names_a_file(record: &Record) -> bool {
    matches!(offer(record), Offer::Files(_) | Offer::Manifest(_))
}

/// Fields that would lead another record to this one's files.
pub(crate) fn addresses_of_files(record: &Record) -> Vec<(&'static str, String)> {
    let mut fields = match offer(record) {
        Offer::Files(files) => files
            .into_iter()
            .map(|file| (field::PICTURE, file.url))
            .collect(),
        Offer::Manifest(url) => vec![(field::MANIFEST, url.to_owned())],
        Offer::Thumbnail(_) | Offer::Nothing => return Vec::new(),
    };
    fields.extend(thumbnail(record).map(|url| (field::THUMBNAIL, url)));
    fields
}

/// The files of a platform that lists all of an item's, pictures or not.
fn originals(record: &Record) -> Vec<File> {
    let dspace = bitstreams(record, "ORIGINAL");
    if !dspace.is_empty() {
        return dspace;
    }
    // The second folder is that of Omeka's hosted sites.
    let omeka = record
        .links()
        .filter(|url| url.contains("/files/original/") || url.contains("/archive/files/"));
    omeka.map(File::at).collect()
}

/// The files that the record gives as the item itself.
fn named_files(record: &Record) -> Vec<File> {
    let is_full = |url: &&str| !Link(url).is_thumbnail() || Link(url).iiif().is_some();
    let stated: Vec<File> = record
        .values(field::PICTURE)
        .filter(|url| is_web_address(url))
        .filter(is_full)
        .map(File::at)
        .collect();
    if !stated.is_empty() {
        return stated;
    }
    let of_platform = digital_commons(record)
        .map(|url| url.replace("/thumbnail.jpg", "/preview.jpg"))
        .or_else(|| islandora(record, "JPG"));
    if let Some(url) = of_platform {
        return vec![File::at(&url)];
    }
    let linked = record.addresses_in(|name| field::is_link(name) && !name.contains("thumb"));
    let linked = linked.filter(|url| Link(url).is_picture() || Link(url).iiif().is_some());
    let of_atom = record
        .values(ABOUT_FILE)
        .filter(|url| atom_copy(url).is_none());
    // A file in several formats, such as a.tif and a.jpg, is one picture.
    let mut stems = HashSet::new();
    let is_another = |url: &&str| {
        stems.insert(
            url.strip_suffix(Link(url).extension())
                .unwrap_or(url)
                .to_owned(),
        )
    };
    linked
        .chain(of_atom)
        .filter(is_full)
        .filter(is_another)
        .map(File::at)
        .collect()
}

/// Pictures that lie behind a thumbnail, and copies that are larger than one.
fn larger_copies(record: &Record) -> Vec<File> {
    let behind = |url: &str| match Link(url).iiif() {
        Some(image) => Some(format!("{}/info.json", image.service)),
        None => {
            let sizes = [
                ("thumbnails", "fullsize"),
                ("square_thumbnails", "fullsize"),
                ("medium", "large"),
                ("square", "large"),
            ];
            sizes.into_iter().find_map(|(small, large)| {
                let (site, name) = url
                    .split_once(&format!("/files/{small}/"))
                    .filter(|(_, name)| !name.contains('/'))?;
                Some(format!("{site}/files/{large}/{name}"))
            })
        }
    };
    let is_copy = |url: &&str| is_web_address(url) && !Link(url).is_thumbnail();
    let copies = record.values(field::COPY).filter(is_copy).chain(
        record
            .values(ABOUT_FILE)
            .filter(|url| atom_copy(url) == Some(ATOM_REFERENCE)),
    );
    let copies: Vec<File> = copies.map(File::at).collect();
    if copies.iter().any(|file| file.non_image.is_none()) {
        return copies;
    }
    small_copies(record)
        .filter_map(behind)
        .map(|url| File::at(&url))
        .collect()
}

/// AtoM ends the names of its copies in these numbers.
const ATOM_REFERENCE: &str = "141";
const ATOM_THUMBNAIL: &str = "142";

fn atom_copy(url: &str) -> Option<&'static str> {
    [ATOM_REFERENCE, ATOM_THUMBNAIL]
        .into_iter()
        .find(|number| url.contains(&format!("_{number}.")))
}

fn small_copies(record: &Record) -> impl Iterator<Item = &str> {
    let is_small = |(name, url): &(&str, &str)| match *name {
        _ if !is_web_address(url) => false,
        field::THUMBNAIL => true,
        ABOUT_FILE => atom_copy(url) == Some(ATOM_THUMBNAIL),
        field::PICTURE | field::COPY => Link(url).is_thumbnail(),
        _ => field::is_link(name) && (name.contains("thumb") || Link(url).is_thumbnail()),
    };
    record.fields().filter(is_small).map(|(_, url)| url)
}

fn distinct(mut files: Vec<File>) -> Vec<File> {
    let mut seen = HashSet::new();
    files.retain(|file| {
        seen.insert(
            Link(&file.url)
                .iiif()
                .filter(|image| !image.is_framed)
                .map_or(file.url.as_str(), |image| image.service)
                .to_owned(),
        )
    });
    files
}

/// The address of a small picture that stands for the record.
pub(super) fn thumbnail(record: &Record) -> Option<String> {
    let given = || {
        bitstreams(record, "THUMBNAIL")
            .into_iter()
            .next()
            .map(|file| file.url)
    };
    let of_first_picture = || {
        let Offer::Files(files) = offer(record) else {
            return None;
        };
        let url = files.into_iter().find(|file| file.non_image.is_none())?.url;
        // Omeka keeps a JPEG of each size beside the original.
        let Some((site, name)) = url
            .split_once("/files/original/")
            .and_then(|(site, file)| Some((site, file.rsplit_once('.')?.0)))
        else {
            return ImageSource::at(&url).thumbnail();
        };
        let is_omeka_s = item_page(record).is_some_and(|page| page.path.contains("/s/"));
        Some(format!(
            "{site}/files/{}/{name}.jpg",
            if is_omeka_s { "medium" } else { "thumbnails" }
        ))
    };
    given()
        .or_else(|| digital_commons(record).map(str::to_owned))
        .or_else(|| islandora(record, "TN"))
        .or_else(|| small_copies(record).next().map(str::to_owned))
        .or_else(of_first_picture)
}

pub(super) fn digital_commons(record: &Record) -> Option<&str> {
    record
        .addresses_in(|name| name.contains(":description"))
        .find(|url| url.ends_with("/thumbnail.jpg"))
}

fn islandora(record: &Record, datastream: &str) -> Option<String> {
    record
        .links()
        .chain(small_copies(record))
        .find_map(|url| islandora_datastream(url, datastream))
}

pub(super) fn islandora_datastream(url: &str, datastream: &str) -> Option<String> {
    let (site, object) = url.split_once("/islandora/object/")?;
    Some(format!(
        "{site}/islandora/object/{}/datastream/{datastream}/view",
        object.split('/').next()?
    ))
}

/// DSpace lists each bundle's name, then each file's format before its URL.
pub(super) fn bitstreams(record: &Record, wanted: &str) -> Vec<File> {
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
