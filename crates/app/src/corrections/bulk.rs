//! Changes to many records. Each waits for its turn, and is made as one action or not at all.

use std::cell::RefCell;
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_publish::PageOf;
use vitrine_publish::decided::{Decision, Deed};
use vitrine_rules::{Correction, Field, Misfit, Never, Value};

use super::{Corrections, Report};
use crate::base::{Failure, Slices};
use crate::platform::Platform;

/// A page holds its journal in memory.
pub(super) const MAX_AT_ONCE: usize = 500_000;

/// A value of a record or of one of its pages, and the text that this is to have.
#[derive(Clone)]
pub(crate) struct Change {
    pub(crate) record: Record,
    pub(crate) page: Option<PageOf>,
    pub(crate) value: Value,
    pub(crate) text: String,
    /// A page is to keep this text, which is its object's too, when the object's changes.
    pub(crate) insists: bool,
}

/// Gives the text that a value of this record is to have, if it is to change.
pub(super) type NewText<'a> = &'a dyn Fn(&Record, &Value) -> Option<String>;

/// A change to many records has this while it is worked out. Others wait, so that they are made in order.
struct Turn<'a, P: Platform>(&'a Corrections<P>);

impl<P: Platform> Drop for Turn<'_, P> {
    fn drop(&mut self) {
        self.0.turns_ended.update(|ended| ended + 1);
        self.0.context.changed();
    }
}

impl<P: Platform> Corrections<P> {
    /// Drops the correction of a line that has gone from each record of the list that has one.
    pub(crate) fn drop_strays(self: &Rc<Self>, line: Field) {
        self.in_turn(async move |this| {
            let (mapper, records) = (this.mapping.mapper(), this.list.read().records().to_vec());
            let (mut decisions, mut slices) = (Vec::new(), Slices::new(&this.context.platform));
            let is_it =
                |misfit: &Misfit| matches!(misfit, Misfit::Stray { field, .. } if *field == line);
            for record in records {
                if mapper.misfits(&record, None).iter().any(is_it) {
                    decisions.extend(this.decisions(&mapper, &record, |edits| edits.revert(&line)));
                }
                slices.pause().await;
            }
            let report = Report::Dropped {
                records: decisions.len(),
            };
            this.conclude(None, decisions, vec![report]);
        });
    }

    /// Gives each selected record this text. Tags are added to those that it has.
    pub(crate) fn correct_selected(self: &Rc<Self>, field: Field, text: String) {
        let records = self.shown.chosen(false);
        self.in_turn(async move |this| {
            let (mapper, refusal) = (this.mapping.mapper(), RefCell::new(None));
            let new_text = |record: &Record, value: &Value| match value.field {
                _ if value.field != field => None,
                // A colleague's reason stays, unless another is given.
                Field::Publish if !value.text().is_empty() && text == Never::default().text() => {
                    None
                }
                Field::TAGS if !value.text().is_empty() => {
                    Some(format!("{}; {text}", value.text())).filter(|_| !text.trim().is_empty())
                }
                _ => mapper
                    .checked_text(record, &field, &text)
                    .map_err(|own| refusal.replace(Some(own)))
                    .ok(),
            };
            match (
                this.changes(records, &new_text, false).await,
                refusal.take(),
            ) {
                (Err(reason), _) => this.report(Report::Refused(reason)),
                (_, Some(refusal)) => this.report(Report::Unfit(refusal)),
                (Ok((changes, _)), None) => this.apply(&changes, None, &|_| {}).await,
            }
        });
    }

    /// Does the work once all that was asked for earlier is done. Only opening another list calls it off.
    pub(super) fn in_turn(self: &Rc<Self>, work: impl AsyncFnOnce(&Rc<Self>) + 'static) {
        let (this, number) = (
            self.clone(),
            self.turns_taken.replace(self.turns_taken.get() + 1),
        );
        let list = self.list.read().editions.origin;
        self.context.spawn(async move {
            this.context
                .until(|| this.turns_ended.get() == number)
                .await;
            let _turn = Turn(&this);
            this.list_of_turn.set(list);
            if !this.reports_other_list() {
                work(&this).await;
            }
        });
    }

    /// The rules, the facets and the records of one list mean nothing for another.
    fn reports_other_list(&self) -> bool {
        let is_other = self.list.read().editions.origin != self.list_of_turn.get();
        if is_other {
            self.report(Report::Refused(Failure::OtherListOpened));
        }
        is_other
    }

    /// What `new_text` would change in these records, and how many of them have pages that could not be listed.
    /// It stops once those are too many to make.
    pub(super) async fn changes(
        &self,
        records: Vec<Record>,
        new_text: NewText<'_>,
        in_pages_too: bool,
    ) -> Result<(Vec<Change>, usize), Failure> {
        let records = self.list.with_details(records).await?;
        let compounds = self.mapping.compounds();
        if in_pages_too {
            compounds.classified().await;
        }
        let (pages, unlisted) = compounds
            .pages_of(if in_pages_too { &records } else { &[] })
            .await;
        let (mapper, mut slices, mut changes) = (
            self.mapping.mapper(),
            Slices::new(&self.context.platform),
            Vec::new(),
        );
        for record in records {
            let change = |page: Option<&PageOf>, value: Value| {
                let text = new_text(&record, &value).filter(|text| text.trim() != value.text())?;
                Some(Change {
                    record: record.clone(),
                    page: page.cloned(),
                    value,
                    text,
                    insists: false,
                })
            };
            let whole = mapper.values(&record);
            changes.extend(whole.iter().filter_map(|value| change(None, value.clone())));
            for page in pages
                .get(record.identifier())
                .into_iter()
                .flat_map(|pages| pages.iter())
            {
                // A page's title follows its object's, unless the change is in its own part.
                let own_part = Value {
                    by_rules: page.title.clone(),
                    corrected: None,
                    ..whole.first().cloned().unwrap_or_default()
                };
                let is_own = |value: &Value| match value.field {
                    Field::TITLE => {
                        value.corrected.is_some() || new_text(&record, &own_part).is_some()
                    }
                    _ => is_own_to_page(value, &whole),
                };
                let own = mapper
                    .values_on(&record, Some(page))
                    .into_iter()
                    .filter(is_own);
                changes.extend(own.filter_map(|value| change(Some(page), value)));
                slices.pause().await;
            }
            if changes.len() > MAX_AT_ONCE {
                break;
            }
            slices.pause().await;
        }
        Ok((changes, unlisted.len()))
    }

    pub(super) fn report(&self, report: Report) {
        self.forget_outcome();
        self.outcome.replace(vec![report]);
        self.context.changed();
    }

    /// Makes all the changes as one, or none of them. `file` is where they are from, and `complete` adds to each
    /// correction.
    pub(super) async fn apply(
        self: &Rc<Self>,
        changes: &[Change],
        file: Option<&str>,
        complete: &dyn Fn(&mut Correction),
    ) {
        if changes.len() > MAX_AT_ONCE {
            return self.report(Report::Refused(Failure::TooManyCorrections {
                limit: MAX_AT_ONCE,
            }));
        }
        let (mapper, mut decisions, mut slices) = (
            self.mapping.mapper(),
            Vec::new(),
            Slices::new(&self.context.platform),
        );
        for of_record in by_record(changes) {
            decisions.extend(self.decisions(&mapper, &of_record[0].record, |edits| {
                for Change {
                    page,
                    value,
                    text,
                    insists,
                    ..
                } in of_record
                {
                    edits.change_on(page.as_ref().map(|page| page.id), |edits| {
                        if *insists {
                            edits.insist(value, text);
                        } else {
                            edits.correct(value, text);
                        }
                        edits.corrections.get_mut(&value.field).map(complete);
                    });
                }
            }));
            slices.pause().await;
        }
        let report = Report::Corrected {
            values: changes.len(),
            records: records_in(changes),
        };
        self.conclude(file, decisions, vec![report]);
        self.keep_replaced(
            changes
                .iter()
                .map(|change| change.value.by_rules.clone())
                .collect(),
        );
    }

    pub(super) fn add_report(&self, report: Report) {
        self.outcome.borrow_mut().push(report);
    }

    fn conclude(&self, file: Option<&str>, decisions: Vec<Decision>, messages: Vec<Report>) {
        if self.reports_other_list() {
            return;
        }
        self.made.set(self.settings.decided().decide(
            Deed::Correct,
            file.unwrap_or(self.list.read().title()),
            decisions,
        ));
        self.outcome.replace(messages);
        self.context.changed();
    }
}

fn by_record(changes: &[Change]) -> impl Iterator<Item = &[Change]> {
    changes.chunk_by(|a, b| a.record.identifier() == b.record.identifier())
}

pub(super) fn records_in(changes: &[Change]) -> usize {
    by_record(changes).count()
}

/// Whether a page has this value for itself, and not from its object, whose values are `whole`.
pub(super) fn is_own_to_page(value: &Value, whole: &[Value]) -> bool {
    value.corrected.is_some()
        || whole
            .iter()
            .all(|other| other.field != value.field || other.text() != value.text())
}
