//! Cuts a template into literal text and placeholders.

use super::choice::Choice;
use crate::fault::UnplacedFault;
use crate::pattern::{Pattern, closing_delimiter};

const MAX_LENGTH: usize = 20_000;

pub(super) enum Piece<'a> {
    /// The text, and all of the template after it.
    Literal(&'a str, &'a str),
    /// The fields as written (`a+b|c`), which of their values to take, and the length of the whole placeholder.
    Placeholder(&'a str, Choice, usize),
    Broken,
}

pub(super) fn parse(source: &str) -> (Vec<Piece<'_>>, Vec<UnplacedFault>) {
    if source.len() > MAX_LENGTH {
        let message = "This template is longer than 20,000 characters. Shorten it.";
        return (
            vec![Piece::Broken],
            vec![UnplacedFault::new(0..source.len(), message)],
        );
    }
    let (mut pieces, mut faults) = (Vec::new(), Vec::new());
    let (mut copied, mut at) = (0, 0);
    while let Some(offset) = source[at..].find('%') {
        let start = at + offset;
        at = start + 1;
        let Some(length) = fields_length(&source[at..]) else {
            continue;
        };
        let fields = &source[at..at + length];
        at += length;
        let Some((choice, length)) = ending(&source[at..]) else {
            faults.push(UnplacedFault::new(
                start..at,
                format!("This field has no closing %, so it shows as typed. Write %{fields}%."),
            ));
            continue;
        };
        if copied < start {
            pieces.push(Piece::Literal(&source[copied..start], &source[start..]));
        }
        pieces.push(match choice {
            Ok(choice) => Piece::Placeholder(fields, choice, at + length - start),
            Err(fault) => {
                faults.push(fault.shifted(at));
                Piece::Broken
            }
        });
        at += length;
        copied = at;
    }
    if copied < source.len() {
        pieces.push(Piece::Literal(&source[copied..], ""));
    }
    (pieces, faults)
}

pub(crate) fn is_field_name(text: &str) -> bool {
    name_length(text) == Some(text.len())
}

fn fields_length(text: &str) -> Option<usize> {
    let mut length = name_length(text).filter(|_| !starts_percent_escape(text))?;
    while let Some(more) = text[length..]
        .strip_prefix(['|', '+'])
        .and_then(name_length)
    {
        length += 1 + more;
    }
    Some(length)
}

fn name_length(text: &str) -> Option<usize> {
    let prefix = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '-')?;
    let name = text[prefix..].strip_prefix(':')?;
    let length = name
        .find(|c: char| !c.is_alphanumeric() && !"/.-_:@".contains(c))
        .unwrap_or(name.len());
    (text.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.starts_with(|c: char| c.is_alphanumeric() || c == '_'))
    .then_some(prefix + 1 + length)
}

/// In `caf%C3%A9:menu%20card`, `%A9:menu%` is part of an address and no field.
fn starts_percent_escape(text: &str) -> bool {
    match text.as_bytes() {
        [b'D', b'C', ..] => false,
        [b'a'..=b'f' | b'A'..=b'F', b'0'..=b'9', ..] | [b'A'..=b'F', b'A'..=b'F', b':', ..] => true,
        _ => false,
    }
}

/// Reads what follows the fields, up to and with the closing `%`, and gives its length.
fn ending(text: &str) -> Option<(Result<Choice, UnplacedFault>, usize)> {
    if text.starts_with('%') {
        return Some((Ok(Choice::Index(0)), 1));
    }
    let argument = text.strip_prefix(',')?.trim_start_matches(' ');
    let start = text.len() - argument.len();
    // A pattern may hold a %, so the search for the closing one starts after it.
    let from = closing_delimiter(argument).map_or(0, |end| end + 1);
    let end = argument[from..]
        .find('%')
        .map(|end| from + end)
        .or_else(|| argument.find('%'))?;
    let choice = choice(argument[..end].trim_end()).map_err(|fault| fault.shifted(start));
    Some((choice, start + end + 1))
}

fn choice(argument: &str) -> Result<Choice, UnplacedFault> {
    Ok(match argument {
        "99999" | "last" => Choice::Last,
        "second" => Choice::SecondItem,
        "final" => Choice::LastItem,
        _ if let Some(start) = argument.strip_prefix("starts ") => {
            Choice::ItemStarting(start.trim().to_lowercase())
        }
        "all" => Choice::All,
        "list" => Choice::List,
        "text" => Choice::Text,
        "link" => Choice::Link,
        "date" => Choice::Date,
        "place" => Choice::Place,
        "earliest" => Choice::Earliest,
        "plain" => Choice::Plain,
        "prose" => Choice::Prose,
        "terms" => Choice::Terms,
        "rights" => Choice::Rights,
        _ if argument.starts_with(|c: char| c.is_ascii_punctuation() && c != '-') => {
            Choice::Matching(Pattern::new(argument)?)
        }
        _ => Choice::Index(argument.parse().map_err(|_| {
            UnplacedFault::new(0..argument.len(), "After the comma, write a number from 0, a /pattern/, “starts” and a text, or one of: \
                 second, final, last, all, list, text, link, date, place, earliest, plain, prose, \
                 terms, rights.")
        })?),
    })
}
