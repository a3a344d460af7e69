//! Text whose cells are parted by commas, semicolons, tabs or bars.

use std::borrow::Cow;

use crate::{Cells, Error, header};

const SEPARATORS: [u8; 4] = *b"|;\t,";
/// The separator is chosen by so many rows.
const FIRST_ROWS: usize = 50;

pub(crate) fn read(text: &str) -> Result<Vec<Cells>, Error> {
    // Excel takes a first line such as "sep=;" as naming the separator.
    let named = text
        .strip_prefix("sep=")
        .or(text.strip_prefix("\"sep="))
        .and_then(|rest| rest.split_once('\n'));
    let (separator, text) = match named {
        Some((line, rest)) => (
            line.bytes().next().filter(u8::is_ascii).unwrap_or(b','),
            rest,
        ),
        None => (
            SEPARATORS
                .into_iter()
                .max_by_key(|separator| fitness(text, *separator))
                .unwrap_or(b','),
            text,
        ),
    };
    if separator == b'\t'
        && let Some(rows) = without_quoting(text)
    {
        return Ok(rows);
    }
    let text = &*with_quotes_first(text, separator);
    let (mut rows, mut cells) = (Vec::new(), 0);
    for row in rows_of(text, separator, true) {
        cells += row.1.len();
        Error::unless_within_limits(
            rows.len(),
            row.1.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0),
            cells,
        )?;
        rows.push(row);
    }
    // A quote that is never closed makes the rest of the file one last cell.
    match rows.last() {
        Some((number, cells))
            if cells
                .last()
                .is_some_and(|cell| cell.trim().contains(['\n', '\r']))
                && !text.trim_end().ends_with('"') =>
        {
            Err(Error::OpenQuote(*number))
        }
        _ => Ok(rows),
    }
}

/// A quotation mark counts only at the very start of a cell, but people put a space after the comma. This takes out
/// the spaces before each cell that is quoted as a whole.
fn with_quotes_first(text: &str, separator: u8) -> Cow<'_, str> {
    if !text.contains(" \"") {
        return text.into();
    }
    let ends = [char::from(separator), '\n', '\r'];
    let (mut tidy, mut rest) = (String::with_capacity(text.len()), text);
    while !rest.is_empty() {
        let cell = rest.trim_start_matches(' ');
        let is_whole = |length: &usize| {
            cell[*length..]
                .trim_start_matches(' ')
                .chars()
                .next()
                .is_none_or(|next| ends.contains(&next))
        };
        let quoted =
            quoted_length(cell).filter(|length| cell.len() == rest.len() || is_whole(length));
        if quoted.is_some() {
            rest = cell;
        }
        let from = quoted.unwrap_or(0);
        let end = rest[from..]
            .find(ends)
            .map_or(rest.len(), |at| from + at + 1);
        tidy.push_str(&rest[..end]);
        rest = &rest[end..];
    }
    tidy.into()
}

/// Up to and with the closing quotation mark, if the text begins with an opening one.
fn quoted_length(text: &str) -> Option<usize> {
    let mut rest = text;
    while let Some(inner) = rest.strip_prefix('"') {
        rest = inner.split_once('"')?.1;
    }
    Some(text.len() - rest.len()).filter(|length| *length > 0)
}

/// The rows that hold anything, numbered as a spreadsheet program would show them.
fn rows_of(text: &str, separator: u8, has_quoting: bool) -> impl Iterator<Item = Cells> {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .quoting(has_quoting)
        .from_reader(text.as_bytes());
    let mut number = 0;
    let numbered = reader
        .into_records()
        .map_while(Result::ok)
        .map(move |record| {
            // The reader passes over empty lines. It may stop between the two characters of a line's end.
            let start = record
                .position()
                .map_or(0, |position| position.byte() as usize);
            let rest = &text[start..];
            let rest = rest
                .strip_prefix('\n')
                .filter(|_| text[..start].ends_with('\r'))
                .unwrap_or(rest);
            let breaks = &rest[..rest.len() - rest.trim_start_matches(['\r', '\n']).len()];
            number += 1 + breaks.replace("\r\n", "\n").len();
            (
                number,
                Vec::from_iter(record.iter().map(|cell| cell.trim().to_owned())),
            )
        });
    numbered.filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty()))
}

/// The right separator shows a header of known names, or else many rows of one width.
fn fitness(text: &str, separator: u8) -> (usize, usize) {
    let start = with_quotes_first(&text[..text.floor_char_boundary(1 << 20)], separator);
    let rows = Vec::from_iter(rows_of(&start, separator, true).take(FIRST_ROWS));
    let known = rows
        .iter()
        .map(|(_, cells)| header::known_names(cells))
        .max()
        .unwrap_or(0);
    let as_wide = |width: usize| {
        rows.iter()
            .filter(|(_, cells)| cells.len() == width)
            .count()
    };
    let evenness = rows
        .iter()
        .map(|(_, cells)| cells.len())
        .filter(|width| *width > 1)
        .map(|width| as_wide(width) * 1000 + width)
        .max();
    (known, evenness.unwrap_or(0))
}

/// CONTENTdm writes quotation marks as they are. That reading is the right one if it makes every line a whole row.
fn without_quoting(text: &str) -> Option<Vec<Cells>> {
    let mut rows: Vec<Cells> = Vec::new();
    for row in rows_of(text, b'\t', false) {
        Error::unless_within_limits(rows.len(), row.1.len(), rows.len() * row.1.len()).ok()?;
        if rows
            .first()
            .is_some_and(|(_, header)| header.len() != row.1.len() || header[0].starts_with('"'))
        {
            return None;
        }
        rows.push(row);
    }
    // Excel quotes a cell that holds a comma or a quotation mark, and doubles those.
    for cell in rows.iter_mut().flat_map(|(_, cells)| cells) {
        let inner = cell
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'));
        if let Some(inner) = inner.filter(|inner| {
            inner.contains([',', ';', '"']) && !inner.replace("\"\"", "").contains('"')
        }) {
            *cell = inner.replace("\"\"", "\"");
        }
    }
    Some(rows)
}
