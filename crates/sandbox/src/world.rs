//! Everything the sandbox remembers, behind one lock.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use jiff::Timestamp;
use serde::Serialize;
use serde_json::Value;

use crate::{
    account::Account, catalogue::Catalogue, recordings::Recordings, switches::Switches,
    traffic::Traffic,
};

pub struct World {
    pub origins: Origins,
    pub switches: Switches,
    pub traffic: Traffic,
    pub catalogue: Catalogue,
    pub recordings: Recordings,
    pub account: Account,
    /// Replaces the `vitrine.json` that the site would serve; `null` means there is none.
    pub settings: Option<Value>,
}

#[derive(Clone, Serialize)]
pub struct Origins {
    pub site: String,
    pub repository: String,
    pub flickr: String,
}

impl World {
    pub fn new(origins: Origins, recordings: Recordings) -> Self {
        Self {
            origins,
            switches: Switches::default(),
            traffic: Traffic::default(),
            catalogue: recordings.catalogue().unwrap_or_else(Catalogue::invented),
            recordings,
            account: Account::default(),
            settings: None,
        }
    }

    /// Flickr's clock, in seconds since 1970.
    pub fn flickr_time(&self) -> i64 {
        Timestamp::now().as_second() + i64::from(self.switches.clock_skew_s)
    }
}

#[derive(Clone)]
pub struct Shared(Arc<Mutex<World>>);

impl Shared {
    pub fn new(world: World) -> Self {
        Self(Arc::new(Mutex::new(world)))
    }

    pub fn lock(&self) -> MutexGuard<'_, World> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
