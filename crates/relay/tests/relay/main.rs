//! Drives the real binary against servers that each test starts on loopback.
#![allow(clippy::unwrap_used)]

mod callers;
mod delivery;
mod forwarding;
mod program;
mod redirects;
mod site;
mod upstream;
mod wire;
