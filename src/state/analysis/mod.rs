//! What is worked out for every record in the background, and the records that are on show.

mod work;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use leptos::prelude::*;
use vitrine_flickr::Visibility;
use vitrine_harvest::{ImageError, SearchIndex};
use vitrine_publish::{Mapper, Mark, Marker};
use vitrine_rules::{Day, ProblemKind};

pub use self::work::missing_image;
use super::{Task, app};
use crate::browser::Browser;
use crate::browser::time::{self, Slices};

/// Which records the list shows.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum View {
    #[default]
    Listed,
    Ticked,
    Marked(Mark),
    Problem(ProblemKind),
    LeftOut,
}

#[derive(Clone, Default, PartialEq)]
pub struct FieldUse {
    /// How many records have it.
    pub filled: usize,
    pub samples: Vec<String>,
    last_record: usize,
}

/// One result for each record so far. While it is being redone, the old results stay on show.
#[derive(Clone)]
pub struct Column<T> {
    pub values: Vec<T>,
    done: usize,
}

#[derive(Clone, Copy)]
pub struct Analysis {
    pub mapper: Memo<Arc<Mapper>>,
    pub query: RwSignal<String>,
    pub view: RwSignal<View>,
    /// The positions that pass the view and the search.
    pub shown: Memo<Arc<Vec<u32>>>,
    pub rule_sets: RwSignal<Column<Option<u16>>>,
    /// A bit for each kind of problem.
    problems: RwSignal<Column<u32>>,
    /// How many records have each kind, once all have been checked.
    pub problem_counts: RwSignal<Option<Vec<(ProblemKind, usize)>>>,
    pub marks: RwSignal<Column<Mark>>,
    pub withdrawn: RwSignal<Vec<(Marker, String, Visibility)>>,
    pub fields: RwSignal<(usize, BTreeMap<String, FieldUse>)>,
    /// The records of which the repository says that they have no picture, once it has been asked.
    pub unfit: RwSignal<Option<Arc<HashMap<String, ImageError>>>>,
    index: RwSignal<SearchIndex>,
    worker: Task,
}

impl<T> Default for Column<T> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            done: 0,
        }
    }
}

impl Default for Analysis {
    fn default() -> Self {
        let mapper = |_: Option<&Arc<Mapper>>| {
            let alias = app()
                .listing
                .origin
                .read()
                .as_ref()
                .map(|origin| origin.alias().to_owned())
                .unwrap_or_default();
            let (year, month, day) = time::today();
            Arc::new(Mapper::new(
                &app().settings.get(),
                &alias,
                Day::new(year, month, day),
                app().publisher.is_public(),
            ))
        };
        Self {
            mapper: Memo::new_with_compare(mapper, |_, _| true),
            shown: Memo::new(|_| Arc::new(app().analysis.filter())),
            query: RwSignal::default(),
            view: RwSignal::default(),
            rule_sets: RwSignal::default(),
            problems: RwSignal::default(),
            problem_counts: RwSignal::default(),
            marks: RwSignal::default(),
            withdrawn: RwSignal::default(),
            fields: RwSignal::default(),
            unfit: RwSignal::default(),
            index: RwSignal::default(),
            worker: Task::default(),
        }
    }
}

impl Analysis {
    pub fn left_out(self) -> usize {
        self.rule_sets
            .read()
            .values
            .iter()
            .filter(|rule_set| rule_set.is_none())
            .count()
    }

    /// How many records are ticked and taken by a rule-set.
    pub fn selected(self) -> usize {
        let (ticks, rule_sets) = (app().listing.ticks.read(), self.rule_sets.read());
        ticks
            .iter()
            .enumerate()
            .filter(|(at, is_ticked)| **is_ticked && rule_sets.values.get(*at) != Some(&None))
            .count()
    }

    /// Whether the search has yet to reach some records.
    pub fn is_searching(self) -> bool {
        !self.query.read().trim().is_empty() && self.index.read().indexed() < app().listing.len()
    }

    /// Asks the repository what each record's pictures are, which takes a request or more for every thousand.
    pub async fn check_pictures(self) {
        let listing = app().listing;
        let Some(images) = listing.images.get_untracked() else {
            return;
        };
        let (records, mut unfit, mut slices) = (
            listing.catalogue.read_untracked().records().to_vec(),
            HashMap::new(),
            Slices::new(),
        );
        for record in records {
            let parts = images.parts(&Browser, &record, 0).await;
            if parts.iter().all(|part| part.source.is_err()) {
                unfit.extend(
                    parts.into_iter().find_map(|part| {
                        Some((record.identifier().to_owned(), part.source.err()?))
                    }),
                );
            }
            slices.pause().await;
        }
        self.problems.write_untracked().done = 0;
        self.unfit.set(Some(Arc::new(unfit)));
    }

    pub(super) fn clear_view(self) {
        self.query.set(String::new());
        self.view.set(View::Listed);
        self.unfit.set(None);
    }

    fn filter(self) -> Vec<u32> {
        let (listing, view, query) = (app().listing, self.view.get(), self.query.get());
        let found = (!query.trim().is_empty()).then(|| self.index.read().find(&query));
        let rule_sets = self.rule_sets.read();
        let all = 0..listing.len();
        let passes: Vec<bool> = match view {
            View::Listed | View::LeftOut => Vec::new(),
            View::Ticked => listing.ticks.get(),
            View::Marked(mark) => {
                let marks = self.marks.read();
                all.clone()
                    .map(|at| marks.values.get(at).copied().unwrap_or(Mark::New) == mark)
                    .collect()
            }
            View::Problem(kind) => self
                .problems
                .read()
                .values
                .iter()
                .map(|bits| bits & bit(kind) != 0)
                .collect(),
        };
        let is_in_view = |at: &usize| {
            let is_left_out = rule_sets.values.get(*at) == Some(&None);
            match view {
                View::Listed => !is_left_out,
                View::LeftOut => is_left_out,
                _ => !is_left_out && passes.get(*at) == Some(&true),
            }
        };
        let is_found = |at: &usize| {
            found
                .as_ref()
                .is_none_or(|found| found.get(*at) == Some(&true))
        };
        all.filter(is_in_view)
            .filter(is_found)
            .map(|at| at as u32)
            .collect()
    }
}

pub const KINDS: [ProblemKind; 16] = {
    use ProblemKind::*;
    [
        BrokenFilter,
        NoImage,
        NotAnImage,
        BrokenRule,
        InCopyright,
        LicenceConflict,
        NoTitle,
        UnreadDate,
        FutureDate,
        BadPlace,
        TooManyTags,
        TextTooLong,
        GarbledText,
        Undated,
        LicenceNotSet,
        ReservedTag,
    ]
};

fn bit(kind: ProblemKind) -> u32 {
    1 << kind as u32
}
