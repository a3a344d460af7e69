//! Fetches the site's vitrine.json. It may hold filters that keep records private, so it is never taken for
//! absent on a guess.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vitrine_publish::Preset;

use super::versioned;
use crate::base::files;
use crate::platform::{Area, Platform};

const FILE: &str = "vitrine.json";
const KEY: &str = "vitrine.preset";

pub(super) enum PresetError {
    /// It is there, or the server failed. The text is a sentence.
    Unreadable(String),
    /// The answer may mean that there is none, which only a person can tell. The text is a sentence.
    MaybeAbsent(String),
}

/// Whether there was a file, by its address, since one server can have several copies of the site.
#[derive(Default, Serialize, Deserialize)]
struct Remembered {
    exists: BTreeMap<String, bool>,
}

pub(super) async fn fetch(platform: &impl Platform) -> Result<Preset, PresetError> {
    use PresetError::{MaybeAbsent, Unreadable};
    let reply = platform.site_file(FILE).await;
    let reply = reply.map_err(|reason| Unreadable(format!("It was not sent: {reason}.")))?;
    // Some hosts answer every unknown address with the front page.
    let is_page = reply
        .content_type
        .is_some_and(|kind| kind.starts_with("text/html"));
    let existed = remembered(platform).exists.get(&address(platform)).copied();
    match (reply.status, existed) {
        (200, _) if !is_page => {
            remember(platform, true);
            let text = files::certain_text_of(&reply.body, platform).map_err(Unreadable)?;
            Preset::read(&text).map_err(|error| Unreadable(error.to_string()))
        }
        (200 | 401 | 403 | 404 | 410, Some(true)) => Err(MaybeAbsent(
            "It was there on an earlier visit, and now the server does not send it.".into(),
        )),
        // Some hosts answer so for a file that does not exist.
        (status @ (401 | 403), None) => Err(MaybeAbsent(format!(
            "The server answered {status}, which can mean that it is closed to you or that there is none."
        ))),
        (200 | 401 | 403 | 404 | 410, _) => Ok(Preset::default()),
        (status, _) => Err(Unreadable(format!(
            "It was not sent: the server answered {status}."
        ))),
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
