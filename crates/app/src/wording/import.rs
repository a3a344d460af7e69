//! What an import of corrections passed over, and what it has to ask.

use super::counted;
use crate::base::shortened;
use crate::corrections::{Doubt, Omission, Remark};

pub(crate) fn doubt(doubt: Doubt) -> &'static str {
    match doubt {
        Doubt::StaleOrPutBack => {
            "The file has an earlier text. Was it put back, or is the file just older?"
        }
        Doubt::CorrectedMeanwhile => {
            "This value has a correction that whoever edited the file may not have seen."
        }
        Doubt::DayOrMonth => {
            "Were day and month swapped, or did Excel only write the date in its own order?"
        }
        Doubt::YearAsDate => "This may be what Excel made of a year that was typed alone.",
        Doubt::LostLetters => {
            "The file was saved in an encoding that lacks some letters. Check the question marks."
        }
        Doubt::LineRemoved => {
            "This line is missing from the description's cell. Was it meant to go?"
        }
        Doubt::WholeDescription => {
            "The cell has text outside the labelled lines. Taken as it is, it replaces them all, and the rules no \
             longer reach it."
        }
        Doubt::OtherRecord => {
            "The row's identifier may be that of another record, so check the title."
        }
        Doubt::CautionIsMissing => {
            "The browser that made this workbook has this, and yours lacks it. Take it unless it was lifted."
        }
        Doubt::MayMeanNever => "The cell says neither “never” nor “yes”. Does it mean never?",
        Doubt::LiftsCaution => {
            "The file takes this away, and the photo would be shown more freely."
        }
    }
}

pub(crate) fn omission(row: usize, omission: &Omission) -> String {
    let quoted = |text: &str| format!("“{}”", shortened(text, 80));
    let why = match omission {
        Omission::NoIdentifier => "it has no identifier.".into(),
        Omission::Unknown(name) => format!("no open record has the identifier {}.", quoted(name)),
        Omission::Repeated(name) => {
            format!(
                "the identifier {} is repeated in rows that differ. Keep one of them.",
                quoted(name)
            )
        }
        Omission::NoSuchPage(name) => {
            format!("the record no longer has the page {}.", quoted(name))
        }
        Omission::PagesUnlisted(name) => {
            format!(
                "the repository did not list the pages for {}. Import the file again later.",
                quoted(name)
            )
        }
        Omission::NoDetails => "its record's details have not come from the repository.".into(),
        Omission::LeftOut => "the rules' filters leave it out.".into(),
        Omission::TooManyCells => "it has more cells than the header.".into(),
        Omission::Unfit(refusal) => refusal.to_string(),
        Omission::NoSuchLine(heading) => {
            format!("its record's rules have no line {}.", quoted(heading))
        }
        Omission::FormulaError(heading) => format!(
            "{} holds only the spreadsheet's error message.",
            quoted(heading)
        ),
        Omission::TooLong(heading) => {
            format!(
                "{} is longer than a cell can hold. Correct it in the preview.",
                quoted(heading)
            )
        }
        Omission::LineOfOwnValue(label) => format!(
            "the description lacks its {label} line, which follows the photo's own value. Delete that line under Rules."
        ),
    };
    format!("Row {row}: {why}")
}

pub(crate) fn remark(remark: &Remark) -> String {
    let listed = |names: &[String]| shortened(&names.join(", "), 200);
    match remark {
        Remark::UnusedColumns(names) => {
            format!(
                "No value of a photo is named as these columns are, so they were not read: {}.",
                listed(names)
            )
        }
        Remark::RepeatedColumns(names) => {
            format!(
                "These columns are there twice, and only the first was read: {}.",
                listed(names)
            )
        }
        Remark::NotAsDownloaded(cells) => format!(
            "{} not edited, and yet not as here. The catalogue or the rules have changed, or the browser that made \
             the workbook has corrections that this one lacks. Its backup would bring them.",
            counted(*cells, "cell", "is", "are")
        ),
        Remark::Encoding(note) => note.clone(),
    }
}
