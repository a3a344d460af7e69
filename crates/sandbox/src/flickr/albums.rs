//! The REST methods for albums (photosets) and the tree of collections.

use super::{
    node::{ApiError, ApiResult, Node},
    rest::Context,
};
use crate::account::{Account, Album, Collection, NSID};

pub fn list(context: Context) -> ApiResult {
    let newest_first: Vec<&Album> = context.account.albums.iter().rev().collect();
    let (node, page) = context.paged("photosets", &newest_first, 500);
    Ok(vec![node.with("cancreate", 1).list(
        "photoset",
        page.iter().map(|album| describe(album)),
    )])
}

pub fn info(Context { account, call, .. }: Context) -> ApiResult {
    Ok(vec![describe(account.album_mut(call.text("photoset_id"))?)])
}

fn describe(album: &Album) -> Node {
    Node::new("photoset")
        .with("id", &*album.id)
        .with("owner", NSID)
        .with("primary", &*album.primary)
        .with("secret", "0000000000")
        .with("server", "65535")
        .with("farm", 66)
        .with("photos", album.photos.len().to_string())
        .with("count_photos", album.photos.len())
        .with("videos", 0)
        .with("date_create", album.created.to_string())
        .with("date_update", "0")
        .child(Node::text("title", &album.title))
        .child(Node::text("description", &album.description))
}

fn existing_photo(account: &Account, id: &str) -> Result<String, ApiError> {
    account
        .photo(id)
        .map(|photo| photo.id.clone())
        .ok_or_else(|| ApiError::new(2, "Photo not found"))
}

/// Titles are not unique, so a repeated call makes a second album.
pub fn create(
    Context {
        account,
        call,
        switches,
        now,
        ..
    }: Context,
) -> ApiResult {
    if call.text("title").trim().is_empty() {
        return Err(ApiError::new(1, "No title specified"));
    }
    let primary = existing_photo(account, call.text("primary_photo_id"))?;
    if switches
        .album_limit
        .is_some_and(|limit| account.albums.len() >= limit)
    {
        return Err(ApiError::new(3, "Can't create any more sets"));
    }
    let id = account.new_long_id();
    let reply = Node::new("photoset")
        .with("id", &*id)
        .with("url", format!("{}/photos/{NSID}/sets/{id}/", call.origin));
    let (title, description) = (call.text("title").into(), call.text("description").into());
    account.albums.push(Album {
        id,
        title,
        description,
        photos: vec![primary.clone()],
        primary,
        created: now,
    });
    Ok(vec![reply])
}

pub fn delete(Context { account, call, .. }: Context) -> ApiResult {
    account
        .delete_album(call.text("photoset_id"))
        .ok_or_else(|| ApiError::new(1, "Photoset not found"))?;
    Ok(Vec::new())
}

pub fn add_photo(Context { account, call, .. }: Context) -> ApiResult {
    let photo = existing_photo(account, call.text("photo_id"));
    let (album, photo) = (account.album_mut(call.text("photoset_id"))?, photo?);
    if album.photos.contains(&photo) {
        return Err(ApiError::new(3, "Photo already in set"));
    }
    album.photos.push(photo);
    Ok(Vec::new())
}

pub fn remove_photo(Context { account, call, .. }: Context) -> ApiResult {
    let photo = existing_photo(account, call.text("photo_id"));
    let (album, photo) = (account.album_mut(call.text("photoset_id"))?, photo?);
    if !album.photos.contains(&photo) {
        return Err(ApiError::new(3, "Photo not in set"));
    }
    if !album.remove_photo(&photo) {
        account.delete_album(call.text("photoset_id"));
    }
    Ok(Vec::new())
}

/// Replaces the whole membership.
pub fn edit_photos(Context { account, call, .. }: Context) -> ApiResult {
    let photos: Result<Vec<_>, _> = distinct(call.text("photo_ids"))
        .into_iter()
        .map(|id| existing_photo(account, id))
        .collect();
    let (album, photos) = (account.album_mut(call.text("photoset_id"))?, photos?);
    let primary = call.text("primary_photo_id").to_owned();
    if !photos.contains(&primary) {
        return Err(ApiError::new(4, "Primary photo not in list"));
    }
    (album.photos, album.primary) = (photos, primary);
    Ok(Vec::new())
}

/// The listed photos come first; the others follow in their old order.
pub fn reorder_photos(Context { account, call, .. }: Context) -> ApiResult {
    let order = distinct(call.text("photo_ids"));
    let unknown = order
        .iter()
        .find_map(|id| existing_photo(account, id).err());
    let album = account.album_mut(call.text("photoset_id"))?;
    if let Some(failure) = unknown {
        return Err(failure);
    }
    album.photos.sort_by_cached_key(|photo| {
        order
            .iter()
            .position(|id| id == photo)
            .unwrap_or(usize::MAX)
    });
    Ok(Vec::new())
}

fn distinct(ids: &str) -> Vec<&str> {
    let mut seen = std::collections::HashSet::new();
    ids.split(',')
        .map(str::trim)
        .filter(|id| seen.insert(*id))
        .collect()
}

pub fn tree(Context { account, .. }: Context) -> ApiResult {
    let branches = account
        .collections
        .iter()
        .map(|collection| branch(account, collection));
    Ok(vec![branches.fold(Node::new("collections"), Node::child)])
}

fn branch(account: &Account, collection: &Collection) -> Node {
    let albums = collection
        .albums
        .iter()
        .filter_map(|id| account.albums.iter().find(|album| album.id == *id));
    let albums = albums.map(|a| {
        Node::new("set")
            .with("id", &*a.id)
            .with("title", &*a.title)
            .with("description", &*a.description)
            .in_array()
    });
    let nested = collection
        .collections
        .iter()
        .map(|nested| branch(account, nested));
    let node = Node::new("collection")
        .with("id", &*collection.id)
        .with("title", &*collection.title)
        .with("description", "");
    albums.chain(nested).fold(node.in_array(), Node::child)
}

pub fn edit_meta(Context { account, call, .. }: Context) -> ApiResult {
    let album = account.album_mut(call.text("photoset_id"))?;
    if call.text("title").trim().is_empty() {
        return Err(ApiError::new(2, "No title specified"));
    }
    (album.title, album.description) = (call.text("title").into(), call.text("description").into());
    Ok(Vec::new())
}

pub fn set_primary(Context { account, call, .. }: Context) -> ApiResult {
    let photo = existing_photo(account, call.text("photo_id"));
    let (album, photo) = (account.album_mut(call.text("photoset_id"))?, photo?);
    if !album.photos.contains(&photo) {
        return Err(ApiError::new(3, "Photo not in set"));
    }
    album.primary = photo;
    Ok(Vec::new())
}
