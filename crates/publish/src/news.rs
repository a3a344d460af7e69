//! What visitors have added to the account's photos, and what its staff have answered.

use serde::{Deserialize, Serialize};
use vitrine_flickr::calls::{Annotations, GetAnnotations, GetComments, Remark};
use vitrine_rules::{description_text, editable_text};

use crate::held::Held;
use crate::listed::NOT_FOUND;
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
    /// A comment of the account's own.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_reply: bool,
    /// A note's left, top, width and height, in pixels of the copy that is 500 long.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub area: Option<[u32; 4]>,
}

impl Contribution {
    fn of(kind: ContributionKind, remark: Remark, is_reply: bool) -> Self {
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
            is_reply,
            area: remark.area,
        }
    }
}

impl<H: Host> Session<H> {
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
        let contribution = |(kind, remark): (_, Remark)| {
            let is_own = *remark.author.as_ref()? == self.owner;
            (!is_own || kind == ContributionKind::Comment)
                .then(|| Contribution::of(kind, remark, is_own))
        };
        Ok(all.filter_map(contribution).collect())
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
