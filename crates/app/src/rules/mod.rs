//! What the rules make of the open list, and editing them.

mod analysis;
mod corrected;
mod editor;
mod facets;
mod fields;
mod look_over;
mod mapping;
mod matches;
mod names;
mod preview;
mod problems;
mod search;
mod shown;
mod sorting;
mod text_boxes;
mod unpublished;

pub(crate) use self::analysis::Analysis;
pub(crate) use self::corrected::{CorrectedRecords, twins};
pub(crate) use self::editor::{Editor, Ownership};
pub(crate) use self::facets::{Cluster, Facets, OpenFacet, clusters, is_prose, items};
pub(crate) use self::fields::Mistake;
pub(crate) use self::look_over::LookOver;
pub(crate) use self::mapping::{MapperEdition, Mapping, PictureCheck};
pub(crate) use self::names::{Names, Position};
pub(crate) use self::preview::PictureWarning;
pub(crate) use self::preview::Preview;
pub(crate) use self::problems::Gravity;
pub(crate) use self::search::Finder;
pub(crate) use self::shown::Shown;
pub(crate) use self::sorting::Sorting;
pub(crate) use self::text_boxes::TextBoxes;
