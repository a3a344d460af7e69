//! "Leave this computer": erases all that the site has stored in this browser.

use std::cell::RefCell;
use std::rc::Rc;

use crate::base::{Context, Failure};
use crate::platform::{Area, FocusTarget, LockError, Platform};
use crate::stored::Decided;

/// In local storage. Setting it tells the other tabs, which would otherwise store again what they hold.
pub(crate) const LEAVING_KEY: &str = "vitrine.leaving";

pub(crate) struct Leaving<P: Platform> {
    context: Rc<Context<P>>,
    decided: Rc<Decided<P>>,
    stage: RefCell<LeavingStage>,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) enum LeavingStage {
    #[default]
    Staying,
    /// With the reason that the last attempt was refused.
    Asking(Option<Failure>),
    Erasing,
    /// Not everything could be erased, if there is a failure. The tab does nothing more either way.
    Left(Option<Failure>),
}

impl<P: Platform> Leaving<P> {
    pub(crate) fn new(context: &Rc<Context<P>>, decided: &Rc<Decided<P>>) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            decided: decided.clone(),
            stage: RefCell::default(),
        })
    }

    pub(crate) fn stage(&self) -> LeavingStage {
        self.stage.borrow().clone()
    }

    pub(crate) fn is_leaving(&self) -> bool {
        matches!(self.stage(), LeavingStage::Erasing | LeavingStage::Left(_))
    }

    pub(crate) fn ask(&self, is_asking: bool) {
        self.stage.replace(if is_asking {
            LeavingStage::Asking(None)
        } else {
            LeavingStage::Staying
        });
        if is_asking {
            self.context.focus(FocusTarget::Leaving);
        }
    }

    pub(crate) fn confirm(self: &Rc<Self>) {
        if !matches!(self.stage(), LeavingStage::Asking(_)) {
            return;
        }
        let this = self.clone();
        self.context.spawn(async move {
            let platform = &this.context.platform;
            let lock = platform.lock().await;
            if let Err(error @ LockError::Taken) = lock {
                return this.show(LeavingStage::Asking(Some(Failure::Lock(error))));
            }
            this.show(LeavingStage::Erasing);
            // The team folder gets the last decisions first.
            this.decided.catch_up().await;
            // Where local storage is switched off, the other tabs find the database gone, and say so.
            let _is_told =
                platform.set_item(Area::Local, LEAVING_KEY, &this.context.new_id().to_string());
            this.erase().await;
        });
    }

    /// Another tab is leaving.
    pub(crate) fn follow_other_tab(self: &Rc<Self>) {
        self.show(LeavingStage::Erasing);
        let this = self.clone();
        self.context.spawn(async move { this.erase().await });
    }

    async fn erase(&self) {
        let error = self.context.platform.erase_everything().await.err();
        self.show(LeavingStage::Left(error.map(Failure::NotErased)));
        self.context.focus(FocusTarget::Content);
    }

    fn show(&self, stage: LeavingStage) {
        self.stage.replace(stage);
        self.context.changed();
    }
}
