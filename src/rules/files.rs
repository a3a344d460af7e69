//! The files in which the records go out to be corrected or approved, and come back.

use std::rc::Rc;

use leptos::prelude::*;
use vitrine_app::{Command, LaterCommand};

use crate::parts::{CommandButton, FileInput, LaterButton, Show};
use crate::store::use_corrections_importer;

#[component]
pub fn CorrectionFiles(#[prop(into)] has_corrections: Signal<bool>) -> impl IntoView {
    view! {
        <div class="files-of-list">
            <div class="actions">
                <LaterButton command=LaterCommand::DownloadWorkbook label="Download workbook" />
                <FileInput label="Import corrections" open=Rc::new(use_corrections_importer()) />
                <LaterButton
                    command=LaterCommand::DownloadReviewCopy
                    label="Download a review copy"
                />
            </div>
            <div class="actions">
                <CommandButton
                    class="quiet"
                    command=Command::DownloadPreviewCsv
                    label="Download as CSV"
                />
                <Show when=move || has_corrections.get()>
                    <CommandButton
                        class="quiet"
                        command=Command::ExportCorrections
                        label="Export corrections"
                    />
                </Show>
                <CommandButton
                    class="quiet"
                    command=Command::DownloadPreviewJson
                    label="Download preview"
                />
            </div>
        </div>
    }
}
