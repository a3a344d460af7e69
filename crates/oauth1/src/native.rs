//! HTTP for programs outside a browser, on reqwest.

use crate::{Error, Http};
use std::time::Duration;

/// An [`Http`] that needs a Tokio runtime. `From` wraps a `reqwest::Client` of your own.
#[derive(Clone, Debug)]
pub struct NativeHttp(reqwest::Client);

impl NativeHttp {
    /// Follows no redirects, and gives up on a server that is silent for 60 s.
    pub fn new() -> Result<Self, Error> {
        let timeout = Duration::from_secs(60);
        reqwest::Client::builder()
            .redirect(reqwest::redirect::Policy::none())
            .connect_timeout(timeout)
            .read_timeout(timeout)
            .build()
            .map(Self)
            .map_err(|error| Error::Http(root_cause(error)))
    }
}

impl From<reqwest::Client> for NativeHttp {
    fn from(client: reqwest::Client) -> Self {
        Self(client)
    }
}

impl Http for NativeHttp {
    async fn send(
        &self,
        request: http::Request<Vec<u8>>,
    ) -> Result<http::Response<Vec<u8>>, String> {
        let request = request.try_into().map_err(root_cause)?;
        let mut reply = self.0.execute(request).await.map_err(root_cause)?;
        let mut response = http::Response::new(Vec::new());
        *response.status_mut() = reply.status();
        *response.headers_mut() = std::mem::take(reply.headers_mut());
        *response.body_mut() = reply.bytes().await.map_err(root_cause)?.into();
        Ok(response)
    }
}

/// reqwest's own message holds the signed URL, and not what went wrong.
fn root_cause(error: reqwest::Error) -> String {
    let error = error.without_url();
    let mut cause: &dyn std::error::Error = &error;
    while let Some(deeper) = cause.source() {
        cause = deeper;
    }
    cause.to_string()
}
