//! Calls that change one photo. With each, code 1 means that there is no such photo.

use super::plain_write;
use crate::{ContentType, LicenseId, PhotoId, Request, SafetyLevel, TagId, Visibility, join_tags};
use serde::{Deserialize, Serialize};

/// `flickr.photos.setDates`. Codes: 5 bad format, 6 in the future or too old.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetDates {
    pub photo: PhotoId,
    /// `YYYY-MM-DD HH:MM:SS`.
    pub date_taken: String,
    pub granularity: Granularity,
}

plain_write!(SetDates, |call| photo_request("setDates", &call.photo)
    .param("date_taken", &call.date_taken)
    .param("date_taken_granularity", call.granularity.code()));

/// How much of a date taken is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Granularity {
    Exact = 0,
    Month = 4,
    Year = 6,
    Circa = 8,
}

impl Granularity {
    /// Flickr's number: 0, 4, 6 or 8.
    pub fn code(self) -> u8 {
        self as u8
    }

    pub fn from_code(code: u8) -> Option<Self> {
        [Self::Exact, Self::Month, Self::Year, Self::Circa]
            .into_iter()
            .find(|granularity| granularity.code() == code)
    }
}

/// `flickr.photos.geo.setLocation`. Code 7: the account has no default geo privacy yet.
#[derive(Clone, Debug, PartialEq)]
pub struct SetLocation {
    pub photo: PhotoId,
    pub latitude: f64,
    pub longitude: f64,
    /// From 1 (world) to 16 (street).
    pub accuracy: u8,
    pub context: GeoContext,
}

// Flickr keeps six decimal places.
plain_write!(SetLocation, |call| photo_request(
    "geo.setLocation",
    &call.photo
)
.param("lat", (call.latitude * 1e6).round() / 1e6)
.param("lon", (call.longitude * 1e6).round() / 1e6)
.param("accuracy", call.accuracy)
.param("context", call.context as u8));

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum GeoContext {
    Undefined = 0,
    Indoors = 1,
    Outdoors = 2,
}

/// `flickr.photos.geo.removeLocation`. Code 2: it had none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RemoveLocation {
    pub photo: PhotoId,
}

plain_write!(RemoveLocation, |call| photo_request(
    "geo.removeLocation",
    &call.photo
));

/// `flickr.photos.licenses.setLicense`. Codes: 3 cannot change, 4 not available.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetLicense {
    pub photo: PhotoId,
    pub license: LicenseId,
}

plain_write!(SetLicense, |call| photo_request(
    "licenses.setLicense",
    &call.photo
)
.param("license_id", call.license.0));

/// `flickr.photos.setMeta`: replaces both the title and the description.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetMeta {
    pub photo: PhotoId,
    pub title: String,
    pub description: String,
}

plain_write!(SetMeta, |call| photo_request("setMeta", &call.photo)
    .param("title", &call.title)
    .param("description", &call.description));

/// `flickr.photos.setMeta`, leaving alone whichever of the two is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChangeMeta {
    pub photo: PhotoId,
    pub title: Option<String>,
    pub description: Option<String>,
}

plain_write!(ChangeMeta, |call| photo_request("setMeta", &call.photo)
    .optional("title", call.title.as_ref())
    .optional("description", call.description.as_ref()));

/// `flickr.photos.setSafetyLevel`. It counts from 1, as an upload does; lists count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetSafetyLevel {
    pub photo: PhotoId,
    pub level: SafetyLevel,
}

plain_write!(SetSafetyLevel, |call| photo_request(
    "setSafetyLevel",
    &call.photo
)
.param("safety_level", call.level as u8));

/// `flickr.photos.setContentType`. No list says which type a photo has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetContentType {
    pub photo: PhotoId,
    pub content_type: ContentType,
}

plain_write!(SetContentType, |call| photo_request(
    "setContentType",
    &call.photo
)
.param("content_type", call.content_type as u8));

/// `flickr.photos.setPerms`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetPerms {
    pub photo: PhotoId,
    pub visibility: Visibility,
}

plain_write!(SetPerms, |call| call
    .visibility
    .add_to(photo_request("setPerms", &call.photo)));

/// `flickr.photos.setTags`: overwrites the photo's tags. Code 2: too many.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetTags {
    pub photo: PhotoId,
    pub tags: Vec<String>,
}

plain_write!(SetTags, |call| photo_request("setTags", &call.photo)
    .param("tags", join_tags(&call.tags)));

/// `flickr.photos.addTags`. Code 2: too many, and none was added.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AddTags {
    pub photo: PhotoId,
    pub tags: Vec<String>,
}

plain_write!(AddTags, |call| photo_request("addTags", &call.photo)
    .param("tags", join_tags(&call.tags)));

/// `flickr.photos.removeTag`, with an id from [`GetInfo`](super::GetInfo).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RemoveTag {
    pub tag: TagId,
}

plain_write!(RemoveTag, |call| Request::write("flickr.photos.removeTag")
    .param("tag_id", &call.tag));

/// `flickr.photos.delete`. Needs [`Permission::Delete`](crate::Permission).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DeletePhoto {
    pub photo: PhotoId,
}

plain_write!(DeletePhoto, |call| photo_request("delete", &call.photo));

fn photo_request(method: &str, photo: &PhotoId) -> Request {
    Request::write(&format!("flickr.photos.{method}")).param("photo_id", photo)
}

/// `flickr.photos.setDates` for the date posted, which is the photo's place in the photostream. Code 4: too early.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetDatePosted {
    pub photo: PhotoId,
    /// Seconds since 1970.
    pub posted: u64,
}

plain_write!(SetDatePosted, |call| photo_request("setDates", &call.photo)
    .param("date_posted", call.posted));
