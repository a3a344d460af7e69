//! What the last import of corrections changed, asks about and passed over.

use super::corrections::changed_photo;
use crate::App;
use crate::platform::Platform;
use crate::wording::review::ReviewedPhoto;
use crate::wording::{count, import};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct ImportReportState {
    pub summary: String,
    pub remarks: Vec<String>,
    pub questions: usize,
    pub omissions: usize,
    pub changes: usize,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ImportQuestion {
    pub at: usize,
    pub photo: ReviewedPhoto,
}

impl<P: Platform> App<P> {
    pub fn import_report(&self) -> Option<ImportReportState> {
        let report = self.corrections.import_report()?;
        let (questions, omissions, changes) = (
            report.questions.len(),
            report.omissions.len(),
            report.changes.len(),
        );
        Some(ImportReportState {
            summary: format!(
                "“{}”, {}: {} changed, {questions} to decide, {omissions} passed over",
                report.file,
                count(report.rows, "row"),
                count(changes, "value"),
            ),
            remarks: report.remarks.iter().map(import::remark).collect(),
            questions,
            omissions,
            changes,
        })
    }

    pub fn import_questions(&self, limit: usize) -> Vec<ImportQuestion> {
        let report = self.corrections.import_report();
        let first = report
            .iter()
            .flat_map(|report| &report.questions)
            .take(limit)
            .enumerate();
        let questions = first.map(|(at, (row, change, doubt))| {
            let reason = format!("Row {row}. {}", import::doubt(*doubt));
            ImportQuestion {
                at,
                photo: ReviewedPhoto {
                    reason,
                    ..changed_photo(change, ["Now", "In the file"])
                },
            }
        });
        questions.collect()
    }

    pub fn import_omissions(&self, limit: usize) -> Vec<String> {
        let report = self.corrections.import_report();
        let first = report
            .iter()
            .flat_map(|report| &report.omissions)
            .take(limit);
        first
            .map(|(row, omission)| import::omission(*row, omission))
            .collect()
    }

    pub fn import_changes(&self, limit: usize) -> Vec<ReviewedPhoto> {
        let report = self.corrections.import_report();
        let first = report.iter().flat_map(|report| &report.changes).take(limit);
        first
            .map(|(row, change)| ReviewedPhoto {
                reason: format!("Row {row}"),
                ..changed_photo(change, ["Was", "Is now"])
            })
            .collect()
    }
}
