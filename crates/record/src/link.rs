//! What an address in a record leads to, as far as its form tells.

use crate::address::is_web_address;

const PICTURES: [&str; 8] = ["jpg", "jpeg", "png", "gif", "tif", "tiff", "webp", "bmp"];
/// Those of the files on a disk that are taken for pictures.
pub const PICTURE_ENDINGS: [&str; 12] = [
    "jpg", "jpeg", "png", "gif", "tif", "tiff", "webp", "bmp", "jp2", "avif", "heic", "heif",
];
/// Folders, datastreams and file names under which the common platforms keep their small copies.
const SMALL: [&str; 14] = [
    "thumbnail",
    "thumbnails",
    "square_thumbnails",
    "thumb",
    "thumbs",
    "getthumbnail",
    "tn",
    "size0",
    "size1",
    "size2",
    "icon",
    "small",
    "square",
    "lowres",
];

#[derive(Clone, Copy)]
pub struct Link<'a>(pub &'a str);

/// An address of the IIIF Image API.
pub struct IiifImage<'a> {
    pub service: &'a str,
    /// It asks for the whole picture at its full size.
    pub is_whole: bool,
    /// It asks for a part of the picture, or turns it, which the service's own picture would undo.
    pub is_framed: bool,
}

impl<'a> Link<'a> {
    /// The address less its query.
    pub fn path(self) -> &'a str {
        self.0.split(['?', '#']).next().unwrap_or_default()
    }

    pub fn extension(self) -> &'a str {
        let name = self
            .path()
            .splitn(4, '/')
            .nth(3)
            .and_then(|path| path.rsplit('/').next());
        name.and_then(|name| name.rsplit_once('.'))
            .map_or("", |(_, extension)| extension)
    }

    pub fn is_picture(self) -> bool {
        is_web_address(self.0)
            && PICTURES
                .iter()
                .any(|known| self.extension().eq_ignore_ascii_case(known))
    }

    /// A picture, or another kind of file that is no web page.
    pub fn is_file(self) -> bool {
        self.is_picture()
            || self.iiif().is_some()
            || ["pdf", "jp2", "mp3", "mp4", "wav", "mov", "zip"]
                .iter()
                .any(|known| self.extension().eq_ignore_ascii_case(known))
    }

    pub fn is_thumbnail(self) -> bool {
        let lower = self.0.to_ascii_lowercase();
        let (path, query) = lower.split_once('?').unwrap_or((&lower, ""));
        let is_small = |step: &str| {
            let stem = step.split('.').next().unwrap_or_default();
            SMALL.contains(&stem)
                || ["_thumb", "-thumb", "_thumbnail", "-thumbnail", "_tn"]
                    .iter()
                    .any(|ending| stem.ends_with(ending))
        };
        // Omeka names its originals by a hash, and no folder above them says anything of their size.
        !path.contains("/files/original/")
            && (path.split('/').skip(3).any(is_small) || query.contains("=thumb"))
    }

    pub fn is_manifest(self) -> bool {
        let path = self.path().trim_end_matches('/');
        is_web_address(path)
            && (path.ends_with("/manifest")
                || path.ends_with("manifest.json")
                || path.contains("/iiif/") && path.contains("/manifest"))
    }

    pub fn iiif(self) -> Option<IiifImage<'a>> {
        if let Some(service) = self.path().strip_suffix("/info.json") {
            return Some(IiifImage {
                service,
                is_whole: false,
                is_framed: false,
            });
        }
        let mut steps = self.path().rsplitn(5, '/');
        let [quality, rotation, size, region, service] =
            [(); 5].map(|()| steps.next().unwrap_or_default());
        let is_image = matches!(
            quality.split_once('.'),
            Some(("default" | "native" | "color" | "gray", _))
        ) && rotation.trim_start_matches('!').parse::<f32>().is_ok()
            && (matches!(region, "full" | "square") || region.contains(','))
            && is_web_address(service);
        is_image.then(|| IiifImage {
            service,
            is_whole: region == "full" && matches!(size, "full" | "max"),
            is_framed: rotation != "0" || region.contains(','),
        })
    }
}

pub fn has_picture_ending(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, ending)| {
        PICTURE_ENDINGS
            .iter()
            .any(|known| known.eq_ignore_ascii_case(ending))
    })
}
