//! Steps that need no call of their own, because Flickr reads them from the file or a photo has them from the start.
//!
//! An exact day and a place go into the file. Those steps and the licence wait for a list, at most 20 uploads or 30
//! seconds away, and are dropped if it shows them as done. Once Flickr is seen to ignore a kind, photos no longer wait
//! for it. A place that is taken from a file is not marked as outdoors.

use std::collections::BTreeSet;

use vitrine_flickr::calls;
use vitrine_flickr::{LicenseId, Visibility};
use vitrine_picture::Caption;
use vitrine_rules::{DateTaken, Granularity, Licence, Place, PlaceContext};

use crate::field::{Edit, as_photo};
use crate::ledger::{AlbumChoice, Entry, Step, Upload};

/// One list shows what Flickr made of this many uploads, which keeps listing a small share of the hourly budget.
pub(crate) const UPLOADS_PER_LIST: usize = 20;
/// So many photos at least go into a new album together, at a cost of three calls.
pub(crate) const PHOTOS_PER_FILLING: usize = 50;
/// Flickr may refuse an earlier date, and only a call's reply would say so.
const FIRST_DATE_IN_A_FILE: &str = "1826";
/// About a metre.
const SAME_DEGREES: f64 = 1e-5;

/// What a session has learnt about the account. Until a list shows otherwise, Flickr is taken to read the file.
#[derive(Debug, Clone, Default)]
pub(crate) struct Savings {
    /// The account imports places from files, and shows them to everyone.
    pub(crate) imports_places: bool,
    /// How many more dates, and places, Flickr has ignored than taken.
    dates_ignored: i32,
    places_ignored: i32,
    default_licence: Option<LicenseId>,
    /// The titles of albums that are filled with a call for each photo.
    pub(crate) slow_albums: BTreeSet<String>,
}

impl Savings {
    /// What is written into the photo's file.
    pub(crate) fn caption(&self, entry: &Entry) -> Caption {
        let photo = entry.intended();
        Caption {
            taken: photo.date_taken.filter(fits_a_file).map(|date| date.text),
            place: photo
                .place
                .filter(|place| self.goes_in_the_file(place))
                .map(|place| (place.latitude, place.longitude)),
            ..entry.caption()
        }
    }

    /// Whether the new photo's step is to wait for a list that may spare it.
    pub(crate) fn may_spare(&self, entry: &Entry, step: &Step) -> bool {
        match step {
            // Others must not see a photo with a rights holder under a default that may be an open licence.
            Step::Edit(Edit::Licence(licence)) if self.default_licence.is_none() => {
                entry.facts.visibility == Visibility::Private
                    || *licence != Licence::ALL_RIGHTS_RESERVED
            }
            _ => self.spares(step),
        }
    }

    /// Finishes the steps of a new photo that it is listed as having already.
    pub(crate) fn take_in(&mut self, entry: &mut Entry, listed: &calls::Photo) {
        let shown = as_photo(listed);
        for step in entry.work.steps.clone() {
            let is_done = match &step {
                Step::Edit(Edit::Date(date)) if fits_a_file(date) => tally(
                    &mut self.dates_ignored,
                    shown.date_taken.as_ref() == Some(date),
                ),
                Step::Edit(Edit::Place(Some(place))) if self.goes_in_the_file(place) => tally(
                    &mut self.places_ignored,
                    shown.place.is_some_and(|shown| is_same(&shown, place)),
                ),
                Step::Edit(Edit::Licence(licence)) => {
                    self.default_licence = listed.license;
                    shown.licence == Some(*licence)
                }
                _ => false,
            };
            if is_done {
                entry.finish_step(&step, Ok(()));
            }
        }
    }

    /// How many calls the entry is expected to need still.
    pub(crate) fn calls(&self, entry: &Entry) -> f64 {
        let is_new = matches!(entry.upload, Upload::Waiting { .. } | Upload::Sent(_));
        let of_step = |step: &Step| match step {
            Step::Album(AlbumChoice::Named(title)) if !self.slow_albums.contains(title) => {
                3.0 / PHOTOS_PER_FILLING as f64
            }
            _ if is_new && self.spares(step) => 0.0,
            _ => 1.0,
        };
        let upload = if matches!(entry.upload, Upload::Waiting { .. }) {
            1.0 + 1.0 / UPLOADS_PER_LIST as f64
        } else {
            0.0
        };
        upload + entry.work.steps.iter().map(of_step).sum::<f64>()
    }

    fn spares(&self, step: &Step) -> bool {
        match step {
            Step::Edit(Edit::Date(date)) => fits_a_file(date) && self.dates_ignored <= 0,
            Step::Edit(Edit::Place(Some(place))) => {
                self.goes_in_the_file(place) && self.places_ignored <= 0
            }
            Step::Edit(Edit::Licence(licence)) => {
                self.default_licence == Some(LicenseId(licence.id().into()))
            }
            _ => false,
        }
    }

    /// A file cannot say that a place is only roughly known, or indoors.
    fn goes_in_the_file(&self, place: &Place) -> bool {
        self.imports_places && place.accuracy == 16 && place.context != PlaceContext::Indoors
    }
}

/// A file cannot say "circa", or that only the year is known.
fn fits_a_file(date: &DateTaken) -> bool {
    date.granularity == Granularity::Day && date.text.as_str() >= FIRST_DATE_IN_A_FILE
}

fn is_same(a: &Place, b: &Place) -> bool {
    (a.latitude - b.latitude).abs() < SAME_DEGREES
        && (a.longitude - b.longitude).abs() < SAME_DEGREES
}

fn tally(ignored: &mut i32, was_taken: bool) -> bool {
    *ignored += if was_taken { -1 } else { 1 };
    was_taken
}
