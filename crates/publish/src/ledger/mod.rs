//! The durable account of what was sent to one Flickr account, as rows of JSON under text keys.

mod decisions;
mod doubt;
mod entry;
mod history;
mod job;
mod parts;
mod step;
mod transfer;

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;
use vitrine_harvest::ImageSource;

pub(crate) use self::entry::{Doubt, Entry, Upload};

pub use self::history::{EarlierJob, Outcome, ReportRow, Tally};
pub use self::job::{Job, Options, Purpose};
pub(crate) use self::job::{Line, NamedAlbum, Section};
pub use self::step::AlbumChoice;
pub(crate) use self::step::Step;

use crate::clock::LocalTime;
use crate::decided::PhotoDecisions;
use crate::marker::{Marker, SiteHash};

const VERSION: u32 = 1;
const VERSION_KEY: &str = "version";
pub(crate) const JOB_KEY: &str = "job";
const BATCH_PREFIX: &str = "batch:";
const PHOTO_PREFIX: &str = "photo:";
const ALBUM_PREFIX: &str = "album:";
const DAMAGED_COPY_PREFIX: &str = "kept:";

pub(crate) type Row = (String, String);

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Ledger {
    entries: HashMap<Marker, Entry>,
    /// The pictures of each record.
    children: HashMap<Marker, Vec<Marker>>,
    albums: HashMap<String, NamedAlbum>,
    job: Option<Job>,
    earlier: BTreeMap<LocalTime, EarlierJob>,
    /// Rows that could not be read.
    damaged: Vec<Row>,
    /// Copies of damaged rows that were put aside earlier, so that no write destroys them.
    damaged_copies: Vec<Row>,
    /// What the journal says. It is not stored here.
    decisions: HashMap<Marker, PhotoDecisions>,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum LedgerError {
    #[error(
        "The ledger was written by a newer Vitrine (format {0}) and has been left as it is. Use that release, or update this one."
    )]
    Newer(u64),
    #[error(
        "This is not a ledger that Vitrine exported, or it is cut short ({0}). Check that it is the right file."
    )]
    NotALedger(String),
    #[error(
        "This ledger belongs to another Flickr account ({0}). Sign in to that account to import it."
    )]
    OtherAccount(String),
}

impl Ledger {
    /// Reads stored rows. A damaged one is set aside and the rest are used.
    pub fn read(rows: Vec<Row>) -> Result<Self, LedgerError> {
        let mut ledger = Self::default();
        for (key, text) in rows {
            if key == VERSION_KEY
                && let Ok(version) = text.parse::<u64>()
            {
                if version > VERSION.into() {
                    return Err(LedgerError::Newer(version));
                }
            } else if key.starts_with(DAMAGED_COPY_PREFIX) {
                ledger.damaged_copies.push((key, text));
            } else if ledger.read_row(&key, &text).is_none() {
                ledger.damaged.push((key, text));
            }
        }
        Ok(ledger)
    }

    pub fn job(&self) -> Option<&Job> {
        self.job.as_ref()
    }

    /// How many photos are on Flickr.
    pub fn published(&self) -> usize {
        self.entries
            .values()
            .filter(|entry| entry.id().is_some())
            .count()
    }

    /// The pictures that the job has yet to send.
    pub fn unsent_pictures(&self) -> impl Iterator<Item = &ImageSource> {
        let lines = self
            .job
            .iter()
            .flat_map(|job| &job.lines)
            .filter(|line| matches!(line, Line::Upload(_)));
        let entries = lines.filter_map(|line| self.entry(line.marker()?));
        entries
            .filter(|entry| entry.id().is_none() && !entry.was_taken_down())
            .filter_map(|entry| entry.origin.source.as_ref())
    }

    pub fn damaged_rows(&self) -> usize {
        self.damaged.len()
    }

    /// If the job's row is damaged, how many photos have work left that it may have been about.
    pub fn unfinished_of_damaged_job(&self) -> Option<usize> {
        let is_damaged = self.job.is_none() && self.damaged.iter().any(|(key, _)| key == JOB_KEY);
        let has_work = |entry: &&Entry| entry.doubt().is_some() || !entry.work.steps.is_empty();
        is_damaged.then(|| self.entries().filter(has_work).count())
    }

    /// The rows by which a later job can finish the photos that this one has sent. They show and delete nothing.
    pub(crate) fn rows_of_unfinished_photos(&self) -> Vec<Row> {
        let markers = self
            .job
            .iter()
            .flat_map(|job| &job.lines)
            .filter_map(Line::marker);
        let unfinished = markers.filter_map(|marker| {
            let mut entry = self.entry(marker)?.clone();
            entry.drop_steps_needing_fresh_consent();
            let is_unfinished =
                entry.doubt().is_some() || entry.id().is_some() && !entry.work.steps.is_empty();
            is_unfinished.then(|| entry_row(&entry))
        });
        let mut rows = Vec::from_iter(unfinished);
        if !rows.is_empty() {
            // An album that may have been made a moment ago must not be made again.
            let albums = self.albums.iter();
            rows.extend(
                albums.map(|(title, album)| (format!("{ALBUM_PREFIX}{title}"), json(album))),
            );
            rows.push((VERSION_KEY.to_owned(), VERSION.to_string()));
        }
        rows
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(crate) fn entry(&self, marker: Marker) -> Option<&Entry> {
        self.entries.get(&marker)
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.values()
    }

    /// Adds or replaces an entry. Like every method that changes the ledger, it gives the row to store.
    pub(crate) fn put(&mut self, entry: Entry) -> Row {
        let row = entry_row(&entry);
        self.insert(entry);
        row
    }

    pub(crate) fn change(
        &mut self,
        marker: Marker,
        change: impl FnOnce(&mut Entry),
    ) -> Option<Row> {
        let entry = self.entries.get_mut(&marker)?;
        let before = entry.clone();
        change(entry);
        (*entry != before).then(|| entry_row(entry))
    }

    pub(crate) fn album_titles(&self) -> impl Iterator<Item = (vitrine_flickr::AlbumId, String)> {
        self.albums.iter().filter_map(|(title, album)| match album {
            NamedAlbum::Made { id, .. } => Some((id.clone(), title.clone())),
            _ => None,
        })
    }

    pub(crate) fn album(&self, title: &str) -> NamedAlbum {
        self.albums
            .get(title)
            .cloned()
            .unwrap_or(NamedAlbum::Absent)
    }

    pub(crate) fn set_album(&mut self, title: &str, album: NamedAlbum) -> Row {
        let row = (format!("{ALBUM_PREFIX}{title}"), json(&album));
        self.albums.insert(title.to_owned(), album);
        row
    }

    pub(crate) fn set_job(&mut self, job: Job) -> Row {
        let row = (JOB_KEY.to_owned(), json(&job));
        self.job = Some(job);
        row
    }

    /// The rows to store before any other: the version, and a copy of each damaged row.
    pub(crate) fn header_rows(&self) -> Vec<Row> {
        let is_new = |(_, text): &&Row| !self.damaged_copies.iter().any(|(_, copy)| copy == text);
        let copies = (self.damaged_copies.len()..).zip(self.damaged.iter().filter(is_new));
        let copies = copies.map(|(number, (key, text))| {
            (format!("{DAMAGED_COPY_PREFIX}{number}:{key}"), text.clone())
        });
        copies
            .chain([(VERSION_KEY.to_owned(), VERSION.to_string())])
            .collect()
    }

    /// The entries of the record with the marker `own`, under each of the names in `hosts` that its site goes by.
    pub(crate) fn pictures_of(
        &self,
        own: Marker,
        hosts: &[String],
    ) -> impl Iterator<Item = &Entry> {
        let elsewhere = hosts.iter().map(move |host| own.at(SiteHash::of(host)));
        let records = elsewhere.filter(move |marker| *marker != own).chain([own]);
        let markers = records.flat_map(|record| {
            self.children
                .get(&record)
                .into_iter()
                .flatten()
                .copied()
                .chain([record])
        });
        markers.filter_map(|marker| self.entry(marker))
    }

    fn insert(&mut self, entry: Entry) {
        if entry.origin.parent != entry.marker {
            let children = self.children.entry(entry.origin.parent).or_default();
            if !children.contains(&entry.marker) {
                children.push(entry.marker);
            }
        }
        self.entries.insert(entry.marker, entry);
    }

    fn read_row(&mut self, key: &str, text: &str) -> Option<()> {
        if let Some(marker) = key.strip_prefix(PHOTO_PREFIX) {
            let entry: Entry = serde_json::from_str(text).ok()?;
            (entry.marker.to_string() == marker).then(|| self.insert(entry))
        } else if let Some(title) = key.strip_prefix(ALBUM_PREFIX) {
            self.albums
                .insert(title.to_owned(), serde_json::from_str(text).ok()?);
            Some(())
        } else if key.starts_with(BATCH_PREFIX) {
            let earlier: EarlierJob = serde_json::from_str(text).ok()?;
            self.earlier.insert(earlier.job.started, earlier);
            Some(())
        } else {
            self.job = Some(serde_json::from_str(text).ok().filter(|_| key == JOB_KEY)?);
            Some(())
        }
    }
}

fn entry_row(entry: &Entry) -> Row {
    (format!("{PHOTO_PREFIX}{}", entry.marker), json(entry))
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the ledger's types have only text keys")
}
