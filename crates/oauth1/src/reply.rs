//! Reads a token endpoint's reply, whether it was fetched or pasted.

use crate::{Error, Refusal, Token, form};
use std::fmt;

/// A token and whatever else the server sent with it.
#[derive(Clone, PartialEq, Eq)]
pub struct TokenReply {
    pub token: Token,
    /// Every other field, in order.
    pub extra: Vec<(String, String)>,
}

impl TokenReply {
    /// Reads form-encoded text. White space round it is ignored.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::read(None, text)
    }

    /// Reads a fetched reply; any status outside 2xx is a refusal.
    pub fn from_response(status: u16, body: &str) -> Result<Self, Error> {
        Self::read(Some(status), body)
    }

    /// An extra field's first value.
    pub fn get(&self, name: &str) -> Option<&str> {
        form::first(&self.extra, name)
    }

    fn read(status: Option<u16>, text: &str) -> Result<Self, Error> {
        let mut extra = form::decode(form::trim(text));
        if status.is_some_and(|status| !(200..300).contains(&status))
            || form::first(&extra, "oauth_problem").is_some()
        {
            return Err(Error::Refused(Refusal::new(status, text)));
        }
        let key = form::first(&extra, "oauth_token")
            .filter(|key| !key.is_empty())
            .ok_or(Error::Missing("oauth_token"))?;
        // An empty secret is allowed: servers that want RSA-SHA1 have no use for one.
        let secret = form::first(&extra, "oauth_token_secret")
            .ok_or(Error::Missing("oauth_token_secret"))?;
        let token = Token::new(key, secret);
        extra.retain(|(name, _)| name != "oauth_token" && name != "oauth_token_secret");
        Ok(Self { token, extra })
    }
}

/// Extra fields can be credentials too, such as `oauth_session_handle`.
impl fmt::Debug for TokenReply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("TokenReply(hidden)")
    }
}
