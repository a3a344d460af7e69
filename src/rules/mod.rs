//! The Rules screen: the rules on one side, and on the other the photo page that they make.

mod arrange;
mod caption;
mod checks;
mod chips;
mod editor;
mod fields;
mod files;
mod filters;
mod import_report;
mod link;
mod look_over;
mod names;
mod pages;
mod place;
mod preview;
mod review_copies;
mod rule_set;
mod text_box;

use leptos::prelude::*;
use vitrine_app::{Command, Screen};

use self::checks::Checks;
use self::editor::Editor;
use self::files::CorrectionFiles;
use self::import_report::ImportReport;
pub use self::look_over::LookOverScreen;
use self::preview::Preview;
use self::review_copies::ReviewCopies;
use crate::browser::page;
use crate::parts::{CommandButton, CorrectionsOutcome, Show, WithheldNotice};
use crate::store::{App, use_state};

const PREVIEW: &str = "preview";

#[component]
pub fn RulesScreen() -> impl IntoView {
    let editor = use_state(App::editor);
    let has_records = move || editor.read().has_records;
    view! {
        <div class="heading rules-heading">
            <div>
                <h1>{move || editor.read().heading.clone()}</h1>
                <p class="tally">
                    "They turn each record into a photo's title, description and tags."
                </p>
            </div>
            <Show when=has_records>
                <CorrectionFiles has_corrections=move || editor.read().has_corrections />
            </Show>
        </div>
        <CorrectionsOutcome />
        <ImportReport />
        <WithheldNotice />
        <Show when=has_records>
            <ReviewCopies />
            <Checks />
        </Show>
        <div class="studio">
            <section class="showcase" id=PREVIEW tabindex="-1" aria-label="Preview">
                <Show when=has_records fallback=NoRecords>
                    <Preview />
                </Show>
            </section>
            <Editor editor />
        </div>
        <Show when=has_records>
            <PreviewShortcut />
        </Show>
    }
}

/// Where the preview does not fit beside the rules, this leads to it and back.
#[component]
fn PreviewShortcut() -> impl IntoView {
    let left_at = RwSignal::new(None);
    let go = move |_| match left_at.get() {
        Some(position) => {
            left_at.set(None);
            page::scroll_to(position);
        }
        None => {
            left_at.set(Some(page::scroll_position()));
            page::scroll_to(0.0);
            page::focus(PREVIEW);
        }
    };
    view! {
        <button type="button" class="shortcut" on:click=go>
            {move || if left_at.get().is_some() { "Back to the rules" } else { "See the preview" }}
        </button>
    }
}

#[component]
fn NoRecords() -> impl IntoView {
    view! {
        <div class="empty">
            <p>"Open some records to see them as Flickr will show them."</p>
            <div class="actions">
                <a class="button primary" href=Screen::Collections.href()>
                    "Choose records"
                </a>
                <CommandButton command=Command::OpenSamples label="Try sample records" />
            </div>
        </div>
    }
}
