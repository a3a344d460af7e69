//! A request before and after signing.

use std::fmt;

/// Any HTTP request that is to be signed.
///
/// Its parameters travel in a form body with POST, PUT and PATCH, and otherwise in the query. Those
/// named `oauth_*` travel with the signature. A body that is no form is not signed (RFC 5849
/// section 3.4.1.3.1): give no parameters, sign into the header or query, and attach it yourself,
/// or use `Signer::sign_http`.
#[derive(Clone, PartialEq, Eq)]
pub struct Request {
    pub(crate) method: String,
    pub(crate) url: String,
    pub(crate) params: Vec<(String, String)>,
}

impl Request {
    /// The URL may have a query of its own, which is signed and stays where it is.
    pub fn new(method: &str, url: impl Into<String>) -> Self {
        Self {
            method: method.to_ascii_uppercase(),
            url: url.into(),
            params: Vec::new(),
        }
    }

    pub fn get(url: impl Into<String>) -> Self {
        Self::new("GET", url)
    }

    pub fn post(url: impl Into<String>) -> Self {
        Self::new("POST", url)
    }

    /// Adds a parameter. Names may repeat and values may be empty.
    #[must_use]
    pub fn param(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.params.push((name.into(), value.into()));
        self
    }

    #[must_use]
    pub fn params<N: Into<String>, V: Into<String>>(
        self,
        pairs: impl IntoIterator<Item = (N, V)>,
    ) -> Self {
        pairs
            .into_iter()
            .fold(self, |request, (name, value)| request.param(name, value))
    }

    pub(crate) fn has_body(&self) -> bool {
        matches!(self.method.as_str(), "POST" | "PUT" | "PATCH")
    }
}

/// What to hand to an HTTP client, unchanged.
#[derive(Clone, PartialEq, Eq)]
pub struct SignedRequest {
    pub method: String,
    pub url: String,
    /// The value of the `Authorization` header.
    pub authorization: Option<String>,
    /// To be sent as `application/x-www-form-urlencoded`.
    pub body: Option<String>,
}

impl fmt::Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_without_parameters(f, &self.method, &self.url)
    }
}

impl fmt::Debug for SignedRequest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_without_parameters(f, &self.method, &self.url)
    }
}

/// Leaves out the parameters, which can hold a password (xAuth) or the secrets themselves (PLAINTEXT).
fn debug_without_parameters(f: &mut fmt::Formatter<'_>, method: &str, url: &str) -> fmt::Result {
    let url = url.split_once('?').map_or(url, |(before, _)| before);
    write!(f, "{method} {url} (parameters hidden)")
}
