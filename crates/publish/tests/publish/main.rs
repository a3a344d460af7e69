//! The publish crate against a simulated Flickr, disk and clock.

mod exactly_once;
mod flickr;
mod halts;
mod ledger;
mod librarian;
mod machine;
mod marker;
mod settings;
