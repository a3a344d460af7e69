//! The signature that Flickr took before OAuth.

use crate::Consumer;
use md5::{Digest, Md5};
use serde::{Deserialize, Serialize};
use std::fmt;

/// A pre-OAuth `auth_token`.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct LegacyToken(pub String);

impl fmt::Debug for LegacyToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("LegacyToken(hidden)")
    }
}

/// Adds `api_key`, any `auth_token`, and `api_sig`: the MD5 of the secret and the sorted pairs.
pub(crate) fn sign(
    consumer: &Consumer,
    token: Option<&LegacyToken>,
    mut params: Vec<(String, String)>,
) -> Vec<(String, String)> {
    params.retain(|(name, _)| name != "api_key");
    params.push(("api_key".to_owned(), consumer.key.clone()));
    params.extend(token.map(|token| ("auth_token".to_owned(), token.0.clone())));
    params.sort_unstable();
    let mut digest = Md5::new_with_prefix(&consumer.secret);
    for (name, value) in &params {
        digest.update(name);
        digest.update(value);
    }
    params.push(("api_sig".to_owned(), format!("{:x}", digest.finalize())));
    params
}
