//! Makes a photo's title and description, and checks them against Flickr's limits.

use super::compile::{CompiledLine, CompiledRuleSet, SharedRules};
use crate::cause::Cause;
use crate::fields::Record;
use crate::html::with_links_of;
use crate::markup::drop_bad_links;
use crate::plain::{plain, unwrapped};
use crate::text::{self, garbled};
use crate::{Field, Override, Photo, Problem, description_text};

/// Flickr states neither limit: the first is assumed, and the second is the longest seen there.
pub(super) const MAX_TITLE: usize = 255;
pub(super) const LONG_DESCRIPTION: usize = 8400;

pub(super) fn title(
    rules: &CompiledRuleSet,
    shared: &SharedRules,
    record: &Record<'_>,
    edits: &Override,
) -> String {
    let corrected = edits.get(&Field::TITLE);
    let (title, uses_page) = match rules.title.text(record) {
        _ if corrected.is_some() => (
            corrected
                .map(text::cleaned)
                .filter(|title| !title.is_empty()),
            edits.has_title_of_page,
        ),
        Some(title) => (Some(title), rules.title.uses_page),
        None => {
            let lines = rules
                .title_lines
                .iter()
                .filter_map(|line| Some((line.text(record)?, line.uses_page)));
            match lines.reduce(|(a, a_uses_page), (b, b_uses_page)| {
                (a + ", " + &b, a_uses_page || b_uses_page)
            }) {
                Some((title, uses_page)) => (Some(title), uses_page),
                None => (shared.title.text(record), false),
            }
        }
    };
    let title = match (title, shared.page_title.text(record)) {
        (Some(title), Some(page)) if !uses_page && page != title => title + ": " + &page,
        (title, page) => title.or(page).unwrap_or_default(),
    };
    if title.contains('\n') {
        unwrapped(&title)
    } else {
        title
    }
}

pub(super) fn description(
    rules: &CompiledRuleSet,
    records: (&Record<'_>, &Record<'_>),
    edits: &Override,
) -> String {
    let mut html = String::with_capacity(records.1.length() + 400);
    for line in &rules.lines {
        write_line(line, records, edits.get(&line.field), &mut html);
    }
    drop_bad_links(&mut html, rules.has_mailto);
    html
}

/// It takes the record as it came, whose links a correction keeps, and as the corrections leave it.
pub(super) fn write_line(
    line: &CompiledLine,
    (original, record): (&Record<'_>, &Record<'_>),
    corrected: Option<&str>,
    html: &mut String,
) {
    let start = html.len();
    for (index, piece) in line.pattern_pieces.iter().enumerate() {
        let is_filled = match corrected {
            _ if index == 0 => true,
            Some(corrected) => {
                html.push_str(&with_links_of(
                    &line.value.text(original).unwrap_or_default(),
                    corrected,
                ));
                !corrected.is_empty()
            }
            None => line.value.write(record, html),
        };
        if !is_filled {
            return html.truncate(start);
        }
        html.push_str(piece);
    }
}

/// The line with which the description opens, or the empty text.
pub(super) fn warning(shared: &SharedRules, record: &Record<'_>, edits: &Override) -> String {
    let mut html = String::new();
    if let warning @ Some(_) = edits.get(&Field::Warning) {
        write_line(&shared.warning, (record, record), warning, &mut html);
    }
    html
}

/// Whatever the rules and the edits say, a required credit is shown.
pub(super) fn add_credit(shared: &SharedRules, record: &Record<'_>, html: &mut String) {
    let mut credits = record.values(&shared.credit_fields).peekable();
    if credits.peek().is_none() {
        return;
    }
    let shown = text::one_line(&description_text(html));
    if !credits.all(|credit| shown.contains(&text::one_line(&plain(credit)))) {
        if !html.is_empty() && !html.ends_with('\n') {
            html.push_str("\n\n");
        }
        write_line(&shared.credit, (record, record), None, html);
    }
}

/// Trims the title, and shortens it and the album's if Flickr would refuse them.
pub(super) fn fit_titles(photo: &mut Photo, problems: &mut Vec<Problem>) {
    text::trim(&mut photo.title);
    if photo.title.is_empty() {
        problems.push(Cause::NoTitle.into());
    }
    if shorten(&mut photo.title) {
        problems.push(Cause::TitleCut { to: MAX_TITLE }.into());
    }
    if photo.album.as_mut().is_some_and(shorten) {
        problems.push(Cause::AlbumCut { to: MAX_TITLE }.into());
    }
}

/// Trims the description, and reports the texts that need a look.
pub(super) fn check_texts(photo: &mut Photo, problems: &mut Vec<Problem>) {
    text::trim(&mut photo.description);
    if photo.description.len() > LONG_DESCRIPTION
        && photo.description.chars().count() > LONG_DESCRIPTION
    {
        problems.push(Cause::LongDescription.into());
    }
    if let Some(sample) = [&photo.title, &photo.description]
        .into_iter()
        .chain(&photo.tags)
        .find_map(|text| garbled(text))
    {
        let word = sample.split([' ', '\n', '<']).next().unwrap_or(sample);
        problems.push(Cause::Garbled(word).into());
    }
}

/// Cuts a title that is too long, between words if one ends near the limit.
fn shorten(title: &mut String) -> bool {
    if title.len() <= MAX_TITLE || title.chars().count() <= MAX_TITLE {
        return false;
    }
    let limit = title
        .char_indices()
        .nth(MAX_TITLE - 1)
        .map_or(title.len(), |(at, _)| at);
    let end = title[..limit]
        .rfind(' ')
        .filter(|space| limit - space < 40)
        .unwrap_or(limit);
    title.truncate(title[..end].trim_end().len());
    title.push('…');
    true
}
