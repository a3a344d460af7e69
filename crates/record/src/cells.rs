//! A sheet of corrections as bare cells, on its way to the workbook's writer or from its reader.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SheetCells {
    /// Each with its number in the file, from 1.
    pub rows: Vec<(usize, Vec<String>)>,
    /// The rows of the sheet that is kept out of sight, if there is one.
    pub unseen: Vec<Vec<String>>,
    /// For writing: the values that each column offers, if it has only a few.
    pub choices: Vec<Vec<String>>,
    /// It was read from text in an encoding that lacks many letters, or that may.
    pub may_lack_letters: bool,
    /// The reader's note, if it had to guess that encoding.
    pub encoding_note: Option<String>,
}

impl SheetCells {
    /// The most UTF-16 units that a cell holds.
    pub const LONGEST_CELL: usize = 32_767;
}
