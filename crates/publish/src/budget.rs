//! Counts calls to Flickr, which disables a key that makes more than 3,600 in an hour.
//!
//! The count outlasts the page and is shared between tabs, and the computer's clock may be set at any moment. So the
//! budget has a clock of its own, which moves only by time that a page saw pass, or that Flickr told.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::clock::{FlickrTime, LocalTime, Moment};

/// The budget's times are in milliseconds.
const MINUTE: u64 = 60_000;
/// A call is counted a moment before it arrives, so it is remembered a little over the hour.
const REMEMBERED_FOR: u64 = 62 * MINUTE;
/// Flickr refuses a request from a clock that is over an hour wrong. So between two requests that it takes,
/// the clock has gained at most two hours.
const MOST_GAINED: u64 = 120 * MINUTE;
/// Flickr's servers do not all have the same time.
const SERVERS_DIFFER_BY: u64 = MINUTE;
/// While only the computer's clock says that there is room, so many more calls may be made to hear Flickr's time.
const CALLS_ON_TRUST: u32 = 80;

/// The calls of the last hour.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Budget {
    /// By the minute of `clock` in which they were made.
    minutes: BTreeMap<u64, u32>,
    /// Absent at first, and in format 1. It then starts from the computer's clock.
    #[serde(default)]
    clock: Option<OwnClock>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
struct OwnClock {
    time: u64,
    /// What the computer's clock showed at `time`.
    local: LocalTime,
    /// How much more has passed by the computer's clock, with no page to see it.
    unseen: u64,
    /// When an upload was begun by this clock, and the date that Flickr gave it.
    told: Option<(u64, FlickrTime)>,
}

/// The stored budget as one page last saw it, and when. The page can vouch for the time since then.
#[derive(Debug, Default)]
pub struct BudgetWatch(RefCell<Option<(Budget, Moment)>>);

impl BudgetWatch {
    /// `stored`, with its clock moved on by the time for which this page has seen it unchanged.
    pub fn bring_up_to_date(&self, stored: Budget, now: Moment) -> Budget {
        let mut seen = self.0.borrow_mut();
        // Clearing the site's data takes the stored count away, but not the calls that were made.
        let is_current =
            |(budget, _): &(Budget, Moment)| *budget == stored || stored == Budget::default();
        let current = seen.take().filter(is_current);
        let (mut budget, since) = seen.insert(current.unwrap_or((stored, now))).clone();
        budget.move_on(now.steady.since(since.steady), now.local);
        budget
    }

    pub(crate) fn note_stored(&self, budget: Budget, now: Moment) {
        self.0.replace(Some((budget, now)));
    }

    /// Whether [`Budget::note_clock_was_accepted`] would change anything.
    pub(crate) fn has_long_gap(&self) -> bool {
        let seen = self.0.borrow();
        seen.as_ref()
            .is_some_and(|(budget, _)| budget.clock().unseen > MOST_GAINED)
    }
}

impl Budget {
    /// Leaves room for signing in, and for another browser to list the account's photos.
    pub const PER_HOUR: u32 = 3_500;

    /// Counts one call, or says how long it is until there is room for it.
    pub(crate) fn spend(&mut self) -> Result<(), Duration> {
        let OwnClock { time, unseen, .. } = self.clock();
        let spent = self.spent_at(time);
        let is_on_trust = spent < Self::PER_HOUR + CALLS_ON_TRUST
            && self.spent_at(time.saturating_add(unseen)) < Self::PER_HOUR;
        if spent >= Self::PER_HOUR && !is_on_trust {
            return Err(self.wait_at(time, 1));
        }
        *self.minutes.entry(time / MINUTE).or_default() += 1;
        Ok(())
    }

    /// How long it should be until the last of `calls` further calls may be made. It is for display, and so
    /// believes the computer's clock.
    pub fn wait_for(&self, calls: usize) -> Duration {
        let OwnClock { time, unseen, .. } = self.clock();
        self.wait_at(time.saturating_add(unseen), calls)
    }

    /// Flickr has taken a request that bore the computer's time.
    pub(crate) fn note_clock_was_accepted(&mut self) {
        let mut clock = self.clock();
        clock.trust(clock.unseen.saturating_sub(MOST_GAINED));
        self.set_clock(clock);
    }

    /// Flickr has given this date to an upload that was begun `ago`. Two such dates tell the time between them.
    pub(crate) fn note_upload_date(&mut self, date: FlickrTime, ago: Duration) {
        let mut clock = self.clock();
        if let Some((then, earlier)) = clock.told {
            let passed = date.0.saturating_sub(earlier.0).saturating_mul(1_000);
            let at_least = then
                .saturating_add(passed)
                .saturating_sub(SERVERS_DIFFER_BY);
            clock.trust(at_least.saturating_sub(clock.time).min(clock.unseen));
        }
        clock.unseen = 0;
        clock.told = Some((clock.time.saturating_sub(ago.as_millis() as u64), date));
        self.set_clock(clock);
    }

    fn move_on(&mut self, seen: Duration, local: LocalTime) {
        let mut clock = OwnClock {
            time: local.0,
            local,
            ..OwnClock::default()
        };
        if let Some(before) = self.clock {
            let seen = seen.as_millis() as u64;
            let claimed = before
                .unseen
                .saturating_add(local.0)
                .saturating_sub(before.local.0);
            (clock.time, clock.unseen) = (
                before.time.saturating_add(seen),
                claimed.saturating_sub(seen),
            );
            clock.told = before.told;
        }
        self.set_clock(clock);
    }

    /// It also forgets the calls that are over an hour old.
    fn set_clock(&mut self, mut clock: OwnClock) {
        let minute = clock.time / MINUTE;
        // Format 1 went by the computer's clock. If that was put back, calls "in the future" count as made just now.
        for count in self.minutes.split_off(&(minute + 1)).into_values() {
            let current = self.minutes.entry(minute).or_default();
            *current = current.saturating_add(count);
        }
        self.minutes
            .retain(|made, _| is_remembered(*made, clock.time));
        if self.minutes.is_empty() {
            clock.unseen = 0;
        }
        self.clock = Some(clock);
    }

    fn wait_at(&self, time: u64, calls: usize) -> Duration {
        let (per_hour, spent) = (u64::from(Self::PER_HOUR), u64::from(self.spent_at(time)));
        let Some(beyond) = (spent + calls as u64)
            .checked_sub(per_hour + 1)
            .filter(|_| calls > 0)
        else {
            return Duration::ZERO;
        };
        // The calls of each minute become available again an hour later, and so on every hour.
        let (hours, mut left) = (beyond / per_hour + 1, beyond % per_hour);
        let freed = self.remembered_at(time).find(|(_, count)| {
            let is_enough = left < u64::from(*count);
            left = left.saturating_sub(u64::from(*count));
            is_enough
        });
        let minute = freed.map_or(time / MINUTE, |(minute, _)| minute);
        Duration::from_millis(
            (minute * MINUTE)
                .saturating_add(REMEMBERED_FOR * hours)
                .saturating_sub(time),
        )
    }

    fn spent_at(&self, time: u64) -> u32 {
        self.remembered_at(time)
            .fold(0, |sum, (_, count)| sum.saturating_add(count))
    }

    fn remembered_at(&self, time: u64) -> impl Iterator<Item = (u64, u32)> {
        let all = self.minutes.iter().map(|(minute, count)| (*minute, *count));
        all.filter(move |(minute, _)| is_remembered(*minute, time))
    }

    fn clock(&self) -> OwnClock {
        self.clock.unwrap_or_default()
    }
}

impl OwnClock {
    /// So much of the unseen time has really passed.
    fn trust(&mut self, passed: u64) {
        self.time = self.time.saturating_add(passed);
        self.unseen -= passed;
    }
}

fn is_remembered(minute: u64, time: u64) -> bool {
    minute.saturating_add(REMEMBERED_FOR / MINUTE) > time / MINUTE
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clock::SteadyTime;

    const HOUR: Duration = Duration::from_secs(3_600);
    const NOON: LocalTime = LocalTime(1_000_000 * MINUTE);

    fn used_up() -> Budget {
        let mut budget = Budget::default();
        budget.move_on(Duration::ZERO, NOON);
        budget.note_upload_date(FlickrTime(5_000), Duration::ZERO);
        assert_eq!(room(&mut budget), Budget::PER_HOUR);
        budget
    }

    fn room(budget: &mut Budget) -> u32 {
        (0..).find(|_| budget.spend().is_err()).unwrap()
    }

    #[test]
    fn the_estimate_is_when_the_last_call_is_let_through() {
        for calls in [1, 3_500, 3_501, 4_000, 7_000, 7_001, 12_345] {
            let (mut budget, mut now) = (Budget::default(), NOON);
            for _ in 0..900 {
                now = now + Duration::from_secs(1);
                budget.move_on(Duration::from_secs(1), now);
                budget.spend().unwrap();
            }
            let estimate = now + budget.wait_for(calls);
            for _ in 0..calls {
                while let Err(pause) = budget.spend() {
                    now = now + pause;
                    budget.move_on(pause, now);
                }
            }
            assert_eq!(estimate, now, "{calls} calls");
        }
    }

    #[test]
    fn putting_the_clock_back_neither_frees_calls_nor_makes_the_wait_longer() {
        let mut budget = used_up();
        budget.move_on(HOUR, LocalTime(0));
        assert_eq!(budget.spend(), Err(Duration::from_secs(120)));
    }

    #[test]
    fn time_that_no_page_saw_counts_only_as_far_as_flickr_tells_it() {
        for (by_flickr, expected) in [(300, 0), (5_400, Budget::PER_HOUR - CALLS_ON_TRUST)] {
            let mut budget = used_up();
            budget.move_on(Duration::ZERO, NOON + HOUR * 3 / 2);
            budget.note_clock_was_accepted();
            assert_eq!(room(&mut budget), CALLS_ON_TRUST);
            budget.note_upload_date(FlickrTime(5_000 + by_flickr), Duration::ZERO);
            // The calls that were made on trust count as made before the gap.
            assert_eq!(room(&mut budget).saturating_sub(CALLS_ON_TRUST), expected);
        }
    }

    #[test]
    fn the_next_day_has_room_once_flickr_takes_the_clock() {
        let mut budget = used_up();
        budget.move_on(Duration::ZERO, NOON + HOUR * 20);
        budget.spend().unwrap();
        budget.note_clock_was_accepted();
        assert_eq!(room(&mut budget), Budget::PER_HOUR);
    }

    #[test]
    fn a_tab_vouches_only_for_the_time_since_it_saw_anothers_calls() {
        let (watch, at) = (BudgetWatch::default(), |hours: u32| Moment {
            local: NOON,
            steady: SteadyTime(HOUR * hours),
        });
        watch.bring_up_to_date(Budget::default(), at(0));
        assert!(watch.bring_up_to_date(used_up(), at(5)).spend().is_err());
        assert!(
            watch
                .bring_up_to_date(Budget::default(), at(5))
                .spend()
                .is_err(),
            "the data was cleared"
        );
        assert!(watch.bring_up_to_date(used_up(), at(7)).spend().is_ok());
    }
}
