//! The review before a run: what it would do, the user's answers, and whether it may start.
//! The page calls it the check summary.

mod copies;
mod earlier_uploads;
mod go_public;
mod groups;
mod large_picture;
mod outstanding;
mod pairs;
mod pictures;
mod proposal;
mod reviewer;
mod sizes;

pub(crate) use self::copies::{Contents, LeftOut, Making, ReviewCopies};
pub(crate) use self::go_public::GoPublic;
pub(crate) use self::groups::NAMED_CHANGES;
pub(crate) use self::large_picture::LargePicture;
pub(crate) use self::outstanding::Outstanding;
pub(crate) use self::pairs::{PairState, Tally};
pub(crate) use self::pictures::{Compared, Phase};
pub(crate) use self::proposal::{Caution, FEW, Obstacle, Proposal, Release, obstacle_to_all};
pub(crate) use self::reviewer::{Asked, CollectionPart, Preparation, Reviewer, Stage, Subject};
pub(crate) use self::sizes::Sizes;
