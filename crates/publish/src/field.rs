//! Each of a photo's fields on Flickr: how it is read from a list, and how it is set.
//!
//! A new [`PhotoField`] needs an arm here and in `difference.rs`. The rest of the crate treats all fields alike.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use vitrine_flickr::calls::{self, GeoContext, Granularity};
use vitrine_flickr::{Call, ContentType, LicenseId, PhotoId, Request, SafetyLevel};
use vitrine_rules::{
    ContentKind, DateTaken, Licence, Photo, PhotoField, Place, PlaceContext, Safety,
};

/// `removeLocation`'s code for a photo that is not on the map.
const NO_LOCATION: u32 = 2;

/// A change to a field of a photo that is on Flickr.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Edit {
    /// One call sets both. Only what changes is sent, so that an edit made to the other on Flickr stays.
    Text {
        title: Option<String>,
        description: Option<String>,
    },
    Tags {
        add: Vec<String>,
        remove: Vec<String>,
    },
    Date(DateTaken),
    Place(Option<Place>),
    Licence(Licence),
    /// With `is_usual`, it is the collection's choice, to which the photo goes back.
    Safety {
        level: Safety,
        is_usual: bool,
    },
    ContentType {
        kind: ContentKind,
        is_usual: bool,
    },
}

/// How an edit is sent.
pub(crate) enum Sending {
    /// One call, and the codes with which Flickr says that nothing was left to do.
    Call(Request, &'static [u32]),
    TagByTag {
        add: Vec<String>,
        remove: Vec<String>,
    },
}

impl Edit {
    /// What sets this field of a photo that has just been uploaded, if the upload cannot carry it.
    pub(crate) fn after_upload(field: PhotoField, photo: &Photo) -> Option<Self> {
        match field {
            PhotoField::Title
            | PhotoField::Description
            | PhotoField::Tags
            | PhotoField::Safety
            | PhotoField::ContentType => None,
            PhotoField::Date => photo.date_taken.clone().map(Self::Date),
            PhotoField::Place => photo.place.map(|place| Self::Place(Some(place))),
            PhotoField::Licence => photo.licence.map(Self::Licence),
            // Albums are filled in order and many photos at a time, by steps of their own.
            PhotoField::Album => None,
        }
    }

    pub(crate) fn field(&self) -> PhotoField {
        match self {
            Self::Text { title: Some(_), .. } => PhotoField::Title,
            Self::Text { .. } => PhotoField::Description,
            Self::Tags { .. } => PhotoField::Tags,
            Self::Date(_) => PhotoField::Date,
            Self::Place(_) => PhotoField::Place,
            Self::Licence(_) => PhotoField::Licence,
            Self::Safety { .. } => PhotoField::Safety,
            Self::ContentType { .. } => PhotoField::ContentType,
        }
    }

    /// An edit for each field that it changes.
    pub(crate) fn by_field(&self) -> Vec<Self> {
        match self.clone() {
            Self::Text {
                title: title @ Some(_),
                description: description @ Some(_),
            } => vec![
                Self::Text {
                    title,
                    description: None,
                },
                Self::Text {
                    title: None,
                    description,
                },
            ],
            edit => vec![edit],
        }
    }

    pub(crate) fn apply(&self, photo: &mut Photo) {
        match self.clone() {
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
            Self::Date(date) => photo.date_taken = Some(date),
            Self::Place(place) => photo.place = place,
            Self::Licence(licence) => photo.licence = Some(licence),
            Self::Safety { level, is_usual } => photo.safety = (!is_usual).then_some(level),
            Self::ContentType { kind, is_usual } => {
                photo.content_type = (!is_usual).then_some(kind)
            }
        }
    }

    /// An edit that is left over from an earlier job is dropped if the rules now give something else.
    pub(crate) fn is_still_wanted(&self, wanted: &Photo) -> bool {
        match self {
            Self::Text { .. } => false,
            Self::Tags { .. } => true,
            Self::Safety { level, is_usual } => wanted.safety == (!is_usual).then_some(*level),
            Self::ContentType { kind, is_usual } => {
                wanted.content_type == (!is_usual).then_some(*kind)
            }
            Self::Date(date) => wanted.date_taken.as_ref() == Some(date),
            Self::Place(place) => wanted.place == *place,
            Self::Licence(licence) => {
                wanted.licence.unwrap_or(Licence::ALL_RIGHTS_RESERVED) == *licence
            }
        }
    }

    pub(crate) fn sending(self, photo: PhotoId) -> Sending {
        let request = match self {
            Self::Text { title, description } => calls::ChangeMeta {
                photo,
                title,
                description,
            }
            .request(),
            Self::Tags { add, remove } => return Sending::TagByTag { add, remove },
            Self::Date(date) => {
                let granularity =
                    Granularity::from_code(date.granularity.code()).unwrap_or(Granularity::Circa);
                calls::SetDates {
                    photo,
                    date_taken: date.text,
                    granularity,
                }
                .request()
            }
            Self::Place(Some(Place {
                latitude,
                longitude,
                accuracy,
                context,
            })) => {
                let context = match context {
                    PlaceContext::Unknown => GeoContext::Undefined,
                    PlaceContext::Indoors => GeoContext::Indoors,
                    PlaceContext::Outdoors => GeoContext::Outdoors,
                };
                calls::SetLocation {
                    photo,
                    latitude,
                    longitude,
                    accuracy,
                    context,
                }
                .request()
            }
            Self::Place(None) => {
                return Sending::Call(calls::RemoveLocation { photo }.request(), &[NO_LOCATION]);
            }
            Self::Safety { level, .. } => calls::SetSafetyLevel {
                photo,
                level: flickr_safety(level),
            }
            .request(),
            Self::ContentType { kind, .. } => calls::SetContentType {
                photo,
                content_type: flickr_content_type(kind),
            }
            .request(),
            Self::Licence(licence) => calls::SetLicense {
                photo,
                license: LicenseId(licence.id().into()),
            }
            .request(),
        };
        Sending::Call(request, &[])
    }
}

/// A listed photo in the rules' terms.
pub(crate) fn as_photo(listed: &calls::Photo) -> Photo {
    let date_taken = listed.date_taken.as_ref().and_then(|date| {
        Some(DateTaken {
            text: date.date.clone(),
            granularity: date.granularity.code().try_into().ok()?,
        })
    });
    let place = listed.location.as_ref().map(|at| Place {
        latitude: at.latitude,
        longitude: at.longitude,
        accuracy: 16,
        context: PlaceContext::Unknown,
    });
    let tags: BTreeSet<String> = listed
        .machine_tags
        .iter()
        .chain(&listed.tags)
        .cloned()
        .collect();
    Photo {
        title: listed.title.clone(),
        description: listed.description.clone(),
        tags: tags.into_iter().collect(),
        date_taken,
        place,
        licence: listed
            .license
            .and_then(|id| Licence::from_id(id.0.try_into().ok()?)),
        ..Photo::default()
    }
}

pub(crate) fn flickr_safety(level: Safety) -> SafetyLevel {
    match level {
        Safety::Safe => SafetyLevel::Safe,
        Safety::Moderate => SafetyLevel::Moderate,
        Safety::Restricted => SafetyLevel::Restricted,
    }
}

pub(crate) fn safety_of(level: SafetyLevel) -> Safety {
    match level {
        SafetyLevel::Safe => Safety::Safe,
        SafetyLevel::Moderate => Safety::Moderate,
        SafetyLevel::Restricted => Safety::Restricted,
    }
}

pub(crate) fn flickr_content_type(kind: ContentKind) -> ContentType {
    match kind {
        ContentKind::Photo => ContentType::Photo,
        ContentKind::Screenshot => ContentType::Screenshot,
        ContentKind::Art => ContentType::Other,
    }
}

pub(crate) fn content_kind_of(kind: ContentType) -> ContentKind {
    match kind {
        ContentType::Photo => ContentKind::Photo,
        ContentType::Screenshot => ContentKind::Screenshot,
        ContentType::Other => ContentKind::Art,
    }
}
