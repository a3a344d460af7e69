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
    /// Every row, by each name by which another may call it its parent.
    by_name: HashMap<String, usize>,
    /// ArchivesSpace names no parents, but numbers each row's depth. This has their positions, by the children's.
    by_depth: HashMap<usize, usize>,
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
        let mut by_name = HashMap::new();
        // A collection's name comes before another row's, and a name for children before an identifier.
        let (collections, others): (Vec<_>, Vec<_>) = (0..rows.len())
            .filter(|_| has_parents)
            .partition(|at| found.contains(at));
        for group in [others, collections] {
            let identifiers = group
                .iter()
                .map(|at| (rows[*at].values.first(Role::Identifier), *at));
            let for_children = group
                .iter()
                .map(|at| (rows[*at].cells.first(&NAMES_FOR_CHILDREN), *at));
            by_name.extend(
                identifiers
                    .chain(for_children)
                    .filter_map(|(name, at)| Some((comparable(name?), at))),
            );
        }
        Self {
            by_name,
            by_depth: parents_by_depth(rows),
            rows: found,
        }
    }

    /// A collection that names a picture stays a record, since it may have been published.
    pub(super) fn is_only_that(&self, at: usize, rows: &[Row]) -> bool {
        self.rows.contains(&at) && rows[at].pictures.is_empty()
    }

    /// The positions of the row's parent, of that one's, and so on, whether or not they are collections.
    pub(super) fn above(&self, at: usize, rows: &[Row]) -> Vec<usize> {
        let parent = |at: &usize| match rows[*at].values.first(Role::Parent) {
            Some(name) => self.by_name.get(&comparable(name)).copied(),
            None => self.by_depth.get(at).copied(),
        };
        std::iter::successors(parent(&at), parent)
            .take(DEEPEST)
            .collect()
    }
}

fn parents_by_depth(rows: &[Row]) -> HashMap<usize, usize> {
    let (mut parents, mut open) = (HashMap::new(), Vec::<(u32, usize)>::new());
    for (at, row) in rows.iter().enumerate() {
        if let Some(depth) = row
            .cells
            .first(&["column:hierarchy"])
            .and_then(|depth| depth.parse().ok())
        {
            open.retain(|(other, _)| *other < depth);
            parents.extend(open.last().map(|(_, parent)| (at, *parent)));
            open.push((depth, at));
        }
    }
    parents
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
                || collections
                    .above(*at, rows)
                    .first()
                    .is_some_and(|parent| collections.rows.contains(parent)))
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
