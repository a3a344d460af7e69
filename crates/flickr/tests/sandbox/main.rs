//! The native clients against the sandbox, whose program `VITRINE_SANDBOX` names.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod access;
mod photos;
mod server;
mod transport;
