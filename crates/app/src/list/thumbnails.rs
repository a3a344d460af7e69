//! Thumbnails of the pictures in the user's folder, made as they come into view.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use vitrine_harvest::ImageSource;
use vitrine_picture::Request;

use super::OpenList;
use crate::platform::Platform;

const SIZE: u32 = 400;
/// So many are kept, and so many wishes: older ones have been scrolled past.
const KEPT: usize = 1_000;
const WISHES: usize = 150;
const AT_A_TIME: usize = 2;

pub(crate) struct Thumbnails<P: Platform> {
    list: Rc<OpenList<P>>,
    /// By the address that stands in for each. `None` while it is being made, or if it could not be.
    made: RefCell<VecDeque<(String, Option<P::BlobAddress>)>>,
    wanted: RefCell<VecDeque<String>>,
    makers: Cell<usize>,
}

impl<P: Platform> Thumbnails<P> {
    pub(crate) fn new(list: &Rc<OpenList<P>>) -> Rc<Self> {
        Rc::new(Self {
            list: list.clone(),
            made: RefCell::default(),
            wanted: RefCell::default(),
            makers: Cell::default(),
        })
    }

    pub(crate) fn address(&self, stand_in: &str) -> Option<String> {
        let made = self.made.borrow();
        let (_, address) = made.iter().rfind(|(other, _)| other == stand_in)?;
        address.as_ref().map(|address| address.as_ref().to_owned())
    }

    pub(crate) fn want(self: &Rc<Self>, stand_in: String) {
        let wanted = &mut *self.wanted.borrow_mut();
        wanted.push_back(stand_in);
        if wanted.len() > WISHES {
            wanted.pop_front();
        }
        if self.makers.get() < AT_A_TIME {
            self.makers.update(|makers| makers + 1);
            self.list.context.spawn(self.clone().make_all());
        }
    }

    /// The wish is for one that is no longer in view.
    pub(crate) fn forget(&self, stand_in: &str) {
        let wanted = &mut *self.wanted.borrow_mut();
        if let Some(at) = wanted.iter().position(|other| other == stand_in) {
            wanted.remove(at);
        }
    }

    async fn make_all(self: Rc<Self>) {
        while let Some(stand_in) = self.next_wish() {
            let address = self.make(&stand_in).await;
            let made = &mut *self.made.borrow_mut();
            made.retain(|(other, _)| *other != stand_in);
            // One that failed is tried again when it is next wanted, since another folder may have been chosen.
            made.extend(address.map(|address| (stand_in, Some(address))));
            if made.len() > KEPT {
                made.pop_front();
            }
            self.list.context.changed();
        }
        self.makers.update(|makers| makers - 1);
    }

    fn next_wish(&self) -> Option<String> {
        let made = &mut *self.made.borrow_mut();
        let mut wishes = std::iter::from_fn(|| self.wanted.borrow_mut().pop_front());
        let wish = wishes.find(|wish| made.iter().all(|(other, _)| other != wish))?;
        made.push_back((wish.clone(), None));
        Some(wish)
    }

    async fn make(&self, stand_in: &str) -> Option<P::BlobAddress> {
        let platform = &self.list.context.platform;
        let source = ImageSource::behind_thumbnail(stand_in)?;
        let image = self
            .list
            .folder_or_web()
            .fetch(platform, &source, SIZE)
            .await
            .ok()?;
        reduced_address(platform, &image.blob, SIZE).await
    }
}

/// An address at which the page can show the picture, reduced to `limit` pixels.
pub(crate) async fn reduced_address<P: Platform>(
    platform: &P,
    picture: &P::Blob,
    limit: u32,
) -> Option<P::BlobAddress> {
    let request = Request {
        limit,
        ..Request::default()
    };
    let reduced = platform.prepare_picture(picture, &request).await.ok()?;
    platform.blob_address(&reduced.file)
}
