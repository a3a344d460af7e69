//! Publishes each item exactly once: the settings, the plan, the ledger and the run.
//!
//! A [`Mapper`] turns records into [`Candidate`]s. A [`Session`] reads the account into a
//! [`Survey`], and a [`Plan`] compares the two. The plan's [`PendingJob`] goes into the [`Ledger`], and
//! [`Session::run`] carries it out. All I/O goes through a [`Host`].
//!
//! The crate is the page's own inside, and is not published as a library.

mod action;
mod aftermath;
mod albums;
mod badge;
mod budget;
mod catalogued;
mod clock;
pub mod decided;
mod difference;
mod field;
mod held;
mod hiding;
mod holdings;
mod host;
mod inventory;
mod ledger;
mod licence_lines;
mod licences;
mod listed;
mod mapper;
mod marker;
mod matching;
mod news;
mod plan;
mod reason;
mod report;
mod reversal;
mod run;
mod savings;
mod session;
mod settings;
mod snapshot;
mod survey;

pub use action::{Action, Part};
pub use aftermath::Receipt;
pub use albums::KnownTitles;
pub use badge::{Badge, BadgeBasis, Badges};
pub use budget::{Budget, BudgetWatch};
pub use catalogued::Catalogued;
pub use clock::{LocalTime, Moment, SteadyTime};
pub use difference::{Author, Difference};
pub use held::{Held, KnownCollections, TEST_SITE};
pub use holdings::Holdings;
pub use host::{Host, PhotoFile, SMALL_BELOW, is_small};
pub use inventory::{Inventory, InventoryUnit, WithdrawnEntry};
pub use ledger::{
    AlbumChoice, EarlierJob, Job, Ledger, LedgerError, Options, Outcome, Purpose, ReportRow, Tally,
};
pub use licences::AccountLicences;
pub use mapper::{Candidate, Mapper, PageOf, image_problem};
pub use marker::Marker;
pub use matching::{
    Answer, Evidence, Likeness, Search, Seen, Sighting, Sightings, Verdict, Verdicts,
};
pub use news::{Contribution, ContributionKind};
pub use plan::{
    AccessQuestion, AlbumLooks, Decisions, Errand, Judgement, LiveRecords, PendingJob, Plan,
    Planned, Scope, Side, Standing, Withdrawn,
};
pub use reason::{Hold, Reason, Task};
pub use report::{Progress, ReportLine};
pub use reversal::BatchNote;
pub use session::{CallError, Server, Session, Shortfall, StopReason, Wait};
pub use settings::{
    Contents, Handwork, ImageSettings, Import, LeftOut, OwnSettings, Pages, Practice, Preset,
    Settings, SettingsError,
};
pub use snapshot::Snapshot;
pub use survey::{LackOfRoom, Survey};
