//! The workbook: a row for each record and page, and out of sight a digest of each cell as it was downloaded.
//! docs/stored-formats.md has the form.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use vitrine_harvest::{Column, Record, SheetCells};
use vitrine_journal::Id;
use vitrine_publish::PageOf;
use vitrine_publish::decided::record_key;
use vitrine_rules::{ContentKind, Field, Never, PageId, Safety, Value};

use super::{Corrections, Report, is_own_to_page};
use crate::base::{Failure, Slices};
use crate::platform::Platform;

const FORMAT: &str = "vitrine-workbook";
const VERSION: &str = "1";
pub(super) const IDENTIFIER: &str = "identifier";
/// Follows the heading of a line that has the name of another column.
pub(super) const OF_LINE: &str = " (line)";
const PAGE: &str = " (page ";
const MOST_ROWS: usize = 150_000;
const MEDIA_TYPE: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/// What a workbook's unseen sheet says.
pub(super) struct Downloaded {
    pub(super) id: String,
    /// Each heading with the value that its column holds.
    pub(super) columns: Vec<(String, Field)>,
    /// By the text of a row's first cell.
    pub(super) rows: HashMap<String, DownloadedRow>,
    /// For each column, by digest, the name of a row that had that cell.
    rows_by_cell: Vec<OnceCell<HashMap<String, String>>>,
}

pub(super) struct DownloadedRow {
    pub(super) identifier: String,
    pub(super) page: Option<PageId>,
    /// That of its record's key, and then one for each column.
    digests: Vec<String>,
}

struct Row {
    record: Record,
    page: Option<PageOf>,
    cells: HashMap<Field, String>,
}

impl<P: Platform> Corrections<P> {
    /// Of the records on show.
    pub(crate) fn download_workbook(self: &Rc<Self>) {
        self.in_turn(async move |this| {
            if let Err(failure) = this.write_workbook().await {
                this.report(Report::Refused(failure));
            }
        });
    }

    async fn write_workbook(&self) -> Result<(), Failure> {
        self.list.loaded().await;
        let records = self.list.with_details(self.shown.records()).await?;
        self.mapping.compounds().classified().await;
        let (pages, unlisted) = self.mapping.compounds().pages_of(&records).await;
        let page_count = pages.values().map(|pages| pages.len()).sum();
        if records.len() + page_count > MOST_ROWS {
            return Err(Failure::TooManyRows { limit: MOST_ROWS });
        }
        let (mapper, mut slices) = (self.mapping.mapper(), Slices::new(&self.context.platform));
        let (mut rows, mut labels) = (Vec::new(), Vec::<(Field, String)>::new());
        for record in &records {
            let whole = mapper.values(record);
            let own = pages
                .get(record.identifier())
                .into_iter()
                .flat_map(|pages| pages.iter());
            for page in [None]
                .into_iter()
                .chain(own.map(Some))
                .filter(|_| !whole.is_empty())
            {
                let values = if page.is_some() {
                    mapper.values_on(record, page)
                } else {
                    whole.clone()
                };
                for value in &values {
                    labels.extend(
                        labels
                            .iter()
                            .all(|(field, _)| *field != value.field)
                            .then(|| (value.field.clone(), value.label.clone())),
                    );
                }
                let cells = values.iter().map(|value| {
                    (
                        value.field.clone(),
                        cell_of(value, page.map(|_| &whole[..])),
                    )
                });
                rows.push(Row {
                    record: record.clone(),
                    page: page.cloned(),
                    cells: cells.collect(),
                });
                slices.pause().await;
            }
        }
        if rows.is_empty() {
            return Err(Failure::NothingOnShow);
        }
        let mut sheet = heading_rows(&self.context.new_id().to_string(), &mut labels);
        for row in rows {
            row.add_to(&mut sheet, &labels);
            slices.pause().await;
        }
        let file = self
            .context
            .platform
            .write_workbook(&sheet)
            .await
            .map_err(Failure::Quoted)?;
        self.context
            .download("vitrine-workbook.xlsx", MEDIA_TYPE, file);
        self.report(Report::Workbook {
            records: records.len(),
            pages: page_count,
        });
        let unknown = records
            .iter()
            .filter(|record| self.mapping.compounds().has_pages(record).is_none());
        if let records @ 1.. = unlisted.len() + unknown.count() {
            self.add_report(Report::PagesUnlisted { records });
        }
        Ok(())
    }
}

/// It puts `columns` in their order, and makes their labels headings that differ.
fn heading_rows(id: &str, columns: &mut [(Field, String)]) -> SheetCells {
    let rank = |field: &Field| match *field {
        Field::TITLE => 0,
        Field::DATE => 1,
        Field::Line(_) | Field::DESCRIPTION => 2,
        _ => 3,
    };
    vitrine_sort::Arrange::arrange_by_key(columns, |(field, _)| rank(field));
    let mut taken = Vec::from_iter(Field::fixed().map(|field| Column::field_for(field.label())));
    taken.push(Column::field_for(IDENTIFIER));
    for (_, heading) in columns.iter_mut().filter(|(field, _)| field.is_line()) {
        while taken.contains(&Column::field_for(heading)) {
            heading.push_str(OF_LINE);
        }
        taken.push(Column::field_for(heading));
    }
    let headings = Vec::from_iter(
        [IDENTIFIER.to_owned()]
            .into_iter()
            .chain(columns.iter().map(|(_, heading)| heading.clone())),
    );
    let choices = |(field, _): &(Field, String)| match *field {
        Field::SAFETY => Safety::ALL.map(|level| level.word().to_owned()).into(),
        Field::CONTENT_TYPE => ContentKind::ALL.map(|kind| kind.word().to_owned()).into(),
        Field::Turn => vitrine_rules::TURNS.map(str::to_owned).into(),
        Field::Publish => vec![Never::default().text()],
        _ => Vec::new(),
    };
    SheetCells {
        unseen: vec![
            [FORMAT, VERSION, id].map(str::to_owned).into(),
            headings[1..].to_vec(),
            columns.iter().map(|(field, _)| field.key()).collect(),
        ],
        choices: [Vec::new()]
            .into_iter()
            .chain(columns.iter().map(choices))
            .collect(),
        rows: vec![(1, headings)],
        ..SheetCells::default()
    }
}

impl Row {
    fn add_to(mut self, sheet: &mut SheetCells, columns: &[(Field, String)]) {
        let identifier = self.record.identifier();
        let name = self.page.as_ref().map_or(identifier.to_owned(), |page| {
            format!("{identifier}{PAGE}{})", page.number)
        });
        let cells = Vec::from_iter(
            columns
                .iter()
                .map(|(field, _)| self.cells.remove(field).unwrap_or_default()),
        );
        let digests = Vec::from_iter(
            [&record_key(&self.record)]
                .into_iter()
                .chain(&cells)
                .map(|cell| digest(cell)),
        );
        let page = self
            .page
            .map(|page| format!("{:016x}", page.id.0))
            .unwrap_or_default();
        sheet.unseen.push(vec![
            name.clone(),
            identifier.to_owned(),
            page,
            digests.join(" "),
        ]);
        sheet
            .rows
            .push((sheet.rows.len() + 1, [vec![name], cells].concat()));
    }
}

impl Downloaded {
    /// `Ok(None)` for a sheet that is no workbook of Vitrine's.
    pub(super) fn read(unseen: &[Vec<String>]) -> Result<Option<Self>, Failure> {
        let [first, headings, keys, rows @ ..] = unseen else {
            return Ok(None);
        };
        let id = match &first[..] {
            [format, version, id, ..] if format == FORMAT && version == VERSION => id.clone(),
            [format, ..] if format == FORMAT => return Err(Failure::NewerWorkbook),
            _ => return Ok(None),
        };
        let columns = headings
            .iter()
            .zip(keys)
            .map(|(heading, key)| Some((heading.clone(), Field::from_key(key)?)));
        let row = |cells: &Vec<String>| {
            let [name, identifier, page, digests, ..] = &cells[..] else {
                return None;
            };
            let page = u64::from_str_radix(page, 16).ok().map(PageId);
            let digests = digests.split(' ').map(str::to_owned).collect();
            Some((
                name.clone(),
                DownloadedRow {
                    identifier: identifier.clone(),
                    page,
                    digests,
                },
            ))
        };
        let columns = Option::from_iter(columns).ok_or(Failure::NewerWorkbook)?;
        Ok(Some(Self {
            id,
            columns,
            rows: rows.iter().filter_map(row).collect(),
            rows_by_cell: vec![OnceCell::new(); headings.len()],
        }))
    }

    /// Whether these cells are more like another row's than like those of `own`, as when the identifiers alone have
    /// been sorted, or one has lost its last zero.
    pub(super) fn is_more_like_another(&self, own: &DownloadedRow, cells: &[Option<&str>]) -> bool {
        let cells = Vec::from_iter(
            cells
                .iter()
                .enumerate()
                .filter_map(|(column, cell)| Some((column, (*cell)?))),
        );
        let edited = Vec::from_iter(
            cells
                .iter()
                .filter(|(column, cell)| !own.had(*column, cell)),
        );
        let likeness = |row: &DownloadedRow| {
            cells
                .iter()
                .filter(|(column, cell)| row.had(*column, cell))
                .count()
        };
        let row_with = |(column, cell): &&(usize, &str)| {
            let index = || {
                self.rows
                    .iter()
                    .filter_map(|(name, row)| {
                        Some((row.digests.get(column + 1)?.clone(), name.clone()))
                    })
                    .collect()
            };
            self.rows.get(
                self.rows_by_cell[*column]
                    .get_or_init(index)
                    .get(&digest(cell))?,
            )
        };
        edited
            .iter()
            .filter_map(row_with)
            .any(|other| likeness(other) > cells.len() - edited.len())
    }
}

impl DownloadedRow {
    /// Whether the cell in the column at this position had this text.
    pub(super) fn had(&self, column: usize, text: &str) -> bool {
        self.digests.get(column + 1) == Some(&digest(text))
    }

    pub(super) fn is_of(&self, record: &Record) -> bool {
        self.digests.first() == Some(&digest(&record_key(record)))
    }
}

/// What the value's cell holds. In a page's row, `whole` are the values of its object, and those are not repeated.
pub(super) fn cell_of(value: &Value, whole: Option<&[Value]>) -> String {
    if whole.is_some_and(|whole| value.field != Field::TITLE && !is_own_to_page(value, whole)) {
        return String::new();
    }
    let mut room = SheetCells::LONGEST_CELL;
    let fits = |letter: &char| {
        room.checked_sub(letter.len_utf16())
            .map(|left| room = left)
            .is_some()
    };
    String::from_iter(value.text().chars().take_while(fits))
}

/// The identifier and the number in the first cell of a page's row.
pub(super) fn page_named(cell: &str) -> Option<(&str, usize)> {
    let (identifier, number) = cell.strip_suffix(')')?.rsplit_once(PAGE)?;
    Some((identifier, number.parse().ok()?))
}

/// Programs differ in the line ends, the tabs and the control characters that they keep, so those do not count.
fn digest(text: &str) -> String {
    let kept = text
        .trim()
        .replace(|letter: char| letter.is_control() && letter != '\n', "");
    Id::of_content([kept.as_str()]).to_string()
}
