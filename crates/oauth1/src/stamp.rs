//! The nonce and time that make each signature unique, and where they come from.

/// Supplies a fresh [`Stamp`] for every request. Any `Fn() -> Stamp` is one.
pub trait Stamper {
    fn stamp(&self) -> Stamp;
}

impl<F: Fn() -> Stamp> Stamper for F {
    fn stamp(&self) -> Stamp {
        self()
    }
}

/// One request's nonce and time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub nonce: String,
    /// Seconds since 1970, UTC.
    pub timestamp: u64,
}

impl Stamp {
    pub fn new(nonce: impl Into<String>, timestamp: u64) -> Self {
        Self {
            nonce: nonce.into(),
            timestamp,
        }
    }

    /// Makes the nonce from bytes of a secure source, such as `crypto.getRandomValues`.
    ///
    /// It has 30 hexadecimal digits, the most that servers built on oauthlib take by default.
    pub fn from_random(random: [u8; 15], timestamp: u64) -> Self {
        let digits = random.iter().flat_map(|byte| [byte >> 4, byte & 15]);
        let nonce = digits
            .filter_map(|digit| char::from_digit(digit.into(), 16))
            .collect();
        Self { nonce, timestamp }
    }
}

/// Stamps from the operating system's clock and its secure source of randomness.
///
/// It panics on a system that has no such source, rather than use a nonce that can be guessed.
#[cfg(all(feature = "system", not(target_family = "wasm")))]
#[derive(Clone, Copy, Debug, Default)]
pub struct SystemStamper;

#[cfg(all(feature = "system", not(target_family = "wasm")))]
impl Stamper for SystemStamper {
    fn stamp(&self) -> Stamp {
        let mut random = [0; 15];
        getrandom::fill(&mut random).expect("the operating system supplies random bytes");
        // A clock set before 1970 gives 0, which the server reports as `timestamp_refused`.
        let now = std::time::UNIX_EPOCH.elapsed().unwrap_or_default();
        Stamp::from_random(random, now.as_secs())
    }
}
