//! What visitors leave on a photo: views, favourites, comments, tags and notes.

use serde::Serialize;

use super::Account;

pub const VISITOR: &str = "20000002@N02";
pub const VISITOR_NAME: &str = "Practice Visitor";
const COMMENTS: [&str; 3] = [
    "That is my grandfather on the left. He worked there until 1938.",
    "This must be later than it says: the new pier is already there.",
    "Lovely picture. The building still stands, and is a café now.",
];
/// A public photo gains a view in so many seconds, or in some multiple of them.
const SECONDS_PER_VIEW: i64 = 5;

#[derive(Default, Serialize)]
pub struct Traces {
    pub views: u64,
    pub favourites: u64,
    pub comments: Vec<Comment>,
    pub notes: Vec<String>,
    /// When visitors first found the photo public, and how many views it had then.
    #[serde(skip)]
    found: Option<(i64, u64)>,
}

#[derive(Serialize)]
pub struct Comment {
    pub written: i64,
    pub author: &'static str,
    pub text: String,
}

impl Account {
    /// Has imaginary visitors look at every public photo, and add something to half of the new ones.
    pub fn receive_visitors(&mut self, now: i64) {
        for (at, photo) in self
            .photos
            .iter_mut()
            .enumerate()
            .filter(|(_, photo)| photo.is_public)
        {
            if photo.traces.found.is_none() && photo.painted.is_none() {
                match at % 6 {
                    0 | 3 => photo.traces.comments.push(Comment {
                        written: now,
                        author: VISITOR,
                        text: COMMENTS[at / 3 % COMMENTS.len()].into(),
                    }),
                    1 => {
                        photo.add_tags(vec!["old harbour".into()], VISITOR);
                        photo.traces.notes.push("The harbour master's house".into());
                    }
                    _ => {}
                }
                photo.last_update = now;
            }
            let (found, earlier) = *photo.traces.found.get_or_insert((now, photo.traces.views));
            let seconds = now - found;
            let rank = at as i64 * 5 % 7 + 1;
            photo.traces.views =
                earlier + (40 / rank + seconds / (SECONDS_PER_VIEW * rank)).unsigned_abs();
            photo.traces.favourites = photo.traces.views / 12;
        }
    }
}
