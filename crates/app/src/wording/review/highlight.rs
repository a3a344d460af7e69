//! Shows a difference as one text, in which the words that go and that come are marked.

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
    /// What the two sides are called.
    pub headings: [&'static str; 2],
    pub passages: Vec<Passage>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    Both,
    Before,
    After,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Passage {
    pub text: String,
    pub side: Side,
}

pub(super) fn change(difference: &Difference) -> Change {
    let headings = match difference.field {
        PhotoField::Tags => ["Removed", "Added"],
        PhotoField::Album => ["Leaves", "Joins"],
        _ if difference.follows_another() => ["Without the freer licence", "With it"],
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
    Change {
        warning: match difference.author {
            Author::Vitrine => None,
            Author::EditedOnFlickr => Some("Edited on Flickr"),
            Author::Unknown => Some("Not written from this browser"),
        },
        ..text_change(field_name(difference.field), headings, &texts[0], &texts[1])
    }
}

pub(crate) fn text_change(
    field: &str,
    headings: [&'static str; 2],
    before: &str,
    after: &str,
) -> Change {
    Change {
        field: field.to_owned(),
        warning: None,
        question: None,
        headings,
        passages: passages(before, after),
    }
}

fn passages(before: &str, after: &str) -> Vec<Passage> {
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
    let mut passages = Vec::new();
    for (at, operation) in operations.iter().enumerate() {
        let [old, new] = [
            words[0][operation.old_range()].concat(),
            words[1][operation.new_range()].concat(),
        ];
        if let DiffOp::Equal { .. } = operation {
            // The last word of one text may go on in the other.
            let text = if old.len() > new.len() { old } else { new };
            passages.push(Passage {
                text: near_changes(&text, at > 0, at + 1 < operations.len()),
                side: Side::Both,
            });
        } else {
            // What takes the place of a line's last words stays on that line.
            let old = if new.ends_with('\n') {
                old.trim_end().to_owned()
            } else {
                old
            };
            passages.extend([
                Passage {
                    text: old,
                    side: Side::Before,
                },
                Passage {
                    text: new,
                    side: Side::After,
                },
            ]);
        }
    }
    passages.retain(|passage| !passage.text.is_empty());
    passages
}

/// Of words that stay, only the lines in which a change before them ends, or one after them begins.
fn near_changes(text: &str, follows_one: bool, leads_to_one: bool) -> String {
    let (Some((first, _)), Some((_, last))) = (text.split_once('\n'), text.rsplit_once('\n'))
    else {
        return text.to_owned();
    };
    match (follows_one, leads_to_one) {
        (true, true) if text.matches('\n').count() > 1 => format!("{first}\n…\n{last}"),
        (true, false) => first.to_owned(),
        (false, true) => last.to_owned(),
        _ => text.to_owned(),
    }
}
