//! Counts and choices in words.

use vitrine_flickr::Visibility;

/// "1 photo", "2 photos".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        figure(number),
        if number == 1 { "" } else { "s" }
    )
}

/// "12,345".
pub(crate) fn figure(number: usize) -> String {
    match (number / 1_000, number % 1_000) {
        (0, _) => number.to_string(),
        (thousands, rest) => format!("{},{rest:03}", figure(thousands)),
    }
}

/// A count with a verb that agrees: "1 photo is", "2 photos are".
pub(crate) fn counted(number: usize, noun: &str, one: &str, many: &str) -> String {
    format!(
        "{} {}",
        count(number, noun),
        if number == 1 { one } else { many }
    )
}

pub const AUDIENCES: [(Visibility, &str); 5] = [
    (Visibility::Private, "Private"),
    (Visibility::Public, "Public"),
    (Visibility::Friends, "Friends"),
    (Visibility::Family, "Family"),
    (Visibility::FriendsAndFamily, "Friends and family"),
];

/// Follows "will be".
pub(crate) fn seen_by(visibility: Visibility) -> &'static str {
    match visibility {
        Visibility::Private => "private, visible only to you",
        Visibility::Friends => "visible to the account's friends",
        Visibility::Family => "visible to the account's family",
        Visibility::FriendsAndFamily => "visible to the account's friends and family",
        Visibility::Public => "public, visible to everyone",
    }
}

pub(crate) fn title_or_untitled(title: &str) -> String {
    if title.trim().is_empty() {
        "Untitled"
    } else {
        title
    }
    .to_owned()
}
