//! A part of a repository that is opened as one list.

use serde::{Deserialize, Serialize};
use vitrine_text::unescape;

/// An OAI set or a CONTENTdm collection. The empty alias stands for the whole repository.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Collection {
    pub alias: String,
    pub title: String,
    /// Plain text.
    pub description: String,
}

impl Collection {
    pub(crate) fn tidied(self) -> Self {
        let mut pieces = self.description.split('<');
        let start = pieces.next().unwrap_or_default().to_owned();
        let plain = pieces.fold(start, |plain, piece| match piece.split_once('>') {
            Some((tag, rest))
                if ["/p", "br", "/li"]
                    .iter()
                    .any(|block| tag.starts_with(block)) =>
            {
                plain + " " + rest
            }
            Some((_, rest)) => plain + rest,
            None => plain + "<" + piece,
        });
        let description = unescape(&plain)
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        let title = if self.title.is_empty() {
            self.alias.clone()
        } else {
            unescape(&self.title)
        };
        Self {
            alias: self.alias,
            title,
            description,
        }
    }
}
