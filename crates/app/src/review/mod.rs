//! The review before a run: what it would do, the user's answers, and whether it may start.
//! The page calls it the check summary.

mod earlier_uploads;
mod go_public;
mod groups;
mod proposal;
mod reviewer;
mod sizes;

pub(crate) use self::go_public::GoPublic;
pub(crate) use self::groups::NAMED_CHANGES;
pub(crate) use self::proposal::{Caution, FEW, Obstacle, Proposal};
pub(crate) use self::reviewer::{Preparation, Reviewer, Stage};
pub(crate) use self::sizes::Sizes;
