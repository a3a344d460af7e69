//! The first sentences of the review: what Start would do, where the photos go, and how long it takes.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use vitrine_publish::{Action, AlbumChoice, Budget, Purpose, Task};

use vitrine_rules::Safety;

use crate::base::message::{Message, Tone};
use crate::platform::Platform;
use crate::publish::Destinations;
use crate::review::Proposal;
use crate::wording::actions::action_sentence;
use crate::wording::figures::{AUDIENCES, count, counted, figure, seen_by};

/// More albums than this are only counted.
const NAMED_ALBUMS: usize = 5;
/// Likewise for the kinds of change that an update makes.
const NAMED_ACTIONS: usize = 12;

/// What Start would do: in one sentence, and then step by step if that takes several.
pub(crate) fn headline(proposal: &Proposal) -> (String, Vec<String>) {
    let (job, mut steps) = (&proposal.job, sentences(proposal));
    let audience = seen_by(proposal.circumstances.options.visibility);
    let counts = [
        (job.hidden(), "made private".to_owned()),
        (
            job.changes() - job.hidden().min(job.changes()),
            "changed".into(),
        ),
        (
            job.uploads() - job.in_doubt(),
            format!("uploaded ({audience})"),
        ),
    ];
    let mut parts = counts.into_iter().filter(|(photos, _)| {
        *photos > 0 && steps.len() > 1 && proposal.circumstances.purpose.sends_metadata()
    });
    let Some((photos, first)) = parts.next() else {
        return (steps.remove(0), steps);
    };
    let others =
        String::from_iter(parts.map(|(photos, what)| format!(", and {} {what}", figure(photos))));
    (
        format!("{} will be {first}{others}.", count(photos, "photo")),
        steps,
    )
}

/// There is at least one.
fn sentences(proposal: &Proposal) -> Vec<String> {
    let (uploads, changes) = (proposal.job.uploads(), proposal.job.changes());
    let (changed, audience) = (
        count(changes, "photo"),
        seen_by(proposal.circumstances.options.visibility),
    );
    let purpose = proposal.circumstances.purpose;
    let mut sentences = match purpose {
        Purpose::Visibility if proposal.circumstances.release.is_some() && changes == 0 => {
            return vec!["No photo is ready to be released.".into()];
        }
        Purpose::Visibility if proposal.circumstances.release.is_some() => {
            return vec![format!(
                "{changed} will become {audience}, and be dated now."
            )];
        }
        Purpose::Visibility => return vec![format!("{changed} will become {audience}.")],
        Purpose::Undo => return super::errands::undo_headline(proposal),
        Purpose::Replace => {
            return vec![
                format!("Replace the picture of {changed}."),
                "Views and comments stay.".into(),
            ];
        }
        Purpose::Delete => {
            let copies = proposal.duplicates();
            let also =
                (copies > 0).then(|| format!(", and so will {}", count(copies, "duplicate")));
            return vec![format!(
                "{changed} will be deleted from Flickr{}.",
                also.unwrap_or_default()
            )];
        }
        Purpose::Disown if changes == 0 => return vec!["No adoption will be undone.".into()],
        Purpose::Disown => return vec![format!("Remove Vitrine's marker tag from {changed}.")],
        Purpose::Update => update_actions(proposal),
        Purpose::Publish => match proposal.job.joining_albums() {
            0 => Vec::new(),
            photos => vec![format!("Add {} to the album.", count(photos, "photo"))],
        },
    };
    sentences.extend(proposal.job.album_tasks().iter().map(|task| match task {
        Task::Cover => "Set the album's cover.".to_owned(),
        Task::Describe => "Change the album's description.".into(),
        _ => "Put the album in order.".into(),
    }));
    if let fields @ 1.. = proposal.kept_differences().count() {
        sentences.push(format!(
            "Keep what Flickr has in {}.",
            count(fields, "field")
        ));
    }
    if sentences.is_empty() && changes > 0 {
        sentences.push(format!("Finish hiding {changed}."));
    }
    let adopted = proposal.job.adopted();
    if adopted > 0 {
        sentences.push(format!(
            "Add Vitrine's marker tag to {}.",
            count(adopted, "photo")
        ));
    }
    if let relinked @ 1.. = proposal.job.relinked() {
        sentences.push(format!(
            "Replace the link to the earlier site in {}.",
            count(relinked, "photo")
        ));
    }
    if let records @ 1.. = proposal.job.inheriting() {
        sentences.push(format!(
            "Carry the corrections over to {}.",
            count(records, "record")
        ));
    }
    // With no later upload to compare, a run cannot show that an earlier one was lost.
    if uploads > 0 && uploads == proposal.job.in_doubt() {
        sentences.push(format!(
            "Look again for {} that may be on Flickr already. Nothing is sent twice unasked.",
            count(uploads, "photo")
        ));
    } else if uploads > 0 {
        sentences.push(format!(
            "{} will be uploaded, and will be {audience}.",
            count(uploads, "photo")
        ));
    }
    let nothing = match purpose {
        _ if !sentences.is_empty() => return sentences,
        _ if proposal.circumstances.only_matches => {
            "No match is accepted, so nothing will be changed."
        }
        Purpose::Update => "Nothing will be changed.",
        _ => "There is nothing new to upload.",
    };
    vec![nothing.into()]
}

/// A sentence for each thing that an update does, with what hides or shows photos first.
fn update_actions(proposal: &Proposal) -> Vec<String> {
    let (decisions, mut sentences) = (&proposal.decisions, Vec::new());
    if proposal.job.hidden() > 0 {
        sentences.push(format!(
            "Make {} private.",
            count(proposal.job.hidden(), "photo")
        ));
    }
    for (visibility, _) in AUDIENCES {
        let photos = proposal
            .restored()
            .filter(|other| *other == visibility)
            .count();
        if photos > 0 {
            sentences.push(format!(
                "Make {} {}.",
                count(photos, "photo"),
                seen_by(visibility)
            ));
        }
    }
    if let photos @ 1.. = proposal
        .touched_items()
        .filter(|item| decisions.add_to_album && proposal.plan.may_lack_an_album(item))
        .count()
    {
        sentences.push(format!("Add {} to their albums.", count(photos, "photo")));
    }
    let mut photos_by_action: BTreeMap<&Action, usize> = BTreeMap::new();
    for (item, actions) in proposal.plan.items.iter().zip(&proposal.groups.actions) {
        if proposal.includes(item.marker()) == Some(true) && !item.is_to_be_hidden(decisions) {
            let agreed = Vec::from_iter(
                item.agreed_differences(decisions)
                    .map(|difference| (difference.field, difference.frees())),
            );
            for action in actions
                .iter()
                .filter(|action| agreed.contains(&action.part_of))
            {
                *photos_by_action.entry(&action.action).or_default() += 1;
            }
        }
    }
    let mut actions = Vec::from_iter(photos_by_action);
    actions.sort_by_cached_key(|(action, photos)| (Reverse(*photos), action_sentence(action, "")));
    let named = actions.iter().take(NAMED_ACTIONS);
    sentences
        .extend(named.map(|(action, photos)| action_sentence(action, &count(*photos, "photo"))));
    if actions.len() > NAMED_ACTIONS {
        sentences.push(format!(
            "Make {}, shown below.",
            count(actions.len() - NAMED_ACTIONS, "rarer change")
        ));
    }
    sentences
}

pub(crate) fn consequences<P: Platform>(
    proposal: &Proposal,
    destinations: &Destinations<P>,
    budget: &Budget,
    platform: &P,
) -> Vec<Message> {
    let job = &proposal.job;
    let mut messages = Vec::new();
    if job.uploads() > 0 {
        messages.push(Message::new(
            Tone::Hint,
            destination(proposal, destinations),
        ));
    }
    let unasked = proposal.plan.access_unasked().iter();
    if let photos @ 1.. = unasked
        .filter(|marker| proposal.includes(**marker) == Some(true))
        .count()
    {
        let text = format!(
            "{} checked with the repository on the way. Any that is restricted is left out.",
            counted(photos, "picture", "is", "are")
        );
        messages.push(Message::new(Tone::Hint, text));
    }
    let groups = count(proposal.circumstances.options.groups.len(), "ticked group");
    let about_groups = match job.photos_with(Task::Group) {
        0 if job.uploads() > 0 && !proposal.circumstances.options.groups.is_empty() => {
            Some(format!(
                "They join the {groups} only when they are made public, since a group can see all that is in it."
            ))
        }
        0 => None,
        _ if proposal.circumstances.purpose == Purpose::Undo => None,
        photos => Some(format!(
            "{} the {groups}.",
            counted(photos, "photo", "joins", "join")
        )),
    };
    let leaving = (job.photos_with(Task::LeaveGroups) > 0)
        .then(|| "What is made private also leaves its groups.".to_owned());
    messages.extend(
        [about_groups, leaving, super::errands::for_good(proposal)]
            .into_iter()
            .flatten()
            .map(|text| Message::new(Tone::Hint, text)),
    );
    let uploaded = job.uploaded();
    for level in [Safety::Restricted, Safety::Moderate] {
        let rated = proposal.touched_items().filter(|item| {
            item.candidate.mapped.photo.safety == Some(level) && uploaded.contains(&item.marker())
        });
        if let photos @ 1.. = rated.count() {
            messages.push(Message::new(
                Tone::Hint,
                format!(
                    "{} the safety level “{}”.",
                    counted(photos, "photo", "gets", "get"),
                    level.word()
                ),
            ));
        }
    }
    if let pages @ 1.. = proposal.circumstances.filtered_pages {
        messages.push(Message::new(
            Tone::Hint,
            format!(
                "{} left out by the rules' filters.",
                counted(pages, "page", "is", "are")
            ),
        ));
    }
    // In other jobs, the photos that are in copyright are listed among the problems.
    if proposal.circumstances.purpose == Purpose::Visibility && proposal.goes_public() {
        messages.extend(in_copyright(job.in_copyright()));
    }
    if job.marked_hidden() > 0 {
        let text = format!(
            "{} out of sight already, and will be tagged as hidden so that no batch shows them unasked.",
            counted(job.marked_hidden(), "photo", "is", "are")
        );
        messages.push(Message::new(Tone::Hint, text));
    }
    if job.uploads() + job.changes() + job.adopted() == 0
        && !proposal.plan.items.is_empty()
        && !proposal.circumstances.only_matches
        && proposal.circumstances.purpose.sends_metadata()
    {
        let text =
            "“Start” finishes anything left undone, and notes in this browser what is on Flickr.";
        messages.push(Message::new(Tone::Hint, text));
    }
    let calls = job.calls(|title| destinations.has_album(title));
    let wait = budget.wait_for(calls);
    if !wait.is_zero() {
        let text = format!(
            "This takes about {} requests, more than Flickr allows in this hour. \
             Vitrine waits when it must, and will finish after {}. Keep this tab open, or resume later.",
            figure(calls),
            platform.clock_time(platform.now() + wait)
        );
        messages.push(Message::new(Tone::Warning, text));
    }
    messages
}

/// The warning for so many photos that are about to be made public.
pub(crate) fn in_copyright(photos: usize) -> Option<Message> {
    let text = format!(
        "{} in copyright, by the rights statement.",
        counted(photos, "photo", "is", "are")
    );
    (photos > 0).then(|| Message::new(Tone::Warning, text))
}

fn destination<P: Platform>(proposal: &Proposal, destinations: &Destinations<P>) -> String {
    let (options, named) = (&proposal.circumstances.options, proposal.job.named_albums());
    let describe = |title: &String| {
        let kind = if destinations.has_album(title) {
            "existing"
        } else {
            "new"
        };
        format!("the {kind} album “{title}”")
    };
    let mut albums: Vec<String> = named.iter().take(NAMED_ALBUMS).map(describe).collect();
    if named.len() > NAMED_ALBUMS {
        albums.push(format!("{} more", named.len() - NAMED_ALBUMS));
    }
    if let Some(AlbumChoice::Existing(id)) = &options.album {
        albums.push(format!(
            "the album “{}”",
            destinations.album_title(id).unwrap_or_default()
        ));
    }
    let albums = if albums.is_empty() {
        "no album".to_owned()
    } else {
        albums.join(", ")
    };
    let others = proposal
        .job
        .albums_of_earlier_photos()
        .into_iter()
        .filter(|title| !named.contains(title));
    let others = String::from_iter(
        others
            .take(NAMED_ALBUMS)
            .map(|title| format!(" An earlier batch still fills {}.", describe(&title))),
    );
    format!(
        "They go into {albums}.{others} Pictures are sent at up to {} pixels.",
        options.size_limit
    )
}
