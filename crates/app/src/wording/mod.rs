//! Whole sentences, with their plurals and figures, for the enums and numbers that the parts hold.

pub(crate) mod account_files;
mod actions;
pub(crate) mod corrections;
pub(crate) mod decisions;
mod failures;
mod figures;
pub(crate) mod history;
mod names;
pub(crate) mod news;
pub(crate) mod probes;
mod reasons;
mod report;
pub(crate) mod review;
pub(crate) mod span_report;
pub(crate) mod transfers;
pub(crate) mod troubles;

pub use self::figures::AUDIENCES;
pub(crate) use self::figures::{count, counted, figure, seen_by, title_or_untitled};
pub use self::names::{ROLES, badge_label, licence_choices};
pub(crate) use self::names::{collection_title, labelled_field};
pub(crate) use self::names::{encoding_label, unpublished_columns};
pub(crate) use self::reasons::{lack_of_room, licence_name, reasons};
pub(crate) use self::report::{outcome_label, report_csv};
