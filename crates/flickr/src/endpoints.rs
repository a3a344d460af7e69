//! Where Flickr is, and the addresses of its pages.

use crate::oauth1::{Address, form};
use crate::{AlbumId, PhotoId, UserId};
use serde::{Deserialize, Serialize};

/// The API's addresses. In serde, a key that is left out takes Flickr's own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Endpoints {
    pub rest_url: String,
    /// Replacing a photo uses `replace/` beside it.
    pub upload_url: String,
    /// The folder that holds `request_token`, `authorize` and `access_token`.
    pub oauth_url: String,
}

const SITE: &str = "https://www.flickr.com";

impl Default for Endpoints {
    fn default() -> Self {
        Self {
            rest_url: "https://api.flickr.com/services/rest/".to_owned(),
            upload_url: "https://up.flickr.com/services/upload/".to_owned(),
            ..Self::at(SITE)
        }
    }
}

impl Endpoints {
    /// Flickr's paths on one other server, such as `http://127.0.0.1:8080`.
    pub fn at(server: &str) -> Self {
        let server = server.trim_end_matches('/');
        Self {
            rest_url: format!("{server}/services/rest/"),
            upload_url: format!("{server}/services/upload/"),
            oauth_url: format!("{server}/services/oauth/"),
        }
    }

    /// A photo's page, on the host of `oauth_url`.
    pub fn photo_page(&self, owner: &UserId, photo: &PhotoId) -> String {
        format!("{}{}/", self.photostream(owner), segment(photo.as_str()))
    }

    /// An album's page, on the host of `oauth_url`.
    pub fn album_page(&self, owner: &UserId, album: &AlbumId) -> String {
        format!(
            "{}albums/{}",
            self.photostream(owner),
            segment(album.as_str())
        )
    }

    /// The account's own page. Always `http` or `https`, so it is safe as a link.
    pub fn photostream(&self, owner: &UserId) -> String {
        let address = Address::parse(&self.oauth_url);
        let site = address.as_ref().map_or(SITE, Address::origin);
        format!("{site}/photos/{}/", segment(owner.as_str()))
    }

    pub(crate) fn oauth_step(&self, step: &str) -> String {
        format!("{}/{step}", self.oauth_url.trim().trim_end_matches('/'))
    }
}

/// `url` with `name` in place of the last segment of its path, and with no query.
#[cfg(any(feature = "config", feature = "extra"))]
pub(crate) fn sibling_url(url: &Address, name: &str) -> String {
    let (origin, base) = (url.origin(), url.base());
    let path = base[origin.len()..].trim_end_matches('/');
    let folder = path.rsplit_once('/').map_or("", |(folder, _)| folder);
    format!("{origin}{folder}/{name}")
}

fn segment(id: &str) -> String {
    form::escape(id).replace("%40", "@")
}
