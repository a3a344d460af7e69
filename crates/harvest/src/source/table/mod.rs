//! A spreadsheet or one of CONTENTdm's exports, whose rows the tables crate has read.

mod compound;
mod gates;
mod records;
mod row;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::time::Duration;

use async_trait::async_trait;
use vitrine_record::{Batch, Column, Record, Role, Table};

use self::gates::Gates;
use self::records::Sheet;
use self::row::Row;
use super::describe::Header;
use super::{Completeness, Cursor, Gap, ListPage, Sink, Source};
use crate::images::{Folder, ImageOptions, Images, ListedPictures, Pictures};
use crate::note::Note;
use crate::web::Web;

/// The page gets a turn after so many rows.
const ROWS_AT_A_TIME: usize = 500;

pub struct TableSource<B> {
    pub table: Table,
    /// `None` if the browser has lost its copy.
    pub rows: Option<Rc<Vec<Record>>>,
    /// The user's choices, by field, in place of the guesses.
    pub roles: BTreeMap<String, Role>,
    /// Each field and value, in lower case, of which the user has said that it holds no row back.
    pub opened: BTreeSet<(String, String)>,
    /// As 2027-01-15, for embargoes. If it is empty, none has ended.
    pub today: String,
    /// Tells this sheet from others with the same identifiers. It may be empty.
    pub name: String,
    /// The user says that the file holds the whole collection.
    pub is_whole: bool,
    /// For rows that give a CONTENTdm number and no site.
    pub repository_address: String,
    pub folder: Option<Rc<Folder<B>>>,
}

#[async_trait(?Send)]
impl<W: Web<Blob: Clone + 'static>> Source<W> for TableSource<W::Blob> {
    async fn list(&self, web: &W, _: Cursor, _: &[Record], sink: &mut dyn Sink) -> Completeness {
        let Some(cells) = &self.rows else {
            return Completeness::Incomplete(Gap::FilesGone);
        };
        let with_use = |column: &Column| {
            let chosen = self.roles.get(&column.field).copied();
            let mut header = Header::new(&column.field, &column.label);
            header.is_stand_in = column.is_stand_in && chosen.is_none();
            (
                column.field.clone(),
                (chosen.unwrap_or(column.guess), header),
            )
        };
        let columns = self.table.columns.iter().map(with_use).collect();
        let mut rows = Vec::with_capacity(cells.len());
        for cells in cells.chunks(ROWS_AT_A_TIME) {
            rows.extend(
                cells
                    .iter()
                    .map(|cells| Row::new(cells, &columns, &self.repository_address)),
            );
            web.sleep(Duration::ZERO).await;
        }
        let gates = Gates::new(&self.table, &self.roles, &self.opened, &self.today);
        let sheet = Sheet::new(&self.table, &self.name, rows, gates, web).await;
        let mut cursor = Cursor::default();
        for column in &self.table.columns {
            cursor
                .labels
                .insert(column.field.clone(), column.label.clone());
        }
        let mut notes = Vec::from_iter(self.table.notes.0.iter().cloned().map(Note::Table));
        notes.extend(sheet.notes());
        let items = sheet.items();
        for some in items.chunks(ROWS_AT_A_TIME) {
            let mut page = ListPage {
                batch: Batch {
                    records: some.iter().map(|at| sheet.record(*at)).collect(),
                    deleted: Vec::new(),
                },
                cursor: cursor.clone(),
                notes: Default::default(),
                total: Some(items.len()),
            };
            page.notes.extend(notes.drain(..));
            sink.take(page).await;
            web.sleep(Duration::ZERO).await;
        }
        if self.is_whole {
            Completeness::Complete
        } else {
            Completeness::Incomplete(Gap::Excerpt)
        }
    }

    fn reports_deletions(&self) -> bool {
        false
    }

    async fn pictures(
        &self,
        web: &W,
        listed: Option<&[Record]>,
        options: ImageOptions,
    ) -> Option<Rc<dyn Pictures<W>>> {
        // Only CONTENTdm's items have a set, and only their site can have moved.
        let images = match listed?.first().filter(|first| !first.set().is_empty()) {
            Some(first) => Images::for_saved(web, first, &self.repository_address, options).await,
            None => Images::new(None, options),
        };
        Some(Rc::new(ListedPictures::new(images, self.folder.clone())))
    }
}
