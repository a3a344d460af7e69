//! Hands on what only the later screens ask for. Nothing that the first screen needs may call this file, or its code
//! would be loaded with that.

use std::rc::Rc;

use super::App;
use crate::command::LaterCommand;
use crate::platform::{ChosenFile, Platform};
use crate::wording::review_copy;

impl<P: Platform> App<P> {
    pub fn send_later(&self, command: LaterCommand) {
        if self.leaving.is_leaving() {
            return;
        }
        let facets = self.shown.facets();
        match command {
            LaterCommand::OpenFacet(facet) => facets.add(facet),
            LaterCommand::CloseFacet(facet) => facets.close(&facet),
            LaterCommand::ChooseValue {
                facet,
                value,
                is_chosen,
            } => facets.choose(&facet, value, is_chosen),
            LaterCommand::FindClusters(field) => self.corrections.find_clusters(field),
            LaterCommand::Merge { field, merges } => self.corrections.merge(field, merges),
            LaterCommand::DownloadWorkbook => self.corrections.download_workbook(),
            LaterCommand::AnswerImport { only, takes } => {
                self.corrections.answer_import(only, takes)
            }
            LaterCommand::CloseImport => self.corrections.close_import(),
            LaterCommand::DownloadReviewCopy => {
                let context = self.context.clone();
                self.review_copies
                    .download(move |copy| review_copy::html(copy, &context.platform));
            }
            LaterCommand::StopReviewCopy => self.review_copies.stop(),
            LaterCommand::Approve { code, by } => self.review_copies.approve(code, by),
            LaterCommand::ListNames => self.names.list(),
            LaterCommand::Place { name, at } => self.names.place(&name, at),
        }
        self.catch_up();
    }

    pub fn import_corrections(self: &Rc<Self>, file: ChosenFile<P::Blob>) {
        if !self.leaving.is_leaving() {
            self.corrections.import(file);
            self.catch_up();
        }
    }
}
