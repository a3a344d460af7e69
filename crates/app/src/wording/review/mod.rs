//! The check summary in words.

mod answers;
mod cautions;
mod comparison;
mod earlier_uploads;
mod errands;
mod findings;
mod headline;
mod highlight;
mod holds;
mod identity;
mod photos;
mod sizes;
mod upkeep;

pub(crate) use self::cautions::{caution, obstacle, preparation};
pub use self::comparison::Comparison;
pub(crate) use self::comparison::comparison;
pub(crate) use self::earlier_uploads::matched;
pub(crate) use self::errands::for_good;
pub(crate) use self::findings::findings;
pub use self::findings::{Finding, PhotoList, Rank};
pub(crate) use self::headline::{consequences, headline, in_copyright};
pub(crate) use self::highlight::text_change;
pub use self::highlight::{Change, Passage, Side};
pub(crate) use self::holds::withheld_on_show;
pub use self::photos::ReviewedPhoto;
pub(crate) use self::photos::photos;
