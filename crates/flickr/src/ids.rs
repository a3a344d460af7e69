//! Flickr's identifiers, each its own type.

use serde::{Deserialize, Serialize};
use std::fmt;

macro_rules! text_ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(String);

        impl $name {
            pub fn new(id: impl Into<String>) -> Self {
                Self(id.into())
            }

            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl From<String> for $name {
            fn from(id: String) -> Self {
                Self(id)
            }
        }

        impl From<&str> for $name {
            fn from(id: &str) -> Self {
                Self(id.to_owned())
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&self.0)
            }
        }
    )*};
}

text_ids! {
    /// A photo.
    PhotoId,
    /// An album, which the API calls a photoset.
    AlbumId,
    /// A collection of albums or of collections.
    CollectionId,
    /// An account's NSID, such as `12345678@N00`.
    UserId,
    /// A group's NSID.
    GroupId,
    /// One tag on one photo.
    TagId,
}

#[cfg(feature = "extra")]
text_ids! {
    /// An upload that Flickr has yet to process.
    TicketId,
}

/// A licence's number in `flickr.photos.licenses.getInfo`; 0 is "all rights reserved".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct LicenseId(pub u16);
