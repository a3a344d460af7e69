//! Which of a field's values a placeholder takes.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::added_words::AddedWords;
use crate::date::{DateOrder, earliest, is_deposit_time};
use crate::pattern::Pattern;
use crate::place::stated_place;
use crate::plain::plain;
use crate::rights::name_of;
use crate::text::{self, Escape, is_web_address, one_line, repeats};

#[derive(Clone, Debug)]
pub(super) enum Choice {
    Index(usize),
    Last,
    Matching(Pattern),
    /// These three take one item, also of a value that lists several. The text is in lower case.
    SecondItem,
    LastItem,
    ItemStarting(String),
    /// Every value, joined by `; `.
    All,
    /// Every distinct repeat within the values, joined by `; `.
    List,
    /// Every value on a line of its own, but for addresses of files such as thumbnails.
    Text,
    /// The item's page.
    Link,
    /// The first value that is not the time of a deposit. One that a system has padded comes last.
    Date,
    /// The earliest value that can be the picture's date.
    Earliest,
    /// The first value, as plain text on one line.
    Plain,
    /// Like `Text`, as plain text.
    Prose,
    /// Like `List`, as plain text and less any addresses.
    Terms,
    /// Like `Prose`, with the address of a standard statement or licence shown by its name.
    Rights,
    /// The coordinates, if the values state exactly one pair.
    Place,
}

impl Choice {
    /// Whether it may pass over every value of a field that has some.
    pub fn is_conditional(&self) -> bool {
        matches!(
            self,
            Self::Index(1..) | Self::Matching(_) | Self::SecondItem | Self::ItemStarting(_)
        )
    }

    pub fn write<'a>(
        &self,
        values: &mut impl Iterator<Item = &'a str>,
        (escape, order, words): (Escape, Option<DateOrder>, &AddedWords),
        out: &mut String,
    ) {
        let prose = |value: &&str| !(is_address(value) && is_file(value));
        let value = match self {
            Self::Index(index) => values.nth(*index),
            Self::Last => values.last(),
            Self::Matching(pattern) => values.find(|value| pattern.matches(value)),
            Self::SecondItem => values.flat_map(repeats).nth(1),
            Self::LastItem => values.flat_map(repeats).last(),
            Self::ItemStarting(start) => values
                .flat_map(repeats)
                .find(|item| item.to_lowercase().starts_with(start)),
            Self::All => return join(values, "; ", escape, out),
            Self::List => {
                let mut seen = HashSet::new();
                return join(
                    &mut values.flat_map(repeats).filter(|item| seen.insert(*item)),
                    "; ",
                    escape,
                    out,
                );
            }
            Self::Text => {
                return join(&mut values.filter(prose), "\n", escape, out);
            }
            Self::Link => values
                .filter(|value| is_web_address(value))
                .flat_map(addresses)
                .filter(|value| is_address(value) && !is_file(value))
                .reduce(better_link),
            Self::Date => values
                .filter(|value| !is_deposit_time(value))
                .min_by_key(|value| is_time_stamp(value)),
            Self::Earliest => {
                return text::push(
                    out,
                    &plain(earliest(values, order).unwrap_or_default()),
                    escape,
                );
            }
            Self::Plain => {
                return text::push(
                    out,
                    &one_line(&plain(values.next().unwrap_or_default())),
                    escape,
                );
            }
            Self::Prose => {
                return join(
                    &mut distinct(values.filter(prose)).iter().map(AsRef::as_ref),
                    "\n",
                    escape,
                    out,
                );
            }
            Self::Terms => {
                let (values, mut seen) = (distinct(values), HashSet::new());
                let terms = values
                    .iter()
                    .flat_map(|value| value.lines())
                    .flat_map(repeats);
                return join(
                    &mut terms.filter(|term| !is_address(term) && seen.insert(*term)),
                    "; ",
                    escape,
                    out,
                );
            }
            Self::Rights => {
                return write_rights(&distinct(values.filter(prose)), words, escape, out);
            }
            Self::Place => {
                return join(
                    &mut stated_place(values).into_iter().flatten(),
                    ", ",
                    escape,
                    out,
                );
            }
        };
        text::push(out, value.unwrap_or_default(), escape);
    }
}

/// The values as plain text, each once.
fn distinct<'a>(values: impl Iterator<Item = &'a str>) -> Vec<Cow<'a, str>> {
    let mut distinct: Vec<Cow<str>> = values
        .map(plain)
        .filter(|value| !value.is_empty())
        .collect();
    if distinct.len() > 1 {
        let mut seen = HashSet::new();
        distinct.retain(|value| seen.insert(value.clone()));
    }
    distinct
}

fn write_rights(statements: &[Cow<str>], words: &AddedWords, escape: Escape, out: &mut String) {
    let names: Vec<Option<String>> = statements
        .iter()
        .map(|statement| name_of(statement, words))
        .collect();
    // Many records give both a statement's name and its address.
    let in_english = Vec::from_iter(
        statements
            .iter()
            .filter_map(|statement| name_of(statement, &AddedWords::default())),
    );
    let is_repeat = |statement: &str| {
        names
            .iter()
            .flatten()
            .chain(&in_english)
            .any(|name| name.eq_ignore_ascii_case(statement))
    };
    // One statement has several addresses, such as by http and https.
    let mut named = HashSet::new();
    for (at, (statement, name)) in statements
        .iter()
        .zip(&names)
        .filter(|(statement, name)| {
            !is_repeat(statement) && name.as_ref().is_none_or(|name| named.insert(name))
        })
        .enumerate()
    {
        text::push(out, if at > 0 { "\n" } else { "" }, escape);
        match name {
            Some(name) if escape == Escape::Html => {
                out.push_str("<a href=\"");
                text::push(out, statement, Escape::QuotedAttribute);
                out.push_str("\">");
                text::push(out, name, escape);
                out.push_str("</a>");
            }
            Some(name) => text::push(out, &format!("{name} ({statement})"), escape),
            None => text::push(out, statement, escape),
        }
    }
}

fn join(values: &mut dyn Iterator<Item = &str>, between: &str, escape: Escape, out: &mut String) {
    for (index, value) in values.enumerate() {
        if index > 0 {
            text::push(out, between, escape);
        }
        text::push(out, value, escape);
    }
}

/// A semicolon within an address is part of it; one before a space or at the end is not.
fn addresses(value: &str) -> impl Iterator<Item = &str> {
    value
        .split(' ')
        .map(|address| address.trim_end_matches(';'))
        .take(if value.contains("; ") || !value.contains(' ') {
            usize::MAX
        } else {
            0
        })
}

/// The later address, but a DOI often leads to a publisher's copy and so is the last resort.
fn better_link<'a>(earlier: &'a str, later: &'a str) -> &'a str {
    let is_doi = |address: &str| {
        address
            .split('/')
            .nth(2)
            .is_some_and(|host| host.ends_with("doi.org"))
    };
    if is_doi(later) && !is_doi(earlier) {
        earlier
    } else {
        later
    }
}

fn is_address(value: &str) -> bool {
    is_web_address(value) && !value.bytes().any(|b| b <= b' ')
}

fn is_file(address: &str) -> bool {
    const ENDINGS: [&str; 20] = [
        "jpg", "jpeg", "png", "gif", "tif", "tiff", "jp2", "webp", "bmp", "svg", "pdf", "mp3",
        "mp4", "wav", "mov", "zip", "doc", "docx", "txt", "xml",
    ];
    let path = &address[..address
        .bytes()
        .position(|b| b == b'?' || b == b'#')
        .unwrap_or(address.len())];
    let ending = path.rsplit_once('.').map_or("", |(_, ending)| ending);
    ENDINGS
        .iter()
        .any(|known| known.eq_ignore_ascii_case(ending))
        || path.split('/').any(|part| {
            matches!(
                part,
                "getthumbnail"
                    | "thumbnail.exe"
                    | "viewcontent.cgi"
                    | "datastream"
                    | "bitstream"
                    | "bitstreams"
                    | "viewcontent"
                    | "thumbnail"
                    | "thumbnails"
                    | "square_thumbnails"
                    | "thumbs"
                    | "download"
                    | "downloads"
                    | "api"
                    | "manifest"
                    | "manifest.json"
                    | "info.json"
            )
        })
        || path.contains("/files/original/")
        || address.contains("=thumb")
        || address.contains("verb=GetRecord")
}

fn is_time_stamp(value: &str) -> bool {
    matches!(
        value.as_bytes(),
        [_, _, _, _, b'-', _, _, b'-', _, _, b'T', ..]
    )
}
