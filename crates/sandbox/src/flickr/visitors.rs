//! What the REST methods tell of visitors' favourites, comments and notes.

use super::{
    USERNAME,
    node::{ApiResult, Node},
    rest::Context,
};
use crate::account::{
    photo::Photo,
    traces::{VISITOR, VISITOR_NAME},
};

fn remark(kind: &str, photo: &Photo, at: usize, author: &str, text: &str) -> Node {
    Node::text(kind, text)
        .with("id", format!("{}-{at}", photo.id))
        .with("author", author)
        .with(
            "authorname",
            if author == VISITOR {
                VISITOR_NAME
            } else {
                USERNAME
            },
        )
}

pub fn notes(photo: &Photo) -> Node {
    let notes = photo.traces.notes.iter().enumerate();
    Node::new("notes").list(
        "note",
        notes.map(|(at, text)| {
            remark("note", photo, at, VISITOR, text)
                .with("x", (120 + 60 * at).to_string())
                .with("y", "80")
                .with("w", "50")
                .with("h", "40")
        }),
    )
}

pub fn comments(context: Context) -> ApiResult {
    let photo = context.named_photo()?;
    let comments = photo
        .traces
        .comments
        .iter()
        .enumerate()
        .map(|(at, comment)| {
            remark("comment", photo, at, comment.author, &comment.text)
                .with("realname", "")
                .with("datecreate", comment.written.to_string())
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
