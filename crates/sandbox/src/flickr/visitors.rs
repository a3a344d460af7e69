//! What the REST methods tell of visitors' favourites, comments and notes.

use super::{
    node::{ApiResult, Node},
    rest::Context,
};
use crate::account::{
    photo::Photo,
    traces::{VISITOR, VISITOR_NAME},
};

fn by_visitor(kind: &str, photo: &Photo, at: usize, text: &str) -> Node {
    Node::text(kind, text)
        .with("id", format!("{}-{at}", photo.id))
        .with("author", VISITOR)
        .with("authorname", VISITOR_NAME)
}

pub fn notes(photo: &Photo) -> Node {
    let notes = photo.traces.notes.iter().enumerate();
    Node::new("notes").list(
        "note",
        notes.map(|(at, text)| by_visitor("note", photo, at, text)),
    )
}

pub fn comments(context: Context) -> ApiResult {
    let photo = context.named_photo()?;
    let comments = photo
        .traces
        .comments
        .iter()
        .enumerate()
        .map(|(at, (written, text))| {
            by_visitor("comment", photo, at, text)
                .with("realname", "")
                .with("datecreate", written.to_string())
                .with(
                    "permalink",
                    format!("{}{}#comment{at}", context.call.origin, photo.page_path()),
                )
        });
    Ok(vec![
        Node::new("comments")
            .with("photo_id", &*photo.id)
            .list("comment", comments),
    ])
}
