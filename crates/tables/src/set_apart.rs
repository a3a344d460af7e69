//! What its author has set apart in a sheet: hidden in a workbook, begun with `#`, or put below a line that closes it.
//!
//! Each such row gets "yes" in a column of its own, which holds it back until the user lets it through.

use std::collections::HashSet;
use std::ops::Range;

use vitrine_record::{Column, Record, Role, Table, TableNote, begins_as_closed, says_closed};

use crate::header::add_column;

const HIDDEN: &str = Table::SET_APART[0];
const COMMENTED: &str = Table::SET_APART[1];
const BELOW: &str = Table::SET_APART[2];

pub(crate) fn mark_hidden(table: &mut Table, rows: &mut [Record], hidden: &HashSet<usize>) {
    mark(table, rows, HIDDEN, |row| {
        row.identifier()
            .parse()
            .is_ok_and(|number| hidden.contains(&number))
    });
}

/// A hidden column is not published unless the user says so. It may still tell which row and picture is meant.
pub(crate) fn leave_out_hidden(table: &mut Table, hidden: &[Range<usize>]) {
    for (at, column) in table.columns.iter_mut().enumerate() {
        let is_kept = matches!(
            column.guess,
            Role::Identifier
                | Role::Picture
                | Role::Link
                | Role::Pointer
                | Role::Parent
                | Role::Public
                | Role::Restricted
                | Role::Rights
                | Role::Approximate
        );
        if !is_kept && hidden.iter().any(|columns| columns.contains(&at)) {
            column.guess = Role::Unused;
        }
    }
}

/// A row with nothing but words such as "Restricted" in it heads all the rows that follow.
pub(crate) fn mark_below_dividers(table: &mut Table, rows: &mut [Record]) {
    let is_divider = |row: &Record| {
        let mut cells = row.described();
        matches!((cells.next(), cells.next()), (Some((_, text)), None) if begins_as_closed("access", text) || says_closed(text))
    };
    if let Some(first) = rows
        .iter()
        .position(is_divider)
        .filter(|_| table.columns.len() > 1)
    {
        mark(table, &mut rows[first..], BELOW, |_| true);
    }
}

/// Islandora Workbench skips such rows, so in its sheets they are left out. Elsewhere only a bare remark is.
pub(crate) fn take_remarks(table: &mut Table, rows: &mut Vec<Record>) {
    let first = table
        .columns
        .first()
        .map(|column| column.field.clone())
        .unwrap_or_default();
    let is_commented = |row: &Record| {
        row.first(&[&first])
            .is_some_and(|cell| cell.starts_with('#'))
    };

    let is_workbench = table
        .columns
        .iter()
        .any(|column| column.label.starts_with("field_"));
    let is_remark =
        |row: &mut Record| is_commented(row) && (is_workbench || row.described().count() == 1);
    let left_out = rows.extract_if(.., is_remark).count();
    table
        .notes
        .0
        .extend((left_out > 0).then_some(TableNote::Remarks { rows: left_out }));
    mark(table, rows, COMMENTED, is_commented);
}

fn mark(table: &mut Table, rows: &mut [Record], heading: &str, is_so: impl Fn(&Record) -> bool) {
    if !rows.iter().any(&is_so) {
        return;
    }
    add_column(&mut table.columns, heading);
    if let Some(Column {
        field,
        samples,
        guess,
        ..
    }) = table.columns.last_mut()
    {
        (*samples, *guess) = (vec!["yes".into()], Role::Restricted);
        for row in rows.iter_mut().filter(|row| is_so(row)) {
            *row = row.with([(field.as_str(), "yes")].into_iter());
        }
    }
}
