//! An OAI-PMH repository with two collections, whose records link to their pictures.

use std::collections::HashMap;

use serde_json::{Value, json};
use vitrine_harvest::{NoReply, Reply};

use crate::flickr::Params;

pub const ADDRESS: &str = "https://library.test/oai";
pub const CONTENTDM_ITEM: &str = "/cdm/ref/collection/quays/id/";
/// The outline of a JPEG of 1,024 pixels each way, up to its pixels.
pub const JPEG_START: &[u8] =
    b"\xff\xd8\xff\xe0\0\x04\0\0\xff\xc0\0\x07\x08\x04\0\x04\0\xff\xda\0\x02";
const PAGE: usize = 3;

#[derive(Default)]
pub struct Repository {
    pub records: Vec<Record>,
    /// Served at these addresses.
    pub documents: HashMap<String, Value>,
    pub is_down: bool,
    pub lacks_pictures: bool,
    /// It has an `info.json` for any image.
    pub describes_any_image: bool,
    /// Served for every picture.
    pub only_picture: Option<Vec<u8>>,
    /// What it says of deletions, in place of the truth.
    pub claims_of_deletions: Option<&'static str>,
    /// Its records link to CONTENTdm items, whose pictures come by IIIF and whose access the API tells.
    pub is_contentdm: bool,
    /// The API answers 403.
    pub refuses_api: bool,
    /// ListRecords is refused from the page that starts at this record.
    pub breaks_at: Option<usize>,
    /// It answers `noRecordsMatch` from the page that starts at this record.
    pub ends_at: Option<usize>,
    pub forgets_deletions: bool,
    /// As XML.
    pub more_sets: &'static str,
    /// What follows the number in each file's name.
    pub file_ending: &'static str,
    /// The arguments of each ListRecords.
    pub lists: Vec<Params>,
}

pub struct Record {
    pub set: &'static str,
    pub title: String,
    pub creator: Option<String>,
    pub is_deleted: bool,
    pub is_restricted: bool,
}

impl Repository {
    /// "Quays" holds the records A to G, and "Maps" holds one.
    pub fn new() -> Self {
        let mut repository = Self::default();
        for title in ["A", "B", "C", "D", "E", "F", "G"] {
            repository.add("quays", title);
        }
        repository.add("maps", "Map");
        repository
    }

    pub fn add(&mut self, set: &'static str, title: &str) {
        self.records.push(Record {
            set,
            title: title.into(),
            creator: None,
            is_deleted: false,
            is_restricted: false,
        });
    }

    pub fn answer(&mut self, url: &str, params: Params) -> Result<Reply, NoReply> {
        let reply = |status, body: Vec<u8>| {
            Ok(Reply {
                status,
                body,
                ..Reply::default()
            })
        };
        let content = match params.get("verb").map(String::as_str) {
            _ if let Some(document) = self.documents.get(url) => {
                return reply(200, document.to_string().into());
            }
            _ if self.refuses_api && url.contains("dmwebservices") => {
                return reply(403, Vec::new());
            }
            _ if self.describes_any_image && url.ends_with("/info.json") => {
                return reply(
                    200,
                    json!({"width": 1024, "height": 1024}).to_string().into(),
                );
            }
            _ if let Some(picture) =
                self.only_picture.clone().filter(|_| url.ends_with(".jpg")) =>
            {
                return reply(200, picture);
            }
            _ if (url.ends_with(".jpg") || url.contains("/getthumbnail/"))
                && !self.lacks_pictures =>
            {
                return reply(200, [JPEG_START, url.as_bytes(), b"\xff\xd9"].concat());
            }
            _ if self.is_contentdm
                && let Some(json) = self.contentdm(url) =>
            {
                return reply(200, json.to_string().into());
            }
            _ if !url.starts_with(&format!("{ADDRESS}?")) => None,
            Some("Identify") => Some(format!(
                "<Identify><repositoryName>Library</repositoryName><deletedRecord>{}</deletedRecord></Identify>",
                self.claims_of_deletions
                    .unwrap_or(if self.forgets_deletions {
                        "no"
                    } else {
                        "persistent"
                    })
            )),
            Some("ListSets") => Some(format!(
                "<ListSets><set><setSpec>quays</setSpec><setName>Quays</setName></set>\
                 <set><setSpec>maps</setSpec><setName>Maps</setName></set>{}</ListSets>",
                self.more_sets
            )),
            Some("ListRecords") => self.list(params),
            _ => None,
        };
        match content {
            Some(content) => {
                let document = format!(
                    "<OAI-PMH><responseDate>2027-01-15T08:00:00Z</responseDate>{content}</OAI-PMH>"
                );
                reply(200, document.into())
            }
            None => reply(404, Vec::new()),
        }
    }

    fn contentdm(&self, url: &str) -> Option<Value> {
        if url.ends_with("/info.json") {
            return Some(json!({"width": 1024, "height": 1024}));
        }
        let call: Vec<&str> = url
            .split_once("/dmwebservices/index.php?q=")?
            .1
            .split('/')
            .collect();
        let live = || {
            self.records
                .iter()
                .enumerate()
                .filter(|(_, record)| !record.is_deleted)
        };
        Some(match call[..] {
            ["dmGetCollectionList", ..] => json!([{"alias": "/quays", "name": "Quays"}]),
            ["dmQuery", ..] => {
                let records =
                    Vec::from_iter(live().map(|(at, _)| json!({"pointer": at, "filetype": "jpg"})));
                json!({"pager": {"total": records.len()}, "records": records})
            }
            ["dmGetItemInfo", _, pointer, ..]
                if let Some((_, record)) = live().find(|(at, _)| at.to_string() == pointer) =>
            {
                json!({"dmaccess": if record.is_restricted { "IP=10.*" } else { "" }})
            }
            _ => json!({"code": "-2", "message": "No"}),
        })
    }

    fn list(&mut self, params: Params) -> Option<String> {
        self.lists.push(params.clone());
        let token = params
            .get("resumptionToken")
            .cloned()
            .unwrap_or_else(|| format!("{}-0", params["set"]));
        let (set, from) = token.split_once('-').unwrap();
        let from: usize = from.parse().unwrap();
        if self.breaks_at.is_some_and(|at| from >= at) {
            return None;
        }
        if self.ends_at.is_some_and(|at| from >= at) {
            return Some("<error code='noRecordsMatch'>None</error>".into());
        }
        let is_listed =
            |record: &Record| record.set == set && !(record.is_deleted && self.forgets_deletions);
        let listed: Vec<String> = self
            .records
            .iter()
            .enumerate()
            .filter(|(_, record)| is_listed(record))
            .map(xml)
            .map(|xml| xml.replace(".jpg", &format!("{}.jpg", self.file_ending)))
            .map(|xml| {
                if self.is_contentdm {
                    xml.replace("/items/show/", CONTENTDM_ITEM)
                } else {
                    xml
                }
            })
            .collect();
        let end = listed.len().min(from + PAGE);
        let next = if end < listed.len() {
            format!("{set}-{end}")
        } else {
            String::new()
        };
        Some(format!(
            "<ListRecords>{}<resumptionToken>{next}</resumptionToken></ListRecords>",
            listed[from..end].concat()
        ))
    }
}

pub fn xml(
    (
        number,
        Record {
            set,
            title,
            creator,
            is_deleted,
            ..
        },
    ): (usize, &Record),
) -> String {
    let header =
        format!("<identifier>oai:library.test:{number}</identifier><setSpec>{set}</setSpec>");
    let creator = creator
        .as_ref()
        .map(|name| format!("<dc:creator>{name}</dc:creator>"))
        .unwrap_or_default();
    if *is_deleted {
        return format!("<record><header status='deleted'>{header}</header></record>");
    }
    format!(
        "<record><header>{header}</header><metadata><dc xmlns:dc='http://purl.org/dc/elements/1.1/'>\
         <dc:title>{title}</dc:title>{creator}<dc:date>1925</dc:date>\
         <dc:identifier>https://library.test/items/show/{number}</dc:identifier>\
         <dc:identifier>https://library.test/files/original/{number}.jpg</dc:identifier>\
         </dc></metadata></record>"
    )
}
