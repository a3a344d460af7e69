//! The crate as its users see it, with no server.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod config;
mod failures;
mod properties;
mod recorded;
mod replies;
mod requests;
mod script;
mod shapes;
