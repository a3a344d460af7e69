//! Counts and choices in words.

use vitrine_flickr::Visibility;

/// "1 photo", "2 photos".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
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

/// The start of a text that may be very long.
pub(crate) fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The day in UTC, as 2027-01-15, of a time in seconds since 1970.
pub(crate) fn iso_day(seconds: u64) -> String {
    let (mut year, mut month, mut day) = (1970, 1, (seconds / 86_400).min(400_000));
    loop {
        let length = (28..=31)
            .rfind(|day| vitrine_rules::Day::new(year, month, *day).is_some())
            .map_or(31, u64::from);
        if day < length {
            return format!("{year}-{month:02}-{:02}", day + 1);
        }
        day -= length;
        (year, month) = if month == 12 {
            (year + 1, 1)
        } else {
            (year, month + 1)
        };
    }
}
