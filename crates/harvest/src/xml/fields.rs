//! Names the fields inside a record's `<metadata>`.
//!
//! Dublin Core is flat: `dc:title`. Nested formats are named by path: `mods:titleInfo/title`,
//! `marc:245/a`, `xoai:dc/date/issued`.

use quick_xml::events::BytesStart;

use super::names::attribute;
use crate::record::Packer;

/// Elements that only wrap a record, and so are no part of a field's name.
const WRAPPERS: [&str; 7] = [
    "dc",
    "qualifieddc",
    "mods",
    "modsCollection",
    "record",
    "collection",
    "metadata",
];

#[derive(Default)]
pub(super) struct FieldReader {
    pub(super) packer: Packer,
    /// The names of the open fields, end to end. The last begins at its `Open::name_from`.
    names: String,
    open: Vec<Open>,
    /// The prefix for a format whose own elements have none.
    format: String,
}

struct Open {
    kind: Kind,
    name_from: usize,
    names_before: usize,
    text_from: usize,
    link: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Wrapper,
    Nested,
    DublinCore,
    /// Markup within a Dublin Core value. Its text is part of that value.
    Markup,
}

impl FieldReader {
    pub(super) fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Whether the innermost open element is markup within a value.
    pub(super) fn in_markup(&self) -> bool {
        self.open
            .last()
            .is_some_and(|open| open.kind == Kind::Markup)
    }

    pub(super) fn start(
        &mut self,
        element: &BytesStart,
        (prefix, local): (&str, &str),
        text: &mut String,
    ) {
        let parent = self.open.last().map(|open| (open.kind, open.name_from));
        let names_before = self.names.len();
        let mut name_from = names_before;
        let kind = match parent {
            Some((Kind::DublinCore | Kind::Markup, _)) => Kind::Markup,
            _ if matches!(prefix, "dc" | "dcterms") && !WRAPPERS.contains(&local) => {
                Kind::DublinCore
            }
            None => Kind::Wrapper,
            Some((Kind::Wrapper, _)) if WRAPPERS.contains(&local) => Kind::Wrapper,
            Some(_) => Kind::Nested,
        };
        match (kind, parent) {
            (Kind::Wrapper, _) => local.clone_into(&mut self.format),
            (Kind::Markup, _) if local == "br" => text.push('\n'),
            (Kind::Markup, _) => {}
            (Kind::DublinCore, _) => self.names.extend([prefix, ":", local]),
            (Kind::Nested, Some((Kind::Nested, from))) => {
                name_from = from;
                self.names.extend(["/", &step(element, prefix, local)]);
            }
            (Kind::Nested, _) => {
                let format = if prefix.is_empty() {
                    &self.format
                } else {
                    prefix
                };
                self.names
                    .extend([format, ":", &step(element, prefix, local)]);
            }
        }
        let has_attributes = !element.attributes_raw().is_empty();
        let link = has_attributes
            .then(|| attribute(element, "resource").or_else(|| attribute(element, "href")));
        self.open.push(Open {
            kind,
            name_from,
            names_before,
            text_from: text.len(),
            link: link.flatten(),
        });
    }

    pub(super) fn end(&mut self, text: &mut String) {
        let Some(open) = self.open.pop().filter(|open| open.kind != Kind::Markup) else {
            return;
        };
        let value = text.get(open.text_from..).unwrap_or_default().trim();
        let value = if value.is_empty() {
            open.link.as_deref().unwrap_or_default()
        } else {
            value
        };
        if open.kind != Kind::Wrapper {
            self.packer
                .push(without_language(&self.names[open.name_from..]), value);
        }
        text.truncate(open.text_from);
        self.names.truncate(open.names_before);
    }

    /// Takes markup that is never closed for what it probably was: text such as "<unknown>".
    pub(super) fn abandon_markup(&mut self, tag: &str, text: &mut String) {
        if let Some(open) = self.open.pop().filter(|_| !tag.eq_ignore_ascii_case("br")) {
            text.insert_str(open.text_from, &format!("<{tag}>"));
        }
    }
}

/// One step of a path. These formats keep the meaning in attributes.
fn step(element: &BytesStart, prefix: &str, local: &str) -> String {
    let named = match (prefix, local) {
        ("xoai", _) => attribute(element, "name"),
        ("marc", "subfield") => attribute(element, "code"),
        ("marc", _) => attribute(element, "tag"),
        ("dim", _) => {
            let steps = ["mdschema", "element", "qualifier"]
                .into_iter()
                .filter_map(|name| attribute(element, name));
            Some(steps.collect::<Vec<_>>().join("/"))
        }
        _ => None,
    };
    named.unwrap_or_else(|| local.to_owned())
}

/// DSpace ends each path in a language and "value": `xoai:dc/title/en_US/value` is `xoai:dc/title`.
fn without_language(name: &str) -> &str {
    let path = name
        .strip_suffix("/value")
        .filter(|_| name.starts_with("xoai:"));
    path.and_then(|path| path.rsplit_once('/'))
        .map_or(name, |(field, _)| field)
}
