//! The batch that was last started: its photos in source order, and what it is for.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use vitrine_flickr::{AlbumId, ContentType, GroupId, PhotoId, SafetyLevel, Visibility};

use super::{AlbumChoice, Entry, Step};
use crate::clock::{FlickrTime, LocalTime};
use crate::decided::Grounds;
use crate::marker::Marker;
use crate::reason::Reason;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Job {
    /// The collection's title.
    pub title: String,
    pub purpose: Purpose,
    pub options: Options,
    /// Its key. It is later than every earlier job's, even if the computer's clock has been put back.
    pub started: LocalTime,
    /// What that clock showed, if it was behind `started`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) clock_showed: Option<LocalTime>,
    /// The survey saw every photo uploaded before this.
    #[serde(rename = "surveyed")]
    pub(crate) complete_until: FlickrTime,
    pub(crate) lines: Vec<Line>,
    /// The user chose to upload although Flickr's list of the account was short.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) accepts_short_list: bool,
    /// The run asks whether an item is restricted before it sends or shows it, however fresh its review is.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) asks_access: bool,
    /// The repository answered that review. If its route for that has gone since, nothing is thereby open.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) needs_an_answer: bool,
    /// It only gives earlier uploads their markers.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub only_matches: bool,
    /// The photos that an update makes private.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub(crate) hides: BTreeSet<Marker>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub grounds: Option<Grounds>,
    /// What the journal keeps its changes under, so that it can be undone.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub id: String,
    /// By Flickr's clock, the last change to any photo that its review knew of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) changes_known_until: Option<u64>,
    /// The photos that it shows are dated now.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub releases: bool,
    /// For the receipt of a takedown.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub by: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub why: String,
    /// The titles of albums that were deleted while it ran, and that it made again.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub remade_albums: BTreeSet<String>,
    /// In an update of several collections, those after the first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) sections: Vec<Section>,
}

/// The lines from one on, which have their own options and grounds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Section {
    pub(crate) first_line: usize,
    pub(crate) options: Options,
    pub(crate) grounds: Option<Grounds>,
}

/// How new photos are published.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Options {
    /// Every photo goes into it, and into those that its rule-set names.
    pub album: Option<AlbumChoice>,
    pub visibility: Visibility,
    pub safety: SafetyLevel,
    pub content_type: ContentType,
    pub hidden: bool,
    pub groups: Vec<GroupId>,
    pub size_limit: u32,
    /// What the album gets if it has to be made.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub album_description: String,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Purpose {
    #[default]
    Publish,
    Update,
    Visibility,
    Delete,
    /// Undoes adoptions.
    Disown,
    /// Takes an earlier batch back.
    Undo,
    Replace,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Line {
    Upload(Marker),
    Change(Marker),
    /// The photo was on Flickr before this job.
    Present(Marker),
    LeftOut {
        item: String,
        title: String,
        reason: Reason,
        failed: bool,
    },
}

impl Job {
    /// Whether it could let others see a photo, or a text, that a colleague has withheld.
    pub fn may_show(&self) -> bool {
        match self.purpose {
            Purpose::Visibility => self.options.visibility != Visibility::Private,
            // Even a private upload could bring back a photo or a name that a colleague has taken down.
            Purpose::Publish | Purpose::Update | Purpose::Undo | Purpose::Replace => true,
            Purpose::Delete | Purpose::Disown => false,
        }
    }
    pub fn all_grounds(&self) -> impl Iterator<Item = &Grounds> {
        self.grounds.iter().chain(
            self.sections
                .iter()
                .filter_map(|section| section.grounds.as_ref()),
        )
    }

    /// Those of the line at this position.
    pub(crate) fn options_at(&self, line: usize) -> &Options {
        self.sections
            .iter()
            .rfind(|section| section.first_line <= line)
            .map_or(&self.options, |section| &section.options)
    }

    /// When it was started, for display.
    pub fn time(&self) -> LocalTime {
        self.clock_showed.unwrap_or(self.started)
    }
}

impl Purpose {
    /// Whether a job with this purpose sends what the rules make of a record.
    pub fn sends_metadata(self) -> bool {
        matches!(self, Self::Publish | Self::Update)
    }

    /// Whether such a job has failed if this step is refused. Other refusals are only warnings, and may be older.
    pub(crate) fn depends_on(self, step: &Step) -> bool {
        match self {
            Self::Publish => matches!(step, Step::Album(_)),
            Self::Update | Self::Undo => {
                step.is_metadata()
                    || step.concerns_visibility()
                    || matches!(step, Step::Album(_) | Step::LeaveAlbum(_))
            }
            Self::Replace => matches!(step, Step::Replace(_)),
            Self::Visibility => step.concerns_visibility(),
            Self::Delete => *step == Step::Delete,
            Self::Disown => *step == Step::Disown,
        }
    }
}

impl Line {
    pub(crate) fn left_out(entry: &Entry, reason: Reason, failed: bool) -> Self {
        Self::LeftOut {
            item: entry.origin.item.clone(),
            title: entry.facts.photo.title.clone(),
            reason,
            failed,
        }
    }

    pub(crate) fn marker(&self) -> Option<Marker> {
        match self {
            Self::Upload(marker) | Self::Change(marker) | Self::Present(marker) => Some(*marker),
            Self::LeftOut { .. } => None,
        }
    }
}

/// An album that was asked for by title. Creating it twice would give two albums, so the attempt is recorded.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum NamedAlbum {
    /// Flickr certainly has not made the album.
    Absent,
    Requested {
        cover: PhotoId,
    },
    /// `job` is the starting time of the job that made or found the album.
    Made {
        id: AlbumId,
        job: LocalTime,
    },
}
