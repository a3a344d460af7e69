//! What the review found, and the decisions that are the user's to make. The page shows any finding alike.

use vitrine_publish::{Hold, Purpose, Standing};
use vitrine_rules::{ProblemKind, Severity};
use vitrine_sort::Arrange;

use crate::base::message::{Control, Tone};
use crate::command::{Command, Decision, PhotoGroup};
use crate::review::NAMED_CHANGES;
use crate::review::{FEW, Proposal};
use crate::wording::actions::action_sentence;
use crate::wording::figures::{count, counted, figure};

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
    /// Several of its photos have a tick.
    pub can_tick_all: bool,
}

/// How much a finding needs the user, the most first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// Something could be shown, freed or lost that should not be.
    Grave,
    /// Photos are held back until she answers.
    Question,
    Warning,
    /// It is what the job does.
    Substance,
    /// She may want more than the job does.
    Offer,
    /// It is folded away.
    Remark,
}

impl Finding {
    pub fn rank(&self) -> Rank {
        use PhotoGroup::*;
        let is_on_show = self
            .photos
            .as_ref()
            .is_some_and(|list| list.summary.is_none());
        match (self.tone, self.photos.as_ref().map(|list| list.group)) {
            (Tone::Alert, _)
            | (
                Tone::Warning,
                Some(
                    Withheld
                    | Exposed
                    | Misstated
                    | Withdrawn
                    | Freed
                    | MayDisclose
                    | Held(Hold::Another | Hold::Hidden),
                ),
            ) => Rank::Grave,
            // It keeps its place as it is answered, or it would lose the focus.
            (_, Some(Resembling)) => Rank::Question,
            (Tone::Warning | Tone::Error, _) if !self.controls.is_empty() => Rank::Question,
            (Tone::Warning | Tone::Error, _) => Rank::Warning,
            (
                _,
                Some(
                    Changing(_) | Errands | OnFlickr | Differing | NewPicture | Twins | Adopted
                    | MarkedElsewhere,
                ),
            ) => Rank::Substance,
            _ if !self.controls.is_empty() => Rank::Offer,
            _ if is_on_show => Rank::Substance,
            // A note only counts what needs nothing. Whatever else is said stays in view.
            (Tone::Note, _) => Rank::Remark,
            _ => Rank::Offer,
        }
    }
}

/// The findings by their rank.
pub(crate) fn findings(proposal: &Proposal, may_delete: bool) -> Vec<Finding> {
    let mut findings = Findings {
        proposal,
        found: Vec::new(),
    };
    // Someone who has just asked for the matches wants them first.
    if proposal.circumstances.compared.is_some() {
        findings.earlier_uploads();
    }
    match proposal.circumstances.purpose {
        _ if proposal.circumstances.only_matches => findings.namesakes(),
        Purpose::Publish => {
            findings.commons();
            findings.withheld();
            findings.approvals();
            findings.add(PhotoGroup::NotOnFlickr, Tone::Note, Vec::new(), |number| {
                format!("{} new.", are(number))
            });
            findings.unchanged();
            findings.offer_album();
            findings.differing();
            findings.not_compared();
            findings.of_uploads();
        }
        Purpose::Update => {
            findings.commons();
            findings.withheld();
            findings.approvals();
            findings.withdrawn();
            findings.exposed();
            findings.restorable();
            findings.changing();
            findings.of_update();
            findings.not_compared();
            findings.unchanged();
            findings.of_uploads();
        }
        _ if let Some(release) = proposal.circumstances.release => {
            findings.approvals();
            findings.release(release);
        }
        Purpose::Undo => findings.undoing(),
        Purpose::Visibility | Purpose::Replace => {
            findings.out_of_reach();
            findings.errands();
            findings.approvals();
            findings.add(PhotoGroup::OnFlickr, Tone::Note, Vec::new(), |number| {
                format!("{} on Flickr.", are(number))
            });
            findings.nothing_to_replace();
            findings.held();
        }
        Purpose::Delete => {
            findings.out_of_reach();
            findings.errands();
            findings.deletion(may_delete);
        }
        Purpose::Disown => findings.adoptions(),
    }
    findings.found.arrange_by_key(Finding::rank);
    findings.found
}

pub(super) struct Findings<'a> {
    pub(super) proposal: &'a Proposal,
    pub(super) found: Vec<Finding>,
}

impl Findings<'_> {
    fn of_uploads(&mut self) {
        self.held();
        self.lost_markers();
        self.album_by_hand();
        if self.proposal.circumstances.compared.is_none() {
            self.earlier_uploads();
        }
        self.doubtful();
        self.problems(|severity| severity == Severity::Error);
        self.duplicated();
        self.open_statements();
        self.licences();
        self.problems(|severity| severity != Severity::Error);
        self.sizes();
        if let Some(line) =
            crate::wording::unpublished_columns(&self.proposal.circumstances.unpublished)
        {
            let text = Some(format!("{line} You can change that under Columns."));
            self.found.push(Finding {
                tone: Tone::Hint,
                text,
                ..Finding::default()
            });
        }
    }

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
        let mut on_flickr = self.proposal.plan.with_standing(Standing::Published);
        if on_flickr.any(|item| has_album || item.candidate.mapped.photo.albums().next().is_some())
        {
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

    fn differing(&mut self) {
        self.add(PhotoGroup::Differing, Tone::Note, Vec::new(), |number| {
            let differ = if number == 1 { "differs" } else { "differ" };
            format!(
                "{} on Flickr, but {differ} from what the rules give now. “Update” changes them in place.",
                are(number)
            )
        });
    }

    fn changing(&mut self) {
        let proposal = self.proposal;
        for (rank, actions) in proposal.groups.changes.iter().enumerate() {
            self.add(
                PhotoGroup::Changing(rank),
                Tone::Note,
                Vec::new(),
                |number| {
                    let (photos, them) = (
                        count(number, "photo"),
                        if number == 1 { "it" } else { "them" },
                    );
                    let objects = [photos.as_str()].into_iter().chain(std::iter::repeat(them));
                    let sentences = actions
                        .iter()
                        .zip(objects)
                        .map(|(action, object)| action_sentence(action, object));
                    Vec::from_iter(sentences).join(" ")
                },
            );
        }
        self.add(
            PhotoGroup::Changing(NAMED_CHANGES),
            Tone::Note,
            Vec::new(),
            |number| format!("Make rarer changes to {}.", count(number, "photo")),
        );
        // A few changes are quicker to see than to unfold.
        let lists = self
            .found
            .iter_mut()
            .filter_map(|finding| finding.photos.as_mut());
        lists
            .filter(|list| matches!(list.group, PhotoGroup::Changing(_)) && list.count <= FEW)
            .for_each(|list| list.summary = None);
    }

    fn not_compared(&mut self) {
        let first = self
            .proposal
            .members(PhotoGroup::NotCompared)
            .find_map(|item| item.not_compared.as_deref());
        self.add(
            PhotoGroup::NotCompared,
            Tone::Warning,
            Vec::new(),
            |number| {
                format!(
                    "{} on Flickr and will be left unchanged. {}{}",
                    are(number),
                    if number > 1 {
                        "The reason for the first: "
                    } else {
                        ""
                    },
                    first.unwrap_or_default()
                )
            },
        );
    }

    fn of_update(&mut self) {
        let decisions = &self.proposal.decisions;
        self.freed();
        self.whose_text();
        self.new_pictures();
        self.albums_unknown();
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
            let text = if self.proposal.circumstances.is_table {
                "A file may be only part of a collection, so a missing row is no withdrawal, \
                 unless you say under Columns that it is whole."
            } else {
                "Withdrawn items are found only when the whole collection and its pictures \
                        could just be read from the repository."
            };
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

    /// The problems of the photos that are not on Flickr yet, by kind.
    fn problems(&mut self, has_severity: impl Fn(Severity) -> bool) {
        for &kind in ProblemKind::ALL
            .iter()
            .filter(|kind| has_severity(kind.severity()))
        {
            let consequence = if kind.severity() == Severity::Error {
                ", left out"
            } else {
                " of these"
            };
            let summary = |number| {
                Some(format!(
                    "{}: {}{consequence}",
                    kind.heading(),
                    figure(number)
                ))
            };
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
                 Approve that on Flickr, and you come back to this summary.";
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
        let photos = self.list(PhotoGroup::OnFlickr, |number| {
            (number > FEW).then(|| "Which photos".into())
        });
        if self.proposal.deletes_few() {
            let text = Some("This is for good: all views and comments go too.".into());
            return self.found.push(Finding {
                tone: Tone::Error,
                text,
                photos,
                ..Finding::default()
            });
        }
        let number = photos.as_ref().map_or(0, |photos| photos.count)
            + self.proposal.plan.errands.len()
            + self.proposal.duplicates();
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

    /// Adds a finding about a group of photos, unless the group is empty. `text` is given their number,
    /// which leaves out those that another finding counts.
    pub(super) fn add(
        &mut self,
        group: PhotoGroup,
        tone: Tone,
        controls: Vec<Control>,
        text: impl Fn(usize) -> String,
    ) {
        let Some(photos) = self.list(group, |_| Some("Which ones".into())) else {
            return;
        };
        let counted_here = self
            .proposal
            .groups
            .get(group)
            .map_or(photos.count, |group| group.counted);
        let text = match (counted_here, photos.count - counted_here) {
            (all, 0) => text(all),
            (0, others) => format!("Among the photos counted elsewhere: {}", text(others)),
            (own, others) => format!(
                "{} That also goes for {others} counted elsewhere in this summary.",
                text(own)
            ),
        };
        self.found.push(Finding {
            tone,
            text: Some(text),
            controls,
            photos: Some(photos),
        });
    }

    pub(super) fn list(
        &self,
        group: PhotoGroup,
        summary: impl Fn(usize) -> Option<String>,
    ) -> Option<PhotoList> {
        let (proposal, markers) = (self.proposal, self.proposal.markers(group));
        let count = if group == PhotoGroup::OutOfReach {
            proposal.job.failures().len()
        } else {
            markers.len()
        };
        let can_tick_all = markers
            .into_iter()
            .filter_map(|marker| proposal.includes(marker))
            .nth(1)
            .is_some();
        (count > 0).then(|| PhotoList {
            group,
            count,
            summary: summary(count),
            can_tick_all,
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

pub(super) fn were(photos: usize) -> String {
    counted(photos, "photo", "was", "were")
}
