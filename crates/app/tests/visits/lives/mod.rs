//! Seeded lives of an account that two librarians share. A harm is reported with its seed.

mod commands;
mod defaults;
mod mishaps;
mod past;
mod promises;
mod restless;
mod witness;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Lives each seed, and requires each of `expected` to happen in a tenth of them, so that no rule holds idly.
/// A kind of life that costs so many times more than the cheapest gets that many times fewer seeds.
fn live(cost: u64, expected: &[&str], life: impl Fn(u64) -> Result<Vec<&'static str>, String>) {
    let number = |name, usual: u64| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let (first, lives) = (
        number("VITRINE_FIRST_LIFE", 0),
        number("VITRINE_SIMULATED_LIVES", 100).div_ceil(cost),
    );
    let mut events = BTreeMap::<&str, u64>::new();
    for seed in first..first + lives {
        let lived = catch_unwind(AssertUnwindSafe(|| life(seed)))
            .unwrap_or_else(|_| Err("somewhere: a panic".into()));
        for event in lived.unwrap_or_else(|harm| panic!("seed {seed}, {harm}")) {
            *events.entry(event).or_default() += 1;
        }
    }
    for event in expected {
        assert!(
            events.get(event) > Some(&(lives / 10)),
            "too little was {event}: {events:?}"
        );
    }
}
