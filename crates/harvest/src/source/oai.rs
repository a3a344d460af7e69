//! ListRecords, and the ways in which servers get it wrong.

use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

use async_trait::async_trait;
use futures_util::future::join;
use jiff::civil::Date;
use vitrine_record::{Batch, Record};

use super::companion::Companion;
use super::hidden::{HiddenFields, Lookup};
use super::oai_list::List;
use super::{Completeness, Cursor, Gap, ListPage, Sink, Source};
use crate::error::{Error, OaiCode};
use crate::images::{ImageOptions, Images, Pictures};
use crate::note::Note;
use crate::site::Site;
use crate::web::Web;
use crate::xml::Document;

/// Rises when the reader learns to find more in a record, so that lists in a cache are read again.
const READER: u32 = 1;
const MAX_RESTARTS: u32 = 3;
/// The list is looping after this many pages in a row bring nothing new, even if each has a new token.
const MAX_IDLE_PAGES: u32 = 25;

/// A set of an OAI-PMH repository, or with the empty alias all of it.
pub(super) struct OaiSet {
    pub(super) site: Site,
    pub(super) alias: String,
    pub(super) prefix: String,
}

#[async_trait(?Send)]
impl<W: Web> Source<W> for OaiSet {
    async fn list(
        &self,
        web: &W,
        from: Cursor,
        known: &[Record],
        sink: &mut dyn Sink,
    ) -> Completeness {
        let listed = async {
            let hidden = self.hidden_fields(web, &from, known, sink).await?;
            harvest(
                web,
                &self.site,
                (&self.alias, &self.prefix),
                (from, hidden),
                sink,
            )
            .await
        };
        listed
            .await
            .unwrap_or_else(|error| Completeness::Incomplete(Gap::Failed(error)))
    }

    fn reports_deletions(&self) -> bool {
        self.site.keeps_deletions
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

impl OaiSet {
    /// Finds the way to the hidden fields. A field can be hidden at any time, so known records are cleaned too.
    async fn hidden_fields(
        &self,
        web: &impl Web,
        from: &Cursor,
        known: &[Record],
        sink: &mut dyn Sink,
    ) -> Result<Option<HiddenFields>, Error> {
        let (mut batch, mut notes) = (Batch::default(), BTreeSet::new());
        let hidden = match HiddenFields::of(web, &self.site, &self.prefix).await {
            Lookup::Ready(mut hidden) => {
                let cleaned = hidden.remove_from(web, known).await?.into_iter().zip(known);
                batch.records = cleaned
                    .filter(|(clean, known)| clean != *known)
                    .map(|(clean, _)| clean)
                    .collect();
                Some(hidden)
            }
            _ if from.gives_hidden => return Err(Error::HiddenFieldsUnknown),
            Lookup::Failing => {
                notes.insert(Note::HiddenFieldsUnknown);
                None
            }
            Lookup::NoApi => None,
        };
        if !batch.is_empty() || !notes.is_empty() {
            sink.take(ListPage {
                batch,
                cursor: from.clone(),
                notes,
                total: None,
            })
            .await;
        }
        Ok(hidden)
    }
}

async fn harvest(
    web: &impl Web,
    site: &Site,
    (alias, prefix): (&str, &str),
    (mut cursor, mut hidden): (Cursor, Option<HiddenFields>),
    sink: &mut dyn Sink,
) -> Result<Completeness, Error> {
    // CONTENTdm's records are plain Dublin Core, which every edition reads alike.
    if cursor.short || cursor.reader < READER && !site.is_contentdm() {
        cursor = Cursor {
            reader: READER,
            ..cursor.restarted()
        };
    } else if cursor.complete {
        cursor = Cursor {
            // A refresh that found nothing recorded no starting day, so the `from` that it used still holds.
            from: cursor
                .started
                .as_deref()
                .and_then(day_before)
                .or(cursor.from.clone()),
            ..cursor.restarted()
        };
    }
    let mut list = List::new(web, site.endpoint(), alias, prefix);
    let known_companion = site
        .formats
        .iter()
        .find(|prefix| cursor.companion.as_ref() == Some(prefix));
    let mut companion =
        known_companion.map(|prefix| Companion::new(web, site, (alias, prefix), &cursor));
    let mut pass = Pass::default();
    let mut restarts = 0;
    let mut reply = list.page(&cursor).await;
    loop {
        let mut page = match reply {
            Err(error) if error.is_oai(OaiCode::NoRecordsMatch) => {
                cursor.short = cursor.token.is_some();
                Document::default()
            }
            Err(error) if error.is_oai(OaiCode::BadResumptionToken) && restarts < MAX_RESTARTS => {
                restarts += 1;
                (cursor.token, cursor.listed) = (None, 0);
                pass = Pass::default();
                reply = list.page(&cursor).await;
                continue;
            }
            reply => reply?,
        };
        if restarts > 0 {
            page.notes.insert(Note::Restarted);
        }
        if cursor.short {
            page.notes.insert(Note::EndedEarly);
        }
        if let Some(hidden) = &mut hidden {
            page.batch.records = hidden.remove_from(web, &page.batch.records).await?;
            cursor.gives_hidden |= hidden.has_found_any;
            if let Some(labels) = hidden.labels(alias) {
                cursor.labels.clone_from(labels);
            }
        }
        if companion.is_none() && !pass.has_live_records {
            companion =
                Companion::find(web, site, (alias, prefix), &cursor, &page.batch.records).await?;
            cursor.companion = companion
                .as_ref()
                .map(|companion| companion.prefix.to_owned());
        }
        pass.has_live_records |= !page.batch.records.is_empty();
        if let Some(companion) = &mut companion {
            companion.add_pictures(&mut page.batch.records).await?;
        }
        if cursor.gives_hidden {
            page.notes.insert(Note::HiddenFields);
        }
        let listed_before = pass.identifiers.len();
        let page_error = page
            .error
            .take()
            .or_else(|| pass.is_looping(&page).then_some(Error::Looping));
        if page_error.is_none() {
            cursor.started = cursor
                .started
                .or_else(|| page.response_date.get(..10).map(str::to_owned));
            cursor.complete = page.token.is_none();
            cursor.token = page.token;
            cursor.listed += pass.identifiers.len() - listed_before;
        }
        pass.announced = page.announced.or(pass.announced);
        let shortfall = pass
            .announced
            .filter(|&size| cursor.complete && cursor.from.is_none() && cursor.listed < size);
        cursor.short |= shortfall.is_some();
        page.notes.extend(shortfall.map(Note::FewerThanAnnounced));
        let progress = ListPage {
            batch: page.batch,
            cursor: cursor.clone(),
            notes: page.notes,
            total: pass.announced,
        };
        if page_error.is_some() || cursor.complete {
            sink.take(progress).await;
            return match page_error {
                Some(error) => Err(error),
                None if cursor.short => Ok(Completeness::Incomplete(Gap::Short)),
                None => Ok(Completeness::Complete),
            };
        }
        (reply, ()) = join(list.page(&cursor), sink.take(progress)).await;
    }
}

/// What one walk through the list has seen.
#[derive(Default)]
struct Pass {
    identifiers: HashSet<Box<str>>,
    tokens: HashSet<String>,
    idle_pages: u32,
    has_live_records: bool,
    announced: Option<usize>,
}

impl Pass {
    /// A repeated token alone is no loop: some servers keep the place themselves.
    fn is_looping(&mut self, page: &Document) -> bool {
        let before = self.identifiers.len();
        self.identifiers.extend(
            page.batch
                .records
                .iter()
                .map(|record| record.identifier().into()),
        );
        self.identifiers.extend(
            page.batch
                .deleted
                .iter()
                .map(|identifier| identifier.as_str().into()),
        );
        self.idle_pages = if self.identifiers.len() == before {
            self.idle_pages + 1
        } else {
            0
        };
        let Some(token) = &page.token else {
            return false;
        };
        let is_new = self.tokens.insert(token.clone());
        self.idle_pages > if is_new { MAX_IDLE_PAGES } else { 0 }
    }
}

/// A day safely before `day`: reply dates are in UTC, while datestamps may be in local time.
fn day_before(day: &str) -> Option<String> {
    // Jiff's own parser and printer would add to the page's download.
    let mut parts = day.split('-');
    let day = Date::new(
        parts.next()?.parse().ok()?,
        parts.next()?.parse().ok()?,
        parts.next()?.parse().ok()?,
    );
    let before = day.ok()?.yesterday().ok()?;
    Some(format!(
        "{:04}-{:02}-{:02}",
        before.year(),
        before.month(),
        before.day()
    ))
}
