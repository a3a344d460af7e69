//! The review before a run: what it would do, the user's answers, and whether it may start.
//! The page calls it the check summary.

mod findings;
mod go_public;
mod groups;
mod headline;
mod highlight;
mod holds;
mod identity;
mod photos;
mod proposal;
mod reviewer;
mod sizes;

pub(crate) use self::findings::findings;
pub use self::findings::{Finding, PhotoList};
pub(crate) use self::go_public::GoPublic;
pub(crate) use self::headline::{consequences, headline, in_copyright};
pub(crate) use self::highlight::text_change;
pub use self::highlight::{Change, ChangeSide, Passage};
pub use self::photos::ReviewedPhoto;
pub(crate) use self::photos::photos;
pub(crate) use self::reviewer::{Reviewer, Stage};
