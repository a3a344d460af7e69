//! What can go wrong in signing and signing in.

use crate::form;
use std::fmt;

/// Neither `Display` nor `Debug` shows a key, a token or a reply's body.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("The service's address cannot be used: {0}.")]
    Address(&'static str),
    #[error("The request already has {0}, which signing adds. Leave it out.")]
    Reserved(&'static str),
    #[error(
        "The Authorization header needs a realm in printable ASCII and a comma as its separator."
    )]
    Header,
    #[error("The signing key cannot be used. Give an unencrypted RSA private key in PEM form.")]
    Key,
    #[cfg(feature = "client")]
    #[error("The request cannot be sent: {0}. Check its method and address.")]
    Unsendable(String),
    #[error("{0}")]
    Refused(Refusal),
    #[error(
        "That is not the reply expected at this step: it has no {0}. Copy the whole line from the newest reply page."
    )]
    Missing(&'static str),
    #[error(
        "The reply does not confirm this sign-in (oauth_callback_confirmed). Copy the whole line from the newest reply page, or start again."
    )]
    CallbackNotConfirmed,
    #[error("This approval belongs to another sign-in. Start signing in again.")]
    ForeignToken,
    #[error("Access was not granted. Sign in again and approve the request.")]
    NotApproved,
    #[error("The service did not answer: {0}. Check the connection and try again.")]
    Http(String),
}

impl Error {
    /// The server's `oauth_problem`, if it named one.
    pub fn problem(&self) -> Option<&Problem> {
        match self {
            Self::Refused(refusal) => refusal.problem(),
            _ => None,
        }
    }
}

/// A server's refusal: its status, its body and the problem named there.
#[derive(Clone, PartialEq, Eq)]
pub struct Refusal {
    status: Option<u16>,
    problem: Option<Problem>,
    body: String,
}

impl Refusal {
    pub(crate) fn new(status: Option<u16>, body: &str) -> Self {
        Self {
            status,
            problem: Problem::find(body),
            body: body.to_owned(),
        }
    }

    /// Absent when the reply was pasted.
    pub fn status(&self) -> Option<u16> {
        self.status
    }

    pub fn problem(&self) -> Option<&Problem> {
        self.problem.as_ref()
    }

    /// The whole body. Keep it out of logs: a `debug_sbs` in it holds the key and the token.
    pub fn body(&self) -> &str {
        &self.body
    }
}

impl fmt::Debug for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Refusal")
            .field("status", &self.status)
            .field("problem", &self.problem)
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.problem, self.status) {
            (Some(problem), _) => problem.fmt(f),
            (None, Some(status)) => write!(
                f,
                "The service answered with HTTP status {status}. Check its address, or try again later."
            ),
            (None, None) => f.write_str("The service refused the request. Start signing in again."),
        }
    }
}

/// An `oauth_problem` of the OAuth Problem Reporting extension, grouped by remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// `consumer_key_unknown` or `consumer_key_rejected`.
    ConsumerKey,
    /// `signature_invalid`: usually a wrong secret.
    Signature,
    /// `token_rejected`, `token_revoked`, `token_expired` or `token_used`.
    Token,
    /// `verifier_invalid`.
    Verifier,
    /// `timestamp_refused`.
    Timestamp,
    /// `nonce_used`.
    Nonce,
    /// `permission_denied` or `user_refused`.
    Denied,
    /// Any other, by name.
    Other(String),
}

impl Problem {
    /// Reads the problem from a form-encoded body.
    pub fn find(body: &str) -> Option<Self> {
        let fields = form::decode(form::trim(body));
        // Only the leading word, so that nothing after a missing `&` can reach a message.
        let name = form::first(&fields, "oauth_problem")?.chars();
        let name: String = name
            .take_while(|c| c.is_ascii_alphabetic() || *c == '_')
            .take(64)
            .collect();
        Some(match name.as_str() {
            "consumer_key_unknown" | "consumer_key_rejected" => Self::ConsumerKey,
            "signature_invalid" => Self::Signature,
            "token_rejected" | "token_revoked" | "token_expired" | "token_used" => Self::Token,
            "verifier_invalid" => Self::Verifier,
            "timestamp_refused" => Self::Timestamp,
            "nonce_used" => Self::Nonce,
            "permission_denied" | "user_refused" => Self::Denied,
            _ => Self::Other(name),
        })
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ConsumerKey => "The API key was not recognised. Check that you copied all of it.",
            Self::Signature => "The API secret does not match the key. Check that you copied all of it.",
            Self::Token => "The sign-in has expired or was withdrawn. Sign in again.",
            Self::Verifier => "The code was not accepted. Check it, or start signing in again.",
            Self::Timestamp => "The request's time was refused. Check this computer's date, time and time zone, then try again.",
            Self::Nonce => "The same request arrived twice, and the second was refused. Start again.",
            Self::Denied => "Access was not granted. Sign in again and approve the request.",
            Self::Other(name) => return write!(f, "The service refused the request ({name}). Start signing in again."),
        })
    }
}
