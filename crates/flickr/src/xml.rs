//! Turns Flickr's XML into the shape of its JSON.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape::resolve_predefined_entity};
use serde_json::{Map, Value};

/// As for serde_json: deeper nesting would overflow the stack of whatever walks the tree.
const MAX_DEPTH: usize = 128;

/// The root element's content, or `None` if the document is malformed or cut short.
pub(crate) fn parse(xml: &str) -> Option<Value> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<Element> = Vec::new();
    loop {
        let text = match reader.read_event().ok()? {
            Event::Start(start) if open.len() < MAX_DEPTH => {
                open.push(Element::new(&start, &reader)?);
                continue;
            }
            Event::End(_) => {
                let (name, value) = open.pop()?.finish();
                match open.last_mut() {
                    Some(parent) => parent.add(name, value),
                    None => return Some(value),
                }
                continue;
            }
            Event::Text(text) => text.decode().ok()?.into_owned(),
            Event::CData(text) => text.decode().ok()?.into_owned(),
            Event::GeneralRef(entity) => match entity.resolve_char_ref().ok()? {
                Some(character) => character.to_string(),
                None => resolve_predefined_entity(&entity.decode().ok()?)?.to_owned(),
            },
            Event::Start(_) | Event::Eof => return None,
            _ => continue,
        };
        if let Some(element) = open.last_mut() {
            element.text.push_str(&text);
        }
    }
}

struct Element {
    name: String,
    fields: Map<String, Value>,
    text: String,
}

impl Element {
    fn new(start: &BytesStart<'_>, reader: &Reader<&[u8]>) -> Option<Self> {
        let name = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let mut fields = Map::new();
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute.ok()?;
            let value = attribute.decode_and_unescape_value(reader.decoder()).ok()?;
            fields.insert(name(attribute.key.as_ref()), value.into());
        }
        Some(Self {
            name: name(start.name().as_ref()),
            fields,
            text: String::new(),
        })
    }

    fn add(&mut self, name: String, child: Value) {
        match self.fields.entry(name).or_insert(Value::Null) {
            Value::Array(siblings) => siblings.push(child),
            first @ Value::Object(_) => *first = Value::Array(vec![first.take(), child]),
            slot => *slot = child,
        }
    }

    fn finish(mut self) -> (String, Value) {
        if self.fields.is_empty() || !self.text.trim().is_empty() {
            self.fields.insert("_content".to_owned(), self.text.into());
        }
        (self.name, Value::Object(self.fields))
    }
}
