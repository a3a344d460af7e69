//! The browser as the publish crate wants it, and the place of each account's ledger in it.

use std::rc::Rc;
use std::time::Duration;

use vitrine_flickr::{HttpRequest, HttpResponse, Stamp, Transport, TransportError, UserId};
use vitrine_harvest::{ImageError, Images, Source};
use vitrine_publish::{Budget, Host, Ledger};

use super::app;
use super::slot::{self, Slot};
use crate::browser::database::{self, Table, Write};
use crate::browser::{Blob, Browser, FlickrLink, page, stamp, time};

const BUDGET: Slot = Slot {
    key: "vitrine.budget",
    name: "count of this hour's calls to Flickr",
};

pub struct PageHost {
    pub link: FlickrLink,
    images: Rc<Images>,
    account: UserId,
}

impl PageHost {
    pub fn new(account: UserId, images: Option<Rc<Images>>) -> Self {
        let settings = app().settings;
        let images = images.unwrap_or_else(|| Rc::new(Images::new(None, settings.image_options())));
        Self {
            link: FlickrLink::new(settings.relay()),
            images,
            account,
        }
    }

    pub async fn ledger(&self) -> Result<Ledger, String> {
        let rows = database::texts(Table::Ledger, &self.key("")).await;
        let rows = rows.map_err(|error| format!("Nothing can be sent, because the ledger that prevents duplicates cannot be opened: {}. Leave private browsing or allow this site to store data, then reload.", error.0))?;
        Ledger::read(rows).map_err(|error| error.to_string())
    }

    fn key(&self, row: &str) -> String {
        format!("{}\n{row}", self.account)
    }
}

impl Transport for PageHost {
    type File = Blob;

    async fn send(&self, request: HttpRequest<Blob>) -> Result<HttpResponse, TransportError> {
        self.link.send(request).await
    }
}

impl Host for PageHost {
    fn now(&self) -> u64 {
        time::now()
    }

    async fn sleep(&self, duration: Duration) {
        time::sleep(duration).await;
    }

    fn is_online(&self) -> bool {
        page::is_online()
    }

    fn stamp(&self) -> Stamp {
        stamp()
    }

    async fn image(&self, source: &Source, limit: u32) -> Result<(Blob, &'static str), ImageError> {
        self.images
            .fetch(&Browser, source, limit)
            .await
            .map(|image| (image.blob, image.extension))
    }

    async fn store(&self, rows: Vec<(String, String)>) -> Result<(), String> {
        let writes: Vec<_> = rows
            .iter()
            .map(|(row, text)| Write::Text(self.key(row), text))
            .collect();
        database::write(Table::Ledger, &writes)
            .await
            .map_err(|error| error.0)
    }

    fn budget(&self) -> Budget {
        budget()
    }

    fn keep_budget(&self, budget: &Budget) -> bool {
        BUDGET.write(&slot::encode(budget))
    }

    fn changed(&self) {
        app().publisher.show_soon();
    }
}

pub fn budget() -> Budget {
    BUDGET.read(slot::decode).unwrap_or_default()
}
