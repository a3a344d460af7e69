//! An xlsx workbook, with each cell as its author saw it.

mod cell;
mod layout;

use std::io::Cursor;

use calamine::{Reader, SheetVisible, Xlsx, XlsxError};
use vitrine_record::TableNote;

use self::cell::Shown;
use self::layout::Layout;
use crate::Error;
use crate::grid::Grid;
use crate::workbook::{Archive, Workbook, open_archive};

pub(crate) struct Book<'a> {
    archive: Archive<'a>,
    cells: Xlsx<Cursor<&'a [u8]>>,
}

impl<'a> Book<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        Ok(Self {
            archive: open_archive(bytes)?,
            cells: Xlsx::new(Cursor::new(bytes))?,
        })
    }
}

impl Workbook for Book<'_> {
    fn has_sheet(&self, name: &str) -> bool {
        self.cells
            .sheets_metadata()
            .iter()
            .any(|sheet| sheet.name == name)
    }

    fn visible_sheets(&self) -> Vec<String> {
        let visible = self
            .cells
            .sheets_metadata()
            .iter()
            .filter(|sheet| sheet.visible == SheetVisible::Visible);
        visible.map(|sheet| sheet.name.clone()).collect()
    }

    fn sheet(&mut self, name: &str, notes: &mut Vec<TableNote>) -> Result<Grid, Error> {
        let (mut grid, mut years, is_from_1904) = (Grid::default(), 0, self.cells.has_1904_epoch());
        let mut reader = self.cells.worksheet_cells_reader(name)?;
        while let Some((cell, style)) = reader.next_cell_with_style_id()? {
            let format = reader
                .styles()
                .get(style)
                .and_then(|style| style.number_format.as_ref());
            let shown = Shown::of(
                cell.get_value(),
                format.map_or("", |format| &format.format_code),
                is_from_1904,
            );
            if !shown.text.is_empty() {
                let position = from_1(cell.get_position());
                years += usize::from(shown.is_typed_year);
                grid.former.extend(
                    shown
                        .former
                        .filter(|former| *former != shown.text)
                        .map(|former| (position, former)),
                );
                grid.put(position, shown.text)?;
            }
        }
        drop(reader);
        notes.extend((years > 0).then_some(TableNote::YearsShownAsDays { cells: years }));
        let layout = Layout::read(&mut self.archive, name)?;
        grid.links.extend(layout.links);
        if layout.has_link_formulas {
            let mut reader = self.cells.worksheet_cells_reader(name)?;
            while let Some(cell) = reader.next_formula()? {
                let (position, link) = (
                    from_1(cell.get_position()),
                    link_of_formula(cell.get_value(), &grid),
                );
                if let Some(link) = link {
                    grid.links.insert(position, link);
                }
            }
        }
        grid.spread(&layout.merged);
        (grid.hidden, grid.hidden_columns) = (layout.hidden, layout.hidden_columns);
        Ok(grid)
    }
}

fn from_1((row, column): (u32, u32)) -> (usize, usize) {
    (row as usize + 1, column as usize)
}

/// The address in a formula such as `HYPERLINK("https://library.example/" & A2, "Open")`. It may join only texts and cells.
fn link_of_formula(formula: &str, grid: &Grid) -> Option<String> {
    let (mut rest, mut link) = (formula.strip_prefix("HYPERLINK(")?, String::new());
    loop {
        let (piece, after) = match rest.trim_start().strip_prefix('"') {
            Some(quoted) => quoted.split_once('"')?,
            None => {
                let (reference, after) = rest.split_at(rest.find(['&', ',', ')'])?);
                (grid.get(layout::position(reference.trim())?)?, after)
            }
        };
        link.push_str(piece);
        match after.trim_start().strip_prefix('&') {
            Some(more) => rest = more,
            None => return after.trim_start().starts_with([',', ')']).then_some(link),
        }
    }
}

impl From<XlsxError> for Error {
    fn from(_: XlsxError) -> Self {
        Self::DamagedWorkbook
    }
}
