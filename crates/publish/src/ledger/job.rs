//! The batch that was last started: its photos in source order, and what it is for.

use serde::{Deserialize, Serialize};
use vitrine_flickr::{AlbumId, PhotoId};

use crate::{Marker, Options};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Job {
    /// The collection's title.
    pub title: String,
    pub purpose: Purpose,
    pub options: Options,
    /// Milliseconds since 1970.
    pub started: u64,
    /// By Flickr's clock, in seconds: the check saw every photo uploaded before this.
    pub(crate) surveyed: u64,
    pub(crate) lines: Vec<Line>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Purpose {
    Publish,
    Update,
    Visibility,
    Delete,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Line {
    Upload(Marker),
    Change(Marker),
    /// It was on Flickr before this job.
    Present(Marker),
    LeftOut {
        item: String,
        title: String,
        reason: String,
        failed: bool,
    },
}

impl Line {
    pub(crate) fn marker(&self) -> Option<Marker> {
        match self {
            Self::Upload(marker) | Self::Change(marker) | Self::Present(marker) => Some(*marker),
            Self::LeftOut { .. } => None,
        }
    }
}

/// An album that was asked for by title. Making one twice gives twins, so the attempt is recorded.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum NamedAlbum {
    /// Flickr certainly has not made it.
    Absent,
    Requested {
        cover: PhotoId,
    },
    /// `job` is that job's start.
    Made {
        id: AlbumId,
        job: u64,
    },
}
