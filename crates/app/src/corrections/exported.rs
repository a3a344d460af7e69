//! The cells of the preview's CSV, and this browser's memory of those that it has handed out.

use std::collections::HashSet;

use vitrine_harvest::Record;
use vitrine_publish::Mapper;
use vitrine_rules::{Licence, Photo, WrittenLine, editable_text};

use super::excel::{numbers, spaced};
use crate::platform::{DatabaseError, Platform, Table, Write};

/// The columns of the preview's CSV that hold values.
pub(super) const COLUMNS: [&str; 9] = [
    "title",
    "description",
    "tags",
    "date-taken",
    "date-granularity",
    "latitude",
    "longitude",
    "licence",
    "album",
];
/// A photo's cells, in the order of [`COLUMNS`].
pub(super) fn cells_of(photo: &Photo) -> [String; 9] {
    let (date, place) = (photo.date_taken.as_ref(), photo.place);
    [
        photo.title.clone(),
        photo.description.clone(),
        photo.tags.join("; "),
        date.map(|date| date.text.clone()).unwrap_or_default(),
        date.map(|date| date.granularity.code().to_string())
            .unwrap_or_default(),
        place
            .map(|place| place.latitude.to_string())
            .unwrap_or_default(),
        place
            .map(|place| place.longitude.to_string())
            .unwrap_or_default(),
        photo.licence.map_or("", Licence::name).to_owned(),
        photo.album.clone().unwrap_or_default(),
    ]
}

/// What this browser has put into the list's last few CSV files. It tells a cell that is out of date from one
/// that was typed.
pub(super) struct Exported(HashSet<u64>);

impl Exported {
    pub(super) async fn recall(
        platform: &impl Platform,
        list: &str,
    ) -> Result<Self, DatabaseError> {
        let bytes = platform
            .bytes(Table::Records, &key(list))
            .await?
            .unwrap_or_default();
        Ok(Self(
            bytes
                .as_chunks()
                .0
                .iter()
                .map(|digest| u64::from_le_bytes(*digest))
                .collect(),
        ))
    }

    pub(super) fn has(&self, identifier: &str, column: &str, cell: &str) -> bool {
        self.0.contains(&digest(identifier, column, cell))
    }

    /// Whether `cell` is an earlier value of this column or line, and not the present one.
    pub(super) fn had(&self, identifier: &str, column: &str, cell: &str, now: &str) -> bool {
        let of_cell = digest(identifier, column, cell);
        self.0.contains(&of_cell) && of_cell != digest(identifier, column, now)
    }
}

/// Not the field's key, which for the title's line is also a column's name.
pub(super) fn name_of_line(label: &str) -> String {
    ["line:", label].concat()
}

/// The text of a line that [`Mapper::lines`] has given.
pub(super) fn text_of_line(lead: &str, html: &str) -> String {
    editable_text(html.get(lead.len()..).unwrap_or_default())
}

/// Adds the digests of one row of a CSV to those that [`store_export`] is to be given.
pub(crate) fn remember_export(
    digests: &mut Vec<u64>,
    mapper: &Mapper,
    record: &Record,
    photo: &Photo,
) {
    let identifier = record.identifier();
    digests.extend(
        COLUMNS
            .iter()
            .zip(cells_of(photo))
            .map(|(column, cell)| digest(identifier, column, &cell)),
    );
    for WrittenLine {
        label, lead, html, ..
    } in mapper.lines(record, None)
    {
        digests.push(digest(
            identifier,
            &name_of_line(&label),
            &text_of_line(&lead, &html),
        ));
    }
}

pub(crate) async fn store_export(
    platform: &impl Platform,
    list: &str,
    mut digests: Vec<u64>,
) -> Result<(), DatabaseError> {
    let Exported(mut earlier) = Exported::recall(platform, list).await?;
    digests.iter().for_each(|digest| _ = earlier.remove(digest));
    digests.extend(earlier.into_iter().take(2 * digests.len()));
    let digests = digests.into_iter().flat_map(u64::to_le_bytes).collect();
    platform
        .write(Table::Records, vec![Write::Bytes(key(list), digests)])
        .await
}

fn key(list: &str) -> String {
    format!("exported.1\n{list}")
}

/// FNV-1a, of a form that Excel's usual changes leave alone.
fn digest(identifier: &str, column: &str, cell: &str) -> u64 {
    let form = match column {
        "date-taken" => {
            let numbers = numbers(cell).into_iter().take(3);
            format!(
                "{:?}",
                numbers.fold((0, 1_u64), |(sum, product), number| (
                    sum + number,
                    product.wrapping_mul(number)
                ))
            )
        }
        "latitude" | "longitude" => cell.replace(',', "."),
        _ => spaced(cell),
    };
    // Stored digests know a column by its number, and a line by its name.
    let name = match COLUMNS.iter().position(|other| *other == column) {
        Some(number) => vec![number as u8],
        None => [column.as_bytes(), &[0]].concat(),
    };
    let bytes = identifier
        .bytes()
        .chain([0])
        .chain(name)
        .chain(form.bytes());
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_column_has_the_digest_that_format_1_gave_it() {
        assert_eq!(
            super::digest("oai:x:a/1", "album", "Quays"),
            0x507d_46c6_ab75_55c8
        );
    }
}
