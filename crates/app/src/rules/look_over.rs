//! The order in which the photos are looked over: the ticked records, or else those on show, the worst problems first.

use std::cell::{Cell, Ref, RefCell};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use vitrine_sort::Arrange;

use super::{Analysis, Gravity, Shown};
use crate::base::{Follower, Navigation};
use crate::command::{Preference, Screen};
use crate::list::OpenList;
use crate::platform::Platform;

pub(crate) struct LookOver<P: Platform> {
    navigation: Rc<Navigation<P>>,
    list: Rc<OpenList<P>>,
    analysis: Rc<Analysis<P>>,
    shown: Rc<Shown<P>>,
    /// Positions in the list. It stays as it is while she corrects and unticks, so that nothing moves under her hand.
    order: RefCell<Vec<usize>>,
    /// Every record had been checked when the order was made.
    is_final: Cell<bool>,
    /// She has chosen the previewed record, so it stays on show when the order is made.
    stays: Cell<bool>,
    /// She came by a record that is not ticked, so the others on show are its neighbours.
    takes_in_all: Cell<bool>,
    /// How many came first for their problems.
    troubled: Cell<usize>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Inputs {
    screen: Screen,
    positions: u32,
    arrivals: u32,
    is_checked: bool,
}

impl<P: Platform> Follower for LookOver<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let editions = self.list.read().editions;
        Inputs {
            screen: self.navigation.screen(),
            positions: editions.positions,
            arrivals: editions.arrivals,
            is_checked: self.analysis.results().is_checked,
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        if now.screen != before.screen && now.screen != Screen::LookOver {
            // She comes back from the rules, or from Publish, to the record that she left.
            self.stays
                .set(now.screen != Screen::Collections && !self.order.borrow().is_empty());
            self.takes_in_all.update(|all| all && self.stays.get());
        }
        let is_other_list = (now.positions, now.arrivals) != (before.positions, before.arrivals);
        if now.screen == Screen::LookOver
            && (before.screen != now.screen || is_other_list || !self.is_final.get())
        {
            self.arrange();
            self.is_final.set(now.is_checked);
        }
    }
}

impl<P: Platform> LookOver<P> {
    pub(crate) fn new(
        navigation: &Rc<Navigation<P>>,
        list: &Rc<OpenList<P>>,
        analysis: &Rc<Analysis<P>>,
        shown: &Rc<Shown<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            navigation: navigation.clone(),
            list: list.clone(),
            analysis: analysis.clone(),
            shown: shown.clone(),
            order: RefCell::default(),
            is_final: Cell::default(),
            stays: Cell::default(),
            takes_in_all: Cell::default(),
            troubled: Cell::default(),
        })
    }

    pub(crate) fn order(&self) -> Ref<'_, Vec<usize>> {
        self.order.borrow()
    }

    /// Where the previewed record stands in the order.
    pub(crate) fn place(&self) -> Option<usize> {
        let current = self.list.read().selection.current;
        self.order()
            .iter()
            .position(|position| *position == current)
    }

    pub(crate) fn troubled(&self) -> usize {
        self.troubled.get()
    }

    /// The user has picked the previewed record from the list.
    pub(crate) fn begin_at_previewed(&self) {
        let selection = &self.list.read().selection;
        self.takes_in_all
            .set(!selection.is_ticked(selection.current));
        self.stays.set(true);
    }

    pub(crate) fn go_to(&self, place: usize) {
        if let Some(position) = self.order().get(place) {
            self.list.set_current(*position);
            self.stays.set(true);
        }
    }

    pub(crate) fn tick(&self, is_ticked: bool) {
        let current = self.list.read().selection.current;
        if self.place().is_some() && current < self.list.read().records().len() {
            self.list.tick([current], is_ticked);
            self.stays.set(true);
        }
    }

    fn arrange(&self) {
        let positions = {
            let selection = &self.list.read().selection;
            let mut ticked = Vec::from_iter(selection.ticked());
            if ticked.is_empty() || self.takes_in_all.get() {
                self.shown.positions().to_vec()
            } else {
                if let Err(at) = ticked.binary_search(&selection.current)
                    && self.stays.get()
                {
                    ticked.insert(at, selection.current);
                }
                ticked
            }
        };
        let (results, mut alike) = (self.analysis.results(), BTreeMap::<_, Vec<usize>>::new());
        for position in positions {
            alike
                .entry(results.kinds_of_problem(position))
                .or_default()
                .push(position);
        }
        // A warning that most records share must not bury a rare one.
        let mut alike = Vec::from_iter(alike.into_values());
        alike.arrange_by_key(|alike| (Reverse(results.gravity_of(alike[0])), alike.len()));
        let troubled = alike
            .iter()
            .filter(|alike| results.gravity_of(alike[0]) != Gravity::None);
        self.troubled.set(troubled.map(Vec::len).sum());
        let order = alike.concat();
        if !order.is_empty() && !self.navigation.is_on(Preference::HasLookedOver) {
            self.navigation.prefer(Preference::HasLookedOver, true);
        }
        self.order.replace(order);
        if let Some(first) = self
            .order()
            .first()
            .filter(|_| !self.stays.get() || self.place().is_none())
        {
            self.list.set_current(*first);
        }
    }
}
