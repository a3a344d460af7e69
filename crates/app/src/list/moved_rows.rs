//! Rows that may be those that were corrected under another identifier or file name. A row's key is made from both,
//! so its corrections would be left behind. It is held back until the user says whether it is the same.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use vitrine_harvest::{Identity, Record};
use vitrine_journal::Value;
use vitrine_publish::decided::{Deed, InForce, Kind, RecordNote, Topic, record_key};
use vitrine_rules::Digest;
use vitrine_sort::Arrange;

use super::OpenList;
use super::open_list::Listed;
use super::sheets::{Sheet, key_start};
use crate::base::Cached;
use crate::platform::Platform;

#[derive(Default)]
pub(crate) struct MovedRows {
    pub(crate) pairs: Vec<MovedRow>,
    pub(crate) keys: Rc<HashSet<String>>,
}

pub(crate) struct MovedRow {
    pub(crate) record: Record,
    pub(crate) former: String,
    pub(crate) former_identifier: String,
}

/// Each is kept until what it is made from changes.
#[derive(Default)]
pub(super) struct MovedRowsCache {
    rows: Cached<Listed, Rc<Rows>>,
    moved: Cached<Inputs, Rc<MovedRows>>,
}

#[derive(PartialEq)]
struct Inputs {
    listed: Listed,
    decisions: u32,
}

/// The open sheet's rows, by position.
#[derive(Default)]
struct Rows {
    keys: HashSet<String>,
    by_handle: HashMap<Handle, Vec<usize>>,
}

#[derive(PartialEq, Eq, Hash)]
enum Handle {
    Identifier(String),
    File(String),
    Title(Digest),
}

impl MovedRow {
    /// The name of its file without the extension, before and now.
    pub(crate) fn files(&self) -> [String; 2] {
        [&self.former, &record_key(&self.record)]
            .map(|key| file_and_identifier(key).unwrap_or_default().0.to_owned())
    }
}

impl<P: Platform> OpenList<P> {
    pub(crate) fn moved_rows(&self) -> Rc<MovedRows> {
        let (list, decided) = (self.read(), self.settings.decided());
        let Some(sheet) = list.sheet().filter(|_| !list.status.is_loading()) else {
            return Rc::default();
        };
        let listed = list.editions.listed();
        let decisions = decided.edition(&[Kind::Correction, Kind::Pages, Kind::SameRow]);
        self.moved.moved.get(Inputs { listed, decisions }, || {
            let mut formers = [Kind::Correction, Kind::Pages]
                .map(|kind| decided.in_force().records_with(kind))
                .concat();
            formers.retain(|key| key.starts_with(Identity::ROWS));
            if formers.is_empty() {
                return Rc::default();
            }
            let rows = self
                .moved
                .rows
                .get(listed, || Rc::new(Rows::of(list.records())));
            formers.retain(|key| !rows.keys.contains(key));
            formers.arrange();
            formers.dedup();
            let pairs = formers
                .iter()
                .flat_map(|former| rows.heirs(former, sheet, list.records(), decided.in_force()));
            let pairs = Vec::from_iter(pairs);
            Rc::new(MovedRows {
                keys: Rc::new(pairs.iter().map(|pair| record_key(&pair.record)).collect()),
                pairs,
            })
        })
    }

    /// Answers for the pair at this position, or for all.
    pub(crate) fn say_rows_are_same(&self, only: Option<usize>, are_same: bool) {
        let (in_force, moved) = (self.settings.decided().in_force(), self.moved_rows());
        let sheet = self.read().sheet().map(|sheet| sheet.id.clone());
        let (mut decisions, mut answered) = (Vec::new(), HashSet::new());
        for (at, MovedRow { record, former, .. }) in moved.pairs.iter().enumerate() {
            let now = record_key(record);
            // A row is at most one earlier row.
            if only.is_some_and(|only| only != at) || are_same && !answered.insert(now.clone()) {
                continue;
            }
            if are_same {
                decisions.extend(in_force.copied(
                    former,
                    &now,
                    Some(&RecordNote::of(record, sheet.as_deref())),
                ));
            }
            decisions.push((
                Topic::SameRow {
                    former: former.clone(),
                    now,
                },
                Value::of(&are_same),
            ));
        }
        self.describe(Deed::MatchRows, decisions);
    }
}

impl Rows {
    fn of(records: &[Record]) -> Self {
        let mut rows = Self::default();
        for (position, record) in records.iter().enumerate() {
            let key = record_key(record);
            for handle in handles(&key, record.title().map(Digest::of)) {
                rows.by_handle.entry(handle).or_default().push(position);
            }
            rows.keys.insert(key);
        }
        rows
    }

    /// The rows that may be the one that had the key `former`, and that nobody has answered for.
    fn heirs(
        &self,
        former: &str,
        sheet: &Sheet,
        records: &[Record],
        in_force: &InForce,
    ) -> Vec<MovedRow> {
        let Some(note) = in_force.record_note(former) else {
            return Vec::new();
        };
        let is_of_this_sheet = match note.sheet.as_str() {
            "" => former.starts_with(&key_start(&sheet.name)),
            id => id == sheet.id || sheet.may_be.iter().any(|other| other == id),
        };
        let has_title =
            |record: &Record| note.title.is_some() && note.title == record.title().map(Digest::of);
        // A title or a file that many rows share points to none of them.
        let found =
            handles(former, note.title).filter_map(
                |handle| match self.by_handle.get(&handle)?[..] {
                    [only] => Some(only),
                    _ => None,
                },
            );
        let mut found = Vec::from_iter(found);
        found.arrange();
        found.dedup();
        let mut heirs = Vec::from_iter(found.into_iter().map(|position| &records[position]));
        // Another sheet may use the same identifier or file name for something else, but hardly both and the title.
        heirs.retain(|record| {
            is_of_this_sheet
                || file_and_identifier(former) == file_and_identifier(&record_key(record))
                    && (note.title.is_none() || has_title(record))
        });
        if heirs.iter().any(|record| has_title(record)) {
            heirs.retain(|record| has_title(record));
        }
        for topic in in_force.topics(Kind::SameRow, &[former]) {
            match (in_force.read_all::<bool>(&topic), topic) {
                (answers, _) if answers == [Some(true)] => heirs.clear(),
                (answers, Topic::SameRow { now, .. }) if answers == [Some(false)] => {
                    heirs.retain(|record| record_key(record) != now)
                }
                _ => {}
            }
        }
        let pair = |record: &Record| MovedRow {
            record: record.clone(),
            former: former.to_owned(),
            former_identifier: note.identifier.clone(),
        };
        heirs.into_iter().map(pair).collect()
    }
}

fn handles(key: &str, title: Option<Digest>) -> impl Iterator<Item = Handle> + use<> {
    let of_key = file_and_identifier(key).map(|(file, identifier)| {
        [
            Handle::File(file.to_owned()),
            Handle::Identifier(identifier.to_owned()),
        ]
    });
    of_key.into_iter().flatten().chain(title.map(Handle::Title))
}

/// A row's key is `row:NAME/FILE/row:/IDENTIFIER`.
fn file_and_identifier(key: &str) -> Option<(&str, &str)> {
    let (site, identifier) = key.split_once(&format!("/{}/", Identity::ROWS))?;
    Some((site.split_once('/')?.1, identifier))
}
