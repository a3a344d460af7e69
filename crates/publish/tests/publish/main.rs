//! The publish crate against a simulated Flickr, disk and clock.

#![expect(clippy::unwrap_used, reason = "a test may panic")]

mod exactly_once;
mod flickr;
mod halts;
mod holds;
mod ledger;
mod librarian;
mod licences;
mod machine;
mod marker;
mod savings;
mod second_thoughts;
mod settings;
