//! A `Web` whose replies come from a closure, and builders for those replies.

use std::cell::RefCell;
use std::time::Duration;

use futures_executor::block_on;
use vitrine_harvest::*;

pub type Answer = Result<Reply, NoReply>;
type Server = dyn FnMut(&str) -> Answer;

pub struct Script {
    pub answer: RefCell<Box<Server>>,
    pub asked: RefCell<Vec<String>>,
    pub slept: RefCell<Vec<u64>>,
    pub https: bool,
    pub up: bool,
}

pub fn script(answer: impl FnMut(&str) -> Answer + 'static) -> Script {
    Script {
        answer: RefCell::new(Box::new(answer)),
        asked: RefCell::default(),
        slept: RefCell::default(),
        https: false,
        up: true,
    }
}

/// A repository at library.test with one set, whose other requests go to `answer`.
pub fn repository(answer: impl FnMut(&str) -> Answer + 'static) -> (Script, Site) {
    repository_at("https://library.test/oai/oai.php", "library.test", answer)
}

/// The same, but not CONTENTdm, so that nothing but OAI is asked of it.
pub fn plain_repository(answer: impl FnMut(&str) -> Answer + 'static) -> (Script, Site) {
    repository_at(
        "https://library.test/oai",
        "https://library.test/oai",
        answer,
    )
}

fn repository_at(
    oai: &'static str,
    pasted: &str,
    mut answer: impl FnMut(&str) -> Answer + 'static,
) -> (Script, Site) {
    let web = script(move |url| oai_service(url, oai).unwrap_or_else(|| answer(url)));
    let site = block_on(connect(&web, pasted, None)).unwrap().site;
    web.asked.take();
    (web, site)
}

pub fn oai_service(url: &str, at: &str) -> Option<Answer> {
    let body = match url.strip_prefix(at)?.strip_prefix(['?', '&'])? {
        "verb=Identify" => "<Identify><repositoryName>Harbour Library</repositoryName></Identify>",
        "verb=ListMetadataFormats" => {
            "<ListMetadataFormats><metadataFormat><metadataPrefix>oai_dc</metadataPrefix></metadataFormat><metadataFormat><metadataPrefix>qdc</metadataPrefix></metadataFormat></ListMetadataFormats>"
        }
        "verb=ListSets" => {
            "<ListSets><set><setSpec>docks</setSpec><setName>Docks</setName></set></ListSets>"
        }
        _ => return None,
    };
    Some(ok(oai(body)))
}

pub fn ok(body: impl Into<Vec<u8>>) -> Answer {
    status(200, body)
}

pub fn status(status: u16, body: impl Into<Vec<u8>>) -> Answer {
    Ok(Reply {
        status,
        body: body.into(),
        ..Reply::default()
    })
}

pub fn oai(body: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?><OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>2024-03-01T02:00:00Z</responseDate>{body}</OAI-PMH>"#
    )
}

pub fn oai_error(code: &str) -> Answer {
    ok(oai(&format!(r#"<error code="{code}">No.</error>"#)))
}

pub fn record_xml(pointer: u32, fields: &str) -> String {
    format!(
        r#"<record><header><identifier>oai:library.test:docks/{pointer}</identifier><setSpec>docks</setSpec></header><metadata><oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">{fields}</oai_dc:dc></metadata></record>"#
    )
}

/// A page of ListRecords. Negative pointers are deleted.
pub fn page(pointers: &[i32], token: &str) -> String {
    let entry = |&pointer: &i32| match pointer {
        ..0 => format!(
            r#"<record><header status="deleted"><identifier>oai:library.test:docks/{}</identifier></header></record>"#,
            -pointer
        ),
        _ => record_xml(
            pointer as u32,
            &format!(
                "<dc:title>Item {pointer}</dc:title><dc:identifier>https://library.test/{pointer}.jpg</dc:identifier>"
            ),
        ),
    };
    oai(&format!(
        "<ListRecords>{}<resumptionToken>{token}</resumptionToken></ListRecords>",
        pointers.iter().map(entry).collect::<String>()
    ))
}

/// The start of a JPEG of this size.
pub fn jpeg(width: u32, height: u32) -> Vec<u8> {
    let [(.., w1, w0), (.., h1, h0)] =
        [width, height].map(|side| <(u8, u8, u8, u8)>::from(side.to_be_bytes()));
    vec![
        0xff, 0xd8, 0xff, 0xe0, 0, 4, 0, 0, 0xff, 0xc0, 0, 17, 8, h1, h0, w1, w0,
    ]
}

#[derive(Default)]
pub struct Harvested {
    pub catalogue: Catalogue,
    pub cursor: Cursor,
    pub notes: Vec<Note>,
    pub error: Option<Error>,
    pub is_short: bool,
}

#[async_trait::async_trait(?Send)]
impl Sink for Harvested {
    async fn take(&mut self, page: ListPage) {
        self.catalogue.apply(page.batch);
        self.cursor = page.cursor;
        self.notes.extend(page.notes);
    }
}

impl Harvested {
    pub fn go(mut self, web: &Script, site: &Site, prefix: &str) -> Self {
        let (known, cursor) = (self.catalogue.records().to_vec(), self.cursor.clone());
        let listed = block_on(
            site.source("docks", prefix)
                .list(web, cursor, &known, &mut self),
        );
        self.is_short = listed == Completeness::Incomplete(Gap::Short);
        self.error = match listed {
            Completeness::Complete | Completeness::Incomplete(Gap::Short) => None,
            Completeness::Incomplete(Gap::Failed(error)) => Some(error),
            Completeness::Incomplete(gap) => {
                panic!("a repository's list cannot have the gap {gap:?}")
            }
        };
        self
    }

    pub fn titles(&self) -> Vec<&str> {
        self.catalogue
            .records()
            .iter()
            .map(|record| record.title().unwrap())
            .collect()
    }
}

pub struct Encodings;

impl Decoder for Encodings {
    fn decode(&self, label: &str, bytes: &[u8]) -> Option<String> {
        Some(
            encoding_rs::Encoding::for_label(label.as_bytes())?
                .decode(bytes)
                .0
                .into_owned(),
        )
    }
}

impl Decoder for Script {
    fn decode(&self, label: &str, bytes: &[u8]) -> Option<String> {
        Encodings.decode(label, bytes)
    }
}

impl Web for Script {
    type Blob = Vec<u8>;

    async fn get(&self, url: &str, _: Duration) -> Answer {
        self.asked.borrow_mut().push(url.to_owned());
        self.answer.borrow_mut()(url)
    }

    async fn download(&self, url: &str, timeout: Duration) -> Result<Download<Vec<u8>>, NoReply> {
        let reply = self.get(url, timeout).await?;
        Ok(Download {
            status: reply.status,
            head: reply.body.clone(),
            blob: reply.body,
        })
    }

    async fn answers(&self, _: &str) -> bool {
        self.up
    }

    async fn start_of(&self, file: &Vec<u8>) -> Option<Vec<u8>> {
        Some(file.clone())
    }

    async fn head(&self, url: &str) -> Option<Vec<u8>> {
        Some(self.get(url, Duration::ZERO).await.ok()?.body)
    }

    async fn sleep(&self, duration: Duration) {
        self.slept.borrow_mut().push(duration.as_secs());
    }

    fn is_https(&self) -> bool {
        self.https
    }
}
