//! The call that reads the tree of collections.

use crate::{AlbumId, Call, CollectionId, Node, Request};

/// `flickr.collections.getTree`. Albums that are in no collection are absent from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GetCollectionTree;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Collection {
    pub id: CollectionId,
    pub title: String,
    pub description: String,
    pub collections: Vec<Collection>,
    pub albums: Vec<CollectedAlbum>,
}

/// An album as a collection lists it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CollectedAlbum {
    pub id: AlbumId,
    pub title: String,
}

impl Call for GetCollectionTree {
    type Output = Vec<Collection>;

    fn request(&self) -> Request {
        Request::read("flickr.collections.getTree")
    }

    fn read(&self, reply: Node<'_>) -> Option<Vec<Collection>> {
        children(reply.get("collections"))
    }
}

fn children(parent: Node<'_>) -> Option<Vec<Collection>> {
    parent.get("collection").items().map(collection).collect()
}

fn collection(node: Node<'_>) -> Option<Collection> {
    let album = |set: Node<'_>| {
        Some(CollectedAlbum {
            id: set.get("id").id()?,
            title: set.get("title").string(),
        })
    };
    Some(Collection {
        id: node.get("id").id()?,
        title: node.get("title").string(),
        description: node.get("description").string(),
        collections: children(node)?,
        albums: node.get("set").items().map(album).collect::<Option<_>>()?,
    })
}
