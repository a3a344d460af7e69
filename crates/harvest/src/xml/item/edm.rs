//! The Europeana Data Model, and DPLA's use of its elements beside Dublin Core.

use vitrine_record::field::{COPY, CREATOR, LINK, MANIFEST, PICTURE, RIGHTS, SUBJECT, THUMBNAIL};
use vitrine_record::{Link, Record};

use super::{Element, Fields, named};

pub(super) fn read(record: &Record, elements: &[Element], fields: &mut Fields) {
    // The addresses are in the aggregation, or with no wrapper at all.
    let aggregated = named(elements, "Aggregation").flat_map(|aggregation| &aggregation.children);
    let properties: Vec<&Element> = elements.iter().chain(aggregated).collect();
    let values = |name: &'static str| {
        properties
            .iter()
            .filter(move |property| property.name == name)
            .map(|property| address(property))
    };
    for (name, kind) in [
        ("isShownAt", LINK),
        ("isShownBy", PICTURE),
        ("hasView", PICTURE),
        ("object", COPY),
        ("preview", THUMBNAIL),
    ] {
        fields.extend(values(name).map(|url| {
            (
                if Link(url).is_manifest() {
                    MANIFEST
                } else {
                    kind
                },
                url.to_owned(),
            )
        }));
    }
    let own = |names: [&'static str; 2]| {
        record
            .fields()
            .filter(move |(name, _)| names.contains(name))
            .map(|(_, value)| value)
    };
    let manifests =
        own(["dcterms:isReferencedBy", "dc:relation"]).filter(|url| Link(url).is_manifest());
    fields.extend(manifests.map(|url| (MANIFEST, url.to_owned())));
    if values("rights").next().is_some() {
        let statements = own(["dc:rights", "dcterms:rights"])
            .chain(own(["dcterms:license", "dcterms:accessRights"]));
        fields.extend(
            statements
                .chain(values("rights"))
                .map(|statement| (RIGHTS, statement.to_owned())),
        );
    }
    // A name or a subject may be the address of an agent or a concept elsewhere in the record.
    let label = |value: &str| {
        elements
            .iter()
            .find(|element| element.attribute("about") == value)?
            .values("prefLabel")
            .next()
    };
    for (names, kind) in [
        (["dc:creator", "dcterms:creator"], CREATOR),
        (["dc:subject", "dcterms:subject"], SUBJECT),
    ] {
        if own(names).any(|value| label(value).is_some()) {
            fields.extend(own(names).map(|value| (kind, label(value).unwrap_or(value).to_owned())));
        }
    }
}

/// The resource may be described in place: `<edm:isShownBy><edm:WebResource rdf:about=…`.
fn address(property: &Element) -> &str {
    property
        .children
        .first()
        .filter(|_| property.value.is_empty())
        .map_or(&property.value, |resource| resource.attribute("about"))
}
