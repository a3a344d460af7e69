//! Flickr's OAuth sign-in, as steps whose replies may be fetched or pasted.

use crate::oauth1::{Error, Flow, Signer, TokenReply};
use crate::{Callback, Consumer, Endpoints, Pending, Stamp, Token, UserId, Verifier};
use serde::{Deserialize, Serialize};

/// The steps of signing in, in the order of its methods. Each URL is for a plain GET.
///
/// Make a [`TokenReply`] with `from_response` for a fetched reply and `parse` for a pasted one.
#[derive(Clone, Debug)]
pub struct SignIn(Flow);

/// What the user is asked to allow. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Permission {
    Read,
    Write,
    Delete,
}

/// A signed-in user.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Account {
    pub token: Token,
    pub id: UserId,
    pub username: String,
    pub full_name: String,
}

impl SignIn {
    pub fn new(endpoints: &Endpoints, consumer: Consumer) -> Self {
        let [request, authorize, access] =
            ["request_token", "authorize", "access_token"].map(|step| endpoints.oauth_step(step));
        Self(Flow::new(Signer::new(consumer), request, authorize, access))
    }

    pub fn request_token_url(&self, callback: &Callback, stamp: &Stamp) -> Result<String, Error> {
        Ok(self.0.request_token(callback, &[], stamp)?.url)
    }

    /// Accepts the reply from [`request_token_url`](Self::request_token_url).
    pub fn pending(&self, reply: &TokenReply) -> Result<Pending, Error> {
        self.0.pending(reply)
    }

    pub fn authorize_url(
        &self,
        pending: &Pending,
        permission: Permission,
    ) -> Result<String, Error> {
        // Under 1.0a the callback went with the first step, and is not used here.
        self.0.authorize_url(
            pending,
            &Callback::OutOfBand,
            &[("perms", permission.as_str())],
        )
    }

    /// Reads the URL or query that the user came back on. For a typed code use [`Verifier::new`].
    pub fn read_callback(&self, pending: &Pending, url_or_query: &str) -> Result<Verifier, Error> {
        self.0.read_callback(pending, url_or_query)
    }

    pub fn access_token_url(
        &self,
        pending: &Pending,
        verifier: &Verifier,
        stamp: &Stamp,
    ) -> Result<String, Error> {
        Ok(self.0.access_token(pending, verifier, &[], stamp)?.url)
    }

    /// Accepts the reply from [`access_token_url`](Self::access_token_url), and not the first step's.
    pub fn account(&self, reply: &TokenReply) -> Result<Account, Error> {
        let id = reply.get("user_nsid").filter(|id| !id.is_empty());
        Ok(Account {
            token: reply.token.clone(),
            id: id.ok_or(Error::Missing("user_nsid"))?.into(),
            username: reply.get("username").unwrap_or_default().to_owned(),
            full_name: reply.get("fullname").unwrap_or_default().to_owned(),
        })
    }
}

impl Permission {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Write => "write",
            Self::Delete => "delete",
        }
    }

    /// Reads `read`, `write` or `delete`.
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Read, Self::Write, Self::Delete]
            .into_iter()
            .find(|permission| permission.as_str() == name)
    }
}
