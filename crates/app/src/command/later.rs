//! What only the parts of the page that are loaded later can ask for. [`crate::App::send_later`] takes these, so that
//! the code behind them is loaded with those parts, and not with the first screen.

use vitrine_publish::Badge;
use vitrine_rules::{Extent, ProblemKind};

#[derive(Debug, Clone, PartialEq)]
pub enum LaterCommand {
    OpenFacet(Facet),
    CloseFacet(Facet),
    /// Narrows the list to the records with any of a facet's chosen values.
    ChooseValue {
        facet: Facet,
        value: FacetValue,
        is_chosen: bool,
    },
    /// Looks for near-equal values of the field with this name.
    FindClusters(String),
    Merge {
        field: String,
        merges: Vec<Merge>,
    },

    DownloadWorkbook,
    /// Takes the file's text or keeps the present one, for the question at this position or for all.
    AnswerImport {
        only: Option<usize>,
        takes: bool,
    },
    CloseImport,

    DownloadReviewCopy,
    StopReviewCopy,
    /// Records who has approved the copy with this code. `None` takes that back.
    Approve {
        code: String,
        by: Option<String>,
    },

    /// Lists the names of places and the rights statements of the open list.
    ListNames,
    /// Gives the name the position in this text, or with `None` takes its position away.
    Place {
        name: String,
        at: Option<(String, Extent)>,
    },
}

/// A way to count the records, and to narrow them.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Facet {
    /// By its name.
    Field(String),
    Decade,
    Problem,
    State,
    Corrected,
    Compound,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum FacetValue {
    Text(String),
    /// By its first year.
    Decade(u16),
    Problem(ProblemKind),
    State(Badge),
    Yes,
    /// No value, no problem, no correction or no pages.
    None,
    Unknown,
}

/// Several spellings, and the one that they all become.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Merge {
    pub spellings: Vec<String>,
    pub into: String,
}
