//! OAuth 1.0 signing and token flows, with no I/O of their own.

mod address;
mod credentials;
mod error;
mod flow;
pub mod form;
mod reply;
mod request;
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
