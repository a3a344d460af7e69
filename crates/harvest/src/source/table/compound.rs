//! Finds the rows that are pages of another row.

use std::collections::HashMap;

use vitrine_record::{Role, Table};

use super::row::{Row, comparable};

/// For each row, the position of the row of which it is a page.
pub(super) fn parents(table: &Table, rows: &[Row]) -> Vec<Option<usize>> {
    let mut parents = vec![None; rows.len()];
    if table.marks_pages {
        let mut last_item = None;
        for (at, row) in rows.iter().enumerate() {
            match row.cells.set() {
                "" => last_item = Some(at),
                _ => parents[at] = last_item,
            }
        }
    } else if rows
        .iter()
        .any(|row| row.values.first(Role::Parent).is_some())
    {
        by_identifiers(rows, &mut parents);
    } else {
        by_order(rows, &mut parents);
    }
    parents
}

/// A row whose parent is missing, is itself a page or is in the sheet twice stays a record of its own.
fn by_identifiers(rows: &[Row], parents: &mut [Option<usize>]) {
    let mut positions: HashMap<String, Option<usize>> = HashMap::new();
    for (at, row) in rows
        .iter()
        .enumerate()
        .filter(|(_, row)| row.values.first(Role::Parent).is_none())
    {
        if let Some(identifier) = row.values.first(Role::Identifier) {
            positions
                .entry(comparable(identifier))
                .and_modify(|known| *known = None)
                .or_insert(Some(at));
        }
    }
    for (row, parent) in rows.iter().zip(parents) {
        *parent = row
            .values
            .first(Role::Parent)
            .and_then(|name| *positions.get(&comparable(name))?);
    }
}

/// CONTENTdm's tab-delimited export does not say which rows are an object's pages. They have the numbers just before
/// its own, but so does the item before them. So only rows that lack all that describes the object are taken: any
/// other stays a record with its own description, and has the same marker either way.
fn by_order(rows: &[Row], parents: &mut [Option<usize>]) {
    let mut positions = HashMap::new();
    for (at, row) in rows.iter().enumerate() {
        positions.extend(
            row.contentdm
                .as_ref()
                .map(|item| ((item.alias.as_str(), item.pointer), at)),
        );
    }
    let is_described = |row: &Row| {
        [Role::Date, Role::Creator, Role::Subject]
            .into_iter()
            .any(|role| row.values.first(role).is_some())
    };
    for (at, object) in rows
        .iter()
        .enumerate()
        .filter(|(_, row)| row.is_compound_file() && is_described(row))
    {
        let Some(item) = &object.contentdm else {
            continue;
        };
        let before = (0..item.pointer)
            .rev()
            .map_while(|pointer| positions.get(&(item.alias.as_str(), pointer)));
        for page in before
            .take_while(|page| !rows[**page].is_compound_file() && !is_described(&rows[**page]))
        {
            parents[*page] = Some(at);
        }
    }
}
