//! An OpenDocument spreadsheet, which keeps the text that each cell shows.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use quick_xml::events::{BytesStart, Event};
use vitrine_record::TableNote;
use vitrine_text::unescape;

use crate::Error;
use crate::grid::Grid;
use crate::workbook::{Archive, Workbook, open_archive};
use crate::xml::{attribute, each_event};

const CONTENT: &str = "content.xml";
/// No more spaces in a row are kept.
const MOST_SPACES: usize = 100;

pub(crate) struct Book<'a> {
    archive: Archive<'a>,
    visible: Vec<String>,
    hidden: Vec<String>,
}

impl<'a> Book<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let (mut archive, mut visible) = (open_archive(bytes)?, Vec::new());
        let (mut style, mut hiding_styles, mut hidden) = (None, HashSet::new(), Vec::new());
        each_event(&mut archive, CONTENT, |event| {
            let Event::Start(element) = event else {
                return Ok(());
            };
            match element.local_name().as_ref() {
                b"style" => style = attribute(element, "name"),
                b"table-properties"
                    if attribute(element, "display").as_deref() == Some("false") =>
                {
                    hiding_styles.extend(style.take())
                }
                b"table"
                    if attribute(element, "style-name")
                        .is_none_or(|style| !hiding_styles.contains(&style)) =>
                {
                    visible.extend(attribute(element, "name"))
                }
                b"table" => hidden.extend(attribute(element, "name")),
                _ => {}
            }
            Ok(())
        })?;
        Ok(Self {
            archive,
            visible,
            hidden,
        })
    }
}

impl Workbook for Book<'_> {
    fn has_sheet(&self, name: &str) -> bool {
        self.visible
            .iter()
            .chain(&self.hidden)
            .any(|other| other == name)
    }

    fn visible_sheets(&self) -> Vec<String> {
        self.visible.clone()
    }

    fn sheet(&mut self, name: &str, _: &mut Vec<TableNote>) -> Result<Grid, Error> {
        let (mut sheet, mut is_within) = (Sheet::default(), false);
        each_event(&mut self.archive, CONTENT, |event| match event {
            Event::Start(element) if element.local_name().as_ref() == b"table" => {
                is_within = attribute(element, "name").as_deref() == Some(name);
                Ok(())
            }
            _ if is_within => sheet.take(event),
            _ => Ok(()),
        })?;
        sheet.grid.spread(&sheet.merged);
        Ok(sheet.grid)
    }
}

#[derive(Default)]
struct Sheet {
    grid: Grid,
    merged: Vec<(usize, RangeInclusive<usize>)>,
    /// How many rows have ended.
    rows: usize,
    columns: usize,
    row: Row,
    cell: Option<Cell>,
    /// Within a comment on a cell, which is no part of its value.
    is_in_comment: bool,
    is_in_paragraph: bool,
}

/// Equal rows, and equal cells, are written once with their number.
#[derive(Default)]
struct Row {
    repeats: usize,
    is_hidden: bool,
    width: usize,
    /// Those that hold anything, each with its column.
    cells: Vec<(usize, Cell)>,
}

#[derive(Default)]
struct Cell {
    repeats: usize,
    text: String,
    date: Option<String>,
    link: Option<String>,
}

impl Sheet {
    fn take(&mut self, event: &Event) -> Result<(), Error> {
        match event {
            Event::Start(element) if !self.is_in_comment => self.start(element),
            Event::End(element) => match element.local_name().as_ref() {
                b"annotation" => self.is_in_comment = false,
                b"p" => self.is_in_paragraph = false,
                b"table-cell" | b"covered-table-cell" => self.end_cell(),
                b"table-row" => return self.end_row(),
                _ => {}
            },
            Event::Text(text) => self.write(&String::from_utf8_lossy(text)),
            Event::GeneralRef(name) => {
                self.write(&unescape(&format!("&{};", String::from_utf8_lossy(name))))
            }
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, element: &BytesStart) {
        let count = |name| {
            attribute(element, name)
                .and_then(|number| number.parse().ok())
                .unwrap_or(1_usize)
        };
        let is_hidden =
            || attribute(element, "visibility").is_some_and(|visibility| visibility != "visible");
        match element.local_name().as_ref() {
            b"table-column" => {
                let first = self.columns;
                self.columns = first.saturating_add(count("number-columns-repeated"));
                self.grid
                    .hidden_columns
                    .extend(is_hidden().then_some(first..self.columns));
            }
            b"table-row" => {
                let is_hidden = is_hidden();

                self.row = Row {
                    repeats: count("number-rows-repeated"),
                    is_hidden,
                    ..Row::default()
                };
            }
            b"table-cell" | b"covered-table-cell" => {
                if let rows @ 2.. = count("number-rows-spanned") {
                    self.merged.push((
                        self.row.width,
                        self.rows.saturating_add(1)..=self.rows.saturating_add(rows),
                    ));
                }
                let formula = attribute(element, "formula").unwrap_or_default();
                let link = formula
                    .split_once("HYPERLINK(\"")
                    .and_then(|(_, rest)| rest.split_once("\";"));
                self.cell = Some(Cell {
                    repeats: count("number-columns-repeated"),
                    date: attribute(element, "date-value"),
                    link: link
                        .map(|(link, _)| link.to_owned())
                        .filter(|link| !link.contains('"')),
                    text: String::new(),
                });
            }
            b"annotation" => self.is_in_comment = true,
            b"p" | b"line-break" => {
                self.is_in_paragraph = true;
                self.write("\n");
            }
            b"s" | b"tab" => self.write(&" ".repeat(count("c").min(MOST_SPACES))),
            b"a" => {
                if let Some(cell) = &mut self.cell {
                    cell.link = attribute(element, "href");
                }
            }
            _ => {}
        }
    }

    fn write(&mut self, text: &str) {
        if let Some(cell) = self.cell.as_mut().filter(|_| self.is_in_paragraph) {
            cell.text.push_str(text);
        }
    }

    fn end_cell(&mut self) {
        let Some(mut cell) = self.cell.take() else {
            return;
        };
        let (column, shown) = (self.row.width, cell.text.trim());
        cell.text = cell
            .date
            .as_ref()
            .and_then(|date| date_as(date, shown))
            .unwrap_or_else(|| shown.to_owned());
        self.row.width = column.saturating_add(cell.repeats);
        self.row
            .cells
            .extend((!cell.text.is_empty()).then_some((column, cell)));
    }

    fn end_row(&mut self) -> Result<(), Error> {
        let (row, before) = (std::mem::take(&mut self.row), self.rows);
        self.rows = before.saturating_add(row.repeats);
        for number in (before..self.rows)
            .map(|at| at + 1)
            .take_while(|_| !row.cells.is_empty())
        {
            self.grid.hidden.extend(row.is_hidden.then_some(number));
            for (first, cell) in &row.cells {
                for column in *first..first.saturating_add(cell.repeats) {
                    self.grid.put((number, column), cell.text.clone())?;
                    self.grid
                        .links
                        .extend(cell.link.clone().map(|link| ((number, column), link)));
                }
            }
        }
        Ok(())
    }
}

/// A whole day is written year first, since 4/5/32 could be read in several ways. Less than that stays as it is shown.
fn date_as(date: &str, shown: &str) -> Option<String> {
    let parts = Vec::from_iter(
        shown
            .split(|character: char| !character.is_alphanumeric())
            .filter(|part| !part.is_empty()),
    );
    let year = date.get(..4)?;
    match parts[..] {
        [_, _, _, ..] => Some(date.trim_end_matches("T00:00:00").replace('T', " ")),
        [first, second] if year.ends_with(second) && second.len() > 1 || first == year => {
            Some(date.get(..7)?.to_owned())
        }
        _ => None,
    }
}
