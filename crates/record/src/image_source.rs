//! Where a picture is to be had. The ledger stores this.

use serde::{Deserialize, Serialize};

use crate::link::Link;

/// The width at which thumbnails are asked for, in pixels.
pub const THUMBNAIL_SIZE: u32 = 320;

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ImageSource {
    Contentdm {
        site: String,
        alias: String,
        pointer: u64,
    },
    Url(String),
    Iiif {
        service: String,
        /// The record's own address of the whole picture, for a service that will not describe itself.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        whole: Option<String>,
    },
    /// In the folder that the user chose. Its size in bytes tells it from a namesake in another.
    File {
        path: String,
        size: u64,
    },
}

/// Begins what stands in for the address of a file's thumbnail, which has to be made first.
const FILE_SCHEME: &str = "folder:";

impl ImageSource {
    /// The picture at this address. One that IIIF serves is asked for at the size that is wanted.
    pub fn at(url: &str) -> Self {
        match Link(url).iiif().filter(|image| !image.is_framed) {
            Some(image) => Self::iiif(image.service, image.is_whole.then_some(url)),
            None => Self::Url(url.to_owned()),
        }
    }

    pub fn iiif(service: &str, whole: Option<&str>) -> Self {
        Self::Iiif {
            service: service
                .trim_end_matches("/info.json")
                .trim_end_matches('/')
                .replace(' ', "%20"),
            whole: whole.map(str::to_owned),
        }
    }

    /// The address of the whole picture, if that is known without asking a server.
    pub fn address(&self) -> Option<String> {
        match self {
            Self::Contentdm { .. } => None,
            Self::Url(url)
            | Self::File { path: url, .. }
            | Self::Iiif {
                whole: Some(url), ..
            } => Some(url.clone()),
            Self::Iiif {
                service,
                whole: None,
            } => Some(format!("{service}/full/max/0/default.jpg")),
        }
    }

    /// An address on the picture's server.
    pub fn server(&self) -> &str {
        let (Self::Contentdm { site: url, .. }
        | Self::Url(url)
        | Self::Iiif { service: url, .. }
        | Self::File { path: url, .. }) = self;
        url
    }

    /// `None` for CONTENTdm, where that depends on the site.
    pub fn thumbnail(&self) -> Option<String> {
        match self {
            Self::Iiif { service, .. } => {
                Some(format!("{service}/full/{THUMBNAIL_SIZE},/0/default.jpg"))
            }
            Self::File { path, size } => Some(format!("{FILE_SCHEME}{size}:{path}")),
            _ => self.address(),
        }
    }

    /// The file that this thumbnail is to be made from. `None` for a thumbnail on the web.
    pub fn behind_thumbnail(address: &str) -> Option<Self> {
        let (size, path) = address.strip_prefix(FILE_SCHEME)?.split_once(':')?;
        Some(Self::File {
            path: path.to_owned(),
            size: size.parse().ok()?,
        })
    }
}
