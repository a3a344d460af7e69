//! The Rules screen: the rules on one side, and on the other the photo page that they make.

mod arrange;
mod by_hand;
mod checks;
mod editor;
mod fields;
mod filters;
mod pages;
mod place;
mod preview;
mod rule_set;
mod text_box;

use leptos::prelude::*;
use vitrine_app::{Command, Screen};

use self::checks::Checks;
use self::editor::Editor;
use self::preview::Preview;
use crate::parts::CommandButton;
use crate::store::{App, use_state};

#[component]
pub fn RulesScreen() -> impl IntoView {
    let editor = use_state(App::editor);
    let has_records = move || editor.read().has_records;
    view! {
        <div class="heading">
            <div>
                <h1>{move || editor.read().heading.clone()}</h1>
                <p class="tally">
                    "Rules turn a record into a photo's title, description and tags. "
                    "The default ones suit most collections."
                </p>
            </div>
            <Show when=has_records>
                <div class="actions">
                    <CommandButton command=Command::DownloadPreviewCsv label="Download as CSV" />
                    <CommandButton command=Command::DownloadPreviewJson label="Download preview" />
                </div>
            </Show>
        </div>
        <Show when=has_records>
            <Checks />
        </Show>
        <div class="studio">
            <section class="showcase" aria-label="Preview">
                <Show when=has_records fallback=NoRecords>
                    <Preview />
                </Show>
            </section>
            <Editor editor />
        </div>
    }
}

#[component]
fn NoRecords() -> impl IntoView {
    view! {
        <div class="empty">
            <p>"Open some records to see what the rules make of them."</p>
            <div class="actions">
                <a class="button primary" href=Screen::Collections.href()>
                    "Choose records"
                </a>
                <CommandButton command=Command::OpenSamples label="Try sample records" />
            </div>
        </div>
    }
}
