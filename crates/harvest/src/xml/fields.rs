//! Names the fields inside a record's `<metadata>`.
//!
//! Dublin Core is flat: `dc:title`. Nested formats are named by path: `mods:titleInfo/title`,
//! `marc:245/a`, `xoai:dc/date/issued`.

use quick_xml::events::BytesStart;
use vitrine_record::{Packer, Record};

use super::item::{Element, with_item_fields};
use super::names::{attribute, attributes};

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

/// Markup that may stand in the middle of a word. Any other parts the words on either side of it.
const INLINE: [&str; 14] = [
    "a", "b", "i", "u", "em", "strong", "span", "sub", "sup", "small", "font", "emph", "italic",
    "cite",
];
const ON_ITS_OWN_LINE: [&str; 9] = ["br", "p", "div", "li", "tr", "h1", "h2", "h3", "blockquote"];

#[derive(Default)]
pub(super) struct FieldReader {
    packer: Packer,
    /// The open nested elements, from the outermost, and the outermost of those that have ended.
    nested: Vec<Element>,
    ended: Vec<Element>,
    has_dotted_name: bool,
    /// The preferred label of an agent or a concept that is described within the open value.
    label: Option<String>,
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
    /// For markup: what parts its text from that around it, whether one was put before it, and whether it is a
    /// preferred label.
    gap: Option<char>,
    added_gap: bool,
    is_label: bool,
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

    /// Goes on as if it had been given the start of the element with this name, which holds a record's fields.
    pub(super) fn start_record(&mut self, local: &str) {
        local.clone_into(&mut self.format);
        self.open.push(Open {
            kind: Kind::Wrapper,
            name_from: self.names.len(),
            names_before: self.names.len(),
            text_from: 0,
            link: None,
            gap: None,
            added_gap: false,
            is_label: false,
        });
    }

    pub(super) fn start(
        &mut self,
        element: &BytesStart,
        (prefix, local): (&str, &str),
        text: &mut String,
    ) {
        let parent = self.open.last().map(|open| (open.kind, open.name_from));
        let names_before = self.names.len();
        let (mut name_from, mut gap) = (names_before, None);
        let length_before = text.len();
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
            (Kind::Markup, _) => {
                gap = (!INLINE.contains(&local)).then(|| {
                    if ON_ITS_OWN_LINE.contains(&local) {
                        '\n'
                    } else {
                        ' '
                    }
                });
                part(text, gap);
            }
            (Kind::DublinCore, _) => {
                self.has_dotted_name |= local.contains('.');
                self.names.extend([prefix, ":", local]);
            }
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
        if kind == Kind::Nested {
            let outer = self
                .nested
                .last()
                .map_or(&self.format, |parent| &parent.format);
            let format = if prefix.is_empty() { outer } else { prefix }.to_owned();
            self.nested.push(Element {
                format,
                name: local.to_owned(),
                attributes: attributes(element),
                ..Element::default()
            });
        }
        let may_link = kind != Kind::Wrapper && !element.attributes_raw().is_empty();
        let link =
            may_link.then(|| attribute(element, "resource").or_else(|| attribute(element, "href")));
        self.open.push(Open {
            kind,
            name_from,
            names_before,
            text_from: text.len(),
            link: link.flatten(),
            gap,
            added_gap: gap.is_some() && text.len() > length_before,
            is_label: local == "prefLabel",
        });
    }

    pub(super) fn end(&mut self, text: &mut String) {
        let Some(open) = self.open.pop() else { return };
        let value = text.get(open.text_from..).unwrap_or_default().trim();
        if open.kind == Kind::Markup {
            if open.is_label {
                self.label.get_or_insert_with(|| value.to_owned());
            }
            return part(text, open.gap);
        }
        let label = self.label.take();
        let value = match (&label, &open.link) {
            (Some(label), _) => label,
            (None, Some(link)) if value.is_empty() => link,
            _ => value,
        };
        // MODS marks so what must stay within the institution.
        let value = if self.nested.iter().any(|element| element.is_unshareable()) {
            ""
        } else {
            value
        };
        if open.kind != Kind::Wrapper {
            self.packer
                .push(without_language(&self.names[open.name_from..]), value);
        }
        if open.kind == Kind::Nested
            && let Some(element) = self.nested.pop()
        {
            let siblings = self
                .nested
                .last_mut()
                .map_or(&mut self.ended, |parent| &mut parent.children);
            siblings.push(Element {
                value: value.to_owned(),
                ..element
            });
        }
        text.truncate(open.text_from);
        self.names.truncate(open.names_before);
    }

    /// Whether the innermost open element is the one that holds the record's fields.
    pub(super) fn awaits_a_field(&self) -> bool {
        self.open
            .last()
            .is_some_and(|open| open.kind == Kind::Wrapper)
    }

    /// Does for a field of plain text what [`Self::start`] and [`Self::end`] do, and tells whether it was one of Dublin Core.
    pub(super) fn add_if_dublin_core(
        &mut self,
        (prefix, local): (&str, &str),
        value: &str,
    ) -> bool {
        let is_dublin_core = matches!(prefix, "dc" | "dcterms") && !WRAPPERS.contains(&local);
        if is_dublin_core {
            let names_before = self.names.len();
            self.has_dotted_name |= local.as_bytes().contains(&b'.');
            self.names.extend([prefix, ":", local]);
            self.packer.push(&self.names[names_before..], value);
            self.names.truncate(names_before);
        }
        is_dublin_core
    }

    /// Adds a field that stands outside `<metadata>`.
    pub(super) fn add(&mut self, name: &str, value: &str) {
        self.packer.push(name, value);
    }

    /// The record of the fields that were read since the last.
    pub(super) fn finish(&mut self, identifier: &str, datestamp: &str, set: &str) -> Record {
        let (record, elements) = (
            self.packer.finish(identifier, datestamp, set),
            std::mem::take(&mut self.ended),
        );
        if std::mem::take(&mut self.has_dotted_name) || !elements.is_empty() {
            with_item_fields(&record, &elements)
        } else {
            record
        }
    }

    /// Takes markup that is never closed for what it probably was: text such as "<unknown>".
    pub(super) fn abandon_markup(&mut self, tag: &str, text: &mut String) {
        if let Some(open) = self.open.pop().filter(|_| !tag.eq_ignore_ascii_case("br")) {
            let start = open.text_from - usize::from(open.added_gap);
            text.replace_range(start..open.text_from, &format!("<{tag}>"));
        }
    }
}

/// Puts `gap` after the text, unless that ends in one already.
fn part(text: &mut String, gap: Option<char>) {
    text.extend(gap.filter(|gap| !text.ends_with(['\n', *gap])));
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
