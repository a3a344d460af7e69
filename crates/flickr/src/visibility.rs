//! Who can see a photo.

use crate::{Node, Request};
use serde::{Deserialize, Serialize};

/// Flickr's three privacy flags, in the combinations that mean something.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Visibility {
    #[default]
    Private,
    Friends,
    Family,
    FriendsAndFamily,
    Public,
}

impl Visibility {
    /// Adds all three flags, since a flag left out would take the account's default, which may be public.
    pub(crate) fn add_to(self, request: Request) -> Request {
        request
            .param("is_public", u8::from(self == Self::Public))
            .param(
                "is_friend",
                u8::from(matches!(self, Self::Friends | Self::FriendsAndFamily)),
            )
            .param(
                "is_family",
                u8::from(matches!(self, Self::Family | Self::FriendsAndFamily)),
            )
    }

    /// `None` without `ispublic`, since guessing "private" could hide a public photo from its owner.
    pub(crate) fn read(flags: Node<'_>) -> Option<Self> {
        let set = |name| flags.get(name).flag() == Some(true);
        Some(
            match (
                flags.get("ispublic").flag()?,
                set("isfriend"),
                set("isfamily"),
            ) {
                (true, ..) => Self::Public,
                (false, true, true) => Self::FriendsAndFamily,
                (false, true, false) => Self::Friends,
                (false, false, true) => Self::Family,
                (false, false, false) => Self::Private,
            },
        )
    }
}
