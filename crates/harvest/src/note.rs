//! What was repaired, or seemed odd, in reading records.

use vitrine_record::TableNote;
use vitrine_text::EncodingNote;

use crate::error::Error;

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
    #[error(
        "A record that has the identifier of an earlier one is not published. Give each an identifier of its own."
    )]
    RepeatedIdentifier,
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
    #[error(transparent)]
    Table(TableNote),
    #[error(transparent)]
    Twins(Twins),
    #[error(
        "The same goes for {0} more. Choose “A record needs mending” under “Show” to see them."
    )]
    MoreTwins(usize),
    #[error(
        "Rows {} and {} both name the picture “{picture}”. Rows that name an earlier row's picture, and are held back: {count}.",
        rows[0], rows[1]
    )]
    SharedPicture {
        rows: [String; 2],
        picture: String,
        count: usize,
    },
    #[error(
        "Rows that were taken for pages of compound objects: {0}. The preview shows each object's pages."
    )]
    RowsTakenForPages(usize),
    #[error(
        "Rows that describe a collection, and are no photos: {0}. Their items are listed, each with its own rights."
    )]
    RowsTakenForCollections(usize),
    #[error(
        "Some rows give a CONTENTdm number and no link. If they are items of your site, connect to that \
         collection's address and then open this file again, so that nothing is published twice."
    )]
    NumbersWithoutSite,
    #[error(
        "Manifests that could not be read: {0}. They are listed as they were last read, or else by their titles alone."
    )]
    UnreadManifests(usize),
    #[error(
        "Records are missing, since a part of the collection, {url}, could not be read. {}",
        iiif_advice(error)
    )]
    UnreadPart { url: String, error: Error },
}

/// Rows of a table that have the same key.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
#[error(
    "Rows {} cannot be told apart: each is “{shared}”. None is published until each has an \
     identifier of its own, or another column is chosen as the identifier.",
    self.listed()
)]
pub struct Twins {
    /// The numbers of the first few.
    pub(crate) rows: Vec<String>,
    pub(crate) has_more: bool,
    pub(crate) shared: String,
}

impl Twins {
    fn listed(&self) -> String {
        match self.rows.split_last() {
            Some((last, others)) if !self.has_more => format!("{} and {last}", others.join(", ")),
            _ => format!("{} and more", self.rows.join(", ")),
        }
    }
}

/// What to do about a IIIF document that could not be read.
pub(crate) fn iiif_advice(error: &Error) -> String {
    match error {
        Error::Unreachable => {
            "Its server is down or does not let web pages read it. Refresh later, or use the relay."
                .into()
        }
        error => error.to_string(),
    }
}
