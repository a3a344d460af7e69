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

    /// Keeps the first `count` of the private photos that nothing holds back, and tells how many it has dropped for
    /// later. `order` is an album's. Photos that are not in it come last.
    pub fn keep_next(&mut self, count: usize, order: &[PhotoId]) -> usize {
        let is_waiting = |item: &Planned| {
            item.standing == Standing::Published
                && item.entry.facts.visibility == Visibility::Private
                && item.holds.is_empty()
        };
        self.items.retain(is_waiting);
        let places = HashMap::<_, _>::from_iter(order.iter().zip(0..));
        self.items.arrange_by_key(|item| {
            item.entry
                .id()
                .and_then(|id| places.get(id).copied())
                .unwrap_or(usize::MAX)
        });
        self.releases = true;
        self.items.split_off(count.min(self.items.len())).len()
    }
}
