//! Counts calls to Flickr, which disables a key that makes more than 3,600 in an hour.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::clock::LocalTime;

const MINUTE: u64 = 60_000;
/// A call is counted a moment before it arrives, so it is remembered a little over the hour.
const REMEMBERED: u64 = 62;

/// The calls of the last hour, by minute since 1970.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Budget {
    minutes: BTreeMap<u64, u32>,
}

impl Budget {
    /// Leaves room for signing in, and for another browser's look at the account.
    pub const PER_HOUR: u32 = 3_500;

    /// Counts one call, or gives the time at which there will be room for it.
    pub(crate) fn spend(&mut self, now: LocalTime) -> Result<(), LocalTime> {
        self.forget(now);
        match self.minutes.keys().next() {
            Some(oldest) if self.spent() >= Self::PER_HOUR => Err(start_of(oldest + REMEMBERED)),
            _ => {
                *self.minutes.entry(minute_of(now)).or_default() += 1;
                Ok(())
            }
        }
    }

    /// The earliest time at which the last of `calls` further calls may be made.
    pub fn room_for(&self, calls: usize, now: LocalTime) -> LocalTime {
        let mut budget = self.clone();
        budget.forget(now);
        let free = Self::PER_HOUR.saturating_sub(budget.spent());
        let Some(beyond) = (calls as u64).checked_sub(u64::from(free) + 1) else {
            return now;
        };
        // What is spent now comes free again minute by minute, and so on every hour.
        *budget.minutes.entry(minute_of(now)).or_default() += free;
        let per_hour = u64::from(Self::PER_HOUR);
        let (hours, mut left) = (beyond / per_hour + 1, beyond % per_hour);
        let freed = budget.minutes.iter().find(|(_, count)| {
            let is_enough = left < u64::from(**count);
            left = left.saturating_sub(u64::from(**count));
            is_enough
        });
        start_of(freed.map_or(minute_of(now), |(minute, _)| *minute) + hours * REMEMBERED)
    }

    fn spent(&self) -> u32 {
        self.minutes
            .values()
            .fold(0, |sum, count| sum.saturating_add(*count))
    }

    fn forget(&mut self, now: LocalTime) {
        let minute = minute_of(now);
        // After the clock was put back, calls "in the future" count as made just now.
        for count in self.minutes.split_off(&(minute + 1)).into_values() {
            let current = self.minutes.entry(minute).or_default();
            *current = current.saturating_add(count);
        }
        self.minutes.retain(|made, _| made + REMEMBERED > minute);
    }
}

fn minute_of(time: LocalTime) -> u64 {
    time.0 / MINUTE
}

fn start_of(minute: u64) -> LocalTime {
    LocalTime(minute * MINUTE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_estimate_is_when_the_last_call_is_let_through() {
        for calls in [1, 3_500, 3_501, 4_000, 7_000, 7_001, 12_345] {
            let (mut budget, mut now) = (Budget::default(), start_of(1_000));
            for _ in 0..900 {
                now.0 += 1_000;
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
        while budget.spend(start_of(9_000)).is_ok() {}
        assert_eq!(budget.spend(start_of(100)), Err(start_of(162)));
        assert_eq!(budget.spend(start_of(162)), Ok(()));
    }
}
