//! Every line of tests/guards.tsv still applies, so that scripts/test-guards can take its guard out.

use std::fs;

use crate::{read, workspace};

#[test]
fn every_guard_is_where_its_line_says() {
    let table = read(&workspace().join("tests/guards.tsv"));
    let lines = Vec::from_iter(table.lines().skip(1));
    assert!(!lines.is_empty());
    let source = |file: &str| fs::read_to_string(workspace().join(file)).ok();
    let stale = lines
        .iter()
        .filter_map(|line| Some(format!("{:?}: {line}", check(line, source).err()?)));
    let stale = Vec::from_iter(stale).join("\n");
    assert!(stale.is_empty(), "mend tests/guards.tsv:\n{stale}");
}

#[test]
fn a_line_that_no_longer_applies_is_noticed() {
    let source = |file: &str| (file == "a.rs").then(|| "if is_safe {}".to_owned());
    for (line, expected) in [
        ("guard\tlives\ta.rs\tis_safe\ttrue", Ok(())),
        ("guard\tlives\ta.rs\tis_safe", Err(Stale::NotFiveColumns)),
        ("guard\tlives\ta.rs\t\ttrue", Err(Stale::NotFiveColumns)),
        ("guard\tlives\tb.rs\tis_safe\ttrue", Err(Stale::FileIsGone)),
        ("guard\tlives\ta.rs\tis_sound\ttrue", Err(Stale::TextIsGone)),
        (
            "guard\tlives\ta.rs\tis_safe\tis_safe",
            Err(Stale::ChangesNothing),
        ),
    ] {
        assert_eq!(check(line, source), expected, "{line}");
    }
}

#[derive(Debug, PartialEq)]
enum Stale {
    NotFiveColumns,
    FileIsGone,
    TextIsGone,
    ChangesNothing,
}

fn check(line: &str, source: impl Fn(&str) -> Option<String>) -> Result<(), Stale> {
    // The shell, too, takes several tabs in a row for one.
    let columns = Vec::from_iter(line.split('\t').filter(|column| !column.is_empty()));
    let [_, _, file, text, replacement] = columns[..] else {
        return Err(Stale::NotFiveColumns);
    };
    if !source(file).ok_or(Stale::FileIsGone)?.contains(text) {
        Err(Stale::TextIsGone)
    } else if text == replacement {
        Err(Stale::ChangesNothing)
    } else {
        Ok(())
    }
}
