//! Publishes each item exactly once: the settings, the plan, the ledger and the run.
//!
//! A [`Mapper`] turns records into [`Candidate`]s. A [`Session`] reads the account into a
//! [`Survey`], and a [`Plan`] compares the two. The plan's [`PendingJob`] goes into the [`Ledger`], and
//! [`Session::run`] carries it out. All I/O goes through a [`Host`].
//!
//! Modules import one way, each only from those before it: `clock`, `marker`, `budget`, `host`, `settings`,
//! `mapper`, `listed`, `ledger`, `report`, `difference`, `action`, `inventory`, `badge`, `session`, `licences`,
//! `survey`, `plan`, `run`.
//!
//! The crate is the page's own inside, and is not published as a library.

mod action;
mod badge;
mod budget;
mod clock;
mod difference;
mod holdings;
mod host;
mod inventory;
mod ledger;
mod licences;
mod listed;
mod mapper;
mod marker;
mod news;
mod plan;
mod report;
mod run;
mod savings;
mod session;
mod settings;
mod survey;

pub use badge::{Badge, BadgeBasis, Badges};
pub use budget::Budget;
pub use clock::LocalTime;
pub use difference::{Difference, Field};
pub use holdings::{Held, Holdings, KnownCollections};
pub use host::{Host, PhotoFile, SMALL_BELOW, is_small};
pub use inventory::{Inventory, InventoryUnit, WithdrawnEntry};
pub use ledger::{AlbumChoice, EarlierJob, Job, Ledger, LedgerError, Options, Purpose, Tally};
pub use licences::AccountLicences;
pub use mapper::{Candidate, Mapper, image_problem};
pub use marker::Marker;
pub use news::{Contribution, ContributionKind};
pub use plan::{Decisions, Hold, PendingJob, Plan, Planned, Scope, Standing, Withdrawn};
pub use report::{Outcome, Progress, ReportLine};
pub use session::{CallError, Server, Session, Shortfall, StopReason, Wait};
pub use settings::{Import, Pages, Practice, Preset, Settings, SettingsError};
pub use survey::Survey;
