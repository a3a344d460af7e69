//! The findings about who may see a photo: what is held back, what is exposed, and what can be shown again.

use vitrine_publish::Hold;

use super::findings::{Findings, are, ask};
use crate::base::message::Tone;
use crate::base::words::counted;
use crate::command::{Decision, PhotoGroup};

impl Findings<'_> {
    pub(super) fn held(&mut self) {
        for hold in Hold::ALL {
            let (reason, label) = match hold {
                Hold::Restricted => (
                    "the repository shows each only to some users or addresses",
                    "Publish these restricted items all the same",
                ),
                Hold::AccessUnknown => (
                    "the repository did not say whether each is restricted",
                    "I know that they are open to all: publish them",
                ),
                Hold::Commons => (
                    "this is a Flickr Commons account, where each would be labelled \
                     “No known copyright restrictions” against its rights statement",
                    "That label is true of them: upload them",
                ),
                Hold::ShortList => (
                    "each may be among the photos that Flickr left out of its list",
                    "Upload them, at the risk of duplicates",
                ),
            };
            let is_released = self.proposal.decisions.released.contains(&hold);
            let release = ask(label, is_released, |yes| Decision::Release(hold, yes));
            self.add(PhotoGroup::Held(hold), Tone::Warning, release, |number| {
                format!("{} held back, because {reason}.", are(number))
            });
        }
    }

    pub(super) fn exposed(&mut self) {
        let hide = ask(
            "Make the restricted ones private",
            self.proposal.decisions.hide_restricted,
            Decision::HideRestricted,
        );
        self.add(PhotoGroup::Exposed, Tone::Warning, hide, |number| {
            format!(
                "{} restricted in the repository, but can be seen on Flickr.",
                are(number)
            )
        });
    }

    pub(super) fn restorable(&mut self) {
        let restore = ask(
            "Show them again, to whoever could see them before",
            self.proposal.decisions.restore,
            Decision::Restore,
        );
        self.add(PhotoGroup::Restorable, Tone::Note, restore, |number| {
            format!(
                "{} made private by an earlier update, and the repository offers the item again.",
                counted(number, "photo", "was", "were")
            )
        });
    }
}
