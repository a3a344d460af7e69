//! Fetches one image address and checks what arrives.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::file_kind::FileKind;
use super::sniff::{Content, sniff};
use crate::error::Error;
use crate::web::{MAX_IMAGE_BYTES, NoReply, Web};

/// The time-out is long, since servers cut a large image from its master on request.
const TIMEOUT: Duration = Duration::from_secs(120);
const ATTEMPTS: u32 = 3;
/// Of the longer side, in pixels.
const LARGER_THAN_A_THUMBNAIL: u32 = 800;
const LARGEST_SPECK: u32 = 4;

/// A picture as its server gave it.
#[derive(Debug)]
pub struct Image<B> {
    pub blob: B,
    /// Browsers show no TIFF.
    pub is_tiff: bool,
    pub size: Option<(u32, u32)>,
    pub suspicion: Option<Suspicion>,
}

/// Why a picture that has come should not be published before someone has looked at it. The ledger stores this.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Suspicion {
    /// It may be a thumbnail, or a notice that stands in for the picture.
    NotAsPromised {
        promised: (u32, u32),
        came: (u32, u32),
    },
    /// It has no more than a few pixels.
    Speck,
    /// Its image service names an Auth service, so others may not get what this browser did.
    Guarded,
}

impl<B> Image<B> {
    /// Stated sizes can be a little wrong, and servers have limits that they do not state. So only a picture that is
    /// small and far smaller than promised is suspect, or one that is smaller and of another shape.
    pub(super) fn promised_as(mut self, promised: (u32, u32)) -> Self {
        let Some(came) = self.size else { return self };
        let longer = |(width, height): (u32, u32)| width.max(height);
        let shape = |(width, height): (u32, u32)| {
            f64::from(width.min(height)) / f64::from(width.max(height).max(1))
        };
        let is_far_smaller =
            longer(came) < LARGER_THAN_A_THUMBNAIL && longer(came) <= longer(promised) / 2;
        let is_another =
            longer(came) < longer(promised) / 10 * 9 && (shape(came) - shape(promised)).abs() > 0.1;
        if is_far_smaller || is_another {
            self.suspicion = Some(Suspicion::NotAsPromised { promised, came });
        }
        self
    }
}

/// Why there is no image.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum ImageError {
    #[error("This is {0}, which Flickr does not take as a photo.{advice}", advice = .0.advice())]
    NotAnImage(FileKind),
    #[error(
        "The record names no image. If the images have predictable addresses, give an image address template under Settings."
    )]
    NotNamed,
    #[error(
        "The image server is down or does not let web pages read it. If this goes on, ask your IT department to allow that (CORS) or to run Vitrine's relay, a small go-between that fetches for the page."
    )]
    Unreadable,
    #[error(
        "The record names only a thumbnail. Give an image address template under Settings, or allow thumbnails there."
    )]
    OnlyThumbnail,
    #[error(
        "The record names no picture. If a column holds file names or addresses, say so under Columns."
    )]
    NotListed,
    #[error("The picture is a file on your computer. Choose the pictures' folder.")]
    NoFolder,
    #[error(
        "“{0}” is not in the pictures' folder, or has changed. Put it there, and choose the folder again."
    )]
    NotInFolder(String),
    #[error(
        "Both “{0}” and “{1}” have this picture's name. Write its subfolder or its extension in the sheet, or remove one."
    )]
    TwoFiles(String, String),
    #[error(
        "“{named}” is not in the pictures' folder. “{found}” is, but lies in another subfolder, so it may be another picture. Choose the right folder, or write the right subfolder in the sheet."
    )]
    InOtherFolder { named: String, found: String },
    #[error(
        "The manifest shows only a part of a picture, or turns it, and its server cannot be asked for that. Publish a copy of that part from a sheet."
    )]
    OnlyAPart,
    #[error("The repository has no image for this item (error {0}). Check the item there.")]
    Missing(u16),
    #[error(
        "The repository sent an empty file. The item may be a compound object whose pages cannot be listed: check it there."
    )]
    Empty,
    #[error(
        "The repository sent a web page or other text in place of the image. Check the item there."
    )]
    ErrorPage,
    #[error("The image is larger than {} MB, the most that Vitrine fetches. Use a smaller copy.", MAX_IMAGE_BYTES >> 20)]
    TooLarge,
    /// It was fetched, and no photo could be made of it.
    #[error("{0}")]
    Unusable(String),
    /// No fault of this picture: the program that makes photos did not arrive.
    #[error("A part of Vitrine could not be loaded. Check your connection, and try again.")]
    PartNotLoaded,
    #[error(
        "The repository did not say which pages this item has. Try again when its API answers."
    )]
    PagesUnknown,
    #[error(transparent)]
    Failed(Error),
}

impl ImageError {
    /// Whether it is settled that there is no picture, rather than that none could be had this time.
    pub fn is_permanent(&self) -> bool {
        matches!(
            self,
            Self::NotAnImage(_)
                | Self::NotNamed
                | Self::OnlyThumbnail
                | Self::NotListed
                | Self::NoFolder
                | Self::NotInFolder(_)
                | Self::TwoFiles(..)
                | Self::InOtherFolder { .. }
                | Self::OnlyAPart
        )
    }

    /// Whether the server, or a gateway before it, says that it cannot serve for now.
    pub fn says_server_is_down(&self) -> bool {
        matches!(self, Self::Failed(Error::Status(429 | 502 | 503)))
    }

    /// Whether a server that is down could give this error.
    pub fn may_be_an_outage(&self) -> bool {
        matches!(
            self,
            Self::Unreadable | Self::Missing(_) | Self::Empty | Self::ErrorPage | Self::Failed(_)
        )
    }
}

impl From<Error> for ImageError {
    fn from(error: Error) -> Self {
        match error {
            Error::Unreachable => Self::Unreadable,
            Error::TooLarge => Self::TooLarge,
            Error::Status(501) => Self::NotAnImage(FileKind::Other),
            Error::Status(status @ 400..=499) if !error.is_transient() => Self::Missing(status),
            error => Self::Failed(error),
        }
    }
}

/// Downloads `url`. If it is `proven` to work for other items, even an unreadable reply is retried.
pub(super) async fn download<W: Web>(
    web: &W,
    url: &str,
    proven: bool,
) -> Result<Image<W::Blob>, ImageError> {
    let mut attempt = 0;
    let reply = loop {
        attempt += 1;
        let error = match web.download(url, TIMEOUT).await {
            Ok(reply) if reply.status == 200 => break reply,
            Ok(reply) => Error::Status(reply.status),
            Err(NoReply::Unreadable) if !proven => return Err(ImageError::Unreadable),
            Err(reason) => reason.into(),
        };
        if !error.is_transient() || attempt == ATTEMPTS {
            return Err(error.into());
        }
        web.sleep(Duration::from_secs(attempt.into())).await;
    };
    checked(&reply.head, reply.blob)
}

/// The image, if its first bytes are those of one.
pub(super) fn checked<B>(head: &[u8], blob: B) -> Result<Image<B>, ImageError> {
    match sniff(head) {
        Content::Picture(size) => Ok(Image {
            blob,
            is_tiff: matches!(head[0], b'I' | b'M'),
            size,
            suspicion: size
                .filter(|(width, height)| *width.max(height) <= LARGEST_SPECK)
                .map(|_| Suspicion::Speck),
        }),
        Content::Other(kind) => Err(ImageError::NotAnImage(kind)),
        Content::Empty => Err(ImageError::Empty),
        Content::Unknown => Err(ImageError::ErrorPage),
    }
}
