//! CONTENTdm's standard and custom XML exports: `<metadata>`, its `<record>`s, and their `<structure>`s of pages.

use std::collections::HashMap;

use quick_xml::Reader;
use quick_xml::events::Event;
use vitrine_record::{Column, Record, Table};
use vitrine_text::unescape;

use crate::Error;
use crate::header::add_column;

const MAX_DEPTH: usize = 100;

type Fields = Vec<(String, String)>;

#[derive(Default)]
struct Export {
    columns: Vec<Column>,
    /// The position of each column, by its element's name and how many of that name come before it in a record.
    positions: HashMap<(String, usize), usize>,
    rows: Vec<Record>,
    /// The record that is being read.
    repeats: HashMap<String, usize>,
    fields: Fields,
    pages: Vec<Fields>,
}

pub(crate) fn read(text: &str) -> Result<(Vec<Column>, Vec<Record>), Error> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let (mut export, mut open, mut value) =
        (Export::default(), Vec::<String>::new(), String::new());
    loop {
        let event = reader.read_event();
        let read = &text.as_bytes()[..text.len().min(reader.buffer_position() as usize)];
        let damaged = || Error::DamagedXml(read.iter().filter(|byte| **byte == b'\n').count() + 1);
        match event.map_err(|_| damaged())? {
            Event::Start(_) if open.len() == MAX_DEPTH => {
                return Err(Error::TooMuch("100 levels of XML"));
            }
            Event::Start(start) => {
                open.push(String::from_utf8_lossy(start.local_name().as_ref()).into_owned());
                export.begin(&open);
                if open.len() <= 3 || open[2] == "structure" {
                    value.clear();
                }
            }
            Event::End(_) => {
                export.end(&open, value.trim())?;
                if open.len() <= 3 || open[2] == "structure" {
                    value.clear();
                } else {
                    value.push(' ');
                }
                open.pop();
            }
            Event::Text(text) => value.push_str(&String::from_utf8_lossy(&text)),
            Event::CData(text) => value.push_str(&String::from_utf8_lossy(&text)),
            Event::GeneralRef(name) => {
                value.push_str(&unescape(&format!("&{};", String::from_utf8_lossy(&name))))
            }
            Event::Eof if !open.is_empty() => return Err(damaged()),
            Event::Eof if export.rows.is_empty() => return Err(Error::NoRows),
            Event::Eof => return Ok((export.columns, export.rows)),
            _ => {}
        }
    }
}

impl Export {
    fn begin(&mut self, open: &[String]) {
        if open.len() > 3 && open[2] == "structure" && open[open.len() - 1] == "page" {
            self.pages.push(Fields::new());
        }
    }

    fn end(&mut self, open: &[String], value: &str) -> Result<(), Error> {
        match open {
            [_, record] if record == "record" => self.end_record(),
            [_, record, name] if record == "record" && name != "structure" => {
                let field = self.field(name);
                self.fields.push((field, value.to_owned()));
            }
            [_, _, structure, .., name]
                if structure == "structure" && open.iter().any(|name| name == "page") =>
            {
                self.end_in_page(name, value)
            }
            _ => {}
        }
        Error::unless_within_limits(self.rows.len(), self.columns.len(), 0)
    }

    /// Each of several elements of one name is another field of the collection, so each is a column.
    fn field(&mut self, name: &str) -> String {
        let repeats = self.repeats.entry(name.to_owned()).or_default();
        let at = *self
            .positions
            .entry((name.to_owned(), *repeats))
            .or_insert_with(|| {
                add_column(&mut self.columns, name);
                self.columns.len() - 1
            });
        *repeats += 1;
        self.columns[at].field.clone()
    }

    /// A page's values go under the columns in which a record has the like.
    fn end_in_page(&mut self, name: &str, value: &str) {
        let file = value
            .rsplit(['/', '\\'])
            .next()
            .filter(|file| file.contains('.') && !file.contains('?') && !value.contains("thumb"));
        let (field, value) = match name {
            "pagetitle" => (Table::PAGE_TITLE.to_owned(), value),
            "pageptr" => (Column::field_for("cdmid"), value),
            "cdmaccess" | "dmaccess" => (Column::field_for("cdmaccess"), value),
            "pagefile" | "pagefilelocation" => {
                (Column::field_for("cdmfile"), file.unwrap_or_default())
            }
            _ => return,
        };
        if let Some(page) = self.pages.last_mut() {
            page.push((field, value.to_owned()));
        }
    }

    fn end_record(&mut self) {
        if !self.pages.is_empty() {
            for name in ["cdmid", "cdmaccess", "cdmfile"] {
                self.repeats.clear();
                self.field(name);
            }
        }
        let parent = (self.rows.len() + 1).to_string();
        let rows = [("", std::mem::take(&mut self.fields))]
            .into_iter()
            .chain(self.pages.drain(..).map(|page| (parent.as_str(), page)));
        for (parent, fields) in rows {
            let fields = fields
                .iter()
                .map(|(name, value)| (name.as_str(), value.as_str()));
            self.rows.push(Record::new(
                &(self.rows.len() + 1).to_string(),
                "",
                parent,
                fields,
            ));
        }
        self.repeats.clear();
    }
}
