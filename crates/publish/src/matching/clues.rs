//! What a record has that someone who uploaded its picture may have written down.

use vitrine_harvest::{Identity, ImageSource, Record, is_web_address, site_name};

use super::pieces::{pieces, squashed};
use crate::Candidate;

/// The kinds of evidence, which count as independent of each other.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    Address,
    /// A call number or the name of a file.
    Number,
    Title,
    /// It was once published as the item, or under its number at another host. It makes no match sure.
    Namesake,
}

/// Fields with one of these in their names may hold the item's numbers and addresses, old ones too.
const NAMING: [&str; 4] = ["identifier", "item:link", "replaces", "isShownAt"];
const SHELVING: [&str; 4] = ["shelf", "call-n", "marc:099", "marc:852/h"];
/// These may as well hold those of its whole collection.
const RELATED: [&str; 4] = ["dc:source", "dc:relation", "Version", "FormatOf"];
/// Titles that say nothing of their picture, as [`squashed`] gives them.
const NO_TITLES: &str = "untitled notitle unknown photo photograph image ohnetitel sanstitre zondertitel sintitulo senzatitolo";

/// A longer text is no number.
const MOST_PIECES: usize = 16;

pub(super) struct Clue {
    pub(super) evidence: Evidence,
    pub(super) text: String,
    /// It counts only if few records and few photos have it, and makes no match sure.
    pub(super) may_be_general: bool,
}

pub(super) fn clues_of(candidate: &Candidate) -> Vec<Clue> {
    clues(
        &candidate.record,
        &candidate.credit.link,
        candidate.source.as_ref().ok(),
        &candidate.mapped.photo.title,
    )
}

/// `title` is the photo's, by the rules.
pub(super) fn clues(
    record: &Record,
    link: &str,
    source: Option<&ImageSource>,
    title: &str,
) -> Vec<Clue> {
    let mut clues = Vec::new();
    let mut add = |evidence, text: &str, may_be_general| {
        clues.push(Clue {
            evidence,
            text: text.to_owned(),
            may_be_general,
        })
    };
    let file = match source {
        Some(ImageSource::File { path, .. } | ImageSource::Url(path)) => Some(path.as_str()),
        _ => None,
    };
    let mut values = vec![(link, false)];
    values.extend(
        file.into_iter()
            .flat_map(|file| [file, file_stem(file)])
            .map(|text| (text, false)),
    );
    for (name, value) in record.fields() {
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        // An old address may stand in any column.
        let is_naming = has(&NAMING) || has(&SHELVING);
        if is_naming || has(&RELATED) || is_web_address(value) && !has(&["rights", "licen"]) {
            values.extend(value.split(';').map(|value| (value.trim(), !is_naming)));
        }
    }
    for (value, may_be_general) in values {
        if value.contains("://") {
            add(
                Evidence::Address,
                &comparable_address(value),
                may_be_general,
            );
        } else if let Some(number) = as_number(value) {
            add(Evidence::Number, number, may_be_general);
        }
    }
    let titles = [record.title().unwrap_or_default(), title];
    // A file's name in words, such as north_light_keeper, may as well be part of a sentence.
    if let Some(stem) = file
        .map(file_stem)
        .filter(|stem| as_number(stem).is_none() && pieces(stem).len() <= MOST_PIECES)
        && let plain = squashed(stem)
        && plain.len() >= 10
        && titles
            .iter()
            .all(|title| !squashed(title).starts_with(&plain))
    {
        add(Evidence::Number, stem, true);
    }
    for title in titles {
        let plain = squashed(title);
        // A title that is only the call number is no second kind of evidence.
        let is_number = clues.iter().any(|clue| {
            clue.evidence == Evidence::Number
                && plain.starts_with(&squashed(&clue.text))
                && plain.len() <= clue.text.len() + 4
        });
        if plain.len() > 2 && !is_number && !NO_TITLES.split(' ').any(|word| word == plain) {
            clues.push(Clue {
                evidence: Evidence::Title,
                text: title.to_owned(),
                may_be_general: false,
            });
        }
    }
    clues
}

/// A shelf mark, or else the first identifier that is neither an address nor a file's name.
pub(crate) fn call_number(record: &Record) -> Option<&str> {
    let first_in = |parts: &[&str]| {
        let named = record
            .fields()
            .filter(|(name, _)| parts.iter().any(|part| name.contains(part)));
        let mut values = named.flat_map(|(_, value)| value.split(';')).map(str::trim);
        values.find(|value| {
            !value.is_empty() && !value.contains("://") && without_ending(value) == *value
        })
    };
    first_in(&SHELVING).or_else(|| first_in(&["identifier"]))
}

/// Less its scheme, its `www.` and its fragment. All addresses of an item of CONTENTdm come out alike.
pub(super) fn comparable_address(address: &str) -> String {
    let address = address
        .trim_end_matches(['.', ',', ';', '/'])
        .replace("&amp;", "&");
    if ["/cdm", "/digital/", "/u?"]
        .iter()
        .any(|sign| address.contains(sign))
    {
        let Identity { site, key } = Identity::of(&Record::new(
            "",
            "",
            "",
            [("dc:identifier", address.as_str())],
        ));
        if !key.is_empty() && site_name(&address).is_some() {
            return format!("{site}/{key}");
        }
    }
    let rest = address
        .split_once("://")
        .map_or(&*address, |(_, rest)| rest);
    rest.split('#')
        .next()
        .unwrap_or_default()
        .trim_start_matches("www.")
        .to_owned()
}

fn file_stem(path: &str) -> &str {
    let name = path
        .split('?')
        .next()
        .and_then(|path| path.rsplit('/').next())
        .unwrap_or_default();
    without_ending(name)
}

fn without_ending(name: &str) -> &str {
    let is_ending =
        |ending: &str| (3..=4).contains(&ending.len()) && ending.starts_with(char::is_alphabetic);
    name.rsplit_once('.')
        .filter(|(_, ending)| is_ending(ending))
        .map_or(name, |(stem, _)| stem)
}

/// Less any label before it. A year or a small count is in too many captions to tell anything.
fn as_number(value: &str) -> Option<&str> {
    let number = without_ending(value.rsplit_once(": ").map_or(value, |(_, number)| number));
    let pieces = pieces(number);
    let length: usize = pieces.iter().map(|piece| piece.length).sum();
    let is_telling = pieces.iter().any(|piece| piece.is_digits)
        && length >= if pieces.len() > 1 { 4 } else { 5 };
    (is_telling && pieces.len() <= MOST_PIECES).then_some(number)
}
