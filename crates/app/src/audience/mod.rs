//! How the photos are doing on Flickr, and what visitors have added to them.

mod additions;
mod catalogue;
mod earlier;
mod finds;
mod inbox;
mod marks;
mod news;
mod numbers;
mod reports;

pub(crate) use self::additions::{Addition, AdditionStage, Additions};
pub(crate) use self::catalogue::{AccountSheet, Catalogue, LinksStatus, Reach};
pub(crate) use self::earlier::migrate;
pub(crate) use self::finds::{Find, PhotoNews};
pub(crate) use self::inbox::FILTERS;
pub(crate) use self::marks::Marks;
pub(crate) use self::news::{LOOK, Looked, Looking, NEWS_PREFIX, News};
pub(crate) use self::numbers::{Counts, Numbers, Summary};
pub(crate) use self::reports::{Reports, Span, SpanReport};

/// What a value that is read from the journal is kept by.
#[derive(PartialEq)]
struct OfAccount {
    account: String,
    edition: u32,
}
