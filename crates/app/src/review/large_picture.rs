//! The record's picture at a size at which it can be judged, for the pair on show.

use std::cell::RefCell;
use std::rc::Rc;

use vitrine_harvest::ImageSource;

use super::{Reviewer, Stage};
use crate::base::{Context, Follower, Task};
use crate::list::{OpenList, reduced_address};
use crate::platform::Platform;

const SIZE: u32 = 1_024;

pub(crate) struct LargePicture<P: Platform> {
    context: Rc<Context<P>>,
    list: Rc<OpenList<P>>,
    reviewer: Rc<Reviewer<P>>,
    address: RefCell<Option<P::BlobAddress>>,
    fetching: Task,
}

impl<P: Platform> Follower for LargePicture<P> {
    type Inputs = Option<ImageSource>;

    fn inputs(&self) -> Option<ImageSource> {
        let Stage::Ready(proposal) = &*self.reviewer.stage() else {
            return None;
        };
        proposal
            .pair(proposal.pairs.shown?)?
            .candidate
            .source
            .clone()
            .ok()
    }

    fn follow(self: &Rc<Self>, _: Option<ImageSource>, now: Option<ImageSource>) {
        self.fetching.cancel();
        self.address.take();
        if let Some(source) = now {
            let this = self.clone();
            self.fetching.start(&self.context, async move {
                this.address.replace(this.fetch(&source).await);
                this.context.changed();
            });
        }
    }
}

impl<P: Platform> LargePicture<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        list: &Rc<OpenList<P>>,
        reviewer: &Rc<Reviewer<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            list: list.clone(),
            reviewer: reviewer.clone(),
            address: RefCell::default(),
            fetching: Task::default(),
        })
    }

    /// `None` until it has come, and if it cannot be had.
    pub(crate) fn address(&self) -> Option<String> {
        self.address
            .borrow()
            .as_ref()
            .map(|address| address.as_ref().to_owned())
    }

    async fn fetch(&self, source: &ImageSource) -> Option<P::BlobAddress> {
        let platform = &self.context.platform;
        let image = self
            .list
            .pictures()?
            .fetch(platform, source, SIZE)
            .await
            .ok()?;
        reduced_address(platform, &image.blob, SIZE).await
    }
}
