//! What can go wrong in reading records, and what was repaired on the way.

use serde::{Deserialize, Serialize};

use crate::web::{MAX_REPLY_BYTES, NoReply};
use crate::xml::MAX_DEPTH;

/// Why records could not be read. Each message names the next step.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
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
        "Its XML is nested more than {MAX_DEPTH} levels deep, which no catalogue record is. Check that it is an OAI-PMH reply."
    )]
    TooDeep,
    #[error(
        "It is written in the encoding “{0}”, which this browser cannot read. Save it as UTF-8."
    )]
    Encoding(String),
    #[error("It is not an OAI-PMH reply: {0}. Check the address or the file.")]
    NotOai(&'static str),
    #[error("It holds no records. Save the reply to verb=ListRecords or verb=GetRecord.")]
    NoRecords,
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
    #[error(
        "The records kept in this browser are damaged or from a newer Vitrine. Load the collection again."
    )]
    Cache,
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

/// A repair or an oddity that the librarian should hear of.
#[derive(
    Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, thiserror::Error,
)]
#[serde(rename_all = "snake_case")]
pub enum Note {
    #[error("Invisible control characters were removed.")]
    ControlCharacters,
    #[error("Server messages before or after the XML were ignored.")]
    SurroundingText,
    #[error("An XML declaration inside the records was ignored.")]
    RepeatedDeclaration,
    #[error("HTML names for characters, such as &eacute;, were read as those characters.")]
    HtmlEntities,
    #[error("Unescaped & or < signs were kept as text.")]
    BareSigns,
    #[error("The XML defines entities of its own. They were left as written.")]
    OwnEntities,
    #[error("The text says that it is {declared} but is {actual}, and was read as {actual}.")]
    WrongEncoding { declared: String, actual: String },
    #[error(
        "Some text is not UTF-8 and names no other encoding. It was read as Western European (Windows-1252): check accented letters."
    )]
    GuessedEncoding,
    #[error("Records with no identifier were left out, since they could not be recognised later.")]
    NoIdentifier,
    #[error("The repository lost its place, so the list was fetched again from the start.")]
    Restarted,
    #[error("The repository announced {0} entries but ended the list before that many.")]
    FewerThanAnnounced(usize),
    #[error("The repository promised another page and then had none, so records may be missing.")]
    EndedEarly,
    #[error("Items that the repository lists but will not show were left out.")]
    Withheld,
    #[error(
        "The repository's OAI service gives fields that its website hides. They were left out."
    )]
    HiddenFields,
    #[error(
        "CONTENTdm's API failed to say which fields the website hides. These records may hold some: read the preview."
    )]
    HiddenFieldsUnknown,
    #[error("These files are only part of a longer list: its last page is not among them.")]
    MorePages,
    #[error(
        "These files hold fewer than the {0} entries that the repository announced. Check that no page is missing."
    )]
    MissingPages(usize),
    #[error("{0}")]
    Other(String),
}
