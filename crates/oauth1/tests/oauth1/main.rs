//! The crate as its users see it.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod client;
mod flow;
mod properties;
mod rfc5849;
mod signing;
