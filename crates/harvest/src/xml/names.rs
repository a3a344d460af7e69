//! Gives a namespace the same prefix whatever the server called it.

use quick_xml::events::BytesStart;
use quick_xml::events::attributes::Attribute;
use vitrine_text::{unescape, without_controls};

/// Namespaces less their scheme and their final slash or hash.
const KNOWN: [(&str, &str); 10] = [
    ("purl.org/dc/elements/1.1", "dc"),
    ("purl.org/dc/elements/1.0", "dc"),
    ("purl.org/dc/terms", "dcterms"),
    ("www.loc.gov/mods/v3", "mods"),
    ("www.loc.gov/MARC21/slim", "marc"),
    ("www.loc.gov/METS", "mets"),
    ("www.lyncode.com/xoai", "xoai"),
    ("www.europeana.eu/schemas/edm", "edm"),
    ("purl.org/net/oclcterms", "oclcterms"),
    ("www.dspace.org/xmlns/dspace/dim", "dim"),
];

/// The namespace declarations in force.
#[derive(Default)]
pub(super) struct Namespaces {
    bindings: Vec<Binding>,
}

struct Binding {
    depth: usize,
    prefix: Vec<u8>,
    usual: Option<&'static str>,
}

impl Namespaces {
    pub(super) fn enter(&mut self, element: &BytesStart, depth: usize) {
        if element.attributes_raw().is_empty() {
            return;
        }
        for attribute in element.attributes().with_checks(false).flatten() {
            let prefix = match attribute.key.as_ref().strip_prefix(b"xmlns") {
                Some(default @ []) => default,
                Some([b':', prefix @ ..]) => prefix,
                _ => continue,
            };
            let uri = String::from_utf8_lossy(&attribute.value);
            let uri = uri.trim().trim_end_matches(['/', '#']);
            let bare = split_name(uri).1.trim_start_matches('/');
            let usual = KNOWN
                .iter()
                .find(|(known, _)| *known == bare)
                .map(|(_, usual)| *usual);
            self.bindings.push(Binding {
                depth,
                prefix: prefix.to_vec(),
                usual,
            });
        }
    }

    pub(super) fn leave(&mut self, depth: usize) {
        while self
            .bindings
            .pop_if(|binding| binding.depth >= depth)
            .is_some()
        {}
    }

    /// The usual prefix and the local name. An unknown namespace keeps the server's prefix.
    pub(super) fn resolve<'a>(&self, name: &'a str) -> (&'a str, &'a str) {
        let (prefix, local) = split_name(name);
        let binding = self
            .bindings
            .iter()
            .rev()
            .find(|binding| binding.prefix == prefix.as_bytes());
        (
            binding.and_then(|binding| binding.usual).unwrap_or(prefix),
            local,
        )
    }
}

/// The value of the attribute with this local name.
pub(super) fn attribute(element: &BytesStart, local: &str) -> Option<String> {
    let found = element
        .attributes()
        .with_checks(false)
        .flatten()
        .find(|a| a.key.local_name().as_ref() == local.as_bytes())?;
    let value = unescape(&String::from_utf8_lossy(&found.value));
    Some(without_controls(&value).into_owned())
}

/// Every attribute, by its local name.
pub(super) fn attributes(element: &BytesStart) -> Vec<(String, String)> {
    let mut all = element.attributes();
    let read = |attribute: Attribute| {
        let value = unescape(&String::from_utf8_lossy(&attribute.value));
        (
            String::from_utf8_lossy(attribute.key.local_name().as_ref()).into_owned(),
            value,
        )
    };
    all.with_checks(false).flatten().map(read).collect()
}

/// The prefix and the local name. On text this short, a plain loop beats `split_once`.
pub(super) fn split_name(name: &str) -> (&str, &str) {
    let colon = name.bytes().position(|byte| byte == b':');
    colon.map_or(("", name), |at| (&name[..at], &name[at + 1..]))
}
