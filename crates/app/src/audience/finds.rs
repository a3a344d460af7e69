//! What visitors have added to one photo, as it is stored.

use serde::{Deserialize, Serialize};
use vitrine_publish::{Contribution, ContributionKind, Held, Marker};

use crate::command::Mark;

/// A photo as it was when it was last asked about.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PhotoNews {
    pub(crate) id: String,
    pub(super) seen: Option<Seen>,
    /// A row without this lacks the staff's replies and the notes' rectangles.
    pub(super) has_replies: bool,
    pub(super) marker: Option<Marker>,
    pub(crate) title: String,
    pub(crate) thumbnail: Option<String>,
    pub(crate) identifier: String,
    pub(super) call_number: String,
    pub(crate) catalogue_link: String,
    pub(crate) finds: Vec<Find>,
}

/// When a photo had last changed, and how many comments it had.
pub(super) type Seen = (u64, Option<u64>);

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Find {
    pub(crate) contribution: Contribution,
    /// In seconds since 1970.
    pub(crate) found: u64,
    /// Only an earlier release kept the mark here.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) mark: Option<Mark>,
}

pub(super) fn seen(held: &Held) -> Option<Seen> {
    Some((held.updated?, held.comments))
}

impl PhotoNews {
    pub(crate) fn by_visitors(&self) -> impl Iterator<Item = &Find> + Clone {
        self.finds.iter().filter(|find| !find.contribution.is_reply)
    }

    /// As it was last seen, unless it is to be asked about again anyway.
    pub(super) fn settled(&self) -> Option<Seen> {
        self.seen.filter(|(_, comments)| {
            self.has_replies || self.finds.is_empty() && *comments == Some(0)
        })
    }

    /// Whether each of these words, which are in lower case, is in its title or in something that was said of it.
    pub(super) fn has_all(&self, words: &[&str]) -> bool {
        let said = self
            .finds
            .iter()
            .flat_map(|find| [&find.contribution.text, &find.contribution.author]);
        let text = Vec::from_iter(
            said.chain([&self.title, &self.identifier, &self.call_number])
                .map(|text| searchable(text)),
        )
        .join("\n");
        words.iter().all(|word| text.contains(word))
    }
}

/// In lower case, and without accents.
pub(super) fn searchable(text: &str) -> String {
    text.chars()
        .filter_map(vitrine_text::plain_letter)
        .collect()
}

impl Find {
    /// Marks name it by this.
    pub(crate) fn key(&self) -> String {
        format!("{}:{}", self.kind(), self.contribution.id)
    }

    pub(crate) fn kind(&self) -> &'static str {
        match self.contribution.kind {
            ContributionKind::Comment => "comment",
            ContributionKind::Tag => "tag",
            ContributionKind::Note => "note",
        }
    }

    /// When it was written, or else found, in seconds since 1970.
    pub(crate) fn time(&self) -> u64 {
        self.contribution.written.unwrap_or(self.found)
    }
}
