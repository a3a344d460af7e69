//! The publish crate against a simulated Flickr, disk and clock.

#![expect(clippy::unwrap_used, reason = "a test may panic")]

mod clocks;
mod exactly_once;
#[expect(dead_code, reason = "the app's tests use the rest")]
mod flickr;
mod halts;
mod hiding;
mod holds;
mod ledger;
mod librarian;
mod licences;
mod lost_storage;
mod machine;
mod marker;
mod savings;
mod second_thoughts;
mod settings;
mod two_browsers;
