//! The marker is on Flickr for good, so these values may never change.

use vitrine_flickr::normalize_tag;
use vitrine_harvest::{Identity, Record};
use vitrine_publish::Marker;

fn tag(identifier: &str) -> String {
    Marker::of(&Identity::of(&Record::new(identifier, "", "", []))).tag()
}

/// Worked out with Python's hashlib, by the recipe in docs/stored-formats.md.
#[test]
fn markers_are_as_documented() {
    assert_eq!(
        tag("oai:library.example:harbour/7"),
        "vitrine:id=1afc43c256168b71049dd6407ba9ea2"
    );
    assert_eq!(
        tag("oai:omeka.example:12"),
        "vitrine:id=12bc3df68da39a37b52009b64fd0a2a"
    );
}

#[test]
fn a_marker_survives_flickrs_normalising() {
    let tag = tag("oai:bücher.example:Voices-1/7");
    assert_eq!(normalize_tag(&tag), tag);
}

#[test]
fn items_that_flickr_would_normalise_alike_stay_apart() {
    let tags = [
        "a.example:p1/23",
        "a.example:p12/3",
        "a.example:p-1/23",
        "b.example:p1/23",
    ]
    .map(|name| tag(&format!("oai:{name}")));
    assert_eq!(
        tags.iter().collect::<std::collections::HashSet<_>>().len(),
        tags.len()
    );
}
