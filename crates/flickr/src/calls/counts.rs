//! Lists of the user's photos with their numbers of views, favourites and comments.

use super::{
    MAX_PER_PAGE, Photo,
    photos::{EXTRAS, unfiltered},
};
use crate::{Call, Node, Page, Request, SafetyLevel};

const MORE_EXTRAS: &str = "url_sq,url_t,url_s,url_m,url_l,last_update,views,count_views,count_faves,count_comments,safety_level";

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
    /// The address of the largest copy, up to 1,024 pixels.
    pub picture: Option<String>,
    pub views: Option<u64>,
    pub favorites: Option<u64>,
    pub comments: Option<u64>,
    /// When it was last changed or commented on, in seconds since 1970.
    pub updated: Option<u64>,
    pub safety: Option<SafetyLevel>,
}

impl Call for GetCountedPhotos {
    type Output = Page<CountedPhoto>;

    fn request(&self) -> Request {
        let request = match self.changed_since {
            Some(time) => Request::read("flickr.photos.recentlyUpdated").param("min_date", time),
            None => Request::read("flickr.people.getPhotos").param("user_id", "me"),
        };
        unfiltered(request)
            .param("page", self.page)
            .param("per_page", MAX_PER_PAGE)
            .param("extras", format!("{EXTRAS},{MORE_EXTRAS}"))
    }

    fn read(&self, reply: Node<'_>) -> Option<Page<CountedPhoto>> {
        Page::read(reply.get("photos"), "photo", self.page, |node| {
            Some(CountedPhoto {
                photo: Photo::read(node)?,
                thumbnail: first_of(node, &["url_s", "url_t", "url_m", "url_sq"]),
                picture: first_of(node, &["url_l", "url_m", "url_s", "url_t", "url_sq"]),
                views: node.get("count_views").or(node.get("views")).number(),
                favorites: node.get("count_faves").number(),
                comments: node.get("count_comments").number(),
                updated: node.get("lastupdate").number(),
                // Lists count from 0, and uploads from 1.
                safety: node.get("safety_level").number().and_then(|level: usize| {
                    [
                        SafetyLevel::Safe,
                        SafetyLevel::Moderate,
                        SafetyLevel::Restricted,
                    ]
                    .get(level)
                    .copied()
                }),
            })
        })
    }
}

fn first_of(photo: Node<'_>, names: &[&str]) -> Option<String> {
    names.iter().find_map(|name| photo.get(name).id())
}
