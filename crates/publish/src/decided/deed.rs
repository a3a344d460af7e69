//! The kinds of action, by which History words them.

use strum::{EnumString, IntoStaticStr};

/// The keys are stored, and cannot change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum Deed {
    #[strum(serialize = "change_settings")]
    ChangeSettings,
    #[strum(serialize = "correct")]
    Correct,
    #[strum(serialize = "choose_pages")]
    ChoosePages,
    /// An album, a privacy or another option for a collection's batches.
    #[strum(serialize = "choose")]
    Choose,
    #[strum(serialize = "describe_sheet")]
    DescribeSheet,
    /// Says whether rows are those that were corrected earlier.
    #[strum(serialize = "match_rows")]
    MatchRows,
    /// Says whether earlier uploads show records.
    #[strum(serialize = "match_photos")]
    MatchPhotos,
    #[strum(serialize = "mark_news")]
    MarkNews,
    /// Takes in a file of settings or corrections.
    #[strum(serialize = "import")]
    Import,
    /// Takes in what an earlier release had stored.
    #[strum(serialize = "migrate")]
    Migrate,
    /// Chooses between two decisions.
    #[strum(serialize = "settle")]
    Settle,
    #[strum(serialize = "undo")]
    Undo,
    #[strum(serialize = "erase")]
    Erase,
    #[strum(serialize = "hide")]
    Hide,
    #[strum(serialize = "show")]
    Show,
    #[strum(serialize = "delete")]
    Delete,
    /// Starts a batch in which restricted items are released, or earlier uploads adopted.
    #[strum(serialize = "publish")]
    Publish,
    #[strum(serialize = "disown")]
    Disown,
    #[strum(serialize = "approve")]
    Approve,
    /// Records a fact that Flickr cannot give back. Nobody decided it, so History leaves it out.
    #[strum(serialize = "note")]
    Note,
}
