//! Failures, classified by what the caller may do next.

use crate::oauth1::{self, Problem};
use crate::{PhotoId, TransportError};
use std::{fmt, time::Duration};

/// A failed call. Neither `Display` nor `Debug` shows credentials or a reply's body.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) cause: Cause,
    pub(crate) status: Option<u16>,
    pub(crate) retry_after: Option<Duration>,
    pub(crate) server_time: Option<u64>,
}

/// What a failure means. With every kind but `OutcomeUnknown`, Flickr changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// Safe to retry after a wait: never sent, 429, or a passing code or lost reply to a read.
    Passing,
    /// A write may or may not have happened: no reply, a time-out, 5xx, a passing code or an unreadable reply.
    /// An upload is in doubt after any code of its own but 5, 8 and 9.
    OutcomeUnknown,
    /// The same request will fail again. See [`Error::code`].
    Refused,
    TokenRevoked,
    BadKey,
    BadSignature,
    TooLittlePermission,
    ClockRefused,
}

/// What was observed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// `stat="fail"`. `duplicate` comes with an upload's code 9.
    Api {
        code: u32,
        message: String,
        duplicate: Option<PhotoId>,
    },
    OAuth(Problem),
    /// A status outside 2xx, with nothing of Flickr's in the body.
    Status(u16),
    Transport(TransportError),
    /// A 2xx reply that is not what the method returns.
    Unreadable,
    /// The request could not be signed, so it was not sent.
    Unsigned(oauth1::Error),
}

impl Error {
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// Whether sending the same request again is both harmless and worth trying.
    pub fn is_safe_to_retry(&self) -> bool {
        self.kind == ErrorKind::Passing
    }

    /// Flickr's error code. Below 95, each method has its own meanings.
    pub fn code(&self) -> Option<u32> {
        match self.cause {
            Cause::Api { code, .. } => Some(code),
            _ => None,
        }
    }

    /// Flickr's own words.
    pub fn message(&self) -> Option<&str> {
        match &self.cause {
            Cause::Api { message, .. } => Some(message),
            _ => None,
        }
    }

    /// The HTTP status, if a reply was read.
    pub fn status(&self) -> Option<u16> {
        self.status
    }

    /// How long the server asked us to wait. It is outside data: cap it.
    pub fn retry_after(&self) -> Option<Duration> {
        self.retry_after
    }

    /// The reply's `Date`, in seconds since 1970, to tell how wrong a clock is.
    pub fn server_time(&self) -> Option<u64> {
        self.server_time
    }

    pub(crate) fn new(kind: ErrorKind, cause: Cause) -> Self {
        Self {
            kind,
            cause,
            status: None,
            retry_after: None,
            server_time: None,
        }
    }

    pub(crate) fn from_transport(error: TransportError, writes: bool) -> Self {
        let kind = match error {
            TransportError::NotSent(_) => ErrorKind::Passing,
            TransportError::NoReply(_) | TransportError::TimedOut => ErrorKind::in_doubt(writes),
        };
        Self::new(kind, Cause::Transport(error))
    }
}

impl ErrorKind {
    pub(crate) fn in_doubt(writes: bool) -> Self {
        if writes {
            Self::OutcomeUnknown
        } else {
            Self::Passing
        }
    }
}

impl From<oauth1::Error> for Error {
    fn from(error: oauth1::Error) -> Self {
        Self::new(ErrorKind::Refused, Cause::Unsigned(error))
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = &self.cause;
        match self.kind {
            ErrorKind::Passing => write!(f, "{cause} Try again in a little while."),
            ErrorKind::OutcomeUnknown => write!(f, "{cause} The change may have been made: look on Flickr before trying again."),
            ErrorKind::Refused => cause.fmt(f),
            ErrorKind::TokenRevoked => f.write_str("Flickr no longer accepts this sign-in. Sign in to Flickr again."),
            ErrorKind::BadKey => f.write_str("Flickr does not accept the API key. Check that you copied all of it and that it is still active."),
            ErrorKind::BadSignature => f.write_str("Flickr does not accept the API secret. Check that it belongs to this key, then sign in again."),
            ErrorKind::TooLittlePermission => f.write_str("This sign-in does not allow that. Sign in to Flickr again and grant the permission it asks for."),
            ErrorKind::ClockRefused => f.write_str("Flickr refused the request's time. Check this computer's date, time and time zone, then try again."),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Api { code, message, .. } => write!(
                f,
                "Flickr said: {} (code {code}).",
                message.trim_end_matches('.')
            ),
            Self::OAuth(Problem::Nonce) => f.write_str("Flickr received the same request twice."),
            Self::OAuth(problem) => problem.fmt(f),
            Self::Status(413) => f.write_str(
                "The file is too large for Flickr or the relay (HTTP 413). Choose a smaller size.",
            ),
            Self::Status(429) => f.write_str("Flickr is receiving too many requests (HTTP 429)."),
            Self::Status(status @ 500..) => write!(f, "Flickr is having trouble (HTTP {status})."),
            Self::Status(status) => write!(
                f,
                "The request was turned away (HTTP {status}). Check the addresses of Flickr and any relay."
            ),
            Self::Transport(error) => write!(f, "{error}."),
            Self::Unreadable => f.write_str("Flickr's reply could not be understood."),
            Self::Unsigned(error) => error.fmt(f),
        }
    }
}
