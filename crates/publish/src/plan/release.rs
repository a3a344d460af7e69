//! Chooses the private photos that are to be shown next.

use std::collections::HashMap;

use vitrine_flickr::{PhotoId, Visibility};
use vitrine_sort::Arrange;

use super::{Plan, Planned, Standing};
use crate::AlbumChoice;

impl Plan {
    /// The album whose order a release follows: that of the first photo that this browser has put into one.
    pub fn first_album(&self) -> Option<AlbumChoice> {
        let added = self
            .items
            .iter()
            .find_map(|item| item.entry.facts.albums.first().cloned());
        let by_rules = || {
            self.items
                .iter()
                .find_map(|item| item.candidate.mapped.photo.album.clone())
        };
        added
            .map(AlbumChoice::Existing)
            .or_else(|| by_rules().map(AlbumChoice::Named))
    }

    /// Puts the private photos that nothing holds back in line. `order` is an album's, and photos that are not in it come
    /// last.
    pub fn line_up(&mut self, order: &[PhotoId]) {
        self.later = std::mem::take(&mut self.items);
        self.later.retain(Planned::is_waiting);
        let places = HashMap::<_, _>::from_iter(order.iter().zip(0..));
        self.later.arrange_by_key(|item| {
            item.entry
                .id()
                .and_then(|id| places.get(id).copied())
                .unwrap_or(usize::MAX)
        });
        self.releases = true;
    }

    /// Drops the items that have turned out to be held back, and fills up to `count` from the line. Tells whether it took
    /// any, since those have yet to be checked.
    pub fn take_next(&mut self, count: usize) -> bool {
        self.items.retain(Planned::is_waiting);
        let more = count.saturating_sub(self.items.len()).min(self.later.len());
        self.items.extend(self.later.drain(..more));
        more > 0
    }

    /// How many private photos lack a correction, and are held back by that alone. Ask before [`Self::line_up`].
    pub fn private_and_uncorrected(&self) -> usize {
        let is_counted = |item: &&Planned| {
            item.entry.facts.visibility == Visibility::Private
                && item.holds == [crate::Hold::Uncorrected]
        };
        self.items.iter().filter(is_counted).count()
    }

    pub fn left_for_later(&self) -> usize {
        self.later.len()
    }
}

impl Planned {
    /// An earlier upload that someone has kept private is not waiting for anything.
    fn is_waiting(&self) -> bool {
        self.standing == Standing::Published
            && self.entry.facts.visibility == Visibility::Private
            && self.holds.is_empty()
            && !self.was_adopted()
    }
}
