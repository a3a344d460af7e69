//! The relay's own replies, marked so that the page never takes them for the server's.

use std::io::{Write, stderr};

use axum::{
    http::StatusCode,
    response::{IntoResponse, Response},
};

use crate::origin::Origin;

/// The messages are logged, so none holds a path, a query or a header's raw value.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error(
        "The relay does not answer under this host name. Start it with --public-url and the address that browsers use."
    )]
    UnknownHost,
    #[error(
        "The relay answers only the Vitrine page. If this is it, start the relay with --page-origin and the page's origin."
    )]
    OtherPage,
    #[error(
        "The relay fetches data and images for the Vitrine page. It does not open them as pages or scripts."
    )]
    NotData,
    #[error("The relay passes on only GET, HEAD and POST.")]
    Method,
    #[error("The relay needs an address of the form /relay/https/library.example/path.")]
    Malformed,
    #[error("{0} is not on the relay's list. Start the relay with --allow {0} to add it.")]
    NotListed(Origin),
    #[error("The relay needs a Content-Length with every upload.")]
    UnknownLength,
    #[error("The upload is over the relay's limit of {} MiB. Choose a smaller size, or raise --max-upload.", .0 >> 20)]
    UploadTooLarge(u64),
    #[error("The reply is over the relay's limit of {} MiB. Choose a smaller size, or raise --max-reply.", .0 >> 20)]
    ReplyTooLarge(u64),
    #[error(
        "The relay could not connect to {0} ({1}), so nothing was sent. Check that the server is up."
    )]
    Unreachable(Origin, String),
    #[error(
        "{0} did not finish within the relay's time limit. It may have received the request. Try later, or raise --timeout."
    )]
    TimedOut(Origin),
    #[error(
        "The connection to {0} broke before the reply was complete. It may have received the request. Try later."
    )]
    Broken(Origin),
    #[error(
        "The server redirected to {0}, which is not on the relay's list. If you trust it, start the relay with --allow {0}."
    )]
    RedirectNotListed(Origin),
    #[error(
        "{0} redirected a POST, which the relay never sends twice. Check the address in the site's settings."
    )]
    RedirectedPost(Origin),
    #[error(
        "The redirects from {0} lead to no server that answers. Check the address in a browser."
    )]
    RedirectsLeadNowhere(Origin),
}

impl Refusal {
    /// `not-allowed` and `unreachable` promise the page that nothing was delivered.
    fn kind(&self) -> (&'static str, StatusCode) {
        match self {
            Self::UnknownHost | Self::OtherPage | Self::NotData | Self::NotListed(_) => {
                ("not-allowed", StatusCode::FORBIDDEN)
            }
            Self::Method => ("not-allowed", StatusCode::METHOD_NOT_ALLOWED),
            Self::Malformed => ("not-allowed", StatusCode::BAD_REQUEST),
            Self::UnknownLength => ("not-allowed", StatusCode::LENGTH_REQUIRED),
            Self::UploadTooLarge(_) => ("too-large", StatusCode::PAYLOAD_TOO_LARGE),
            Self::ReplyTooLarge(_) => ("too-large", StatusCode::BAD_GATEWAY),
            Self::Unreachable(..) => ("unreachable", StatusCode::BAD_GATEWAY),
            Self::TimedOut(_) => ("timeout", StatusCode::GATEWAY_TIMEOUT),
            Self::Broken(_) => ("timeout", StatusCode::BAD_GATEWAY),
            Self::RedirectNotListed(_)
            | Self::RedirectedPost(_)
            | Self::RedirectsLeadNowhere(_) => ("redirect", StatusCode::BAD_GATEWAY),
        }
    }

    pub fn log(&self) {
        // A closed log must not stop the reply.
        let _ = writeln!(stderr(), "{}: {self}", self.kind().0);
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        self.log();
        let (kind, status) = self.kind();
        (status, [("vitrine-relay-error", kind)], format!("{self}\n")).into_response()
    }
}
