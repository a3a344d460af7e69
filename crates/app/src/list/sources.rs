//! The source for each origin, and the files' contents that some sources are made from.

use std::rc::Rc;

use vitrine_harvest::{
    Batch, IiifSource, IiifStart, Record, SavedFiles, Source, TableSource, read_saved,
};

use super::cache::Cache;
use super::origin::prefix;
use super::reading::Reading;
use super::sheets::Sheet;
use super::{OpenList, Origin};
use crate::base::Failure;
use crate::platform::Platform;

const SAMPLES: &str = include_str!("../../../../site/samples.xml");
/// A IIIF file is kept as a record with its text in this field.
pub(super) const FILE_TEXT: &str = "file:text";
const ROWS_IN_A_BATCH: usize = 2_000;

impl<P: Platform> OpenList<P> {
    pub(super) async fn source(&self, origin: &Origin) -> Rc<dyn Source<P>> {
        let (platform, settings) = (&self.context.platform, self.settings.get());
        let Reading {
            sheet,
            roles,
            opened,
            ..
        } = self.read().reading.clone();
        let Sheet { name, is_whole, .. } = sheet.unwrap_or_default();
        let iiif = |start| {
            Rc::new(IiifSource {
                start,
                relay: self.settings.relay(),
                languages: self.languages(),
                roles: roles.clone(),
            })
        };
        match origin {
            Origin::Repository { site, collection } => {
                site.source(&collection.alias, prefix(site, &settings))
            }
            Origin::Files { .. } => Rc::new(SavedFiles::new(None, &settings.repository.url)),
            Origin::Table(open) => Rc::new(TableSource {
                table: open.table.clone(),
                rows: self.kept(open.copy).await,
                roles: roles.clone(),
                opened,
                today: platform
                    .today()
                    .map(|day| day.to_string())
                    .unwrap_or_default(),
                name,
                is_whole,
                repository_address: settings.repository.url.clone(),
                folder: self.folder_of_sheet(),
            }),
            Origin::Iiif { address, .. } => iiif(IiifStart::Address(address.clone())),
            Origin::IiifFiles { copy, .. } => {
                let files = self.kept(*copy).await.unwrap_or_default();
                iiif(IiifStart::Files(
                    files
                        .iter()
                        .filter_map(|file| file.first(&[FILE_TEXT]))
                        .map(str::to_owned)
                        .collect(),
                ))
            }
            Origin::Samples => {
                let folder = platform
                    .resolve("samples")
                    .unwrap_or_default()
                    .replace('&', "&amp;");
                let file = (
                    String::new(),
                    SAMPLES.replace("{samples}", &folder).into_bytes(),
                );
                Rc::new(SavedFiles::new(Some(read_saved(vec![file], platform)), ""))
            }
        }
    }

    pub(super) fn languages(&self) -> Vec<String> {
        Vec::from_iter(
            Some(self.settings.get().language.clone()).filter(|language| !language.is_empty()),
        )
    }

    /// Keeps what a file held, since a page cannot open it again. Gives the reason if that failed.
    pub(super) async fn keep_contents(&self, copy: bool, rows: Vec<Record>) -> Option<Failure> {
        let mut cache = Cache::open(&self.context, &kept_name(copy)).await;
        cache.clear().await;
        for rows in rows.chunks(ROWS_IN_A_BATCH) {
            cache
                .append(Batch {
                    records: rows.to_vec(),
                    deleted: Vec::new(),
                })
                .await;
        }
        cache.flush().await;
        self.kept.replace(Some((copy, Rc::new(rows))));
        cache.failure
    }

    pub(super) async fn kept(&self, copy: bool) -> Option<Rc<Vec<Record>>> {
        if let Some((_, rows)) = self
            .kept
            .borrow()
            .clone()
            .filter(|(which, _)| *which == copy)
        {
            return Some(rows);
        }
        let (cache, mut rows) = (
            Cache::open(&self.context, &kept_name(copy)).await,
            Vec::new(),
        );
        for number in 0..cache.head.batches {
            rows.extend(cache.batch(number).await?.records);
        }
        let rows = Some(Rc::new(rows)).filter(|rows| !rows.is_empty())?;
        self.kept.replace(Some((copy, rows.clone())));
        Some(rows)
    }
}

/// This name is stored and cannot change.
fn kept_name(copy: bool) -> String {
    format!("contents\n{}", u8::from(copy))
}
