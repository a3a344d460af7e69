//! The three-legged flow as separate steps, so that each reply may come by any route.

use crate::{
    Address, Error, Problem, Refusal, Request, SignedRequest, Signer, Stamp, Token, TokenReply,
    form,
};
use serde::{Deserialize, Serialize};
use std::fmt;

/// One service's sign-in. It holds no state: [`Pending`] does.
///
/// The `extra` of each step is for parameters such as `scope`.
#[derive(Clone, Debug)]
pub struct Flow {
    signer: Signer,
    request_token_url: String,
    authorize_url: String,
    access_token_url: String,
    version: Version,
    http_method: &'static str,
}

/// The revision of the protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Version {
    /// RFC 5849: the callback is signed and confirmed, and a verifier comes back.
    #[default]
    V1_0a,
    /// The first revision, which is open to session fixation. Only for servers that have no other.
    V1_0,
}

/// Where the user goes after approving.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Callback {
    Url(String),
    /// Nowhere: the service shows a code to type in (`oob`).
    OutOfBand,
}

/// A sign-in that awaits approval. Store it over the redirect; it holds a secret.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pending {
    pub token: Token,
}

/// The proof of approval, from a callback or typed in. Empty under [`Version::V1_0`].
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Verifier(String);

impl Flow {
    /// A 1.0a flow whose token requests use GET, so that a user can open them as links.
    pub fn new(
        signer: Signer,
        request_token_url: impl Into<String>,
        authorize_url: impl Into<String>,
        access_token_url: impl Into<String>,
    ) -> Self {
        Self {
            signer,
            request_token_url: request_token_url.into(),
            authorize_url: authorize_url.into(),
            access_token_url: access_token_url.into(),
            version: Version::default(),
            http_method: "GET",
        }
    }

    #[must_use]
    pub fn with_version(self, version: Version) -> Self {
        Self { version, ..self }
    }

    /// Asks for tokens with POST, as RFC 5849 prefers.
    #[must_use]
    pub fn with_post(self) -> Self {
        Self {
            http_method: "POST",
            ..self
        }
    }

    pub fn signer(&self) -> &Signer {
        &self.signer
    }

    /// Step 1: the request for a request token.
    pub fn request_token(
        &self,
        callback: &Callback,
        extra: &[(&str, &str)],
        stamp: &Stamp,
    ) -> Result<SignedRequest, Error> {
        let mut request = self.request(&self.request_token_url, extra);
        if self.version == Version::V1_0a {
            let callback = match callback {
                Callback::Url(url) => url,
                Callback::OutOfBand => "oob",
            };
            request = request.param("oauth_callback", callback);
        }
        self.signer.sign(&request, None, stamp)
    }

    /// Step 2: accepts the reply to step 1, which under 1.0a must confirm the callback.
    pub fn pending(&self, reply: &TokenReply) -> Result<Pending, Error> {
        if self.version == Version::V1_0a && reply.get("oauth_callback_confirmed") != Some("true") {
            return Err(Error::CallbackNotConfirmed);
        }
        Ok(Pending {
            token: reply.token.clone(),
        })
    }

    /// Step 3: the page where the user approves. Only 1.0 names the callback here.
    pub fn authorize_url(
        &self,
        pending: &Pending,
        callback: &Callback,
        extra: &[(&str, &str)],
    ) -> Result<String, Error> {
        let mut request = Request::get("").param("oauth_token", &pending.token.key);
        if let (Version::V1_0, Callback::Url(url)) = (self.version, callback) {
            request = request.param("oauth_callback", url);
        }
        let request = request.params(extra.iter().copied());
        Ok(Address::parse(&self.authorize_url)?.with_query(&request.params))
    }

    /// Step 4: reads the URL, or only its query, that the user came back on; the token must be ours.
    pub fn read_callback(&self, pending: &Pending, url_or_query: &str) -> Result<Verifier, Error> {
        let query = query_of(form::trim(url_or_query));
        let fields = form::decode(query);
        let mut tokens = fields.iter().filter(|(name, _)| name == "oauth_token");
        if tokens.any(|(_, token)| *token != pending.token.key) {
            return Err(Error::ForeignToken);
        }
        match Problem::find(query) {
            Some(Problem::Denied) => return Err(Error::NotApproved),
            Some(_) => return Err(Error::Refused(Refusal::new(None, query))),
            None => form::first(&fields, "oauth_token").ok_or(Error::NotApproved)?,
        };
        let verifier = Verifier::new(form::first(&fields, "oauth_verifier").unwrap_or_default());
        self.check(&verifier)?;
        Ok(verifier)
    }

    /// Step 5: the request for the access token. Read its reply with [`TokenReply`].
    pub fn access_token(
        &self,
        pending: &Pending,
        verifier: &Verifier,
        extra: &[(&str, &str)],
        stamp: &Stamp,
    ) -> Result<SignedRequest, Error> {
        self.check(verifier)?;
        let mut request = self.request(&self.access_token_url, extra);
        if self.version == Version::V1_0a {
            request = request.param("oauth_verifier", &verifier.0);
        }
        self.signer.sign(&request, Some(&pending.token), stamp)
    }

    /// xAuth: asks for an access token with the user's name and password, in place of all five steps.
    ///
    /// It is always a POST, which keeps the password out of the URL. Use it only over TLS.
    #[cfg(feature = "xauth")]
    pub fn xauth(
        &self,
        username: &str,
        password: &str,
        extra: &[(&str, &str)],
        stamp: &Stamp,
    ) -> Result<SignedRequest, Error> {
        let request = Request::post(&self.access_token_url)
            .param("x_auth_mode", "client_auth")
            .param("x_auth_username", username)
            .param("x_auth_password", password)
            .params(extra.iter().copied());
        self.signer.sign(&request, None, stamp)
    }

    fn request(&self, url: &str, extra: &[(&str, &str)]) -> Request {
        Request::new(self.http_method, url).params(extra.iter().copied())
    }

    fn check(&self, verifier: &Verifier) -> Result<(), Error> {
        if self.version == Version::V1_0a && verifier.0.is_empty() {
            return Err(Error::NotApproved);
        }
        Ok(())
    }
}

impl Verifier {
    /// Takes a code as the user typed or pasted it.
    pub fn new(code: &str) -> Self {
        Self(form::trim(code).to_owned())
    }
}

impl fmt::Debug for Verifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Verifier(hidden)")
    }
}

/// A server that appends blindly to a callback with a fragment leaves the query inside that fragment.
fn query_of(text: &str) -> &str {
    let mut queries = text
        .split('#')
        .map(|part| part.split_once('?').map_or(part, |(_, query)| query));
    queries
        .find(|query| query.contains("oauth_"))
        .unwrap_or_default()
}
