//! What goes with an uploaded file.

use crate::{Request, Visibility, join_tags};
use serde::{Deserialize, Serialize};

/// A new photo's details, for [`Client::upload`](crate::Client::upload). Private by default.
///
/// An option left as `None` takes the account's own setting.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Upload {
    pub title: String,
    /// May hold the HTML that Flickr allows.
    pub description: String,
    pub tags: Vec<String>,
    pub visibility: Visibility,
    pub safety: Option<SafetyLevel>,
    pub content_type: Option<ContentType>,
    /// Whether to hide the photo from public searches.
    pub hidden: Option<bool>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SafetyLevel {
    #[default]
    Safe = 1,
    Moderate = 2,
    Restricted = 3,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ContentType {
    #[default]
    Photo = 1,
    Screenshot = 2,
    /// Art, illustration and anything else.
    Other = 3,
}

impl Upload {
    pub(crate) fn request(&self) -> Request {
        let request = Request::write("upload")
            .param("title", &self.title)
            .param("description", &self.description)
            .param("tags", join_tags(&self.tags))
            .optional("safety_level", self.safety.map(|level| level as u8))
            .optional("content_type", self.content_type.map(|kind| kind as u8))
            .optional(
                "hidden",
                self.hidden.map(|hidden| if hidden { 2u8 } else { 1 }),
            );
        self.visibility.add_to(request)
    }
}

/// Turns line breaks into CRLF. A browser's `FormData` does so to text fields, so it has to happen before signing.
pub(crate) fn with_crlf(text: &str) -> String {
    text.replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace('\n', "\r\n")
}

/// Reduces a name to plain ASCII. Flickr is reported to refuse other names, and the name goes into a part's header.
pub(crate) fn safe_file_name(name: &str) -> String {
    let safe = |c: char| {
        if c.is_ascii_alphanumeric() || ".-".contains(c) {
            c
        } else {
            '_'
        }
    };
    let name: String = name.chars().map(safe).collect();
    if name.is_empty() || name.starts_with('.') {
        format!("photo{name}")
    } else {
        name
    }
}
