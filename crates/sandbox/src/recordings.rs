//! Serves recorded OAI replies byte for byte, and derives from them the items that other routes need.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
};

use quick_xml::{Reader, escape::unescape, events::Event};

use crate::{
    StartError,
    catalogue::{Catalogue, Collection, ELEMENTS, Field, Item, Role},
    exchange::{Call, Reply},
    picture::Master,
};

pub struct Recordings(Vec<Recording>);

#[derive(Default)]
struct Recording {
    bytes: Vec<u8>,
    /// The attributes of `<request>`.
    request: BTreeMap<String, String>,
    base_url: String,
    next_token: String,
    records: Vec<Record>,
}

#[derive(Default)]
struct Record {
    identifier: String,
    datestamp: String,
    deleted: bool,
    values: Vec<(String, String)>,
}

impl Recordings {
    pub fn read(paths: &[PathBuf]) -> Result<Self, StartError> {
        let mut all = Vec::new();
        for path in paths {
            let before = all.len();
            for file in files(path).map_err(|error| StartError::Unreadable(path.clone(), error))? {
                let bytes = fs::read(&file).map_err(|error| StartError::Unreadable(file, error))?;
                all.extend(Recording::parse(bytes));
            }
            if all.len() == before {
                return Err(StartError::NoReplies(path.clone()));
            }
        }
        Ok(Self(all))
    }

    /// The recorded reply to `call`. Without one, the derived catalogue answers.
    /// `rehost_at` takes the place of the recorded site's origin.
    pub fn answer(&self, call: &Call, rehost_at: Option<&str>) -> Option<Reply> {
        let same_verb = || {
            self.0
                .iter()
                .filter(|page| page.asked("verb") == Some(call.text("verb")))
        };
        let page = if let Some(token) = call.get("resumptionToken") {
            same_verb().find(|page| page.asked("resumptionToken") == Some(token))?
        } else {
            let agree = |page: &Recording, names: &[&str]| {
                names.iter().all(|name| page.asked(name) == call.get(name))
            };
            let open = |name| call.get(name).is_none();
            // A list that was recorded from its middle, or for some days only, stands for the whole.
            let starts = same_verb().filter(|page| {
                let token = page.asked("resumptionToken");
                !self
                    .0
                    .iter()
                    .any(|earlier| Some(earlier.next_token.as_str()) == token)
                    && agree(page, &["set", "identifier"])
                    && (page.asked("metadataPrefix").is_none() || agree(page, &["metadataPrefix"]))
                    && (agree(page, &["from", "until"]) || open("from") && open("until"))
            });
            starts.min_by_key(|page| page.request.len())?
        };
        let origin = url::Url::parse(&page.base_url).map(|url| url.origin().ascii_serialization());
        let bytes = match (origin, std::str::from_utf8(&page.bytes), rehost_at) {
            (Ok(origin), Ok(text), Some(own)) => text.replace(&origin, own).into_bytes(),
            _ => page.bytes.clone(),
        };
        Some(Reply::new(200, "text/xml", bytes))
    }

    /// The recorded items that have a CONTENTdm identifier, or `None` if nothing is recorded.
    pub fn catalogue(&self) -> Option<Catalogue> {
        self.0.first()?;
        let mut collections: BTreeMap<&str, Collection> = BTreeMap::new();
        for page in &self.0 {
            if let Some(set) = page.asked("set") {
                collections.entry(set).or_default();
            }
            for record in &page.records {
                let place = record
                    .identifier
                    .rsplit(':')
                    .next()
                    .and_then(|last| last.split_once('/'));
                if let Some((alias, Ok(pointer))) =
                    place.map(|(alias, n)| (alias, n.parse::<u32>()))
                {
                    let collection = collections.entry(alias).or_default();
                    let item = record.item(pointer, &mut collection.fields);
                    collection.items.entry(pointer).or_insert(item);
                }
            }
        }
        let named = |(alias, collection): (&str, Collection)| Collection {
            alias: alias.into(),
            name: alias.into(),
            ..collection
        };
        Some(Catalogue {
            collections: collections.into_iter().map(named).collect(),
        })
    }
}

fn files(path: &Path) -> std::io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut files = entries.collect::<std::io::Result<Vec<PathBuf>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "xml"));
    files.sort();
    Ok(files)
}

impl Recording {
    /// Reads as far as the XML allows, since broken replies are worth serving too.
    fn parse(bytes: Vec<u8>) -> Option<Self> {
        let text = String::from_utf8_lossy(&bytes).into_owned();
        let mut page = Self {
            bytes,
            ..Self::default()
        };
        let mut reader = Reader::from_str(&text);
        reader.config_mut().check_end_names = false;
        let mut is_oai = false;
        loop {
            let element = match reader.read_event() {
                Ok(Event::Start(element)) => element,
                Ok(Event::Eof) | Err(_) => return is_oai.then_some(page),
                Ok(_) => continue,
            };
            let name = String::from_utf8_lossy(element.name().as_ref()).into_owned();
            let mut content = || plain(&reader.read_text(element.name()).unwrap_or_default());
            match (name.as_str(), page.records.last_mut()) {
                ("request", _) => {
                    is_oai = true;
                    let lossy = |bytes: &[u8]| plain(&String::from_utf8_lossy(bytes));
                    let attributes = element.attributes().flatten();
                    page.request = attributes
                        .map(|a| (lossy(a.key.as_ref()), lossy(&a.value)))
                        .collect();
                    page.base_url = content();
                }
                ("resumptionToken", _) => page.next_token = content().trim().to_owned(),
                ("header", _) => {
                    let deleted = matches!(element.try_get_attribute("status"), Ok(Some(_)));
                    page.records.push(Record {
                        deleted,
                        ..Record::default()
                    });
                }
                ("identifier", Some(record)) if record.identifier.is_empty() => {
                    record.identifier = content()
                }
                ("datestamp", Some(record)) => {
                    record.datestamp = content().chars().take(10).collect()
                }
                (name, Some(record)) => {
                    if let Some(element) = name
                        .strip_prefix("dc:")
                        .filter(|name| ELEMENTS.contains(name))
                    {
                        record.values.push((element.to_owned(), content()));
                    }
                }
                _ => {}
            }
        }
    }

    fn asked(&self, name: &str) -> Option<&str> {
        self.request.get(name).map(String::as_str)
    }
}

fn plain(xml: &str) -> String {
    unescape(xml).map_or_else(|_| xml.to_owned(), String::from)
}

impl Record {
    /// Adds to `fields` where needed, so that the item gives its values in their recorded order.
    fn item(&self, pointer: u32, fields: &mut Vec<Field>) -> Item {
        let recorded = match self.values.split_last() {
            Some(((name, link), rest)) if name == "identifier" && link.starts_with("http") => rest,
            _ => &self.values,
        };
        let mut values = BTreeMap::new();
        let mut next = 0;
        for (element, value) in recorded {
            match fields[next..]
                .iter()
                .position(|field| field.dc.as_ref() == Some(element))
            {
                Some(ahead) => next += ahead,
                None => fields.insert(next, Field::mapped(element, fields)),
            }
            values.insert(fields[next].nick.clone(), value.clone());
            next += 1;
        }
        Item {
            restricted: false,
            values,
            datestamp: self.datestamp.clone(),
            deleted: self.deleted,
            filetype: "jp2".into(),
            master: Master::stock(pointer),
            role: Role::Single,
        }
    }
}
