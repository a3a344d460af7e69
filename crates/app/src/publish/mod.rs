//! Signing in to Flickr, the choices for a batch, the account's ledger and the run.

mod account_list;
mod choices;
mod destinations;
mod flickr_link;
pub(crate) mod ledgers;
mod publisher;
mod sessions;
mod sign_in;
mod snapshots;

pub(crate) use self::account_list::AccountList;
pub(crate) use self::choices::Choices;
pub(crate) use self::destinations::{AlbumList, Destinations, Reading};
pub(crate) use self::publisher::{Activity, Publisher, RUN_NEWS_KEY, RunRequest};
pub(crate) use self::sessions::{AppSession, Sessions};
pub use self::sign_in::SignInStep;
pub(crate) use self::sign_in::SigningIn;
pub(crate) use self::snapshots::Depth;
