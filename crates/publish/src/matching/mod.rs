//! Finds the photos that were on the account before Vitrine, or came from another site, and may show a new record.
//!
//! A match is sure if two of address, number, title and picture agree, and nothing else fits the record or the photo.
//! What more than three records or photos share does not count. A number must be there whole, and needs a digit and
//! four characters, or five if it is all digits. How two pictures compared goes into the journal as a _sighting_, so
//! that every later summary, in any browser, holds the same records back with no request.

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
