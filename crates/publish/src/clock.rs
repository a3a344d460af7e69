//! The three clocks. This computer's may be put forward or back at any moment, so it is for display. Waits are measured
//! by the page's steady clock. Flickr's dates its photos, and may differ from this computer's by up to an hour.

use std::ops::{Add, Sub};
use std::time::Duration;

use serde::{Deserialize, Serialize};

/// A moment by this computer's clock, in milliseconds since 1970.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct LocalTime(pub u64);

/// A moment by Flickr's clock, in seconds since 1970. The default lies before every upload.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct FlickrTime(pub(crate) u64);

/// The time that was seen to pass since the page was loaded. It never jumps, and means nothing to another page.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SteadyTime(pub Duration);

/// One moment by both of this computer's clocks.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Moment {
    pub local: LocalTime,
    pub steady: SteadyTime,
}

impl SteadyTime {
    /// Zero if `earlier` is still to come.
    pub fn since(self, earlier: Self) -> Duration {
        self.0.saturating_sub(earlier.0)
    }
}

impl Moment {
    /// For telling whether something has gone stale. The steady clock may stand still while the computer sleeps,
    /// so whichever clock shows more counts.
    pub fn at_most_since(self, earlier: Self) -> Duration {
        self.steady
            .since(earlier.steady)
            .max(self.local.since(earlier.local))
    }

    /// What the computer's clock will show at `later`, unless it is set meanwhile.
    pub fn local_at(self, later: SteadyTime) -> LocalTime {
        self.local + later.since(self.steady)
    }
}

impl Add<Duration> for SteadyTime {
    type Output = Self;

    fn add(self, duration: Duration) -> Self {
        Self(self.0.saturating_add(duration))
    }
}

impl LocalTime {
    /// Zero if the clock has been put back past `earlier`.
    pub fn since(self, earlier: Self) -> Duration {
        Duration::from_millis(self.0.saturating_sub(earlier.0))
    }

    /// Seconds since 1970.
    pub fn seconds(self) -> u64 {
        self.0 / 1_000
    }
}

impl Add<Duration> for LocalTime {
    type Output = Self;

    fn add(self, duration: Duration) -> Self {
        Self(self.0.saturating_add(duration.as_millis() as u64))
    }
}

impl Sub<Duration> for FlickrTime {
    type Output = Self;

    fn sub(self, duration: Duration) -> Self {
        Self(self.0.saturating_sub(duration.as_secs()))
    }
}
