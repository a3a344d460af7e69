//! The journal in Vitrine's terms: what can be decided, and what is in force. docs/stored-formats.md lists each kind.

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
