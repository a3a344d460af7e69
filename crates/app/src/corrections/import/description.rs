//! Finds the lines that were edited in a cell that holds a whole description.

use vitrine_rules::{Field, WrittenLine, editable_text, with_words_in_brackets_kept};

use super::guessed::Guesses;
use super::{Doubt, Omission, Present, Reading};
use crate::corrections::excel::spaced;
use crate::corrections::exported::{name_of_line, text_of_line};

/// Whether the cell has the markup that begins one of the description's lines.
pub(super) fn has_labels(cell: &str, present: &Present) -> bool {
    cell.contains('<')
        && present
            .mapper
            .lines(present.record, present.page)
            .iter()
            .any(|line| start_of(line, cell).is_some())
}

/// `doubt` is that about the cell as a whole.
pub(super) fn readings(
    guesses: &Guesses,
    present: &Present,
    html: &str,
    doubt: Option<Doubt>,
) -> Vec<Reading> {
    let (lines, html) = (
        present.mapper.lines(present.record, present.page),
        html.replace("\r\n", "\n"),
    );
    let as_a_whole = |doubt| vec![Reading::Edited(Field::DESCRIPTION, html.clone(), doubt)];
    if present
        .value(&Field::DESCRIPTION)
        .is_some_and(|value| value.corrected.is_some())
    {
        return as_a_whole(doubt);
    }
    let starts = Vec::from_iter(lines.iter().map(|line| start_of(line, &html)));
    let has_unlabelled = lines
        .iter()
        .any(|line| line.lead.is_empty() && !line.html.is_empty());
    if starts.iter().flatten().min() != Some(&0) || has_unlabelled {
        return as_a_whole(doubt.or(Some(Doubt::WholeDescription)));
    }
    // A required credit follows the lines, and cannot be corrected.
    let now = present
        .mapper
        .photo(present.record, present.page)
        .map(|mapped| mapped.photo.description)
        .unwrap_or_default();
    let credit = now
        .get(lines.iter().map(|line| line.html.len()).sum::<usize>()..)
        .map(str::trim)
        .unwrap_or_default();
    let html = html.strip_suffix(credit).unwrap_or(&html);
    let mut readings = Vec::new();
    for (
        WrittenLine {
            field,
            label,
            lead,
            html: old,
        },
        start,
    ) in lines.iter().zip(&starts)
    {
        let end = starts
            .iter()
            .flatten()
            .filter(|next| Some(**next) > *start)
            .min()
            .copied()
            .unwrap_or(html.len());
        let typed = start
            .and_then(|start| html.get(start + lead.trim_end().len()..end))
            .unwrap_or_default();
        let (text, now) = (
            editable_text(&with_words_in_brackets_kept(typed)),
            text_of_line(lead, old),
        );
        if spaced(&text) == spaced(&now) {
            continue;
        }
        let has_new_paragraph = text.matches("\n\n").count() > now.matches("\n\n").count();
        let own = match (text.is_empty(), field) {
            (true, Field::Photo(_)) => {
                readings.push(Reading::Omitted(Omission::LineOfOwnValue(label.clone())));
                continue;
            }
            (true, _) => Some(Doubt::LineRemoved),
            // It may as well be a paragraph of its own, between two lines.
            (false, _) if has_new_paragraph && (!field.is_line() || !now.contains(' ')) => {
                return as_a_whole(Some(Doubt::WholeDescription));
            }
            (false, _) => doubt.filter(|doubt| *doubt == Doubt::LostLetters),
        };
        let staleness = guesses.staleness(present, field, &name_of_line(label), [&text, &now]);
        readings.push(Reading::Edited(field.clone(), text, staleness.or(own)));
    }
    readings
}

/// A label counts only at the start of a line of the cell.
fn start_of(line: &WrittenLine, html: &str) -> Option<usize> {
    let lead = Some(line.lead.trim_end()).filter(|lead| !lead.is_empty())?;
    let starts = Vec::from_iter(html.match_indices(lead).map(|(at, _)| at));
    let begins_a_line = starts
        .iter()
        .find(|at| **at == 0 || html[..**at].ends_with('\n'));
    begins_a_line
        .or(starts.first().filter(|_| lead.contains('<')))
        .copied()
}
