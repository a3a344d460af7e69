//! Records from CONTENTdm's API, made to match those that its OAI service gives.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use async_trait::async_trait;
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use serde_json::Value;
use vitrine_record::field::{FAULT, OUTLINE};
use vitrine_record::{Address, Batch, Record};

use super::details::{Details, Job};
use super::{Completeness, Cursor, ListPage, Sink, Source};
use crate::api::{self, CONCURRENT_REQUESTS, Field, QUERY_SIZE};
use crate::error::Error;
use crate::images::{ImageOptions, Images, Listings, Pictures};
use crate::json;
use crate::note::Note;
use crate::site::Site;
use crate::web::Web;

const NO_DETAILS: &str = "Its details have not come from the repository. If they do not, choose “Load the rest” or “Refresh”.";

/// A CONTENTdm collection.
pub(super) struct ApiCollection {
    pub(super) site: Site,
    pub(super) alias: String,
    pub(super) prefix: String,
    pub(super) listings: Listings,
}

#[async_trait(?Send)]
impl<W: Web> Source<W> for ApiCollection {
    async fn list(
        &self,
        web: &W,
        from: Cursor,
        known: &[Record],
        sink: &mut dyn Sink,
    ) -> Completeness {
        self.harvest(web, from, known, sink).await.into()
    }

    /// Every pass lists the whole collection.
    fn reports_deletions(&self) -> bool {
        true
    }

    async fn pictures(
        &self,
        _: &W,
        _: Option<&[Record]>,
        options: ImageOptions,
    ) -> Option<Rc<dyn Pictures<W>>> {
        Some(Rc::new(
            Images::new(Some(self.site.clone()), options).sharing(self.listings.clone()),
        ))
    }
}

/// What the listing says of an item.
struct Listed {
    modified: String,
    /// It may be cut.
    title: String,
    file: api::Listed,
}

/// One pass over the collection, once that has been listed.
struct Pass<'a> {
    collection: &'a ApiCollection,
    fields: &'a [Field],
    listing: &'a BTreeMap<u64, Listed>,
    cursor: Cursor,
    sink: &'a mut dyn Sink,
}

impl ApiCollection {
    /// Lists every item's title first, and then fetches the details of those that are new or have changed.
    async fn harvest(
        &self,
        web: &impl Web,
        mut cursor: Cursor,
        known: &[Record],
        sink: &mut dyn Sink,
    ) -> Result<(), Error> {
        let (endpoint, alias) = (self.site.endpoint(), self.alias.as_str());
        let mut fields = api::fields(web, endpoint, alias, self.prefix.ends_with("qdc")).await?;
        fields.retain(|field| !field.is_hidden);
        cursor.labels = api::labels(&fields);
        let title = fields
            .iter()
            .find(|field| field.name == "dc:title")
            .map(|field| field.nick.as_str());
        let read = |item: &Value| Listed {
            modified: json::text(&item[api::MODIFIED]),
            title: title
                .map(|nick| json::text(&item[nick]))
                .unwrap_or_default(),
            file: api::Listed::of(item),
        };
        let nicks = Vec::from_iter([api::MODIFIED].into_iter().chain(title));
        let listing = api::query_all(web, endpoint, alias, &nicks, read).await?;
        let files = listing
            .iter()
            .map(|(pointer, listed)| (*pointer, listed.file.clone()));
        self.listings
            .lock()
            .await
            .insert(alias.to_owned(), Rc::new(files.collect()));

        // A field that has since been hidden or mapped anew changes every record.
        let layout = Vec::from_iter(
            fields
                .iter()
                .map(|field| format!("{}={}", field.nick, field.name)),
        )
        .join(" ");
        let same_layout = *cursor.token.get_or_insert_with(|| layout.clone()) == layout;
        // The API dates changes by day, so items of the latest day seen may have changed again.
        let was_complete = std::mem::take(&mut cursor.complete);
        let newest = || known.iter().map(Record::datestamp).max().map(str::to_owned);
        let latest = cursor
            .from
            .clone()
            .or_else(|| newest().filter(|_| was_complete));
        let mut known: HashMap<&str, &Record> = known
            .iter()
            .map(|record| (record.identifier(), record))
            .collect();
        let mut pass = Pass {
            collection: self,
            fields: &fields,
            listing: &listing,
            cursor,
            sink,
        };
        let (mut wanted, mut outlines) = (Vec::new(), Batch::default());
        for (position, (&pointer, listed)) in listing.iter().enumerate() {
            let record = known.remove(self.identifier(pointer).as_str());
            let stamp = record
                .filter(|record| same_layout && !record.is_outline())
                .map(Record::datestamp);
            if stamp != Some(&listed.modified)
                || latest
                    .as_ref()
                    .is_some_and(|latest| listed.modified >= *latest)
            {
                wanted.push((position, pointer));
            }
            if record.is_none() {
                outlines.records.push(pass.record(
                    pointer,
                    [
                        (OUTLINE, "1"),
                        (FAULT, NO_DETAILS),
                        ("dc:title", &listed.title),
                    ],
                ));
            }
            if outlines.records.len() == QUERY_SIZE {
                pass.give(std::mem::take(&mut outlines), None).await;
                // The page gets a turn between two batches.
                web.sleep(std::time::Duration::ZERO).await;
            }
        }
        outlines.deleted = known.into_keys().map(str::to_owned).collect();
        pass.give(outlines, None).await;
        pass.sink.await_details(
            wanted
                .iter()
                .map(|(_, pointer)| self.identifier(*pointer))
                .collect(),
        );
        pass.fetch_details(web, Details::new(&fields, &wanted))
            .await?;
        (pass.cursor.token, pass.cursor.complete) = (Some(layout), true);
        pass.cursor.from = listing.values().map(|listed| listed.modified.clone()).max();
        pass.give(Batch::default(), None).await;
        Ok(())
    }

    fn identifier(&self, pointer: u64) -> String {
        self.site.identifier(&self.alias, pointer)
    }

    /// The items that the job asks for. A query that the server will not answer brings none.
    async fn ask(
        &self,
        web: &impl Web,
        job: Job,
        nicks: Vec<&str>,
    ) -> Result<(Job, Vec<(u64, Value)>), Error> {
        let (endpoint, alias) = (self.site.endpoint(), self.alias.as_str());
        let items = match job {
            Job::Item(pointer) => Vec::from_iter(
                api::item(web, endpoint, alias, pointer)
                    .await?
                    .map(|info| (pointer, info)),
            ),
            Job::Query { page, .. } => {
                let answer = api::query(
                    web,
                    endpoint,
                    alias,
                    &nicks,
                    (page * QUERY_SIZE + 1, QUERY_SIZE),
                )
                .await;
                answer.map(|(items, _)| items).unwrap_or_default()
            }
        };
        Ok((job, items))
    }
}

impl Pass<'_> {
    async fn fetch_details(
        &mut self,
        web: &impl Web,
        mut details: Details<'_>,
    ) -> Result<(), Error> {
        let (collection, mut under_way) = (self.collection, FuturesUnordered::new());
        loop {
            let pointer = |identifier: &String| identifier.rsplit('/').next()?.parse().ok();
            let wanted = Vec::from_iter(self.sink.wanted().iter().filter_map(pointer));
            while under_way.len() < CONCURRENT_REQUESTS
                && let Some(job) = details.next(&wanted)
            {
                let nicks = if let Job::Query { group, .. } = job {
                    details.nicks(group)
                } else {
                    Vec::new()
                };
                under_way.push(collection.ask(web, job, nicks));
            }
            let Some((job, items)) = under_way.next().await.transpose()? else {
                return Ok(());
            };
            let (whole, withheld) = match job {
                Job::Query { page, group } => (details.take_query(page, group, &items), None),
                Job::Item(pointer) => (
                    details.take_item(pointer, items.first().map(|(_, info)| info)),
                    items.is_empty().then(|| collection.identifier(pointer)),
                ),
            };
            let names = || self.fields.iter().map(|field| field.name.as_str());
            let records = whole.iter().map(|(pointer, values)| {
                self.record(*pointer, names().zip(values.iter().map(String::as_str)))
            });
            let note = withheld.is_some().then_some(Note::Withheld);
            let batch = Batch {
                records: records.collect(),
                deleted: Vec::from_iter(withheld),
            };
            if !batch.is_empty() {
                self.give(batch, note).await;
            }
        }
    }

    fn record<'v>(
        &self,
        pointer: u64,
        values: impl IntoIterator<Item = (&'v str, &'v str)>,
    ) -> Record {
        let ApiCollection { site, alias, .. } = self.collection;
        let page = item_page(&site.root, alias, pointer);
        let mut values: Vec<(&str, &str)> = values.into_iter().collect();
        values.push(("dc:identifier", &page));
        Record::new(
            &site.identifier(alias, pointer),
            &self.listing[&pointer].modified,
            alias,
            values,
        )
    }

    async fn give(&mut self, batch: Batch, note: Option<Note>) {
        let (cursor, total) = (self.cursor.clone(), Some(self.listing.len()));
        self.sink
            .take(ListPage {
                batch,
                cursor,
                notes: BTreeSet::from_iter(note),
                total,
            })
            .await;
    }
}

/// OAI gives this link with http even on https sites, and rules match on that.
fn item_page(root: &str, alias: &str, pointer: u64) -> String {
    let keeps_scheme = Address::parse(root).is_some_and(|address| address.has_port());
    let root = if keeps_scheme {
        root.to_owned()
    } else {
        root.replacen("https://", "http://", 1)
    };
    format!("{root}/cdm/ref/collection/{alias}/id/{pointer}")
}
