//! Which records are ticked, and which one is being previewed. Both go by position in the list.

use vitrine_sort::Arrange;

#[derive(Default)]
pub(crate) struct Selection {
    ticks: Vec<bool>,
    /// "Select all" was chosen while records were still arriving.
    pub(super) ticks_arrivals: bool,
    pub(crate) current: usize,
    edition: u32,
}

impl Selection {
    pub(crate) fn is_ticked(&self, position: usize) -> bool {
        self.ticks.get(position) == Some(&true)
    }

    pub(crate) fn ticked(&self) -> impl Iterator<Item = usize> {
        self.ticks
            .iter()
            .enumerate()
            .filter(|(_, is_ticked)| **is_ticked)
            .map(|(position, _)| position)
    }

    /// Rises whenever a tick may have changed.
    pub(crate) fn edition(&self) -> u32 {
        self.edition
    }

    pub(super) fn set(&mut self, positions: impl IntoIterator<Item = usize>, is_ticked: bool) {
        for position in positions {
            if let Some(tick) = self.ticks.get_mut(position) {
                *tick = is_ticked;
            }
        }
        self.edition += 1;
    }

    /// Keeps each tick with its record after those at the positions `gone` were removed and others added.
    pub(super) fn follow_records(&mut self, mut gone: Vec<usize>, length: usize) {
        gone.arrange();
        if !gone.is_empty() {
            let mut positions = 0..;
            self.ticks.retain(|_| {
                positions
                    .next()
                    .is_some_and(|at| gone.binary_search(&at).is_err())
            });
            self.current = self
                .current
                .saturating_sub(gone.partition_point(|at| *at <= self.current));
        }
        self.ticks.resize(length, self.ticks_arrivals);
        self.edition += 1;
    }

    pub(super) fn clear(&mut self) {
        *self = Self {
            edition: self.edition + 1,
            ..Self::default()
        };
    }
}
