//! Keeps what is to be deleted while the tab is away at Flickr's permission page.

use serde::{Deserialize, Serialize};
use vitrine_flickr::{Permission, PhotoId};

use super::App;
use crate::command::{Command, Screen};
use crate::platform::{Area, Platform};
use crate::stored::versioned;

const KEY: &str = "vitrine.deleting";

#[derive(Serialize, Deserialize)]
struct Deleting {
    /// With none, it is the ticked records.
    photo: Option<PhotoId>,
    why: String,
}

impl<P: Platform> App<P> {
    pub(super) fn ask_for_permission_to_delete(&self) {
        let (photo, why) = self.reviewer.takedown();
        let deleting = Deleting { photo, why };
        let platform = &self.context.platform;
        platform.remove_item(Area::Session, KEY);
        // If it cannot be kept, no summary opens afterwards, and she asks for it again.
        let _ = platform.set_item(Area::Session, KEY, &versioned::encode(&deleting));
        self.signing_in.begin(Permission::Delete, false);
    }

    /// Opens the summary that asked for the permission, and never another in its place.
    pub(super) fn review_deletion_again(&self) {
        let platform = &self.context.platform;
        let kept = platform
            .item(Area::Session, KEY)
            .and_then(|text| versioned::decode(&text).ok());
        platform.remove_item(Area::Session, KEY);
        let Some(Deleting { photo, why }) = kept else {
            return self.go_to(Screen::Publish);
        };
        self.reviewer.explain_next_deletion(why);
        self.hand_to_publishing(photo.map_or(Command::ReviewDelete, |photo| {
            Command::ReviewTakedown {
                photo,
                deletes: true,
            }
        }));
    }
}
