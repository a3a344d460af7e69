//! What can go wrong in reading records.

use vitrine_text::UnknownEncoding;

use crate::web::{MAX_REPLY_BYTES, NoReply};

/// Why records could not be read. Each message names the next step.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Error {
    #[error("The repository could not be reached. Check your connection, then try again.")]
    Unreachable,
    #[error("The repository took too long to answer. Try again in a few minutes.")]
    TimedOut,
    #[error(
        "The repository answered with error {0}. Try again later, and tell its administrator if this goes on."
    )]
    Status(u16),
    #[error("The relay said: {0} Check the relay under Settings.")]
    Relay(String),
    #[error("It is larger than {} MB, the most that Vitrine reads at once. Split it into smaller parts.", MAX_REPLY_BYTES >> 20)]
    TooLarge,
    #[error(
        "Its XML is nested more than {0} levels deep, which no catalogue record is. Check that it is an OAI-PMH reply."
    )]
    TooDeep(usize),
    #[error(transparent)]
    Encoding(#[from] UnknownEncoding),
    #[error("It is not an OAI-PMH reply: {0}. Check the address or the file.")]
    NotOai(&'static str),
    #[error("It holds no records. Save the reply to verb=ListRecords or verb=GetRecord.")]
    NoRecords,
    #[error(
        "Its records have no identifier and no address, so their photos could not be known again. Export them with one."
    )]
    NoIdentifiers,
    #[error(
        "The repository sent an error page in place of records. Try again later, and tell its administrator if this goes on."
    )]
    Garbled,
    #[error("The XML breaks off at line {0}, so the list is incomplete. Fetch or save it again.")]
    CutOff(usize),
    #[error(
        "The repository reported the OAI error {code}: “{message}” {}",
        advice(code)
    )]
    Oai { code: String, message: String },
    #[error(
        "The repository keeps sending the same page, so the list is incomplete. Tell its administrator that OAI resumption tokens repeat."
    )]
    Looping,
    #[error(
        "CONTENTdm's API did not give {0}. Try again, and tell the site's administrator if this goes on."
    )]
    Api(String),
    #[error(
        "This repository's OAI service gives fields that its website hides, and CONTENTdm's API, which says what they hold, cannot be reached. Try again when it answers."
    )]
    HiddenFieldsUnknown,
    #[error("It is neither a IIIF collection nor a manifest. Check the address or the file.")]
    NotIiif,
    #[error(
        "The IIIF collection has more than {0}, the most that Vitrine reads. Open one of its parts."
    )]
    TooMuchIiif(&'static str),
}

impl Error {
    /// Whether asking again might help.
    pub(crate) fn is_transient(&self) -> bool {
        match self {
            Self::Unreachable | Self::TimedOut | Self::Garbled | Self::CutOff(_) => true,
            Self::Status(status) => matches!(status, 408 | 429 | 500 | 502..=504),
            _ => false,
        }
    }

    pub(crate) fn is_oai(&self, wanted: OaiCode) -> bool {
        matches!(self, Self::Oai { code, .. } if OaiCode::parse(code) == Some(wanted))
    }
}

/// The OAI-PMH error codes that this crate acts on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum OaiCode {
    BadArgument,
    BadResumptionToken,
    CannotDisseminateFormat,
    NoRecordsMatch,
    NoSetHierarchy,
}

impl OaiCode {
    fn parse(code: &str) -> Option<Self> {
        Some(match code {
            "badArgument" => Self::BadArgument,
            "badResumptionToken" => Self::BadResumptionToken,
            "cannotDisseminateFormat" => Self::CannotDisseminateFormat,
            "noRecordsMatch" => Self::NoRecordsMatch,
            "noSetHierarchy" => Self::NoSetHierarchy,
            _ => return None,
        })
    }
}

impl From<NoReply> for Error {
    fn from(reason: NoReply) -> Self {
        match reason {
            NoReply::Unreadable => Self::Unreachable,
            NoReply::TimedOut => Self::TimedOut,
            NoReply::TooLarge => Self::TooLarge,
            NoReply::Relay(message) => Self::Relay(message),
        }
    }
}

fn advice(code: &str) -> &'static str {
    match OaiCode::parse(code) {
        Some(OaiCode::CannotDisseminateFormat) => "Choose another metadata format under Settings.",
        Some(OaiCode::BadResumptionToken) => "The list is incomplete: load it again.",
        Some(OaiCode::NoRecordsMatch) => "There are no records in it.",
        _ => "Check the request, or ask the repository's administrator.",
    }
}
