//! No top-level modules of a crate use each other in a circle.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::imports::{Imports, imports};
use crate::{files_in, workspace};

#[test]
fn no_crate_has_a_circle_of_modules() {
    let crates = workspace().join("crates").read_dir().unwrap();
    let folders = crates
        .map(|entry| format!("crates/{}/src", entry.unwrap().file_name().display()))
        .chain(["src".to_owned()])
        .filter(|folder| workspace().join(folder).is_dir());
    let folders = Vec::from_iter(folders);
    assert!(folders.len() > 1, "no crates were found");

    let mut found = Vec::new();
    for folder in folders {
        let circles = circles(&imports(&files_in(&workspace().join(&folder))));
        found.extend(circles.iter().map(|circle| format!("{folder}: {circle}")));
    }
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}

#[test]
fn a_circle_is_named_with_the_files_that_make_it() {
    let files = [
        ("lib.rs", ""),
        ("a.rs", "use crate::b::B;"),
        ("b/inner.rs", "use crate::c::C;"),
        ("c.rs", "use crate::{a::A, d::D};"),
        ("d.rs", ""),
    ];
    assert_eq!(
        circles_in(&files),
        ["a (a.rs) -> b (b/inner.rs) -> c (c.rs) -> a"]
    );
}

#[test]
fn every_way_of_naming_a_module_closes_a_circle() {
    for (file, text) in [
        ("b.rs", "use crate::a;"),
        ("b.rs", "use crate::{c, a::{self, A},};"),
        ("b.rs", "use crate::A;"),
        ("b.rs", "use crate::Renamed;"),
        ("b.rs", "use crate::*;"),
        ("b.rs", "use super::a::A;"),
        ("b/mod.rs", "use super::A;"),
        ("b/inner.rs", "use super::super::A;"),
        ("b.rs", "mod inner { use super::super::A; }"),
        ("b.rs", "fn f() -> Vec<crate::A> { Vec::new() }"),
        ("b.rs", "fn f() { view! { <p>{crate::a::text()}</p> } }"),
    ] {
        assert_eq!(circles_with(file, text).len(), 1, "{file}: {text}");
    }
}

#[test]
fn what_only_looks_like_an_import_closes_no_circle() {
    for (file, text) in [
        ("b.rs", "/// See [`crate::A`].\nstruct B; // crate::a"),
        ("b.rs", "const TEXT: &str = \"use crate::a;\";"),
        ("b.rs", "pub(crate) use other::a::A;"),
        ("b.rs", "use crate::{b::a, c::A};"),
        ("b.rs", "mod tests { use super::*; }"),
        ("b/inner.rs", "use super::A;"),
    ] {
        assert_eq!(circles_with(file, text), [""; 0], "{file}: {text}");
    }
}

/// The circles of a crate that has this file, and whose module `a` uses `b`.
fn circles_with(file: &str, text: &str) -> Vec<String> {
    circles_in(&[
        ("lib.rs", "pub use a::A; use self::a::{Other as Renamed};"),
        ("a.rs", "use crate::b::B;"),
        ("c.rs", ""),
        (file, text),
    ])
}

fn circles_in(files: &[(&str, &str)]) -> Vec<String> {
    let owned = |(file, text): &(&str, &str)| (file.to_string(), text.to_string());
    circles(&imports(&files.iter().map(owned).collect()))
}

/// The shortest circle through each module that is part of any, in words.
fn circles(imports: &Imports) -> Vec<String> {
    let mut circles = BTreeSet::new();
    for mut circle in imports.keys().filter_map(|start| way_back(imports, start)) {
        // Whichever module it was found from, it is written from the same one.
        let first = (0..circle.len()).min_by_key(|at| circle[*at]);
        circle.rotate_left(first.unwrap_or_default());
        circle.push(circle[0]);
        let steps = circle
            .windows(2)
            .map(|pair| format!("{} ({}) -> ", pair[0], imports[pair[0]][pair[1]]));
        circles.insert(String::from_iter(steps) + circle[0]);
    }
    circles.into_iter().collect()
}

/// The fewest modules, from `start` on, of which each uses the next and the last uses `start`.
fn way_back<'a>(imports: &'a Imports, start: &'a str) -> Option<Vec<&'a str>> {
    let (mut ways, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
    while let Some(way) = ways.pop_front() {
        let used = imports.get(*way.last()?).into_iter();
        for next in used.flat_map(BTreeMap::keys) {
            if next == start {
                return Some(way);
            } else if seen.insert(next) {
                ways.push_back([&way[..], &[next]].concat());
            }
        }
    }
    None
}
