//! The open list's review copies, and who has approved each.

use vitrine_publish::decided::Kind;

use crate::App;
use crate::base::message::Message;
use crate::platform::Platform;
use crate::review::Making;
use crate::wording::{count, figure, review_copy};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct ReviewCopiesState {
    pub busy: Option<String>,
    pub messages: Vec<Message>,
    /// It changes whenever [`App::copies`] may have.
    pub edition: (String, u32),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct CopyState {
    pub code: String,
    pub about: String,
    pub approval: Option<String>,
}

impl<P: Platform> App<P> {
    pub fn review_copies(&self) -> ReviewCopiesState {
        let making = self.review_copies.making();
        ReviewCopiesState {
            busy: match making.as_deref() {
                Some(Making::UnderWay { total: 0, .. }) => Some("Finding the pictures…".into()),
                Some(Making::UnderWay { done, total }) => Some(format!(
                    "Making the review copy: {} of {}…",
                    figure(*done),
                    figure(*total)
                )),
                _ => None,
            },
            messages: making
                .as_deref()
                .map(review_copy::outcome)
                .unwrap_or_default(),
            edition: (
                self.list.read().key(),
                self.settings
                    .decided()
                    .edition(&[Kind::ReviewCopy, Kind::Approval]),
            ),
        }
    }

    /// The latest first. It reads every copy, so it is too slow to be asked after each change.
    pub fn copies(&self) -> Vec<CopyState> {
        let (clock, key) = (&self.context.platform, self.list.read().key());
        let copies = self
            .settings
            .decided()
            .in_force()
            .review_copies(&key)
            .into_iter();
        let state = copies.map(|(code, copy, approval)| CopyState {
            about: format!(
                "Review copy {code} of {}, with {}",
                clock.day_of(copy.made),
                count(copy.photos.len(), "photo")
            ),
            approval: approval.map(|approval| {
                format!(
                    "Approved by {}, recorded on {}",
                    approval.by,
                    clock.day_of(approval.recorded)
                )
            }),
            code,
        });
        state.collect()
    }
}
