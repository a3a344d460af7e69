#![doc = include_str!("../README.md")]

mod address;
#[cfg(feature = "client")]
mod client;
mod credentials;
mod error;
mod flow;
pub mod form;
#[cfg(feature = "client")]
mod http_request;
#[cfg(all(feature = "native", not(target_family = "wasm")))]
mod native;
mod reply;
mod request;
#[cfg(feature = "rsa")]
mod rsa_key;
mod signature;
mod signer;
mod stamp;

pub use address::Address;
pub use credentials::{Consumer, Token};
pub use error::{Error, Problem, Refusal};
pub use flow::{Callback, Flow, Pending, Verifier, Version};
pub use reply::TokenReply;
pub use request::{Request, SignedRequest};
pub use signature::SignatureMethod;
pub use signer::{Placement, Signer};
pub use stamp::{Stamp, Stamper};

#[cfg(all(feature = "native", not(target_family = "wasm")))]
pub use native::NativeHttp;
#[cfg(feature = "rsa")]
pub use rsa_key::RsaKey;
#[cfg(all(feature = "system", not(target_family = "wasm")))]
pub use stamp::SystemStamper;
#[cfg(feature = "client")]
pub use {
    client::{Client, Http},
    http,
};
