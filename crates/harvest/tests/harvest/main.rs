//! The crate against scripted servers, with no network and no waiting.
#![allow(clippy::unwrap_used)]

mod by_api;
mod catalogue;
mod connecting;
mod details;
mod hidden;
mod images;
mod linked;
mod lists;
mod properties;
mod recorded;
mod script;
mod xml;
