//! Records whose details come after the list does. Those that the user looks at or has chosen are asked for first.

use std::collections::{HashSet, VecDeque};

use vitrine_harvest::Record;

use super::OpenList;
use super::open_list::Contents;
use crate::base::Failure;
use crate::platform::Platform;

/// More than a screen shows at once.
const MOST_IN_VIEW: usize = 60;
/// The source is told of so many at a time.
const MOST_WANTED: usize = 8;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct AwaitedDetails {
    pub(crate) identifiers: HashSet<String>,
    /// Those that have come into view, the latest first.
    in_view: VecDeque<String>,
    /// Those that some piece of work is waiting for, the last one first.
    needed: Vec<String>,
}

impl AwaitedDetails {
    pub(super) fn new(identifiers: Vec<String>) -> Self {
        Self {
            identifiers: identifiers.into_iter().collect(),
            ..Self::default()
        }
    }

    pub(super) fn note_arrived<'a>(&mut self, identifiers: impl Iterator<Item = &'a str>) {
        for identifier in identifiers {
            self.identifiers.remove(identifier);
        }
        while self
            .needed
            .pop_if(|identifier| !self.identifiers.contains(identifier))
            .is_some()
        {}
    }
}

impl Contents {
    pub(super) fn wanted_details(&self) -> Vec<String> {
        let Some(awaited) = &self.status.awaited else {
            return Vec::new();
        };
        let asked_for = awaited
            .needed
            .iter()
            .rev()
            .chain(&awaited.in_view)
            .map(String::as_str);
        let all = self
            .current_record()
            .map(Record::identifier)
            .into_iter()
            .chain(asked_for)
            .chain(self.ticked_records().map(Record::identifier));
        all.filter(|identifier| awaited.identifiers.contains(*identifier))
            .take(MOST_WANTED)
            .map(str::to_owned)
            .collect()
    }
}

impl<P: Platform> OpenList<P> {
    pub(crate) fn want_details(&self, position: usize) {
        let contents = &mut *self.contents.borrow_mut();
        let identifier = contents
            .records()
            .get(position)
            .map(|record| record.identifier().to_owned());
        if let (Some(awaited), Some(identifier)) = (&mut contents.status.awaited, identifier) {
            awaited.in_view.push_front(identifier);
            awaited.in_view.truncate(MOST_IN_VIEW);
        }
    }

    /// Returns once it is known which records there are.
    pub(crate) async fn listed(&self) {
        self.context.until(|| self.read().status.is_listed()).await;
    }

    /// These records as they are once their details have come. Some may turn out to be gone.
    pub(crate) async fn with_details(&self, records: Vec<Record>) -> Result<Vec<Record>, Failure> {
        let load = self.read().editions.load;
        self.listed().await;
        if let Some(awaited) = &mut self.contents.borrow_mut().status.awaited {
            awaited.needed.extend(
                records
                    .iter()
                    .rev()
                    .map(|record| record.identifier().to_owned()),
            );
            awaited.note_arrived(std::iter::empty());
        }
        self.context
            .until(|| {
                self.read()
                    .status
                    .awaited
                    .as_ref()
                    .is_none_or(|awaited| awaited.needed.is_empty())
            })
            .await;
        let list = self.read();
        let records = Vec::from_iter(
            records
                .iter()
                .filter_map(|record| list.record_named(record.identifier())),
        );
        if list.editions.load != load || records.iter().any(Record::is_outline) {
            return Err(Failure::NoDetails);
        }
        Ok(records)
    }
}
