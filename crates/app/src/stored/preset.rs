//! Fetches the site's vitrine.json. It may hold filters that keep records private, so it is never taken for
//! absent on a guess.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vitrine_publish::Preset;

use super::versioned;
use crate::base::{Failure, files};
use crate::platform::{Area, Platform};

const FILE: &str = "vitrine.json";
const KEY: &str = "vitrine.preset";

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum PresetError {
    /// With the platform's reason.
    NotSent(String),
    ServerFailed {
        status: u16,
    },
    Unreadable(Failure),
    /// It was there on an earlier visit.
    Gone,
    /// Some hosts answer so for a file that does not exist.
    Forbidden {
        status: u16,
    },
}

impl PresetError {
    /// Whether the answer may mean that there is none, which only a person can tell.
    pub(crate) fn may_be_absent(&self) -> bool {
        matches!(self, Self::Gone | Self::Forbidden { .. })
    }
}

/// Whether there was a file, by its address, since one server can have several copies of the site.
#[derive(Default, Serialize, Deserialize)]
struct Remembered {
    exists: BTreeMap<String, bool>,
}

pub(super) async fn fetch(platform: &impl Platform) -> Result<Preset, PresetError> {
    use PresetError::Unreadable;
    let reply = platform.site_file(FILE).await;
    let reply = reply.map_err(PresetError::NotSent)?;
    // Some hosts answer every unknown address with the front page.
    let is_page = reply
        .content_type
        .is_some_and(|kind| kind.starts_with("text/html"));
    let existed = remembered(platform).exists.get(&address(platform)).copied();
    match (reply.status, existed) {
        (200, _) if !is_page => {
            remember(platform, true);
            let text = files::certain_text_of(&reply.body, platform).map_err(Unreadable)?;
            Preset::read(&text).map_err(|error| Unreadable(Failure::quoting(error)))
        }
        (200 | 401 | 403 | 404 | 410, Some(true)) => Err(PresetError::Gone),
        (status @ (401 | 403), None) => Err(PresetError::Forbidden { status }),
        (200 | 401 | 403 | 404 | 410, _) => Ok(Preset::default()),
        (status, _) => Err(PresetError::ServerFailed { status }),
    }
}

pub(super) fn remember(platform: &impl Platform, exists: bool) {
    let mut remembered = remembered(platform);
    if remembered.exists.insert(address(platform), exists) != Some(exists) {
        // With no storage the question is asked again on the next visit.
        let _ = platform.set_item(Area::Local, KEY, &versioned::encode(&remembered));
    }
}

fn remembered(platform: &impl Platform) -> Remembered {
    let text = platform.item(Area::Local, KEY).unwrap_or_default();
    versioned::decode(&text).unwrap_or_default()
}

fn address(platform: &impl Platform) -> String {
    platform.resolve(FILE).unwrap_or_default()
}
