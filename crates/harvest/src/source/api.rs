//! Records from CONTENTdm's API, made to match those that its OAI service gives.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use async_trait::async_trait;
use futures_util::{StreamExt, stream};

use super::{Completeness, Cursor, ListPage, Sink, Source};
use crate::address::Address;
use crate::api::{self, CONCURRENT_REQUESTS};
use crate::catalogue::Batch;
use crate::endpoint::Endpoint;
use crate::error::{Error, Note};
use crate::images::{ImageOptions, Images, Pictures};
use crate::record::Record;
use crate::site::Site;
use crate::web::Web;

const BATCH: usize = 24;

/// A CONTENTdm collection.
pub(super) struct ApiCollection {
    pub(super) site: Site,
    pub(super) alias: String,
    pub(super) prefix: String,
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
        let known = known
            .iter()
            .map(|record| (record.identifier(), record))
            .collect();
        harvest(
            web,
            &self.site,
            self.site.endpoint(),
            (&self.alias, &self.prefix),
            (from, known),
            sink,
        )
        .await
        .into()
    }

    fn reports_deletions(&self) -> bool {
        !self.site.forgets_deletions
    }

    async fn pictures(
        &self,
        _: &W,
        _: Option<&[Record]>,
        options: ImageOptions,
    ) -> Option<Rc<dyn Pictures<W>>> {
        Some(Rc::new(Images::new(Some(self.site.clone()), options)))
    }
}

/// dmQuery may cut values at 100 bytes, so it only lists the items, and each is then asked for.
async fn harvest(
    web: &impl Web,
    site: &Site,
    endpoint: &Endpoint,
    (alias, prefix): (&str, &str),
    (mut cursor, mut known): (Cursor, HashMap<&str, &Record>),
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    let mut fields = api::fields(web, endpoint, alias, prefix.ends_with("qdc")).await?;
    fields.retain(|field| !field.is_hidden);
    cursor.labels = api::labels(&fields);
    let fields = &fields;
    let listing = api::listing(web, endpoint, alias).await?;
    // A field that has since been hidden or mapped anew changes every record.
    let layout = fields
        .iter()
        .map(|field| format!("{}={}", field.nick, field.name))
        .collect::<Vec<_>>()
        .join(" ");
    let same_layout = cursor.token.as_ref().is_none_or(|token| *token == layout);
    let refreshing = std::mem::take(&mut cursor.complete);
    // The API dates changes by day, so items of the latest day seen may have changed again.
    let latest: HashSet<_> = known
        .values()
        .map(|record| record.datestamp())
        .max()
        .filter(|_| refreshing)
        .into_iter()
        .collect();
    let mut wanted = Vec::new();
    for (&pointer, listed) in &listing {
        let stamp = known
            .remove(site.identifier(alias, pointer).as_str())
            .map(Record::datestamp);
        if !(same_layout
            && stamp == Some(&listed.modified)
            && !latest.contains(listed.modified.as_str()))
        {
            wanted.push((pointer, listed));
        }
    }
    let total = Some(listing.len());
    let progress = |batch, cursor: &Cursor, notes| ListPage {
        batch,
        cursor: cursor.clone(),
        notes,
        total,
    };
    if same_layout {
        cursor.token = Some(layout.clone());
    }

    let fetch = async |(pointer, listed): (u64, &api::Listed)| {
        let identifier = site.identifier(alias, pointer);
        let Some(info) = api::item(web, endpoint, alias, pointer).await? else {
            return Ok(Err(identifier));
        };
        let values: Vec<_> = fields
            .iter()
            .map(|field| (field.name.as_str(), api::text(&info[&field.nick])))
            .collect();
        let page = item_page(&site.root, alias, pointer);
        let values = values
            .iter()
            .map(|(name, value)| (*name, value.as_str()))
            .chain([("dc:identifier", page.as_str())]);
        Ok::<_, Error>(Ok(Record::new(
            &identifier,
            &listed.modified,
            alias,
            values,
        )))
    };
    let mut chunks = stream::iter(wanted)
        .map(fetch)
        .buffered(CONCURRENT_REQUESTS)
        .chunks(BATCH);
    while let Some(chunk) = chunks.next().await {
        let (mut batch, mut failure) = (Batch::default(), None);
        for item in chunk {
            match item {
                Ok(Ok(record)) => batch.records.push(record),
                Ok(Err(withheld)) => batch.deleted.push(withheld),
                Err(error) => {
                    failure = Some(error);
                    break;
                }
            }
        }
        let notes = (!batch.deleted.is_empty())
            .then_some(Note::Withheld)
            .into_iter()
            .collect();
        sink.take(progress(batch, &cursor, notes)).await;
        failure.map_or(Ok(()), Err)?;
    }
    let gone = Batch {
        records: Vec::new(),
        deleted: known.into_keys().map(str::to_owned).collect(),
    };
    sink.take(progress(
        gone,
        &Cursor {
            token: Some(layout),
            complete: true,
            ..cursor
        },
        BTreeSet::new(),
    ))
    .await;
    Ok(())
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
