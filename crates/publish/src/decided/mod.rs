//! The journal in Vitrine's terms: what can be decided, and what is in force. docs/stored-formats.md lists each kind.
//!
//! - **Subjects** are named by what lasts: a record's key, a line's id, a sheet's id, a marker. A line with no id of
//!   its own goes by its first label, and a sheet is known again by its rows, so two browsers arrive at the same
//!   names.
//! - **Two entries in force** on one subject are a conflict. Until someone chooses, the narrower visibility holds, a
//!   record with two texts is held back, and no run starts under disputed rules.
//! - **A decision is in force at once**, and is saved in the background, each write as a row of its own. Typing makes
//!   one entry, after a pause. Starting a job waits until its decisions are on disk.
//! - **Before a run** the tab reads what other tabs and the team folder have. If that fails, a job that uploads or
//!   shows anything needs consent. A job is not resumed or made public once its `Grounds` are lost: its sheet has
//!   changed, or a line was deleted.
//! - **During a run** a photo is passed over if it was hidden, deleted or corrected after its review. A run that shows
//!   photos asks Flickr every 5 seconds what has changed, so only a Hide within those seconds, from a browser with no
//!   shared journal, is missed.
//! - **An erasure** is an entry too. Each browser that it reaches blanks those values in its rows and in its own
//!   files.

mod approvals;
mod cautions;
mod corrections;
mod deed;
mod grounds;
mod in_force;
mod photos;
mod records;
mod topic;

pub use self::approvals::{Approval, Approved, Approving, ReviewCopy, digest_of};
pub(crate) use self::cautions::marker_of_record;
pub use self::corrections::{
    ALL_TAGS, CorrectionsDigest, StoredCorrection, TITLE_ALONE, corrections_digest,
};
pub use self::deed::Deed;
pub use self::grounds::{Grounds, LostGround};
pub use self::in_force::{Decision, InForce};
pub(crate) use self::photos::PhotoDecisions;
pub use self::photos::{Adoption, OfPhoto};
pub use self::records::{ChosenPages, RecordNote, record_key, sheet_key};
pub use self::topic::{Choice, Kind, NewsMark, PhotoTopic, SheetPart, Topic};
