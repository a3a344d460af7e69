//! What came of correcting many records, and what is wrong with a rule or a picture.

use super::{count, counted, figure};
use crate::base::message::{Message, Tone};
use crate::corrections::{Report, Search};
use crate::rules::{Mistake, PictureWarning};

pub(crate) fn report(report: Report) -> Message {
    let (tone, text) = match report {
        Report::Corrected { values: 0, .. } => (Tone::Note, "No value was changed.".into()),
        Report::Corrected { values, records } => (
            Tone::Note,
            format!(
                "Corrected {} in {}. “Update” takes corrections to photos that are on Flickr.",
                count(values, "value"),
                count(records, "record")
            ),
        ),
        Report::Dropped { records } => (
            Tone::Note,
            format!("Dropped the correction in {}.", count(records, "record")),
        ),
        Report::NotShown { records } => (
            Tone::Warning,
            format!(
                "{} not changed, since no line of the description shows that field alone. \
                 Add one under Rules, or use “Find and replace…”.",
                counted(records, "record", "was", "were")
            ),
        ),
        Report::PagesUnlisted { records } => (Tone::Warning, pages_unlisted(records)),
        Report::Workbook { records, pages } => {
            let of_pages = if pages > 0 {
                format!(" and {}", count(pages, "page"))
            } else {
                String::new()
            };
            (
                Tone::Note,
                format!(
                    "The workbook has the {} on show{of_pages}. \
                     Edit it anywhere, and bring it back with “Import corrections”.",
                    count(records, "record")
                ),
            )
        }
        Report::Unfit(refusal) => (Tone::Alert, format!("Nothing was changed. {refusal}")),
        Report::ReplacedTextsUnkept(error) => (
            Tone::Hint,
            format!("“Export corrections” may lack the catalogue's own values, because {error}."),
        ),
        Report::Refused(failure) => (Tone::Alert, failure.to_string()),
        Report::NotImported(failure) => (Tone::Alert, format!("Nothing was imported. {failure}")),
    };
    Message::new(tone, text)
}

pub(crate) fn search(search: &Search) -> String {
    match search {
        Search::None => String::new(),
        Search::Looking => "Looking…".into(),
        Search::Failed(failure) => failure.to_string(),
        Search::Done {
            found,
            among,
            are_selected,
            unlisted,
        } => {
            let among = count(
                *among,
                if *are_selected {
                    "selected record"
                } else {
                    "record"
                },
            );
            let found = match found {
                0 => format!("Not found in {among}."),
                _ => format!("Found in {} of {among}.", figure(*found)),
            };
            if *unlisted > 0 {
                format!("{found} {}", pages_unlisted(*unlisted))
            } else {
                found
            }
        }
    }
}

pub(crate) fn mistake(mistake: Mistake) -> String {
    match mistake {
        Mistake::Broken(message) => message,
        Mistake::NoPrefix(name) => format!("A field's name has a prefix: write %dc:{name}%."),
        Mistake::NoSuchField(name) => {
            format!("No record here has {name}. The + button lists their fields.")
        }
    }
}

pub(crate) fn picture_warning(warning: PictureWarning) -> String {
    match warning {
        PictureWarning::Small { width, height } => {
            format!(
                "This picture is only {width} by {height} pixels, and will look small on Flickr."
            )
        }
        PictureWarning::Unusable(reason) => reason,
    }
}

pub(crate) fn pages_unlisted(records: usize) -> String {
    format!(
        "The repository did not list the pages of {}, so those are left out. Try again later.",
        count(records, "compound object")
    )
}
