//! What all browsers share: the clock, the site's preset, the repository and Flickr.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::{Rc, Weak};
use std::time::Duration;

use futures_channel::oneshot;
use serde_json::json;
use vitrine_app::platform::SendError;
use vitrine_flickr::oauth1::form;
use vitrine_flickr::{Body, HttpRequest, HttpResponse};
use vitrine_harvest::{NoReply, Reply};

use crate::flickr::{Flickr, Params, failure};
use crate::repository::{ADDRESS, Repository};
use crate::tab::Tab;

pub struct World {
    pub repository: RefCell<Repository>,
    pub flickr: RefCell<Flickr>,
    /// The status and the text with which the site answers for vitrine.json.
    pub preset: RefCell<(u16, String)>,
    /// Flickr carries out requests whose address holds one of these, but the page may not read the reply.
    pub unreadable: RefCell<Vec<&'static str>>,
    /// Methods that Flickr refuses.
    pub refused: RefCell<Vec<&'static str>>,
    /// Flickr's gateway answers 502 between these times.
    pub outage: RefCell<Range<u64>>,
    /// The repository answers nothing between these times.
    pub repository_outage: RefCell<Range<u64>>,
    /// Whether tabs check that the page is told of every change, which takes most of a test's time.
    pub checks_drawing: Cell<bool>,
    /// So many uploads to come are stored, and answered with an error.
    pub misreported_uploads: Cell<u32>,
    /// The photo with this title takes so long to send that its signature has always expired.
    pub too_slow: Cell<Option<&'static str>>,
    /// Flickr leaves a new photo out of its lists for so many milliseconds.
    pub listing_delay: Cell<u64>,
    /// Each file that was sent to Flickr, as text.
    pub uploaded_files: RefCell<Vec<String>>,
    /// How often a photo's own file was asked for.
    pub pictures_asked: Cell<usize>,
    pub random: RefCell<fastrand::Rng>,
    pub tabs: RefCell<Vec<Weak<Tab>>>,
    now: Cell<u64>,
    /// By the time that each is due, and then in the order of their making.
    timers: RefCell<BTreeMap<(u64, u64), oneshot::Sender<()>>>,
    timers_made: Cell<u64>,
}

impl World {
    pub fn new() -> Rc<Self> {
        let flickr = json!({
            "rest_url": "https://flickr.test/rest/",
            "upload_url": "https://flickr.test/upload/",
            "oauth_url": "https://flickr.test/oauth/",
        });
        let preset = json!({"version": 1, "repository": {"url": ADDRESS}, "flickr": flickr});
        Rc::new(Self {
            repository: Repository::new().into(),
            flickr: Flickr {
                page_size: 500,
                ..Flickr::default()
            }
            .into(),
            preset: (200, preset.to_string()).into(),
            unreadable: RefCell::default(),
            refused: RefCell::default(),
            outage: RefCell::default(),
            repository_outage: RefCell::default(),
            checks_drawing: Cell::new(true),
            misreported_uploads: Cell::default(),
            too_slow: Cell::default(),
            listing_delay: Cell::default(),
            uploaded_files: RefCell::default(),
            pictures_asked: Cell::default(),
            random: fastrand::Rng::with_seed(1).into(),
            tabs: RefCell::default(),
            now: Cell::new(1_800_000_000_000),
            timers: RefCell::default(),
            timers_made: Cell::default(),
        })
    }

    /// Milliseconds since 1970.
    pub fn now(&self) -> u64 {
        self.now.get()
    }

    pub fn below(&self, limit: usize) -> usize {
        self.random.borrow_mut().usize(..limit)
    }

    pub fn one_of<T: Clone>(&self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn is_repository_down(&self) -> bool {
        self.repository.borrow().is_down || self.repository_outage.borrow().contains(&self.now())
    }

    pub async fn sleep(&self, duration: Duration) {
        let (wake, woken) = oneshot::channel();
        self.timers_made.update(|made| made + 1);
        self.timers.borrow_mut().insert(
            (
                self.now() + duration.as_millis() as u64,
                self.timers_made.get(),
            ),
            wake,
        );
        let _ = woken.await;
    }

    /// For a moment at which no tab has anything that must be done on time.
    pub fn pass(&self, duration: Duration) {
        self.settle();
        self.now.update(|now| now + duration.as_millis() as u64);
    }

    /// Lets time pass until no tab has anything left to do.
    pub fn settle(&self) {
        self.run_until(|| false);
    }

    /// The same, but it stops as soon as `holds` does, and tells whether it did.
    pub fn run_until(&self, holds: impl Fn() -> bool) -> bool {
        for _ in 0..100_000 {
            let tabs: Vec<_> = self
                .tabs
                .borrow()
                .iter()
                .filter_map(Weak::upgrade)
                .collect();
            while tabs.iter().filter(|tab| tab.run()).count() > 0 {}
            if holds() {
                return true;
            }
            let Some(((due, _), wake)) = self.timers.borrow_mut().pop_first() else {
                return false;
            };
            if wake.send(()).is_ok() {
                self.now.set(due);
            }
        }
        panic!("the tabs never come to rest");
    }

    pub async fn send_to_flickr(
        &self,
        url: &str,
        request: &HttpRequest<Vec<u8>>,
    ) -> Result<HttpResponse, SendError> {
        assert!(url.starts_with("https://flickr.test/"), "{url}");
        let params = match &request.body {
            Body::Empty => query_of(url),
            Body::Form(text) => form::decode(text).into_iter().collect(),
            Body::Multipart { fields, file, .. } => {
                self.uploaded_files
                    .borrow_mut()
                    .push(String::from_utf8_lossy(file).into_owned());
                fields.iter().cloned().collect()
            }
        };
        self.sleep(Duration::from_millis(100)).await;
        if self.outage.borrow().contains(&self.now()) {
            return Ok(HttpResponse::new(502, "<html>"));
        }
        if url.contains("/upload/")
            && self
                .too_slow
                .get()
                .is_some_and(|title| params["title"] == title)
        {
            return Ok(HttpResponse::new(401, "oauth_problem=timestamp_refused"));
        }
        let known = self.flickr.borrow().photos.len();
        let mut body = self.flickr_reply(url, &params);
        if let (Body::Multipart { file, .. }, Some(photo)) = (
            &request.body,
            self.flickr.borrow_mut().photos.get_mut(known),
        ) {
            photo.shows = Some(crate::scenes::name_in(file));
        }
        if url.contains("/upload/") && self.misreported_uploads.get() > 0 {
            self.misreported_uploads.update(|left| left - 1);
            body = failure(106);
        }
        self.sleep(Duration::from_millis(100)).await;
        if self
            .unreadable
            .borrow()
            .iter()
            .any(|part| url.contains(part))
        {
            return Err(SendError::Unreadable);
        }
        Ok(HttpResponse::new(200, body))
    }

    pub fn flickr_reply(&self, url: &str, params: &Params) -> String {
        let method = params.get("method").map_or("upload", String::as_str);
        if url.contains("request_token") {
            "oauth_callback_confirmed=true&oauth_token=request&oauth_token_secret=request-secret"
                .into()
        } else if url.contains("access_token") {
            "oauth_token=access-token&oauth_token_secret=access-secret&user_nsid=1%40N01&username=library".into()
        } else if self.refused.borrow().contains(&method) {
            failure(6)
        } else if method.ends_with("getTree") {
            json!({"stat": "ok", "collections": {}}).to_string()
        } else if method.ends_with("getGroups") {
            json!({"stat": "ok", "groups": {"page": 1, "pages": 1, "total": 0, "group": []}})
                .to_string()
        } else {
            let mut flickr = self.flickr.borrow_mut();
            flickr.calls.push((self.now(), method.to_owned()));
            flickr.answer(method, params, self.now(), self.listing_delay.get())
        }
    }

    pub fn picture_on_flickr(&self, name: &str) -> Result<Reply, NoReply> {
        self.pictures_asked.update(|asked| asked + 1);
        if self.unreadable.borrow().contains(&".jpg") {
            return Err(NoReply::Unreadable);
        }
        let id: usize = name.trim_end_matches(".jpg").parse().unwrap();
        let shown = self.flickr.borrow().photos[id]
            .shows
            .clone()
            .unwrap_or(format!("own-{id}.jpg"));
        Ok(Reply {
            status: 200,
            body: crate::scenes::jpeg(&format!("/{shown}")),
            ..Reply::default()
        })
    }

    /// The titles of the photos on Flickr, sorted.
    pub fn photos(&self) -> Vec<String> {
        self.titles(|_| true)
    }

    pub fn public_photos(&self) -> Vec<String> {
        self.titles(|photo| photo.is_public)
    }

    fn titles(&self, test: fn(&crate::flickr::Photo) -> bool) -> Vec<String> {
        let flickr = self.flickr.borrow();
        let mut titles: Vec<_> = flickr
            .photos
            .iter()
            .filter(|photo| test(photo))
            .map(|photo| photo.title.clone())
            .collect();
        titles.sort();
        titles
    }
}

pub fn query_of(url: &str) -> Params {
    form::decode(url.split_once('?').map_or("", |(_, query)| query))
        .into_iter()
        .collect()
}
