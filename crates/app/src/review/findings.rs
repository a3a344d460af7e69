//! What the review found, and the decisions that are the user's to make. The page shows any finding alike.

use vitrine_publish::Purpose;
use vitrine_rules::{ProblemKind, Severity};

use super::photos::{members, size};
use super::proposal::Proposal;
use crate::base::message::{Control, Tone};
use crate::base::words::{count, counted};
use crate::command::{Command, Decision, PhotoGroup};

#[derive(Clone, Default, PartialEq)]
pub struct Finding {
    pub tone: Tone,
    pub text: Option<String>,
    pub controls: Vec<Control>,
    pub photos: Option<PhotoList>,
}

/// [`crate::App::reviewed_photos`] gives its entries.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct PhotoList {
    pub group: PhotoGroup,
    pub count: usize,
    /// The list is folded away under this. With none, it is always open.
    pub summary: Option<String>,
}

/// The findings in the order in which they are shown. An answer changes none but its own control.
pub(crate) fn findings(proposal: &Proposal, may_delete: bool) -> Vec<Finding> {
    let mut findings = Findings {
        proposal,
        found: Vec::new(),
    };
    match proposal.circumstances.purpose {
        Purpose::Publish => {
            findings.unchanged();
            findings.offer_album();
            findings.differing(" “Update” changes them in place.");
            findings.not_compared();
            findings.held();
            findings.doubtful();
            findings.problems();
        }
        Purpose::Update => {
            findings.unchanged();
            findings.differing("");
            findings.of_update();
            findings.not_compared();
            findings.withdrawn();
            findings.exposed();
            findings.restorable();
            findings.held();
            findings.doubtful();
            findings.problems();
        }
        Purpose::Visibility => {
            findings.out_of_reach();
            findings.held();
        }
        Purpose::Delete => {
            findings.out_of_reach();
            findings.deletion(may_delete);
        }
    }
    findings.found
}

pub(super) struct Findings<'a> {
    pub(super) proposal: &'a Proposal,
    found: Vec<Finding>,
}

impl Findings<'_> {
    fn unchanged(&mut self) {
        self.add(PhotoGroup::Unchanged, Tone::Note, Vec::new(), |number| {
            format!(
                "{} already on Flickr, with nothing new from the repository.",
                are(number)
            )
        });
    }

    fn offer_album(&mut self) {
        let has_album = self.proposal.circumstances.options.album.is_some();
        let mut on_flickr = members(self.proposal, PhotoGroup::OnFlickr);
        if on_flickr.any(|item| has_album || item.candidate.mapped.photo.album.is_some()) {
            let label = "Also add those that are on Flickr already to this batch's album";
            let controls = ask(
                label,
                self.proposal.decisions.add_to_album,
                Decision::AddToAlbum,
            );
            self.found.push(Finding {
                controls,
                ..Finding::default()
            });
        }
    }

    fn differing(&mut self, advice: &str) {
        self.add(PhotoGroup::Differing, Tone::Note, Vec::new(), |number| {
            let differ = if number == 1 { "differs" } else { "differ" };
            format!(
                "{} on Flickr, but {differ} from what the rules give now.{advice}",
                are(number)
            )
        });
    }

    fn not_compared(&mut self) {
        let first = members(self.proposal, PhotoGroup::NotCompared)
            .find_map(|item| item.not_compared.as_deref());
        self.add(
            PhotoGroup::NotCompared,
            Tone::Warning,
            Vec::new(),
            |number| {
                format!(
                    "{} on Flickr and will be left unchanged. {}",
                    are(number),
                    first.unwrap_or_default()
                )
            },
        );
    }

    fn of_update(&mut self) {
        let decisions = &self.proposal.decisions;
        let overwrite = ask(
            "Overwrite what was edited on Flickr",
            decisions.overwrite_edits,
            Decision::OverwriteEdits,
        );
        self.add(
            PhotoGroup::EditedOnFlickr,
            Tone::Warning,
            overwrite,
            |number| {
                format!(
                    "{} edited on Flickr, or published from another browser. \
                 Those fields are left alone unless you say so.",
                    were(number)
                )
            },
        );
        self.add(
            PhotoGroup::DateToRemove,
            Tone::Warning,
            Vec::new(),
            |number| {
                format!(
                    "{} a date that the rules no longer give. \
                 Flickr lets only a person remove one: open the photo and change it there.",
                    counted(number, "photo", "has", "have")
                )
            },
        );
        let label = "Upload what is new too, with the album and privacy chosen for the next batch";
        let upload = ask(label, decisions.publish_new, Decision::PublishNew);
        self.add(PhotoGroup::NotOnFlickr, Tone::Note, upload, |number| {
            format!("{} not on Flickr.", are(number))
        });
    }

    fn withdrawn(&mut self) {
        if !self.proposal.circumstances.knows_withdrawn {
            let text = "Withdrawn items are found only when the whole collection and its pictures \
                        could just be read from the repository.";
            return self.found.push(Finding {
                tone: Tone::Hint,
                text: Some(text.into()),
                ..Finding::default()
            });
        }
        let visible = self
            .proposal
            .plan
            .withdrawn
            .iter()
            .filter(|photo| !photo.is_private())
            .count();
        let (state, hide) = match visible {
            0 => (", and private on Flickr already".to_owned(), Vec::new()),
            _ => (
                format!(". Others can still see {}", count(visible, "photo")),
                ask(
                    "Make them private",
                    self.proposal.decisions.hide_withdrawn,
                    Decision::HideWithdrawn,
                ),
            ),
        };
        self.add(PhotoGroup::Withdrawn, Tone::Warning, hide, |number| {
            format!("{} withdrawn from the repository{state}.", are(number))
        });
    }

    /// The photos that may be on Flickr already, or are there twice.
    fn doubtful(&mut self) {
        let decisions = &self.proposal.decisions;
        self.add(PhotoGroup::InDoubt, Tone::Warning, Vec::new(), |number| {
            format!(
                "{} sent before but never confirmed. \
                 They are sent again only when a later upload shows that they were lost.",
                were(number)
            )
        });
        let again = ask(
            "Upload them again",
            decisions.send_deleted_again,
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
        let adopt = ask(
            "Adopt them: add Vitrine's marker instead of uploading again",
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
        let mention = |label, is_item| {
            let is_chosen = decisions.mentions_are_items == Some(is_item);
            Control::radio(
                label,
                is_chosen,
                Command::Decide(Decision::MentionsAreItems(is_item)),
            )
        };
        let answers = vec![
            mention("They are these items: add Vitrine's marker to them", true),
            mention("They are other pictures: upload the items as well", false),
        ];
        self.add(PhotoGroup::Mentioned, Tone::Warning, answers, |number| {
            format!(
                "{} linked to by a photo on Flickr that has another title, and will be left out until you have looked.",
                counted(number, "item", "is", "are")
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
            answer("It is this site under another name: skip them", true),
            answer("It is another site: upload these as well", false),
        ];
        self.add(PhotoGroup::FromAnotherHost, Tone::Warning, which_site, |number| {
            format!(
                "{} on Flickr with the same collection and item number, but from a site with another host name.",
                are(number)
            )
        });
        self.add(PhotoGroup::Duplicated, Tone::Warning, Vec::new(), |number| {
            format!(
                "{} on Flickr more than once. Vitrine keeps one up to date; delete the others on Flickr.",
                counted(number, "item", "is", "are")
            )
        });
    }

    /// The problems of the photos that are not on Flickr yet, by kind.
    fn problems(&mut self) {
        for &kind in ProblemKind::ALL {
            let consequence = if kind.severity() == Severity::Error {
                ", left out"
            } else {
                ""
            };
            let summary = |number| Some(format!("{}: {number}{consequence}", kind.heading()));
            if let photos @ Some(_) = self.list(PhotoGroup::Problem(kind), summary) {
                self.found.push(Finding {
                    tone: kind.severity().into(),
                    photos,
                    ..Finding::default()
                });
            }
        }
    }

    fn out_of_reach(&mut self) {
        if let Some(photos) = self.list(PhotoGroup::OutOfReach, |_| None) {
            let items = counted(photos.count, "selected item", "is", "are");
            let text = Some(format!(
                "{items} out of reach, and may stay on Flickr unchanged."
            ));
            self.found.push(Finding {
                tone: Tone::Alert,
                text,
                controls: Vec::new(),
                photos: Some(photos),
            });
        }
    }

    fn deletion(&mut self, may_delete: bool) {
        if !may_delete {
            let text = "Your sign-in does not let Vitrine delete. \
                 To allow that, approve it on Flickr, then choose this again.";
            let controls = vec![Control::button(
                "Ask for permission to delete",
                Command::AskForPermissionToDelete,
            )];
            return self.found.push(Finding {
                tone: Tone::Warning,
                text: Some(text.into()),
                controls,
                photos: None,
            });
        }
        let photos = self.list(PhotoGroup::OnFlickr, |_| Some("Which photos".into()));
        let number = photos.as_ref().map_or(0, |photos| photos.count);
        let label = format!(
            "Yes, delete {} for good, with all views and comments",
            count(number, "photo")
        );
        let controls = ask(
            &label,
            self.proposal.is_deletion_confirmed,
            Decision::ConfirmDeletion,
        );
        self.found.push(Finding {
            photos,
            ..Finding::default()
        });
        self.found.push(Finding {
            tone: Tone::Error,
            controls,
            ..Finding::default()
        });
    }

    /// Adds a finding about a group of photos, unless the group is empty. `text` is given its size.
    pub(super) fn add(
        &mut self,
        group: PhotoGroup,
        tone: Tone,
        controls: Vec<Control>,
        text: impl Fn(usize) -> String,
    ) {
        if let Some(photos) = self.list(group, |_| Some("Which ones".into())) {
            self.found.push(Finding {
                tone,
                text: Some(text(photos.count)),
                controls,
                photos: Some(photos),
            });
        }
    }

    fn list(
        &self,
        group: PhotoGroup,
        summary: impl Fn(usize) -> Option<String>,
    ) -> Option<PhotoList> {
        let count = size(self.proposal, group);
        (count > 0).then(|| PhotoList {
            group,
            count,
            summary: summary(count),
        })
    }
}

/// A question that is answered with a tick.
pub(super) fn ask(
    label: &str,
    is_on: bool,
    decision: impl FnOnce(bool) -> Decision,
) -> Vec<Control> {
    vec![Control::checkbox(label, is_on, |yes| {
        Command::Decide(decision(yes))
    })]
}

pub(super) fn are(photos: usize) -> String {
    counted(photos, "photo", "is", "are")
}

fn were(photos: usize) -> String {
    counted(photos, "photo", "was", "were")
}
