//! Whole sentences for what the plan and the run give as enums and numbers.

mod actions;
mod reasons;
mod report;

pub(crate) use self::actions::{action_sentence, field_name};
pub(crate) use self::reasons::{lack_of_room, licence_name, reasons};
pub(crate) use self::report::{outcome_label, report_csv};
