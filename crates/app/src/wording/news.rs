//! Visitors' news, and looking for it.

use vitrine_publish::{Contribution, ContributionKind};

use super::{count, figure};
use crate::audience::{Looked, Looking};

pub(crate) fn looking(looking: Looking) -> String {
    match looking {
        Looking::ForChanges => "Asking Flickr which photos have changed…".into(),
        Looking::AtPhoto { number, total } => {
            format!("Looking at photo {} of {}…", figure(number), figure(total))
        }
    }
}

pub(crate) fn looked(
    Looked {
        new,
        photos_left,
        is_whole,
        is_out_of_calls,
    }: Looked,
) -> String {
    let found = if new == 0 {
        "No news".into()
    } else {
        count(new, "new contribution")
    };
    match photos_left {
        0 if is_whole => format!("{found}."),
        0 => format!("{found}, but Flickr left some photos out of its list. Look again later."),
        left if is_out_of_calls => format!(
            "{found} so far. This hour's requests to Flickr are nearly used up, \
             so look again in an hour for the other {}.",
            count(left, "photo")
        ),
        left => format!(
            "{found} so far. Look again for the other {}.",
            count(left, "photo")
        ),
    }
}

/// The text as it goes into a record, or nothing if it is empty.
pub(crate) fn credited(text: &str, contribution: &Contribution) -> String {
    match text.trim() {
        "" => String::new(),
        text => format!("{text} {}", credit(contribution)),
    }
}

pub(crate) fn credit(contribution: &Contribution) -> String {
    match contribution.author.trim() {
        "" => "(From a visitor on Flickr.)".into(),
        author => format!("(From {author} on Flickr.)"),
    }
}

pub(crate) fn own_link(contribution: &Contribution) -> Option<String> {
    contribution
        .link
        .clone()
        .filter(|link| vitrine_harvest::is_web_address(link))
}

pub(crate) fn kind(contribution: &Contribution) -> &'static str {
    match contribution.kind {
        _ if contribution.is_reply => "Reply",
        ContributionKind::Comment => "Comment",
        ContributionKind::Tag => "Tag",
        ContributionKind::Note => "Note",
    }
}
