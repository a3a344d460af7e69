//! The findings about who may see and use a photo: what is held back, what is exposed, and what can be shown again.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use vitrine_publish::{Hold, Purpose};
use vitrine_rules::Digest;
use vitrine_sort::Arrange;

use super::findings::{Finding, Findings, are, ask};
use crate::base::message::{Control, Tone};
use crate::base::shortened;
use crate::command::{Command, Decision, PhotoGroup};
use crate::wording::figures::{count, counted};
use crate::wording::licence_name;

/// So many rights statements are asked about in one review. The next asks about the others.
const MOST_STATEMENTS: usize = 30;

impl Findings<'_> {
    pub(super) fn held(&mut self) {
        let licences = self.proposal.circumstances.survey.licences();
        let open_default = licences.open_default().map(licence_name);
        for hold in Hold::ALL {
            let label = match hold {
                Hold::Hidden => "Show these hidden photos all the same",
                Hold::Uncorrected => "Show them without the corrections",
                Hold::Restricted => "Publish these restricted items all the same",
                Hold::AccessUnknown => "I know that they are open to all: publish them",
                Hold::Licence => "That label is true of them: publish them",
                Hold::Unticked | Hold::Never => {
                    self.add(
                        PhotoGroup::Held(hold),
                        Tone::Warning,
                        Vec::new(),
                        |number| held_back(hold, number, None),
                    );
                    continue;
                }
                Hold::UnknownRights => {
                    self.unknown_rights();
                    continue;
                }
                Hold::SharedPicture => "Publish the picture again for each of these",
                Hold::Another => "They are the same items: change their photos",
                Hold::ShortList => "Upload them, at the risk of duplicates",
            };
            let is_released = self.proposal.decisions.released.contains(&hold);
            let (group, release) = (
                PhotoGroup::Held(hold),
                ask(label, is_released, |yes| Decision::Release(hold, yes)),
            );
            let is_by_sheet = hold == Hold::Restricted && self.proposal.circumstances.is_table;
            self.add(group, Tone::Warning, release, |number| match is_by_sheet {
                true => format!(
                    "{} held back as restricted, by the sheet or by the repository.",
                    are(number)
                ),
                false => held_back(hold, number, open_default),
            });
            // Nobody should release these without having them before her eyes.
            let photos = self
                .found
                .last_mut()
                .and_then(|finding| finding.photos.as_mut());
            if let Some(photos) = photos.filter(|photos| {
                matches!(photos.group, PhotoGroup::Held(Hold::Hidden | Hold::Another))
            }) {
                photos.summary = None;
            }
        }
    }

    /// There is a tick for each statement, the commonest first, and none for all.
    fn unknown_rights(&mut self) {
        let (group, mut counts) = (PhotoGroup::Held(Hold::UnknownRights), BTreeMap::new());
        for text in self
            .proposal
            .members(group)
            .flat_map(|item| &item.candidate.unknown_statements)
        {
            counts.entry(Digest::of(text)).or_insert((0, text)).0 += 1;
        }
        let mut counts = Vec::from_iter(counts);
        counts.arrange_by_key(|(_, (photos, _))| Reverse(*photos));
        let ticks =
            counts
                .into_iter()
                .take(MOST_STATEMENTS)
                .flat_map(|(digest, (photos, text))| {
                    let label = format!(
                        "“{}” means free to use ({})",
                        shortened(text, 400),
                        count(photos, "photo")
                    );
                    let is_free = self.proposal.decisions.free_statements.contains(&digest);
                    ask(&label, is_free, |yes| {
                        Decision::StatementIsFree(digest, yes)
                    })
                });
        self.add(group, Tone::Warning, ticks.collect(), |number| {
            held_back(Hold::UnknownRights, number, None)
        });
    }

    pub(super) fn withheld(&mut self) {
        let hide = match self.proposal.circumstances.purpose {
            Purpose::Update => ask(
                "Make those that are withheld private",
                self.proposal.decisions.hide_withheld,
                Decision::HideWithheld,
            ),
            _ => vec![Control::button("Make them private", Command::HideWithheld)],
        };
        self.add(PhotoGroup::Withheld, Tone::Warning, hide, withheld_on_show);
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
        let hide = ask(
            "Make those photos private",
            self.proposal.decisions.hide_misstated,
            Decision::HideMisstated,
        );
        self.add(PhotoGroup::Misstated, Tone::Warning, hide, |number| {
            format!(
                "{} on show as “No known copyright restrictions”, against the rights statement.",
                are(number)
            )
        });
    }

    pub(super) fn commons(&mut self) {
        if self.proposal.circumstances.survey.licences().is_commons() {
            let text = "This is a Flickr Commons account. Every photo is labelled “No known copyright restrictions”, \
                        whatever licence the rules give.";
            self.found.push(Finding {
                tone: Tone::Hint,
                text: Some(text.into()),
                ..Finding::default()
            });
        }
    }

    pub(super) fn licences(&mut self) {
        if !self.proposal.circumstances.survey.licences().is_commons() {
            self.add(
                PhotoGroup::UnavailableLicence,
                Tone::Warning,
                Vec::new(),
                |number| {
                    format!(
                        "{} a licence that Flickr does not offer this account.",
                        counted(number, "record", "gives", "give")
                    )
                },
            );
        }
        let reserve = ask(
            "Mark them “All Rights Reserved”, whatever the account's default licence is",
            !self.proposal.decisions.keep_default_licence,
            Decision::ReserveRights,
        );
        self.add(PhotoGroup::LacksLicence, Tone::Note, reserve, |number| {
            format!(
                "{} a rights holder, or may have one, and no licence.",
                counted(number, "photo", "has", "have")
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
                "{} made private by an earlier update, and the reason for that has gone.",
                counted(number, "photo", "was", "were")
            )
        });
    }
}

/// `open_default` is the name of the account's default licence, if that is an open one.
fn held_back(hold: Hold, number: usize, open_default: Option<&str>) -> String {
    let (photos, each) = (are(number), if number == 1 { "it" } else { "each" });
    match (hold, open_default) {
        (Hold::Never, _) => {
            format!("{photos} held back, because {each} is marked “Never publish”.")
        }
        (Hold::Another, _) => format!(
            "{photos} held back, because {each} seems to show another item than its record now describes. \
             That happens when a collection is rebuilt. Look at the pictures."
        ),
        (Hold::Hidden, _) => {
            format!("{photos} held back, because someone has hidden {each} on purpose.")
        }
        (Hold::Uncorrected, _) => format!(
            "{photos} held back, because {each} lacks a correction or the safety level that its record has. \
             Choose Update first."
        ),
        (Hold::Unticked, _) => {
            format!(
                "{photos} held back, because {each} is a page that is unticked in its record's preview."
            )
        }
        (Hold::Restricted, _) => {
            format!(
                "{photos} held back, because the repository shows {each} only to some users or addresses."
            )
        }
        (Hold::AccessUnknown, _) => {
            format!(
                "{photos} held back, because the repository did not say whether {each} is restricted."
            )
        }
        (Hold::Licence, Some(name)) => {
            format!(
                "{photos} held back, because Flickr would label {each} “{name}”, against its rights statement."
            )
        }
        (Hold::Licence, None) => format!(
            "{photos} held back, because this account cannot give {each} the licence \
             that its rights statement calls for."
        ),
        (Hold::UnknownRights, _) => format!(
            "{photos} held back, because {each} would be labelled free to use, and Vitrine cannot tell whether \
             its rights statement says so. Your answer is remembered."
        ),
        (Hold::SharedPicture, _) => {
            format!("{photos} held back, because {each} has the same picture as another record.")
        }
        (Hold::ShortList, _) => {
            format!(
                "{photos} held back, because {each} may be among the photos that Flickr left out of its list."
            )
        }
    }
}

pub(crate) fn withheld_on_show(photos: usize) -> String {
    format!(
        "{} marked “Never publish”, but can be seen on Flickr.",
        are(photos)
    )
}
