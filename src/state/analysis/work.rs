//! Goes through the records in slices that never hold up a key.

use std::sync::Arc;
use std::time::Duration;

use futures_util::FutureExt;
use leptos::prelude::*;
use vitrine_harvest::{Images, Record, SearchIndex};
use vitrine_publish::{Mapper, image_problem};
use vitrine_rules::Problem;

use super::{Analysis, Column, FieldUse, KINDS, bit};
use crate::browser::Browser;
use crate::browser::time::{self, Slices};
use crate::state::app;
use crate::state::loading::Phase;
use crate::words::shortened;

/// Records between looks at the clock.
const STRIDE: usize = 32;
const SAMPLES: usize = 3;
const AFTER_A_FRAME: Duration = Duration::from_millis(40);

impl Analysis {
    /// Starts again on whatever a change has made stale.
    pub fn keep_current(self) {
        let (listing, publisher) = (app().listing, app().publisher);
        let phase = Memo::new(move |_| listing.status.read().phase);
        let is_searched = Memo::new(move |_| !self.query.read().is_empty());
        Effect::new(move |before: Option<(u32, Arc<Mapper>, u32)>| {
            let now = (
                listing.edition.get(),
                self.mapper.get(),
                publisher.ledger_edition.get(),
            );
            listing.catalogue.track();
            listing.images.track();
            self.unfit.track();
            let (edition, mapper, ledger) = before.unwrap_or_else(|| now.clone());
            if edition != now.0 {
                self.rule_sets.set(Column::default());
                self.problems.set(Column::default());
                self.marks.set(Column::default());
                self.fields.set(Default::default());
                self.index.set(SearchIndex::default());
                self.withdrawn.set(Vec::new());
            }
            if !Arc::ptr_eq(&mapper, &now.1) {
                self.rule_sets.write_untracked().done = 0;
                self.problems.write_untracked().done = 0;
            }
            if !Arc::ptr_eq(&mapper, &now.1) || ledger != now.2 {
                self.marks.write_untracked().done = 0;
            }
            let (mapper, is_loading, is_searched) = (
                now.1.clone(),
                phase.get() == Phase::Loading,
                is_searched.get(),
            );
            self.worker
                .start(self.work(mapper, is_loading, is_searched));
            now
        });
    }

    async fn work(self, mapper: Arc<Mapper>, is_loading: bool, is_searched: bool) {
        let listing = app().listing;
        if self.problems.read_untracked().done < untrack(|| listing.len()) {
            self.problem_counts.set(None);
        }
        // The key that caused this is shown first.
        time::sleep(AFTER_A_FRAME).await;
        fill(self.rule_sets, &|record| {
            mapper.rule_set(record).map(|index| index as u16)
        })
        .await;
        if is_searched {
            self.build_index().await;
        }
        // The rest would only slow a harvest down.
        if is_loading {
            return;
        }
        if let Some(session) = app()
            .publisher
            .session()
            .filter(|session| !session.ledger().is_empty())
        {
            let hosts = listing.hosts();
            fill(self.marks, &|record| {
                session.ledger().mark(record, &mapper, &hosts)
            })
            .await;
            let origin = listing
                .origin
                .get_untracked()
                .filter(|_| listing.status.read_untracked().is_current);
            let withdrawn = origin.map(|origin| {
                session.ledger().withdrawn(
                    origin.alias(),
                    &hosts,
                    listing.catalogue.read_untracked().records(),
                )
            });
            self.withdrawn.set(withdrawn.unwrap_or_default());
        } else if !self.marks.read_untracked().values.is_empty() {
            self.marks.set(Column::default());
            self.withdrawn.set(Vec::new());
        }
        let images = listing.images.get_untracked();
        fill(self.problems, &|record| {
            problems(record, &mapper, images.as_deref())
        })
        .await;
        let problems = self.problems.read_untracked().values.clone();
        let counted = KINDS.into_iter().map(|kind| {
            (
                kind,
                problems
                    .iter()
                    .filter(|bits| *bits & bit(kind) != 0)
                    .count(),
            )
        });
        self.problem_counts
            .set(Some(counted.filter(|(_, count)| *count > 0).collect()));
        self.count_fields().await;
        self.build_index().await;
    }

    async fn build_index(self) {
        let from = self.index.read_untracked().indexed();
        each_from(from, &mut |_, records| {
            let mut index = self.index.write_untracked();
            records.iter().for_each(|record| index.add(record));
        })
        .await;
        self.index.notify();
    }

    async fn count_fields(self) {
        let from = self.fields.read_untracked().0;
        let has_counted = each_from(from, &mut |at, records| {
            let (done, fields) = &mut *self.fields.write_untracked();
            for (number, record) in (at + 1..).zip(records) {
                for (name, value) in record.fields() {
                    if !fields.contains_key(name) {
                        fields.insert(name.to_owned(), FieldUse::default());
                    }
                    if let Some(field) = fields.get_mut(name) {
                        field.note(number, value);
                    }
                }
                *done = number;
            }
        })
        .await;
        if has_counted {
            self.fields.notify();
        }
    }
}

impl FieldUse {
    fn note(&mut self, record: usize, value: &str) {
        self.filled += usize::from(std::mem::replace(&mut self.last_record, record) != record);
        // A field that always says the same would otherwise be compared to the end.
        if self.samples.len() < SAMPLES && self.filled < 200 {
            let sample = shortened(value, 80);
            if !self.samples.contains(&sample) {
                self.samples.push(sample);
            }
        }
    }
}

fn problems(record: &Record, mapper: &Mapper, images: Option<&Images>) -> u32 {
    let Some(mapped) = mapper.photo(record, None) else {
        return 0;
    };
    let kinds = mapped.problems.iter().map(|problem| problem.kind);
    kinds
        .chain(
            images
                .and_then(|images| missing_image(record, images))
                .map(|problem| problem.kind),
        )
        .fold(0, |bits, kind| bits | bit(kind))
}

/// What can be told about a record's image without asking its server again.
pub fn missing_image(record: &Record, images: &Images) -> Option<Problem> {
    let told = app()
        .analysis
        .unfit
        .read_untracked()
        .as_ref()
        .and_then(|unfit| unfit.get(record.identifier()).cloned());
    let error = told.or_else(|| {
        // Only an item with a thumbnail can have an image server to ask, so this sends nothing.
        let parts = images
            .thumbnail(record, false)
            .is_none()
            .then(|| images.parts(&Browser, record, 0).now_or_never());
        parts??.into_iter().next()?.source.err()
    })?;
    Some(image_problem(&error))
}

async fn fill<T: Send + Sync + 'static>(column: RwSignal<Column<T>>, value: &dyn Fn(&Record) -> T) {
    let from = column.read_untracked().done;
    let has_changed = each_from(from, &mut |at, records| {
        let mut column = column.write_untracked();
        let stale = at..column.values.len().min(at + records.len());
        column.values.splice(stale, records.iter().map(value));
        column.done = at + records.len();
    })
    .await;
    if has_changed {
        column.notify();
    }
}

/// Hands the records from position `at` on to `visit`, a few at a time. Tells whether there were any.
async fn each_from(from: usize, visit: &mut dyn FnMut(usize, &[Record])) -> bool {
    let (catalogue, mut slices) = (app().listing.catalogue, Slices::new());
    for at in (from..).step_by(STRIDE) {
        {
            let catalogue = catalogue.read_untracked();
            match catalogue
                .records()
                .get(at..)
                .filter(|rest| !rest.is_empty())
            {
                Some(rest) => visit(at, &rest[..rest.len().min(STRIDE)]),
                None => return at > from,
            }
            if at + STRIDE >= catalogue.records().len() {
                break;
            }
        }
        slices.pause().await;
    }
    true
}
