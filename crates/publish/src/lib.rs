//! Publishes each item exactly once: the settings, the plan, the ledger and the run.
//!
//! A [`Mapper`] turns records into [`Candidate`]s. A [`Session`] reads the account into a
//! [`Survey`], and a [`Plan`] compares the two. The plan's [`Order`] goes into the [`Ledger`], and
//! [`Session::run`] carries it out. All I/O goes through a [`Host`].
//!
//! The crate is the page's own inside, and is not published as a library.

mod budget;
mod host;
mod ledger;
mod mapper;
mod marker;
mod plan;
mod report;
mod run;
mod session;
mod settings;
mod survey;

pub use budget::Budget;
pub use host::Host;
pub use ledger::{AlbumChoice, Job, Ledger, LedgerError, Mark, Options, Purpose};
pub use mapper::{Candidate, Mapper, image_problem};
pub use marker::Marker;
pub use plan::{Decisions, Difference, Order, Plan, Planned, Scope, Standing, Withdrawn};
pub use report::{Outcome, Progress, ReportLine, Tally};
pub use session::{Halt, Session, Trouble, Wait};
pub use settings::{Import, Pages, Practice, Preset, Settings, SettingsError};
pub use survey::Survey;
