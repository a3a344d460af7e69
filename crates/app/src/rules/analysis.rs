//! What is worked out for every record in the background, in slices that never hold up a key.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;
use std::time::Duration;

use vitrine_flickr::PhotoId;
use vitrine_harvest::{Record, SearchIndex};
use vitrine_publish::{
    BadgeBasis, Badges, InventoryUnit, KnownTitles, Mapper, Marker, WithdrawnEntry,
};
use vitrine_rules::ProblemKind;

use super::fields::FieldCounts;
use super::mapping::{MapperEdition, Mapping, PictureCheck};
use super::matches::Matches;
use super::problems::{Gravity, RecordProblems, Stale};
use crate::base::{Context, Follower, Slices, Task};
use crate::list::{OpenList, Phase};
use crate::platform::Platform;
use crate::publish::{AccountList, Publisher};

/// Records between looks at the clock.
const STRIDE: usize = 32;
/// The key that caused the work is shown before the work starts.
const AFTER_A_FRAME: Duration = Duration::from_millis(40);

pub(crate) struct Analysis<P: Platform> {
    context: Rc<Context<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    publisher: Rc<Publisher<P>>,
    account: Rc<AccountList<P>>,
    results: RefCell<Results>,
    edition: Cell<u32>,
    /// The search index is wanted even while records are arriving.
    is_searched: Cell<bool>,

    followed_mapper: RefCell<Option<Rc<Mapper>>>,
    task: Task,
}

/// Each column has one value for each record so far, by position.
#[derive(Default)]
pub(crate) struct Results {
    /// The index of the rule-set that takes the record, if any does.
    pub(crate) rule_sets: Column<Option<u16>>,
    pub(crate) problems: Column<RecordProblems>,
    stale: Stale,
    /// Each with the record's first photo. Empty while nothing is known to be on Flickr.
    pub(crate) badges: Column<(Badges, Option<PhotoId>)>,
    markers: Column<Marker>,
    /// How many records have each kind of problem, as of the last time that all were checked.
    pub(crate) problem_counts: Option<Vec<(ProblemKind, usize)>>,
    /// Empty unless the list is known to be complete.
    pub(crate) withdrawn: Rc<Vec<WithdrawnEntry>>,
    pub(crate) fields: FieldCounts,
    /// `None` until a sheet's rows have been matched with the folder.
    pub(crate) matches: Option<Matches>,
    pub(crate) index: SearchIndex,
    pub(crate) is_checked: bool,
    /// Records have been given their details since. The old values serve until new ones are ready.
    is_index_stale: bool,
    are_fields_stale: bool,
}

/// While a column is being worked out again, its old values stay on show.
pub(crate) struct Column<T> {
    pub(crate) values: Vec<T>,
    up_to_date: usize,
}

/// Everything that the results depend on.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Inputs {
    positions: u32,
    arrivals: u32,
    details: u32,
    is_listed: bool,
    mapper: MapperEdition,
    pictures: u32,
    are_pictures_checked: bool,
    ledger: u32,
    account_list: u32,
    phase: Phase,
    is_searched: bool,
}

impl<P: Platform> Follower for Analysis<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let list = self.list.read();
        Inputs {
            positions: list.editions.positions,
            arrivals: list.editions.arrivals,
            details: list.editions.details,
            is_listed: list.status.is_listed(),
            mapper: self.mapping.edition(),
            pictures: list.editions.pictures,
            are_pictures_checked: self.mapping.picture_check() == PictureCheck::Made,
            ledger: self.publisher.status().ledger_edition,
            account_list: self.account.edition(),
            phase: list.status.phase,
            is_searched: self.is_searched.get(),
        }
    }

    /// Starts again on whatever a change has made stale.
    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        let results = &mut *self.results.borrow_mut();
        if now.positions != before.positions {
            *results = Results::default();
            self.edition.update(|edition| edition + 1);
        }
        let is_remapped = now.mapper != before.mapper || now.details != before.details;
        if now.details != before.details {
            (results.is_index_stale, results.are_fields_stale) = (true, true);
        }
        if is_remapped {
            results.rule_sets.up_to_date = 0;
        }
        let mapper = self.mapping.mapper();
        if let Some(earlier) = self
            .followed_mapper
            .replace(Some(mapper.clone()))
            .filter(|_| now.mapper != before.mapper)
        {
            results.stale.rules = results.stale.rules | mapper.changes_since(&earlier);
        }
        if now.details != before.details {
            results.stale = Stale::ALL;
        }
        let have_pictures_changed = now.pictures != before.pictures
            || now.are_pictures_checked != before.are_pictures_checked;
        let has_broken_off = now.phase != before.phase && now.phase == Phase::CutOff;
        if is_remapped || have_pictures_changed || has_broken_off {
            results.stale.own |= have_pictures_changed || has_broken_off;
            results.problems.up_to_date = 0;
        }
        if have_pictures_changed || now.arrivals != before.arrivals {
            results.matches = None;
        }
        if is_remapped || now.ledger != before.ledger || now.account_list != before.account_list {
            results.badges.up_to_date = 0;
        }
        results.is_checked &= results.problems.up_to_date == self.list.read().records().len();
        let this = self.clone();
        self.task
            .start(&self.context, async move { this.catch_up(now).await });
    }
}

impl<P: Platform> Analysis<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        list: &Rc<OpenList<P>>,
        mapping: &Rc<Mapping<P>>,
        publisher: &Rc<Publisher<P>>,
        account: &Rc<AccountList<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            list: list.clone(),
            mapping: mapping.clone(),
            publisher: publisher.clone(),
            account: account.clone(),
            results: RefCell::default(),
            edition: Cell::default(),
            is_searched: Cell::default(),

            followed_mapper: RefCell::default(),
            task: Task::default(),
        })
    }

    pub(crate) fn results(&self) -> Ref<'_, Results> {
        self.results.borrow()
    }

    /// Rises whenever a column has been brought up to date, or cleared.
    pub(crate) fn edition(&self) -> u32 {
        self.edition.get()
    }

    /// Whether a record with no photo is known to have none.
    pub(super) fn knows_flickr(&self) -> bool {
        self.account.known().is_some() || !self.results().badges.values.is_empty()
    }

    pub(super) fn set_searched(&self, is_searched: bool) {
        self.is_searched.set(is_searched);
    }

    async fn catch_up(&self, inputs: Inputs) {
        self.context.platform.sleep(AFTER_A_FRAME).await;
        let mapper = self.mapping.mapper();
        self.fill(|results| &mut results.rule_sets, &|_, record| {
            mapper.rule_set(record).map(|index| index as u16)
        })
        .await;
        if inputs.is_searched {
            self.build_index().await;
        }
        // The rest would only slow a harvest down.
        if inputs.phase == Phase::Loading && !inputs.is_listed {
            return;
        }
        self.match_with_folder().await;
        self.compare_with_ledger(&mapper).await;
        self.find_problems(&mapper).await;
        if self.results().are_fields_stale {
            let fields = RefCell::new(FieldCounts::default());
            self.visit_from(0, &|_, record| fields.borrow_mut().add(record))
                .await;
            self.update(|results| {
                (results.fields, results.are_fields_stale) = (fields.into_inner(), false)
            });
        }
        let counted = self.results().fields.records;
        self.visit_from(counted, &|_, record| {
            self.results.borrow_mut().fields.add(record)
        })
        .await;
        self.build_index().await;
    }

    async fn match_with_folder(&self) {
        let is_due = self.list.read().is_table() && self.results().matches.is_none();
        let Some(pictures) = self.list.pictures().filter(|_| is_due) else {
            return;
        };
        let matches = RefCell::new(Matches::default());
        self.visit_from(0, &|position, record| {
            matches
                .borrow_mut()
                .add(position, pictures.known_parts(record, 0))
        })
        .await;
        self.update(|results| {
            results.matches = Some(
                matches
                    .into_inner()
                    .finish(self.list.folder_of_sheet().as_deref()),
            )
        });
    }

    async fn compare_with_ledger(&self, mapper: &Mapper) {
        let holdings = self.account.known();
        let has_photos = holdings
            .as_ref()
            .is_some_and(|holdings| !holdings.photos.is_empty());
        let Some(session) = self
            .publisher
            .session()
            .filter(|session| has_photos || !session.ledger().is_empty())
        else {
            return self.update(|results| {
                results.badges = Column::default();
                results.withdrawn = Rc::default();
            });
        };
        let (hosts, albums) = (self.list.read().hosts(), KnownTitles::of(&session.ledger()));
        self.fill(|results| &mut results.markers, &|_, record| {
            Marker::of_record(record)
        })
        .await;
        self.fill(|results| &mut results.badges, &|position, record| {
            let marker = self.results().markers.values.get(position).copied();
            let marker = marker.unwrap_or_else(|| Marker::of_record(record));
            let parts = self
                .list
                .pictures()
                .filter(|_| has_photos)
                .map(|pictures| pictures.known_parts(record, 0));
            let pictures = Vec::from_iter(
                parts
                    .iter()
                    .flatten()
                    .map(|part| Marker::of(&part.identity)),
            );
            BadgeBasis {
                ledger: &session.ledger(),
                holdings: holdings.as_deref(),
                mapper,
                albums: &albums,
                hosts: &hosts,
            }
            .of(record, marker, &pictures)
        })
        .await;
        let list = self.list.read();
        self.update(|results| {
            let markers = &results.markers.values;
            let is_complete = list.status.is_complete() && markers.len() == list.records().len();
            let inventory = is_complete
                .then(|| list.inventory(InventoryUnit::Records, markers, &session.ledger()));
            let withdrawn = inventory.map(|inventory| inventory.withdrawn_from(&session.ledger()));
            results.withdrawn = Rc::new(withdrawn.unwrap_or_default());
        });
    }

    async fn find_problems(&self, mapper: &Mapper) {
        let stale = self.results().stale;
        self.fill(|results| &mut results.problems, &|position, record| {
            // A record whose details are on their way has no fault yet.
            let own = || {
                self.mapping
                    .own_problem(record)
                    .filter(|_| !record.is_outline() || !self.list.is_loading())
            };
            match self.results().problems.values.get(position) {
                Some(known) => known.renewed(mapper, record, stale, &own),
                None => RecordProblems::default().renewed(mapper, record, Stale::ALL, &own),
            }
        })
        .await;
        self.update(|results| {
            let listed = results
                .problems
                .values
                .iter()
                .enumerate()
                .filter(|(position, _)| !results.is_left_out(*position));
            results.problem_counts =
                Some(RecordProblems::count(listed.map(|(_, problems)| problems)));
            (results.stale, results.is_checked) = (Stale::default(), true);
        });
    }

    async fn build_index(&self) {
        if self.results().is_index_stale && self.results().index.indexed() > 0 {
            let index = RefCell::new(SearchIndex::default());
            self.visit_from(0, &|_, record| index.borrow_mut().add(record))
                .await;
            self.update(|results| results.index = index.into_inner());
        }
        self.results.borrow_mut().is_index_stale = false;
        let indexed = self.results().index.indexed();
        self.visit_from(indexed, &|_, record| {
            self.results.borrow_mut().index.add(record)
        })
        .await;
    }

    async fn fill<T>(
        &self,
        column: fn(&mut Results) -> &mut Column<T>,
        value: &dyn Fn(usize, &Record) -> T,
    ) {
        let from = column(&mut self.results.borrow_mut()).up_to_date;
        self.visit_from(from, &|position, record| {
            let value = value(position, record);
            column(&mut self.results.borrow_mut()).set(position, value);
        })
        .await;
    }

    /// Hands `visit` each record from the position `from` on, and then announces the new results.
    async fn visit_from(&self, from: usize, visit: &dyn Fn(usize, &Record)) {
        let (mut next, mut slices) = (from, Slices::new(&self.context.platform));
        while next < self.list.read().records().len() {
            for record in self.list.read().records()[next..].iter().take(STRIDE) {
                visit(next, record);
                next += 1;
            }
            slices.pause().await;
        }
        self.update(|_| {});
    }

    fn update(&self, change: impl FnOnce(&mut Results)) {
        change(&mut self.results.borrow_mut());
        self.edition.update(|edition| edition + 1);
        self.context.changed();
    }
}

impl Results {
    /// Whether every record has its present badges.
    pub(crate) fn is_compared(&self) -> bool {
        self.badges.up_to_date > 0 && self.badges.up_to_date == self.markers.values.len()
    }

    /// A record that has not been looked at yet is not left out.
    pub(crate) fn is_left_out(&self, position: usize) -> bool {
        self.rule_sets.values.get(position) == Some(&None)
    }

    /// Equal for records that have the same kinds.
    pub(crate) fn kinds_of_problem(&self, position: usize) -> u32 {
        self.problems
            .values
            .get(position)
            .map_or(0, RecordProblems::kinds)
    }

    pub(crate) fn gravity_of(&self, position: usize) -> Gravity {
        self.problems
            .values
            .get(position)
            .map(RecordProblems::gravity)
            .unwrap_or_default()
    }

    pub(crate) fn badges_of(&self, position: usize) -> Badges {
        self.badges
            .values
            .get(position)
            .map(|(badges, _)| *badges)
            .unwrap_or_default()
    }
}

impl<T> Column<T> {
    /// Positions are set in order, so this one is either known or the next.
    fn set(&mut self, position: usize, value: T) {
        match self.values.get_mut(position) {
            Some(old) => *old = value,
            None => self.values.push(value),
        }
        self.up_to_date = position + 1;
    }
}

impl<T> Default for Column<T> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            up_to_date: 0,
        }
    }
}
