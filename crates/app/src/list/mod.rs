//! The repository, the open list of records, its cache and its ticks.

mod cache;
mod changes_at_source;
mod closed_rows;
mod columns;
mod compounds;
mod details;
mod files;
mod folder;
mod loading;
mod looks;
mod moved_rows;
mod open_list;
mod origin;
mod read_as;
mod reading;
pub(crate) mod remembered;
mod renamed_rows;
mod replacement;
mod repository;
mod selection;
mod sheets;
mod sources;
mod status;
mod thumbnails;
mod ticks;

pub(crate) use self::compounds::Compounds;
pub(crate) use self::looks::Looks;
pub(crate) use self::moved_rows::MovedRow;
pub(crate) use self::open_list::{OpenList, Provenance};
pub(crate) use self::origin::Origin;
pub(crate) use self::repository::{Attempt, Repository};
pub(crate) use self::status::Phase;
pub(crate) use self::thumbnails::{Thumbnails, reduced_address};
pub(crate) use self::ticks::{Sort, TICKS_NEWS_KEY};
