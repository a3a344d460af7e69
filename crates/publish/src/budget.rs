//! Counts calls to Flickr, which disables a key that makes more than 3,600 in an hour.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::clock::LocalTime;

/// A call is counted a moment before it arrives, so it is remembered a little over the hour.
const REMEMBERED_FOR: Duration = Duration::from_secs(62 * 60);

/// The calls of the last hour, by the minute in which they were made.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Budget {
    minutes: BTreeMap<Minute, u32>,
}

/// A minute by this computer's clock, counted from 1970.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
struct Minute(u64);

impl Budget {
    /// Leaves room for signing in, and for another browser to list the account's photos.
    pub const PER_HOUR: u32 = 3_500;

    /// Counts one call, or gives the time at which there will be room for it.
    pub(crate) fn spend(&mut self, now: LocalTime) -> Result<(), LocalTime> {
        self.forget_old_calls(now);
        match self.minutes.keys().next() {
            Some(oldest) if self.spent() >= Self::PER_HOUR => Err(oldest.start() + REMEMBERED_FOR),
            _ => {
                *self.minutes.entry(Minute::of(now)).or_default() += 1;
                Ok(())
            }
        }
    }

    /// The earliest time at which the last of `calls` further calls may be made.
    pub fn room_for(&self, calls: usize, now: LocalTime) -> LocalTime {
        let mut budget = self.clone();
        budget.forget_old_calls(now);
        let free = Self::PER_HOUR.saturating_sub(budget.spent());
        let Some(beyond) = (calls as u64).checked_sub(u64::from(free) + 1) else {
            return now;
        };
        // The calls of each minute become available again an hour later, and so on every hour.
        *budget.minutes.entry(Minute::of(now)).or_default() += free;
        let per_hour = u64::from(Self::PER_HOUR);
        let (hours, mut left) = (beyond / per_hour + 1, beyond % per_hour);
        let freed = budget.minutes.iter().find(|(_, count)| {
            let is_enough = left < u64::from(**count);
            left = left.saturating_sub(u64::from(**count));
            is_enough
        });
        let minute = freed.map_or(Minute::of(now), |(minute, _)| *minute);
        minute.start() + REMEMBERED_FOR * u32::try_from(hours).unwrap_or(u32::MAX)
    }

    fn spent(&self) -> u32 {
        self.minutes
            .values()
            .fold(0, |sum, count| sum.saturating_add(*count))
    }

    fn forget_old_calls(&mut self, now: LocalTime) {
        let minute = Minute::of(now);
        // After the clock was put back, calls "in the future" count as made just now.
        for count in self.minutes.split_off(&minute.next()).into_values() {
            let current = self.minutes.entry(minute).or_default();
            *current = current.saturating_add(count);
        }
        self.minutes
            .retain(|made, _| made.start() + REMEMBERED_FOR > minute.start());
    }
}

impl Minute {
    const MILLISECONDS: u64 = 60_000;

    fn of(time: LocalTime) -> Self {
        Self(time.0 / Self::MILLISECONDS)
    }

    fn start(self) -> LocalTime {
        LocalTime(self.0 * Self::MILLISECONDS)
    }

    fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_estimate_is_when_the_last_call_is_let_through() {
        for calls in [1, 3_500, 3_501, 4_000, 7_000, 7_001, 12_345] {
            let (mut budget, mut now) = (Budget::default(), Minute(1_000).start());
            for _ in 0..900 {
                now = now + Duration::from_secs(1);
                budget.spend(now).unwrap();
            }
            let estimate = budget.room_for(calls, now);
            for _ in 0..calls {
                while let Err(later) = budget.spend(now) {
                    now = later;
                }
            }
            assert_eq!(estimate, now, "{calls} calls");
        }
    }

    #[test]
    fn putting_the_clock_back_neither_frees_calls_nor_blocks_for_ever() {
        let mut budget = Budget::default();
        while budget.spend(Minute(9_000).start()).is_ok() {}
        assert_eq!(budget.spend(Minute(100).start()), Err(Minute(162).start()));
        assert_eq!(budget.spend(Minute(162).start()), Ok(()));
    }
}
