//! The practice Flickr: one account, reached through OAuth, REST and upload.

mod albums;
mod embedded;
mod listing;
mod node;
mod old_sign_in;
mod pages;
mod photo_edits;
mod pictures;
mod rest;
mod sign_in;
mod signature;
mod upload;
mod visitors;

pub use node::failure_reply;

use crate::{
    endpoint::Endpoint,
    exchange::{Call, Reply},
    world::World,
};

pub const API_KEY: &str = "practice-key";
pub const API_SECRET: &str = "practice-secret";
const USERNAME: &str = "Practice Library";
const FULL_NAME: &str = "Skerry Sound Library";

pub fn endpoint(call: &Call) -> Endpoint {
    match call.segments().as_slice() {
        ["services", "rest"] => Endpoint::Rest,
        ["services", "upload" | "replace"] => Endpoint::Upload,
        ["services", "oauth", "request_token"] => Endpoint::RequestToken,
        ["services", "oauth", "access_token"] => Endpoint::AccessToken,
        ["services", "oauth", "authorize"] | ["services", "auth"] => Endpoint::Authorize,
        ["pictures", ..] => Endpoint::Pictures,
        _ => Endpoint::Pages,
    }
}

pub fn answer(world: &mut World, endpoint: Endpoint, call: &Call) -> Reply {
    match endpoint {
        Endpoint::Rest => rest::answer(world, call),
        Endpoint::Upload => upload::answer(world, call),
        Endpoint::RequestToken => sign_in::request_token(world, call).unwrap_or_else(Reply::from),
        Endpoint::AccessToken => sign_in::access_token(world, call).unwrap_or_else(Reply::from),
        Endpoint::Authorize if call.path.contains("oauth") => sign_in::authorize(world, call),
        Endpoint::Authorize => old_sign_in::authorize(world, call),
        Endpoint::Pictures => pictures::answer(world, call).unwrap_or_else(Reply::not_found),
        _ => pages::answer(&world.account, call).unwrap_or_else(Reply::not_found),
    }
}
