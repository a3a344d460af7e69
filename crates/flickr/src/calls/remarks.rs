//! Calls that read what people have written on a photo. With each, code 1 means that there is no such photo.

use crate::{Call, Node, PhotoId, Request, UserId};

/// A comment, a tag or a note.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// Unique within its kind.
    pub id: String,
    pub author: Option<UserId>,
    /// The real name if Flickr gives one, or else the user name. It may hold HTML entities.
    pub author_name: Option<String>,
    /// A tag as it was written. A comment's or a note's is HTML.
    pub text: String,
    /// Seconds since 1970. Only a comment has it.
    pub written: Option<u64>,
    /// A comment's own address.
    pub link: Option<String>,
    /// A note's left, top, width and height, in pixels of the copy that is 500 long.
    pub area: Option<[u32; 4]>,
}

/// `flickr.photos.comments.getList`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GetComments {
    pub photo: PhotoId,
}

impl Call for GetComments {
    type Output = Vec<Remark>;

    fn request(&self) -> Request {
        Request::read("flickr.photos.comments.getList").param("photo_id", &self.photo)
    }

    fn read(&self, reply: Node<'_>) -> Option<Vec<Remark>> {
        let list = reply.get("comments");
        list.exists().then(|| remarks(list.get("comment")))
    }
}

/// The tags and notes that `flickr.photos.getInfo` gives, with their authors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GetAnnotations {
    pub photo: PhotoId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Annotations {
    pub tags: Vec<Remark>,
    pub notes: Vec<Remark>,
}

impl Call for GetAnnotations {
    type Output = Annotations;

    fn request(&self) -> Request {
        Request::read("flickr.photos.getInfo").param("photo_id", &self.photo)
    }

    fn read(&self, reply: Node<'_>) -> Option<Annotations> {
        let photo = reply.get("photo");
        photo.exists().then(|| Annotations {
            tags: remarks(photo.get("tags").get("tag")),
            notes: remarks(photo.get("notes").get("note")),
        })
    }
}

fn remarks(list: Node<'_>) -> Vec<Remark> {
    let read = |node: Node<'_>| Remark {
        id: node.get("id").string(),
        author: node.get("author").id(),
        author_name: ["realname", "authorrealname", "authorname"]
            .into_iter()
            .find_map(|key| node.get(key).id()),
        text: node.get("raw").or(node).string(),
        written: node.get("datecreate").number(),
        link: node.get("permalink").id(),
        area: area(node),
    };
    list.items().map(read).collect()
}

fn area(note: Node<'_>) -> Option<[u32; 4]> {
    let [x, y, width, height] = ["x", "y", "w", "h"].map(|name| note.get(name).number());
    Some([x?, y?, width?, height?])
}
