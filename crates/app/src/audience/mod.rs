//! How the photos are doing on Flickr, and what visitors have added to them.

mod news;
mod numbers;

pub(crate) use self::news::{Find, News};
pub(crate) use self::numbers::{Counts, Numbers};
