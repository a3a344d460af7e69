//! Which records of the open list are compound objects, and what their pages are called.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::time::Duration;

use futures_util::{StreamExt, stream};
use vitrine_harvest::{CONCURRENT_REQUESTS, ImageError, Record};
use vitrine_publish::PageOf;

use super::OpenList;
use crate::base::{Follower, Slices, Task};
use crate::platform::Platform;

/// The list and its checks come first.
const AFTER_LOADING: Duration = Duration::from_millis(300);

pub(crate) struct Compounds<P: Platform> {
    list: Rc<OpenList<P>>,
    kinds: RefCell<Kinds>,
    /// By identifier, for the records that have been asked about.
    pages: RefCell<HashMap<String, Rc<Vec<PageOf>>>>,
    edition: Cell<u32>,
    task: Task,
}

/// By identifier.
#[derive(Default)]
struct Kinds {
    compound: Rc<HashSet<String>>,
    /// Only a request for each of these would tell.
    unknown: HashSet<String>,
    is_complete: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Inputs {
    load: u32,
    arrivals: u32,
    pictures: u32,
    is_loading: bool,
}

impl<P: Platform> Follower for Compounds<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let editions = self.list.read().editions;
        Inputs {
            load: editions.load,
            arrivals: editions.arrivals,
            pictures: editions.pictures,
            is_loading: self.list.is_loading(),
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        self.task.cancel();
        self.pages.take();
        self.kinds.borrow_mut().is_complete = false;
        if now.load != before.load {
            self.set(Kinds::default());
        }
        if !now.is_loading {
            let this = self.clone();
            self.task.start(&self.list.context, async move {
                this.set(this.classify().await)
            });
        }
    }
}

impl<P: Platform> Compounds<P> {
    pub(crate) fn new(list: &Rc<OpenList<P>>) -> Rc<Self> {
        Rc::new(Self {
            list: list.clone(),
            kinds: RefCell::default(),
            pages: RefCell::default(),
            edition: Cell::default(),
            task: Task::default(),
        })
    }

    pub(crate) fn edition(&self) -> u32 {
        self.edition.get()
    }

    pub(crate) fn identifiers(&self) -> Rc<HashSet<String>> {
        self.kinds.borrow().compound.clone()
    }

    /// `None` if that is not known, or not yet.
    pub(crate) fn has_pages(&self, record: &Record) -> Option<bool> {
        let kinds = self.kinds.borrow();
        let is_compound = kinds.compound.contains(record.identifier());
        (is_compound || kinds.is_complete && !kinds.unknown.contains(record.identifier()))
            .then_some(is_compound)
    }

    /// The pages of each of these records that is known to have some, by identifier. It takes a request for each of
    /// CONTENTdm's. A record whose server fails is among the second result.
    pub(crate) async fn pages_of(
        &self,
        records: &[Record],
    ) -> (HashMap<String, Rc<Vec<PageOf>>>, Vec<String>) {
        let (compound, mut slices) = (self.identifiers(), Slices::new(&self.list.context.platform));
        let wanted = records
            .iter()
            .filter(|record| compound.contains(record.identifier()));
        let read = |record| async move {
            (
                Record::identifier(record).to_owned(),
                self.pages(record).await,
            )
        };
        let mut reading = stream::iter(wanted).map(read).buffered(CONCURRENT_REQUESTS);
        let (mut pages, mut failed) = (HashMap::new(), Vec::new());
        while let Some((identifier, read)) = reading.next().await {
            match read {
                Some(own) => _ = pages.insert(identifier, own),
                None => failed.push(identifier),
            }
            slices.pause().await;
        }
        (pages, failed)
    }

    /// Returns once it is known which records have pages, unless the list is still loading.
    pub(crate) async fn classified(&self) {
        self.list
            .context
            .until(|| self.list.is_loading() || self.kinds.borrow().is_complete)
            .await;
    }

    /// `None` if its server fails to say.
    pub(crate) async fn pages(&self, record: &Record) -> Option<Rc<Vec<PageOf>>> {
        if let Some(pages) = self.pages.borrow().get(record.identifier()) {
            return Some(pages.clone());
        }
        let parts = self
            .list
            .pictures()?
            .parts(&self.list.context.platform, record, 0)
            .await;
        let pages = Rc::new(Vec::from_iter(parts.iter().filter_map(PageOf::of)));
        let has_failed = |error: &ImageError| !error.is_permanent();
        if pages.is_empty()
            && parts
                .iter()
                .any(|part| part.source.as_ref().is_err_and(has_failed))
        {
            return None;
        }
        self.pages
            .borrow_mut()
            .insert(record.identifier().to_owned(), pages.clone());
        Some(pages)
    }

    async fn classify(&self) -> Kinds {
        let (platform, records) = (
            &self.list.context.platform,
            self.list.read().records().to_vec(),
        );
        let (mut compound, mut unknown) = (HashSet::new(), HashSet::new());
        if let Some(pictures) = self.list.pictures().filter(|_| !records.is_empty()) {
            platform.sleep(AFTER_LOADING).await;
            let mut slices = Slices::new(platform);
            for record in records {
                match pictures.has_pages(platform, &record).await {
                    Some(true) => _ = compound.insert(record.identifier().to_owned()),
                    Some(false) => {}
                    None => _ = unknown.insert(record.identifier().to_owned()),
                }
                slices.pause().await;
            }
        }
        Kinds {
            compound: Rc::new(compound),
            unknown,
            is_complete: true,
        }
    }

    fn set(&self, kinds: Kinds) {
        self.kinds.replace(kinds);
        self.edition.update(|edition| edition + 1);
        self.list.context.changed();
    }
}
