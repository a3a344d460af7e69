//! What a worksheet's XML says beside its cells: what is hidden, which cells are merged, and which link.

use std::collections::{HashMap, HashSet};
use std::ops::{Range, RangeInclusive};

use quick_xml::events::{BytesStart, Event};

use crate::Error;
use crate::grid::Position;
use crate::workbook::Archive;
use crate::xml::{attribute, each_event};

#[derive(Default)]
pub(super) struct Layout {
    pub(super) hidden: HashSet<usize>,
    pub(super) hidden_columns: Vec<Range<usize>>,
    /// The first column and the rows of each merged cell.
    pub(super) merged: Vec<(usize, RangeInclusive<usize>)>,
    /// Each by the first cell of its range.
    pub(super) links: Vec<(Position, String)>,
    pub(super) has_link_formulas: bool,
}

impl Layout {
    pub(super) fn read(archive: &mut Archive, sheet: &str) -> Result<Self, Error> {
        let id = pairs(archive, "xl/workbook.xml", "name", "id")?.remove(sheet);
        let mut targets = pairs(archive, "xl/_rels/workbook.xml.rels", "Id", "Target")?;
        let target = id
            .and_then(|id| targets.remove(&id))
            .ok_or(Error::DamagedWorkbook)?;
        let path = format!(
            "xl/{}",
            target.trim_start_matches('/').trim_start_matches("xl/")
        );
        let (mut layout, mut row, mut link_ids) = (Self::default(), 0, Vec::new());
        each_event(archive, &path, |event| {
            match event {
                Event::Text(text) => layout.has_link_formulas |= text.starts_with(b"HYPERLINK("),
                Event::Start(element) => {
                    let range = || attribute(element, "ref").and_then(|text| range(&text));
                    match element.local_name().as_ref() {
                        b"row" => {
                            row = attribute(element, "r")
                                .and_then(|number| number.parse().ok())
                                .unwrap_or(row + 1);
                            layout
                                .hidden
                                .extend(is_hidden(element, "ht").then_some(row));
                        }
                        b"col" if is_hidden(element, "width") => {
                            let number = |name| attribute(element, name)?.parse::<usize>().ok();
                            layout.hidden_columns.extend(
                                number("min")
                                    .zip(number("max"))
                                    .map(|(first, last)| first.saturating_sub(1)..last),
                            );
                        }
                        b"mergeCell" => layout.merged.extend(
                            range().map(|((top, column), (bottom, _))| (column, top..=bottom)),
                        ),
                        b"hyperlink" => {
                            let fragment =
                                attribute(element, "location").map(|place| format!("#{place}"));
                            link_ids.extend(
                                range()
                                    .zip(attribute(element, "id"))
                                    .map(|((first, _), id)| (first, id, fragment)),
                            );
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
            Ok(())
        })?;
        if let Some((folder, name)) = path.rsplit_once('/').filter(|_| !link_ids.is_empty()) {
            let addresses = pairs(
                archive,
                &format!("{folder}/_rels/{name}.rels"),
                "Id",
                "Target",
            )?;
            let link = |(cell, id, fragment): (_, String, Option<String>)| {
                Some((
                    cell,
                    addresses.get(&id)?.clone() + &fragment.unwrap_or_default(),
                ))
            };
            layout.links = link_ids.into_iter().filter_map(link).collect();
        }
        Ok(layout)
    }
}

/// `size` names the attribute that has a row's height or a column's width.
fn is_hidden(element: &BytesStart, size: &str) -> bool {
    attribute(element, "hidden").is_some_and(|truth| truth == "1" || truth == "true")
        || attribute(element, size).is_some_and(|size| size.parse() == Ok(0.0))
}

/// From a reference such as `C2` or `$C$2`.
pub(super) fn position(cell: &str) -> Option<Position> {
    let cell = cell.replace('$', "");
    let (letters, digits) = cell.split_at(
        cell.bytes()
            .take_while(u8::is_ascii_uppercase)
            .take(3)
            .count(),
    );
    let column = letters.bytes().fold(0, |column, letter| {
        column * 26 + usize::from(letter - b'A') + 1
    });
    Some((digits.parse().ok()?, column.checked_sub(1)?))
}

fn range(text: &str) -> Option<(Position, Position)> {
    let (first, last) = text.split_once(':').unwrap_or((text, text));
    position(first).zip(position(last))
}

/// Two attributes of each element that has both.
fn pairs(
    archive: &mut Archive,
    path: &str,
    key: &str,
    value: &str,
) -> Result<HashMap<String, String>, Error> {
    let mut found = HashMap::new();
    each_event(archive, path, |event| {
        if let Event::Start(element) = event {
            found.extend(attribute(element, key).zip(attribute(element, value)));
        }
        Ok(())
    })?;
    Ok(found)
}
