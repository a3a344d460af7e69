//! The columns that say whether a row is for the public. Only a value that is known to mean so lets a row through.

use std::collections::{BTreeMap, BTreeSet};

use vitrine_record::{
    Column, Record, Role, Table, access_role, begins_as_closed, could_mean_either, is_about_access,
    means_open, says_closed,
};

/// Columns with these in their names are left empty for an item that has no such thing.
const FILLED_WHERE_THEY_APPLY: [&str; 5] = ["embarg", "-lease", "condition", "note", "terms"];

const OPENING_DAYS: [&str; 3] = ["release", "availab", "until"];

pub(super) struct Gates<'a> {
    gates: Vec<Gate<'a>>,
    today: &'a str,
    opened: &'a BTreeSet<(String, String)>,
}

struct Gate<'a> {
    column: &'a Column,
    reading: Reading,
    /// An empty cell may mean that the row is not public.
    needs_a_value: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Reading {
    /// The column is about access, in the way that this role says.
    As(Role),
    /// It is about access, but nothing tells whether "yes" opens a row or closes it.
    EitherWay,
    /// It holds terms of use, which a first word such as "Restricted" makes a matter of access.
    Terms,
    /// It may give the day from which a row is open.
    OpeningDay,
    /// It is about something else, so only plain words close a row.
    Remarks,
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
            let samples = || column.samples.iter().map(String::as_str);
            let by_name = || access_role(&column.label, samples());
            let role = Some(own)
                .filter(is_gate)
                .or_else(|| by_name().filter(|_| !is_gate(&column.guess)));
            let is_unsure = !chosen.contains_key(&column.field)
                && !Table::SET_APART.contains(&column.label.as_str())
                && could_mean_either(&column.label, samples());
            let reading = match (role, own) {
                (Some(_), _) if is_unsure && is_gate(&own) => Reading::EitherWay,
                (Some(role), _) => Reading::As(role),
                // She has said that it is no such column.
                (None, _) if is_gate(&column.guess) => return None,
                // Hyrax says here who may see an item while an embargo lasts. Another column says whether it does.
                (None, _) if column.field.contains("during") => return None,
                (None, _) if is_about_access(&column.label) => Reading::Terms,

                (None, Role::Unused)
                    if OPENING_DAYS.iter().any(|word| column.field.contains(word)) =>
                {
                    Reading::OpeningDay
                }
                (None, Role::Unused | Role::Rights | Role::Description | Role::Line) => {
                    Reading::Remarks
                }
                (None, _) => return None,
            };
            let needs_a_value = reading == Reading::EitherWay
                || own == Role::Public && needs_a_value(column, table);
            Some(Gate {
                column,
                reading,
                needs_a_value,
            })
        };
        Self {
            gates: table.columns.iter().filter_map(gate).collect(),
            today,
            opened,
        }
    }

    /// Each field and value of the row that is not known to mean open. A page's empty cell follows its object.
    pub(super) fn closed_by(&self, row: &Record, is_page: bool) -> Vec<(String, String)> {
        let closed = |gate: &Gate| {
            let value = row.first(&[&gate.column.field]).unwrap_or_default();
            let is_open = match gate.reading {
                _ if value.is_empty() => is_page || !gate.needs_a_value,
                Reading::As(role) => {
                    means_open(role, value) || self.is_ended_embargo(gate.column, value)
                }
                Reading::EitherWay => false,
                Reading::Terms => {
                    !begins_as_closed(&gate.column.label, value) && !says_closed(value)
                }
                Reading::OpeningDay => self.has_passed(value) != Some(false) && !says_closed(value),
                Reading::Remarks => !says_closed(value),
            };
            (!is_open).then(|| (gate.column.field.clone(), value.to_lowercase()))
        };
        self.gates.iter().filter_map(closed).collect()
    }

    pub(super) fn lets_through(&self, closed_by: &[(String, String)]) -> bool {
        closed_by.iter().all(|value| self.opened.contains(value))
    }

    fn is_ended_embargo(&self, column: &Column, value: &str) -> bool {
        ["embarg", "closed-until", "restricted-until"]
            .iter()
            .any(|word| column.field.contains(word))
            && self.has_passed(value) == Some(true)
    }

    /// `None` unless it is a bare date. One that is not written year first must be of an earlier year.
    fn has_passed(&self, value: &str) -> Option<bool> {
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
        (is_bare && year.is_some()).then_some(has_ended)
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
