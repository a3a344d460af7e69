//! The pages that show what has arrived on the practice Flickr.

use super::rest::license;
use crate::{
    account::{Account, Album, NSID, photo::Photo, text},
    exchange::{Call, Reply},
    markup::escape,
};

pub fn answer(account: &Account, call: &Call) -> Option<Reply> {
    match call.segments().as_slice() {
        [] | ["photos", _] | ["photos", _, "albums"] => Some(gallery(account)),
        ["photos", _, "albums" | "sets", id] => {
            let album = account.albums.iter().find(|album| album.id == *id)?;
            let photos = cards(
                album
                    .photos
                    .iter()
                    .filter_map(|id| account.photo(id))
                    .map(photo_card),
            );
            Some(page(
                &album.title,
                &format!("<p>{}</p>{photos}", escape(&album.description)),
            ))
        }
        ["photos", _, id] => Some(photo_page(account, account.photo(id)?)),

        _ => None,
    }
}

pub fn page(title: &str, body: &str) -> Reply {
    let mut reply = crate::page::page("Practice Flickr", title, body);
    // A description may hold images from anywhere, and the sandbox loads nothing from outside.
    let policy = "default-src 'none'; img-src 'self' data:; style-src 'unsafe-inline'";
    reply
        .headers
        .push(("content-security-policy", policy.into()));
    reply
}

fn gallery(account: &Account) -> Reply {
    let mut body = match account.photos.len() {
        0 => "<p>Nothing yet. Publish a collection from Vitrine, then reload this page.</p>"
            .to_owned(),
        count => format!(
            "<p>{}, shown as the account's owner sees them.</p>",
            photo_count(count)
        ),
    };
    if !account.albums.is_empty() {
        let album_card = |album: &Album| {
            card(
                &album_path(album),
                &album.primary,
                &album.title,
                &photo_count(album.photos.len()),
            )
        };
        body += &format!(
            "<h2>Albums</h2>{}",
            cards(account.albums.iter().map(album_card))
        );
    }
    if !account.photos.is_empty() {
        body += &format!(
            "<h2>Photos</h2>{}",
            cards(account.photos.iter().map(photo_card))
        );
    }
    page("What has arrived", &body)
}

fn photo_count(count: usize) -> String {
    format!("{count} photo{}", if count == 1 { "" } else { "s" })
}

fn album_path(album: &Album) -> String {
    format!("/photos/{NSID}/albums/{}", album.id)
}

fn cards(cards: impl Iterator<Item = String>) -> String {
    format!("<ul class=\"cards\">{}</ul>", cards.collect::<String>())
}

fn photo_card(photo: &Photo) -> String {
    card(&photo.page_path(), &photo.id, &photo.title, photo.privacy())
}

fn card(path: &str, photo: &str, title: &str, note: &str) -> String {
    let title = escape(title);
    format!(
        "<li><a href=\"{path}\"><img alt=\"\" loading=\"lazy\" src=\"/pictures/{photo}\"><b>{title}</b><small>{note}</small></a></li>"
    )
}

fn photo_page(account: &Account, photo: &Photo) -> Reply {
    let taken = photo
        .date_taken
        .as_deref()
        .map(|date| match photo.date_granularity {
            4 => format!("{date:.7}"),
            6 => format!("{date:.4}"),
            8 => format!("circa {date:.4}"),
            _ => format!("{date:.10}"),
        });
    let albums = account
        .albums
        .iter()
        .filter(|album| album.photos.contains(&photo.id));
    let facts = [
        ("Who can see it", photo.privacy().to_owned()),
        ("Taken", taken.unwrap_or_default()),
        (
            "Place",
            photo
                .place
                .map(|place| format!("{}, {}", place.latitude, place.longitude))
                .unwrap_or_default(),
        ),
        ("Licence", license(photo.license).unwrap_or_default().0),
        (
            "Tags",
            photo
                .tags
                .iter()
                .map(|tag| tag.raw.as_str())
                .collect::<Vec<_>>()
                .join(" · "),
        ),
        (
            "Albums",
            albums
                .map(|album| album.title.as_str())
                .collect::<Vec<_>>()
                .join(" · "),
        ),
        (
            "Size",
            format!("{} × {} pixels", photo.file.width, photo.file.height),
        ),
    ];
    let facts = facts.iter().filter(|(_, value)| !value.is_empty());
    let facts: String = facts
        .map(|(name, value)| format!("<dt>{name}</dt><dd>{}</dd>", escape(value)))
        .collect();
    let (id, description) = (&photo.id, text::description_html(&photo.description));
    let body = format!(
        "<img class=\"whole\" alt=\"\" src=\"/pictures/{id}\"><dl>{facts}</dl><div class=\"description\">{description}</div>"
    );
    page(&photo.title, &body)
}
