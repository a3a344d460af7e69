//! Rows that their author has set apart: hidden in a workbook, or begun with `#`.
//!
//! Each such row gets "yes" in a column of its own, which holds it back until the user lets it through.

use std::collections::HashSet;

use vitrine_record::{Column, Record, Role, Table, TableNote};

use crate::header::add_column;

/// Fields are made from these headings and are stored, so they cannot be reworded.
const HIDDEN: &str = "Hidden in the workbook";
const COMMENTED: &str = "Begins with a hash sign";

pub(crate) fn mark_hidden(table: &mut Table, rows: &mut [Record], hidden: &HashSet<usize>) {
    mark(table, rows, HIDDEN, |row| {
        row.identifier()
            .parse()
            .is_ok_and(|number| hidden.contains(&number))
    });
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
    // Then it is how the rows are numbered.
    if rows.iter().all(is_commented) {
        return;
    }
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
