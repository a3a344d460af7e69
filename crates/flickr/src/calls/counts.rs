//! Lists of the user's photos with their numbers of views, favourites and comments.

use super::{MAX_PER_PAGE, Photo, photos::EXTRAS};
use crate::{Call, Node, Page, Request};

const MORE_EXTRAS: &str = "url_s,url_sq,last_update,views,count_views,count_faves,count_comments";

/// A page of 500 from `flickr.people.getPhotos`, or with `changed_since` from `flickr.photos.recentlyUpdated`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GetCountedPhotos {
    /// Counted from 1.
    pub page: u32,
    /// Seconds since 1970. A new comment counts as a change.
    pub changed_since: Option<u64>,
}

/// A number that Flickr did not give is `None`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CountedPhoto {
    pub photo: Photo,
    /// The address of a small copy.
    pub thumbnail: Option<String>,
    pub views: Option<u64>,
    pub favorites: Option<u64>,
    pub comments: Option<u64>,
    /// When it was last changed or commented on, in seconds since 1970.
    pub updated: Option<u64>,
}

impl Call for GetCountedPhotos {
    type Output = Page<CountedPhoto>;

    fn request(&self) -> Request {
        let request = match self.changed_since {
            Some(time) => Request::read("flickr.photos.recentlyUpdated").param("min_date", time),
            None => Request::read("flickr.people.getPhotos").param("user_id", "me"),
        };
        request
            .param("page", self.page)
            .param("per_page", MAX_PER_PAGE)
            .param("extras", format!("{EXTRAS},{MORE_EXTRAS}"))
    }

    fn read(&self, reply: Node<'_>) -> Option<Page<CountedPhoto>> {
        Page::read(reply.get("photos"), "photo", self.page, |node| {
            Some(CountedPhoto {
                photo: Photo::read(node)?,
                thumbnail: node.get("url_s").or(node.get("url_sq")).id(),
                views: node.get("count_views").or(node.get("views")).number(),
                favorites: node.get("count_faves").number(),
                comments: node.get("count_comments").number(),
                updated: node.get("lastupdate").number(),
            })
        })
    }
}
