//! What workbooks of any format have in common: several sheets, of which one is read.

use std::io::{self, Cursor, Read};

use vitrine_record::{ReadAs, Role, Table, TableNote};
use zip::ZipArchive;

use crate::Error;
use crate::grid::Grid;
use crate::header::{self, Header};

const MAX_UNPACKED: u64 = 400 << 20;
const MAX_SHEETS: usize = 50;

pub(crate) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(crate) trait Workbook {
    fn visible_sheets(&self) -> Vec<String>;
    /// Hidden or not.
    fn has_sheet(&self, name: &str) -> bool;

    fn sheet(&mut self, name: &str, notes: &mut Vec<TableNote>) -> Result<Grid, Error>;
}

/// How much a sheet looks like a list of pictures. A sheet of instructions has known names too.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Rows,
    KnownNames,
    Titles,
    Pictures,
}

/// The sheet that the user wishes for, or else the first of those that look most like a list of pictures.
pub(crate) fn read(
    book: &mut impl Workbook,
    wish: &ReadAs,
    table: &mut Table,
) -> Result<Grid, Error> {
    let names = book.visible_sheets();
    let tried = match names
        .iter()
        .find(|name| wish.worksheet.as_ref() == Some(name))
    {
        Some(name) => std::slice::from_ref(name),
        None => &names[..names.len().min(MAX_SHEETS)],
    };
    let (mut best, mut chosen) = (None, None);
    for name in tried {
        let mut notes = Vec::new();
        let mut grid = match book.sheet(name, &mut notes) {
            // A chart has no cells.
            Err(Error::DamagedWorkbook) if tried.len() > 1 => continue,
            grid => grid?,
        };
        // In a workbook no value can have slipped into the next column, so one beyond the header has a column too.
        let width = grid
            .rows
            .iter()
            .map(|(_, cells)| cells.len())
            .max()
            .unwrap_or(0);
        grid.rows
            .iter_mut()
            .take(header::FIRST_ROWS)
            .for_each(|(_, cells)| cells.resize(width, String::new()));
        let likeness = likeness(&grid);
        if likeness > best {
            (best, chosen) = (likeness, Some((name.clone(), grid, notes)));
        }
        if best == Some(Likeness::Pictures) {
            break;
        }
    }
    let (name, grid, notes) = chosen.ok_or(Error::NoRows)?;
    table.notes.0.extend(notes);
    if names.len() > 1 {
        (table.read_as.worksheet, table.alternatives) = (Some(name), names);
    }
    Ok(grid)
}

fn likeness(grid: &Grid) -> Option<Likeness> {
    Some(match Header::find(&grid.rows) {
        Ok(header) if header.end == grid.rows.len() => return None,
        Ok(header) if header::known_names(&header.names) < 2 => Likeness::Rows,
        Ok(header) if header.has(Role::Picture) || header.has(Role::Pointer) => Likeness::Pictures,
        Ok(header) if header.has(Role::Title) => Likeness::Titles,
        Ok(_) => Likeness::KnownNames,
        Err(_) => return (grid.rows.len() > 1).then_some(Likeness::Rows),
    })
}

/// A small file can unpack to any size, whatever it claims, so that is tried first.
pub(crate) fn open_archive(bytes: &[u8]) -> Result<Archive<'_>, Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| Error::DamagedWorkbook)?;
    let mut room = MAX_UNPACKED;
    for at in 0..archive.len() {
        let part = archive.by_index(at).map_err(|_| Error::DamagedWorkbook)?;
        let size = if part.size() > room {
            part.size()
        } else {
            io::copy(&mut part.take(room + 1), &mut io::sink())
                .map_err(|_| Error::DamagedWorkbook)?
        };
        room = room
            .checked_sub(size)
            .ok_or(Error::TooMuch("400 MB when it is unpacked"))?;
    }
    Ok(archive)
}
