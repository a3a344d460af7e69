//! Whole sentences, with their plurals and figures, for the enums and numbers that the parts hold.

pub(crate) mod account_files;
mod actions;
pub(crate) mod corrections;
pub(crate) mod decisions;
pub(crate) mod facets;
mod failures;
mod figures;
pub(crate) mod history;
pub(crate) mod import;
mod names;
pub(crate) mod news;
pub(crate) mod probes;
mod reasons;
pub(crate) mod receipt;
mod report;
pub(crate) mod review;
pub(crate) mod review_copy;
pub(crate) mod span_report;
pub(crate) mod templates;
pub(crate) mod transfers;
pub(crate) mod troubles;

pub use self::figures::AUDIENCES;
pub(crate) use self::figures::{count, counted, figure, seen_by, title_or_untitled};
pub use self::names::{EXTENTS, ROLES, badge_label, value_choices};
pub(crate) use self::names::{
    collection_title, content_label, labelled_field, position, safety_label,
};
pub(crate) use self::names::{encoding_label, unpublished_columns};
pub(crate) use self::reasons::{lack_of_room, licence_name, reasons};
pub(crate) use self::report::{outcome_label, report_csv};
