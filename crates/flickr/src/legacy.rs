//! Flickr's signing from before OAuth, which Flickr has deprecated.
//!
//! Signing in with a frob has been reported to fail since 2017. What is still of use is
//! [`Client::trade_legacy_token`].

pub use crate::api_sig::LegacyToken;
use crate::api_sig::sign;
use crate::client::Signing;
use crate::oauth1::{self, Address};
use crate::{Call, Client, Consumer, Error, Node, Permission, Request, Stamper, Token, Transport};

/// Where users approved an application before OAuth.
pub const AUTH_URL: &str = "https://api.flickr.com/services/auth/";

impl<T: Transport, S: Stamper> Client<T, S> {
    /// Signs every call and upload with `api_sig` instead of OAuth.
    #[must_use]
    pub fn with_legacy_signing(mut self, token: Option<LegacyToken>) -> Self {
        self.signing = Signing::Legacy(token);
        self
    }

    /// Trades an old token for an OAuth one. **Flickr then ends the old token**, so store the result.
    pub async fn trade_legacy_token(&self, old: &LegacyToken) -> Result<Token, Error> {
        self.call_as(&Signing::Legacy(Some(old.clone())), &TradeLegacyToken)
            .await
    }
}

/// The approval page under `base` (usually [`AUTH_URL`]). Desktop programs give a frob.
pub fn auth_url(
    base: &str,
    consumer: &Consumer,
    permission: Permission,
    frob: Option<&str>,
) -> Result<String, oauth1::Error> {
    let request = Request::read("")
        .param("perms", permission.as_str())
        .optional("frob", frob);
    Ok(Address::parse(base)?.with_query(&sign(consumer, None, request.params)))
}

struct TradeLegacyToken;

impl Call for TradeLegacyToken {
    type Output = Token;

    fn request(&self) -> Request {
        Request::write("flickr.auth.oauth.getAccessToken")
    }

    fn read(&self, reply: Node<'_>) -> Option<Token> {
        let token = reply.get("auth").get("access_token");
        Some(Token {
            key: token.get("oauth_token").id()?,
            secret: token.get("oauth_token_secret").id()?,
        })
    }
}
