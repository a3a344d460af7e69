//! What came of correcting many records, and what is wrong with a rule or a picture.

use super::{count, counted, figure};
use crate::base::message::{Message, Tone};
use crate::base::shortened;
use crate::corrections::{CellFault, Remark, Report, Search};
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
        Report::Remark(own) => (Tone::Warning, remark(own)),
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
        } => {
            let among = count(
                *among,
                if *are_selected {
                    "selected record"
                } else {
                    "record"
                },
            );
            match found {
                0 => format!("Not found in {among}."),
                _ => format!("Found in {} of {among}.", figure(*found)),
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

fn remark(remark: Remark) -> String {
    match remark {
        Remark::Cell { row, fault } => cell_fault(&row, fault),
        Remark::MoreCells(cells) => format!(
            "{} not taken either.",
            counted(cells, "other cell", "was", "were")
        ),
        Remark::UnknownIdentifiers { rows, first } => format!(
            "{} passed over, since no open record has that identifier. The first is “{}”.",
            counted(rows, "row", "was", "were"),
            shortened(&first, 80)
        ),
        Remark::UnusedColumns(names) => format!(
            "No value of a photo is named as these columns are, so they were not read: {}.",
            shortened(&names.join(", "), 200)
        ),
        Remark::Encoding(note) => note,
    }
}

fn cell_fault(row: &str, fault: CellFault) -> String {
    let start = |cell: &str| format!("Row {row}: “{}”", shortened(cell, 40));
    match fault {
        CellFault::NoDetails => {
            format!("Row {row}: its record's details have not come from the repository.")
        }
        CellFault::TooManyCells => format!("Row {row} has more cells than the header."),
        CellFault::NotALicence(cell) => format!(
            "{} is not one of Flickr's licences, such as “CC BY 4.0”.",
            start(&cell)
        ),
        CellFault::NotADate { cell, error } => {
            format!(
                "{} {error}. Write it as 1932-06-14, June 1932 or ca. 1932.",
                start(&cell)
            )
        }
        CellFault::YearAsDate(cell) => {
            format!(
                "{} may be what Excel made of a year. Correct this date in the preview.",
                start(&cell)
            )
        }
        CellFault::NotAPlace { cell, error } => format!(
            "{} {error}. Give both, as in 37.5483 and -77.4385.",
            start(&cell)
        ),
    }
}
