//! The CSV files about the whole account: its numbers, its links, and what visitors have added.

use vitrine_harvest::Connection;
use vitrine_publish::decided::NewsMark;
use vitrine_publish::{Catalogued, Held};
use vitrine_rules::Csv;

use super::{AUDIENCES, collection_title, count, counted, licence_name, news};
use crate::audience::{AccountSheet, LinksStatus, Marks, PhotoNews, Summary};
use crate::base::message::{Message, Tone};

pub(crate) fn numbers(
    sheet: &AccountSheet,
    summary: &Summary,
    connection: Option<&Connection>,
) -> String {
    let mut csv = Csv::new(&[
        "collection",
        "title",
        "identifier",
        "catalogue_link",
        "flickr_link",
        "seen_by",
        "uploaded",
        "views",
        "favourites",
        "comments",
    ]);
    for (at, provenance) in &summary.ranking {
        let Some(held) = sheet.holdings.at(*at) else {
            continue;
        };
        let (catalogued, photo) = (sheet.catalogued(held), &held.photo);
        csv.row(&[
            &collection_title(provenance, connection),
            &photo.title,
            &catalogued.record,
            &catalogued.link,
            &(sheet.photo_page)(&photo.id),
            seen_by(held),
            &plain(photo.uploaded.map(sheet.day_of)),
            &plain(held.views),
            &plain(held.favourites),
            &plain(held.comments),
        ]);
    }
    csv.finish()
}

pub(crate) fn links(sheet: &AccountSheet) -> String {
    let mut csv = Csv::new(&[
        "identifier",
        "page_identifier",
        "call_number",
        "title",
        "catalogue_link",
        "flickr_id",
        "flickr_link",
        "picture_link",
        "licence",
        "seen_by",
    ]);
    for held in sheet.holdings.shown() {
        let (
            Catalogued {
                record,
                page,
                call_number,
                link,
            },
            photo,
        ) = (sheet.catalogued(held), &held.photo);
        csv.row(&[
            &record,
            &page,
            &call_number,
            &photo.title,
            &link,
            photo.id.as_str(),
            &(sheet.photo_page)(&photo.id),
            held.picture.as_deref().unwrap_or_default(),
            &plain(photo.license.map(licence_name)),
            seen_by(held),
        ]);
    }
    csv.finish()
}

pub(crate) fn links_status(status: LinksStatus) -> Message {
    match status {
        LinksStatus::UnderWay => Message::new(Tone::Hint, "Finding each photo's record…"),
        LinksStatus::Failed(failure) => Message::new(Tone::Alert, failure.to_string()),
        LinksStatus::Made {
            photos,
            unmatched,
            unknown,
            is_short,
        } => {
            let mut text = format!("The file has {}.", count(photos, "photo"));
            if unmatched > 0 {
                text += &format!(" {} no record.", counted(unmatched, "photo", "has", "have"));
            }
            if unknown > 0 {
                text += &format!(
                    " {} from a collection that is not open, and may lack a call number or an identifier. \
                     Open that collection, and download the file again.",
                    counted(unknown, "photo", "is", "are")
                );
            }
            if is_short {
                text += " Flickr left some photos out of its list.";
            }
            Message::new(
                if unknown > 0 || is_short {
                    Tone::Warning
                } else {
                    Tone::Hint
                },
                text,
            )
        }
    }
}

pub(crate) fn contributions(sheet: &AccountSheet, photos: &[PhotoNews], marks: &Marks) -> String {
    let mut csv = Csv::new(&[
        "identifier",
        "catalogue_link",
        "title",
        "kind",
        "text",
        "author",
        "date",
        "flickr_link",
        "mark",
        "note_x",
        "note_y",
        "note_width",
        "note_height",
    ]);
    for photo in photos {
        let id = photo.id.clone().into();
        // It may have been matched since it was asked about, or deleted.
        let known = sheet
            .holdings
            .photo(&id)
            .map(|held| sheet.catalogued(held))
            .filter(|known| !known.record.is_empty());
        let (identifier, link) = known.map_or(
            (photo.identifier.clone(), photo.catalogue_link.clone()),
            |known| (known.record, known.link),
        );
        for find in &photo.finds {
            let contribution = &find.contribution;
            let set = [NewsMark::Useful, NewsMark::Done]
                .into_iter()
                .filter(|mark| marks.has(&photo.id, find, *mark));
            let [x, y, width, height] =
                [0, 1, 2, 3].map(|at| plain(contribution.area.map(|area| area[at])));
            csv.row(&[
                &identifier,
                &link,
                &photo.title,
                if contribution.is_reply {
                    "reply"
                } else {
                    find.kind()
                },
                &contribution.text,
                &contribution.author,
                &(sheet.day_of)(find.time()).to_string(),
                &news::own_link(contribution).unwrap_or_else(|| (sheet.photo_page)(&id)),
                &Vec::from_iter(set.map(<&str>::from)).join("; "),
                &x,
                &y,
                &width,
                &height,
            ]);
        }
    }
    csv.finish()
}

fn plain(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn seen_by(held: &Held) -> &'static str {
    let audience = AUDIENCES
        .iter()
        .find(|(visibility, _)| Some(*visibility) == held.photo.visibility);
    audience.map_or("", |(_, label)| label)
}
