//! The records of one collection, built up from batches.

use std::collections::{HashMap, HashSet};

use vitrine_record::{Batch, Record};

/// Live records in source order, each identifier once.
#[derive(Debug, Clone, Default)]
pub struct Catalogue {
    records: Vec<Record>,
    positions: HashMap<Box<str>, usize>,
    revision: u32,
    filled_in: u32,
}

impl Catalogue {
    pub fn records(&self) -> &[Record] {
        &self.records
    }

    pub fn position(&self, identifier: &str) -> Option<usize> {
        self.positions.get(identifier).copied()
    }

    /// Rises whenever records were replaced or removed, and stays while they are only added or filled in.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// How many [outlines](Record::is_outline) have been given their details.
    pub fn filled_in(&self) -> u32 {
        self.filled_in
    }

    /// Adds new records, replaces known ones in place and drops deleted ones.
    pub fn apply(&mut self, batch: Batch) {
        for record in batch.records {
            match self.position(record.identifier()) {
                Some(at) if self.records[at] == record => {}
                Some(at) => {
                    let old = std::mem::replace(&mut self.records[at], record);
                    *if old.is_outline() {
                        &mut self.filled_in
                    } else {
                        &mut self.revision
                    } += 1;
                }
                None => {
                    self.positions
                        .insert(record.identifier().into(), self.records.len());
                    self.records.push(record);
                }
            }
        }
        let gone: HashSet<&str> = batch
            .deleted
            .iter()
            .map(String::as_str)
            .filter(|id| self.positions.remove(*id).is_some())
            .collect();
        if !gone.is_empty() {
            self.records
                .retain(|record| !gone.contains(record.identifier()));
            for (at, record) in self.records.iter().enumerate() {
                if let Some(position) = self.positions.get_mut(record.identifier()) {
                    *position = at;
                }
            }
            self.revision += 1;
        }
    }
}
