//! What the search looks through beside the records as they came: their corrections and their pages, or one field
//! alone.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use vitrine_harvest::{Record, SearchIndex, Table, for_each_word};
use vitrine_publish::PageOf;

use super::{CorrectedRecords, Mapping};
use crate::base::{Context, Follower, Slices, Task};
use crate::platform::Platform;

pub(crate) struct Finder<P: Platform> {
    context: Rc<Context<P>>,
    mapping: Rc<Mapping<P>>,
    corrected: Rc<CorrectedRecords<P>>,
    query: RefCell<String>,
    field: RefCell<Option<String>>,
    index: RefCell<SearchIndex>,
    is_indexing: Cell<bool>,
    /// How many compound objects' pages could not be listed.
    unlisted: Cell<usize>,
    edition: Cell<u32>,
    task: Task,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Inputs {
    has_query: bool,
    field: Option<String>,
    positions: u32,
    /// The editions of all else that the index is made of.
    contents: [u32; 4],
}

impl<P: Platform> Follower for Finder<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let editions = self.mapping.list.read().editions;
        Inputs {
            has_query: self.has_query(),
            field: self.field(),
            positions: editions.positions,
            contents: [
                editions.arrivals,
                editions.details,
                self.corrected.edition(),
                self.mapping.compounds().edition(),
            ],
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        if (&now.field, now.positions) != (&before.field, before.positions) {
            self.set(SearchIndex::default());
        }
        self.task.cancel();
        self.is_indexing.set(now.has_query);
        if now.has_query {
            let this = self.clone();
            self.task.start(&self.context, async move {
                this.renew(now.field.as_deref()).await
            });
        }
    }
}

impl<P: Platform> Finder<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        mapping: &Rc<Mapping<P>>,
        corrected: &Rc<CorrectedRecords<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            mapping: mapping.clone(),
            corrected: corrected.clone(),
            query: RefCell::default(),
            field: RefCell::default(),
            index: RefCell::default(),
            is_indexing: Cell::default(),
            unlisted: Cell::default(),
            edition: Cell::default(),
            task: Task::default(),
        })
    }

    pub(crate) fn query(&self) -> String {
        self.query.borrow().clone()
    }

    pub(super) fn set_query(&self, query: String) {
        self.query.replace(query);
    }

    pub(super) fn has_query(&self) -> bool {
        !self.query.borrow().trim().is_empty()
    }

    pub(crate) fn field(&self) -> Option<String> {
        self.field.borrow().clone()
    }

    pub(crate) fn set_field(&self, field: Option<String>) {
        self.field.replace(field);
    }

    pub(super) fn is_indexing(&self) -> bool {
        self.is_indexing.get()
    }

    pub(crate) fn unlisted(&self) -> usize {
        if self.has_query() {
            self.unlisted.get()
        } else {
            0
        }
    }

    pub(super) fn edition(&self) -> u32 {
        self.edition.get()
    }

    /// For each record so far, whether it is found. `of_records` is the index of the records as they came.
    pub(super) fn find(&self, of_records: &SearchIndex) -> Vec<bool> {
        match self.field() {
            Some(_) => self.index.borrow().find(&self.query()),
            None => of_records.find_with(&self.index.borrow(), &self.query()),
        }
    }

    /// Whether the search finds this page by what it has of its own.
    pub(super) fn finds_page(&self, record: &Record, page: &PageOf) -> bool {
        let edits = self
            .mapping
            .mapper()
            .edits(record)
            .and_then(|mut edits| edits.pages.remove(&page.id));
        let corrections = edits
            .into_iter()
            .flat_map(|own| own.into_values())
            .map(|correction| correction.text);
        let listed = record
            .listed_pictures()
            .nth(page.number - 1)
            .into_iter()
            .flat_map(|picture| picture.fields);
        let texts = Vec::from_iter(
            corrections
                .chain(listed.map(|(_, text)| text))
                .chain([page.title.clone()]),
        );
        let (mut index, mut has_words) = (SearchIndex::default(), false);
        index.add_texts(&mut texts.iter().map(String::as_str));
        for_each_word(&self.query(), &mut Vec::new(), |_| has_words = true);
        has_words && index.find(&self.query()) == [true]
    }

    /// The corrections are found at once, and the pages once the repository has listed them.
    async fn renew(&self, field: Option<&str>) {
        let (compounds, records) = (
            self.mapping.compounds(),
            self.mapping.list.read().records().to_vec(),
        );
        self.set(self.index_of(&records, field, &|_| None).await);
        let (pages, failed) = compounds.pages_of(&records).await;
        if !pages.is_empty() {
            self.set(
                self.index_of(&records, field, &|record| {
                    pages.get(record.identifier()).cloned()
                })
                .await,
            );
        }
        self.unlisted.set(failed.len());
        self.is_indexing.set(false);
        self.context.changed();
    }

    async fn index_of(
        &self,
        records: &[Record],
        field: Option<&str>,
        pages_of: &dyn Fn(&Record) -> Option<Rc<Vec<PageOf>>>,
    ) -> SearchIndex {
        let (corrected, mut index) = (self.corrected.all(), SearchIndex::default());
        let mut slices = Slices::new(&self.context.platform);
        for (position, record) in records.iter().enumerate() {
            let (corrected, pages) = (corrected.get(&position), pages_of(record));
            let mut of_pages = pages
                .map(|pages| page_fields(record, &pages))
                .unwrap_or_default();
            of_pages.retain(|(name, _)| {
                field.map_or(!name.starts_with(vitrine_harvest::OWN_FIELD), |field| {
                    field == name
                })
            });
            let of_pages = of_pages.iter().map(|(_, text)| text.as_str());
            match field {
                Some(field) => index.add_texts(
                    &mut corrected
                        .map_or(record, |own| &own.record)
                        .values(field)
                        .chain(of_pages),
                ),
                None => index.add_texts(
                    &mut corrected
                        .iter()
                        .flat_map(|own| &own.texts)
                        .map(String::as_str)
                        .chain(of_pages),
                ),
            }
            slices.pause_at(position).await;
        }
        index
    }

    fn set(&self, index: SearchIndex) {
        self.index.replace(index);
        self.edition.update(|edition| edition + 1);
        self.context.changed();
    }
}

/// The pages' titles, and what each says for itself.
fn page_fields(record: &Record, pages: &[PageOf]) -> Vec<(String, String)> {
    let titles = pages
        .iter()
        .map(|page| (Table::PAGE_TITLE.to_owned(), page.title.clone()));
    titles
        .chain(record.listed_pictures().flat_map(|picture| picture.fields))
        .collect()
}
