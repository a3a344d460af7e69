//! Looking for visitors' news.

use vitrine_publish::ContributionKind;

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
        left => format!(
            "{found} so far. Look again for the other {}.",
            count(left, "photo")
        ),
    }
}

pub(crate) fn kind(kind: ContributionKind) -> &'static str {
    match kind {
        ContributionKind::Comment => "Comment",
        ContributionKind::Tag => "Tag",
        ContributionKind::Note => "Note",
    }
}
