//! What the user should know of how a table's file was read.

use serde::{Deserialize, Serialize, Serializer};
use vitrine_text::EncodingNote;

#[derive(
    Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, thiserror::Error,
)]
#[serde(rename_all = "snake_case")]
pub enum TableNote {
    #[error(transparent)]
    Encoding(EncodingNote),
    /// With the name of the encoding that the file's letters suggest.
    #[error(
        "The file does not name its encoding, and was read as {0}. Check its accented letters."
    )]
    DetectedEncoding(String),
    #[error(
        "Row {row} has more cells than the header, so its values may be in the wrong columns. It is not published until that is mended."
    )]
    TooManyCells { row: usize },
    #[error(
        "Row {row} was taken for the header, though none of its names is known. Say below what each column is."
    )]
    UnknownHeader { row: usize },
    #[error("Rows that only explain the columns, and were left out: {rows}.")]
    HeaderRows { rows: usize },
    #[error(
        "Cells that Excel shows as days of 1904 or 1905, and that were read as the years that they hold: {cells}. \
         If such a day is meant, format its cell as text and type it again."
    )]
    YearsShownAsDays { cells: usize },
    #[error(
        "An export does not say which fields your website hides. Look through its columns, and set any such to “Not published”."
    )]
    MayHoldHiddenFields,
    #[error("Rows that begin with #, and were left out as remarks: {rows}.")]
    Remarks { rows: usize },
    /// A note of which only the sentence is known, such as one that was stored.
    #[error("{0}")]
    #[serde(untagged)]
    Worded(String),
}

impl TableNote {
    /// Whether accented letters may have been misread.
    pub fn is_about_encoding(&self) -> bool {
        matches!(self, Self::Encoding(_) | Self::DetectedEncoding(_))
    }
}

/// A table's notes. Format 1 stores them as sentences, so they come back [worded](TableNote::Worded).
#[derive(Debug, Clone, Default, Eq, Deserialize)]
pub struct TableNotes(pub Vec<TableNote>);

impl TableNotes {
    fn sentences(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(ToString::to_string)
    }
}

impl Serialize for TableNotes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.sentences())
    }
}

/// A table is the same table once it has been stored.
impl PartialEq for TableNotes {
    fn eq(&self, other: &Self) -> bool {
        self.sentences().eq(other.sentences())
    }
}

impl Extend<String> for TableNotes {
    fn extend<I: IntoIterator<Item = String>>(&mut self, sentences: I) {
        self.0.extend(sentences.into_iter().map(TableNote::Worded));
    }
}
