//! Fetches a small copy of each picture and has it sketched. The sketches are kept, so each is fetched only once.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;
use std::time::Duration;

use futures_util::{StreamExt, stream};
use vitrine_harvest::{CONCURRENT_REQUESTS, ImageSource, Pictures, is_web_address};
use vitrine_picture::{Hashes, Request, Sketch};

use crate::base::Slices;
use crate::platform::{Platform, Table, Write};

const HASHES: &str = "hashes.1\n";
const SKETCH: &str = "sketch.1\n";
/// The longer side of a copy, in pixels.
const SMALL: u32 = 320;
const TIMEOUT: Duration = Duration::from_secs(30);
/// After so many failures in a row, a server is asked for no more.
const MOST_FAILURES: usize = 40;
const TOO_MANY_REQUESTS: u16 = 429;

/// Where a picture is.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    Flickr(&'a str),
    /// With its record's datestamp, since a record that has changed may have another scan.
    Repository(&'a ImageSource, &'a str),
}

pub(super) struct Sketches<'a, P: Platform> {
    platform: &'a P,
    pictures: Rc<dyn Pictures<P>>,
    hashes: RefCell<HashMap<String, Hashes>>,
    /// Those that the database had no room for. The others are read from there when they are needed.
    unstored: RefCell<HashMap<String, Sketch>>,
    failures_in_a_row: Cell<usize>,
}

impl Place<'_> {
    /// Flickr gives a picture that is replaced a new address.
    fn key(self) -> String {
        match self {
            Self::Flickr(url) => url.to_owned(),
            Self::Repository(source, datestamp) => {
                serde_json::to_string(source).unwrap_or_default() + datestamp
            }
        }
    }
}

impl<'a, P: Platform> Sketches<'a, P> {
    pub(super) async fn open(platform: &'a P, pictures: Rc<dyn Pictures<P>>) -> Self {
        let (mut hashes, mut slices) = (HashMap::new(), Slices::new(platform));
        for (key, text) in platform
            .texts(Table::Records, HASHES)
            .await
            .unwrap_or_default()
        {
            hashes.extend(Hashes::from_text(&text).map(|known| (key, known)));
            slices.pause().await;
        }
        Self {
            platform,
            pictures,
            hashes: hashes.into(),
            unstored: RefCell::default(),
            failures_in_a_row: Cell::default(),
        }
    }

    /// The hashes of each, or `None` where it cannot be read. `report` is told how many are done.
    pub(super) async fn hash_all(
        &self,
        places: &[Option<Place<'_>>],
        report: &dyn Fn(usize),
    ) -> Vec<Option<Hashes>> {
        self.failures_in_a_row.take();
        let hash = |at: usize| async move { (at, async { self.hash(places[at]?).await }.await) };
        let mut hashing = stream::iter(0..places.len())
            .map(hash)
            .buffer_unordered(CONCURRENT_REQUESTS);
        let (mut all, mut done, mut slices) =
            (vec![None; places.len()], 0, Slices::new(self.platform));
        while let Some((at, hashes)) = hashing.next().await {
            (all[at], done) = (hashes, done + 1);
            report(done);
            slices.pause().await;
        }
        all
    }

    pub(super) async fn sketch(&self, place: Place<'_>) -> Option<Sketch> {
        let key = place.key();
        let unstored = self.unstored.borrow().get(&key).cloned();
        match unstored {
            Some(sketch) => Some(sketch),
            None => Sketch::from_bytes(
                self.platform
                    .bytes(Table::Records, &format!("{SKETCH}{key}"))
                    .await
                    .ok()??,
            ),
        }
    }

    async fn hash(&self, place: Place<'_>) -> Option<Hashes> {
        let key = place.key();
        let known = self.hashes.borrow().get(&key).copied();
        if known.is_some() || self.failures_in_a_row.get() >= MOST_FAILURES {
            return known;
        }
        let request = Request {
            limit: SMALL,
            ..Request::default()
        };
        let small = self
            .platform
            .prepare_picture(&self.fetch(place).await?, &request)
            .await;
        if matches!(small, Err(vitrine_harvest::ImageError::PartNotLoaded)) {
            self.failures_in_a_row.set(MOST_FAILURES);
        }
        let small = small.ok()?;
        let sketch = self.platform.sketch(&small.file).await?;
        let hashes = sketch.hashes();
        let writes = vec![
            Write::Text(format!("{HASHES}{key}"), hashes.to_text()),
            Write::Bytes(format!("{SKETCH}{key}"), sketch.bytes().to_vec()),
        ];
        if self.platform.write(Table::Records, writes).await.is_err() {
            self.unstored.borrow_mut().insert(key, sketch);
        }
        Some(hashes)
    }

    async fn fetch(&self, place: Place<'_>) -> Option<P::Blob> {
        let (blob, failures) = match place {
            Place::Flickr(url) if !is_web_address(url) => (None, 0),
            Place::Flickr(url) => match self.platform.download(url, TIMEOUT).await {
                Ok(reply) if reply.status == 200 => (Some(reply.blob), 0),
                Ok(reply) if reply.status == TOO_MANY_REQUESTS => (None, MOST_FAILURES),
                _ => (None, 1),
            },
            Place::Repository(source, _) => {
                match self.pictures.fetch(self.platform, source, SMALL).await {
                    // What stands in for a picture says nothing of it.
                    Ok(image) => (image.suspicion.is_none().then_some(image.blob), 0),
                    Err(error) => (None, usize::from(!error.is_permanent())),
                }
            }
        };
        self.failures_in_a_row.update(|so_far| {
            if blob.is_some() && so_far < MOST_FAILURES {
                0
            } else {
                so_far + failures
            }
        });
        blob
    }
}
