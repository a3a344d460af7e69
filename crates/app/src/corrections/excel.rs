//! What Excel makes of a CSV's cells by merely opening and saving it.

use std::collections::HashSet;

use similar::{Algorithm, DiffOp, capture_diff_slices};
use vitrine_harvest::{for_each_word, plain_letter};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
/// What a cell shows when its text was taken for a formula.
pub(super) const ERRORS: [&str; 5] = ["#NAME?", "#VALUE!", "#REF!", "#DIV/0!", "#N/A"];
/// Comparing takes time by the square of the length.
const LONGEST_COMPARED: usize = 10_000;

/// The cell less the apostrophes with which the CSV keeps text from being run as a formula.
pub(super) fn unguarded(cell: &str) -> String {
    let pieces = cell.split_inclusive([';', '\t', '\n']);
    let is_guarded = |rest: &&str| {
        rest.trim_start_matches([' ', '"'])
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    };
    pieces
        .map(|piece| piece.strip_prefix('\'').filter(is_guarded).unwrap_or(piece))
        .collect()
}

/// Whether `new` is what Excel could have made of `old` by opening and saving it.
pub(super) fn is_same(old: &str, new: &str) -> bool {
    let (old, new) = (spaced(old), spaced(new));
    // A file that was saved in a narrow encoding has a question mark for each letter that this lacks.
    let mut wide = old
        .chars()
        .flat_map(|character| std::iter::repeat_n(character, character.len_utf16()));
    let is_narrowed = new.contains('?')
        && new.chars().all(|saved| {
            wide.next()
                .is_some_and(|own| own == saved || saved == '?' && !own.is_ascii())
        })
        && wide.next().is_none();
    let is_cut = new.len() > 20_000 && old.starts_with(new.trim_end_matches('…'));
    let is_truth = matches!(new.as_str(), "TRUE" | "FALSE") && old.eq_ignore_ascii_case(&new);
    old == new
        || is_narrowed
        || is_cut
        || is_truth
        || ERRORS.contains(&new.as_str())
        || is_same_number(&old, &new)
        || is_same_date(&old, &new)
}

/// Excel drops zeros, rounds to what it shows, and may take a point for a mark of thousands.
fn is_same_number(old: &str, new: &str) -> bool {
    let digits = |text: &str| text.replace(['.', ',', ' ', '\''], "");
    let Ok(own) = old.replace(',', ".").parse::<f64>() else {
        return false;
    };
    let decimals = new
        .rsplit_once(['.', ','])
        .map_or(0, |(_, decimals)| decimals.len());
    let is_close = |saved: f64| match decimals {
        _ if new.contains(['E', 'e']) => (own - saved).abs() <= own.abs() / 100.0,
        0..3 => own == saved,
        _ => (own - saved).abs() <= 0.51 * 0.1_f64.powi(decimals as i32),
    };
    new.replace(',', ".").parse().is_ok_and(is_close)
        || old.contains('.') && decimals == 3 && digits(old) == digits(new)
}

/// Excel writes a date in the user's order, shortens its year, and adds the day or the year that it lacks.
fn is_same_date(old: &str, new: &str) -> bool {
    let (own, mut saved) = (numbers(old), numbers(new));
    let is_swapped = match (certain_month(old), certain_month(new)) {
        (Some(own), Some(saved)) => own != saved,
        (None, None) => own.get(..2) != saved.get(..2),
        _ => false,
    };
    if is_swapped || !old.contains(|letter: char| letter.is_ascii_digit()) {
        return false;
    }
    if own.len() < 2 || saved.len() < 2 || is_iso(old) && is_iso(new) {
        return own.len() >= 2
            && (own == saved || saved.len() == 3 && saved[2] == 1 && own == saved[..2]);
    }
    let has_all = saved.len() <= own.len() + 1
        && own.iter().all(|number| {
            let at = saved.iter().position(|other| other == number).or(saved
                .iter()
                .position(|other| *number > 999 && *other == number % 100));
            at.map(|at| saved.remove(at)).is_some()
        });
    // The day that Excel adds to a month is its first.
    has_all && (saved.iter().all(|added| *added == 1) || own.iter().all(|number| *number <= 999))
}

/// The numbers of a date, less a time of midnight. There are none if it has other words than months.
pub(super) fn numbers(text: &str) -> Vec<u64> {
    let midnight = [
        " 00:00:00",
        " 0:00:00",
        " 00:00",
        " 0:00",
        " 12:00:00 AM",
        " 12:00 AM",
    ];
    let text = midnight
        .into_iter()
        .find_map(|time| text.strip_suffix(time))
        .unwrap_or(text);
    let mut numbers = Some(Vec::new());
    for_each_word(text, &mut Vec::new(), |word| {
        let number = str::from_utf8(word)
            .ok()
            .and_then(|word| word.parse::<u32>().ok())
            .map(u64::from)
            .or_else(|| month_named(word));
        numbers = numbers
            .take()
            .zip(number)
            .map(|(numbers, number)| [numbers, vec![number]].concat());
    });
    numbers.unwrap_or_default()
}

pub(super) fn spaced(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// The month of a date that leaves no doubt about it: by its name, or since the year comes first.
fn certain_month(text: &str) -> Option<u64> {
    let mut named = None;
    for_each_word(text, &mut Vec::new(), |word| {
        named = named.or(month_named(word))
    });
    named.or_else(|| numbers(text).get(1).copied().filter(|_| is_iso(text)))
}

fn month_named(word: &[u8]) -> Option<u64> {
    (1..)
        .zip(MONTHS)
        .find(|(_, month)| word.len() >= 3 && month.as_bytes().starts_with(word))
        .map(|(number, _)| number)
}

pub(super) fn is_iso(text: &str) -> bool {
    text.as_bytes().get(4) == Some(&b'-')
}

/// An edited cell with the letters put back that the file's encoding lacks. They were saved as question marks, or
/// without their accents. `kept` are the letters that the file has. The second result tells whether that was certain.
pub(super) fn with_lost_letters(old: &str, new: &str, kept: &HashSet<char>) -> (String, bool) {
    let is_lost = |letter: &char| !letter.is_ascii() && !kept.contains(letter);
    let (own, saved) = (Vec::from_iter(old.chars()), Vec::from_iter(new.chars()));
    if !own.iter().any(is_lost) {
        let is_in_a_word = |two: &[char]| two[0] == '?' && two[1].is_alphabetic();
        return (
            new.to_owned(),
            old.contains('?') || new.contains("://") || !saved.windows(2).any(is_in_a_word),
        );
    } else if own.len().max(saved.len()) > LONGEST_COMPARED {
        return (new.to_owned(), false);
    }
    let compared = |keeps_the_letter: bool| {
        let narrowed = |letter: char| match plain_letter(letter)
            .filter(|plain| plain.is_ascii() && keeps_the_letter)
        {
            _ if !is_lost(&letter) => letter,
            Some(plain) if letter.is_uppercase() => plain.to_ascii_uppercase(),
            plain => plain.unwrap_or('?'),
        };
        capture_diff_slices(
            Algorithm::Myers,
            &Vec::from_iter(own.iter().copied().map(narrowed)),
            &saved,
        )
    };
    let is_equal = |step: &DiffOp| matches!(step, DiffOp::Equal { .. });
    let agreement = |steps: &Vec<DiffOp>| {
        steps
            .iter()
            .filter(|step| is_equal(step))
            .map(|step| step.new_range().len())
            .sum::<usize>()
    };
    let (mut text, mut is_certain) = (String::new(), true);
    for step in [true, false]
        .map(compared)
        .into_iter()
        .max_by_key(agreement)
        .unwrap_or_default()
    {
        let (before, after) = (&own[step.old_range()], &saved[step.new_range()]);
        is_certain &= is_equal(&step) || !before.iter().any(is_lost) && !after.contains(&'?');
        text.extend(if is_equal(&step) { before } else { after });
    }
    is_certain |= !new.contains('?') && text == new;
    (text, is_certain)
}
