//! The means that every part of the app shares.

mod cached;
mod context;
pub(crate) mod files;
pub(crate) mod message;
mod navigation;
mod task;
pub(crate) mod words;

pub(crate) use self::cached::Cached;
pub(crate) use self::context::Context;
pub(crate) use self::navigation::Navigation;
pub(crate) use self::task::{Slices, Task, moment};
