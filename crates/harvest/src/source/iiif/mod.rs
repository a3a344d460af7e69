//! A IIIF collection or manifest, at an address or in files.

mod describer;
mod records;

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use async_trait::async_trait;
use futures_util::{StreamExt, stream};
use serde_json::Value;
use vitrine_record::{Batch, Record, Role};

use self::describer::Describer;
use self::records::ManifestReader;
use super::{Completeness, Cursor, Gap, ListPage, Sink, Source};
use crate::api::CONCURRENT_REQUESTS;
use crate::endpoint::RetryPolicy;
use crate::error::Error;
use crate::iiif::{self, Kind, Member, kind_of, members, text_in};
use crate::images::{ImageOptions, Images, ListedPictures, Pictures};
use crate::note::{Note, iiif_advice};
use crate::web::Web;

const MAX_DEPTH: usize = 20;
const MAX_COLLECTIONS: usize = 10_000;
const MAX_MANIFESTS: usize = 100_000;
/// A server that has given none of so many manifests is not asked for the rest.
const FAILURES_AT_FIRST: usize = 8;
const RECORDS_AT_A_TIME: usize = 40;

/// Rises when manifests must be read again, because more of them is understood.
const READER: u32 = 2;

pub struct IiifSource {
    pub start: IiifStart,
    pub relay: Option<String>,
    /// Those that the user prefers.
    pub languages: Vec<String>,
    /// The user's choices, by field, in place of the guesses.
    pub roles: BTreeMap<String, Role>,
}

pub enum IiifStart {
    Address(String),
    /// The texts of files. There are none if the browser has lost its copy.
    Files(Vec<String>),
}

/// What a collection or a manifest is called, and where it says that it is.
pub struct IiifSummary {
    pub title: String,
    pub address: String,
}

impl IiifSummary {
    pub async fn at(
        web: &impl Web,
        url: &str,
        relay: Option<&str>,
        languages: &[String],
    ) -> Result<Self, Error> {
        let document = iiif::fetch(web, url, relay, RetryPolicy::PROBE).await?;
        Ok(Self {
            address: url.to_owned(),
            ..Self::of(&document, languages)?
        })
    }

    pub fn in_text(text: &str, languages: &[String]) -> Result<Self, Error> {
        Self::of(&serde_json::from_str(text).unwrap_or_default(), languages)
    }

    fn of(document: &Value, languages: &[String]) -> Result<Self, Error> {
        kind_of(document).ok_or(Error::NotIiif)?;
        Ok(Self {
            title: text_in(&document["label"], languages),
            address: iiif::id(document).unwrap_or_default().to_owned(),
        })
    }
}

#[async_trait(?Send)]
impl<W: Web<Blob: Clone + 'static>> Source<W> for IiifSource {
    async fn list(
        &self,
        web: &W,
        from: Cursor,
        known: &[Record],
        sink: &mut dyn Sink,
    ) -> Completeness {
        let mut pass = Pass {
            reader: ManifestReader {
                languages: &self.languages,
                describer: Describer::new(&self.roles),
                labels: from.labels.clone(),
            },
            sink,
            records: Vec::new(),
            notes: Vec::new(),
            total: None,
        };
        // IIIF cannot say what has changed, but the user may have changed what a label is taken for.
        let again = known
            .iter()
            .map(|record| pass.reader.describer.described_again(record, &from.labels));
        pass.records = again
            .zip(known)
            .filter(|(new, old)| new != *old)
            .map(|(new, _)| new)
            .collect();
        pass.hand_over(from.clone()).await;
        let is_whole = if from.complete && !from.short && from.reader >= READER {
            Ok(true)
        } else {
            self.read_all(web, known, &mut pass).await
        };
        match (is_whole, &self.start) {
            (Err(_), IiifStart::Files(texts)) if texts.is_empty() => {
                Completeness::Incomplete(Gap::FilesGone)
            }
            (Err(error), _) => Completeness::Incomplete(Gap::Failed(error)),
            (Ok(false), _) => Completeness::Incomplete(Gap::Short),
            (Ok(true), IiifStart::Files(_)) => Completeness::Incomplete(Gap::Excerpt),
            (Ok(true), IiifStart::Address(_)) => Completeness::Complete,
        }
    }

    fn reports_deletions(&self) -> bool {
        false
    }

    async fn pictures(
        &self,
        _: &W,
        _: Option<&[Record]>,
        options: ImageOptions,
    ) -> Option<Rc<dyn Pictures<W>>> {
        let options = ImageOptions {
            template: None,
            ..options
        };
        Some(Rc::new(ListedPictures::new(
            Images::new(None, options),
            None,
        )))
    }
}

struct Pass<'a> {
    reader: ManifestReader<'a>,
    sink: &'a mut dyn Sink,
    records: Vec<Record>,
    notes: Vec<Note>,
    total: Option<usize>,
}

impl Pass<'_> {
    async fn hand_over(&mut self, cursor: Cursor) {
        let mut page = ListPage {
            batch: Batch {
                records: std::mem::take(&mut self.records),
                deleted: Vec::new(),
            },
            cursor: Cursor {
                labels: self.reader.labels.clone(),
                ..cursor
            },
            notes: Default::default(),
            total: self.total,
        };
        page.notes.extend(self.notes.drain(..));
        self.sink.take(page).await;
    }
}

impl IiifSource {
    /// Tells whether every collection and every manifest could be read.
    async fn read_all(
        &self,
        web: &impl Web,
        known: &[Record],
        pass: &mut Pass<'_>,
    ) -> Result<bool, Error> {
        let (manifests, mut is_whole) = self.manifests(web, &mut pass.notes).await?;
        pass.total = Some(manifests.len());
        let known: HashSet<&str> = known.iter().map(Record::identifier).collect();
        let (read, failed) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
        let fetch = async |member: Member| {
            let manifest = match member.address().filter(|_| !member.is_whole()) {
                None => Ok(member.value.clone()),
                Some(_) if read.get() == 0 && failed.get() >= FAILURES_AT_FIRST => {
                    Err(Error::Unreachable)
                }
                Some(url) => self.fetch(web, url, read.get() > 0).await,
            };
            (member, manifest)
        };
        let mut fetched = stream::iter(manifests)
            .map(fetch)
            .buffered(CONCURRENT_REQUESTS);
        let mut names = HashSet::new();
        while let Some((member, manifest)) = fetched.next().await {
            let address = iiif::id(&member.value).unwrap_or_default();
            match manifest {
                Ok(manifest) => {
                    // Some servers give many manifests one id.
                    let name = iiif::id(&manifest)
                        .filter(|name| names.insert(name.to_string()))
                        .unwrap_or(address);
                    pass.records
                        .push(pass.reader.record(address, name, &manifest));
                    read.update(|read| read + 1);
                }
                Err(error) => {
                    let reason = format!("Its manifest could not be read. {}", iiif_advice(&error));
                    if !known.contains(address) {
                        pass.records
                            .push(pass.reader.unread(address, &member.value, &reason));
                    }
                    failed.update(|failed| failed + 1);
                }
            }
            if pass.records.len() >= RECORDS_AT_A_TIME
                || read.get() + failed.get() == CONCURRENT_REQUESTS
            {
                pass.hand_over(Cursor::default()).await;
            }
        }
        if failed.get() > 0 {
            is_whole = false;
            pass.notes.push(Note::UnreadManifests(failed.get()));
        }
        pass.hand_over(Cursor {
            complete: true,
            reader: READER,
            short: !is_whole,
            ..Cursor::default()
        })
        .await;
        Ok(is_whole)
    }

    /// Every manifest in order and once, and whether all the collections that hold them could be read.
    async fn manifests(
        &self,
        web: &impl Web,
        notes: &mut Vec<Note>,
    ) -> Result<(Vec<Member>, bool), Error> {
        let documents = match &self.start {
            IiifStart::Address(url) => vec![self.fetch(web, url, true).await?],
            IiifStart::Files(texts) if texts.is_empty() => return Err(Error::NotIiif),
            IiifStart::Files(texts) => texts
                .iter()
                .map(|text| serde_json::from_str(text).unwrap_or_default())
                .collect(),
        };
        let first = |value: Value| {
            Some((
                0,
                Member {
                    kind: kind_of(&value)?,
                    value,
                    is_page: false,
                },
            ))
        };
        let mut waiting: Vec<(usize, Member)> =
            documents.into_iter().rev().filter_map(first).collect();
        let (mut manifests, mut seen, mut collections, mut is_whole) =
            (Vec::new(), HashSet::new(), 0, true);
        while let Some((depth, member)) = waiting.pop() {
            if iiif::id(&member.value).is_some_and(|id| !seen.insert(id.to_owned())) {
                continue;
            } else if member.kind == Kind::Manifest {
                manifests.push(member);
                continue;
            }
            collections += 1;
            let limits = [
                (depth > MAX_DEPTH, "20 levels"),
                (collections > MAX_COLLECTIONS, "10,000 parts"),
                (
                    manifests.len() + waiting.len() > MAX_MANIFESTS,
                    "100,000 manifests",
                ),
            ];
            if let Some((_, limit)) = limits.into_iter().find(|(is_past, _)| *is_past) {
                return Err(Error::TooMuchIiif(limit));
            }
            let held = match member
                .address()
                .filter(|_| depth > 0 || member.is_page)
                .filter(|_| !member.is_whole())
            {
                Some(url) => self
                    .fetch(web, url, true)
                    .await
                    .map(|collection| members(&collection))
                    .unwrap_or_else(|error| {
                        if std::mem::replace(&mut is_whole, false) {
                            notes.push(Note::UnreadPart {
                                url: url.to_owned(),
                                error,
                            });
                        }
                        Vec::new()
                    }),
                None => members(&member.value),
            };
            waiting.extend(
                held.into_iter()
                    .rev()
                    .map(|held| (depth + usize::from(!held.is_page), held)),
            );
        }
        if manifests.len() > MAX_MANIFESTS {
            return Err(Error::TooMuchIiif("100,000 manifests"));
        }
        Ok((manifests, is_whole))
    }

    async fn fetch(&self, web: &impl Web, url: &str, server_works: bool) -> Result<Value, Error> {
        let policy = if server_works {
            RetryPolicy::FULL
        } else {
            RetryPolicy::PROBE
        };
        let document = iiif::fetch(web, url, self.relay.as_deref(), policy).await?;
        kind_of(&document).ok_or(Error::NotIiif).map(|_| document)
    }
}
