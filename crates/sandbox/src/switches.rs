//! The switches that decide how the repository and Flickr behave.

use std::{collections::BTreeMap, time::Duration};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{endpoint::Endpoint, fault::Fault};

/// Each field is described in the crate's README.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Switches {
    pub cors: BTreeMap<Endpoint, bool>,
    pub cors_on_errors: bool,
    pub latency_ms: BTreeMap<Endpoint, u32>,
    pub off: BTreeMap<Endpoint, bool>,
    pub keep_alive: bool,
    pub faults: Vec<Fault>,

    pub generation: Generation,
    pub oai_disabled: bool,
    pub oai_page_size: u32,
    pub oai_prefix_with_token: bool,
    pub oai_no_sets: bool,
    pub oai_gives_hidden: bool,
    pub oai_host: String,
    pub site_number: Option<u32>,
    pub rehost_recorded: bool,
    pub dmquery_cuts_fields: bool,
    pub wrong_image_sizes: bool,
    pub iiif_max_area: Option<u64>,
    pub image_bytes: u32,
    pub synthetic_records: u32,

    pub listing_delay_ms: u32,
    pub list_shortfall: usize,
    pub commons: bool,
    pub default_license: u8,
    pub available_licenses: Option<Vec<u8>>,
    pub ticket_delay_ms: u32,
    pub clock_skew_s: i32,
    pub free_account: bool,
    pub upload_limit: usize,
    pub non_public_limit: usize,
    pub album_limit: Option<usize>,
    pub max_photo_bytes: usize,
    pub max_per_page: usize,
    pub earliest_year: i16,
    pub no_geo_privacy: bool,
    pub geo_perms: u8,
    pub imports_places: bool,
    pub ignores_exif: bool,
    pub visitors: bool,
}

/// The age of the CONTENTdm server, named for the way it hands out images.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Generation {
    Iiif2,
    Iiif1,
    Ajaxhelper,
    Getimage,
}

impl Generation {
    pub fn oai_path(self) -> &'static str {
        match self {
            Self::Getimage => "/cgi-bin/oai.exe",
            _ => "/oai/oai.php",
        }
    }

    pub fn webservices_path(self) -> Option<&'static str> {
        match self {
            Self::Iiif2 | Self::Iiif1 => Some("/digital/bl/dmwebservices/index.php"),
            Self::Ajaxhelper => Some("/dmwebservices/index.php"),
            Self::Getimage => None,
        }
    }
}

impl Default for Switches {
    fn default() -> Self {
        use Endpoint::{AccessToken, Dmwebservices, Iiif, Images, Pictures, RequestToken, Rest};
        let readable = [
            Dmwebservices,
            Iiif,
            Images,
            RequestToken,
            AccessToken,
            Rest,
            Pictures,
        ];
        Self {
            cors: readable.map(|endpoint| (endpoint, true)).into(),
            cors_on_errors: true,
            latency_ms: BTreeMap::new(),
            off: BTreeMap::new(),
            keep_alive: false,
            faults: Vec::new(),
            generation: Generation::Iiif2,
            oai_disabled: false,
            oai_page_size: 200,
            oai_prefix_with_token: false,
            oai_no_sets: false,
            oai_gives_hidden: false,
            oai_host: "127.0.0.1".into(),
            site_number: None,
            rehost_recorded: false,
            dmquery_cuts_fields: true,
            wrong_image_sizes: false,
            iiif_max_area: None,
            image_bytes: 0,
            synthetic_records: 0,
            listing_delay_ms: 0,
            list_shortfall: 0,
            commons: false,
            default_license: 0,
            available_licenses: None,
            ticket_delay_ms: 0,
            clock_skew_s: 0,
            free_account: false,
            upload_limit: 1000,
            non_public_limit: 50,
            album_limit: None,
            max_photo_bytes: 200 << 20,
            max_per_page: 500,
            earliest_year: 1825,
            no_geo_privacy: false,
            geo_perms: 1,
            imports_places: false,
            ignores_exif: false,
            visitors: false,
        }
    }
}

impl Switches {
    pub fn latency(&self, endpoint: Endpoint) -> Duration {
        let milliseconds = self.latency_ms.get(&endpoint).copied().unwrap_or(0);
        Duration::from_millis(milliseconds.into())
    }

    /// Whether the account's photos may have the licence with this id.
    pub fn offers_license(&self, id: u8) -> bool {
        match &self.available_licenses {
            _ if self.commons => id == 7,
            Some(available) => available.contains(&id),
            None => id != 7,
        }
    }

    pub fn listing_delay(&self) -> Duration {
        Duration::from_millis(self.listing_delay_ms.into())
    }

    pub fn ticket_delay(&self) -> Duration {
        Duration::from_millis(self.ticket_delay_ms.into())
    }

    /// These switches with `changes` laid over them: objects merge, and all else replaces.
    pub fn merged(&self, changes: Value) -> Result<Self, serde_json::Error> {
        use serde::de::Error;
        let mut all = serde_json::to_value(self)?;
        merge(&mut all, changes);
        let merged: Self = serde_json::from_value(all)?;
        if merged.synthetic_records > 100_000 {
            return Err(Error::custom("synthetic_records is at most 100000"));
        }
        if merged.oai_page_size == 0 || merged.max_per_page == 0 {
            return Err(Error::custom("a page holds at least 1 entry"));
        }
        if merged.image_bytes > 256 << 20 {
            return Err(Error::custom("image_bytes is at most 256 MiB"));
        }
        Ok(merged)
    }
}

pub fn merge(target: &mut Value, changes: Value) {
    match (target, changes) {
        (Value::Object(target), Value::Object(changes)) => {
            for (key, change) in changes {
                merge(target.entry(key).or_insert(Value::Null), change);
            }
        }
        (target, changes) => *target = changes,
    }
}
