//! The log of requests, and how many were being answered at once.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::{endpoint::Endpoint, exchange::Call, fault::Kind};

#[derive(Default)]
pub struct Traffic {
    pub requests: Vec<Entry>,
    pub peak: BTreeMap<Endpoint, u32>,
    open: BTreeMap<Endpoint, u32>,
    arrived: u64,
}

#[derive(Serialize)]
pub struct Entry {
    number: u64,
    endpoint: Endpoint,
    http_method: String,
    path: String,
    query: String,
    method: Option<String>,
    params: BTreeMap<String, String>,
    /// Milliseconds since 1970.
    #[serde(rename = "time")]
    time_ms: i64,
    pub status: Option<u16>,
    pub outcome: String,
    pub fault: Option<Kind>,
}

impl Traffic {
    /// Logs a request and returns its number.
    pub fn arrive(&mut self, endpoint: Endpoint, call: &Call, fault: Option<Kind>) -> u64 {
        let open = self.open.entry(endpoint).or_default();
        *open += 1;
        let peak = self.peak.entry(endpoint).or_default();
        *peak = (*peak).max(*open);
        self.arrived += 1;
        self.requests.push(Entry {
            number: self.arrived,
            endpoint,
            http_method: call.method.to_string(),
            path: call.path.clone(),
            query: call.query.clone(),
            method: call.get("method").map(str::to_owned),
            params: call.params.iter().cloned().collect(),
            time_ms: jiff::Timestamp::now().as_millisecond(),
            status: None,
            outcome: "pending".into(),
            fault,
        });
        self.arrived
    }

    pub fn entry(&mut self, number: u64) -> Option<&mut Entry> {
        self.requests
            .iter_mut()
            .rfind(|entry| entry.number == number)
    }

    pub fn leave(&mut self, endpoint: Endpoint) {
        self.open.entry(endpoint).and_modify(|open| *open -= 1);
    }
}
