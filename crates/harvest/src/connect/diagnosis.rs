//! Why a repository could not be reached, and what to do about it.

use vitrine_record::site_name;

use crate::error::Error;

/// The reason that no route works. Its `Display` says what happened; [`Diagnosis::fix`] what to do.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Diagnosis {
    #[error("That is not a web address.")]
    NotAnAddress,
    #[error("No server answers at {host}. It is down or unreachable, or the address is mistyped.")]
    Down { host: String },
    #[error("{host} is up, but it does not allow web pages to read it (it sends no CORS header).")]
    Blocked { host: String },
    #[error(
        "{host} does not answer over https, and browsers do not let a secure (https) page like this one read plain http."
    )]
    OnlyHttp { host: String },
    #[error("{host} answers, but OAI-PMH is switched off there or is not at the usual address.")]
    OaiOff { host: String },
    #[error("{host} answers, but its reply is not OAI-PMH, and it has no CONTENTdm API.")]
    NotOai { host: String },
    #[error("{host} could not be read. {error}")]
    Failed { host: String, error: Error },
    #[error(
        "{host} is down, or does not allow web pages to read its IIIF (it sends no CORS header)."
    )]
    IiifBlocked { host: String },
}

impl Diagnosis {
    /// For an address that looks like IIIF, and is no way into a repository either.
    pub fn of_iiif(address: &str, error: Error) -> Self {
        let host = site_name(address).unwrap_or_default();
        match error {
            Error::Unreachable => Self::IiifBlocked { host },
            error => Self::Failed { host, error },
        }
    }

    pub fn fix(&self) -> &'static str {
        match self {
            Self::NotAnAddress => {
                "Open your digital collections in another tab and copy the address from there. It looks like https://digital.library.example."
            }
            Self::Down { .. } => {
                "Open the address in another tab. If it fails there too, check the spelling and your connection, or try later."
            }
            Self::Blocked { .. } => {
                "Ask your IT department to allow it, or to run Vitrine's relay, a small go-between that fetches for the page. Meanwhile you can save the records as files and use “Open saved records”."
            }
            Self::OnlyHttp { .. } => {
                "Check that the site is up. If it is, ask your IT department to turn on https or to run Vitrine's relay, a small go-between that fetches for the page."
            }
            Self::OaiOff { .. } => {
                "Ask the site's administrator to enable OAI, or paste its OAI address here if it has an unusual one."
            }
            Self::NotOai { .. } => {
                "Check that this is the address of your digital collections. If the site has moved to other software, ask its administrator for the OAI-PMH address."
            }
            Self::IiifBlocked { .. } => {
                "Open the address in another tab, save what it shows, and use “Open saved records”."
            }
            Self::Failed { .. } => "",
        }
    }

    /// A message for the IT department, given the origin that this page is served from.
    pub fn message_for_it_department(&self, page: &str) -> Option<String> {
        let (host, request) = match self {
            Self::NotAnAddress => return None,
            Self::Down { host } => (host, "It does not answer from my computer. Is it running, and can it be reached from our network?".to_owned()),
            Self::Blocked { host } | Self::IiifBlocked { host } => (host, format!(
                "Browsers block this because the server sends no CORS header. Please add “Access-Control-Allow-Origin: {page}” to its replies for OAI-PMH (/oai/) and images (/iiif/, /digital/, /utils/). These only give out what is already public. If that is not possible, please run the relay that comes with Vitrine (docs/relay.md)."
            )),
            Self::OnlyHttp { host } => (host, "It does not answer over https, so browsers block it as mixed content. Please serve it over https, or run the relay that comes with Vitrine (docs/relay.md).".to_owned()),
            Self::OaiOff { host } => (host, "Its OAI-PMH service does not answer. Please enable it (in CONTENTdm Administration: Server, Harvesting, Enable OAI) and tell me its address.".to_owned()),
            Self::NotOai { host } => (host, "The usual OAI-PMH addresses give something that is not OAI-PMH. Please tell me the right base URL.".to_owned()),
            Self::Failed { host, error } => (host, format!("It fails with this message: {error}")),
        };
        Some(format!(
            "I use Vitrine, a web page at {page}, to publish our digital collections to Flickr. It needs to read records and images from {host}. {request}"
        ))
    }
}
