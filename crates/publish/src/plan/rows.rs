//! Recognises the photo of a sheet's row whose identifier or whose file's name has changed.
//!
//! A row's marker is made from both, since another sheet may use either for something else.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::calls::Photo;
use vitrine_flickr::normalize_tag;
use vitrine_harvest::{FORMER_IDENTIFIER, ImageSource};

use super::moved::Former;
use super::{Planned, Scope, Standing};
use crate::difference::same_title;
use crate::ledger::Entry;
use crate::marker::SiteHash;
use crate::{Candidate, Ledger, Marker, Survey};

#[derive(PartialEq, Eq, Hash)]
enum Handle {
    /// The marker that format 1 gave the row, for a cell that it misread.
    Marker(Marker),
    Identifier(u64),
    /// An identifier that is no part of the marker, which only the ledger has.
    Listed(String),
    File(SiteHash),
    /// A row with no identifier has only its text left, once its file is renamed.
    Text(String),
}

/// What was published from a row that is not in this sheet as it was then.
#[derive(Clone, Copy)]
struct Earlier<'a> {
    marker: Marker,
    photo: Option<&'a Photo>,
    entry: Option<&'a Entry>,
}

pub(super) fn recognise(items: &mut [Planned], scope: &Scope, ledger: &Ledger, survey: &Survey) {
    let is_new_row =
        |item: &Planned| item.standing == Standing::New && item.candidate.marker.is_row();
    if !items.iter().any(is_new_row) {
        return;
    }
    let mut earlier = earlier_rows(scope, ledger, survey);
    for item in items.iter_mut().filter(|item| is_new_row(item)) {
        let (marker, wanted) = (item.candidate.marker, &item.candidate.mapped.photo);
        let has_title = |earlier: &Earlier| {
            let title = earlier
                .photo
                .map(|photo| &photo.title)
                .or(earlier.entry.map(|entry| &entry.facts.photo.title));
            title.is_some_and(|title| same_title(title, &wanted.title))
        };
        let record = &item.candidate.record;
        let renamed = record
            .renamed_pictures()
            .into_iter()
            .find(|(_, now)| *now == item.candidate.identity);
        let former = renamed
            .map(|(former, _)| Handle::Marker(Marker::of(&former)))
            .filter(|former| earlier.get(former).is_some_and(|rows| !rows.is_empty()));
        let has_stand_in =
            item.candidate.page.is_none() && record.first(&[FORMER_IDENTIFIER]).is_some();
        let handles = match former {
            Some(former) => vec![former],
            None => {
                let listed = has_stand_in.then(|| Handle::Listed(record.identifier().to_owned()));
                let others = [
                    Handle::Identifier(marker.item),
                    Handle::File(marker.site),
                    text(&wanted.title, &wanted.description),
                ];
                listed.into_iter().chain(others).collect()
            }
        };
        let found = |handle: &Handle| {
            let rows = earlier.get(handle)?;
            rows.iter()
                .copied()
                .find(has_title)
                .or(rows.first().copied())
        };
        let mut candidates = Vec::from_iter(
            handles
                .iter()
                .filter_map(|handle| Some((handle, found(handle)?))),
        );
        // The one with the same title comes first.
        let best = candidates
            .iter()
            .position(|(_, earlier)| has_title(earlier))
            .unwrap_or(0);
        let Some((handle, row)) = (!candidates.is_empty()).then(|| candidates.swap_remove(best))
        else {
            continue;
        };
        let is_certain = match handle {
            Handle::Marker(_) => true,
            Handle::Identifier(_) | Handle::Listed(_) => has_title(&row),
            Handle::File(_) | Handle::Text(_) => false,
        };
        item.standing = match row.entry {
            Some(entry) if entry.was_taken_down() => Standing::DeletedOnFlickr,
            _ => Standing::Moved,
        };
        item.listed = row.photo.cloned();
        item.former = row.photo.map(|_| Former {
            marker: row.marker,
            entry: row.entry.cloned(),
            is_certain,
        });
        // One photo cannot be two rows'.
        for handle in handles_of(&row) {
            earlier
                .entry(handle)
                .or_default()
                .retain(|other| other.marker != row.marker);
        }
    }
}

/// Whether the photo with this row's very marker seems to be another sheet's: it has another file and another title.
pub(super) fn is_anothers(candidate: &Candidate, entry: &Entry) -> bool {
    let is_other_file = matches!(
        (&candidate.source, &entry.origin.source),
        (Ok(ImageSource::File { size, .. }), Some(ImageSource::File { size: earlier, .. })) if size != earlier
    );
    let title = normalize_tag(candidate.record.title().unwrap_or_default());
    let was_said = normalize_tag(
        &[
            entry.facts.photo.title.as_str(),
            &entry.facts.photo.description,
        ]
        .concat(),
    )
    .contains(&title);
    candidate.marker.is_row() && entry.id().is_some() && is_other_file && !was_said
}

/// The same for rows of which this browser knows only the photos. One row may have been retitled, so it takes most
/// of them: neither has the photo the row's title, nor the row the photo's.
pub(super) fn anothers_on_flickr(
    candidates: &[Candidate],
    ledger: &Ledger,
    survey: &Survey,
) -> HashSet<Marker> {
    let photos: HashMap<Marker, &Photo> = survey
        .account
        .marked_photos()
        .filter(|(marker, _)| marker.is_row())
        .collect();
    let is_unrecorded = |candidate: &&Candidate| {
        ledger
            .entry(candidate.marker)
            .is_none_or(|entry| entry.id().is_none())
    };
    let found = Vec::from_iter(
        candidates
            .iter()
            .filter(is_unrecorded)
            .filter_map(|candidate| Some((candidate, *photos.get(&candidate.marker)?))),
    );
    let is_unlike = |(candidate, photo): &&(&Candidate, &Photo)| {
        let says = |text: &str, title: &str| normalize_tag(text).contains(&normalize_tag(title));
        let titles = [
            candidate.record.title().unwrap_or_default(),
            &candidate.mapped.photo.title,
        ];
        !titles
            .iter()
            .any(|title| says(&photo.title, title) || says(&photo.description, title))
            && !candidate
                .record
                .fields()
                .any(|(_, value)| says(value, &photo.title))
    };
    let unlike = HashSet::from_iter(
        found
            .iter()
            .filter(is_unlike)
            .map(|(candidate, _)| candidate.marker),
    );
    if unlike.len() > 1 && 2 * unlike.len() > found.len() {
        unlike
    } else {
        HashSet::new()
    }
}

fn earlier_rows<'a>(
    scope: &Scope,
    ledger: &'a Ledger,
    survey: &'a Survey,
) -> HashMap<Handle, Vec<Earlier<'a>>> {
    let on_flickr = survey
        .account
        .marked_photos()
        .map(|(marker, photo)| Earlier {
            marker,
            photo: Some(photo),
            entry: ledger.entry(marker),
        });
    let unlisted = ledger
        .entries()
        .filter(|entry| entry.was_taken_down() || entry.doubt().is_some());
    let unlisted = unlisted.map(|entry| Earlier {
        marker: entry.marker,
        photo: None,
        entry: Some(entry),
    });
    let mut by_handle: HashMap<Handle, Vec<Earlier>> = HashMap::new();
    for row in on_flickr
        .chain(unlisted)
        .filter(|row| row.marker.is_row() && !scope.rows.contains(&row.marker))
    {
        for handle in handles_of(&row) {
            by_handle.entry(handle).or_default().push(row);
        }
    }
    by_handle
}

fn handles_of(row: &Earlier) -> Vec<Handle> {
    let texts = row
        .photo
        .map(|photo| text(&photo.title, &photo.description));
    let listed = row
        .entry
        .map(|entry| Handle::Listed(entry.origin.item.clone()));
    [
        Handle::Marker(row.marker),
        Handle::Identifier(row.marker.item),
        Handle::File(row.marker.site),
    ]
    .into_iter()
    .chain(listed)
    .chain(texts)
    .collect()
}

fn text(title: &str, description: &str) -> Handle {
    Handle::Text(normalize_tag(
        &[title, &crate::difference::comparable_text(description)].concat(),
    ))
}
