//! Scripted faults, and which request each one strikes.

use serde::{Deserialize, Serialize};

use crate::{endpoint::Endpoint, exchange::Call};

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fault {
    pub endpoint: Endpoint,
    pub kind: Kind,
    method: Option<String>,
    contains: Option<String>,
    #[serde(default)]
    skip: u32,
    /// How many requests the fault strikes. `None` means all of them.
    #[serde(default = "once")]
    times: Option<u32>,
    #[serde(default)]
    when: When,
    pub status: Option<u16>,
    pub code: Option<u32>,
    pub message: Option<String>,
    pub seconds: Option<u32>,
    pub cors: Option<bool>,
    #[serde(default)]
    seen: u32,
}

fn once() -> Option<u32> {
    Some(1)
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Status,
    Drop,
    Hang,
    FlickrError,
    RetryAfter,
    Empty,
    Html,
    CutOff,
    PhpNotices,
    ControlCharacters,
    RepeatedDeclaration,
    ExpiredToken,
    EarlyEnd,
    LoopingToken,
}

/// Whether the fault strikes before the request has had its effect, or after.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum When {
    #[default]
    Before,
    After,
}

/// Counts `call` against every fault that it matches, and returns the first that is due.
pub fn first_due(faults: &mut [Fault], endpoint: Endpoint, call: &Call) -> Option<Fault> {
    let mut struck = None;
    for fault in faults
        .iter_mut()
        .filter(|fault| fault.matches(endpoint, call))
    {
        let turn = fault.seen.checked_sub(fault.skip);
        fault.seen = fault.seen.saturating_add(1);
        if turn.is_some_and(|turn| fault.times.is_none_or(|times| turn < times)) {
            struck.get_or_insert_with(|| fault.clone());
        }
    }
    struck
}

impl Fault {
    fn matches(&self, endpoint: Endpoint, call: &Call) -> bool {
        let needs_token = matches!(
            self.kind,
            Kind::ExpiredToken | Kind::EarlyEnd | Kind::LoopingToken
        );
        let holds = |part: &String| {
            format!("{}?{}", call.path, call.query).contains(part)
                || call
                    .params
                    .iter()
                    .any(|(name, value)| format!("{name}={value}").contains(part))
        };
        self.endpoint == endpoint
            && self
                .method
                .as_deref()
                .is_none_or(|name| name == call.text("method"))
            && self.contains.as_ref().is_none_or(holds)
            && (!needs_token || call.get("resumptionToken").is_some())
    }

    pub fn lets_request_through(&self) -> bool {
        use Kind::{ControlCharacters, CutOff, LoopingToken, PhpNotices, RepeatedDeclaration};
        self.when == When::After
            || matches!(
                self.kind,
                CutOff | PhpNotices | ControlCharacters | RepeatedDeclaration | LoopingToken
            )
    }
}
