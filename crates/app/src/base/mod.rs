//! The means that every part of the app shares.

mod cached;
mod context;
mod failure;
pub(crate) mod files;
mod follower;
pub(crate) mod given_names;
pub(crate) mod message;
mod navigation;
mod task;
mod text;

pub(crate) use self::cached::Cached;
pub(crate) use self::context::Context;
pub(crate) use self::failure::{Failure, SignInFailure};
pub(crate) use self::follower::{Follower, Followers};
pub(crate) use self::navigation::Navigation;
pub(crate) use self::task::{Slices, Task, moment};
pub(crate) use self::text::shortened;
