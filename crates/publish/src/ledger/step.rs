//! What is done to a photo once Flickr has it.

use serde::{Deserialize, Serialize};
use vitrine_flickr::{AlbumId, GroupId, Visibility};
use vitrine_rules::{DateTaken, Licence, Photo, Place};

use super::Options;
use crate::marker::Marker;

/// A change to a stored photo. Making one twice has the same effect as making it once.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Step {
    Album(AlbumChoice),
    /// Moves the photo to its place in an album to which it was added late.
    Order(AlbumId),
    Date(DateTaken),
    Place(Option<Place>),
    Licence(Licence),
    Group(GroupId),
    Text {
        title: Option<String>,
        description: Option<String>,
    },
    Tags {
        add: Vec<String>,
        remove: Vec<String>,
    },
    Visibility(Visibility),
    Delete,
    /// Takes the marker off a photo that was adopted in error.
    Disown,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum AlbumChoice {
    Existing(AlbumId),
    /// The album with this title, which is made if there is none.
    Named(String),
}

impl Step {
    /// The steps that follow the upload of `photo`.
    pub(crate) fn after_upload(photo: &Photo, options: &Options) -> Vec<Self> {
        // A group's members can see whatever is in its pool, even a private photo.
        let groups = options
            .groups
            .iter()
            .filter(|_| options.visibility == Visibility::Public);
        let steps = [
            Self::album(photo, options),
            photo.date_taken.clone().map(Self::Date),
            photo.place.map(|place| Self::Place(Some(place))),
            photo.licence.map(Self::Licence),
        ];
        steps
            .into_iter()
            .flatten()
            .chain(groups.cloned().map(Self::Group))
            .collect()
    }

    pub(crate) fn album(photo: &Photo, options: &Options) -> Option<Self> {
        photo
            .album
            .clone()
            .map(AlbumChoice::Named)
            .or_else(|| options.album.clone())
            .map(Self::Album)
    }

    pub(crate) fn concerns_visibility(&self) -> bool {
        matches!(self, Self::Visibility(_))
    }

    pub(crate) fn concerns_markers(&self) -> bool {
        matches!(self, Self::Tags { add, remove } if add.iter().chain(remove).all(|tag| Marker::is_tag(tag)))
    }

    pub(crate) fn concerns_albums(&self) -> bool {
        matches!(self, Self::Album(_) | Self::Order(_))
    }

    pub(crate) fn is_metadata(&self) -> bool {
        matches!(
            self,
            Self::Date(_)
                | Self::Place(_)
                | Self::Licence(_)
                | Self::Text { .. }
                | Self::Tags { .. }
        )
    }

    /// What did not happen, if the step fails.
    pub(crate) fn failure(&self) -> &'static str {
        match self {
            Self::Album(_) => "Not added to the album.",
            Self::Order(_) => "Out of order in the album.",
            Self::Date(_) => "Date not set.",
            Self::Place(_) => "Place not set.",
            Self::Licence(_) => "Licence not set.",
            Self::Group(_) => "Not added to the group.",
            Self::Text { .. } => "Title and description not changed.",
            Self::Tags { .. } => "Tags not changed.",
            Self::Visibility(_) => "Privacy not changed.",
            Self::Delete => "Not deleted.",
            Self::Disown => "Marker not removed.",
        }
    }

    pub(super) fn apply(&self, photo: &mut Photo) {
        match self.clone() {
            Self::Date(date) => photo.date_taken = Some(date),
            Self::Place(place) => photo.place = place,
            Self::Licence(licence) => photo.licence = Some(licence),
            Self::Text { title, description } => {
                photo.title = title.unwrap_or(std::mem::take(&mut photo.title));
                photo.description = description.unwrap_or(std::mem::take(&mut photo.description));
            }
            Self::Tags { add, remove } => {
                photo
                    .tags
                    .retain(|tag| !remove.contains(tag) && !add.contains(tag));
                photo.tags.extend(add);
            }
            Self::Album(_)
            | Self::Order(_)
            | Self::Group(_)
            | Self::Visibility(_)
            | Self::Delete
            | Self::Disown => {}
        }
    }
}
