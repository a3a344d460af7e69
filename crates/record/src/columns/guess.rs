//! Guesses the uses of a sheet's columns: first as format 1 of the marker does, and then by their words.

use std::collections::HashSet;

use super::heading::{has_early_year, is_no_systems_date, is_picture};
use super::words::is_among;
use super::{Column, Heading, Nuance, Role, access_role, names};
use crate::record::Record;

/// A guess is checked against so many values.
const CHECKED: usize = 200;
/// These are the title if no other column is.
const NAMES_OF_THINGS: &str =
    "caption name label nom legende bezeichnung naam nombre nome digitalobjecttitle objectname";

struct Guess<'a> {
    column: &'a mut Column,
    heading: Heading,
    values: Vec<&'a str>,
}

/// Gives each column its samples and its guess.
pub fn guess_columns(columns: &mut [Column], rows: &[Record]) {
    let mut guesses = Vec::from_iter(
        columns
            .iter_mut()
            .map(|column| Guess::by_whole_name(column, rows)),
    );
    keep_the_surest(&mut guesses, Role::Identifier);
    doubt_pictures(&mut guesses);
    keep_the_surest(&mut guesses, Role::Picture);
    fill_gap(&mut guesses, Role::Picture, |guess| {
        guess.column.guess == Role::Unused
            && !guess.is_of_small_copies()
            && guess.column.samples.iter().all(|sample| is_picture(sample))
    });
    guess_by_words(&mut guesses, rows.len());
    doubt_days_of_publication(&mut guesses);
    // A sample is cut short, and a long path with it.
    let of_long_paths = fill_gap(&mut guesses, Role::Picture, |guess| {
        guess.column.guess == Role::Unused
            && !guess.is_of_small_copies()
            && guess.values.iter().all(|value| is_picture(value))
    });
    if let Some(column) = of_long_paths {
        column.is_stand_in = true;
    }
    fill_gap(&mut guesses, Role::Title, |guess| {
        is_among(NAMES_OF_THINGS, &guess.heading.key)
    });
}

impl<'a> Guess<'a> {
    fn by_whole_name(column: &'a mut Column, rows: &'a [Record]) -> Self {
        let values = Vec::from_iter(
            rows.iter()
                .filter_map(|row| row.first(&[&column.field]))
                .take(CHECKED),
        );
        for value in &values {
            let sample: String = value.chars().take(80).collect();
            if column.samples.len() < 3 && !column.samples.contains(&sample) {
                column.samples.push(sample);
            }
        }
        let heading = Heading::new(&column.label);
        let role = heading.guess_in_format_1(&values);
        column.guess = role
            .or_else(|| access_role(&column.label, values.iter().copied()))
            .unwrap_or_default();
        Self {
            column,
            heading,
            values,
        }
    }

    fn is_filled_as(&self, role: Role) -> bool {
        self.column.guess == role && !self.values.is_empty()
    }

    fn is_of_small_copies(&self) -> bool {
        ["thumb", "small"]
            .iter()
            .any(|word| self.column.field.contains(word))
    }
}

fn guess_by_words(guesses: &mut [Guess], rows: usize) {
    // Beside a "Date modified" or CONTENTdm's own columns, a date of creation is the record's.
    let has_dates_of_records = guesses.iter().any(|guess| {
        guess.column.guess == Role::Pointer
            || guess.heading.nuance == Nuance::DateOfRecord && guess.heading.has("modified updated")
    });
    let mut has_identifier = guesses
        .iter()
        .any(|guess| guess.is_filled_as(Role::Identifier));
    let mut pictures_heading = None;
    for Guess {
        column,
        heading,
        values,
    } in guesses
    {
        let is_settled =
            column.guess != Role::Unused || heading.guess_in_format_1(&[]) == Some(Role::Unused);
        let Some(role) = heading
            .guess_by_words(values)
            .filter(|_| !is_settled && !values.is_empty())
        else {
            continue;
        };
        let fits = match role {
            Role::Date => {
                !(has_dates_of_records && heading.is_creation_of_either()) || has_early_year(values)
            }
            Role::Identifier => {
                !has_identifier
                    && 2 * values.len() >= rows.min(CHECKED)
                    && HashSet::<&&str>::from_iter(&*values).len() == values.len()
            }
            // Numbered columns count as one.
            Role::Picture => {
                *pictures_heading.get_or_insert_with(|| heading.words.clone()) == heading.words
            }
            _ => true,
        };
        if fits {
            column.guess = role;
            column.is_stand_in = matches!(role, Role::Identifier | Role::Picture | Role::Link);
            has_identifier |= role == Role::Identifier;
        }
    }
}

/// Beside a column for the making of the work, recent days of publication are those on which it went online.
fn doubt_days_of_publication(guesses: &mut [Guess]) {
    if !guesses
        .iter()
        .any(|guess| guess.heading.nuance == Nuance::DateOfWork)
    {
        return;
    }
    for Guess {
        column,
        heading,
        values,
    } in guesses
    {
        if column.guess == Role::Date
            && heading.has("publication published issued")
            && !is_no_systems_date(values)
        {
            column.guess = Role::Unused;
        }
    }
}

/// "Media" may hold "Ceramics", and "Photo" may hold "yes". Such words are no names of files if they repeat.
fn doubt_pictures(guesses: &mut [Guess]) {
    for Guess { column, values, .. } in guesses
        .iter_mut()
        .filter(|guess| guess.is_filled_as(Role::Picture))
    {
        let are_words = !values.iter().any(|value| {
            value
                .contains(|character: char| character.is_ascii_digit() || "./_".contains(character))
        });
        if are_words && HashSet::<&&str>::from_iter(&*values).len() * 3 <= values.len() * 2 {
            column.guess = Role::Unused;
        }
    }
}

/// Two such columns are more likely two names for one thing than two things. Numbered ones count as one.
fn keep_the_surest(guesses: &mut [Guess], role: Role) {
    let place = |guess: &Guess| {
        let competes = guess.column.guess == role && !names::is_contentdm_file(&guess.heading.key);
        competes.then(|| (guess.values.is_empty(), guess.heading.rank_as(role)))
    };
    let surest = guesses.iter().filter_map(place).min();
    for guess in guesses.iter_mut().filter(|guess| place(guess) > surest) {
        guess.column.guess = Role::Unused;
    }
}

fn fill_gap<'a>(
    guesses: &'a mut [Guess],
    role: Role,
    may_be: impl Fn(&Guess) -> bool,
) -> Option<&'a mut Column> {
    if guesses
        .iter()
        .any(|guess| guess.is_filled_as(role) && guess.heading.nuance != Nuance::OtherTitle)
    {
        return None;
    }
    let guess = guesses
        .iter_mut()
        .find(|guess| !guess.values.is_empty() && may_be(guess))?;
    guess.column.guess = role;
    Some(guess.column)
}
