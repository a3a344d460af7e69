//! The kinds of address by which switches, faults and the log tell requests apart.

use serde::{Deserialize, Serialize};

/// A part of the repository or of Flickr that switches and faults can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Endpoint {
    Oai,
    Dmwebservices,
    Iiif,
    Images,
    Thumbnails,
    Pages,
    Pictures,
    RequestToken,
    Authorize,
    AccessToken,
    Rest,
    Upload,
}
