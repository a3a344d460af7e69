//! Which of the pictures to upload are small. They are measured while the review is on show, and Start does not wait.

use std::collections::HashMap;

use vitrine_harvest::ImageSource;
use vitrine_publish::{Marker, Standing, is_small};

use super::proposal::Proposal;

use crate::command::PhotoGroup;

#[derive(Default)]
pub(crate) struct Sizes {
    pub(crate) small: HashMap<Marker, (u32, u32)>,
    pub(crate) total: usize,
    pub(crate) asked: usize,
    pub(crate) unknown: usize,
}

impl Proposal {
    /// The pictures that could be uploaded, by their positions among the plan's items.
    pub(super) fn begin_measuring(&mut self) -> Vec<(usize, ImageSource)> {
        let items = self.plan.items.iter().enumerate().filter(|(_, item)| {
            item.standing == Standing::New
                && self.circumstances.purpose.sends_metadata()
                && !self.circumstances.only_matches
        });
        let pictures: Vec<_> = items
            .filter_map(|(at, item)| Some((at, item.candidate.source.clone().ok()?)))
            .collect();
        self.sizes.total = pictures.len();
        pictures
    }

    pub(super) fn note_size(&mut self, at: usize, size: Option<(u32, u32)>) {
        self.sizes.asked += 1;
        self.sizes.unknown += usize::from(size.is_none());
        if let Some(size) = size.filter(|size| is_small(*size)) {
            self.sizes.small.insert(self.plan.items[at].marker(), size);
            self.groups.add(PhotoGroup::Small, at);
        }
    }
}
