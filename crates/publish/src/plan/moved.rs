//! Recognises a picture that was published from another address. A file's marker is made from its name, so without
//! this a renamed file would be uploaded again, and its photo taken for withdrawn.

use std::cell::LazyCell;
use std::collections::HashMap;

use vitrine_flickr::calls::Photo;
use vitrine_harvest::ImageSource;
use vitrine_sort::Arrange;

use super::{Planned, Scope, Standing};
use crate::ledger::Entry;
use crate::listed::marker_of;
use crate::{Ledger, Marker, Survey};

/// What is known of a picture that its record no longer names.
#[derive(Debug, Clone)]
pub(super) struct Former {
    pub(super) marker: Marker,
    /// `None` if another browser published it.
    pub(super) entry: Option<Entry>,
    /// The record had just this one picture before, and has just one new one.
    pub(super) is_certain: bool,
}

pub(super) fn recognise(items: &mut [Planned], scope: &Scope, ledger: &Ledger, survey: &Survey) {
    let by_link = LazyCell::new(|| unknown_photos_by_link(scope, ledger, survey));
    for pictures in items.chunk_by_mut(|a, b| a.candidate.parent == b.candidate.parent) {
        let mut new: Vec<&mut Planned> = pictures
            .iter_mut()
            .filter(|item| item.standing == Standing::New && item.is_a_file())
            .collect();
        let Some(first) = new.first().map(|item| &item.candidate) else {
            continue;
        };
        let photo_of = |entry: &Entry| {
            survey
                .account
                .listed(entry.id()?)
                .filter(|photo| marker_of(photo) == Some(entry.marker))
        };
        let mut recorded: Vec<&Entry> = ledger
            .pictures_of(first.parent, &scope.hosts)
            .filter(|entry| !scope.pictures.contains(&entry.marker.item))
            .collect();
        recorded.arrange_by_key(|entry| &entry.origin.page);
        let was_taken_down = recorded.iter().any(|entry| entry.was_taken_down());
        let is_in_doubt = recorded.iter().any(|entry| entry.doubt().is_some());
        let mut photos: Vec<(&Photo, Option<&Entry>)> = recorded
            .iter()
            .filter_map(|entry| Some((photo_of(entry)?, Some(*entry))))
            .collect();
        let title = first
            .record
            .title()
            .unwrap_or_default()
            .split_whitespace()
            .next()
            .unwrap_or_default();
        let linking = by_link
            .get(first.credit.link.as_str())
            .into_iter()
            .flatten();
        photos.extend(
            linking
                .filter(|photo| photo.title.contains(title))
                .map(|photo| (*photo, None)),
        );

        let is_certain = matches!(photos[..], [(_, Some(_))])
            && new.len() == 1
            && !was_taken_down
            && !is_in_doubt;
        for (at, item) in new.iter_mut().enumerate() {
            if let Some((photo, entry)) = photos.get(at) {
                item.former = marker_of(photo).map(|marker| Former {
                    marker,
                    entry: entry.cloned(),
                    is_certain,
                });
                (item.standing, item.listed) = (Standing::Moved, Some((*photo).clone()));
            } else if was_taken_down {
                item.standing = Standing::DeletedOnFlickr;
            } else if is_in_doubt || !photos.is_empty() {
                item.standing = Standing::Moved;
            }
        }
    }
}

impl Planned {
    /// CONTENTdm's pictures are known by their pointers, which do not move.
    fn is_a_file(&self) -> bool {
        let candidate = &self.candidate;
        !matches!(candidate.source, Ok(ImageSource::Contentdm { .. }))
            && (candidate.marker == candidate.parent || candidate.identity.key.contains('#'))
    }
}

/// The marked photos that are neither in the ledger nor among these pictures, by each address that they link to.
fn unknown_photos_by_link<'a>(
    scope: &Scope,
    ledger: &Ledger,
    survey: &'a Survey,
) -> HashMap<String, Vec<&'a Photo>> {
    let mut by_link: HashMap<String, Vec<&Photo>> = HashMap::new();
    for (marker, photo) in survey.account.marked_photos() {
        if ledger.entry(marker).is_none() && !scope.pictures.contains(&marker.item) {
            let links = photo
                .description
                .split("href=\"")
                .skip(1)
                .filter_map(|rest| Some(rest.split_once('"')?.0));
            for link in links {
                let photos = by_link.entry(link.replace("&amp;", "&")).or_default();
                if photos.last().is_none_or(|last| last.id != photo.id) {
                    photos.push(photo);
                }
            }
        }
    }
    for photos in by_link.values_mut() {
        photos.arrange_by_key(|photo| (&photo.title, photo.uploaded, &photo.id));
    }
    by_link
}
