//! The repository, the open list of records, its cache and its ticks.

mod cache;
mod columns;
mod details;
mod files;
mod loading;
mod open_list;
mod origin;
mod remembered;
mod repository;
mod selection;
mod sources;
mod status;
mod thumbnails;

pub(crate) use self::open_list::OpenList;
pub(crate) use self::origin::Origin;
pub(crate) use self::repository::{Link, Repository};
pub(crate) use self::status::Phase;
pub(crate) use self::thumbnails::Thumbnails;
