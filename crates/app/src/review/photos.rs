//! Which photos each finding is about, and what is shown of each.

use vitrine_flickr::PhotoId;
use vitrine_harvest::ImageSource;
use vitrine_publish::{Difference, Field, Marker, Planned, Standing};
use vitrine_rules::ProblemKind;

use super::proposal::Proposal;
use crate::base::message::{Link, Thumbnail};
use crate::base::words::title_or_untitled;
use crate::command::PhotoGroup;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct ReviewedPhoto {
    pub title: String,
    pub thumbnail: Option<Thumbnail>,
    /// For [`crate::App::photo_tick`].
    pub marker: Option<Marker>,
    /// What is wrong with it, or the empty text.
    pub reason: String,
    pub links: Vec<Link>,
    pub changes: Vec<Change>,
}

/// One field that an update would change.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Change {
    pub field: &'static str,
    pub was_edited_on_flickr: bool,
    pub before: ChangeSide,
    pub after: ChangeSide,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ChangeSide {
    pub heading: &'static str,
    pub text: String,
    /// The text is a description, in Flickr's markup.
    pub is_markup: bool,
}

/// The planned items in a group. Three kinds of group are not made of planned items, and have none here.
pub(super) fn members(proposal: &Proposal, group: PhotoGroup) -> impl Iterator<Item = &Planned> {
    proposal.plan.items.iter().filter(move |item| match group {
        PhotoGroup::OnFlickr => item.standing == Standing::Published,
        PhotoGroup::Unchanged => {
            item.standing == Standing::Published
                && item.differences.is_empty()
                && item.not_compared.is_none()
                && !item.is_exposed()
                && item.restorable_to().is_none()
        }
        PhotoGroup::NotCompared => item.not_compared.is_some(),
        PhotoGroup::Exposed => item.is_exposed(),
        PhotoGroup::Restorable => item.restorable_to().is_some(),
        PhotoGroup::Held(hold) => item.is_held_by(hold),
        PhotoGroup::Mentioned => item.standing == Standing::Mentioned,
        PhotoGroup::Differing => !item.differences.is_empty(),
        PhotoGroup::EditedOnFlickr => item
            .differences
            .iter()
            .any(|difference| difference.edited_on_flickr),
        PhotoGroup::DateToRemove => item.differences.iter().any(Difference::is_manual),
        PhotoGroup::NotOnFlickr => matches!(item.standing, Standing::New | Standing::InDoubt),
        PhotoGroup::InDoubt => item.standing == Standing::InDoubt,
        PhotoGroup::DeletedOnFlickr => item.standing == Standing::DeletedOnFlickr,
        PhotoGroup::Adoptable => item.standing == Standing::Adoptable,
        PhotoGroup::FromAnotherHost => item.standing == Standing::FromAnotherHost,
        PhotoGroup::Duplicated => !item.duplicates().is_empty(),
        PhotoGroup::Withdrawn | PhotoGroup::OutOfReach | PhotoGroup::Problem(_) => false,
    })
}

pub(super) fn size(proposal: &Proposal, group: PhotoGroup) -> usize {
    match group {
        PhotoGroup::Withdrawn => proposal.plan.withdrawn.len(),
        PhotoGroup::OutOfReach => proposal.job.failures().len(),
        PhotoGroup::Problem(kind) => problems(proposal, kind).count(),
        _ => members(proposal, group).count(),
    }
}

/// The first `limit` photos of a group. `photo_page` gives a photo's address on Flickr.
pub(crate) fn photos(
    proposal: &Proposal,
    group: PhotoGroup,
    limit: usize,
    photo_page: &dyn Fn(&PhotoId) -> String,
    thumbnail: &dyn Fn(&ImageSource) -> Thumbnail,
) -> Vec<ReviewedPhoto> {
    let link = |photo: &PhotoId, label: &str| Link {
        label: label.to_owned(),
        url: photo_page(photo),
    };
    let with_reason = |title: &str, reason: &str| ReviewedPhoto {
        title: title_or_untitled(title),
        reason: reason.to_owned(),
        ..ReviewedPhoto::default()
    };
    match group {
        PhotoGroup::Withdrawn => {
            let withdrawn = proposal.plan.withdrawn.iter().take(limit);
            withdrawn
                .map(|photo| ReviewedPhoto {
                    links: vec![link(&photo.id, "On Flickr")],
                    thumbnail: photo.source().map(thumbnail),
                    marker: Some(photo.marker()),
                    ..with_reason(photo.title(), "")
                })
                .collect()
        }
        PhotoGroup::OutOfReach => proposal
            .job
            .failures()
            .iter()
            .take(limit)
            .map(|(title, reason)| with_reason(title, reason))
            .collect(),
        PhotoGroup::Problem(kind) => problems(proposal, kind)
            .take(limit)
            .map(|(title, reason)| with_reason(title, reason))
            .collect(),
        _ => members(proposal, group)
            .take(limit)
            .map(|item| ReviewedPhoto {
                thumbnail: item.candidate.source.as_ref().ok().map(thumbnail),
                ..planned(item, &link)
            })
            .collect(),
    }
}

/// The title and the message of each problem of this kind, among the photos that are not on Flickr yet.
fn problems(proposal: &Proposal, kind: ProblemKind) -> impl Iterator<Item = (&str, &str)> {
    let unpublished = proposal
        .plan
        .items
        .iter()
        .filter(|item| item.standing != Standing::Published);
    unpublished
        .map(|item| &item.candidate.mapped)
        .flat_map(move |mapped| {
            let of_kind = mapped
                .problems
                .iter()
                .filter(move |problem| problem.kind == kind);
            of_kind.map(|problem| (mapped.photo.title.as_str(), problem.message.as_str()))
        })
}

fn planned(item: &Planned, link: &dyn Fn(&PhotoId, &str) -> Link) -> ReviewedPhoto {
    let title = title_or_untitled(&item.candidate.mapped.photo.title);
    let on_flickr = item.on_flickr().map(|(id, its_title)| {
        if its_title == title {
            link(id, "On Flickr")
        } else {
            link(id, &format!("On Flickr as “{its_title}”"))
        }
    });
    let duplicates = item.duplicates().iter().map(|id| link(id, "Duplicate"));
    ReviewedPhoto {
        links: on_flickr.into_iter().chain(duplicates).collect(),
        title,
        thumbnail: None,
        marker: Some(item.marker()),
        reason: item.not_compared.clone().unwrap_or_default(),
        changes: item.differences.iter().map(change).collect(),
    }
}

fn change(difference: &Difference) -> Change {
    let (before, after) = match difference.field {
        Field::Tags => ("Removed", "Added"),
        _ => ("On Flickr", "Will be"),
    };
    let side = |heading, text: &String| ChangeSide {
        heading,
        text: text.clone(),
        is_markup: difference.field == Field::Description,
    };
    Change {
        field: difference.field.label(),
        was_edited_on_flickr: difference.edited_on_flickr,
        before: side(before, &difference.on_flickr),
        after: side(after, &difference.wanted),
    }
}
