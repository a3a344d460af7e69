//! Walks the XML and picks out the parts of OAI-PMH, by local name and wherever they stand.

use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use vitrine_record::field::ABOUT_FILE;
use vitrine_record::{Link, Record};
use vitrine_text::{Reference, resolve_reference, without_controls};

use super::fields::FieldReader;
use super::names::{Namespaces, attribute, split_name};
use super::repair::{is_name, start_of_xml};
use super::{Document, MAX_DEPTH, bare};
use crate::collection::Collection;
use crate::error::Error;
use crate::note::Note;

pub(super) fn read(text: &str) -> Result<Document, Error> {
    let mut reader = DocumentReader::default();
    let mut position = 0;
    // A dump may be several replies, end to end.
    while let Some(skipped) = start_of_xml(&text[position..]) {
        reader.note_surroundings(&text[position..position + skipped]);
        position += skipped;
        match reader.root(&text[position..])? {
            Ok(length) => position += length,
            Err(offset) => {
                let before = &text.as_bytes()[..(position + offset).min(text.len())];
                reader.document.error = Some(Error::CutOff(
                    memchr::memchr_iter(b'\n', before).count() + 1,
                ));
                position = text.len();
            }
        }
        if !["OAI-PMH", "<record", ":record"]
            .iter()
            .any(|sign| text[position..].contains(sign))
        {
            break;
        }
    }
    reader.note_surroundings(&text[position..]);
    match (reader.document.is_oai, position) {
        (true, _) => Ok(reader.document),
        _ if text.trim().is_empty() => Err(Error::NotOai("it is empty")),
        (_, 0) => Err(Error::NotOai("it is not XML")),
        _ if reader.document.notes.contains(&Note::NoIdentifier) => Err(Error::NoIdentifiers),
        _ => Err(Error::NotOai("it holds no OAI records")),
    }
}

#[derive(Default)]
struct DocumentReader<'a> {
    document: Document,
    namespaces: Namespaces,
    /// The open elements: the whole tag, and the length of the name at its start.
    open: Vec<(&'a str, usize)>,
    text: String,
    fields: FieldReader,
    header: Header,
    set: Collection,
    error_code: String,
    /// The depth of the open `<record>`.
    record: Option<usize>,
    /// That element is no OAI record, but holds the fields itself.
    is_bare: bool,
}

#[derive(Default)]
struct Header {
    identifier: String,
    datestamp: String,
    set: String,
    deleted: bool,
}

impl<'a> DocumentReader<'a> {
    /// Reads one root element. Gives its length, or the offset at which it breaks off.
    fn root(&mut self, xml: &'a str) -> Result<Result<usize, usize>, Error> {
        let mut reader = Reader::from_str(xml);
        let config = reader.config_mut();
        config.allow_dangling_amp = true;
        config.allow_unmatched_ends = true;
        config.check_end_names = false;
        loop {
            let from = reader.buffer_position() as usize;
            let event = reader.read_event();
            let to = reader.buffer_position() as usize;
            // Slicing the source spares checking every piece for UTF-8 again.
            let inner = |open: usize, close: usize| {
                xml.get(from + open..to.saturating_sub(close))
                    .unwrap_or_default()
            };
            let ends_a_tag = matches!(event, Ok(Event::Start(_) | Event::End(_)));
            match event {
                Ok(Event::Start(element)) => self.start(&element, inner(1, 1))?,
                Ok(Event::Empty(element)) => {
                    self.start(&element, inner(1, 2))?;
                    self.close();
                    if self.open.is_empty() {
                        return Ok(Ok(to));
                    }
                }
                Ok(Event::End(_)) => match self.end(inner(2, 1).trim_end()) {
                    false => return Ok(Err(from)),
                    true if self.open.is_empty() => return Ok(Ok(to)),
                    true => {}
                },
                Ok(Event::Text(_)) => self.characters(inner(0, 0)),
                Ok(Event::CData(_)) => self.text.push_str(inner("<![CDATA[".len(), "]]>".len())),
                Ok(Event::GeneralRef(_)) => self.reference(inner(1, 1)),
                Ok(Event::Decl(_)) if !self.open.is_empty() => self.note(Note::RepeatedDeclaration),
                Ok(Event::DocType(_)) if inner(0, 0).contains("<!ENTITY") => {
                    self.note(Note::OwnEntities)
                }
                Ok(Event::Eof) if self.open.is_empty() => return Ok(Ok(xml.len())),
                Ok(Event::Eof) | Err(_) => return Ok(Err(from)),
                Ok(_) => {}
            }
            if ends_a_tag && self.fields.awaits_a_field() && self.open.len() < MAX_DEPTH {
                let rest = xml.get(to..).unwrap_or_default();
                reader
                    .stream()
                    .consume(rest.len() - self.plain_fields(rest).len());
            }
        }
    }

    /// Takes the Dublin Core fields at the start of `xml` that have no attribute, markup or reference, and gives the
    /// rest. Most of a harvest is such fields, and this reads them in half the time.
    fn plain_fields(&mut self, mut xml: &'a str) -> &'a str {
        while let Some((name, value, rest)) = plain_element(xml)
            && self
                .fields
                .add_if_dublin_core(self.namespaces.resolve(name), value)
        {
            xml = rest;
        }
        xml
    }

    fn start(&mut self, element: &BytesStart, tag: &'a str) -> Result<(), Error> {
        let depth = self.open.len();
        if depth >= MAX_DEPTH {
            return Err(Error::TooDeep(MAX_DEPTH));
        }
        let length = element.name().as_ref().len();
        let parent = self.parent();
        self.open.push((tag, length));
        self.namespaces.enter(element, depth);
        let (prefix, local) = self
            .namespaces
            .resolve(tag.get(..length).unwrap_or_default());
        let is_dublin_core =
            matches!(prefix, "dc" | "dcterms") && !matches!(local, "dc" | "qualifieddc" | "record");
        // MARCXML is often saved with no namespace.
        let is_marc = matches!(local, "leader" | "controlfield" | "datafield" | "subfield")
            && matches!(prefix, "" | "marc");
        let prefix = if is_marc { "marc" } else { prefix };
        let is_first_field = match self.record {
            _ if self.fields.is_open() || depth == 0 => false,
            None => is_dublin_core || parent == "mods",
            Some(_) => is_marc && parent == "record" || parent == "mods",
        };
        if is_first_field && !self.has_envelope() {
            (self.record, self.is_bare) = (Some(depth - 1), true);
            self.fields.start_record(parent);
        }
        let in_record = |levels: usize| self.record.is_some_and(|record| depth == record + levels);
        let is_metadata = (in_record(2) && parent == "metadata")
            || (in_record(1)
                && (matches!(prefix, "dc" | "dcterms") || matches!(local, "dc" | "qualifieddc")));
        if self.fields.is_open() || is_metadata {
            self.fields.start(element, (prefix, local), &mut self.text);
            // "<http://x/>" would pass for an empty element.
            // This note makes `read_document` mend the text and read it again.
            if self.fields.in_markup() && !is_name(local) {
                self.note(Note::BareSigns);
            }
            return Ok(());
        }
        self.text.clear();
        match local {
            _ if depth == 0 && local.eq_ignore_ascii_case("html") => {
                return Err(Error::NotOai("it is a web page"));
            }
            // In a dump of several replies, only the last says whether the list goes on.
            "OAI-PMH" => (self.document.is_oai, self.document.token) = (true, None),
            "ListRecords" => self.document.has_list = true,
            _ if self.is_in_about() => {
                let address = attribute(element, "href").or_else(|| attribute(element, "resource"));
                self.note_about(&address.unwrap_or_default());
            }
            "record" if self.record.is_none() => self.record = Some(depth),
            "header" => {
                self.header.deleted =
                    attribute(element, "status").is_some_and(|status| status == "deleted")
            }
            "error" => self.error_code = attribute(element, "code").unwrap_or_default(),
            "resumptionToken" => {
                self.document.announced =
                    attribute(element, "completeListSize").and_then(|size| size.parse().ok());
            }
            _ => {}
        }
        Ok(())
    }

    /// Closes the element of this name, and tells whether that made sense.
    fn end(&mut self, name: &str) -> bool {
        let has_name = |&(tag, length): &(&str, usize)| tag.get(..length) == Some(name);
        if !self.open.iter().rev().any(has_name) {
            self.note(Note::BareSigns);
            return self.fields.is_open();
        }
        while let Some(&(tag, _)) = self.open.last().filter(|open| !has_name(open)) {
            if !self.fields.in_markup() {
                return false;
            }
            self.fields.abandon_markup(tag, &mut self.text);
            self.note(Note::BareSigns);
            self.open.pop();
        }
        self.close();
        true
    }

    fn close(&mut self) {
        let local = self.parent();
        self.open.pop();
        self.namespaces.leave(self.open.len());
        if self.fields.is_open() {
            self.fields.end(&mut self.text);
            if self.is_bare && !self.fields.is_open() {
                self.finish_record();
            }
            return;
        }
        let value = self.text.trim().to_owned();
        self.text.clear();
        match (self.parent(), local) {
            _ if self.is_in_about() => self.note_about(&value),
            ("header", "identifier") => self.header.identifier = value,
            ("header", "datestamp") => self.header.datestamp = value,
            ("header", "setSpec") if self.header.set.is_empty() => self.header.set = value,
            (_, "record") if self.record == Some(self.open.len()) => self.finish_record(),
            _ if self.record.is_some() => {}
            ("ListIdentifiers", "header") => match std::mem::take(&mut self.header) {
                Header {
                    identifier,
                    deleted: true,
                    ..
                } => self.document.batch.deleted.push(identifier),
                Header { identifier, .. } => self.document.headers.push(identifier),
            },
            ("set", "setSpec") => self.set.alias = value,
            ("set", "setName") => self.set.title = value,
            (_, "description") if self.set.description.is_empty() => self.set.description = value,
            (_, "set") => self
                .document
                .sets
                .push(std::mem::take(&mut self.set).tidied()),
            ("metadataFormat", "metadataPrefix") => self.document.formats.push(value),
            ("Identify", "repositoryName") => self.document.repository_name = value,
            ("Identify", "baseURL") => self.document.base_url = value,
            ("Identify", "deletedRecord") => self.document.keeps_deletions = value == "persistent",
            (_, "responseDate") => self.document.response_date = value,
            (_, "resumptionToken") => {
                self.document.token = Some(value).filter(|token| !token.is_empty())
            }
            ("OAI-PMH" | "ListRecords" | "ListIdentifiers" | "ListSets", "error") => {
                self.document.error = Some(Error::Oai {
                    code: std::mem::take(&mut self.error_code),
                    message: value,
                });
            }
            _ => {}
        }
    }

    /// Whether OAI-PMH's own elements are around, where Dublin Core may also describe a set.
    fn has_envelope(&self) -> bool {
        let is_oais = |&(tag, length): &(&str, usize)| {
            matches!(
                split_name(tag.get(..length).unwrap_or_default()).1,
                "OAI-PMH" | "setDescription" | "about"
            )
        };
        self.open.iter().any(is_oais) || !self.header.identifier.is_empty()
    }

    fn is_in_about(&self) -> bool {
        let section = self.record.and_then(|record| self.open.get(record + 1));
        section.is_some_and(|&(tag, length)| {
            tag.get(..length)
                .is_some_and(|name| split_name(name).1 == "about")
        })
    }

    /// `<about>` describes the record and not the item, but AtoM names the item's files there.
    fn note_about(&mut self, value: &str) {
        let is_badge = ["creativecommons.org/", "licensebuttons.net/"]
            .iter()
            .any(|site| value.contains(site));
        if Link(value).is_file() && !is_badge {
            self.fields.add(ABOUT_FILE, value);
        }
    }

    fn finish_record(&mut self) {
        let header = std::mem::take(&mut self.header);
        let record = self
            .fields
            .finish(&header.identifier, &header.datestamp, &header.set);
        self.record = None;
        let is_bare = std::mem::take(&mut self.is_bare);
        if !header.identifier.is_empty() {
            self.document.is_oai = true;
            match header.deleted {
                true => self.document.batch.deleted.push(header.identifier),
                false => self.document.batch.records.push(record),
            }
        } else if let Some((_, link)) = record
            .fields()
            .rfind(|(name, _)| *name == "dc:identifier")
            .filter(|_| !is_bare)
        {
            self.document.is_oai = true;
            self.document
                .batch
                .records
                .push(Record::new(link, "", "", record.fields()));
        } else if let Some(record) = bare::identified(&record) {
            self.document.is_oai = true;
            self.document.batch.records.push(record);
        } else {
            self.note(Note::NoIdentifier);
        }
    }

    fn characters(&mut self, text: &str) {
        if text.starts_with('&') {
            self.note(Note::BareSigns);
        }
        self.text.push_str(text);
    }

    fn reference(&mut self, name: &str) {
        match resolve_reference(name) {
            Reference::Xml(c) => self.text.push(c),
            Reference::Html(c) => {
                self.text.push(c);
                self.note(Note::HtmlEntities);
            }
            Reference::Control(c) => {
                self.text
                    .push_str(&without_controls(c.encode_utf8(&mut [0; 4])));
                self.note(Note::ControlCharacters);
            }
            Reference::Unknown => {
                self.text.extend(["&", name, ";"]);
                self.note(Note::BareSigns);
            }
        }
    }

    /// The local name of the innermost open element.
    fn parent(&self) -> &'a str {
        let name = self
            .open
            .last()
            .and_then(|&(tag, length)| tag.get(..length))
            .unwrap_or_default();
        split_name(name).1
    }

    fn note_surroundings(&mut self, text: &str) {
        let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if !text.is_empty() && !text.starts_with("<!--") {
            self.note(Note::SurroundingText);
        }
    }

    fn note(&mut self, note: Note) {
        self.document.notes.insert(note);
    }
}

/// The name and the text of `<name>text</name>`, and what follows it.
fn plain_element(xml: &str) -> Option<(&str, &str, &str)> {
    let xml = xml.trim_ascii_start().strip_prefix('<')?;
    let is_in_name = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b':' | b'.');
    let (name, rest) = xml.split_at_checked(xml.bytes().position(|byte| !is_in_name(byte))?)?;
    let rest = rest.strip_prefix('>')?;
    let (text, rest) = rest.split_at_checked(memchr::memchr2(b'<', b'&', rest.as_bytes())?)?;
    Some((
        name,
        text,
        rest.strip_prefix("</")?
            .strip_prefix(name)?
            .strip_prefix('>')?,
    ))
}
