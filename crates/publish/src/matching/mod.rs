//! Finds the photos that were on the account before Vitrine, or came from another site, and may show a new record.

mod clues;
mod likeness;
mod pieces;
mod search;
mod sightings;
mod verdicts;

pub use self::clues::Evidence;
pub(crate) use self::clues::call_number;
pub use self::likeness::Likeness;
pub use self::search::Search;
pub use self::sightings::{Seen, Sighting, Sightings};
pub use self::verdicts::{Answer, Verdict, Verdicts};
