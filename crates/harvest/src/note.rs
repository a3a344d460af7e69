//! What was repaired, or seemed odd, in reading records.

use vitrine_text::EncodingNote;

/// A repair or an oddity that the librarian should hear of.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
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
    #[error(transparent)]
    Encoding(EncodingNote),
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
