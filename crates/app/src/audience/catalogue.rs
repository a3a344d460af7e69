//! Finds the record behind each photo of the account, for the files that a cataloguer is given.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use vitrine_flickr::PhotoId;
use vitrine_harvest::Record;
use vitrine_publish::{Catalogued, Held, Holdings, Ledger, LocalTime, Marker};
use vitrine_rules::Day;

use crate::base::{Context, Failure, Slices, Task};
use crate::list::OpenList;
use crate::platform::Platform;
use crate::publish::{AccountList, Sessions};
use crate::rules::Mapping;

pub(crate) struct Catalogue<P: Platform> {
    context: Rc<Context<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    sessions: Rc<Sessions<P>>,
    account: Rc<AccountList<P>>,
    status: RefCell<Option<LinksStatus>>,
    task: Task,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reach {
    /// The repository is not asked.
    WhatIsKnown,
    EveryPage,
}

#[derive(Clone)]
pub(crate) enum LinksStatus {
    UnderWay,
    Made {
        photos: usize,
        unmatched: usize,
        unknown: usize,
        is_short: bool,
    },
    Failed(Failure),
}

type Writer = dyn FnOnce(&AccountSheet) -> String;

/// What a file about the account's photos is made from.
pub(crate) struct AccountSheet<'a> {
    /// Empty if the account has not been read.
    pub(crate) holdings: &'a Holdings,
    pub(crate) photo_page: &'a dyn Fn(&PhotoId) -> String,
    /// For a time in seconds since 1970.
    pub(crate) day_of: &'a dyn Fn(u64) -> Day,
    ledger: &'a Ledger,
    in_open_list: HashMap<PhotoId, (Record, Catalogued)>,
}

impl AccountSheet<'_> {
    /// The open list is the fresher, and the ledger may know what that lacks.
    pub(crate) fn catalogued(&self, held: &Held) -> Catalogued {
        let known = held.catalogued(self.ledger);
        let Some((_, listed)) = self.in_open_list.get(&held.photo.id) else {
            return known;
        };
        let either = |first: &String, second: String| {
            if first.is_empty() {
                second
            } else {
                first.clone()
            }
        };
        Catalogued {
            record: listed.record.clone(),
            page: either(&listed.page, known.page),
            call_number: either(&listed.call_number, known.call_number),
            link: either(&listed.link, known.link),
        }
    }
}

impl<P: Platform> Catalogue<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        list: &Rc<OpenList<P>>,
        mapping: &Rc<Mapping<P>>,
        sessions: &Rc<Sessions<P>>,
        account: &Rc<AccountList<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            list: list.clone(),
            mapping: mapping.clone(),
            sessions: sessions.clone(),
            account: account.clone(),
            status: RefCell::default(),
            task: Task::default(),
        })
    }

    pub(crate) fn status(&self) -> Option<LinksStatus> {
        self.status.borrow().clone()
    }

    pub(crate) fn forget(&self) {
        self.task.cancel();
        self.status.take();
    }

    pub(crate) fn download(
        self: &Rc<Self>,
        name: &'static str,
        reach: Reach,
        write: impl FnOnce(&AccountSheet) -> String + 'static,
    ) {
        let (this, write) = (self.clone(), Box::new(write));
        let work = async move {
            let status = this
                .make(name, reach, write)
                .await
                .unwrap_or_else(LinksStatus::Failed);
            if reach == Reach::EveryPage || matches!(status, LinksStatus::Failed(_)) {
                this.status.replace(Some(status));
                this.context.changed();
            }
        };
        match reach {
            Reach::WhatIsKnown => self.context.spawn(work),
            Reach::EveryPage => {
                self.status.replace(Some(LinksStatus::UnderWay));
                self.task.start(&self.context, work);
            }
        }
    }

    /// The record of the open list that the photo shows, with its details.
    pub(super) async fn record_of(&self, photo: &PhotoId) -> Result<Record, Failure> {
        self.context.until(|| !self.account.is_reading()).await;
        let holdings = self.account.known().ok_or(Failure::AccountUnread)?;
        let held = holdings
            .photo(photo)
            .filter(|held| held.marker.is_some())
            .ok_or(Failure::PhotoUnmatched)?;
        let known = held.catalogued(&self.sessions.open().await?.ledger());
        let listed = self
            .in_open_list(&holdings, Reach::WhatIsKnown)
            .await
            .remove(photo);
        let record = listed
            .map(|(record, _)| record)
            .or_else(|| self.list.read().record_named(&known.record));
        self.list
            .with_details(Vec::from_iter(record))
            .await?
            .pop()
            .ok_or(Failure::RecordNotOpen)
    }

    async fn make(
        &self,
        name: &'static str,
        reach: Reach,
        write: Box<Writer>,
    ) -> Result<LinksStatus, Failure> {
        let (session, holdings) = (
            self.sessions.open().await?,
            self.account.known().unwrap_or_default(),
        );
        let in_open_list = self.in_open_list(&holdings, reach).await;
        let sheet = AccountSheet {
            holdings: &holdings,
            photo_page: &|photo| self.sessions.photo_page(photo).unwrap_or_default(),
            day_of: &|seconds| {
                self.context
                    .platform
                    .day_of(LocalTime(seconds.saturating_mul(1_000)))
            },
            ledger: &session.ledger(),
            in_open_list,
        };
        self.context.download_csv(name, write(&sheet));
        let marked = holdings.shown().filter(|held| held.marker.is_some());
        let is_unknown = |held: &&Held| {
            !sheet.in_open_list.contains_key(&held.photo.id)
                && sheet.catalogued(held).call_number.is_empty()
        };
        Ok(LinksStatus::Made {
            photos: holdings.shown().count(),
            unmatched: holdings.unmarked.len(),
            unknown: marked.filter(is_unknown).count(),
            is_short: holdings.is_short,
        })
    }

    async fn in_open_list(
        &self,
        holdings: &Holdings,
        reach: Reach,
    ) -> HashMap<PhotoId, (Record, Catalogued)> {
        let (platform, mut found) = (&self.context.platform, HashMap::new());
        if reach == Reach::EveryPage {
            self.list.loaded().await;
        }
        let (records, hosts) = (
            self.list.read().records().to_vec(),
            self.list.read().hosts(),
        );
        let Some(pictures) = self.list.pictures() else {
            return found;
        };
        let (mapper, mut slices) = (self.mapping.mapper(), Slices::new(platform));
        for record in records {
            let link = || mapper.link(&record).unwrap_or_default();
            // This also gives the pages that link to the record.
            for held in holdings.of(Marker::of_record(&record), &hosts) {
                let of_record = || (record.clone(), Catalogued::of_record(&record, link()));
                found.entry(held.photo.id.clone()).or_insert_with(of_record);
            }
            let parts = match reach {
                Reach::WhatIsKnown => pictures.known_parts(&record, 0),
                Reach::EveryPage => pictures.parts(platform, &record, 0).await,
            };
            // A page that is also listed as a record of its own counts as its object's.
            for part in parts {
                for held in holdings.of(Marker::of(&part.identity), &hosts) {
                    let is_it =
                        held.marker.map(Marker::item) == Some(Marker::of(&part.identity).item());
                    if is_it && (part.page.is_some() || !found.contains_key(&held.photo.id)) {
                        found.insert(
                            held.photo.id.clone(),
                            (record.clone(), Catalogued::of_part(&record, &part, link())),
                        );
                    }
                }
            }
            slices.pause().await;
        }
        found
    }
}
