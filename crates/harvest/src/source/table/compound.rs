//! Finds the rows that are pages of another row, and those that are collections.

use std::collections::{HashMap, HashSet};

use vitrine_record::{Role, Table};
use vitrine_text::for_each_word;

use super::row::{Row, comparable};

/// The last words of the names of columns that say what kind of thing a row is.
const KIND_COLUMNS: [&str; 5] = ["model", "type", "level", "levelofdescription", "template"];
/// Kinds whose members are items with titles and rights of their own.
const COLLECTION_KINDS: &str = "collection subcollection collectionresource fonds subfonds series subseries \
    recordgroup recordgrp subgroup adminset sammlung bestand serie collectie reeks coleccion fondo collezione colecao";
/// In AtoM and Bulkrax a parent is named by these, whatever its own identifier is.
const NAMES_FOR_CHILDREN: [&str; 2] = ["column:legacyid", "column:source-identifier"];
/// A sheet could name two collections as each other's parents.
const DEEPEST: usize = 20;

/// The rows that stand for a collection and not for an object.
pub(super) struct Collections {
    rows: HashSet<usize>,
    by_identifier: HashMap<String, usize>,
}

impl Collections {
    /// Only a sheet that names parents has any.
    pub(super) fn among(rows: &[Row]) -> Self {
        let has_parents = rows
            .iter()
            .any(|row| row.values.first(Role::Parent).is_some());
        let found = HashSet::from_iter(
            (0..rows.len()).filter(|at| has_parents && is_collection(&rows[*at])),
        );
        let names = |at: &usize| {
            let (at, row) = (*at, &rows[*at]);
            let names = row
                .values
                .first(Role::Identifier)
                .into_iter()
                .chain(row.cells.first(&NAMES_FOR_CHILDREN));
            names.map(move |name| (comparable(name), at))
        };
        Self {
            by_identifier: found.iter().flat_map(names).collect(),
            rows: found,
        }
    }

    /// A collection that names a picture stays a record, since it may have been published.
    pub(super) fn is_only_that(&self, at: usize, rows: &[Row]) -> bool {
        self.rows.contains(&at) && rows[at].pictures.is_empty()
    }

    /// The collection that the row is in, the one that that is in, and so on.
    pub(super) fn above<'a, 'b>(
        &'a self,
        row: &Row,
        rows: &'a [Row<'b>],
    ) -> impl Iterator<Item = &'a Row<'b>> + use<'a, 'b> {
        let parent = move |row: &Row| {
            let at = self
                .by_identifier
                .get(&comparable(row.values.first(Role::Parent)?))?;
            Some(&rows[*at])
        };
        std::iter::successors(parent(row), move |row| parent(row)).take(DEEPEST)
    }
}

fn is_collection(row: &Row) -> bool {
    let is_of_kind = |field: &str| {
        field
            .rsplit([':', '-'])
            .next()
            .is_some_and(|last| KIND_COLUMNS.contains(&last))
            || field.ends_with("level-of-description")
    };
    // Islandora gives a book the model "Paged Content" and the type "Collection".
    let has_model = row
        .cells
        .fields()
        .any(|(field, _)| field.ends_with("model"));
    row.cells
        .fields()
        .filter(|(field, _)| is_of_kind(field) && (!has_model || field.ends_with("model")))
        .any(|(_, kind)| {
            let mut letters = Vec::new();
            // A kind may be given by its address.
            for_each_word(
                kind.rsplit(['/', '#', ':']).next().unwrap_or(kind),
                &mut Vec::new(),
                |word| letters.extend_from_slice(word),
            );
            COLLECTION_KINDS
                .split_ascii_whitespace()
                .any(|known| known.as_bytes() == letters)
        })
}

/// For each row, the position of the row of which it is a page.
pub(super) fn parents(
    table: &Table,
    rows: &[Row],
    collections: &Collections,
) -> Vec<Option<usize>> {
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
        by_identifiers(rows, collections, &mut parents);
    } else {
        by_order(rows, &mut parents);
    }
    parents
}

/// A row whose parent is missing, is itself a page or is in the sheet twice stays a record of its own.
fn by_identifiers(rows: &[Row], collections: &Collections, parents: &mut [Option<usize>]) {
    let mut positions: HashMap<String, Option<usize>> = HashMap::new();
    for (at, row) in rows.iter().enumerate().filter(|(at, row)| {
        !collections.rows.contains(at)
            && (row.values.first(Role::Parent).is_none()
                || collections.above(row, rows).next().is_some())
    }) {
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
