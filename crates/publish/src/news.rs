//! What visitors have added to Vitrine's photos: comments, tags and notes.

use serde::{Deserialize, Serialize};
use vitrine_flickr::calls::{Annotations, GetAnnotations, GetComments, Remark};
use vitrine_rules::{description_text, editable_text};

use crate::holdings::Held;
use crate::listed::NOT_FOUND;
use crate::session::Listing;
use crate::{CallError, Host, Session};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ContributionKind {
    Comment,
    Tag,
    Note,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Contribution {
    pub kind: ContributionKind,
    /// Flickr's own, which is unique within its kind.
    pub id: String,
    pub author: String,
    /// Seconds since 1970. Flickr dates only comments.
    pub written: Option<u64>,
    /// Plain text.
    pub text: String,
    /// A comment's own address.
    pub link: Option<String>,
}

impl Contribution {
    fn of(kind: ContributionKind, remark: Remark) -> Self {
        let author = remark
            .author_name
            .or(remark.author.map(|id| id.to_string()));
        Self {
            kind,
            id: remark.id,
            author: author
                .map(|name| description_text(&name))
                .unwrap_or_default(),
            written: remark.written,
            text: if kind == ContributionKind::Tag {
                remark.text
            } else {
                editable_text(&remark.text)
            },
            link: remark.link,
        }
    }
}

impl<H: Host> Session<H> {
    /// The account's photos that have changed since this time by Flickr's clock, and whether those are all.
    pub async fn changed_photos(&self, since: u64) -> Result<(Vec<Held>, bool), CallError> {
        let Listing {
            mut items,
            shortfall,
        } = self.list_account(Some(since.max(1))).await?;
        items.retain(|held| !held.is_test_picture());
        Ok((items, shortfall.is_none()))
    }

    /// It takes one call, and another if the photo may have comments.
    pub async fn contributions(&self, held: &Held) -> Result<Vec<Contribution>, CallError> {
        let (comments, Annotations { tags, notes, .. }) = match self.remarks(held).await {
            Err(CallError::Failed(error)) if error.code() == Some(NOT_FOUND) => {
                return Ok(Vec::new());
            }
            remarks => remarks?,
        };
        let lists = [
            (ContributionKind::Comment, comments),
            (ContributionKind::Tag, tags),
            (ContributionKind::Note, notes),
        ];
        let all = lists
            .into_iter()
            .flat_map(|(kind, list)| list.into_iter().map(move |remark| (kind, remark)));
        let by_visitors = all.filter(|(_, remark)| {
            remark
                .author
                .as_ref()
                .is_some_and(|author| *author != self.owner)
        });
        Ok(by_visitors
            .map(|(kind, remark)| Contribution::of(kind, remark))
            .collect())
    }

    async fn remarks(&self, held: &Held) -> Result<(Vec<Remark>, Annotations), CallError> {
        let photo = held.photo.id.clone();
        let comments = match held.comments {
            Some(0) => Vec::new(),
            _ => {
                self.call(&GetComments {
                    photo: photo.clone(),
                })
                .await?
            }
        };
        Ok((comments, self.call(&GetAnnotations { photo }).await?))
    }
}
