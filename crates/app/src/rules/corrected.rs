//! The open list's records that have corrections, as those leave them. Facets and the search go by this.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_publish::Mapper;
use vitrine_publish::decided::{InForce, Kind, record_key};

use super::{MapperEdition, Mapping};
use crate::base::{Context, Follower, Slices, Task};
use crate::platform::Platform;

pub(crate) struct CorrectedRecords<P: Platform> {
    context: Rc<Context<P>>,
    mapping: Rc<Mapping<P>>,
    in_force: InForce,
    /// The key of each record so far. They take long to work out, and are needed again after every correction.
    keys: RefCell<Vec<String>>,
    by_position: RefCell<Rc<HashMap<usize, Corrected>>>,
    edition: Cell<u32>,
    task: Task,
}

pub(crate) struct Corrected {
    pub(super) record: Record,
    /// What its values and those of its pages were corrected to.
    pub(super) texts: Vec<String>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Inputs {
    /// The editions of the list after which a position may have another key.
    keys: (u32, u32),
    arrivals: u32,
    mapper: MapperEdition,
}

impl<P: Platform> Follower for CorrectedRecords<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let editions = self.mapping.list.read().editions;
        Inputs {
            keys: (editions.positions, editions.details),
            arrivals: editions.arrivals,
            mapper: self.mapping.edition(),
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        if now.keys != before.keys {
            self.keys.take();
        }
        if now.keys.0 != before.keys.0 {
            self.set(HashMap::new());
        }
        if self.in_force.has_any(Kind::Correction) || !self.all().is_empty() {
            let this = self.clone();
            self.task
                .start(&self.context, async move { this.set(this.find().await) });
        }
    }
}

impl<P: Platform> CorrectedRecords<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        mapping: &Rc<Mapping<P>>,
        in_force: &InForce,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            mapping: mapping.clone(),
            in_force: in_force.clone(),
            keys: RefCell::default(),
            by_position: RefCell::default(),
            edition: Cell::default(),
            task: Task::default(),
        })
    }

    pub(super) fn all(&self) -> Rc<HashMap<usize, Corrected>> {
        self.by_position.borrow().clone()
    }

    pub(super) fn edition(&self) -> u32 {
        self.edition.get()
    }

    async fn find(&self) -> HashMap<usize, Corrected> {
        let (mapper, records) = (
            self.mapping.mapper(),
            self.mapping.list.read().records().to_vec(),
        );
        let (keys, mut slices) = (
            self.in_force.records_with(Kind::Correction),
            Slices::new(&self.context.platform),
        );
        let (keys, mut found) = (
            std::collections::HashSet::<String>::from_iter(keys),
            HashMap::new(),
        );
        for (position, record) in records.iter().enumerate() {
            if position == self.keys.borrow().len() {
                self.keys.borrow_mut().push(record_key(record));
            }
            if keys.contains(&self.keys.borrow()[position]) {
                found.extend(Corrected::of(record, &mapper).map(|corrected| (position, corrected)));
            }
            slices.pause_at(position).await;
        }
        found
    }

    fn set(&self, by_position: HashMap<usize, Corrected>) {
        self.by_position.replace(Rc::new(by_position));
        self.edition.update(|edition| edition + 1);
        self.context.changed();
    }
}

impl Corrected {
    fn of(record: &Record, mapper: &Mapper) -> Option<Self> {
        let edits = mapper
            .applied_edits(record)
            .filter(|edits| edits.corrects_anything())?;
        let mut changed = mapper.corrected_fields(record, &edits);
        for (name, values) in changed.clone() {
            let is_new = |twin: &&str| changed.iter().all(|(other, _)| other != twin);
            let twins = Vec::from_iter(twins(record, &name).into_iter().filter(is_new));
            changed.extend(
                twins
                    .into_iter()
                    .map(|twin| (twin.to_owned(), values.clone())),
            );
        }
        let kept = record.without(|name, _| {
            changed
                .iter()
                .any(|(other, _)| other.eq_ignore_ascii_case(name))
        });
        let new = changed
            .iter()
            .flat_map(|(name, values)| values.iter().map(|value| (name.as_str(), value.as_str())));
        let all = [&edits.corrections]
            .into_iter()
            .chain(edits.pages.values())
            .flat_map(|own| own.values());
        let earliest = edits.title.iter().chain(edits.tags.iter().flatten());
        Some(Self {
            record: kept.with(new),
            texts: all
                .map(|correction| &correction.text)
                .chain(earliest)
                .cloned()
                .collect(),
        })
    }
}

/// The other names under which the record has this field, as a sheet's row has its column and that column's use.
pub(crate) fn twins<'a>(record: &'a Record, field: &str) -> Vec<&'a str> {
    let prefix = |name: &str| name.split(':').next().map(str::to_owned);
    let is_twin = |(name, value): &(&str, &str)| {
        prefix(name) != prefix(field) && record.values(field).any(|own| own == *value)
    };
    record
        .described()
        .filter(is_twin)
        .map(|(name, _)| name)
        .collect()
}
