//! The records on show: those that pass the search, the facets and the chosen view. Ticking goes by these.

use std::cell::Cell;
use std::rc::Rc;

use vitrine_harvest::Record;
use vitrine_publish::Badge;

use super::facets::Tallies;
use super::{Analysis, Facets, Finder, Sorting};
use crate::base::{Cached, Follower};
use crate::command::View;
use crate::list::OpenList;
use crate::platform::Platform;

pub(crate) struct Shown<P: Platform> {
    list: Rc<OpenList<P>>,
    analysis: Rc<Analysis<P>>,
    sorting: Rc<Sorting<P>>,
    finder: Rc<Finder<P>>,
    facets: Rc<Facets<P>>,
    view: Cell<View>,
    /// The position of the record that was last clicked, from which a range is ticked.
    anchor: Cell<Option<usize>>,
    positions: Cached<Inputs, (Rc<Vec<usize>>, Rc<Tallies>)>,
    totals: Cached<u32, Totals>,
    selected: Cached<Ticked, usize>,
    ticks: Cached<TickedOnShow, (usize, usize)>,
    filterings: Cell<u32>,
}

#[derive(PartialEq)]
struct Inputs {
    query: String,
    finder: u32,
    facets: u32,
    view: View,
    records: usize,
    analysis: u32,
    order: u32,
    ticks: Option<u32>,
}

#[derive(Clone, Copy)]
pub(crate) struct Totals {
    pub(crate) left_out: usize,
    pub(crate) badges: [(Badge, usize); Badge::ALL.len()],
}

#[derive(PartialEq)]
struct Ticked {
    selection: u32,
    analysis: u32,
}

#[derive(PartialEq)]
struct TickedOnShow {
    selection: u32,
    filterings: u32,
}

/// A new list ends the search.
impl<P: Platform> Follower for Shown<P> {
    /// The edition of the list's loading.
    type Inputs = u32;

    fn inputs(&self) -> u32 {
        self.list.read().editions.load
    }

    fn follow(self: &Rc<Self>, _: u32, _: u32) {
        self.search(String::new());
        self.finder.set_field(None);
        self.view.take();
        self.anchor.take();
    }
}

impl<P: Platform> Shown<P> {
    pub(crate) fn new(
        list: &Rc<OpenList<P>>,
        analysis: &Rc<Analysis<P>>,
        sorting: &Rc<Sorting<P>>,
        finder: &Rc<Finder<P>>,
        facets: &Rc<Facets<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            list: list.clone(),
            analysis: analysis.clone(),
            sorting: sorting.clone(),
            finder: finder.clone(),
            facets: facets.clone(),
            view: Cell::default(),
            anchor: Cell::default(),
            positions: Cached::default(),
            totals: Cached::default(),
            selected: Cached::default(),
            ticks: Cached::default(),
            filterings: Cell::default(),
        })
    }

    pub(crate) fn finder(&self) -> &Finder<P> {
        &self.finder
    }

    pub(crate) fn facets(&self) -> &Facets<P> {
        &self.facets
    }

    pub(crate) fn view(&self) -> View {
        self.view.get()
    }

    pub(crate) fn is_narrowed(&self) -> bool {
        self.view() != View::Listed || self.finder.has_query() || self.facets.narrows()
    }

    /// Whether the search has yet to reach some records.
    pub(crate) fn is_searching(&self) -> bool {
        self.finder.is_indexing()
            || self.finder.has_query()
                && self.analysis.results().index.indexed() < self.list.read().records().len()
    }

    /// The positions in the list of the records on show, in order.
    pub(crate) fn positions(&self) -> Rc<Vec<usize>> {
        self.narrowed().0
    }

    pub(crate) fn tallies(&self) -> Rc<Tallies> {
        self.narrowed().1
    }

    fn narrowed(&self) -> (Rc<Vec<usize>>, Rc<Tallies>) {
        let list = self.list.read();
        let inputs = Inputs {
            query: self.finder.query(),
            finder: self.finder.edition(),
            facets: self.facets.edition(),
            view: self.view(),
            records: list.records().len(),
            analysis: self.analysis.edition(),
            order: self.sorting.edition(),
            ticks: (self.view() == View::Ticked).then(|| list.selection.edition()),
        };
        self.positions.get(inputs, || {
            let (positions, tallies) = self.facets.narrow(self.filter());
            (Rc::new(positions), Rc::new(tallies))
        })
    }

    /// Where the record at this position stands among those on show. If it is not among them, where it would.
    pub(crate) fn place_of(&self, position: usize) -> Result<usize, usize> {
        let positions = self.positions();
        if self.sorting.order().is_empty() {
            positions.binary_search(&position)
        } else {
            positions
                .iter()
                .position(|other| *other == position)
                .ok_or(0)
        }
    }

    /// The records that are ticked, or with `or_shown` all those on show if none is.
    pub(crate) fn chosen(&self, or_shown: bool) -> Vec<Record> {
        let list = self.list.read();
        match Vec::from_iter(list.ticked_records().cloned()) {
            ticked if ticked.is_empty() && or_shown => self.records(),
            ticked => ticked,
        }
    }

    pub(crate) fn records(&self) -> Vec<Record> {
        let list = self.list.read();
        self.positions()
            .iter()
            .filter_map(|at| list.records().get(*at))
            .cloned()
            .collect()
    }

    pub(crate) fn totals(&self) -> Totals {
        self.totals.get(self.analysis.edition(), || {
            let results = self.analysis.results();
            let count = |badge| {
                results
                    .badges
                    .values
                    .iter()
                    .filter(|(badges, _)| badges.contains(badge))
                    .count()
            };
            Totals {
                left_out: results
                    .rule_sets
                    .values
                    .iter()
                    .filter(|rule_set| rule_set.is_none())
                    .count(),
                badges: Badge::ALL.map(|badge| (badge, count(badge))),
            }
        })
    }

    /// How many records are ticked and taken by a rule-set.
    pub(crate) fn selected(&self) -> usize {
        let (selection, results) = (&self.list.read().selection, self.analysis.results());
        self.selected.get(
            Ticked {
                selection: selection.edition(),
                analysis: self.analysis.edition(),
            },
            || {
                selection
                    .ticked()
                    .filter(|position| !results.is_left_out(*position))
                    .count()
            },
        )
    }

    pub(crate) fn search(&self, query: String) {
        self.analysis.set_searched(!query.is_empty());
        self.finder.set_query(query);
    }

    pub(crate) fn show_view(&self, view: View) {
        self.view.set(view);
    }

    /// Narrows to `view`, or widens again, and previews the first record that is then on show.
    pub(crate) fn toggle_view(&self, view: View) {
        self.search(String::new());
        self.facets.choose_nothing();
        self.view
            .update(|shown| if shown == view { View::Listed } else { view });
        self.preview(0);
    }

    pub(crate) fn preview(&self, at: usize) {
        if let Some(position) = self.positions().get(at) {
            self.list.set_current(*position);
        }
    }

    pub(crate) fn tick(&self, at: usize, is_ticked: bool, as_range: bool) {
        let positions = self.positions();
        let Some(&position) = positions.get(at) else {
            return;
        };
        let anchor = self.anchor.replace(Some(position)).filter(|_| as_range);
        let from = anchor
            .and_then(|anchor| positions.iter().position(|other| *other == anchor))
            .unwrap_or(at);
        self.list.tick(
            positions[from.min(at)..=from.max(at)].iter().copied(),
            is_ticked,
        );
        self.list.set_current(position);
    }

    pub(crate) fn select_all(&self) {
        self.list.tick(self.positions().iter().copied(), true);
        if !self.is_narrowed() {
            self.list.tick_arrivals_too();
        }
    }

    /// How many records are ticked, and how many of those are not on show.
    pub(crate) fn ticks(&self) -> (usize, usize) {
        let (positions, selection) = (self.positions(), &self.list.read().selection);
        self.ticks.get(
            TickedOnShow {
                selection: selection.edition(),
                filterings: self.filterings.get(),
            },
            || {
                let all = selection.ticked().count();
                (
                    all,
                    all - positions
                        .iter()
                        .filter(|position| selection.is_ticked(**position))
                        .count(),
                )
            },
        )
    }

    pub(crate) fn untick_unshown(&self) {
        let shown = Vec::from_iter(
            self.positions()
                .iter()
                .copied()
                .filter(|position| self.list.read().selection.is_ticked(*position)),
        );
        self.list.untick_all();
        self.list.tick(shown, true);
    }

    fn filter(&self) -> Vec<usize> {
        self.filterings.update(|times| times + 1);
        let (list, results, view) = (self.list.read(), self.analysis.results(), self.view());
        let found = self
            .finder
            .has_query()
            .then(|| self.finder.find(&results.index));
        let is_found = |position: &usize| {
            found
                .as_ref()
                .is_none_or(|found| found.get(*position) == Some(&true))
        };
        let is_in_view = |&position: &usize| match view {
            View::LeftOut => results.is_left_out(position),
            _ if results.is_left_out(position) => false,
            View::Listed => true,
            View::Ticked => list.selection.is_ticked(position),
            View::Badge(badge) => results.badges_of(position).contains(badge),
            View::Problem(kind) => results
                .problems
                .values
                .get(position)
                .is_some_and(|set| set.contains(kind)),
        };
        let order = self.sorting.order();
        (order
            .iter()
            .copied()
            .chain(order.len()..list.records().len()))
        .filter(is_in_view)
        .filter(is_found)
        .collect()
    }
}
