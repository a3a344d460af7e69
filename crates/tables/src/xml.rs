//! Walks the XML of one part of a workbook.

use std::io::BufReader;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::Error;
use crate::workbook::Archive;

/// An empty element comes as a start and an end.
pub(crate) fn each_event(
    archive: &mut Archive,
    path: &str,
    mut visit: impl FnMut(&Event) -> Result<(), Error>,
) -> Result<(), Error> {
    let is_it = |at: &usize| {
        archive.name_for_index(*at).is_some_and(|name| {
            name.is_ok_and(|name| name.replace('\\', "/").eq_ignore_ascii_case(path))
        })
    };
    let at = (0..archive.len())
        .find(is_it)
        .ok_or(Error::DamagedWorkbook)?;
    let part = archive.by_index(at).map_err(|_| Error::DamagedWorkbook)?;
    let (mut reader, mut buffer) = (Reader::from_reader(BufReader::new(part)), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader
            .read_event_into(&mut buffer)
            .map_err(|_| Error::DamagedWorkbook)?
        {
            Event::Eof => return Ok(()),
            event => visit(&event)?,
        }
        buffer.clear();
    }
}

pub(crate) fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes().flatten();
    let found =
        attributes.find(|attribute| attribute.key.local_name().as_ref() == name.as_bytes())?;
    Some(vitrine_text::unescape(&String::from_utf8_lossy(
        &found.value,
    )))
}
