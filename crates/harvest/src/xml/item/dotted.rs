//! Dublin Core with qualifiers after a dot, such as `dc:date.created`, or outside its namespace.

use vitrine_record::Record;
use vitrine_record::field::{CREATOR, DATE, DESCRIPTION, RIGHTS, SUBJECT, TITLE};

use super::Fields;

pub(super) fn read(record: &Record, fields: &mut Fields) {
    for kind in [TITLE, CREATOR, DATE, DESCRIPTION, SUBJECT, RIGHTS] {
        let of_kind = || {
            record
                .fields()
                .filter(|(name, _)| kind_of(name) == Some(kind))
        };
        // The default rules find the usual names by themselves.
        if of_kind().any(|(name, _)| {
            name.contains('.') || !name.starts_with("dc:") && !name.starts_with("dcterms:")
        }) {
            fields.extend(of_kind().map(|(_, value)| (kind, value.to_owned())));
        }
    }
}

/// Only qualifiers that are known to describe the item for the public count. `description.provenance`, say, does not.
fn kind_of(name: &str) -> Option<&'static str> {
    let local = name.split_once(':')?.1.to_ascii_lowercase();
    // DSpace's own formats have the same names as paths.
    let local = if name.starts_with("dim:") {
        local.replace('/', ".")
    } else {
        local
    };
    let local = local.trim_start_matches("dc.");
    Some(match local.split_once('.').unwrap_or((local, "")) {
        ("title", "" | "main") => TITLE,
        ("creator", _)
        | ("contributor", "author" | "photographer" | "artist" | "illustrator" | "creator") => {
            CREATOR
        }
        ("date", "" | "created" | "issued" | "original" | "taken" | "creation")
        | ("created" | "issued", "") => DATE,
        ("description", "" | "abstract" | "summary" | "caption") | ("abstract", "") => DESCRIPTION,
        ("subject", _) => SUBJECT,
        ("rights", _) | ("license" | "accessrights", "") => RIGHTS,
        _ => return None,
    })
}
