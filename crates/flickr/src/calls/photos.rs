//! Calls that read photos.

use super::{Granularity, MAX_PER_PAGE};
use crate::{Call, LicenseId, Node, Page, PhotoId, Request, TagId, UserId, Visibility};

/// `flickr.people.getPhotos`: the user's own photos, newest first. The default is page 1 of 500.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GetPhotos {
    pub page: u32,
    pub per_page: u32,
    /// Seconds since 1970.
    pub min_upload_date: Option<u64>,
}

/// A photo in a list.
#[derive(Clone, Debug, PartialEq)]
pub struct Photo {
    pub id: PhotoId,
    pub title: String,
    pub description: String,
    /// In normalised form.
    pub tags: Vec<String>,
    /// In normalised form.
    pub machine_tags: Vec<String>,
    /// Seconds since 1970.
    pub uploaded: Option<u64>,
    pub visibility: Option<Visibility>,
    pub date_taken: Option<DateTaken>,
    pub license: Option<LicenseId>,
    pub location: Option<Location>,
}

/// A date that Flickr holds as known, rather than one it filled in from the upload time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DateTaken {
    /// `YYYY-MM-DD HH:MM:SS`.
    pub date: String,
    pub granularity: Granularity,
}

/// Where a photo is on the map, in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Location {
    pub latitude: f64,
    pub longitude: f64,
}

pub(super) const EXTRAS: &str = "description,tags,machine_tags,date_upload,date_taken,license,geo";

/// Without these, a list may leave out restricted photos and screenshots.
pub(super) fn unfiltered(list: Request) -> Request {
    list.param("safe_search", 3)
        .param("content_types", "0,1,2,3")
}

impl Default for GetPhotos {
    fn default() -> Self {
        Self {
            page: 1,
            per_page: MAX_PER_PAGE,
            min_upload_date: None,
        }
    }
}

impl Call for GetPhotos {
    type Output = Page<Photo>;

    fn request(&self) -> Request {
        self.request_with(EXTRAS)
    }

    fn read(&self, reply: Node<'_>) -> Option<Page<Photo>> {
        Page::read(reply.get("photos"), "photo", self.page, Photo::read)
    }
}

impl GetPhotos {
    fn request_with(&self, extras: &str) -> Request {
        unfiltered(Request::read("flickr.people.getPhotos"))
            .param("user_id", "me")
            .param("page", self.page)
            .param("per_page", self.per_page)
            .optional("min_upload_date", self.min_upload_date)
            .param("extras", extras)
    }
}

/// The same list as [`GetPhotos`], with what it takes to show each photo.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GetShownPhotos(pub GetPhotos);

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShownPhoto {
    pub photo: Photo,
    /// The address of a small copy.
    pub thumbnail: Option<String>,
}

impl Call for GetShownPhotos {
    type Output = Page<ShownPhoto>;

    fn request(&self) -> Request {
        self.0.request_with(&format!("{EXTRAS},url_s,url_sq"))
    }

    fn read(&self, reply: Node<'_>) -> Option<Page<ShownPhoto>> {
        Page::read(reply.get("photos"), "photo", self.0.page, |node| {
            Some(ShownPhoto {
                photo: Photo::read(node)?,
                thumbnail: node.get("url_s").or(node.get("url_sq")).id(),
            })
        })
    }
}

impl Photo {
    pub(super) fn read(photo: Node<'_>) -> Option<Self> {
        let words = |name| {
            photo
                .get(name)
                .string()
                .split_whitespace()
                .map(str::to_owned)
                .collect()
        };
        Some(Self {
            id: photo.get("id").id()?,
            title: photo.get("title").string(),
            description: photo.get("description").string(),
            tags: words("tags"),
            machine_tags: words("machine_tags"),
            uploaded: photo.get("dateupload").number(),
            visibility: Visibility::read(photo),
            date_taken: DateTaken::read(
                photo,
                ["datetaken", "datetakengranularity", "datetakenunknown"],
            ),
            license: photo.get("license").number().map(LicenseId),
            location: Location::read(photo),
        })
    }
}

impl Location {
    /// A list gives 0, 0 with accuracy 0 for a photo that is not on the map.
    fn read(node: Node<'_>) -> Option<Self> {
        let degrees = |name, most| node.get(name).number().filter(|n: &f64| n.abs() <= most);
        let (latitude, longitude) = (degrees("latitude", 90.0)?, degrees("longitude", 180.0)?);
        let accuracy: u8 = node.get("accuracy").number().unwrap_or(0);
        (latitude != 0.0 || longitude != 0.0 || accuracy > 0).then_some(Self {
            latitude,
            longitude,
        })
    }
}

impl DateTaken {
    fn read(node: Node<'_>, [date, granularity, unknown]: [&str; 3]) -> Option<Self> {
        if node.get(unknown).flag() == Some(true) {
            return None;
        }
        Some(Self {
            date: node.get(date).id()?,
            granularity: Granularity::from_code(node.get(granularity).number().unwrap_or(0))?,
        })
    }
}

/// `flickr.photos.getInfo`. Code 1: no such photo.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GetInfo {
    pub photo: PhotoId,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PhotoInfo {
    pub id: PhotoId,
    pub owner: Option<UserId>,
    pub title: String,
    pub description: String,
    pub visibility: Option<Visibility>,
    pub tags: Vec<Tag>,
    /// Seconds since 1970.
    pub uploaded: Option<u64>,
    pub date_taken: Option<DateTaken>,
    pub license: Option<LicenseId>,
    pub location: Option<Location>,
}

/// A tag on a photo, which a visitor may have added.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tag {
    pub id: TagId,
    pub author: Option<UserId>,
    /// The tag as it was written.
    pub raw: String,
    /// In normalised form.
    pub normalized: String,
    pub is_machine_tag: bool,
}

impl Call for GetInfo {
    type Output = PhotoInfo;

    fn request(&self) -> Request {
        Request::read("flickr.photos.getInfo").param("photo_id", &self.photo)
    }

    fn read(&self, reply: Node<'_>) -> Option<PhotoInfo> {
        let photo = reply.get("photo");
        Some(PhotoInfo {
            id: photo.get("id").id()?,
            owner: photo.get("owner").get("nsid").id(),
            title: photo.get("title").string(),
            description: photo.get("description").string(),
            visibility: Visibility::read(photo.get("visibility")),
            tags: photo
                .get("tags")
                .get("tag")
                .items()
                .map(Tag::read)
                .collect::<Option<_>>()?,
            uploaded: photo
                .get("dateuploaded")
                .or(photo.get("dates").get("posted"))
                .number(),
            date_taken: DateTaken::read(
                photo.get("dates"),
                ["taken", "takengranularity", "takenunknown"],
            ),
            license: photo.get("license").number().map(LicenseId),
            location: Location::read(photo.get("location")),
        })
    }
}

impl Tag {
    fn read(tag: Node<'_>) -> Option<Self> {
        let raw = tag.get("raw").or(tag).string();
        Some(Self {
            id: tag.get("id").id()?,
            author: tag.get("author").id(),
            normalized: tag.id().unwrap_or_else(|| crate::normalize_tag(&raw)),
            raw,
            is_machine_tag: tag.get("machine_tag").flag() == Some(true),
        })
    }
}
