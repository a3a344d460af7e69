//! What is shown of each photo in a group.

use vitrine_flickr::PhotoId;
use vitrine_harvest::ImageSource;
use vitrine_publish::{Hold, Marker, Planned, Purpose};

use super::highlight::{Change, change};
use crate::base::message::{Link, Thumbnail};
use crate::command::PhotoGroup;
use crate::review::Proposal;
use crate::wording::figures::{count, title_or_untitled};
use crate::wording::reasons;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct ReviewedPhoto {
    pub title: String,
    pub thumbnail: Option<Thumbnail>,
    /// The photo on Flickr, where the question is whether it shows the same item.
    pub counterpart: Option<Thumbnail>,
    pub are_both_on_flickr: bool,
    /// For [`crate::App::photo_tick`].
    pub marker: Option<Marker>,
    /// What is wrong with it, or the empty text.
    pub reason: String,
    pub links: Vec<Link>,
    pub changes: Vec<Change>,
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
    let on_flickr = |photo: &PhotoId| {
        let url = proposal.circumstances.survey.thumbnail(photo)?.to_owned();
        Some(Thumbnail {
            url,
            is_relayed: false,
        })
    };
    match group {
        PhotoGroup::Withdrawn => {
            let withdrawn = proposal.plan.withdrawn.iter().take(limit);
            withdrawn
                .map(|photo| ReviewedPhoto {
                    title: title_or_untitled(photo.title()),
                    links: vec![link(&photo.id, "On Flickr")],
                    // The repository may no longer have its picture.
                    thumbnail: on_flickr(&photo.id).or_else(|| photo.source().map(thumbnail)),
                    marker: Some(photo.marker()),
                    ..ReviewedPhoto::default()
                })
                .collect()
        }
        PhotoGroup::Twins => {
            let twins = proposal
                .circumstances
                .compared
                .iter()
                .flat_map(|compared| &compared.twins);
            let entry = |photos: &Vec<PhotoId>| ReviewedPhoto {
                title: format!("{} of one picture:", count(photos.len(), "photo")),
                are_both_on_flickr: true,
                thumbnail: photos.first().and_then(on_flickr),
                counterpart: photos.get(1).and_then(on_flickr),
                links: photos
                    .iter()
                    .map(|photo| link(photo, &describe_twin(proposal, photo)))
                    .collect(),
                ..ReviewedPhoto::default()
            };
            twins.take(limit).map(entry).collect()
        }
        PhotoGroup::Errands | PhotoGroup::LeftAlone | PhotoGroup::MayDisclose => {
            let entry = |errand: &vitrine_publish::Errand| ReviewedPhoto {
                title: title_or_untitled(&errand.title),
                thumbnail: on_flickr(&errand.id),
                marker: Some(errand.marker()),
                reason: super::errands::about(errand, group),
                links: [link(&errand.id, "On Flickr")]
                    .into_iter()
                    .chain(
                        errand
                            .duplicates()
                            .iter()
                            .map(|id| link(id, "Its duplicate, which goes too")),
                    )
                    .collect(),
                changes: errand
                    .differences
                    .iter()
                    .filter(|_| group != PhotoGroup::LeftAlone)
                    .map(change)
                    .collect(),
                ..ReviewedPhoto::default()
            };
            proposal.errands(group).take(limit).map(entry).collect()
        }
        PhotoGroup::OutOfReach => {
            let failures = proposal.job.failures().into_iter().take(limit);
            failures
                .map(|(title, reason)| ReviewedPhoto {
                    title: title_or_untitled(&title),
                    reason: reasons(&[reason]),
                    ..ReviewedPhoto::default()
                })
                .collect()
        }
        _ => {
            let compares_pictures = matches!(
                group,
                PhotoGroup::Adoptable
                    | PhotoGroup::Held(Hold::Another)
                    | PhotoGroup::NewPicture
                    | PhotoGroup::Moved
                    | PhotoGroup::FromAnotherHost
                    | PhotoGroup::Adopted
                    | PhotoGroup::MarkedElsewhere
            ) || proposal.circumstances.purpose == Purpose::Replace;
            let members = proposal.members(group).take(limit);
            members
                .map(|item| ReviewedPhoto {
                    title: title_or_untitled(&item.candidate.mapped.photo.title),
                    thumbnail: item.candidate.source.as_ref().ok().map(thumbnail),
                    counterpart: item
                        .on_flickr()
                        .filter(|_| compares_pictures)
                        .and_then(|(id, _)| on_flickr(id)),
                    are_both_on_flickr: false,
                    marker: Some(item.marker()),
                    reason: reason(proposal, item, group),
                    links: links(item, &link),
                    changes: item
                        .differences
                        .iter()
                        .map(|difference| {
                            let is_asked = difference.needs_consent()
                                && proposal.circumstances.purpose == Purpose::Update;
                            Change {
                                question: is_asked.then(|| (item.marker(), difference.field)),
                                ..change(difference)
                            }
                        })
                        .collect(),
                })
                .collect()
        }
    }
}

/// What helps to choose which copy to keep.
fn describe_twin(proposal: &Proposal, photo: &PhotoId) -> String {
    let Some(held) = proposal.circumstances.survey.account().photo(photo) else {
        return photo.to_string();
    };
    let counts = [(held.views, "view"), (held.comments, "comment")];
    let counts = counts
        .into_iter()
        .filter_map(|(number, noun)| Some(count(number?.try_into().ok()?, noun)));
    let facts = Vec::from_iter(counts.chain(held.marker.map(|_| "has a record".into())));
    format!(
        "“{}” ({})",
        title_or_untitled(&held.photo.title),
        facts.join(", ")
    )
}

fn reason(proposal: &Proposal, item: &Planned, group: PhotoGroup) -> String {
    match group {
        PhotoGroup::Problem(kind) => {
            let of_kind = item
                .candidate
                .mapped
                .problems
                .iter()
                .filter(|problem| problem.kind == kind);
            Vec::from_iter(of_kind.map(|problem| problem.message.as_str())).join(" ")
        }
        PhotoGroup::Small => proposal
            .sizes
            .small
            .get(&item.marker())
            .map(|(width, height)| format!("{width} by {height} pixels"))
            .unwrap_or_default(),
        PhotoGroup::UnavailableLicence => item
            .unavailable_licence
            .map_or("", |licence| licence.name())
            .to_owned(),
        _ => item.not_compared.clone().unwrap_or_default(),
    }
}

fn links(item: &Planned, link: &dyn Fn(&PhotoId, &str) -> Link) -> Vec<Link> {
    let on_flickr = item.on_flickr().map(|(id, its_title)| {
        if its_title == item.candidate.mapped.photo.title {
            link(id, "On Flickr")
        } else {
            link(id, &format!("On Flickr as “{its_title}”"))
        }
    });
    let duplicates = item.duplicates().iter().map(|id| link(id, "Duplicate"));
    on_flickr.into_iter().chain(duplicates).collect()
}
