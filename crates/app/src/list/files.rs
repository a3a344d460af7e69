//! Opens the files that the user chooses, each by the reader for its kind, and the folder of her pictures.

use std::rc::Rc;

use vitrine_harvest::{
    Batch, Identity, IiifSummary, MAX_REPLY_BYTES, ReadAs, Record, SavedFiles, Source, Table,
    decode_text, read_saved,
};

use super::sources::FILE_TEXT;
use super::status::Status;
use super::{OpenList, Origin};
use crate::base::{Failure, Slices, files, given_names};
use crate::command::Fetch;
use crate::platform::{ChosenFile, Platform};

/// A file's kind shows within so many bytes.
const START: usize = 64 << 10;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Oai,
    Iiif,
    /// Or anything else, which the reader of tables then names.
    Table,
}

/// A list that files have given.
struct Opened<P: Platform> {
    origin: Origin,
    source: Option<Rc<dyn Source<P>>>,
}

impl<P: Platform> OpenList<P> {
    /// Replaces the list, unless none of the files holds a record.
    pub(crate) async fn open_files(self: &Rc<Self>, chosen: Vec<ChosenFile<P::Blob>>) {
        self.contents.borrow_mut().is_reading_files = true;
        self.forget_file_error();
        self.context.changed();
        let (before, mut errors) = (self.read().origin.clone(), Vec::new());
        let copy = before.as_ref().and_then(Origin::copy) != Some(true);
        let opened = self.read_files(&chosen, copy, &mut errors).await;
        self.contents.borrow_mut().is_reading_files = false;
        let Some(Opened { origin, source }) = opened else {
            self.contents.borrow_mut().file_errors = errors;
            return self.context.changed();
        };
        self.show_records();
        self.load_from(origin, source, Fetch::Afresh);
        let contents = &mut *self.contents.borrow_mut();
        contents.before_files = Some(before);
        contents.status.errors = errors;
    }

    pub(crate) fn undo_files(self: &Rc<Self>) {
        let before = self.contents.borrow_mut().before_files.take();
        match before {
            Some(Some(origin)) => self.load(origin, Fetch::Changes),
            Some(None) => {
                self.loading.cancel();
                self.reset(None);
                self.end_arrivals(|status| *status = Status::default());
            }
            None => {}
        }
    }

    async fn read_files(
        &self,
        chosen: &[ChosenFile<P::Blob>],
        copy: bool,
        errors: &mut Vec<Failure>,
    ) -> Option<Opened<P>> {
        let platform = &self.context.platform;
        let (mut oai, mut iiif, mut tables) = (Vec::new(), Vec::new(), Vec::new());
        for file in chosen {
            let start = platform.start_of(&file.blob).await.unwrap_or_default();
            let kind = kind_of(&start[..start.len().min(START)], platform);
            match (kind, files::check_size(file, MAX_REPLY_BYTES)) {
                (_, Err(reason)) => errors.push(reason),
                (Kind::Table, _) => tables.push(file),
                _ => match files::read(platform, file, MAX_REPLY_BYTES).await {
                    Ok(bytes) => if kind == Kind::Oai {
                        &mut oai
                    } else {
                        &mut iiif
                    }
                    .push((file.name.clone(), bytes)),
                    Err(reason) => errors.push(reason),
                },
            }
        }
        let title = match chosen {
            [file] => file.name.clone(),
            several => given_names::saved_files(several.len()),
        };
        let mut opened = self.open_oai(oai, &title, copy, errors);
        if opened.is_none() {
            opened = self.open_iiif(iiif, copy, errors).await;
        } else {
            errors.extend(iiif.iter().map(|(name, _)| passed_over(name)));
        }
        for file in tables {
            match (self.read_table(file, &ReadAs::default()).await, &opened) {
                (Err(reason), _) => errors.push(reason),
                (Ok(_), Some(_)) => errors.push(passed_over(&file.name)),
                (Ok(as_guessed), None) => {
                    let (open, rows) = self
                        .identify_as_chosen(file, copy, as_guessed, errors)
                        .await;
                    errors.extend(self.keep_contents(copy, rows).await);
                    opened = Some(Opened {
                        origin: Origin::Table(open.into()),
                        source: None,
                    });
                }
            }
        }
        opened
    }

    /// The columns and rows of a spreadsheet or an export.
    pub(crate) async fn read_table(
        &self,
        file: &ChosenFile<P::Blob>,
        wish: &ReadAs,
    ) -> Result<(Table, Vec<Record>), Failure> {
        let (platform, name) = (&self.context.platform, &file.name);
        files::check_size(file, MAX_REPLY_BYTES)?;
        let (table, batches) = platform
            .read_table(&file.blob, wish)
            .await
            .map_err(|reason| Failure::Quoted(reason).in_file(name))?;
        let (mut rows, mut slices) = (Vec::new(), Slices::new(platform));
        for batch in batches {
            rows.extend(
                Batch::decode(&batch)
                    .map_err(|_| Failure::SiteUpdated)?
                    .records,
            );
            slices.pause().await;
        }
        Ok((table, rows))
    }

    fn open_oai(
        &self,
        files: Vec<(String, Vec<u8>)>,
        title: &str,
        copy: bool,
        errors: &mut Vec<Failure>,
    ) -> Option<Opened<P>> {
        let saved = read_saved(files, &self.context.platform);
        errors.extend(
            saved
                .failures
                .iter()
                .map(|(name, error)| Failure::quoting(error).in_file(name)),
        );
        let first = saved.batches.iter().flat_map(|batch| &batch.records).next();
        let collection = first.map(|first| format!("{}/{}", Identity::of(first).site, first.set()));
        (!saved.batches.is_empty()).then(|| Opened {
            origin: Origin::Files {
                collection: collection.unwrap_or_default(),
                title: title.to_owned(),
                copy,
            },
            source: Some(Rc::new(SavedFiles::new(
                Some(saved),
                &self.settings.get().repository.url,
            )) as _),
        })
    }

    async fn open_iiif(
        &self,
        files: Vec<(String, Vec<u8>)>,
        copy: bool,
        errors: &mut Vec<Failure>,
    ) -> Option<Opened<P>> {
        let (mut summaries, mut texts) = (Vec::new(), Vec::new());
        for (name, bytes) in files {
            let text = match files::certain_text_of(&bytes, &self.context.platform) {
                Ok(text) => text,
                Err(reason) => {
                    errors.push(reason.in_file(&name));
                    continue;
                }
            };
            match IiifSummary::in_text(&text, &self.languages()) {
                Ok(summary) => {
                    summaries.push(summary);
                    texts.push(Record::new(&name, "", "", [(FILE_TEXT, text.as_str())]));
                }
                Err(_) => errors.push(Failure::NotIiif.in_file(&name)),
            }
        }
        let IiifSummary { title, address } = summaries.into_iter().next()?;
        let title = if texts.len() > 1 {
            given_names::iiif_files(texts.len())
        } else {
            title
        };
        errors.extend(self.keep_contents(copy, texts).await);
        Some(Opened {
            origin: Origin::IiifFiles {
                title,
                address,
                copy,
            },
            source: None,
        })
    }
}

fn passed_over(name: &str) -> Failure {
    Failure::PassedOver {
        name: name.to_owned(),
    }
}

fn kind_of(start: &[u8], platform: &impl Platform) -> Kind {
    let text = decode_text(start, None, platform).map(|(text, _)| text);
    let text = text.unwrap_or_else(|_| String::from_utf8_lossy(start));
    let (text, has) = (text.trim_start(), |sign| text.contains(sign));
    // CONTENTdm's exports have records too, but no headers.
    let has_records = has("<header") || has(":header") || has("<record") && !has("<metadata");
    // Format 1 reads `<metadata><record>` as an export, whatever its fields' namespace.
    let is_export = has("<cdmid")
        || text.contains("<metadata") && has("<record") && !has("<mods") && !has("<datafield");
    let is_of_a_standard = [
        "loc.gov/MARC21",
        "loc.gov/mods",
        "purl.org/dc/",
        "<datafield",
        "<mods",
    ]
    .into_iter()
    .any(has);
    match () {
        _ if text.starts_with('{')
            && (has("iiif.io/") || has("Manifest\"") || has("Collection\""))
            && !has("\"version\"") =>
        {
            Kind::Iiif
        }
        _ if has("<OAI-PMH")
            || has(":OAI-PMH")
            || text.starts_with('<')
                && (has_records && !has("<cdmid")
                    || is_of_a_standard && !is_export && !has("urn:schemas-microsoft"))
                && !has("<html") =>
        {
            Kind::Oai
        }
        _ => Kind::Table,
    }
}
