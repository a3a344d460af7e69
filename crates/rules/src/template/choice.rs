//! Which of a field's values a placeholder takes.

use std::collections::HashSet;

use crate::pattern::Pattern;
use crate::place::stated_place;
use crate::text::{self, Escape, is_web_address, repeats};

#[derive(Clone, Debug)]
pub(super) enum Choice {
    Index(usize),
    Last,
    Matching(Pattern),
    /// Every value, joined by `; `.
    All,
    /// Every distinct repeat within the values, joined by `; `.
    List,
    /// Every value on a line of its own, but for addresses of files such as thumbnails.
    Text,
    /// The item's page.
    Link,
    /// The first value that is not a time stamp, if there is one: DSpace lists its own first.
    Date,
    /// The coordinates, if the values state exactly one pair.
    Place,
}

impl Choice {
    pub fn write<'a>(
        &self,
        values: &mut impl Iterator<Item = &'a str>,
        escape: Escape,
        out: &mut String,
    ) {
        let value = match self {
            Self::Index(index) => values.nth(*index),
            Self::Last => values.last(),
            Self::Matching(pattern) => values.find(|value| pattern.matches(value)),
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
                return join(
                    &mut values.filter(|value| !(is_address(value) && is_file(value))),
                    "\n",
                    escape,
                    out,
                );
            }
            Self::Link => values
                .filter(|value| is_web_address(value))
                .flat_map(addresses)
                .filter(|value| is_address(value) && !is_file(value))
                .reduce(better_link),
            Self::Date => values.min_by_key(|value| is_time_stamp(value)),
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
            )
        })
        || path.contains("/files/original/")
}

fn is_time_stamp(value: &str) -> bool {
    matches!(
        value.as_bytes(),
        [_, _, _, _, b'-', _, _, b'-', _, _, b'T', ..]
    )
}
