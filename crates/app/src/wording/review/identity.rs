//! The findings about which photo on Flickr is which item: doubts, adoptions and duplicates.

use super::findings::{Findings, are, ask, were};
use crate::base::message::{Control, Tone};
use crate::command::{Command, Decision, PhotoGroup};
use crate::wording::figures::counted;

impl Findings<'_> {
    /// The items that may be on Flickr already.
    pub(super) fn doubtful(&mut self) {
        self.add(PhotoGroup::InDoubt, Tone::Warning, Vec::new(), |number| {
            format!(
                "{} sent before but never confirmed. \
                 They are sent again only when a later upload shows that they were lost.",
                were(number)
            )
        });
        self.deleted();
        self.namesakes();
    }

    fn deleted(&mut self) {
        let again = ask(
            "Upload them again",
            self.proposal.decisions.send_deleted_again,
            Decision::SendDeletedAgain,
        );
        self.add(
            PhotoGroup::DeletedOnFlickr,
            Tone::Warning,
            again,
            |number| {
                format!(
                    "{} published before and then deleted, and will be skipped.",
                    were(number)
                )
            },
        );
    }

    /// The photos that have an item's link or number, under another marker or none.
    pub(super) fn namesakes(&mut self) {
        let decisions = &self.proposal.decisions;
        let adopt = ask(
            "Adopt them: give them the tag by which Vitrine knows its photos, instead of uploading again",
            decisions.adopt,
            Decision::Adopt,
        );
        self.add(PhotoGroup::Adoptable, Tone::Warning, adopt, |number| {
            format!(
                "{} on Flickr already: \
                 they have these items' titles and link to them, as CONTENTdm2Flickr's do.",
                are(number)
            )
        });

        let moved = |label, is_same| {
            Control::radio(
                label,
                decisions.moved_are_same == Some(is_same),
                Command::Decide(Decision::MovedAreSame(is_same)),
            )
        };
        let answers = vec![
            moved(
                "They are the same pictures: keep the photos on Flickr",
                true,
            ),
            moved("They are new pictures: upload them", false),
        ];
        self.add(PhotoGroup::Moved, Tone::Warning, answers, |number| {
            format!(
                "{} be on Flickr already, under another file name, address or identifier.",
                counted(number, "picture", "may", "may")
            )
        });
        let answer = |label, is_same| {
            Control::radio(
                label,
                decisions.same_site == Some(is_same),
                Command::Decide(Decision::SameSite(is_same)),
            )
        };
        let which_site = vec![
            answer(
                "It is this site under another name: keep the photos on Flickr",
                true,
            ),
            answer("It is another site: upload these as well", false),
        ];
        self.add(PhotoGroup::FromAnotherHost, Tone::Warning, which_site, |number| {
            format!(
                "{} on Flickr with the same collection and item number, but from a site with another host name.",
                are(number)
            )
        });
    }

    pub(super) fn duplicated(&mut self) {
        self.add(PhotoGroup::Duplicated, Tone::Warning, Vec::new(), |number| {
            format!(
                "{} on Flickr more than once. Vitrine keeps one up to date; delete the others on Flickr.",
                counted(number, "item", "is", "are")
            )
        });
    }

    pub(super) fn adoptions(&mut self) {
        self.add(PhotoGroup::Adopted, Tone::Note, Vec::new(), |number| {
            format!(
                "{} adopted in this browser. Without the marker, the tag by which Vitrine knows it, \
                 a photo stays on Flickr as it is, \
                 and counts as another picture: the next batch uploads its item.",
                were(number)
            )
        });
        self.add(PhotoGroup::MarkedElsewhere, Tone::Note, Vec::new(), |number| {
            format!(
                "{} not uploaded from this browser, and may have been adopted. Tick any that is not the item.",
                were(number)
            )
        });
    }
}
