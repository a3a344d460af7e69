//! What is done to a photo once Flickr has it.

use serde::{Deserialize, Serialize};
use vitrine_flickr::calls::Album;
use vitrine_flickr::{AlbumId, GroupId, Visibility};
use vitrine_rules::{Photo, PhotoField};

use super::Options;
use crate::field::Edit;
use crate::hiding::Hider;
use crate::marker::Marker;
use crate::reason::Task;

/// A change to a stored photo. Making one twice has the same effect as making it once.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Step {
    Album(AlbumChoice),
    /// Moves the photo to its place in an album to which it was added late.
    Order(AlbumId),
    /// Only an album that Vitrine put it in.
    LeaveAlbum(AlbumChoice),
    /// Makes the photo the album's cover.
    Cover(AlbumChoice),
    /// Gives an album of the photo's this description.
    Describe(AlbumChoice, String),
    Group(GroupId),
    LeaveGroup(GroupId),
    /// A group's members can see a photo in its pool, whatever its privacy.
    LeaveGroups,
    /// Gives it this date posted, in seconds since 1970, or else the present time.
    Post(Option<u64>),
    /// Sends the record's picture in place of the photo's, turned by so many degrees.
    Replace(Option<u16>),
    Visibility(Visibility),
    Delete,
    /// Takes the marker off a photo that was adopted in error.
    Disown,
    /// Adds the tag that tells every browser that the photo was hidden.
    MarkHidden(Hider),
    /// Takes that tag off. Only a photo that the user saw to be hidden gets this step, so it is also her consent.
    UnmarkHidden(Hider),
    #[serde(untagged)]
    Edit(Edit),
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum AlbumChoice {
    Existing(AlbumId),
    /// The album with this title, which is made if there is none.
    Named(String),
}

impl AlbumChoice {
    /// Flickr trims a title.
    pub fn names(&self, album: &Album) -> bool {
        match self {
            Self::Existing(id) => album.id == *id,
            Self::Named(title) => album.title.trim() == title.trim(),
        }
    }
}

impl Step {
    /// The steps that follow the upload of `photo`.
    pub(crate) fn after_upload(photo: &Photo, options: &Options) -> Vec<Self> {
        // A group's members can see whatever is in its pool, even a private photo.
        let groups = options
            .groups
            .iter()
            .filter(|_| options.visibility == Visibility::Public);
        let edits = PhotoField::ALL
            .iter()
            .filter_map(|field| Edit::after_upload(*field, photo));
        Self::albums(photo, options)
            .into_iter()
            .chain(edits.map(Self::Edit))
            .chain(groups.cloned().map(Self::Group))
            .collect()
    }

    /// Into the batch's album, and those that the rules name.
    pub(crate) fn albums(photo: &Photo, options: &Options) -> Vec<Self> {
        let by_rules = photo
            .albums()
            .cloned()
            .map(AlbumChoice::Named)
            .filter(|album| Some(album) != options.album.as_ref());
        options
            .album
            .clone()
            .into_iter()
            .chain(by_rules)
            .map(Self::Album)
            .collect()
    }

    pub(crate) fn concerns_visibility(&self) -> bool {
        matches!(self, Self::Visibility(_))
    }

    pub(crate) fn concerns_markers(&self) -> bool {
        matches!(self, Self::Edit(Edit::Tags { add, remove }) if add.iter().chain(remove).all(|tag| Marker::is_tag(tag)))
    }

    pub(crate) fn concerns_albums(&self) -> bool {
        matches!(
            self,
            Self::Album(_)
                | Self::Order(_)
                | Self::LeaveAlbum(_)
                | Self::Cover(_)
                | Self::Describe(..)
        )
    }

    pub(crate) fn concerns_hiding(&self) -> bool {
        matches!(self, Self::MarkHidden(_) | Self::UnmarkHidden(_))
    }

    pub(crate) fn is_metadata(&self) -> bool {
        matches!(self, Self::Edit(_))
    }

    pub(crate) fn task(&self) -> Task {
        match self {
            Self::Edit(edit) => Task::Set(edit.field()),
            Self::Album(_) => Task::Set(PhotoField::Album),
            Self::Order(_) => Task::Order,
            Self::LeaveAlbum(_) => Task::LeaveAlbum,
            Self::Cover(_) => Task::Cover,
            Self::Describe(..) => Task::Describe,
            Self::Group(_) => Task::Group,
            Self::LeaveGroup(_) | Self::LeaveGroups => Task::LeaveGroups,
            Self::Post(_) => Task::Post,
            Self::Replace(_) => Task::Replace,
            Self::Visibility(_) => Task::Privacy,
            Self::MarkHidden(_) => Task::MarkHidden,
            Self::UnmarkHidden(_) => Task::UnmarkHidden,
            Self::Delete => Task::Delete,
            Self::Disown => Task::Disown,
        }
    }

    pub(super) fn apply(&self, photo: &mut Photo) {
        match self {
            Self::Edit(edit) => edit.apply(photo),
            Self::Replace(turn) => photo.turn = *turn,
            _ => {}
        }
    }
}
