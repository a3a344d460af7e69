//! Calls on albums, which the API calls photosets.

use super::{MAX_PER_PAGE, Photo, photos::EXTRAS, plain_write};
use crate::{AlbumId, Call, Node, Page, PhotoId, Request};

/// `flickr.photosets.getList`: the user's albums. The default is page 1 of 500.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GetAlbums {
    pub page: u32,
    pub per_page: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Album {
    pub id: AlbumId,
    pub title: String,
    pub description: String,
    pub photo_count: u32,
    pub primary: Option<PhotoId>,
    /// Seconds since 1970.
    pub created: Option<u64>,
}

impl Default for GetAlbums {
    fn default() -> Self {
        Self {
            page: 1,
            per_page: MAX_PER_PAGE,
        }
    }
}

impl Call for GetAlbums {
    type Output = Page<Album>;

    fn request(&self) -> Request {
        Request::read("flickr.photosets.getList")
            .param("page", self.page)
            .param("per_page", self.per_page)
    }

    fn read(&self, reply: Node<'_>) -> Option<Page<Album>> {
        Page::read(reply.get("photosets"), "photoset", self.page, |album| {
            Some(Album {
                id: album.get("id").id()?,
                title: album.get("title").string(),
                description: album.get("description").string(),
                photo_count: album
                    .get("photos")
                    .or(album.get("count_photos"))
                    .number()
                    .unwrap_or(0),
                primary: album.get("primary").id(),
                created: album.get("date_create").number(),
            })
        })
    }
}

/// `flickr.photosets.create`. Titles are not unique, so a repeat makes a second album. Code 3: album limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CreateAlbum {
    pub title: String,
    pub description: String,
    /// The cover, which becomes the first member.
    pub primary: PhotoId,
}

impl Call for CreateAlbum {
    type Output = AlbumId;

    fn request(&self) -> Request {
        Request::write("flickr.photosets.create")
            .param("title", &self.title)
            .param("description", &self.description)
            .param("primary_photo_id", &self.primary)
    }

    fn read(&self, reply: Node<'_>) -> Option<AlbumId> {
        reply.get("photoset").get("id").id()
    }
}

/// `flickr.photosets.addPhoto`: appends. Codes: 1 no album, 2 no photo, 3 already in, 10 full.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AddPhoto {
    pub album: AlbumId,
    pub photo: PhotoId,
}

plain_write!(AddPhoto, |call| album_request("addPhoto", &call.album)
    .param("photo_id", &call.photo));

/// `flickr.photosets.removePhoto`. Codes: 1 no album, 2 no photo, 3 not in the album.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RemovePhoto {
    pub album: AlbumId,
    pub photo: PhotoId,
}

plain_write!(RemovePhoto, |call| album_request(
    "removePhoto",
    &call.album
)
.param("photo_id", &call.photo));

/// `flickr.photosets.reorderPhotos`. Photos that are not listed keep their order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReorderPhotos {
    pub album: AlbumId,
    pub photos: Vec<PhotoId>,
}

plain_write!(ReorderPhotos, |call| {
    let ids: Vec<_> = call.photos.iter().map(PhotoId::as_str).collect();
    album_request("reorderPhotos", &call.album).param("photo_ids", ids.join(","))
});

/// `flickr.photosets.getPhotos`: an album's photos, in its order. Code 1: no album.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GetAlbumPhotos {
    pub album: AlbumId,
    pub page: u32,
    pub per_page: u32,
}

impl GetAlbumPhotos {
    /// Page 1 of 500.
    pub fn new(album: AlbumId) -> Self {
        Self {
            album,
            page: 1,
            per_page: MAX_PER_PAGE,
        }
    }
}

impl Call for GetAlbumPhotos {
    type Output = Page<Photo>;

    fn request(&self) -> Request {
        Request::read("flickr.photosets.getPhotos")
            .param("photoset_id", &self.album)
            .param("page", self.page)
            .param("per_page", self.per_page)
            .param("extras", EXTRAS)
    }

    fn read(&self, reply: Node<'_>) -> Option<Page<Photo>> {
        Page::read(reply.get("photoset"), "photo", self.page, Photo::read)
    }
}

/// `flickr.photosets.getPhotos` with no extras: a page of 500 of an album's ids, and its cover. Code 1: no album.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GetAlbumMembers {
    pub album: AlbumId,
    /// Counted from 1.
    pub page: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AlbumMembers {
    pub page: Page<PhotoId>,
    pub primary: Option<PhotoId>,
}

impl Call for GetAlbumMembers {
    type Output = AlbumMembers;

    fn request(&self) -> Request {
        Request::read("flickr.photosets.getPhotos")
            .param("photoset_id", &self.album)
            .param("page", self.page)
            .param("per_page", MAX_PER_PAGE)
    }

    /// A reply with no total is unreadable, since it could not show that the album has no other photos.
    fn read(&self, reply: Node<'_>) -> Option<AlbumMembers> {
        let album = reply.get("photoset");
        album.get("total").number::<u32>()?;
        Some(AlbumMembers {
            page: Page::read(album, "photo", self.page, |photo| photo.get("id").id())?,
            primary: album.get("primary").id(),
        })
    }
}

/// `flickr.photosets.editPhotos`: **replaces** all of an album's photos. Code 2: one of them does not exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReplaceAlbumPhotos {
    pub album: AlbumId,
    /// It must be among `photos`.
    pub primary: PhotoId,
    pub photos: Vec<PhotoId>,
}

plain_write!(ReplaceAlbumPhotos, |call| {
    let ids: Vec<_> = call.photos.iter().map(PhotoId::as_str).collect();
    album_request("editPhotos", &call.album)
        .param("primary_photo_id", &call.primary)
        .param("photo_ids", ids.join(","))
});

/// `flickr.photosets.editMeta`, which wants the title even if only the description changes. Code 1: no album.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DescribeAlbum {
    pub album: AlbumId,
    pub title: String,
    pub description: String,
}

plain_write!(DescribeAlbum, |call| album_request("editMeta", &call.album)
    .param("title", &call.title)
    .param("description", &call.description));

/// `flickr.photosets.setPrimaryPhoto`. Codes: 1 no album, 2 no photo, 3 not in the album.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetAlbumCover {
    pub album: AlbumId,
    pub photo: PhotoId,
}

plain_write!(SetAlbumCover, |call| album_request(
    "setPrimaryPhoto",
    &call.album
)
.param("photo_id", &call.photo));

fn album_request(method: &str, album: &AlbumId) -> Request {
    Request::write(&format!("flickr.photosets.{method}")).param("photoset_id", album)
}
