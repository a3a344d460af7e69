//! The Settings screen's work: single settings, files and backups, History, leaving, and the self-test.

mod backup;
mod backup_file;
mod history;
mod leaving;
mod preferences;
mod probes;
mod self_test;
mod settings_file;

pub(crate) use self::backup::{Backups, Restored, Transfer};
pub(crate) use self::history::{History, HistoryOutcome};
pub(crate) use self::leaving::{LEAVING_KEY, Leaving, LeavingStage};
pub(crate) use self::preferences::{Preferences, Refusal};
pub use self::probes::Verdict;
pub(crate) use self::probes::{Dependency, Finding, Probe, Probes};
pub(crate) use self::self_test::SelfTest;
pub(crate) use self::settings_file::{Imported, SettingsFile};
