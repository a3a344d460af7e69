//! The columns that say whether a row is for the public. Only a value that is known to mean so lets a row through.

use std::collections::{BTreeMap, BTreeSet};

use vitrine_record::{Column, Record, Role, Table, access_role, means_open};

use crate::source::describe::is_plainly_closed;

/// Columns with these in their names are left empty for an item that has no such thing.
const FILLED_WHERE_THEY_APPLY: [&str; 5] = ["embarg", "-lease", "condition", "note", "terms"];

pub(super) struct Gates<'a> {
    gates: Vec<Gate<'a>>,
    today: &'a str,
    opened: &'a BTreeSet<(String, String)>,
}

struct Gate<'a> {
    column: &'a Column,
    /// `None` for a column of terms of use, in which only a plain word closes a row.
    role: Option<Role>,
    /// An empty cell may mean that the row is not public.
    needs_a_value: bool,
}

impl<'a> Gates<'a> {
    /// `chosen` are the user's roles, and `opened` the fields and values that she has let through.
    pub(super) fn new(
        table: &'a Table,
        chosen: &BTreeMap<String, Role>,
        opened: &'a BTreeSet<(String, String)>,
        today: &'a str,
    ) -> Self {
        let is_gate = |role: &Role| matches!(role, Role::Public | Role::Restricted);
        let gate = |column: &'a Column| {
            let own = chosen.get(&column.field).copied().unwrap_or(column.guess);
            // A column that has another use, such as "Access rights", is a gate as well.
            let by_name = || access_role(&column.label, column.samples.iter().map(String::as_str));
            let role = Some(own)
                .filter(is_gate)
                .or_else(|| by_name().filter(|_| !is_gate(&column.guess)));
            let needs_a_value = own == Role::Public && needs_a_value(column, table);
            (role.is_some() || !is_gate(&column.guess)).then_some(Gate {
                column,
                role,
                needs_a_value,
            })
        };
        let may_close = |gate: &Gate| {
            gate.role.is_some() || is_plainly_closed(&gate.column.label, "restricted")
        };
        Self {
            gates: table
                .columns
                .iter()
                .filter_map(gate)
                .filter(may_close)
                .collect(),
            today,
            opened,
        }
    }

    /// Each field and value of the row that is not known to mean open. A page's empty cell follows its object.
    pub(super) fn closed_by(&self, row: &Record, is_page: bool) -> Vec<(String, String)> {
        let closed = |gate: &Gate| {
            let value = row.first(&[&gate.column.field]).unwrap_or_default();
            let is_open = match gate.role {
                _ if value.is_empty() => is_page || !gate.needs_a_value,
                Some(role) => means_open(role, value) || self.is_ended_embargo(gate.column, value),
                None => !is_plainly_closed(&gate.column.label, value),
            };
            (!is_open).then(|| (gate.column.field.clone(), value.to_lowercase()))
        };
        self.gates.iter().filter_map(closed).collect()
    }

    pub(super) fn lets_through(&self, closed_by: &[(String, String)]) -> bool {
        closed_by.iter().all(|value| self.opened.contains(value))
    }

    /// Only a bare date counts. One that is not written year first must be of an earlier year.
    fn is_ended_embargo(&self, column: &Column, value: &str) -> bool {
        let numbers = Vec::from_iter(
            value
                .split(['-', '/', '.', ' ', ':', 'T', 'Z'])
                .filter(|part| !part.is_empty()),
        );
        let year = numbers.iter().find(|number| number.len() == 4);
        let is_bare = numbers.iter().all(|number| number.parse::<u32>().is_ok());
        let has_ended = match numbers[..] {
            [year, month, day, ..] if [year.len(), month.len(), day.len()] == [4, 2, 2] => {
                [year, month, day].join("-").as_str() < self.today
            }
            _ => year.is_some_and(|year| *year < self.today.get(..4).unwrap_or_default()),
        };
        column.field.contains("embarg") && is_bare && has_ended
    }
}

/// What an empty cell means depends on the tool that the sheet is for.
fn needs_a_value(column: &Column, table: &Table) -> bool {
    let has = |start: &str| {
        table
            .columns
            .iter()
            .any(|other| other.field.starts_with(start))
    };
    match column.field.as_str() {
        // AtoM's default is a draft, and ArchivesSpace's is not to publish.
        "column:publicationstatus" | "column:publish" => true,
        // Islandora Workbench leaves it to the site, where the usual default is to publish.
        "column:published" if has("column:field-") => false,
        field
            if FILLED_WHERE_THEY_APPLY
                .iter()
                .any(|word| field.contains(word)) =>
        {
            false
        }
        // A column that nobody has filled in says nothing.
        _ => !column.samples.is_empty(),
    }
}
