//! What visitors have added to Vitrine's photos: comments, tags and notes.

use serde::{Deserialize, Serialize};
use vitrine_flickr::{Call, Node, PhotoId, Request};
use vitrine_rules::{description_text, editable_text};

use crate::holdings::{GetHeld, Held};
use crate::session::Listing;
use crate::survey::NOT_FOUND;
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

impl ContributionKind {
    pub fn label(self) -> &'static str {
        match self {
            Self::Comment => "Comment",
            Self::Tag => "Tag",
            Self::Note => "Note",
        }
    }
}

/// A photo's comments, or else its tags and notes, less those by `owner`.
struct GetContributions<'a> {
    photo: &'a PhotoId,
    owner: &'a str,
    are_comments: bool,
}

impl Call for GetContributions<'_> {
    type Output = Vec<Contribution>;

    fn request(&self) -> Request {
        let method = if self.are_comments {
            "flickr.photos.comments.getList"
        } else {
            "flickr.photos.getInfo"
        };
        Request::read(method).param("photo_id", self.photo)
    }

    fn read(&self, reply: Node<'_>) -> Option<Vec<Contribution>> {
        let (comments, photo) = (reply.get("comments"), reply.get("photo"));
        let lists = [
            (ContributionKind::Comment, comments.get("comment")),
            (ContributionKind::Tag, photo.get("tags").get("tag")),
            (ContributionKind::Note, photo.get("notes").get("note")),
        ];
        let all = lists
            .into_iter()
            .flat_map(|(kind, list)| list.items().map(move |node| (kind, node)));
        let by_visitors = all.filter(|(_, node)| {
            node.get("author")
                .text()
                .is_some_and(|author| author != self.owner)
        });
        let read = |(kind, node): (ContributionKind, Node)| Contribution {
            kind,
            id: node.get("id").string(),
            author: ["realname", "authorname", "author"]
                .into_iter()
                .find_map(|key| node.get(key).id::<String>())
                .map(|name| description_text(&name))
                .unwrap_or_default(),
            written: node.get("datecreate").number(),
            text: if kind == ContributionKind::Tag {
                node.get("raw").or(node).string()
            } else {
                editable_text(&node.string())
            },
            link: node.get("permalink").id(),
        };
        comments
            .or(photo)
            .exists()
            .then(|| by_visitors.map(read).collect())
    }
}

impl<H: Host> Session<H> {
    /// Vitrine's photos that have changed since this time by Flickr's clock, and whether those are all.
    pub async fn changed_photos(&self, since: u64) -> Result<(Vec<Held>, bool), CallError> {
        let Listing {
            mut items,
            shortfall,
        } = self
            .listing(|page| GetHeld {
                page,
                changed_since: Some(since.max(1)),
            })
            .await?;
        items.retain(|held| held.marker.is_some());
        Ok((items, shortfall.is_none()))
    }

    /// It takes one call, and another if the photo may have comments.
    pub async fn contributions(&self, held: &Held) -> Result<Vec<Contribution>, CallError> {
        let mut all = Vec::new();
        for are_comments in [true, false]
            .into_iter()
            .skip(usize::from(held.comments == Some(0)))
        {
            match self
                .call(&GetContributions {
                    photo: &held.photo.id,
                    owner: self.owner.as_str(),
                    are_comments,
                })
                .await
            {
                Err(CallError::Failed(error)) if error.code() == Some(NOT_FOUND) => {
                    return Ok(Vec::new());
                }
                found => all.extend(found?),
            }
        }
        Ok(all)
    }
}
