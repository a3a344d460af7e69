#![doc = include_str!("../README.md")]

#[cfg(feature = "legacy")]
mod api_sig;
mod call;
pub mod calls;
mod client;
#[cfg(feature = "config")]
mod config;
mod endpoints;
mod error;
mod ids;
#[cfg(feature = "legacy")]
pub mod legacy;
#[cfg(all(feature = "native", not(target_family = "wasm")))]
mod native;
mod page;
#[cfg(feature = "extra")]
mod paging;
#[cfg(feature = "extra")]
mod replace;
mod reply;
mod sign_in;
mod tags;
#[cfg(feature = "extra")]
mod tickets;
mod transport;
mod tree;
mod upload;
mod visibility;
mod xml;

pub use call::{Call, Request};
pub use client::Client;
pub use endpoints::Endpoints;
pub use error::{Cause, Error, ErrorKind};
pub use ids::{AlbumId, CollectionId, GroupId, LicenseId, PhotoId, TagId, UserId};
pub use page::Page;
pub use sign_in::{Account, Permission, SignIn};
pub use tags::{join_tags, normalize_tag};
pub use transport::{Body, HttpMethod, HttpRequest, HttpResponse, Transport, TransportError};
pub use tree::{Node, Tree};
pub use upload::{ContentType, SafetyLevel, Upload};
pub use visibility::Visibility;
pub use vitrine_oauth1 as oauth1;
pub use vitrine_oauth1::{Callback, Consumer, Pending, Stamp, Stamper, Token, Verifier};

#[cfg(feature = "config")]
pub use config::{Access, Config, ConfigError};
#[cfg(feature = "extra")]
pub use {ids::TicketId, paging::Paged};
#[cfg(all(feature = "native", not(target_family = "wasm")))]
pub use {native::NativeTransport, vitrine_oauth1::SystemStamper};
