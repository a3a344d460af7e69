//! The first sentences of the review: what Start would do, where the photos go, and how long it takes.

use vitrine_publish::{AlbumChoice, Budget, Purpose};

use super::proposal::Proposal;
use crate::base::message::{Message, Tone};
use crate::base::words::{count, counted, seen_by};
use crate::platform::Platform;
use crate::publish::Destinations;

/// More albums than this are only counted.
const NAMED_ALBUMS: usize = 5;

pub(crate) fn headline(proposal: &Proposal) -> String {
    let (uploads, changes) = (proposal.job.uploads(), proposal.job.changes());
    let (changed, audience) = (
        count(changes, "photo"),
        seen_by(proposal.circumstances.options.visibility),
    );
    let of_changes = match proposal.circumstances.purpose {
        Purpose::Visibility => Some(format!("{changed} will become {audience}.")),
        Purpose::Delete => Some(format!("{changed} will be deleted from Flickr.")),
        Purpose::Update if changes > 0 => Some(format!("{changed} will be updated.")),
        Purpose::Publish if changes > 0 => Some(format!("{changed} on Flickr will be updated.")),
        Purpose::Update | Purpose::Publish if uploads > 0 => None,
        Purpose::Update => Some("Nothing will be changed.".into()),
        Purpose::Publish => Some("There is nothing new to upload.".into()),
    };
    let of_uploads = (uploads > 0).then(|| {
        format!(
            "{} will be uploaded, and will be {audience}.",
            count(uploads, "photo")
        )
    });
    of_changes
        .into_iter()
        .chain(of_uploads)
        .collect::<Vec<_>>()
        .join(" ")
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
    // In other jobs, the photos that are in copyright are listed among the problems.
    if proposal.circumstances.purpose == Purpose::Visibility && proposal.goes_public() {
        messages.extend(in_copyright(job.in_copyright()));
    }
    if job.uploads() + job.changes() == 0 && !proposal.plan.items.is_empty() {
        let text =
            "“Start” finishes anything left undone, and notes in this browser what is on Flickr.";
        messages.push(Message::new(Tone::Hint, text));
    }
    let (calls, now) = (job.calls(), platform.now());
    let end = budget.room_for(calls, now);
    if end > now {
        let text = format!(
            "This takes about {calls} requests, more than Flickr allows in this hour. \
             Vitrine waits when it must, and will finish after {}. Keep this tab open, or resume later.",
            platform.clock_time(end)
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
    format!(
        "They go into {albums}. Pictures are sent at up to {} pixels.",
        options.size_limit
    )
}
