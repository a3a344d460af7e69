//! The order of the records, once the user has sorted them by a column of the table.

use std::cell::{Cell, RefCell};
use std::collections::BinaryHeap;
use std::fmt::Write;
use std::rc::Rc;

use vitrine_harvest::{Record, for_each_word};
use vitrine_publish::Mapper;
use vitrine_rules::Field;

use super::mapping::MapperEdition;
use super::{Analysis, Mapping};
use crate::base::{Context, Follower, Slices, Task};
use crate::command::TableColumn;
use crate::list::{OpenList, Sort};
use crate::platform::Platform;

/// Records between looks at the clock.
const STRIDE: usize = 64;

pub(crate) struct Sorting<P: Platform> {
    context: Rc<Context<P>>,
    list: Rc<OpenList<P>>,
    mapping: Rc<Mapping<P>>,
    analysis: Rc<Analysis<P>>,

    /// Positions in the list. Those that it lacks come after it, in their own order.
    order: RefCell<Rc<Vec<usize>>>,
    edition: Cell<u32>,

    task: Task,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Inputs {
    sort: Sort,
    positions: u32,
    arrivals: u32,
    mapper: MapperEdition,
    states: Option<u32>,
}

impl<P: Platform> Follower for Sorting<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let (sort, editions) = (self.sort(), self.list.read().editions);
        Inputs {
            sort,
            positions: editions.positions,
            arrivals: editions.arrivals,
            mapper: self.mapping.edition(),
            states: matches!(sort, Some((TableColumn::State, _))).then(|| self.analysis.edition()),
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        if (now.sort.is_none() || now.positions != before.positions) && !self.order().is_empty() {
            self.set_order(Vec::new());
        }
        let Some((column, is_reversed)) = now.sort else {
            return self.task.cancel();
        };
        let this = self.clone();
        self.task.start(&self.context, async move {
            this.set_order(this.sorted(column, is_reversed).await)
        });
    }
}

impl<P: Platform> Sorting<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        list: &Rc<OpenList<P>>,
        mapping: &Rc<Mapping<P>>,
        analysis: &Rc<Analysis<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            list: list.clone(),
            mapping: mapping.clone(),
            analysis: analysis.clone(),

            order: RefCell::default(),
            edition: Cell::default(),

            task: Task::default(),
        })
    }

    pub(crate) fn sort(&self) -> Sort {
        self.list.read().sort
    }

    pub(super) fn order(&self) -> Rc<Vec<usize>> {
        self.order.borrow().clone()
    }

    pub(super) fn edition(&self) -> u32 {
        self.edition.get()
    }

    fn set_order(&self, order: Vec<usize>) {
        self.order.replace(Rc::new(order));
        self.edition.update(|edition| edition + 1);
        self.context.changed();
    }

    /// A heap, since that can be filled and emptied in slices. Empty cells come first, where they are found.
    async fn sorted(&self, column: TableColumn, is_reversed: bool) -> Vec<usize> {
        let (mapper, records) = (self.mapping.mapper(), self.list.read().records().to_vec());
        let (mut heap, mut slices) = (BinaryHeap::new(), Slices::new(&self.context.platform));
        for (position, record) in records.iter().enumerate() {
            heap.push((self.key(&mapper, record, position, column), position));
            if position % STRIDE == 0 {
                slices.pause().await;
            }
        }
        let mut order = Vec::with_capacity(records.len());
        while let Some((_, position)) = heap.pop() {
            order.push(position);
            if order.len() % STRIDE == 0 {
                slices.pause().await;
            }
        }
        if !is_reversed {
            order.reverse();
        }
        order
    }

    fn key(
        &self,
        mapper: &Mapper,
        record: &Record,
        position: usize,
        column: TableColumn,
    ) -> String {
        let text = match column.field() {
            None => {
                return String::from_iter(
                    self.analysis
                        .results()
                        .badges_of(position)
                        .iter()
                        .map(|badge| char::from(badge as u8)),
                );
            }
            Some(Field::DATE) => {
                return mapper
                    .photo(record, None)
                    .and_then(|mapped| mapped.photo.date_taken)
                    .map(|date| date.text)
                    .unwrap_or_default();
            }
            Some(field) => mapper
                .value(record, field)
                .map(|value| value.text().to_owned())
                .unwrap_or_default(),
        };
        let mut key = String::new();
        for_each_word(
            &text[..text.floor_char_boundary(120)],
            &mut Vec::new(),
            |word| {
                // Photo 2 comes before Photo 10.
                let width = if word.iter().all(u8::is_ascii_digit) {
                    10
                } else {
                    0
                };
                let _ = write!(key, "{:0>width$} ", String::from_utf8_lossy(word));
            },
        );
        key
    }
}
