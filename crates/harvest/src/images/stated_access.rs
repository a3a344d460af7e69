//! What a record's own metadata says of who may see it.

use vitrine_record::field::{ACCESS, ACCESS_TERMS, RESTRICTED};
use vitrine_record::{Record, begins_as_closed, says_closed};

/// These hold terms of use as often as not, so only plain words count.
const ABOUT_ACCESS: [&str; 4] = [
    ACCESS_TERMS,
    "dcterms:accessRights",
    "mods:accessCondition",
    "xoai:dc/rights/accessRights",
];
/// OpenAIRE's and COAR's terms for an item that is embargoed, restricted, or has only its metadata on show.
const CLOSED_TERMS: [&str; 6] = [
    "semantics/embargoedAccess",
    "semantics/restrictedAccess",
    "semantics/closedAccess",
    "/c_f1cf",
    "/c_16ec",
    "/c_14cb",
];

pub(super) fn is_restricted(record: &Record) -> bool {
    record.fields().any(|(name, value)| {
        let is_term = || CLOSED_TERMS.iter().any(|term| value.ends_with(term));
        match name {
            ACCESS => value == RESTRICTED,
            "dc:rights" => is_term(),
            _ => {
                ABOUT_ACCESS.contains(&name)
                    && (is_term() || begins_as_closed("access", value) || says_closed(value))
            }
        }
    })
}
