//! The Settings screen's work: single settings, the settings and the ledger as files, and the self-test.

mod ledger_file;
mod preferences;
mod probes;
mod self_test;
mod settings_file;

pub(crate) use self::ledger_file::LedgerFile;
pub(crate) use self::preferences::Preferences;
pub(crate) use self::probes::Probes;
pub use self::probes::{Probe, Verdict};
pub(crate) use self::self_test::SelfTest;
pub(crate) use self::settings_file::{Imported, SettingsFile};
