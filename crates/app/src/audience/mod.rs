//! How the photos are doing on Flickr, and what visitors have added to them.

mod earlier;
mod marks;
mod news;
mod numbers;

pub(crate) use self::earlier::migrate;
pub(crate) use self::marks::Marks;
pub(crate) use self::news::{Find, LOOK, Looked, Looking, NEWS_PREFIX, News, PhotoNews};
pub(crate) use self::numbers::{Counts, Numbers};

/// What a value that is read from the journal is kept by.
#[derive(PartialEq)]
struct OfAccount {
    account: String,
    edition: u32,
}
