//! What a worksheet's XML says beside its cells: which rows are hidden, and which cells are merged.

use std::collections::HashSet;
use std::io::{BufReader, Cursor};
use std::ops::RangeInclusive;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::{Cells, Error};

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Rows are numbered from 1, and columns from 0.
#[derive(Default)]
pub(crate) struct Layout {
    pub(crate) hidden: HashSet<usize>,
    /// The first column and the rows of each merged cell.
    merged: Vec<(usize, RangeInclusive<usize>)>,
}

impl Layout {
    pub(crate) fn read(bytes: &[u8], sheet: &str) -> Result<Self, Error> {
        let mut archive =
            ZipArchive::new(Cursor::new(bytes)).map_err(|_| Error::DamagedWorkbook)?;
        let id = find(&mut archive, "xl/workbook.xml", ("name", sheet), "id")?;
        let target = find(
            &mut archive,
            "xl/_rels/workbook.xml.rels",
            ("Id", &id),
            "Target",
        )?;
        let path = format!(
            "xl/{}",
            target.trim_start_matches('/').trim_start_matches("xl/")
        );
        let (mut layout, mut row) = (Self::default(), 0);
        each_element(&mut archive, &path, |element| {
            match element.local_name().as_ref() {
                b"row" => {
                    row = attribute(element, "r")
                        .and_then(|number| number.parse().ok())
                        .unwrap_or(row + 1);
                    if attribute(element, "hidden")
                        .is_some_and(|truth| truth == "1" || truth == "true")
                    {
                        layout.hidden.insert(row);
                    }
                }
                b"mergeCell" => layout
                    .merged
                    .extend(attribute(element, "ref").and_then(|range| merged(&range))),
                _ => {}
            }
        })?;
        Ok(layout)
    }

    /// Gives a merged cell's value to each of its rows. `rows` are in order.
    pub(crate) fn spread_merged(&self, rows: &mut [Cells]) {
        // Only in a damaged file do merged cells overlap, and so cover more cells than there are.
        let mut room = crate::MAX_CELLS;
        for (column, numbers) in &self.merged {
            let first = rows.partition_point(|(number, _)| number < numbers.start());
            let top = rows
                .get(first)
                .filter(|(number, _)| number == numbers.start());
            let Some(value) = top.and_then(|(_, cells)| cells.get(*column)).cloned() else {
                continue;
            };
            for (_, cells) in rows[first + 1..]
                .iter_mut()
                .take_while(|(number, _)| numbers.contains(number))
                .take(room)
            {
                cells.resize(cells.len().max(column + 1), String::new());
                cells[*column].clone_from(&value);
                room -= 1;
            }
        }
    }
}

/// From a range such as `C2:C4`.
fn merged(range: &str) -> Option<(usize, RangeInclusive<usize>)> {
    let (first, last) = range.split_once(':')?;
    let row = |cell: &str| cell.trim_start_matches(char::is_alphabetic).parse().ok();
    let letters = first.bytes().take_while(u8::is_ascii_uppercase).take(3);
    let column = letters.fold(0, |column, letter| {
        column * 26 + usize::from(letter - b'A') + 1
    });
    Some((column.checked_sub(1)?, row(first)?..=row(last)?))
}

/// The attribute `wanted` of the first element that has both it and this other attribute.
fn find(
    archive: &mut Archive,
    path: &str,
    (name, value): (&str, &str),
    wanted: &str,
) -> Result<String, Error> {
    let mut found = None;
    each_element(archive, path, |element| {
        if found.is_none() && attribute(element, name).is_some_and(|own| own == value) {
            found = attribute(element, wanted);
        }
    })?;
    found.ok_or(Error::DamagedWorkbook)
}

fn each_element(
    archive: &mut Archive,
    path: &str,
    mut visit: impl FnMut(&BytesStart),
) -> Result<(), Error> {
    let is_it = |at: &usize| {
        archive.name_for_index(*at).is_some_and(|name| {
            name.is_ok_and(|name| name.replace('\\', "/").eq_ignore_ascii_case(path))
        })
    };
    let at = (0..archive.len())
        .find(is_it)
        .ok_or(Error::DamagedWorkbook)?;
    let part = archive.by_index(at).map_err(|_| Error::DamagedWorkbook)?;
    let (mut reader, mut buffer) = (Reader::from_reader(BufReader::new(part)), Vec::new());
    loop {
        match reader
            .read_event_into(&mut buffer)
            .map_err(|_| Error::DamagedWorkbook)?
        {
            Event::Start(element) | Event::Empty(element) => visit(&element),
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes().flatten();
    let found =
        attributes.find(|attribute| attribute.key.local_name().as_ref() == name.as_bytes())?;
    Some(vitrine_text::unescape(&String::from_utf8_lossy(
        &found.value,
    )))
}
