//! The kinds of action, by which History words them.

use strum::{EnumString, IntoStaticStr};

/// The names are stored in snake case, and cannot change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, EnumString, IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub enum Deed {
    ChangeSettings,
    Correct,
    ChoosePages,
    /// An album, a privacy or another option for a collection's batches.
    Choose,
    DescribeSheet,
    /// Says whether rows are those that were corrected earlier.
    MatchRows,
    MarkNews,
    /// Takes in a file of settings or corrections.
    Import,
    /// Takes in what an earlier release had stored.
    Migrate,
    /// Chooses between two decisions.
    Settle,
    Undo,
    Erase,
    Hide,
    Show,
    Delete,
    /// Starts a batch in which restricted items are released, or earlier uploads adopted.
    Publish,
    Disown,
    /// Records a fact that Flickr cannot give back. Nobody decided it, so History leaves it out.
    Note,
}
