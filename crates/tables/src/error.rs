//! Why a file gives no rows. Each message names the next step.

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("It is {0}. {1}")]
    WrongKind(&'static str, &'static str),
    #[error("It is empty, or has a header and no rows. Check that it is the right file.")]
    NoRows,
    #[error(
        "It is plain text with no columns. Save the sheet as CSV or xlsx, with a row of column names at its top."
    )]
    NoColumns,
    #[error("It has more than {0}, the most that Vitrine reads. Split it into smaller files.")]
    TooMuch(&'static str),
    #[error(
        "The workbook is damaged or cut short. Open it in Excel or LibreOffice, and save it again."
    )]
    DamagedWorkbook,
    #[error("The XML is damaged or breaks off at line {0}. Export it again.")]
    DamagedXml(usize),
    #[error(
        "A quotation mark in row {0} is never closed, so the rows after it cannot be read. Close or remove it."
    )]
    OpenQuote(usize),
    #[error("The workbook could not be written ({0}). Narrow the list, and try again.")]
    Unwritable(String),
}

impl Error {
    pub(crate) fn unless_within_limits(
        rows: usize,
        columns: usize,
        cells: usize,
    ) -> Result<(), Self> {
        let limits = [
            (rows > crate::MAX_ROWS, "200,000 rows"),
            (columns > crate::MAX_COLUMNS, "500 columns"),
            (cells > crate::MAX_CELLS, "10 million cells"),
        ];
        limits
            .into_iter()
            .find(|(is_past, _)| *is_past)
            .map_or(Ok(()), |(_, limit)| Err(Self::TooMuch(limit)))
    }
}
