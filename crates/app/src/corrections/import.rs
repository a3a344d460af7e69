//! Reads corrections from the preview's CSV, or from any sheet with `identifier` and some of its columns.

use std::collections::HashMap;
use std::rc::Rc;

use vitrine_harvest::{Column, Record};
use vitrine_publish::Mapper;
use vitrine_rules::{
    DateOrder, Field, Granularity, Licence, Value, WrittenLine, editable_text, read_date_in,
    read_place,
};

use super::cells::{
    COLUMNS, Exported, cells_of, is_same, name_of_line, numbers, text_of_line, unguarded,
};
use super::{Change, Corrections, Report};
use crate::base::{Failure, Slices};
use crate::platform::{ChosenFile, Platform};

const IDENTIFIER: &str = "column:identifier";
/// So many cells that could not be taken are named.
const NAMED: usize = 5;

/// Something in the file that was not taken.
#[derive(Clone)]
pub(crate) enum Remark {
    /// `row` is its number, as the reader of tables gives it.
    Cell {
        row: String,
        fault: CellFault,
    },
    MoreCells(usize),
    UnknownIdentifiers {
        rows: usize,
        first: String,
    },
    UnusedColumns(Vec<String>),
    /// The reader's note that it had to guess.
    Encoding(String),
}

#[derive(Clone)]
pub(crate) enum CellFault {
    NoDetails,
    TooManyCells,
    NotALicence(String),
    /// `error` is the rules crate's.
    NotADate {
        cell: String,
        error: String,
    },
    YearAsDate(String),
    NotAPlace {
        cell: String,
        error: String,
    },
}

/// What holds for a whole sheet.
struct Sheet<'a> {
    mapper: &'a Mapper,
    exported: Exported,
    /// It is the preview's own file, in which an empty cell is one that someone emptied.
    is_preview: bool,
    fields: Vec<String>,
    date_order: Option<DateOrder>,
}

impl<P: Platform> Corrections<P> {
    pub(crate) async fn import(self: &Rc<Self>, file: &ChosenFile<P::Blob>) {
        match self.read_changes(file).await {
            Ok((changes, remarks)) => {
                let remarks = remarks.into_iter().map(Report::Remark).collect();
                self.apply(changes, Some(&file.name), remarks).await
            }
            Err(reason) => self.refuse(Report::NotImported(reason)),
        }
    }

    async fn read_changes(
        &self,
        file: &ChosenFile<P::Blob>,
    ) -> Result<(Vec<Change>, Vec<Remark>), Failure> {
        let (table, rows) = self
            .list
            .read_table(file, &vitrine_harvest::ReadAs::default())
            .await?;
        let fields = table.fields();
        if !fields.iter().any(|field| field == IDENTIFIER) {
            return Err(Failure::NoIdentifierColumn {
                name: file.name.clone(),
            });
        }
        self.list.loaded().await;
        let (mapper, records, title) = (
            self.mapping.mapper(),
            self.list.read().records().to_vec(),
            self.list.read().title().to_owned(),
        );
        let by_identifier: HashMap<&str, &Record> = records
            .iter()
            .filter_map(|record| {
                Some((record.first(&[vitrine_harvest::FORMER_IDENTIFIER])?, record))
            })
            .chain(
                records
                    .iter()
                    .map(|record| (without_zeros(record.identifier()), record)),
            )
            .collect();
        let sheet = Sheet {
            mapper: &mapper,
            exported: Exported::recall(&self.context.platform, &title)
                .await
                .map_err(Failure::ExportsUnreadable)?,
            is_preview: fields.iter().any(|field| field == "column:problems"),
            fields,
            date_order: date_order(&rows),
        };
        let (mut changes, mut refusals, mut strangers, mut slices) = (
            Vec::new(),
            Vec::new(),
            Vec::new(),
            Slices::new(&self.context.platform),
        );
        for row in &rows {
            let identifier = unguarded(row.first(&[IDENTIFIER]).unwrap_or_default());
            let record = self.list.read().record_named(&identifier).or(by_identifier
                .get(without_zeros(&identifier))
                .copied()
                .cloned());
            let remark = |fault| Remark::Cell {
                row: row.identifier().to_owned(),
                fault,
            };
            match (record, row.fault()) {
                (None, _) => strangers.push(identifier),
                (Some(record), _) if record.is_outline() => {
                    refusals.push(remark(CellFault::NoDetails));
                }
                (_, Some(_)) => refusals.push(remark(CellFault::TooManyCells)),
                (Some(record), None) => {
                    for change in sheet.changes(&record, row) {
                        match change {
                            Ok((value, text)) => changes.push((record.clone(), value, text)),
                            Err(reason) => refusals.push(remark(reason)),
                        }
                    }
                }
            }
            slices.pause().await;
        }
        if strangers.len() == rows.len() {
            return Err(Failure::NoKnownIdentifier {
                name: file.name.clone(),
            });
        }
        let more = refusals.len().saturating_sub(NAMED);
        refusals.truncate(NAMED);
        refusals.extend((more > 0).then_some(Remark::MoreCells(more)));
        refusals.extend(strangers.first().map(|first| Remark::UnknownIdentifiers {
            rows: strangers.len(),
            first: first.clone(),
        }));
        refusals.extend(sheet.unused_columns(&records));
        refusals.extend(
            table
                .notes
                .0
                .iter()
                .filter(|note| note.is_about_encoding() && !changes.is_empty())
                .map(|note| Remark::Encoding(note.to_string())),
        );
        Ok((changes, refusals))
    }
}

impl Sheet<'_> {
    fn changes(&self, record: &Record, row: &Record) -> Vec<Result<(Value, String), CellFault>> {
        let Some(now) = self
            .mapper
            .photo(record, None)
            .map(|mapped| cells_of(&mapped.photo))
        else {
            return Vec::new();
        };
        let changed = |at: usize| {
            let cell = self.cell(row, &format!("column:{}", COLUMNS[at]))?;
            (!is_same(&now[at], &cell)
                && !self
                    .exported
                    .had(record.identifier(), COLUMNS[at], &cell, &now[at]))
            .then_some(cell)
        };
        let [
            title,
            description,
            tags,
            date,
            granularity,
            latitude,
            longitude,
            licence,
            album,
        ] = std::array::from_fn(changed);
        let date = (date.is_some() || granularity.is_some())
            .then(|| self.date(date, granularity, (&now[3], &now[4])));
        let place = (latitude.is_some() || longitude.is_some()).then(|| {
            place(
                latitude.as_ref().unwrap_or(&now[5]),
                longitude.as_ref().unwrap_or(&now[6]),
            )
        });
        let licence = licence.map(|name| match Licence::named(&name) {
            None if !name.is_empty() => Err(CellFault::NotALicence(name)),
            licence => Ok(licence.map_or("", Licence::name).to_owned()),
        });
        let mut texts = Vec::from_iter(
            description
                .into_iter()
                .flat_map(|html| self.lines(record, &html))
                .map(|(field, text)| (field, Ok(text))),
        );
        let values = self.mapper.values(record);
        // Any other column that is named as one of the values, such as "Creator".
        for value in &values {
            let column = Column::field_for(&value.label);
            let cell = self.cell(row, &column).filter(|cell| {
                !COLUMNS.contains(&&column["column:".len()..]) && !is_same(value.text(), cell)
            });
            texts.extend(cell.map(|cell| (value.field.clone(), Ok(cell))));
        }
        let cells = [
            (Field::TITLE, title.map(Ok)),
            (Field::TAGS, tags.map(Ok)),
            (Field::DATE, date),
            (Field::PLACE, place),
            (Field::LICENCE, licence),
            (Field::ALBUM, album.map(Ok)),
        ];
        for (field, text) in cells
            .into_iter()
            .filter_map(|(field, text)| Some((field, text?)))
        {
            // A cell of its own counts for more than a line of the description.
            texts.retain(|(other, _)| *other != field);
            texts.push((field, text));
        }
        let change = |(field, text): (Field, Result<String, CellFault>)| {
            let value = self.mapper.value(record, field)?;
            text.map(|text| (text != value.text()).then_some((value, text)))
                .transpose()
        };
        texts.into_iter().filter_map(change).collect()
    }

    /// Says which columns are named as none of the records' values.
    fn unused_columns(&self, records: &[Record]) -> Option<Remark> {
        let values = self.mapper.values(records.first()?);
        let is_used = |field: &str, name: &str| {
            field == IDENTIFIER
                || name == "problems"
                || COLUMNS.contains(&name)
                || values
                    .iter()
                    .any(|value| Column::field_for(&value.label) == field)
        };
        let unused = self.fields.iter().filter_map(|field| {
            field
                .strip_prefix("column:")
                .filter(|name| !is_used(field, name))
        });
        let names = Vec::from_iter(unused.map(str::to_owned));
        (!names.is_empty()).then_some(Remark::UnusedColumns(names))
    }

    fn cell(&self, row: &Record, column: &str) -> Option<String> {
        let emptied =
            (self.is_preview && self.fields.iter().any(|field| field == column)).then_some("");
        row.first(&[column]).or(emptied).map(unguarded)
    }

    /// The lines of this description that differ from the record's, each found by what comes before its value.
    fn lines(&self, record: &Record, html: &str) -> Vec<(Field, String)> {
        let lines = self.mapper.lines(record, None);
        let is_whole = self
            .mapper
            .edits(record)
            .is_some_and(|edits| edits.get(&Field::DESCRIPTION).is_some());
        let starts = Vec::from_iter(lines.iter().map(|WrittenLine { lead, .. }| {
            html.find(lead.trim_end()).filter(|_| !lead.is_empty())
        }));
        let has_unlabelled = lines
            .iter()
            .any(|line| line.lead.is_empty() && !line.html.is_empty());
        let own = Field::Line("Description".into());
        match starts.iter().flatten().min() {
            None if !is_whole && !html.is_empty() && lines.iter().any(|line| line.field == own) => {
                return vec![(own, editable_text(html))];
            }
            Some(0) if !is_whole && !has_unlabelled => {}
            _ => return vec![(Field::DESCRIPTION, html.to_owned())],
        }
        let credit = html.rfind("<b>Credit</b>");
        let changed = lines.iter().zip(&starts).filter_map(
            |(
                WrittenLine {
                    field,
                    label,
                    lead,
                    html: old,
                },
                start,
            )| {
                let text = start.map_or(String::new(), |start| {
                    let end = starts
                        .iter()
                        .chain([&credit])
                        .flatten()
                        .filter(|next| **next > start)
                        .min()
                        .copied()
                        .unwrap_or(html.len());
                    editable_text(
                        html.get(start + lead.trim_end().len()..end)
                            .unwrap_or_default(),
                    )
                });
                let (now, name) = (text_of_line(lead, old), name_of_line(label));
                let is_unchanged = is_same(&now, &text)
                    || self.exported.had(record.identifier(), &name, &text, &now);
                (!is_unchanged).then(|| (field.clone(), text))
            },
        );
        changed.collect()
    }

    /// The changed cells as a date that the rules read. The first of a month or a year is as exact as its
    /// granularity says.
    fn date(
        &self,
        cell: Option<String>,
        granularity: Option<String>,
        (old, old_granularity): (&str, &str),
    ) -> Result<String, CellFault> {
        let cell = cell.unwrap_or_else(|| old.to_owned());
        let has_time = cell.contains(':');
        let day = if has_time {
            cell.split(' ').next().unwrap_or_default()
        } else {
            &cell
        };

        let date = match read_date_in(day, self.date_order) {
            _ if cell.is_empty() => return Ok(cell),
            date => date.map_err(|error| CellFault::NotADate {
                cell: cell.clone(),
                error: error.to_string(),
            })?,
        };
        // In a column of dates, Excel takes a year that is typed by itself for so many days after 1900.
        if date.granularity == Granularity::Day
            && ("1903-11".."1905-10").contains(&date.text.as_str())
            && old.get(..4) != date.text.get(..4)
        {
            return Err(CellFault::YearAsDate(cell));
        }
        let is_stated = granularity.is_some();
        let (text, granularity) = (
            &date.text,
            granularity.unwrap_or_else(|| old_granularity.to_owned()),
        );
        Ok(match granularity.as_str() {
            "8" if is_stated || date.granularity == Granularity::Day && text.contains("-01-01") => {
                format!("ca. {}", &text[..4])
            }
            "6" if is_stated || date.granularity == Granularity::Day && text.contains("-01-01") => {
                text[..4].to_owned()
            }
            "4" if date.granularity == Granularity::Day && (is_stated || text.contains("-01 ")) => {
                text[..7].to_owned()
            }
            _ if date.granularity == Granularity::Day => text[..10].to_owned(),
            _ => day.to_owned(),
        })
    }
}

fn place(latitude: &str, longitude: &str) -> Result<String, CellFault> {
    let text = format!(
        "{}, {}",
        latitude.replace(',', "."),
        longitude.replace(',', ".")
    );
    match read_place(&text) {
        _ if latitude.is_empty() && longitude.is_empty() => Ok(String::new()),
        Ok(_) => Ok(text),
        Err(error) => Err(CellFault::NotAPlace {
            cell: text,
            error: error.to_string(),
        }),
    }
}

/// The order in which the sheet's dates are written, if some can be read in only one way and none in the other.
fn date_order(rows: &[Record]) -> Option<DateOrder> {
    let dates = || {
        rows.iter()
            .filter_map(|row| row.first(&["column:date-taken"]))
            .map(numbers)
    };
    let is_day_at = |at: usize| {
        dates().any(|date| date.len() == 3 && date[0] <= 31 && (13..=31).contains(&date[at]))
    };
    match (is_day_at(0), is_day_at(1)) {
        (true, false) => Some(DateOrder::DayFirst),
        (false, true) => Some(DateOrder::MonthFirst),
        _ => None,
    }
}

/// Excel drops the zeros before a number.
fn without_zeros(identifier: &str) -> &str {
    if identifier.bytes().all(|byte| byte.is_ascii_digit()) {
        identifier.trim_start_matches('0')
    } else {
        identifier
    }
}
