//! The rows of a sheet of corrections, and the record or the page that each is about.

use std::collections::HashMap;
use std::rc::Rc;

use vitrine_harvest::{Column, FORMER_IDENTIFIER, Record};
use vitrine_publish::PageOf;
use vitrine_rules::{Field, PageId};

use super::{Omission, Remark};
use crate::base::Slices;
use crate::corrections::Corrections;
use crate::corrections::excel::unguarded;
use crate::corrections::exported::COLUMNS;
use crate::corrections::workbook::{Downloaded, IDENTIFIER, OF_LINE, page_named};
use crate::platform::Platform;

/// Each as it is written, and in the form in which it is compared.
pub(super) struct Headings(Vec<(String, String)>);

pub(super) struct Row<'a> {
    pub(super) number: usize,
    cells: &'a [String],
    headings: Rc<Headings>,
    identifier: String,
}

pub(super) struct Target {
    pub(super) record: Record,
    pub(super) page: Option<PageOf>,
    /// The row may be about another record.
    pub(super) is_doubtful: bool,
}

/// `Ok(None)` for a row that only repeats an earlier one.
pub(super) type Found = Result<Option<Target>, Omission>;

impl Headings {
    pub(super) fn new(cells: &[String]) -> Self {
        Self(cells.iter().map(|cell| (cell.clone(), key(cell))).collect())
    }

    /// `used` are the headings that name a line.
    pub(super) fn remarks(&self, used: &[String]) -> Vec<Remark> {
        let fixed = Field::fixed().map(|field| key(field.label()));
        let of_preview = COLUMNS.into_iter().chain([IDENTIFIER, "problems"]).map(key);
        let of_lines = used
            .iter()
            .flat_map(|label| [key(label), key(&[label, OF_LINE].concat())]);
        let known = Vec::from_iter(fixed.chain(of_preview).chain(of_lines));
        let (mut unused, mut repeated) = (Vec::new(), Vec::new());
        for (at, (heading, own)) in self
            .0
            .iter()
            .enumerate()
            .filter(|(_, (heading, _))| !heading.trim().is_empty())
        {
            if !known.contains(own) {
                unused.push(heading.clone());
            } else if self.0[..at].iter().any(|(_, other)| other == own) {
                repeated.push(heading.clone());
            }
        }
        let unused = (!unused.is_empty()).then_some(Remark::UnusedColumns(unused));
        unused
            .into_iter()
            .chain((!repeated.is_empty()).then_some(Remark::RepeatedColumns(repeated)))
            .collect()
    }
}

impl<'a> Row<'a> {
    pub(super) fn new(number: usize, cells: &'a [String], headings: &Rc<Headings>) -> Self {
        let mut row = Self {
            number,
            cells,
            headings: headings.clone(),
            identifier: String::new(),
        };
        row.identifier = row.cell(IDENTIFIER).unwrap_or_default().to_owned();
        row
    }

    pub(super) fn identifier(&self) -> &str {
        &self.identifier
    }

    /// `None` if the sheet has no such column.
    pub(super) fn cell(&self, heading: &str) -> Option<&'a str> {
        let exact = self.headings.0.iter().position(|(own, _)| own == heading);
        let at = exact.or_else(|| {
            Some(key(heading))
                .and_then(|key| self.headings.0.iter().position(|(_, own)| *own == key))
        })?;
        Some(self.cells.get(at).map_or("", |cell| cell.trim()))
    }

    /// A separator inside a value has pushed the later values into the wrong columns.
    fn has_slipped(&self) -> bool {
        self.cells
            .iter()
            .skip(self.headings.0.len())
            .any(|cell| !cell.trim().is_empty())
    }
}

impl<P: Platform> Corrections<P> {
    /// One for each row.
    pub(super) async fn targets(
        &self,
        rows: &[Row<'_>],
        downloaded: Option<&Downloaded>,
    ) -> Vec<Found> {
        let (records, mut slices) = (
            self.list.read().records().to_vec(),
            Slices::new(&self.context.platform),
        );
        let (mut aliases, mut found) = (HashMap::<String, Vec<&Record>>::new(), Vec::new());
        for record in &records {
            let names = [
                as_number(record.identifier()),
                record.first(&[FORMER_IDENTIFIER]).map(str::to_owned),
            ];
            names
                .into_iter()
                .flatten()
                .for_each(|name| aliases.entry(name).or_default().push(record));
        }
        // Excel would have changed any such identifier, so it has changed none.
        let is_intact = |row: &Row| {
            as_number(row.identifier())
                .is_some_and(|number| number != row.identifier().replace(',', "."))
        };
        let may_be_rewritten = downloaded.is_none() && !rows.iter().any(is_intact);
        for row in rows {
            found.push(
                match downloaded.and_then(|all| all.rows.get(row.identifier())) {
                    Some(own) => match self.record_named(&own.identifier, &aliases) {
                        Some(record) => {
                            self.target(row, !own.is_of(&record), record, own.page.map(Page::Id))
                                .await
                        }
                        None => Err(Omission::Unknown(row.identifier().to_owned())),
                    },
                    None if row.identifier().is_empty() => Err(Omission::NoIdentifier),
                    None if downloaded.is_none() && row.has_slipped() => {
                        Err(Omission::TooManyCells)
                    }
                    None => self.target_by_name(row, &aliases, may_be_rewritten).await,
                },
            );
            slices.pause().await;
        }
        without_repeats(rows, found)
    }

    fn record_named(&self, name: &str, aliases: &HashMap<String, Vec<&Record>>) -> Option<Record> {
        let only = || {
            aliases
                .get(name)
                .filter(|records| records.len() == 1)
                .map(|records| records[0].clone())
        };
        self.list.read().record_named(name).or_else(only)
    }

    async fn target_by_name(
        &self,
        row: &Row<'_>,
        aliases: &HashMap<String, Vec<&Record>>,
        may_be_rewritten: bool,
    ) -> Found {
        let name = unguarded(row.identifier());
        let exact = self.record_named(&name, aliases);
        if let (None, Some((whole, number))) = (&exact, page_named(&name))
            && let Some(record) = self.record_named(whole, aliases)
        {
            return self
                .target(row, false, record, Some(Page::Number(number)))
                .await;
        }
        // To Excel, 1990.10 is 1990.1 and 007 is 7.
        let alike = as_number(&name)
            .filter(|_| may_be_rewritten)
            .and_then(|number| aliases.get(&number));
        let alike = alike.map_or(&[][..], Vec::as_slice);
        let mapper = self.mapping.mapper();
        let has_title = |record: &&&Record| {
            let title = mapper.value(record, Field::TITLE);
            title
                .zip(row.cell(Field::TITLE.label()))
                .is_some_and(|(title, cell)| title.text() == unguarded(cell))
        };
        match (
            &Vec::from_iter(alike.iter().filter(has_title))[..],
            alike,
            exact,
        ) {
            (&[only], ..) | (_, [only], _) => self.target(row, false, (*only).clone(), None).await,
            (.., Some(record)) => self.target(row, alike.len() > 1, record, None).await,
            (_, [first, ..], None) => self.target(row, true, (*first).clone(), None).await,
            (_, [], None) => Err(Omission::Unknown(name)),
        }
    }

    async fn target(
        &self,
        row: &Row<'_>,
        is_doubtful: bool,
        record: Record,
        page: Option<Page>,
    ) -> Found {
        if record.is_outline() {
            return Err(Omission::NoDetails);
        }
        let Some(page) = page else {
            return Ok(Some(Target {
                record,
                page: None,
                is_doubtful,
            }));
        };
        let name = row.identifier().to_owned();
        let pages = self
            .mapping
            .compounds()
            .pages(&record)
            .await
            .ok_or(Omission::PagesUnlisted(name.clone()))?;
        let page = pages
            .iter()
            .find(|other| page == Page::Id(other.id) || page == Page::Number(other.number));
        Ok(Some(Target {
            page: Some(page.ok_or(Omission::NoSuchPage(name))?.clone()),
            record,
            is_doubtful,
        }))
    }
}

#[derive(PartialEq)]
enum Page {
    Id(PageId),
    Number(usize),
}

/// Of rows about one record that differ, nothing tells which is meant.
fn without_repeats(rows: &[Row], mut found: Vec<Found>) -> Vec<Found> {
    let mut by_target = HashMap::<_, Vec<usize>>::new();
    for (at, target) in found
        .iter()
        .enumerate()
        .filter_map(|(at, found)| Some((at, found.as_ref().ok()?.as_ref()?)))
    {
        by_target
            .entry((
                target.record.identifier().to_owned(),
                target.page.as_ref().map(|page| page.id),
            ))
            .or_default()
            .push(at);
    }
    for repeats in by_target.into_values().filter(|rows| rows.len() > 1) {
        let are_equal = repeats
            .iter()
            .all(|at| rows[*at].cells == rows[repeats[0]].cells);
        for &at in &repeats[usize::from(are_equal)..] {
            found[at] = if are_equal {
                Ok(None)
            } else {
                Err(Omission::Repeated(rows[at].identifier().to_owned()))
            };
        }
    }
    found
}

/// The identifier as a spreadsheet writes it once it has taken it for a number.
fn as_number(identifier: &str) -> Option<String> {
    let is_numeric = identifier.starts_with(|first: char| first.is_ascii_digit());
    Some(
        identifier
            .replace(',', ".")
            .parse::<f64>()
            .ok()
            .filter(|_| is_numeric)?
            .to_string(),
    )
}

fn key(heading: &str) -> String {
    Column::field_for(heading).replace("license", "licence")
}
