//! Finds the photos that were on the account before Vitrine, or came from another site, and may show a new record.

mod clues;
mod pieces;
mod search;
mod verdicts;

pub use self::clues::Evidence;
pub use self::search::{Likeness, Search};
pub use self::verdicts::{Answer, Verdict, Verdicts};
