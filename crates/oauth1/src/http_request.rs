//! Signs requests of the `http` crate, and turns this crate's own into them.

use crate::{
    Address, Error, Placement, Request, SignedRequest, Signer, Stamp, Token, form, signer,
};
use http::header::{AUTHORIZATION, CONTENT_LENGTH, CONTENT_TYPE, HeaderValue};
use percent_encoding::{AsciiSet, CONTROLS, percent_encode};

const FORM: &str = "application/x-www-form-urlencoded";

/// What reading a URL would trim or cut off.
const LOST_IN_A_URL: &AsciiSet = &CONTROLS.add(b' ').add(b'#');

impl Signer {
    /// Signs a request with any headers and any body, and leaves both as they are.
    ///
    /// The body is covered by the signature only if its `Content-Type` says that it is a form (RFC
    /// 5849 section 3.4.1.3.1). [`Placement::QueryOrBody`] adds to such a body, or else to the query.
    pub fn sign_http(
        &self,
        request: http::Request<Vec<u8>>,
        token: Option<&Token>,
        stamp: &Stamp,
    ) -> Result<http::Request<Vec<u8>>, Error> {
        let (mut head, mut body) = request.into_parts();
        let address = Address::parse(&head.uri.to_string())?;
        let is_form = head.headers.get(CONTENT_TYPE).is_some_and(names_a_form);
        // A form signs exactly as a query does, and as a query its bytes need not be UTF-8.
        let fields = percent_encode(if is_form { &body } else { &[] }, LOST_IN_A_URL);
        let covered = format!("{}?{}&{fields}", address.base(), address.query());
        let covered = Request::new(head.method.as_str(), covered);
        let protocol = self.signed_parameters(&covered, token, stamp)?;

        let mut query: &[_] = &[];
        match &self.placement {
            Placement::QueryOrBody if is_form && covered.has_body() => {
                if !body.is_empty() {
                    body.push(b'&');
                }
                body.extend(form::encode(&protocol).bytes());
                head.headers.remove(CONTENT_LENGTH);
            }
            Placement::QueryOrBody | Placement::Query => query = &protocol,
            Placement::Header { realm, separator } => {
                let value = signer::header(realm.as_deref(), separator, &protocol)?;
                head.headers.insert(AUTHORIZATION, sensitive_header(value)?);
            }
        }
        head.uri = address.with_query(query).parse().map_err(unsendable)?;
        Ok(http::Request::from_parts(head, body))
    }
}

impl TryFrom<SignedRequest> for http::Request<Vec<u8>> {
    type Error = Error;

    fn try_from(signed: SignedRequest) -> Result<Self, Error> {
        let mut request = http::Request::builder()
            .method(signed.method.as_str())
            .uri(signed.url);
        if let Some(value) = signed.authorization {
            request = request.header(AUTHORIZATION, sensitive_header(value)?);
        }
        if signed.body.is_some() {
            request = request.header(CONTENT_TYPE, FORM);
        }
        let body = signed.body.unwrap_or_default().into_bytes();
        request.body(body).map_err(unsendable)
    }
}

fn names_a_form(content_type: &HeaderValue) -> bool {
    let mut parts = content_type.as_bytes().split(|byte| *byte == b';');
    parts
        .next()
        .is_some_and(|name| name.trim_ascii().eq_ignore_ascii_case(FORM.as_bytes()))
}

/// A header's value that `Debug` does not show.
fn sensitive_header(value: String) -> Result<HeaderValue, Error> {
    let mut value = HeaderValue::try_from(value).map_err(|_| Error::Header)?;
    value.set_sensitive(true);
    Ok(value)
}

fn unsendable(error: impl ToString) -> Error {
    Error::Unsendable(error.to_string())
}
