//! Tells a cell that someone changed from one that Excel only wrote in its own way, or that is merely out of date.

use std::collections::HashSet;

use vitrine_harvest::{Record, for_each_word};
use vitrine_publish::Mapper;
use vitrine_rules::{Licence, Photo, WrittenLine, editable_text};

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
const MONTHS: [&str; 12] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];
const ERRORS: [&str; 5] = ["#NAME?", "#VALUE!", "#REF!", "#DIV/0!", "#N/A"];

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

/// What this browser has put into the list's last few CSV files. A cell that is as it was then is no correction,
/// whatever has changed since.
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

/// The cell less the apostrophes with which the CSV keeps text from being run as a formula.
pub(super) fn unguarded(cell: &str) -> String {
    let pieces = cell.split_inclusive([';', '\t', '\n']);
    let is_guarded = |rest: &&str| {
        rest.trim_start_matches([' ', '"'])
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    };
    pieces
        .map(|piece| piece.strip_prefix('\'').filter(is_guarded).unwrap_or(piece))
        .collect()
}

/// Whether `new` is what Excel could have made of `old` by opening and saving it.
pub(super) fn is_same(old: &str, new: &str) -> bool {
    let (old, new) = (spaced(old), spaced(new));
    // A file that was saved in a narrow encoding has a question mark for each letter that this lacks.
    let mut wide = old
        .chars()
        .flat_map(|character| std::iter::repeat_n(character, character.len_utf16()));
    let is_narrowed = new.contains('?')
        && new.chars().all(|saved| {
            wide.next()
                .is_some_and(|own| own == saved || saved == '?' && !own.is_ascii())
        })
        && wide.next().is_none();
    let is_cut = new.len() > 20_000 && old.starts_with(new.trim_end_matches('…'));
    let is_truth = matches!(new.as_str(), "TRUE" | "FALSE") && old.eq_ignore_ascii_case(&new);
    old == new
        || is_narrowed
        || is_cut
        || is_truth
        || ERRORS.contains(&new.as_str())
        || is_same_number(&old, &new)
        || is_same_date(&old, &new)
}

/// Excel drops zeros, rounds to what it shows, and may take a point for a mark of thousands.
fn is_same_number(old: &str, new: &str) -> bool {
    let digits = |text: &str| text.replace(['.', ',', ' ', '\''], "");
    let Ok(own) = old.replace(',', ".").parse::<f64>() else {
        return false;
    };
    let decimals = new
        .rsplit_once(['.', ','])
        .map_or(0, |(_, decimals)| decimals.len());
    let is_close = |saved: f64| match decimals {
        _ if new.contains(['E', 'e']) => (own - saved).abs() <= own.abs() / 100.0,
        0..3 => own == saved,
        _ => (own - saved).abs() <= 0.51 * 0.1_f64.powi(decimals as i32),
    };
    new.replace(',', ".").parse().is_ok_and(is_close)
        || old.contains('.') && decimals == 3 && digits(old) == digits(new)
}

/// Excel writes a date in the user's order, shortens its year, and adds the day or the year that it lacks.
fn is_same_date(old: &str, new: &str) -> bool {
    let (own, mut saved) = (numbers(old), numbers(new));
    let is_iso = |text: &str| text.as_bytes().get(4) == Some(&b'-');
    if own.len() < 2 || saved.len() < 2 || is_iso(old) && is_iso(new) {
        return own.len() >= 2
            && (own == saved || saved.len() == 3 && saved[2] == 1 && own == saved[..2]);
    }
    let has_all = saved.len() <= own.len() + 1
        && own.iter().all(|number| {
            let at = saved.iter().position(|other| other == number).or(saved
                .iter()
                .position(|other| *number > 999 && *other == number % 100));
            at.map(|at| saved.remove(at)).is_some()
        });
    // The day that Excel adds to a month is its first.
    has_all && (saved.iter().all(|added| *added == 1) || own.iter().all(|number| *number <= 999))
}

/// The numbers of a date, less a time of midnight. There are none if it has other words than months.
pub(super) fn numbers(text: &str) -> Vec<u64> {
    let midnight = [
        " 00:00:00",
        " 0:00:00",
        " 00:00",
        " 0:00",
        " 12:00:00 AM",
        " 12:00 AM",
    ];
    let text = midnight
        .into_iter()
        .find_map(|time| text.strip_suffix(time))
        .unwrap_or(text);
    let mut numbers = Some(Vec::new());
    for_each_word(text, &mut Vec::new(), |word| {
        let month = || {
            (1..)
                .zip(MONTHS)
                .find(|(_, month)| word.starts_with(month.as_bytes()) && word.len() <= 9)
                .map(|(number, _)| number)
        };
        let number = str::from_utf8(word)
            .ok()
            .and_then(|word| word.parse::<u32>().ok())
            .or_else(month);
        numbers = numbers
            .take()
            .zip(number)
            .map(|(numbers, number)| [numbers, vec![u64::from(number)]].concat());
    });
    numbers.unwrap_or_default()
}

fn spaced(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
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
