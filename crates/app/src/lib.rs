//! Everything that Vitrine's page decides. [`Command`]s go into an [`App`], and plain [`state`] comes out.
//!
//! The app is handed its storage, HTTP and clock as a [`Platform`], so whole visits run as native tests.
//! Each module below imports only from those before it:
//!
//! | Module | Job |
//! |---|---|
//! | [`platform`], `command`, `base` | What goes in, and the means that every part shares |
//! | `stored` | The journal, the settings and the keys, and how they are kept |
//! | `list` | The repository, the open list, its cache and its ticks |
//! | `publish` | Signing in, the choices for a batch, the ledger and the run |
//! | `rules` | What the rules make of the list, and editing them |
//! | `corrections` | What the user types in place of that, the workbook and the preview's files |
//! | `audience` | How the photos are doing on Flickr, and what visitors add |
//! | `review` | What a run would do, whether it may start, and the copy for whoever approves it |
//! | `setup` | The Settings screen: files, backups, History, leaving and the self-test |
//! | `wording` | Whole sentences for the enums and numbers that those parts hold |
//! | `app` | Builds the parts, and hands each command to one of them |
//! | [`state`] | What each screen shows |
//! | `panic_report` | The text that a user can copy after a panic. It stands alone |
//!
//! A part never calls one that is built on it. It reports a change, and each part whose named inputs then differ
//! follows them. No part holds a sentence: only `wording` and `state` make those, and a test sees to that.

mod app;
mod audience;
mod base;
mod command;
mod corrections;
mod list;
mod panic_report;
pub mod platform;
mod publish;
mod review;
mod rules;
mod setup;
pub mod state;
mod stored;
mod wording;

pub use app::App;
pub use command::{
    AlbumOrder, Arrangement, Command, Decision, Facet, FacetValue, Fetch, FileUse, LaterCommand,
    Mark, Merge, PhotoGroup, Preference, Replacement, RuleList, RuleSetEdit, RuleText, Screen,
    Section, Setting, Slot, TableColumn, TextBox, View,
};
pub use panic_report::panic_report;
pub use platform::Platform;
