//! Typed calls: plain values for [`Client::call`](crate::Client::call), and what they return.

mod account;
mod albums;
mod collections;
mod counts;
mod edits;
mod groups;
#[cfg(feature = "extra")]
mod inquiries;
mod photos;
mod remarks;
mod terms;

pub use account::*;
pub use albums::*;
pub use collections::*;
pub use counts::*;
pub use edits::*;
pub use groups::*;
pub use photos::*;
pub use remarks::*;
pub use terms::*;
#[cfg(feature = "extra")]
pub use {
    crate::tickets::{CheckTickets, Ticket, TicketState},
    inquiries::*,
};

/// The largest page that Flickr gives of photos or albums.
pub const MAX_PER_PAGE: u32 = 500;

/// Implements `Call` for a write whose reply says no more than "ok".
macro_rules! plain_write {
    ($name:ident, |$call:ident| $request:expr) => {
        impl $crate::Call for $name {
            type Output = ();

            fn request(&self) -> $crate::Request {
                let $call = self;
                $request
            }

            fn read(&self, _: $crate::Node<'_>) -> Option<()> {
                Some(())
            }
        }
    };
}
use plain_write;
