//! Facets: the open list counted by a field or a state, and narrowed to the values that the user chooses.

mod clusters;
mod values;

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_rules::ProblemKind;

pub(crate) use self::clusters::{Cluster, clusters};
pub(crate) use self::values::{FacetValues, is_prose, items};
use super::{Analysis, CorrectedRecords, Mapping};
use crate::base::{Context, Follower, Slices, Task};
use crate::command::{Facet, FacetValue};
use crate::platform::Platform;

pub(crate) struct Facets<P: Platform> {
    context: Rc<Context<P>>,
    mapping: Rc<Mapping<P>>,
    analysis: Rc<Analysis<P>>,
    corrected: Rc<CorrectedRecords<P>>,
    open: RefCell<Vec<OpenFacet>>,
    /// Rises when a facet's values or the choice among them change.
    edition: Cell<u32>,
    task: Task,
}

pub(crate) struct OpenFacet {
    pub(crate) facet: Facet,
    pub(crate) chosen: Vec<FacetValue>,
    pub(crate) values: Rc<FacetValues>,
    /// `None` until its values have been found.
    made_for: Option<Basis>,
}

/// For each open facet, the ids of its values with their counts, the commonest first. A facet counts the records that
/// the others let through, so that a second value of it can still be chosen.
pub(crate) type Tallies = Vec<Vec<(u32, u32)>>;

/// The editions on which a facet's values rest.
type Basis = [u32; 4];

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Inputs {
    origin: u32,
    positions: u32,
    bases: Vec<(Facet, Basis)>,
}

impl<P: Platform> Follower for Facets<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let editions = self.mapping.list.read().editions;
        let bases = self
            .open()
            .iter()
            .map(|open| (open.facet.clone(), self.basis(&open.facet)))
            .collect();
        Inputs {
            origin: editions.origin,
            positions: editions.positions,
            bases,
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        if now.origin != before.origin {
            self.change(Vec::clear);
        } else if now.positions != before.positions {
            self.change(|all| {
                all.iter_mut()
                    .for_each(|open| (open.values, open.made_for) = Default::default())
            });
        }
        let this = self.clone();
        self.task.start(&self.context, async move {
            for (facet, basis) in now.bases {
                if this
                    .open()
                    .iter()
                    .any(|open| open.facet == facet && open.made_for != Some(basis))
                {
                    let values = Rc::new(this.values_of(&facet).await);
                    this.change_one(&facet, |open| {
                        (open.values, open.made_for) = (values, Some(basis))
                    });
                }
            }
        });
    }
}

impl OpenFacet {
    pub(crate) fn is_counted(&self) -> bool {
        self.made_for.is_some()
    }
}

impl<P: Platform> Facets<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        mapping: &Rc<Mapping<P>>,
        analysis: &Rc<Analysis<P>>,
        corrected: &Rc<CorrectedRecords<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            mapping: mapping.clone(),
            analysis: analysis.clone(),
            corrected: corrected.clone(),
            open: RefCell::default(),
            edition: Cell::default(),
            task: Task::default(),
        })
    }

    pub(crate) fn open(&self) -> Ref<'_, Vec<OpenFacet>> {
        self.open.borrow()
    }

    pub(super) fn edition(&self) -> u32 {
        self.edition.get()
    }

    pub(super) fn narrows(&self) -> bool {
        self.open().iter().any(|open| !open.chosen.is_empty())
    }

    pub(crate) fn add(&self, facet: Facet) {
        if self.open().iter().all(|open| open.facet != facet) {
            self.change(|all| {
                all.insert(
                    0,
                    OpenFacet {
                        facet,
                        chosen: Vec::new(),
                        values: Rc::default(),
                        made_for: None,
                    },
                )
            });
        }
    }

    pub(crate) fn close(&self, facet: &Facet) {
        self.change(|all| all.retain(|open| open.facet != *facet));
    }

    pub(crate) fn choose(&self, facet: &Facet, value: FacetValue, is_chosen: bool) {
        self.change_one(facet, |open| {
            open.chosen.retain(|other| *other != value);
            open.chosen.extend(is_chosen.then_some(value));
        });
    }

    pub(super) fn choose_nothing(&self) {
        self.change(|all| all.iter_mut().for_each(|open| open.chosen.clear()));
    }

    /// Those of these records that have a chosen value of every facet, and the facets' counts among them.
    pub(super) fn narrow(&self, mut positions: Vec<usize>) -> (Vec<usize>, Tallies) {
        let open = self.open();
        let chosen = Vec::from_iter(open.iter().map(|own| {
            Vec::from_iter(
                own.chosen
                    .iter()
                    .filter_map(|value| own.values.id_of(value)),
            )
        }));
        let mut counts =
            Vec::from_iter(open.iter().map(|own| vec![0_u32; own.values.values.len()]));
        positions.retain(|&position| {
            let rejects = |at: &usize| {
                let has_chosen = open[*at]
                    .values
                    .of_record(position)
                    .iter()
                    .any(|id| chosen[*at].contains(id));
                !open[*at].chosen.is_empty() && !has_chosen
            };
            let mut rejecting = (0..open.len()).filter(rejects);
            let counting = match (rejecting.next(), rejecting.next()) {
                (None, _) => 0..open.len(),
                (Some(only), None) => only..only + 1,
                _ => return false,
            };
            for at in counting.clone() {
                open[at]
                    .values
                    .of_record(position)
                    .iter()
                    .for_each(|id| counts[at][*id as usize] += 1);
            }
            counting.into_iter().all(|at| !rejects(&at))
        });
        (
            positions,
            counts
                .iter()
                .map(|counts| commonest_first(counts))
                .collect(),
        )
    }

    /// The values of the whole list, as corrected.
    pub(crate) async fn values_of(&self, facet: &Facet) -> FacetValues {
        let (records, corrected) = (
            self.mapping.list.read().records().to_vec(),
            self.corrected.all(),
        );
        let (mut values, mut slices) =
            (FacetValues::default(), Slices::new(&self.context.platform));
        let is_prose = matches!(facet, Facet::Field(name) if is_prose(name));
        for (position, record) in records.iter().enumerate() {
            let corrected = corrected.get(&position).map(|corrected| &corrected.record);
            match facet {
                _ if record.is_outline() && *facet != Facet::State => {
                    values.add(FacetValue::Unknown)
                }
                Facet::Field(name) => {
                    let own = corrected.unwrap_or(record).values(name);
                    own.flat_map(|value| items(value, is_prose))
                        .for_each(|item| values.add_text(item));
                }
                Facet::Corrected if corrected.is_some() => values.add(FacetValue::Yes),
                Facet::Corrected => {}
                _ => self.add_state(&mut values, facet, position, record),
            }
            values.end_record();
            slices.pause_at(position).await;
        }
        values
    }

    fn add_state(&self, values: &mut FacetValues, facet: &Facet, position: usize, record: &Record) {
        let results = self.analysis.results();
        match (facet, results.problems.values.get(position)) {
            (Facet::Decade, Some(checked)) => checked
                .year()
                .into_iter()
                .for_each(|year| values.add(FacetValue::Decade(year / 10 * 10))),
            (Facet::Problem, Some(checked)) => {
                let kinds = ProblemKind::ALL
                    .iter()
                    .filter(|kind| checked.contains(**kind));
                kinds.for_each(|kind| values.add(FacetValue::Problem(*kind)));
            }
            (Facet::State, _) if self.analysis.knows_flickr() => results
                .badges_of(position)
                .iter()
                .for_each(|badge| values.add(FacetValue::State(badge))),
            (Facet::Compound, _) => values.add(match self.mapping.compounds().has_pages(record) {
                Some(true) => FacetValue::Yes,
                Some(false) => FacetValue::None,
                None => FacetValue::Unknown,
            }),
            _ => values.add(FacetValue::Unknown),
        }
    }

    fn basis(&self, facet: &Facet) -> Basis {
        let editions = self.mapping.list.read().editions;
        let own = match facet {
            Facet::Field(_) | Facet::Corrected => self.corrected.edition(),
            Facet::Compound => self.mapping.compounds().edition(),
            Facet::Decade | Facet::Problem | Facet::State => self.analysis.edition(),
        };
        [editions.positions, editions.arrivals, editions.details, own]
    }

    fn change_one(&self, facet: &Facet, change: impl FnOnce(&mut OpenFacet)) {
        self.change(|all| _ = all.iter_mut().find(|open| open.facet == *facet).map(change));
    }

    fn change(&self, change: impl FnOnce(&mut Vec<OpenFacet>)) {
        change(&mut self.open.borrow_mut());
        self.edition.update(|edition| edition + 1);
        self.context.changed();
    }
}

fn commonest_first(counts: &[u32]) -> Vec<(u32, u32)> {
    let mut tally = Vec::from_iter(
        (0..)
            .zip(counts.iter().copied())
            .filter(|(_, count)| *count > 0),
    );
    tally.sort_unstable_by_key(|(id, count)| (std::cmp::Reverse(*count), *id));
    tally
}
