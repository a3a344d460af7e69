//! What is said of changes that need no record: a takedown by a photo's id, and the undoing of a batch.

use vitrine_flickr::Visibility;
use vitrine_publish::{Errand, Purpose, Task};

use super::findings::{Finding, Findings, are};
use crate::base::message::Tone;
use crate::command::PhotoGroup;
use crate::review::{FEW, Proposal};
use crate::wording::actions::field_name;
use crate::wording::figures::{AUDIENCES, count, counted, seen_by};

pub(super) fn undo_headline(proposal: &Proposal) -> Vec<String> {
    let included = || {
        proposal
            .plan
            .errands
            .iter()
            .filter(|errand| proposal.includes(errand.marker()) == Some(true))
    };
    let mut sentences = Vec::new();
    for (visibility, _) in AUDIENCES {
        if let photos @ 1.. = included()
            .filter(|errand| {
                errand
                    .audience
                    .is_some_and(|[_, after]| after == visibility)
            })
            .count()
        {
            let hidden = if visibility == Visibility::Private {
                ", and kept hidden"
            } else {
                ""
            };
            let is_hidden = proposal.job.photos_with(Task::MarkHidden) >= photos;
            sentences.push(format!(
                "{} will be {}{}.",
                count(photos, "photo"),
                seen_by(visibility),
                if is_hidden { hidden } else { "" }
            ));
        }
    }
    let is_put_back = |task| {
        matches!(
            task,
            Task::Set(_) | Task::LeaveAlbum | Task::LeaveGroups | Task::Group | Task::Post
        )
    };
    let is_more_than_hidden = |errand: &&Errand| {
        errand.tasks().any(|task| {
            is_put_back(task) && (task != Task::LeaveGroups || errand.audience.is_none())
        })
    };
    if let photos @ 1.. = included().filter(is_more_than_hidden).count() {
        sentences.push(format!(
            "Put back what stood before on {}.",
            count(photos, "photo")
        ));
    }
    if sentences.is_empty() {
        sentences.push("Nothing is left to undo.".into());
    }
    sentences
}

pub(super) fn about(errand: &Errand, group: PhotoGroup) -> String {
    if group == PhotoGroup::LeftAlone {
        return format!("Left alone: {}.", listed(errand.left_alone.iter().copied()));
    }
    let hidden = if errand.tasks().any(|task| task == Task::MarkHidden) {
        ", and kept hidden"
    } else {
        ""
    };
    let privacy = errand
        .audience
        .map(|[_, after]| format!("It will be {}{hidden}.", seen_by(after)));
    let others = errand.tasks().filter_map(|task| match task {
        Task::LeaveAlbum => Some("It leaves an album.".to_owned()),
        Task::Set(vitrine_rules::PhotoField::Album) => Some("It joins an album again.".into()),
        Task::Post => Some("It gets its earlier date posted.".into()),
        _ => None,
    });
    let mut sentences = Vec::from_iter(privacy.into_iter().chain(others));
    sentences.dedup();
    sentences.join(" ")
}

impl Findings<'_> {
    pub(super) fn errands(&mut self) {
        if let photos @ Some(_) = self.list(PhotoGroup::Errands, |number| {
            (number > FEW).then(|| "Which ones".into())
        }) {
            let is_by_records = self.proposal.circumstances.grounds.is_some();
            let text = "The repository did not list the pages, so these are the photos that are known to be theirs.";
            self.found.push(Finding {
                tone: Tone::Note,
                text: is_by_records.then(|| text.into()),
                controls: Vec::new(),
                photos,
            });
        }
    }

    pub(super) fn undoing(&mut self) {
        let plan = &self.proposal.plan;
        self.add(PhotoGroup::LeftAlone, Tone::Warning, Vec::new(), |number| {
            format!(
                "{} been changed or withheld since. Those parts are left alone.",
                counted(number, "photo", "has", "have")
            )
        });
        let for_good = listed(
            plan.errands
                .iter()
                .flat_map(|errand| errand.for_good.iter().copied()),
        );
        self.add(PhotoGroup::MayDisclose, Tone::Warning, Vec::new(), |number| {
            format!(
                "Undoing {} could give a freer licence, or show what is withdrawn, restricted or taken out by a \
                 correction. Tick each that may be undone.", count(number, "photo")
            )
        });
        let warnings = [(plan.missing.unlisted > 0).then(|| {
format!("{} not in Flickr's list, and may be there all the same. Undo this batch again later.",
 are(plan.missing.unlisted))}),
            (!for_good.is_empty()).then(|| format!("This cannot be put back: {for_good}.")),
            (plan.missing.deleted > 0).then(|| {
                format!(
                    "{} no longer on Flickr, and cannot be brought back.",
                    are(plan.missing.deleted)
                )
            }),
        ];
        self.found
            .extend(warnings.into_iter().flatten().map(|text| Finding {
                tone: Tone::Warning,
                text: Some(text),
                ..Finding::default()
            }));
        self.errands();
    }
}

/// What the summary says beforehand of what no undo will put back.
pub(crate) fn for_good(proposal: &Proposal) -> Option<String> {
    let gets_first_date = |item: &&vitrine_publish::Planned| {
        item.agreed_differences(&proposal.decisions)
            .any(|difference| {
                difference.field == vitrine_rules::PhotoField::Date
                    && difference.on_flickr.is_empty()
            })
    };
    let has_first_dates = proposal.circumstances.purpose == Purpose::Update
        && proposal.touched_items().any(|item| gets_first_date(&item));
    let tasks = [Task::Delete, Task::Replace, Task::LeaveGroups]
        .into_iter()
        .filter(|task| {
            proposal.circumstances.purpose != Purpose::Undo && proposal.job.photos_with(*task) > 0
        });
    let names = listed(tasks.chain(proposal.job.album_tasks().iter().copied()));
    let sentences = [
        (!names.is_empty()).then(|| format!("“Undo this batch” will not put back {names}.")),
        has_first_dates.then(|| {
            "A photo's first date can be changed later, but only a person can remove it.".into()
        }),
    ];
    Some(Vec::from_iter(sentences.into_iter().flatten()).join(" ")).filter(|text| !text.is_empty())
}

/// Each once.
pub(super) fn listed(tasks: impl Iterator<Item = Task>) -> String {
    let mut names = Vec::new();
    for name in tasks.map(name) {
        names.extend((!names.contains(&name)).then_some(name));
    }
    names.join(", ")
}

fn name(task: Task) -> String {
    match task {
        Task::Set(field) => return format!("the {}", field_name(field).to_lowercase()),
        Task::Privacy | Task::MarkHidden | Task::UnmarkHidden => "who can see it",
        Task::Delete => "a deleted photo",
        Task::Replace => "a replaced picture",
        Task::Group | Task::LeaveGroups => "the groups that a hidden photo leaves",
        Task::Order => "the album's order",
        Task::Cover => "the album's cover",
        Task::Describe => "the album's description",
        Task::LeaveAlbum => "the albums",
        Task::Post => "the date posted",
        Task::Disown => "the marker",
    }
    .into()
}
