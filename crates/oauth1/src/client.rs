//! Signs whatever it is given and sends it over the HTTP that it was handed.

use crate::{Error, Refusal, Request, SignedRequest, Signer, Stamper, Token, TokenReply};

/// Sends one request. It should not follow redirects, since a signature holds for one URL only.
#[allow(async_fn_in_trait, reason = "a browser's futures are not Send")]
pub trait Http {
    /// Any reply is `Ok`, whatever its status. An error is shown to users: keep the URL out of it.
    async fn send(
        &self,
        request: http::Request<Vec<u8>>,
    ) -> Result<http::Response<Vec<u8>>, String>;
}

/// A signing client for one consumer and at most one token.
///
/// A status of 400 or above is an [`Error::Refused`], which holds it and the body.
#[derive(Clone, Debug)]
pub struct Client<H, S> {
    http: H,
    stamper: S,
    signer: Signer,
    token: Option<Token>,
}

impl<H: Http, S: Stamper> Client<H, S> {
    /// A client that makes consumer-only requests.
    pub fn new(http: H, stamper: S, signer: Signer) -> Self {
        Self {
            http,
            stamper,
            signer,
            token: None,
        }
    }

    /// Signs with this token too: an access token, or any other that the service has issued.
    #[must_use]
    pub fn with_token(self, token: Token) -> Self {
        Self {
            token: Some(token),
            ..self
        }
    }

    /// Signs and sends a request that is only a URL and parameters.
    pub async fn call(&self, request: &Request) -> Result<http::Response<Vec<u8>>, Error> {
        let stamp = self.stamper.stamp();
        let signed = self.signer.sign(request, self.token.as_ref(), &stamp)?;
        self.exchange(signed.try_into()?).await
    }

    /// Signs and sends a request with any headers and body, as [`Signer::sign_http`] describes.
    pub async fn send(
        &self,
        request: http::Request<Vec<u8>>,
    ) -> Result<http::Response<Vec<u8>>, Error> {
        let stamp = self.stamper.stamp();
        let signed = self.signer.sign_http(request, self.token.as_ref(), &stamp);
        self.exchange(signed?).await
    }

    /// Sends a step that a [`Flow`](crate::Flow) has signed, and reads the token in its reply.
    pub async fn fetch_token(&self, step: SignedRequest) -> Result<TokenReply, Error> {
        let reply = self.exchange(step.try_into()?).await?;
        let body = String::from_utf8_lossy(reply.body());
        TokenReply::from_response(reply.status().as_u16(), &body)
    }

    async fn exchange(
        &self,
        request: http::Request<Vec<u8>>,
    ) -> Result<http::Response<Vec<u8>>, Error> {
        let reply = self.http.send(request).await.map_err(Error::Http)?;
        match reply.status().as_u16() {
            ..400 => Ok(reply),
            status => {
                let body = String::from_utf8_lossy(reply.body());
                Err(Error::Refused(Refusal::new(Some(status), &body)))
            }
        }
    }
}
