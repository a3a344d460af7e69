//! The values that hold a sheet's rows back, and the user's say on each.

use std::collections::BTreeMap;
use std::rc::Rc;

use vitrine_harvest::CLOSED_BY;
use vitrine_journal::Value;
use vitrine_publish::decided::{Deed, Topic};

use super::OpenList;
use crate::platform::Platform;

/// A value of a column about access that is not known to mean open.
pub(crate) struct ClosingValue {
    pub(crate) field: String,
    /// In lower case. It is empty for an empty cell.
    pub(crate) value: String,
    pub(crate) records: usize,
    pub(crate) is_opened: bool,
}

impl<P: Platform> OpenList<P> {
    /// By column, and then by value.
    pub(crate) fn closing_values(&self) -> Rc<Vec<ClosingValue>> {
        let list = self.read();
        if !list.is_table() {
            return Rc::default();
        }
        self.closing_values.get(list.editions.listed(), || {
            let mut counts = BTreeMap::<_, usize>::new();
            let closed_by = list
                .records()
                .iter()
                .flat_map(|record| record.values(CLOSED_BY));
            for pair in closed_by.map(|text| text.split_once('\n').unwrap_or((text, ""))) {
                *counts.entry(pair).or_default() += 1;
            }
            let closing = |((field, value), records): ((&str, &str), usize)| {
                let pair = (field.to_owned(), value.to_owned());
                ClosingValue {
                    is_opened: list.reading.opened.contains(&pair),
                    field: pair.0,
                    value: pair.1,
                    records,
                }
            };
            Rc::new(counts.into_iter().map(closing).collect())
        })
    }

    pub(crate) fn open_value(&self, field: String, value: String, is_open: bool) {
        if let Some(sheet) = self.read().sheet().map(|sheet| sheet.id.clone()) {
            let topic = Topic::AccessValue {
                sheet,
                field,
                value,
            };
            self.describe(
                Deed::DescribeSheet,
                vec![(topic, Value::of(&is_open.then_some(true)))],
            );
        }
    }
}
