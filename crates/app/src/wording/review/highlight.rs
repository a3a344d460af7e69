//! Shows a difference as two texts, in which the words that differ are marked.

use similar::{Algorithm, DiffOp, capture_diff_slices};
use vitrine_publish::{Author, Difference, Marker};
use vitrine_rules::{PhotoField, description_text};

use crate::wording::actions::field_name;

/// Comparing takes time by the square of the length, so longer texts are marked whole.
const MOST_WORDS: usize = 3_000;

/// One field that an update would change.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Change {
    pub field: String,
    /// Whose work it would replace, unless that is Vitrine's own.
    pub warning: Option<&'static str>,
    /// The photo and the field, if the user may say whose text holds.
    pub question: Option<(Marker, PhotoField)>,
    pub before: ChangeSide,
    pub after: ChangeSide,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ChangeSide {
    pub heading: &'static str,
    pub passages: Vec<Passage>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Passage {
    pub text: String,
    /// The other side lacks it.
    pub differs: bool,
}

pub(super) fn change(difference: &Difference) -> Change {
    let headings = match difference.field {
        PhotoField::Tags => ["Removed", "Added"],
        PhotoField::Album => ["Leaves", "Joins"],
        _ => ["On Flickr", "Will be"],
    };
    let mut texts = [difference.on_flickr.clone(), difference.wanted.clone()];
    if difference.field == PhotoField::Description {
        let shown = texts
            .each_ref()
            .map(|markup| description_text(markup).trim().replace("\n\n", "\n"));
        // If only a link's address or the formatting changes, it is the markup that shows it.
        if shown[0] != shown[1] {
            texts = shown;
        }
    }
    let [before, after] = passages(&texts[0], &texts[1]);
    Change {
        field: field_name(difference.field).to_owned(),
        warning: match difference.author {
            Author::Vitrine => None,
            Author::EditedOnFlickr => Some("Edited on Flickr"),
            Author::Unknown => Some("Not written from this browser"),
        },
        question: None,
        before: ChangeSide {
            heading: headings[0],
            passages: before,
        },
        after: ChangeSide {
            heading: headings[1],
            passages: after,
        },
    }
}

pub(crate) fn text_change(
    field: &str,
    headings: [&'static str; 2],
    before: &str,
    after: &str,
) -> Change {
    let [before, after] = passages(before, after);
    Change {
        field: field.to_owned(),
        warning: None,
        question: None,
        before: ChangeSide {
            heading: headings[0],
            passages: before,
        },
        after: ChangeSide {
            heading: headings[1],
            passages: after,
        },
    }
}

fn passages(before: &str, after: &str) -> [Vec<Passage>; 2] {
    let words =
        [before, after].map(|text| Vec::from_iter(text.split_inclusive(char::is_whitespace)));
    let [old, new] = words
        .each_ref()
        .map(|words| Vec::from_iter(words.iter().map(|word| word.trim_end())));
    let operations = if old.len().max(new.len()) > MOST_WORDS {
        vec![DiffOp::Replace {
            old_index: 0,
            old_len: old.len(),
            new_index: 0,
            new_len: new.len(),
        }]
    } else {
        capture_diff_slices(Algorithm::Myers, &old, &new)
    };
    let mut sides = [Vec::new(), Vec::new()];
    for operation in operations {
        let differs = !matches!(operation, DiffOp::Equal { .. });
        for (side, range) in [operation.old_range(), operation.new_range()]
            .into_iter()
            .enumerate()
        {
            if !range.is_empty() {
                sides[side].push(Passage {
                    text: words[side][range].concat(),
                    differs,
                });
            }
        }
    }
    sides
}
