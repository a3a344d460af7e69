//! Cells that hold several values, in each platform's way.

use std::borrow::Cow;

use vitrine_record::{Nuance, Role, is_web_address, means_open};

use super::{Value, Values};

/// Those of UCLA's importer, DSpace's and Omeka Classic's. No text holds them by chance.
const SURE_SEPARATORS: [&str; 3] = ["|~|", "||", "^^"];
/// MARC's codes for those who made a work. Anyone else, such as a donor or a sitter, is a contributor.
const MAKERS: &str =
    "cre aut pht art ill egr etr ltg ctg arc dsr drm scl prm att clr wde wdc ilu cll srv vdg fmk";
/// How the names of the event at which a work was made begin.
const MAKING: [&str; 9] = [
    "crea",
    "créa",
    "cria",
    "photogra",
    "product",
    "erstell",
    "entsteh",
    "vervaardig",
    "publicat",
];

/// The field of the column that says what the values of this one are: AtoM's kinds of event, and ArchivesSpace's
/// kinds of date, roles of agents and flags that publish a note.
pub(super) fn qualifier_of(field: &str) -> Option<String> {
    let name = field.strip_prefix("column:")?;
    let (first, rest) = name.split_at(name.find('-').unwrap_or(name.len()));
    let qualifier = match first {
        "eventdates" | "eventstartdates" | "eventenddates" | "eventactors" => {
            "eventtypes".to_owned()
        }
        "begin" | "end" | "expression" => ["dates-label", rest].concat(),
        "n" => ["p", rest].concat(),
        _ if name.contains("agent-header") => name.replace("agent-header", "agent-role"),
        _ => return None,
    };
    Some(["column:", &qualifier].concat())
}

/// The values in a cell, less any that its qualifier says are something else.
pub(super) fn items<'a>(value: &Value<'a>, row: &Values) -> Vec<&'a str> {
    let qualifier = value
        .under
        .qualifier
        .as_ref()
        .and_then(|field| row.0.iter().find(|other| other.under.field == *field));
    let kind = |at: usize| {
        qualifier.and_then(|kinds| {
            kinds
                .text
                .split('|')
                .nth(at)
                .or(Some(kinds.text).filter(|text| !text.contains('|')))
        })
    };
    let is_wanted = |kind: &str| {
        let kind = kind.trim().to_lowercase();
        matches!(kind.as_str(), "" | "null")
            || MAKING.iter().any(|start| kind.starts_with(start))
            || means_open(Role::Public, &kind)
    };
    let parts = parts(value).into_iter().map(str::trim).enumerate();
    parts
        .filter(|(at, part)| !matches!(*part, "" | "NULL") && kind(*at).is_none_or(is_wanted))
        .map(|(_, part)| part)
        .collect()
}

fn parts<'a>(&Value { role, under, text }: &Value<'a>) -> Vec<&'a str> {
    let has_bar = match role {
        // A title may hold a bar, and then it has spaces around it.
        Role::Title | Role::Description => {
            text.contains('|') && !text.contains(" | ") && !text.contains("[[")
        }
        _ => text.contains('|') && !text.contains("[["),
    };
    let separator = match SURE_SEPARATORS
        .into_iter()
        .find(|separator| text.contains(separator))
    {
        // In a list that runs beside another, two bars enclose an empty value.
        Some("||") if under.qualifier.is_some() => "|",
        Some(separator) => separator,
        None if has_bar => "|",
        None if under.heading.nuance == Nuance::Tags && !text.contains(';') => ",",
        None => return vec![text],
    };
    text.split(separator).collect()
}

pub(super) fn terms<'a>(value: &Value<'a>, row: &Values) -> Vec<Cow<'a, str>> {
    let items = items(value, row).into_iter();
    items
        .filter(|item| !is_number_of_term(value, item))
        .map(|item| shown(value, item))
        .collect()
}

pub(super) fn makers_and_others<'a>(
    value: &Value<'a>,
    row: &Values,
) -> (Vec<Cow<'a, str>>, Vec<Cow<'a, str>>) {
    let (mut makers, mut others) = (Vec::new(), Vec::new());
    for item in items(value, row) {
        let (code, name) = with_relator(item);
        if !is_number_of_term(value, name) {
            let is_maker = code.is_none_or(|code| MAKERS.split(' ').any(|known| known == code));
            if is_maker { &mut makers } else { &mut others }.push(shown(value, name));
        }
    }
    (makers, others)
}

/// Whether it gives its names only by their numbers or addresses, which mean nothing to a reader.
pub(super) fn are_codes(value: &Value) -> bool {
    let is_code = |part: &str| {
        is_web_address(part) && !part.contains(' ')
            || is_number_of_term(value, with_relator(part).1)
    };
    parts(value).into_iter().map(str::trim).all(is_code)
}

/// Islandora Workbench writes `relators:pht:person:Lind, Ada`.
fn with_relator(item: &str) -> (Option<&str>, &str) {
    let related = item
        .strip_prefix("relators:")
        .and_then(|rest| rest.split_once(':'));
    related.map_or((None, item), |(code, name)| (Some(code), name))
}

/// A subject may well be a year, except in Workbench, where a number is a term's.
fn is_number_of_term(value: &Value, item: &str) -> bool {
    (value.role == Role::Creator || is_workbenchs(value))
        && item.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_workbenchs(value: &Value) -> bool {
    value.under.label.starts_with("field_")
}

/// Less the name of its vocabulary, and the marks of MARC's subfields.
fn shown<'a>(value: &Value, item: &'a str) -> Cow<'a, str> {
    let is_vocabulary = |(name, rest): &(&str, &str)| {
        is_workbenchs(value)
            && name
                .bytes()
                .all(|byte| byte.is_ascii_lowercase() || byte == b'_')
            && !rest.starts_with([' ', '/'])
    };
    let item = item
        .split_once(':')
        .filter(is_vocabulary)
        .map_or(item, |(_, term)| term);
    let is_mark = |word: &&str| matches!(word.as_bytes(), [b'$', b'a'..=b'z']);
    if item.contains('$') {
        Vec::from_iter(item.split(' ').filter(|word| !is_mark(word)))
            .join(" ")
            .into()
    } else {
        item.into()
    }
}
